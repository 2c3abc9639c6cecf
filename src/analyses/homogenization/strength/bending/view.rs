//! Presents the bending strength of a cell.

use super::result::CellBendingResult;
use crate::analyses::homogenization::strength::surface_view::{
    Axes, DUCTILITY_CAVEAT, field_checks,
};
use crate::base::words::figure;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

/// The axes of each of the result's sections.
const SECTION_AXES: [[&str; 2]; 3] = [["Mxx", "Myy"], ["Mxx", "Mxy"], ["Myy", "Mxy"]];

pub(super) fn present(result: &CellBendingResult, units: &Units) -> Presentation {
    let axes = Axes {
        names: ["Mxx", "Myy", "Mxy"],
        unit: units.label("force·length/length"),
    };
    let [horizontal, vertical, twisting] = result
        .moment_capacity
        .map(|moment| format!("{} {}", figure(moment, 4), axes.unit));
    let thickness = format!("{} {}", figure(result.thickness, 4), units.length);
    let precompression = format!("{} {}", figure(result.precompression, 4), units.stress);

    let mut figures = Vec::new();
    let mut tables = vec![axes.strengths_table(&result.directions, &result.strengths)];
    for (names, slice) in SECTION_AXES.into_iter().zip(&result.sections) {
        let title = names.join(" and ");
        figures.push(axes.section_chart(&title, names, slice).figure());
        tables.push(axes.section_table(&title, names, slice));
    }
    figures.extend(axes.oblique_view(&result.surface, &result.sections, f64::INFINITY));
    tables.push(axes.surface_table(&result.surface));

    Presentation {
        sentence: format!(
            "A wall {thickness} thick under {precompression} carries {vertical} in vertical \
             bending, or {horizontal} in horizontal bending."
        ),
        headline: vertical,
        caption: "Myy, which opens the bed joints".into(),
        note: DUCTILITY_CAVEAT.into(),
        facts: vec![
            fact("Mxx, which opens vertical cracks", horizontal),
            fact("Mxy, in twisting", twisting),
        ],
        checks: field_checks(&result.certificate),
        figures,
        tables,
        ..Presentation::default()
    }
}
