//! Presents the range of thrust.

use super::run::{Extreme, ThrustResult};
use crate::analyses::collapse::limit::view::wedged_sentence;
use crate::analyses::collapse::plane::view::mechanism;
use crate::base::words::figure;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

pub(super) fn present(result: &ThrustResult, units: &Units) -> Presentation {
    let (least, greatest) = match result {
        ThrustResult::Stable {
            fall: Some(fall), ..
        } => {
            let sentence = wedged_sentence(&mechanism(fall.as_ref()));
            let words = Presentation {
                headline: "Not safe".to_owned(),
                sentence,
                alarming: true,
                ..Presentation::default()
            };
            return words.with_state("Mechanism", fall, units);
        }
        ThrustResult::Stable {
            least, greatest, ..
        } => (least.as_deref(), greatest.as_deref()),
        ThrustResult::Unstable(state) => {
            let sentence = format!(
                "Cannot carry its dead load: it falls by {}.",
                mechanism(state.as_ref())
            );
            let words = Presentation {
                headline: "Unstable".to_owned(),
                sentence,
                alarming: true,
                ..Presentation::default()
            };
            return words.with_state("Mechanism", state, units);
        }
    };
    let noise = least
        .into_iter()
        .chain(greatest)
        .map(|extreme| 1e-7 * extreme.vertical.hypot(extreme.thrust))
        .fold(0.0, f64::max);
    let force = |value: f64| {
        format!(
            "{} {}",
            figure(if value.abs() < noise { 0.0 } else { value }, 4),
            units.force
        )
    };
    let thrust = |extreme: Option<&Extreme>| {
        extreme.map_or("no limit".to_owned(), |extreme| force(extreme.thrust))
    };
    let mut words = Presentation {
        headline: format!("{} to {}", thrust(least), thrust(greatest)),
        caption: "horizontal thrust".to_owned(),
        sentence: "The thrust falls to the least if the support gives way, and rises to the greatest if it closes in."
            .to_owned(),
        ..Presentation::default()
    };
    for (name, extreme) in [("Least", least), ("Greatest", greatest)] {
        let Some(extreme) = extreme else { continue };
        words.facts.push(fact(
            &format!("{name}: horizontal, vertical"),
            format!("{}, {}", force(extreme.thrust), force(extreme.vertical)),
        ));
        words = words.with_state(&format!("{name} thrust"), &extreme.state, units);
    }
    words
}
