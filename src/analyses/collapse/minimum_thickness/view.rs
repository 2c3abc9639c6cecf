//! Presents the minimum thickness.

use super::run::{Standing, ThicknessResult};
use crate::analyses::collapse::plane::view::mechanism;
use crate::base::words::figure;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

pub(super) fn present(result: &ThicknessResult, units: &Units) -> Presentation {
    let mut words = Presentation {
        alarming: result.status == Standing::Unstable,
        ..Presentation::default()
    };
    let loads = match result.live_load {
        (0.0, _) => String::new(),
        (factor, None) => format!(" under {} times the live load", figure(factor, 4)),
        (factor, Some(direction)) if result.both_ways => {
            format!(
                " under {} times the live load pushing {direction} or {}",
                figure(factor, 4),
                direction.opposite()
            )
        }
        (factor, Some(direction)) => format!(
            " under {} times the live load pushing {direction}",
            figure(factor, 4)
        ),
    };

    let Some((minimum, factor)) = result.minimum_thickness.zip(result.geometric_safety_factor)
    else {
        let cause = if result.piers_give_way {
            ": the piers are too slender"
        } else {
            ""
        };
        words.headline = "Unstable".to_owned();
        words.sentence = format!(
            "It falls{loads} by {}, and no greater thickness stands either{cause}.",
            mechanism(&result.state)
        );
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
    words.facts.extend(
        result
            .thickness_ratio
            .map(|ratio| fact("Minimum t/R", figure(ratio, 4))),
    );
    words.with_state("At the minimum", &result.state, units)
}
