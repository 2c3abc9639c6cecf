//! Presents a sweep.

use super::result::SweepResult;
use crate::analyses::collapse::study::point::SweepPoint;
use crate::analyses::collapse::study::view::{
    direction_sentence, points_chart, points_table, proof_note,
};
use crate::base::words::{counted, figure};
use crate::present::checks::checks;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

pub(super) fn present(result: &SweepResult, units: &Units) -> Presentation {
    let points = &result.points;
    let name = result.parameter.replace(['_', '.'], " ");
    let unit = result
        .quantity
        .as_ref()
        .map(|quantity| units.label(quantity));
    let axis = match &unit {
        Some(unit) => format!("{name} ({unit})"),
        None => name.clone(),
    };
    let value_text = |value: f64| match &unit {
        Some(unit) => format!("{} {unit}", figure(value, 4)),
        None => figure(value, 4),
    };

    let from = value_text(points.first().map_or(0.0, |point| point.value));
    let to = value_text(points.last().map_or(0.0, |point| point.value));
    let mut sentence = format!("As {name} goes from {from} to {to}.");
    sentence += &direction_sentence(&result.weakest, result.both_ways);
    let unstable = points.iter().filter(|point| point.is_unstable()).count();
    if unstable > 0 {
        sentence += &format!(" It is unstable at {}.", counted(unstable, "value"));
    }

    let mut view = Presentation {
        headline: "No collapse load".to_owned(),
        sentence,
        note: proof_note(result.flow),
        alarming: unstable > 0,
        facts: vec![fact(
            &format!("Drawn at {name}"),
            value_text(result.weakest_value),
        )],
        figures: vec![points_chart("Sweep", &axis, points, result.flow).figure()],
        tables: vec![points_table("Sweep", &axis, points, result.flow)],
        ..Presentation::default()
    };
    if let Some(range) = multiplier_range(points) {
        view.headline = range;
        view.caption = "collapse multiplier".to_owned();
    }

    // The checks are those of every point, and not only of the one that is drawn.
    view = view.with_state("Weakest that stands", &result.weakest, units);
    view.checks = checks(&result.certificate);
    view
}

/// `None` if no point has a multiplier.
fn multiplier_range(points: &[SweepPoint]) -> Option<String> {
    let multipliers = || points.iter().filter_map(|point| point.multiplier);
    let greatest = figure(multipliers().reduce(f64::max)?, 4);
    let least = if points.iter().any(SweepPoint::is_unstable) {
        "Unstable".to_owned()
    } else {
        figure(multipliers().reduce(f64::min)?, 4)
    };
    Some(format!("{least} to {greatest}"))
}
