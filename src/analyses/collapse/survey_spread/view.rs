//! Presents the spread over a survey's accuracy.

use super::result::SpreadResult;
use crate::analyses::collapse::status::Status;
use crate::analyses::collapse::study::point::SweepPoint;
use crate::analyses::collapse::study::view::{direction_sentence, points_table, status_name};
use crate::base::words::{counted, figure};
use crate::present::chart::{Chart, Marks};
use crate::present::checks::checks;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

const ONLY_A_SAMPLE: &str =
    "The trials are a sample, so the true joints may give less than the least of them.";

pub(super) fn present(result: &SpreadResult, units: &Units) -> Presentation {
    let trials = &result.trials;
    let dots = trials
        .iter()
        .filter_map(|trial| Some((trial.value, trial.multiplier?)));
    let mut chart = Chart::new("Trials", "Trial (0 is as drawn)", "Collapse multiplier");
    chart = chart.with("Multiplier", Marks::Dots, dots);

    let mut view = Presentation {
        headline: spread(trials),
        caption: "collapse multiplier".to_owned(),
        sentence: sentence(result, units),
        note: ONLY_A_SAMPLE.to_owned(),
        alarming: trials.iter().any(SweepPoint::is_unstable),
        figures: vec![chart.figure()],
        tables: vec![points_table("Trials", "Trial", trials, result.flow)],
        ..Presentation::default()
    };

    // The checks are those of every trial, and not only of the one that is drawn.
    view = view.with_state("Weakest trial", &result.weakest, units);
    view.checks = checks(&result.certificate);
    view
}

/// A trial that cannot stand is the lower end of the spread, and one that never collapses is the
/// upper.
fn spread(trials: &[SweepPoint]) -> String {
    let any_is = |status| trials.iter().any(|trial| trial.status == Some(status));
    let multipliers = || trials.iter().filter_map(|trial| trial.multiplier);
    let least = multipliers().reduce(f64::min);
    let greatest = multipliers().reduce(f64::max);

    let lower = match least {
        _ if any_is(Status::Unstable) => "Unstable".to_owned(),
        Some(least) => figure(least, 3),
        None => "Unbounded".to_owned(),
    };
    match greatest {
        Some(_) if any_is(Status::Unbounded) => format!("{lower} to unbounded"),
        Some(greatest) => format!("{lower} to {}", figure(greatest, 3)),
        None => lower,
    }
}

fn sentence(result: &SpreadResult, units: &Units) -> String {
    let trials = &result.trials;
    let disturbed = counted(trials.len() - 1, "trial");
    let accuracy = format!("{} {}", figure(result.accuracy, 3), units.length);
    let as_drawn = match trials[0].multiplier {
        Some(multiplier) => figure(multiplier, 4),
        None => status_name(trials[0].status),
    };

    let mut sentence =
        format!("In {disturbed} with the corners moved by up to {accuracy}. As drawn: {as_drawn}.");
    sentence += &direction_sentence(&result.weakest, result.both_ways);
    let unstable = trials.iter().filter(|trial| trial.is_unstable()).count();
    if unstable > 0 {
        sentence += &format!(" It cannot stand in {}.", counted(unstable, "case"));
    }
    sentence
}
