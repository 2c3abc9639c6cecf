//! Presents how a path of moving blocks began and ended.

use super::moving_blocks::Ending;
use super::record::Stop;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::plane::view::mechanism;
use crate::base::words::figure;
use crate::present::checks::checks;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

pub(crate) fn length(value: f64, units: &Units) -> String {
    format!("{} {}", figure(value, 3), units.length)
}

/// For a structure that has no curve.
pub(super) fn at_rest(state: &State, units: &Units) -> Presentation {
    let (headline, sentence, alarming) = match state.verdict.velocities() {
        Some(_) => (
            "Unstable",
            format!(
                "Cannot carry its dead load: it falls by {}.",
                mechanism(state)
            ),
            true,
        ),
        None => {
            let pushing = state
                .model
                .direction()
                .map_or(String::new(), |direction| format!(" pushing {direction}"));
            (
                "Unbounded",
                format!("No multiple of the live load{pushing} moves it, so it has no curve."),
                false,
            )
        }
    };
    Presentation {
        headline: headline.to_owned(),
        sentence,
        alarming,
        ..Presentation::default()
    }
    .with_state("At rest", state, units)
}

/// The words for how a run ended, which follow `opening`.
pub(crate) fn ended(ending: &Ending, opening: &str, units: &Units) -> Presentation {
    let reached = length(
        ending
            .ultimate_displacement
            .or(ending.path.stations.last().map(|last| last.displacement))
            .unwrap_or(0.0),
        units,
    );
    let (headline, caption, end) = match ending.stop {
        Stop::ZeroLoad => (
            reached.clone(),
            "displacement at collapse",
            format!("It has no strength left at {reached}."),
        ),
        Stop::Collapse => (
            reached.clone(),
            "displacement at collapse",
            format!("Beyond {reached} it can no longer carry its dead load."),
        ),
        Stop::DisplacementLimit => (
            format!("> {reached}"),
            "displacement at collapse",
            format!("It still stands at {reached}, where the run was set to stop."),
        ),
        Stop::Locked => (
            "Jams".to_owned(),
            "",
            format!("At {reached} the blocks jam, and no load moves them further."),
        ),
        Stop::Running => (
            "Incomplete".to_owned(),
            "",
            format!("The curve has reached {reached} so far. That is not a collapse."),
        ),
        Stop::NoConvergence | Stop::StepLimit => (
            "Incomplete".to_owned(),
            "",
            format!("The calculation stopped at {reached}. That is not a collapse."),
        ),
    };
    let (facts, checks) = (
        vec![fact("Steps", ending.steps)],
        checks(&ending.certificate),
    );
    Presentation {
        headline,
        caption: caption.to_owned(),
        sentence: format!("{opening}{end}"),
        facts,
        checks,
        ..Presentation::default()
    }
}

/// Leads with the danger, for a structure whose curve rests on forces that are merely locked in.
pub(super) fn wedged(words: Presentation) -> Presentation {
    Presentation {
        headline: "Not safe".to_owned(),
        caption: String::new(),
        sentence:
            "Stands only by wedging: it can fall with no live load, so no curve can be relied on."
                .to_owned(),
        alarming: true,
        ..words
    }
}

pub(crate) fn curve_title(ending: &Ending) -> String {
    if ending.complete {
        "Curve"
    } else {
        "Incomplete curve"
    }
    .to_owned()
}
