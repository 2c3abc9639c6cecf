//! Presents the minimum thickness.

use super::result::ThicknessResult;
use crate::analyses::collapse::status::Standing;
use crate::analyses::collapse::wording::mechanism_text;
use crate::base::words::figure;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

pub(super) fn present(result: &ThicknessResult, units: &Units) -> Presentation {
    let (Some(minimum), Some(safety_factor)) =
        (result.minimum_thickness, result.geometric_safety_factor)
    else {
        return no_minimum(result).with_state("Mechanism", &result.state, units);
    };

    let loads = loads_phrase(result);
    let minimum = format!("{} {}", figure(minimum, 4), units.length);
    let sentence = match result.status {
        Standing::Stable => format!("The arch stands{loads}, and needs only a ring of {minimum}."),
        Standing::Unstable => {
            format!("The arch does not stand{loads}: it needs a ring of {minimum}.")
        }
    };
    let mut facts = vec![fact("Minimum thickness", minimum)];
    if let Some(ratio) = result.thickness_ratio {
        facts.push(fact("Minimum t/R", figure(ratio, 4)));
    }

    let view = Presentation {
        headline: figure(safety_factor, 4),
        caption: "geometric factor of safety".to_owned(),
        sentence,
        facts,
        alarming: result.status == Standing::Unstable,
        ..Presentation::default()
    };
    view.with_state("At the minimum", &result.state, units)
}

fn no_minimum(result: &ThicknessResult) -> Presentation {
    let loads = loads_phrase(result);
    let mechanism = mechanism_text(&result.state);
    let cause = if result.piers_give_way {
        ": the piers are too slender"
    } else {
        ""
    };
    Presentation {
        headline: "Unstable".to_owned(),
        sentence: format!(
            "It falls{loads} by {mechanism}, and no greater thickness stands either{cause}."
        ),
        alarming: result.status == Standing::Unstable,
        ..Presentation::default()
    }
}

/// The live load that is carried too, after a space. Empty if there is none.
fn loads_phrase(result: &ThicknessResult) -> String {
    if result.live_factor == 0.0 {
        return String::new();
    }
    let pushing = match result.live_direction {
        Some(direction) if result.both_ways => {
            format!(" pushing {direction} or {}", direction.opposite())
        }
        Some(direction) => format!(" pushing {direction}"),
        None => String::new(),
    };
    let factor = figure(result.live_factor, 4);
    format!(" under {factor} times the live load{pushing}")
}
