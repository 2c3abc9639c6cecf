//! Presents the cell with Mazars damage.

use super::run::CellMazarsResult;
use crate::analyses::homogenization::cell::components::stiffness_table;
use crate::analyses::homogenization::damage::drawing::{MOMENTS, curve, damage_fact, drawing};
use crate::base::words::figure;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

pub(super) fn present(result: &CellMazarsResult, units: &Units) -> Presentation {
    let mut presentation = curve(&result.response, &result.certificate, units);
    if result.sheared {
        "stress, not a strength: shear does no damage".clone_into(&mut presentation.caption);
    }
    for (moment, state) in MOMENTS.into_iter().zip([&result.at_peak, &result.at_end]) {
        presentation
            .figures
            .push(drawing(moment, &result.cell, &state.damage, None, units));
        presentation.facts.push(damage_fact(moment, &state.damage));
        presentation.tables.push(stiffness_table(
            &format!("Secant stiffness {moment}"),
            &state.stiffness,
            units,
        ));
    }
    for (name, law) in [("Unit", &result.unit), ("Mortar", &result.mortar)] {
        let (strength, decay) = (
            figure(law.compressive_strength, 3),
            figure(law.compression_decay, 3),
        );
        presentation.facts.push(fact(
            &format!("{name} in compression"),
            format!("{strength} {}, Bc = {decay}", units.stress),
        ));
    }
    presentation
}
