//! Presents the tilting table.

use super::run::TiltResult;
use crate::analyses::collapse::limit::view::{heading, verdict};
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

pub(super) fn present(result: &TiltResult, units: &Units) -> Presentation {
    let angle = |multiplier: f64| format!("{:.2}°", multiplier.atan().to_degrees());
    let load = |multiplier: f64| {
        format!(
            "at a tilt of {}{}",
            angle(multiplier),
            heading(&result.collapse)
        )
    };
    verdict(&result.collapse, "tilt at collapse", &angle, &load).with_state(
        "Mechanism",
        &result.collapse.state,
        units,
    )
}
