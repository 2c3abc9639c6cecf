//! Presents the seismic check.

mod answer;
mod working;

use answer::{answer, heading_if_several, index_text};

use super::check::{Check, StateResult};
use super::demand::oscillator::{LimitState, spectral_displacement};
use super::result::SeismicResult;
use super::way::Way;
use crate::analyses::collapse::limit::view::present as present_collapse;
use crate::analyses::pushover::rigid::view::present as present_pushover;
use crate::base::words::figure;
use crate::present::chart::{Chart, Marks};
use crate::present::figure::Figure;
use crate::present::presentation::{Entry, Presentation, Table, fact};
use crate::schema::units::Units;

const SCOPE: &str = "By NTC 2018 and its Circolare of 2019, for the mechanisms that start first. \
                     An index is capacity over demand, and must reach 1.";
const NOT_PROVEN: &str =
    " The multiplier is the least found under Coulomb friction, and is not proven least.";

/// A spectrum is drawn in this many segments, and at least up to this period, in seconds.
const SPECTRUM_SEGMENTS: u32 = 400;
const LONGEST_PERIOD: f64 = 4.0;

pub(super) fn present(result: &SeismicResult, units: &Units) -> Presentation {
    // Where nothing moves, or the blocks fall at rest, the collapse analysis says all that there
    // is.
    let governing = &result.ways[0];
    let check = match (&result.check, &governing.solutions) {
        (Some(check), _) if !governing.falls_at_rest() => check,
        (_, Some(solutions)) => return present_collapse(&solutions.collapse, units),
        (_, None) => return Presentation::default(),
    };

    let mut shown = answer(result, check, units);
    shown.note = note(result);
    for way in &result.ways {
        add_way(&mut shown, way, &heading_if_several(result, way), units);
    }
    shown.figures.push(chart(check, units));
    shown.tables.push(curve_table(check, units));

    // With no curve, the mechanism under Coulomb friction is all that there is to draw.
    let Some(solutions) = &governing.solutions else {
        return shown;
    };
    if solutions.pushover.ending.is_none() {
        return shown.with_state("Mechanism", &solutions.collapse.state, units);
    }

    let pushover = present_pushover(&solutions.pushover, units);
    shown.facts.extend(pushover.facts);
    shown.figures.extend(pushover.figures);
    shown.tables.extend(pushover.tables);
    shown.checks = pushover.checks;
    shown
}

fn note(result: &SeismicResult) -> String {
    let mut ranges = result
        .ways
        .iter()
        .filter_map(|way| way.solutions.as_ref()?.collapse.range);
    if ranges.all(|range| range.proven) {
        SCOPE.to_owned()
    } else {
        format!("{SCOPE}{NOT_PROVEN}")
    }
}

/// The limit states that were checked, with life safety first.
fn checked_states(check: &Check) -> impl Iterator<Item = &StateResult> {
    [&check.life_safety].into_iter().chain(&check.damage)
}

fn state_name(state: LimitState) -> &'static str {
    match state {
        LimitState::LifeSafety => "Life safety",
        LimitState::Damage => "Damage",
    }
}

/// Adds one way's indexes as facts, and its working as tables.
fn add_way(shown: &mut Presentation, way: &Way, heading: &str, units: &Units) {
    let Some(check) = &way.check else {
        shown
            .facts
            .push(fact(&format!("Shaken{heading}"), "nothing moves"));
        return;
    };

    // The way that governs comes first, and has the plain titles.
    let suffix = if shown.tables.is_empty() { "" } else { heading };
    let multiplier = figure(check.multiplier, 4);
    let title = format!("Equivalent system{suffix}");
    shown
        .facts
        .push(fact(&format!("Multiplier α0{heading}"), multiplier));
    shown.tables.push(working::equivalent_system(title, check));

    for judged in checked_states(check) {
        let name = state_name(judged.state);
        let text = |index: Option<f64>| index.map_or("none".to_owned(), index_text);
        let label = format!("{name}{heading}: by force, by displacement");
        let indexes = format!(
            "{}, {}",
            text(judged.force_index),
            text(judged.displacement_index)
        );
        shown.facts.push(fact(&label, indexes));

        if judged.force_index.is_some() {
            let title = format!("{name}{suffix}");
            let working = working::limit_state(title, judged, check, units.length.size());
            shown.tables.push(working);
        }
    }
}

fn displacement_label(units: &Units) -> String {
    format!("Displacement d* ({})", units.length)
}

/// The equivalent curve and each spectrum, as acceleration against displacement.
fn chart(check: &Check, units: &Units) -> Figure {
    let metres = units.length.size();
    let capacity = check.capacity_curve.iter().map(|&point| point.into());
    let mut chart = Chart::new(
        "Capacity and demand",
        displacement_label(units),
        "Acceleration (g)",
    )
    .with("Capacity", Marks::Line, capacity);

    // Above the ground there are no indexes, and the ground's spectrum would mislead.
    let mut limit_points = Vec::new();
    for judged in checked_states(check).filter(|judged| judged.force_index.is_some()) {
        let longest = judged.period.unwrap_or(0.0).max(LONGEST_PERIOD);
        let demand = (0..=SPECTRUM_SEGMENTS).map(|step| {
            let period = longest * f64::from(step) / f64::from(SPECTRUM_SEGMENTS);
            let acceleration = judged.spectrum.acceleration(period, judged.state.damping());
            (
                spectral_displacement(acceleration, period) / metres,
                acceleration,
            )
        });
        let label = format!("{} demand", state_name(judged.state));
        chart = chart.with(&label, Marks::Line, demand);

        if let Some(point) = judged.capacity.point {
            limit_points.push((point.displacement / metres, point.acceleration));
        }
    }
    chart
        .with("Limit states", Marks::Dots, limit_points)
        .figure()
}

fn curve_table(check: &Check, units: &Units) -> Table {
    Table {
        title: "Equivalent curve".to_owned(),
        columns: vec![displacement_label(units), "Acceleration a* (g)".to_owned()],
        rows: check
            .capacity_curve
            .iter()
            .map(|point| point.map(Entry::from).into())
            .collect(),
    }
}
