//! Presents the cell with damage and friction.

use super::run::CellDamageResult;
use crate::analyses::homogenization::damage::drawing::{MOMENTS, curve, damage_fact, drawing};
use crate::base::words::figure;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

pub(super) fn present(result: &CellDamageResult, units: &Units) -> Presentation {
    let mut presentation = curve(&result.response, &result.certificate, units);
    for (moment, state) in MOMENTS.into_iter().zip([&result.at_peak, &result.at_end]) {
        presentation.figures.push(drawing(
            moment,
            &result.cell,
            &state.damage,
            Some(&state.slip),
            units,
        ));
        presentation.facts.push(damage_fact(moment, &state.damage));
    }
    let [a, b] = result.at_end.slip.bed_joints;
    let slip = format!("{} {}", figure(a.abs().max(b.abs()), 3), units.length);
    presentation
        .facts
        .push(fact("Bed joints' greatest slip at the end", slip));
    presentation
}
