//! Presents a limit analysis.

use super::result::{LimitResult, Range, four_figures};
use crate::analyses::collapse::both_ways::OtherWay;
use crate::analyses::collapse::state::Mechanism;
use crate::analyses::collapse::status::Status;
use crate::analyses::collapse::wording::{mechanism_text, unstable, wedged};
use crate::base::words::figure;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;
use crate::structure::keys::blocks::Case;
use crate::structure::load_mark::LoadMark;

/// How an analysis speaks of its multiplier.
pub(crate) struct Terms<'a> {
    /// What the headline is, such as "collapse multiplier".
    pub caption: &'a str,
    /// Writes a multiplier as the reader is to see it.
    pub number: &'a dyn Fn(f64) -> String,
    /// Says what a multiplier means, to follow "Collapses".
    pub load: &'a dyn Fn(f64) -> String,
}

pub(crate) fn present(result: &LimitResult, units: &Units) -> Presentation {
    let terms = Terms {
        caption: "collapse multiplier",
        number: &four_figures,
        load: &|multiplier| collapse_load(result, multiplier, units),
    };
    verdict(result, &terms).with_state("Mechanism", &result.state, units)
}

/// The words for a collapse, in the plane or in space.
pub(crate) fn verdict(result: &LimitResult<impl Mechanism>, terms: &Terms) -> Presentation {
    let mut view = answer(result, terms);
    view.alarming = result.falls();

    if let Some(other) = other_way(result) {
        let label = match result.state.direction() {
            Some(direction) => format!("The other way, {}", direction.opposite()),
            None => "The other way".to_owned(),
        };
        let multiplier = other
            .multiplier
            .map_or("unbounded".to_owned(), terms.number);
        view.facts.push(fact(&label, multiplier));
    }

    // The upper end of the range would only distract from the danger of a wedged structure.
    if let Some(range) = result.range
        && !range.wedged
    {
        add_range(&mut view, result, &range, terms);
    }
    view
}

/// The headline, its caption and the sentence under it.
fn answer(result: &LimitResult<impl Mechanism>, terms: &Terms) -> Presentation {
    if result.is_upper_bound_only() {
        return upper_bound(result, terms);
    }
    if result.is_wedged() {
        return wedged(&result.state);
    }
    if result.status == Status::Unstable {
        return unstable(&result.state);
    }
    let Some(multiplier) = result.multiplier else {
        return unbounded(result);
    };

    let load = (terms.load)(multiplier);
    Presentation {
        headline: (terms.number)(multiplier),
        caption: format!("{}{}", terms.caption, direction_phrase(result)),
        sentence: format!("Collapses {load}, by {}.", mechanism_text(&result.state)),
        ..Presentation::default()
    }
}

fn upper_bound(result: &LimitResult<impl Mechanism>, terms: &Terms) -> Presentation {
    let sentence = "This is not the answer: no state of collapse under Coulomb friction has been \
                    found yet.";
    Presentation {
        headline: match result.multiplier {
            Some(bound) => format!("≤ {}", (terms.number)(bound)),
            None => "No bound".to_owned(),
        },
        caption: format!("associative upper bound{}", direction_phrase(result)),
        sentence: sentence.to_owned(),
        ..Presentation::default()
    }
}

fn unbounded(result: &LimitResult<impl Mechanism>) -> Presentation {
    let sentence = if result.state.is_loaded() {
        let pushing = pushing_phrase(result);
        format!("No multiple of the live load{pushing} brings it down.")
    } else {
        "The load is off the bridge, so it does no harm.".to_owned()
    };
    Presentation {
        headline: "Unbounded".to_owned(),
        sentence,
        ..Presentation::default()
    }
}

/// Adds what is known of the other states of collapse under Coulomb friction.
fn add_range(
    view: &mut Presentation,
    result: &LimitResult<impl Mechanism>,
    range: &Range,
    terms: &Terms,
) {
    let number = terms.number;
    let associative = range.associative_multiplier.map(number);
    if let Some(upper) = &associative
        && *upper != view.headline
    {
        view.caption += &format!("; up to {upper} if associative");
    }
    let Some(least) = result.multiplier else {
        return;
    };

    let upper = associative.unwrap_or("unbounded".to_owned());
    if upper != number(least) {
        let span = format!("{} to {upper}", number(least));
        view.facts.push(fact("Least found to associative", span));
    }
    let load_path = range
        .load_path_multiplier
        .map_or("not found at this effort".to_owned(), number);
    view.facts
        .push(fact("By raising the load from rest", load_path));

    view.note = if range.proven {
        proof_note(result)
    } else {
        range.unproven_text(least, number)
    };
}

/// A proof holds only for the ways that were solved, so it names them.
fn proof_note(result: &LimitResult<impl Mechanism>) -> String {
    let scope = if other_way(result).is_some() {
        ", either way".to_owned()
    } else if result.state.direction().is_some() {
        format!(" for a load{}", direction_phrase(result))
    } else {
        String::new()
    };
    format!("It is proven that no lower state of collapse exists{scope}.")
}

fn other_way<S>(result: &LimitResult<S>) -> Option<OtherWay> {
    result.ways?.other_way
}

/// The way that the load pushes, to follow a word such as "sideways". Empty if it has no horizontal
/// part.
pub(crate) fn direction_phrase(result: &LimitResult<impl Mechanism>) -> String {
    let reads_the_same = |other: OtherWay| {
        other.status == result.status
            && other.multiplier.map(four_figures) == result.multiplier.map(four_figures)
    };
    let is_reversed = result.ways.is_some_and(|ways| ways.reversed);

    match (result.state.direction(), other_way(result)) {
        (Some(direction), None) => format!(" {direction}"),
        (Some(direction), Some(other)) if reads_the_same(other) => {
            format!(" {direction} or {}", direction.opposite())
        }
        (Some(direction), Some(_)) => format!(" {direction}, the weaker way"),
        (None, _) if is_reversed => " with its horizontal parts reversed".to_owned(),
        (None, _) => String::new(),
    }
}

/// The same, to follow a force or a multiple of the live load.
fn pushing_phrase(result: &LimitResult<impl Mechanism>) -> String {
    let direction = direction_phrase(result);
    match result.state.direction() {
        Some(_) => format!(" pushing{direction}"),
        None => direction,
    }
}

/// The kinds of live load that can be given in their own terms, each with its size per unit of the
/// multiplier.
pub(super) enum LiveLoad {
    /// A horizontal share of every block's weight.
    Sideways {
        in_g: f64,
    },
    /// One force.
    Point {
        force: f64,
    },
    Other,
}

impl LiveLoad {
    /// What it comes to at collapse, to follow "Collapses".
    pub fn at_collapse(
        &self,
        result: &LimitResult<impl Mechanism>,
        multiplier: f64,
        units: &Units,
    ) -> String {
        let pushing = pushing_phrase(result);
        match self {
            Self::Sideways { in_g } => {
                let acceleration = figure(multiplier * in_g, 3);
                format!("at {acceleration} g sideways{}", direction_phrase(result))
            }
            Self::Point { force } => {
                let force = figure(multiplier * force, 3);
                format!("under {force} {}{pushing}", units.force)
            }
            Self::Other => format!("at {} times the live load{pushing}", figure(multiplier, 3)),
        }
    }
}

/// A plane model's live load at collapse, in its own terms where it is of one simple kind.
pub(crate) fn collapse_load(result: &LimitResult, multiplier: f64, units: &Units) -> String {
    let marks = &result.state.model.marks;
    let live: Vec<&LoadMark> = marks
        .iter()
        .filter(|load| load.case == Case::Live)
        .map(|load| &load.mark)
        .collect();
    let load = match live[..] {
        [LoadMark::Body { factor }] if factor.y == 0.0 => LiveLoad::Sideways {
            in_g: factor.x.abs(),
        },
        [LoadMark::Point { force, .. }] => LiveLoad::Point {
            force: force.norm(),
        },
        _ => LiveLoad::Other,
    };
    load.at_collapse(result, multiplier, units)
}
