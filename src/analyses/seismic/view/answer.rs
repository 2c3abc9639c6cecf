//! The headline of the seismic check, its caption and its sentence.

use crate::analyses::seismic::check::{Check, NoVerdict, StateResult};
use crate::analyses::seismic::options::Wall;
use crate::analyses::seismic::result::SeismicResult;
use crate::analyses::seismic::way::Way;
use crate::base::words::figure;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

/// Of indexes within this share of one another, that of the way which governs is named.
const SAME_INDEX: f64 = 1e-5;
/// An index just under 1 must not be rounded up to 1, so it is written as at most this.
const MAX_FAILING_INDEX: f64 = 0.999;

pub(super) fn index_text(index: f64) -> String {
    let shown = if index < 1.0 {
        index.min(MAX_FAILING_INDEX)
    } else {
        index
    };
    figure(shown, 3)
}

/// A way's heading, if there are several to tell apart.
pub(super) fn heading_if_several(result: &SeismicResult, way: &Way) -> String {
    if result.ways.len() > 1 {
        way.heading()
    } else {
        String::new()
    }
}

pub(super) fn answer(result: &SeismicResult, check: &Check, units: &Units) -> Presentation {
    if let Some(reason) = result.no_verdict {
        return Presentation {
            headline: "No verdict".to_owned(),
            sentence: why_no_verdict(reason, result, check, units),
            alarming: index_at_ground_level(check) < 1.0,
            ..Presentation::default()
        };
    }

    let mut caption = "least index for life safety".to_owned();
    let heading = result.ways[0].heading();
    if !heading.is_empty() {
        caption += &format!(", shaken{heading}");
    }
    Presentation {
        headline: index_text(check.life_safety.least().unwrap_or_default()),
        caption,
        sentence: verdict_sentence(result, check),
        alarming: result.passes != Some(true) || failed_damage_index(check).is_some(),
        ..Presentation::default()
    }
}

/// The lesser index for life safety, as if the mechanism were at ground level.
fn index_at_ground_level(check: &Check) -> f64 {
    let demand = &check.life_safety.demand;
    let by_displacement = demand.displacement_index.unwrap_or(f64::INFINITY);
    demand.force_index.min(by_displacement)
}

/// The least index of the damage state, if that is under 1.
fn failed_damage_index(check: &Check) -> Option<f64> {
    check.damage.as_ref()?.least().filter(|&least| least < 1.0)
}

/// The least of one index for life safety, over all the ways.
struct LeastIndex {
    value: f64,
    /// With the way that gives it, if there are several.
    text: String,
}

fn least_index(
    result: &SeismicResult,
    pick: fn(&StateResult) -> Option<f64>,
) -> Option<LeastIndex> {
    let mut least: Option<LeastIndex> = None;
    for way in &result.ways {
        if let Some(check) = &way.check
            && let Some(value) = pick(&check.life_safety)
            && least
                .as_ref()
                .is_none_or(|least| value < (1.0 - SAME_INDEX) * least.value)
        {
            let text = index_text(value) + &heading_if_several(result, way);
            least = Some(LeastIndex { value, text });
        }
    }
    least
}

fn verdict_sentence(result: &SeismicResult, check: &Check) -> String {
    // A way that has no verdict may yet be the weaker, so nothing is then said to pass.
    let is_settled = result.ways.iter().all(|way| !way.is_in_doubt());
    let verdict = |LeastIndex { value, text }| {
        if value < 1.0 {
            format!("it fails ({text})")
        } else if is_settled {
            format!("it passes ({text})")
        } else {
            format!("the index found is {text}")
        }
    };
    let by_force = least_index(result, |state| state.force_index).map_or(String::new(), verdict);
    let by_displacement = least_index(result, |state| state.displacement_index)
        .map_or("it could not be checked".to_owned(), verdict);

    let mut sentence = match &result.ways[..] {
        [only] if only.side.is_some() => format!("Shaken{}, by force", only.heading()),
        _ => "By force".to_owned(),
    };
    sentence += &format!(" {by_force}, and by displacement {by_displacement}");
    if let Some(index) = failed_damage_index(check) {
        sentence += &format!("; the damage state is not met ({})", index_text(index));
    }

    // What was assumed is said beside the verdict.
    sentence += match check.wall {
        Wall::Held => ". It was taken as held by its building",
        Wall::FreeStanding => ". It was taken as free-standing",
    };
    if let Some(share) = check.curve.unshaken_share {
        sentence += &format!(
            ", with {}% of the shaking left out",
            figure(100.0 * share, 2)
        );
    }
    sentence + "."
}

fn why_no_verdict(
    reason: NoVerdict,
    result: &SeismicResult,
    check: &Check,
    units: &Units,
) -> String {
    let heading = result.ways[0].heading();
    let index = index_at_ground_level(check);
    let length = |value: f64| format!("{} {}", figure(value, 3), units.length);

    match reason {
        NoVerdict::AboveGround => {
            let even = if index < 1.0 {
                " Even at ground level it would be too weak."
            } else {
                ""
            };
            format!(
                "Shaken{heading}, the mechanism starts above the ground, at a height of {}, where \
                 the ground's spectrum is not enough to judge it.{even}",
                length(check.height.unwrap_or_default())
            )
        }
        NoVerdict::HigherMechanism => {
            let higher = check.higher.unwrap_or_default();
            format!(
                "Shaken{heading}, the weakest mechanism has an index of {}. But another starts \
                 above the ground, at a height of {} and a multiplier of {}, and the ground's \
                 spectrum is not enough to judge that one.",
                index_text(index),
                length(higher.height),
                figure(higher.multiplier, 3)
            )
        }
        NoVerdict::UnshakenLoad => format!(
            "Shaken{heading}, the index is {}, but some dead load was given no mass, and with it \
             the index may be under 1. Give each weight again as a horizontal live load at the \
             same point.",
            index_text(index)
        ),
        NoVerdict::Incomplete | NoVerdict::NoMechanism => {
            let by_force = least_index(result, |state| state.force_index);
            format!(
                "Shaken{heading}, the pushover did not reach collapse, so the displacement could \
                 not be checked. The force index alone is {}.",
                by_force.map_or(String::new(), |least| least.text)
            )
        }
    }
}
