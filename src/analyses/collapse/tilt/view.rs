//! Presents the tilting table: a limit analysis, with each multiplier written as an angle.

use super::result::{TiltResult, tilt_in_degrees};
use crate::analyses::collapse::limit::view::{Terms, direction_phrase, verdict};
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

pub(super) fn present(result: &TiltResult, units: &Units) -> Presentation {
    let collapse = &result.collapse;
    let direction = direction_phrase(collapse);
    let terms = Terms {
        caption: "tilt at collapse",
        number: &angle_text,
        load: &|multiplier| format!("at a tilt of {}{direction}", angle_text(multiplier)),
    };
    verdict(collapse, &terms).with_state("Mechanism", &collapse.state, units)
}

fn angle_text(multiplier: f64) -> String {
    format!("{:.2}°", tilt_in_degrees(multiplier))
}
