//! Presents the cell with Mazars damage.

use super::result::CellMazarsResult;
use crate::analyses::homogenization::cell::components::stiffness_table;
use crate::analyses::homogenization::damage::drawing::draw_damage;
use crate::analyses::homogenization::damage::view::{AT_END, AT_PEAK, damage_fact, present_curve};
use crate::base::words::figure;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

pub(super) fn present(result: &CellMazarsResult, units: &Units) -> Presentation {
    let mut shown = present_curve(&result.response, &result.certificate, units);
    if result.sheared {
        "stress, not a strength: shear does no damage".clone_into(&mut shown.caption);
    }

    for (moment, state) in [(AT_PEAK, &result.at_peak), (AT_END, &result.at_end)] {
        let drawing = draw_damage(moment, &result.cell, &state.damage, None, units);
        let table = stiffness_table(
            &format!("Secant stiffness {moment}"),
            &state.stiffness,
            units,
        );
        shown.figures.push(drawing);
        shown.facts.push(damage_fact(moment, &state.damage));
        shown.tables.push(table);
    }

    for (name, law) in [("Unit", &result.unit), ("Mortar", &result.mortar)] {
        let strength = figure(law.compressive_strength, 3);
        let decay = figure(law.compression_decay, 3);
        shown.facts.push(fact(
            &format!("{name} in compression"),
            format!("{strength} {}, Bc = {decay}", units.stress),
        ));
    }
    shown
}
