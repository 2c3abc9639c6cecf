//! Presents the tilt angle, the range of thrust and the minimum thickness.

use super::limit::{heading, verdict, wedged_sentence};
use super::state::mechanism;
use crate::analysis::minimum_thickness::{Standing, ThicknessResult};
use crate::analysis::thrust::{Extreme, ThrustResult};
use crate::analysis::tilt::TiltResult;
use crate::base::words::figure;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

pub(super) fn tilt(result: &TiltResult, units: &Units) -> Presentation {
    let angle = |multiplier: f64| format!("{:.2}°", multiplier.atan().to_degrees());
    let load = |multiplier: f64| format!("at a tilt of {}{}", angle(multiplier), heading(&result.collapse));
    verdict(&result.collapse, "tilt at collapse", &angle, &load).with_state("Mechanism", &result.collapse.state, units)
}

pub(super) fn thrust(result: &ThrustResult, units: &Units) -> Presentation {
    let (least, greatest) = match result {
        ThrustResult::Stable { fall: Some(fall), .. } => {
            let sentence = wedged_sentence(&mechanism(fall.as_ref()));
            let words =
                Presentation { headline: "Not safe".to_owned(), sentence, alarming: true, ..Presentation::default() };
            return words.with_state("Mechanism", fall, units);
        }
        ThrustResult::Stable { least, greatest, .. } => (least.as_deref(), greatest.as_deref()),
        ThrustResult::Unstable(state) => {
            let sentence = format!("Cannot carry its dead load: it falls by {}.", mechanism(state.as_ref()));
            let words =
                Presentation { headline: "Unstable".to_owned(), sentence, alarming: true, ..Presentation::default() };
            return words.with_state("Mechanism", state, units);
        }
    };
    let noise = least
        .into_iter()
        .chain(greatest)
        .map(|extreme| 1e-7 * extreme.vertical.hypot(extreme.thrust))
        .fold(0.0, f64::max);
    let force = |value: f64| format!("{} {}", figure(if value.abs() < noise { 0.0 } else { value }, 4), units.force);
    let thrust = |extreme: Option<&Extreme>| extreme.map_or("no limit".to_owned(), |extreme| force(extreme.thrust));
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

pub(super) fn minimum_thickness(result: &ThicknessResult, units: &Units) -> Presentation {
    let mut words = Presentation { alarming: result.status == Standing::Unstable, ..Presentation::default() };
    let loads = match result.live_load {
        (0.0, _) => String::new(),
        (factor, None) => format!(" under {} times the live load", figure(factor, 4)),
        (factor, Some(direction)) if result.both_ways => {
            format!(" under {} times the live load pushing {direction} or {}", figure(factor, 4), direction.opposite())
        }
        (factor, Some(direction)) => format!(" under {} times the live load pushing {direction}", figure(factor, 4)),
    };

    let Some((minimum, factor)) = result.minimum_thickness.zip(result.geometric_safety_factor) else {
        let cause = if result.piers_give_way { ": the piers are too slender" } else { "" };
        words.headline = "Unstable".to_owned();
        words.sentence =
            format!("It falls{loads} by {}, and no greater thickness stands either{cause}.", mechanism(&result.state));
        return words.with_state("Mechanism", &result.state, units);
    };

    let minimum = format!("{} {}", figure(minimum, 4), units.length);
    words.headline = figure(factor, 4);
    words.caption = "geometric factor of safety".to_owned();
    words.sentence = if words.alarming {
        format!("The arch does not stand{loads}: it needs a ring of {minimum}.")
    } else {
        format!("The arch stands{loads}, and needs only a ring of {minimum}.")
    };
    words.facts.push(fact("Minimum thickness", minimum));
    words.facts.extend(result.thickness_ratio.map(|ratio| fact("Minimum t/R", figure(ratio, 4))));
    words.with_state("At the minimum", &result.state, units)
}
