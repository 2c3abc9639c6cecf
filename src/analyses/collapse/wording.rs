//! Puts a mechanism into words.

use super::state::Mechanism;
use crate::base::words::{counted, listed};
use crate::blocks::limit::JointState;
use crate::present::presentation::Presentation;

/// What moves, such as "three hinges and one sliding joint".
pub(super) fn mechanism_text(state: &impl Mechanism) -> String {
    let mut parts = Vec::new();

    let hinged_joints = state.count(JointState::Hinge);
    let hinges = hinged_joints.saturating_sub(state.doubled_hinges());
    if hinges > 0 {
        let mut text = counted(hinges, "hinge");
        if hinges < hinged_joints {
            text += &format!(" over {}", counted(hinged_joints, "joint"));
        }
        parts.push(text);
    }

    let crushing_hinges = state.crushing_hinges();
    let crushed_joints = state.count(JointState::Crushing) - crushing_hinges;
    let yielding_ties = state.links().ties.iter().filter(|tie| tie.is_at_capacity());
    for (count, noun) in [
        (crushing_hinges, "crushing hinge"),
        (crushed_joints, "crushed joint"),
        (state.count(JointState::Sliding), "sliding joint"),
        (yielding_ties.count(), "yielding tie"),
    ] {
        if count > 0 {
            parts.push(counted(count, noun));
        }
    }

    // Open joints are worth naming only where blocks simply drop away.
    if parts.is_empty() {
        return counted(state.count(JointState::Open), "open joint");
    }
    listed(&parts, "and")
}

/// The answer for a structure that cannot carry its dead load.
pub(crate) fn unstable(fall: &impl Mechanism) -> Presentation {
    let mechanism = mechanism_text(fall);
    Presentation {
        headline: "Unstable".to_owned(),
        sentence: format!("Cannot carry its dead load: it falls by {mechanism}."),
        alarming: true,
        ..Presentation::default()
    }
}

/// The answer for a structure that only locked-in forces hold up.
pub(super) fn wedged(fall: &impl Mechanism) -> Presentation {
    let mechanism = mechanism_text(fall);
    Presentation {
        headline: "Not safe".to_owned(),
        sentence: format!("Stands only by wedging: it can fall with no live load, by {mechanism}."),
        alarming: true,
        ..Presentation::default()
    }
}
