//! Presents how a path of moving blocks began and ended.

use super::ending::Ending;
use super::record::Stop;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::wording::unstable;
use crate::base::words::figure;
use crate::present::checks::checks;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

pub(crate) fn length(value: f64, units: &Units) -> String {
    format!("{} {}", figure(value, 3), units.length)
}

/// For a structure that has no curve, because it falls by itself or never moves.
pub(super) fn at_rest(state: &State, units: &Units) -> Presentation {
    // With no curve, a mechanism can only be one that the dead load drives.
    let view = if state.verdict.velocities().is_some() {
        unstable(state)
    } else {
        let pushing = match state.model.direction() {
            Some(direction) => format!(" pushing {direction}"),
            None => String::new(),
        };
        Presentation {
            headline: "Unbounded".to_owned(),
            sentence: format!(
                "No multiple of the live load{pushing} moves it, so it has no curve."
            ),
            ..Presentation::default()
        }
    };
    view.with_state("At rest", state, units)
}

/// How a run ended. The sentence about that follows `opening`.
pub(crate) fn ended(ending: &Ending, opening: &str, units: &Units) -> Presentation {
    let displacement = ending
        .ultimate_displacement
        .or(ending.path.last_displacement());
    let reached = length(displacement.unwrap_or(0.0), units);

    // Only a run that says something of collapse has a displacement for its headline.
    let headline = match ending.stop {
        Stop::ZeroLoad | Stop::Collapse => reached.clone(),
        Stop::DisplacementLimit => format!("> {reached}"),
        Stop::Locked => "Jams".to_owned(),
        Stop::Running | Stop::NoConvergence | Stop::StepLimit => "Incomplete".to_owned(),
    };
    let caption = match ending.stop {
        Stop::ZeroLoad | Stop::Collapse | Stop::DisplacementLimit => "displacement at collapse",
        Stop::Locked | Stop::Running | Stop::NoConvergence | Stop::StepLimit => "",
    };

    Presentation {
        headline,
        caption: caption.to_owned(),
        sentence: format!("{opening}{}", stop_sentence(ending.stop, &reached)),
        facts: vec![fact("Steps", ending.steps)],
        checks: checks(&ending.certificate),
        ..Presentation::default()
    }
}

fn stop_sentence(stop: Stop, reached: &str) -> String {
    match stop {
        Stop::ZeroLoad => format!("It has no strength left at {reached}."),
        Stop::Collapse => format!("Beyond {reached} it can no longer carry its dead load."),
        Stop::DisplacementLimit => {
            format!("It still stands at {reached}, where the run was set to stop.")
        }
        Stop::Locked => format!("At {reached} the blocks jam, and no load moves them further."),
        Stop::Running => format!("The curve has reached {reached} so far. That is not a collapse."),
        Stop::NoConvergence | Stop::StepLimit => {
            format!("The calculation stopped at {reached}. That is not a collapse.")
        }
    }
}

/// Leads with the danger, for a structure whose curve rests on forces that are merely locked in.
pub(super) fn wedged(view: Presentation) -> Presentation {
    let sentence = "Stands only by wedging: it can fall with no live load, so no curve can be \
                    relied on.";
    Presentation {
        headline: "Not safe".to_owned(),
        caption: String::new(),
        sentence: sentence.to_owned(),
        alarming: true,
        ..view
    }
}

pub(crate) fn curve_title(ending: &Ending) -> String {
    let title = if ending.complete {
        "Curve"
    } else {
        "Incomplete curve"
    };
    title.to_owned()
}
