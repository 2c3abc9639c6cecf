//! Presents the bending strength of a cell.

use super::run::CellBendingResult;
use crate::analyses::homogenization::strength::surface::DUCTILE;
use crate::analyses::homogenization::strength::surface_view::{Axes, checks};
use crate::base::words::figure;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

pub(super) fn present(result: &CellBendingResult, units: &Units) -> Presentation {
    let axes = Axes {
        names: ["Mxx", "Myy", "Mxy"],
        unit: units.label("force·length/length"),
    };
    let [horizontal, vertical, twisting] = result
        .moment_capacity
        .map(|moment| format!("{} {}", figure(moment, 4), axes.unit));
    let mut shown = Presentation {
        sentence: format!(
            "A wall {} {} thick under {} {} carries {vertical} in vertical bending, or {horizontal} in horizontal bending.",
            figure(result.thickness, 4),
            units.length,
            figure(result.precompression, 4),
            units.stress
        ),
        headline: vertical,
        caption: "Myy, which opens the bed joints".into(),
        note: DUCTILE.into(),
        facts: vec![
            fact("Mxx, which opens vertical cracks", horizontal),
            fact("Mxy, in twisting", twisting),
        ],
        checks: checks(&result.certificate),
        tables: vec![
            axes.rays(
                "Strengths",
                result
                    .directions
                    .iter()
                    .copied()
                    .zip(result.strengths.iter().copied()),
            ),
        ],
        ..Presentation::default()
    };
    for (pair, slice) in [[0, 1], [0, 2], [1, 2]].into_iter().zip(&result.sections) {
        let names = pair.map(|axis| axes.names[axis]);
        let (chart, table) = axes.section(&names.join(" and "), names, slice);
        shown.figures.push(chart.figure());
        shown.tables.push(table);
    }
    shown
        .figures
        .extend(axes.view(&result.surface, &result.sections, f64::INFINITY));
    shown.tables.push(
        axes.rays(
            "Surface",
            result
                .surface
                .iter()
                .map(|ray| (ray.direction, ray.strength)),
        ),
    );
    shown
}
