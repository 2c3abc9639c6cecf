//! Presents the seismic check.

use std::f64::consts::TAU;

use super::check::{Check, NoVerdict, StateResult};
use super::oscillator::{GRAVITY, LimitState, Wall};
use super::run::{SeismicResult, Way};
use super::working;
use crate::base::words::figure;
use crate::present::chart::{Chart, Marks};
use crate::present::presentation::{Entry, Figure, Presentation, Table, fact};
use crate::schema::units::Units;

const SCOPE: &str = "By NTC 2018 and its Circolare of 2019, for the mechanisms that start first. An index is capacity over \
                     demand, and must reach 1.";
const NOT_PROVEN: &str =
    " The multiplier is the least found under Coulomb friction, and is not proven least.";

/// Of indexes within this share of one another, that of the way which governs is named.
const SAME: f64 = 1e-5;

/// The limit states that were checked, each with its name.
fn states(check: &Check) -> Vec<(&'static str, LimitState, &StateResult)> {
    let mut states = vec![("Life safety", LimitState::LifeSafety, &check.life_safety)];
    states.extend(
        check
            .damage
            .as_ref()
            .map(|damage| ("Damage", LimitState::Damage, damage)),
    );
    states
}

fn index(value: f64) -> String {
    // An index just under 1 must not be written as 1.
    figure(if value < 1.0 { value.min(0.999) } else { value }, 3)
}

/// The least of one index for life safety, with the way that gives it if there are two.
fn least(result: &SeismicResult, pick: fn(&StateResult) -> Option<f64>) -> Option<(f64, String)> {
    let each = result
        .ways
        .iter()
        .filter_map(|way| Some((pick(&way.check.as_ref()?.life_safety)?, way)));
    let (value, way) = each.reduce(|least, next| {
        if next.0 < (1.0 - SAME) * least.0 {
            next
        } else {
            least
        }
    })?;
    let heading = if result.ways.len() > 1 {
        way.heading()
    } else {
        String::new()
    };
    Some((value, format!("{}{heading}", index(value))))
}

/// The least index of the damage state, if that is under 1.
fn failed_damage(check: &Check) -> Option<f64> {
    check.damage.as_ref()?.least().filter(|&least| least < 1.0)
}

fn with_verdict(result: &SeismicResult, check: &Check) -> String {
    // A way that has no verdict may yet be the weaker, so nothing is then said to pass.
    let is_settled = result.ways.iter().all(|way| !way.is_in_doubt());
    let verdict = |(value, written): (f64, String)| match value {
        ..1.0 => format!("it fails ({written})"),
        _ if is_settled => format!("it passes ({written})"),
        _ => format!("the index found is {written}"),
    };
    let by_force = least(result, |state| state.force_index)
        .map(verdict)
        .unwrap_or_default();
    let by_displacement = least(result, |state| state.displacement_index)
        .map_or("it could not be checked".to_owned(), verdict);
    let wall = if check.wall == Wall::Held {
        "held by its building"
    } else {
        "free-standing"
    };
    let massless = check.curve.massless.map_or(String::new(), |share| {
        format!(
            ", with {}% of the shaking left out",
            figure(100.0 * share, 2)
        )
    });
    let damage = failed_damage(check).map_or(String::new(), |least| {
        format!("; the damage state is not met ({})", index(least))
    });
    let opening = match &result.ways[..] {
        [only] if only.side.is_some() => format!("Shaken{}, by force", only.heading()),
        _ => "By force".to_owned(),
    };
    format!(
        "{opening} {by_force}, and by displacement {by_displacement}{damage}. It was taken as {wall}{massless}."
    )
}

/// The headline, its caption and the sentence.
fn answer(result: &SeismicResult, check: &Check, units: &Units) -> Presentation {
    let heading = result.ways[0].heading();
    let demand = &check.life_safety.demand;
    let at_ground_level = demand
        .force_index
        .min(demand.displacement_index.unwrap_or(f64::INFINITY));
    let without = |sentence: String| Presentation {
        headline: "No verdict".to_owned(),
        sentence,
        alarming: at_ground_level < 1.0,
        ..Presentation::default()
    };

    match result.no_verdict {
        Some(NoVerdict::AboveGround) => {
            let height = format!(
                "{} {}",
                figure(check.height.unwrap_or_default(), 3),
                units.length
            );
            let even = if at_ground_level < 1.0 {
                " Even at ground level it would be too weak."
            } else {
                ""
            };
            without(format!(
                "Shaken{heading}, the mechanism starts above the ground, at a height of {height}, where the ground's spectrum is not enough \
                 to judge it.{even}"
            ))
        }
        Some(NoVerdict::HigherMechanism) => {
            let [height, multiplier] = check
                .higher
                .map_or([0.0; 2], |higher| [higher.height, higher.multiplier]);
            without(format!(
                "Shaken{heading}, the weakest mechanism has an index of {}. But another starts above the ground, at a height of \
                 {} {} and a multiplier of {}, and the ground's spectrum is not enough to judge that one.",
                index(at_ground_level),
                figure(height, 3),
                units.length,
                figure(multiplier, 3)
            ))
        }
        Some(NoVerdict::UnshakenLoad) => without(format!(
            "Shaken{heading}, the index is {}, but some dead load was given no mass, and with it the index may be under \
             1. Give each weight again as a horizontal live load at the same point.",
            index(at_ground_level)
        )),
        Some(NoVerdict::Incomplete | NoVerdict::NoMechanism) => without(format!(
            "Shaken{heading}, the pushover did not reach collapse, so the displacement could not be checked. The force index \
             alone is {}.",
            least(result, |state| state.force_index)
                .map(|(_, written)| written)
                .unwrap_or_default()
        )),
        None => Presentation {
            headline: index(check.life_safety.least().unwrap_or_default()),
            caption: format!(
                "least index for life safety{}",
                if heading.is_empty() {
                    "".into()
                } else {
                    format!(", shaken{heading}")
                }
            ),
            sentence: with_verdict(result, check),
            alarming: result.passes != Some(true) || failed_damage(check).is_some(),
            ..Presentation::default()
        },
    }
}

fn axis(units: &Units) -> String {
    format!("Displacement d* ({})", units.length)
}

fn chart(check: &Check, units: &Units) -> Figure {
    const PERIODS: u32 = 400;
    const LONGEST_PERIOD: f64 = 4.0;
    let metres = units.length.size();
    let curve = check.capacity_curve.iter().map(|&[x, y]| (x, y));
    let mut chart = Chart::new("Capacity and demand", axis(units), "Acceleration (g)").with(
        "Capacity",
        Marks::Line,
        curve,
    );

    let mut marks = Vec::new();
    for (name, state, found) in states(check)
        .into_iter()
        .filter(|(.., found)| found.force_index.is_some())
    {
        let longest = found.period.unwrap_or(0.0).max(LONGEST_PERIOD);
        let demand = (0..=PERIODS).map(|step| {
            let period = longest * f64::from(step) / f64::from(PERIODS);
            let shaking = found.spectrum.acceleration(period, state.damping());
            (shaking * GRAVITY * (period / TAU).powi(2) / metres, shaking)
        });
        chart = chart.with(&format!("{name} demand"), Marks::Line, demand);
        marks.extend(
            found
                .capacity
                .point
                .map(|[length, acceleration]| (length / metres, acceleration)),
        );
    }
    chart.with("Limit states", Marks::Dots, marks).figure()
}

/// Adds one way's indexes as facts, and its working as tables. The way that governs has the plain titles.
fn add_way(words: &mut Presentation, way: &Way, result: &SeismicResult, units: &Units) {
    let heading = if result.ways.len() > 1 {
        way.heading()
    } else {
        String::new()
    };
    let Some(check) = &way.check else {
        return words
            .facts
            .push(fact(&format!("Shaken{heading}"), "nothing moves"));
    };
    let suffix = if words.tables.is_empty() {
        ""
    } else {
        &heading
    };
    words.facts.push(fact(
        &format!("Multiplier α0{heading}"),
        figure(check.multiplier, 4),
    ));
    words.tables.push(working::equivalent_system(
        format!("Equivalent system{suffix}"),
        check,
    ));

    for (name, state, found) in states(check) {
        let written = |value: Option<f64>| value.map_or("none".to_owned(), index);
        let indexes = format!(
            "{}, {}",
            written(found.force_index),
            written(found.displacement_index)
        );
        words.facts.push(fact(
            &format!("{name}{heading}: by force, by displacement"),
            indexes,
        ));
        if found.force_index.is_some() {
            words.tables.push(working::limit_state(
                format!("{name}{suffix}"),
                state,
                found,
                check,
                units.length.size(),
            ));
        }
    }
}

pub(super) fn present(result: &SeismicResult, units: &Units) -> Presentation {
    let governing = &result.ways[0];
    let check = result.check.as_ref().filter(|_| !governing.falls_at_rest());
    let Some(check) = check else {
        let words = governing
            .blocks
            .as_ref()
            .map(|(collapse, _)| crate::analyses::collapse::limit::view::present(collapse, units));
        return words.unwrap_or_default();
    };

    let mut words = answer(result, check, units);
    let ranges = result
        .ways
        .iter()
        .filter_map(|way| way.blocks.as_ref()?.0.range);
    let is_proven = ranges.into_iter().all(|range| range.proven);
    words.note = format!("{SCOPE}{}", if is_proven { "" } else { NOT_PROVEN });
    for way in &result.ways {
        add_way(&mut words, way, result, units);
    }
    words.figures.push(chart(check, units));
    words.tables.push(Table {
        title: "Equivalent curve".to_owned(),
        columns: vec![axis(units), "Acceleration a* (g)".to_owned()],
        rows: check
            .capacity_curve
            .iter()
            .map(|point| point.map(Entry::from).into())
            .collect(),
    });

    // With no curve, the mechanism under Coulomb friction is all that there is to draw.
    let Some((collapse, pushover)) = &governing.blocks else {
        return words;
    };
    if pushover.ending.is_none() {
        return words.with_state("Mechanism", &collapse.state, units);
    }
    let pushed = crate::analyses::pushover::rigid::view::present(pushover, units);
    words.facts.extend(pushed.facts);
    words.figures.extend(pushed.figures);
    words.tables.extend(pushed.tables);
    Presentation {
        checks: pushed.checks,
        ..words
    }
}
