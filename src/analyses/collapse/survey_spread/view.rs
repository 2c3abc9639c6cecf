//! Presents the spread over a survey's accuracy.

use super::run::SpreadResult;
use crate::analyses::collapse::limit::run::Status;
use crate::analyses::collapse::study::view::{curve, status_name, way};
use crate::base::words::{counted, figure};
use crate::present::chart::{Chart, Marks};
use crate::present::checks::checks;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

pub(super) fn present(result: &SpreadResult, units: &Units) -> Presentation {
    let trials = &result.trials;
    let multipliers = || trials.iter().filter_map(|trial| trial.multiplier);
    let with_status = |status: Status| {
        trials
            .iter()
            .filter(|trial| trial.status == Some(status))
            .count()
    };
    let unstable = with_status(Status::Unstable);

    // A trial that cannot stand is the lower end of the spread, and one that never collapses the upper.
    let end = |multiplier: Option<f64>, status: Status| {
        let word = status_name(Some(status)).text();
        multiplier
            .filter(|_| with_status(status) == 0)
            .map_or(word, |multiplier| figure(multiplier, 3))
    };
    let least = end(multipliers().reduce(f64::min), Status::Unstable);
    let most = end(multipliers().reduce(f64::max), Status::Unbounded);
    let headline = match multipliers().next() {
        Some(_) => format!("{least} to {most}").replace("unstable", "Unstable"),
        None if unstable > 0 => "Unstable".to_owned(),
        None => "Unbounded".to_owned(),
    };

    let drawn = trials[0].multiplier.map_or_else(
        || status_name(trials[0].status).text(),
        |value| figure(value, 4),
    );
    let accuracy = format!("{} {}", figure(result.accuracy, 3), units.length);
    let falls = if unstable > 0 {
        format!(" It cannot stand in {}.", counted(unstable, "case"))
    } else {
        String::new()
    };
    let (_, table) = curve("Trials", "Trial", trials, result.flow);
    let chart = Chart::new("Trials", "Trial (0 is as drawn)", "Collapse multiplier").with(
        "Multiplier",
        Marks::Dots,
        trials
            .iter()
            .filter_map(|trial| Some((trial.value, trial.multiplier?))),
    );
    let words = Presentation {
        headline,
        caption: "collapse multiplier".to_owned(),
        sentence: format!(
            "In {} with the corners moved by up to {accuracy}. As drawn: {drawn}.{}{falls}",
            counted(trials.len() - 1, "trial"),
            way(&result.weakest, result.both_ways)
        ),
        note: "The trials are a sample, so the true joints may give less than the least of them."
            .to_owned(),
        alarming: unstable > 0,
        figures: vec![chart.figure()],
        tables: vec![table],
        ..Presentation::default()
    };
    Presentation {
        checks: checks(&result.certificate),
        ..words.with_state("Weakest trial", &result.weakest, units)
    }
}
