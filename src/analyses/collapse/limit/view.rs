//! Presents a limit analysis.

use super::run::{LimitResult, Range, Status, unproven_range};
use crate::analyses::collapse::both_ways::OtherWay;
use crate::analyses::collapse::plane::state::Mechanism;
use crate::analyses::collapse::plane::view::mechanism;
use crate::base::words::figure;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;
use crate::structure::build::{Direction, LoadMark};
use crate::structure::keys::blocks::Case;

pub(crate) fn present(result: &LimitResult, units: &Units) -> Presentation {
    let load = |multiplier: f64| collapse_load(result, multiplier, units);
    let words = verdict(
        result,
        "collapse multiplier",
        &|multiplier| figure(multiplier, 4),
        &load,
    );
    words.with_state("Mechanism", &result.state, units)
}

/// The way that the load pushes, to follow a word such as "sideways". Empty if it has no horizontal part.
pub(crate) fn heading(result: &LimitResult<impl Mechanism>) -> String {
    let other_way = result.ways.and_then(|ways| ways.other_way);
    let is_alike = |other: OtherWay| {
        let written = |multiplier: Option<f64>| multiplier.map(|multiplier| figure(multiplier, 4));
        other.status == result.status && written(other.multiplier) == written(result.multiplier)
    };
    match (result.state.direction(), other_way) {
        (Some(direction), None) => format!(" {direction}"),
        (Some(direction), Some(other)) if is_alike(other) => {
            format!(" {direction} or {}", direction.opposite())
        }
        (Some(direction), Some(_)) => format!(" {direction}, the weaker way"),
        (None, _) if result.ways.is_some_and(|ways| ways.reversed) => {
            " with its horizontal parts reversed".to_owned()
        }
        (None, _) => String::new(),
    }
}

/// The same, to follow a force or a multiple of the live load.
pub(super) fn pushing(result: &LimitResult<impl Mechanism>) -> String {
    let verb = if result.state.direction().is_some() {
        " pushing"
    } else {
        ""
    };
    format!("{verb}{}", heading(result))
}

/// The stronger of two ways, as a fact.
fn other_way(
    result: &LimitResult<impl Mechanism>,
    number: &dyn Fn(f64) -> String,
) -> Option<(String, String)> {
    let other = result.ways?.other_way?;
    let direction = result.state.direction().map(Direction::opposite);
    let label = direction.map_or("The other way".to_owned(), |direction| {
        format!("The other way, {direction}")
    });
    Some(fact(
        &label,
        other.multiplier.map_or("unbounded".to_owned(), number),
    ))
}

/// The words for a collapse. `number` writes a multiplier, and `load` says what it means.
pub(crate) fn verdict(
    result: &LimitResult<impl Mechanism>,
    caption: &str,
    number: &dyn Fn(f64) -> String,
    load: &dyn Fn(f64) -> String,
) -> Presentation {
    let how = mechanism(&result.state);
    let wedged = result.range.is_some_and(|range| range.wedged);
    let heading = heading(result);
    let (headline, caption, sentence) = match (result.multiplier, result.status) {
        _ if result.interim && result.range.is_none() => (
            result.multiplier.map_or("No bound".to_owned(), |bound| format!("≤ {}", number(bound))),
            format!("associative upper bound{heading}"),
            "This is not the answer: no state of collapse under Coulomb friction has been found yet.".to_owned(),
        ),
        _ if wedged => ("Not safe".into(), String::new(), wedged_sentence(&how)),
        (Some(multiplier), _) => {
            (number(multiplier), format!("{caption}{heading}"), format!("Collapses {}, by {how}.", load(multiplier)))
        }
        (_, Status::Unstable) => {
            ("Unstable".into(), String::new(), format!("Cannot carry its dead load: it falls by {how}."))
        }
        _ if !result.state.is_loaded() => {
            ("Unbounded".into(), String::new(), "The load is off the bridge, so it does no harm.".into())
        }
        _ => (
            "Unbounded".into(),
            String::new(),
            format!("No multiple of the live load{} brings it down.", pushing(result)),
        ),
    };

    let mut facts = Vec::from_iter(other_way(result, number));
    let mut note = String::new();
    if let (
        Some(Range {
            associative_multiplier,
            load_path_multiplier,
            proven,
            ..
        }),
        Some(least),
    ) = (result.range.filter(|_| !wedged), result.multiplier)
    {
        let upper = associative_multiplier.map_or("unbounded".to_owned(), number);
        if upper != number(least) {
            facts.push(fact(
                "Least found to associative",
                format!("{} to {upper}", number(least)),
            ));
        }
        facts.push(fact(
            "By raising the load from rest",
            load_path_multiplier.map_or("not found at this effort".to_owned(), number),
        ));
        let scope = match result.ways {
            Some(ways) if ways.other_way.is_some() => ", either way".to_owned(),
            _ if result.state.direction().is_some() => format!(" for a load{heading}"),
            _ => String::new(),
        };
        let proof = format!("It is proven that no lower state of collapse exists{scope}.");
        note = if proven {
            proof
        } else {
            unproven_range(least, associative_multiplier, number)
        };
    }
    let upper = result
        .range
        .and_then(|range| range.associative_multiplier)
        .map(number)
        .filter(|upper| !wedged && *upper != headline);
    Presentation {
        caption: upper.map_or(caption.clone(), |upper| {
            format!("{caption}; up to {upper} if associative")
        }),
        headline,
        sentence,
        note,
        alarming: wedged || result.status == Status::Unstable,
        facts,
        ..Presentation::default()
    }
}

/// `how` is the mechanism.
pub(crate) fn wedged_sentence(how: &str) -> String {
    format!("Stands only by wedging: it can fall with no live load, by {how}.")
}

/// The live load at collapse, in its own terms where it is of one simple kind.
pub(crate) fn collapse_load(result: &LimitResult, multiplier: f64, units: &Units) -> String {
    let live: Vec<_> = result
        .state
        .model
        .marks
        .iter()
        .filter(|(case, _)| *case == Case::Live)
        .map(|(_, mark)| mark)
        .collect();
    match live[..] {
        [LoadMark::Body { factor }] if factor.y == 0.0 => {
            format!(
                "at {} g sideways{}",
                figure(multiplier * factor.x.abs(), 3),
                heading(result)
            )
        }
        [LoadMark::Point { force, .. }] => {
            format!(
                "under {} {}{}",
                figure(multiplier * force.norm(), 3),
                units.force,
                pushing(result)
            )
        }
        _ => format!(
            "at {} times the live load{}",
            figure(multiplier, 3),
            pushing(result)
        ),
    }
}
