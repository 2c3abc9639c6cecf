//! Presents the range of thrust.

use super::result::{Extreme, ThrustResult};
use crate::analyses::collapse::state_view::FORCE_NOISE;
use crate::analyses::collapse::wording::{unstable, wedged};
use crate::base::words::figure;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

pub(super) fn present(result: &ThrustResult, units: &Units) -> Presentation {
    match result {
        ThrustResult::Unstable(fall) => {
            unstable(fall.as_ref()).with_state("Mechanism", fall, units)
        }
        ThrustResult::Stable {
            fall: Some(fall), ..
        } => wedged(fall.as_ref()).with_state("Mechanism", fall, units),
        ThrustResult::Stable {
            least, greatest, ..
        } => range(least.as_deref(), greatest.as_deref(), units),
    }
}

fn range(least: Option<&Extreme>, greatest: Option<&Extreme>, units: &Units) -> Presentation {
    let bounds = least.into_iter().chain(greatest);
    let reactions = bounds.map(|bound| bound.vertical.hypot(bound.thrust));
    let noise = FORCE_NOISE * reactions.fold(0.0, f64::max);
    let force_text = |force: f64| {
        let force = if force.abs() < noise { 0.0 } else { force };
        format!("{} {}", figure(force, 4), units.force)
    };
    let thrust_text = |bound: Option<&Extreme>| match bound {
        Some(bound) => force_text(bound.thrust),
        None => "no limit".to_owned(),
    };

    let sentence = "The thrust falls to the least if the support gives way, and rises to the \
                    greatest if it closes in.";
    let mut view = Presentation {
        headline: format!("{} to {}", thrust_text(least), thrust_text(greatest)),
        caption: "horizontal thrust".to_owned(),
        sentence: sentence.to_owned(),
        ..Presentation::default()
    };

    for (name, bound) in [("Least", least), ("Greatest", greatest)] {
        let Some(bound) = bound else { continue };
        view.facts.push(fact(
            &format!("{name}: horizontal, vertical"),
            format!(
                "{}, {}",
                force_text(bound.thrust),
                force_text(bound.vertical)
            ),
        ));
        view = view.with_state(&format!("{name} thrust"), &bound.state, units);
    }
    view
}
