//! Presents the cell with damage and friction.

use super::result::CellDamageResult;
use crate::analyses::homogenization::damage::drawing::draw_damage;
use crate::analyses::homogenization::damage::view::{AT_END, AT_PEAK, damage_fact, present_curve};
use crate::base::words::figure;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

pub(super) fn present(result: &CellDamageResult, units: &Units) -> Presentation {
    let mut shown = present_curve(&result.response, &result.certificate, units);
    for (moment, state) in [(AT_PEAK, &result.at_peak), (AT_END, &result.at_end)] {
        let slip = Some(&state.slip);
        let drawing = draw_damage(moment, &result.cell, &state.damage, slip, units);
        shown.figures.push(drawing);
        shown.facts.push(damage_fact(moment, &state.damage));
    }

    let [slip_a, slip_b] = result.at_end.slip.bed_joints;
    let greatest_slip = slip_a.abs().max(slip_b.abs());
    shown.facts.push(fact(
        "Bed joints' greatest slip at the end",
        format!("{} {}", figure(greatest_slip, 3), units.length),
    ));
    shown
}
