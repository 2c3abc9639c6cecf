//! What the views of the two cells with damage share.

use super::result::PartDamage;
use crate::analyses::homogenization::cell::response::Response;
use crate::analyses::homogenization::cell::response_view;
use crate::base::certificate::Certificate;
use crate::base::words::figure;
use crate::present::checks::checks;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

// The two moments at which a cell's state is shown.
pub(super) const AT_PEAK: &str = "at the greatest stress";
pub(super) const AT_END: &str = "at the end";

/// The curve and its check. A later, higher peak rests on joints that are already damaged, so the
/// first one leads.
pub(super) fn present_curve(
    response: &Response,
    certificate: &Certificate,
    units: &Units,
) -> Presentation {
    let mut shown = response_view::present(response, units);
    shown.checks = checks(certificate);

    if let Some(first) = response.first_peak_stress {
        let first = format!("{} {}", figure(first, 4), units.stress);
        let greatest = format!("{} {}", figure(response.peak_stress, 4), units.stress);
        let ending = if response.complete {
            ""
        } else {
            " The curve is incomplete."
        };

        shown.sentence = format!(
            "σ{} first peaks at {first}, and reaches {greatest} only once damaged.{ending}",
            response.driven
        );
        shown.facts.push(fact("Greatest stress", greatest));
        shown.headline = first;
        "first peak stress".clone_into(&mut shown.caption);
    }
    shown
}

pub(super) fn damage_fact(moment: &str, damage: &PartDamage) -> (String, String) {
    let [bed_a, bed_b] = damage.joints.bed_joints;
    let text = format!(
        "units {:.2}, head joints {:.2}, bed joints {bed_a:.2} and {bed_b:.2}",
        damage.units, damage.joints.head_joints
    );
    fact(&format!("Damage {moment}"), text)
}
