//! Presents the stiffness of a cell, and draws it under each unit strain.

use nalgebra::Vector3;

use super::drawing::{Drawing, Layer};
use super::presentation::{Entry, Figure, Presentation, Table, fact};
use super::style;
use crate::analysis::cell_stiffness::StiffnessResult;
use crate::document::units::Units;
use crate::fem::Plane;
use crate::geometry::{Point, bounds};
use crate::homogenization::{ElasticCell, Part};
use crate::words::figure;

/// The largest displacement drawn, as a share of the cell's size.
const TRAVEL: f64 = 0.06;
/// The share of the area at each end of the colour scale that may be off it. Stress is singular
/// at the units' corners, where it would otherwise take the whole scale.
const CLIPPED: f64 = 0.005;
const COMPONENTS: [&str; 3] = ["xx", "yy", "xy"];

pub(super) fn present(result: &StiffnessResult, units: &Units) -> Presentation {
    let constants = result.constants;
    let modulus = |value: f64| format!("{} {}", figure(value, 4), units.stress);
    let plane = if result.plane == Plane::Stress { "plane stress" } else { "plane strain" };
    let row = |(row, name): (&[f64; 3], &str)| {
        [format!("σ{name}").as_str().into()].into_iter().chain(row.map(Entry::from)).collect()
    };
    Presentation {
        headline: modulus(constants.young_y),
        caption: "Young's modulus across the bed joints".to_owned(),
        sentence: format!(
            "In {plane} it is {} times as stiff along the bed joints as across them.",
            figure(constants.young_x / constants.young_y, 3)
        ),
        facts: vec![
            fact("Ex, along the bed joints", modulus(constants.young_x)),
            fact("Ey, across them", modulus(constants.young_y)),
            fact("Shear modulus G", modulus(constants.shear_modulus)),
            fact("Poisson's ratio νxy", figure(constants.poisson_xy, 3)),
            fact("Poisson's ratio νyx", figure(constants.poisson_yx, 3)),
            fact(
                "Estimated mesh error",
                format!("{:.2}% ({} elements)", 100.0 * result.error_estimate, result.elements),
            ),
        ],
        checks: vec![fact("Work balance", format!("{:.0e}", result.certificate.work_balance))],
        figures: (0..3).map(|case| Figure::Drawing(strained(&result.cell, case, units))).collect(),
        tables: vec![Table {
            title: format!("Stiffness matrix ({})", units.stress),
            columns: ["Stress", "εxx", "εyy", "γxy"].map(str::to_owned).into(),
            rows: result.stiffness.iter().zip(COMPONENTS).map(row).collect(),
        }],
        ..Presentation::default()
    }
}

/// The cell deformed by one unit strain, coloured by the matching stress.
fn strained(cell: &ElasticCell, case: usize, units: &Units) -> Drawing {
    let strain = Vector3::ith(case, 1.0);
    let nodes: Vec<[(Point, Point); 9]> =
        cell.elements.iter().map(|element| std::array::from_fn(|node| cell.node(element, &strain, node))).collect();
    let [low, high] = bounds(nodes.iter().flatten().map(|node| node.0), 0.0);
    let [least, most] = bounds(nodes.iter().flatten().map(|node| node.1), 0.0);
    let scale = 2.0 * TRAVEL * (high - low).max() / (most - least).max();
    let posed = |(at, motion): (Point, Point)| (at, scale * (motion - least.lerp(&most, 0.5)));

    let mut field =
        Layer::new(&format!("Stress σ{} per unit strain ({})", COMPONENTS[case], units.stress), style::FIELD);
    let mut outline = Layer::new("Edge of a unit", style::OUTLINE);
    let mut samples = Vec::new();
    let columns = cell.elements.iter().take_while(|element| element.corner.y == 0.0).count();
    for (index, (element, nodes)) in cell.elements.iter().zip(&nodes).enumerate() {
        for (first, xi, eta) in [(0, -0.5, -0.5), (1, 0.5, -0.5), (3, -0.5, 0.5), (4, 0.5, 0.5)] {
            field.push([first, first + 1, first + 4, first + 3].map(|node| posed(nodes[node])));
            samples.push((cell.stress(element, &strain, xi, eta)[case], element.shape.width * element.shape.height));
        }
        let (right, above) =
            (index / columns * columns + (index + 1) % columns, (index + columns) % cell.elements.len());
        for (neighbour, side) in [(right, [2, 5, 8]), (above, [6, 7, 8])] {
            if (element.part == Part::Unit) != (cell.elements[neighbour].part == Part::Unit) {
                outline.push(side.map(|node| posed(nodes[node])));
            }
        }
    }
    let values: Vec<f64> = samples.iter().map(|sample| sample.0).collect();
    field.colour_by(&values, range_by_area(samples));
    Drawing::new(
        ["Stretch along x", "Stretch along y", "Shear"][case],
        Point::zeros(),
        units.length,
        vec![field, outline],
    )
}

/// The range, zero included, of all but the extremes of some values, each given with its area.
fn range_by_area(mut samples: Vec<(f64, f64)>) -> [f64; 2] {
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    let total: f64 = samples.iter().map(|sample| sample.1).sum();
    let quantile = |share: f64| {
        let mut passed = 0.0;
        let reached = |sample: &&(f64, f64)| {
            passed += sample.1;
            passed >= share * total
        };
        samples.iter().find(reached).map_or(0.0, |sample| sample.0)
    };
    [quantile(CLIPPED).min(0.0), quantile(1.0 - CLIPPED).max(0.0)]
}
