//! Draws a finite-element cell under a unit strain.

use nalgebra::Vector3;

use super::ElasticCell;
use crate::analyses::homogenization::cell::path::component_names;
use crate::analyses::homogenization::cell::pattern::Part;
use crate::geometry::plane::{Point, bounds};
use crate::present::drawing::{Drawing, Layer};
use crate::present::style;
use crate::schema::units::Units;

/// The largest displacement drawn, as a share of the cell's size.
const TRAVEL: f64 = 0.06;
/// The share of the area at each end of the colour scale that may be off it. Stress is singular
/// at the units' corners, where it would otherwise take the whole scale.
const CLIPPED: f64 = 0.005;
/// A share of the cell's size that is above round-off and below any element's.
const HAIR: f64 = 1e-11;

/// The cell deformed by one unit strain, coloured by the matching stress.
pub(super) fn strained(cell: &ElasticCell, case: usize, units: &Units) -> Drawing {
    let strain = Vector3::ith(case, 1.0);
    let nodes: Vec<[(Point, Point); 9]> = cell
        .elements
        .iter()
        .map(|element| std::array::from_fn(|node| cell.node(element, &strain, node)))
        .collect();
    let [low, high] = bounds(nodes.iter().flatten().map(|node| node.0), 0.0);
    let [least, most] = bounds(nodes.iter().flatten().map(|node| node.1), 0.0);
    let scale = 2.0 * TRAVEL * (high - low).max() / (most - least).max();
    let posed = |(at, motion): (Point, Point)| (at, scale * (motion - least.lerp(&most, 0.5)));

    let mut field = Layer::new(
        &format!(
            "Stress σ{} per unit strain ({})",
            component_names(3)[case],
            units.stress
        ),
        style::FIELD,
    );
    let mut outline = Layer::new("Edge of a unit", style::OUTLINE);
    let mut samples = Vec::new();
    // With the joints a hair wider, a unit's edges lie in them, even if they have no thickness.
    let (mut widened, hair) = (cell.pattern.clone(), HAIR * cell.pattern.size().max());
    widened.head_thickness += hair;
    widened.bed_thickness += hair;
    widened.unit_height -= hair;
    for (element, nodes) in cell.elements.iter().zip(&nodes) {
        for (first, xi, eta) in [
            (0, -0.5, -0.5),
            (1, 0.5, -0.5),
            (3, -0.5, 0.5),
            (4, 0.5, 0.5),
        ] {
            field.push([first, first + 1, first + 4, first + 3].map(|node| posed(nodes[node])));
            samples.push((
                cell.stress(element, xi, eta)[(case, case)],
                element.shape.width * element.shape.height,
            ));
        }
        for side in [[0, 1, 2], [2, 5, 8], [6, 7, 8], [0, 3, 6]] {
            if element.part == Part::Unit && widened.part_at(nodes[side[1]].0) != Part::Unit {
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
