//! Draws a finite-element cell under a unit strain.

use nalgebra::Vector3;

use super::solution::{DisplacedNode, ElasticCell};
use crate::analyses::homogenization::cell::components::PLANE_COMPONENTS;
use crate::analyses::homogenization::cell::pattern::{Part, Pattern};
use crate::geometry::plane::{Point, bounds};
use crate::present::drawing::{Drawing, Layer};
use crate::present::style;
use crate::schema::units::Units;

/// The largest displacement drawn, as a share of the cell's size.
const MAX_DISPLACEMENT: f64 = 0.06;
/// The share of the area at each end of the colour scale that may be off it. Stress is singular
/// at the units' corners, where it would otherwise take the whole scale.
const CLIPPED: f64 = 0.005;
/// A share of the cell's size that is above round-off and below any element's.
const JOINT_WIDENING: f64 = 1e-11;
/// The name of each unit strain.
const TITLES: [&str; 3] = ["Stretch along x", "Stretch along y", "Shear"];

/// A quarter of an element, which is drawn in one colour.
struct Quarter {
    corners: [usize; 4],
    /// The natural coordinates of its middle.
    xi: f64,
    eta: f64,
}

const QUARTERS: [Quarter; 4] = [
    Quarter {
        corners: [0, 1, 4, 3],
        xi: -0.5,
        eta: -0.5,
    },
    Quarter {
        corners: [1, 2, 5, 4],
        xi: 0.5,
        eta: -0.5,
    },
    Quarter {
        corners: [3, 4, 7, 6],
        xi: -0.5,
        eta: 0.5,
    },
    Quarter {
        corners: [4, 5, 8, 7],
        xi: 0.5,
        eta: 0.5,
    },
];
/// The nodes along an element's bottom, right, top and left.
const SIDES: [[usize; 3]; 4] = [[0, 1, 2], [2, 5, 8], [6, 7, 8], [0, 3, 6]];

struct Sample {
    stress: f64,
    /// The area of its element.
    area: f64,
}

/// The cell deformed by one unit strain, coloured by the matching stress.
pub(super) fn draw_unit_strain(cell: &ElasticCell, case: usize, units: &Units) -> Drawing {
    let strain = Vector3::ith(case, 1.0);
    let nodes: Vec<[DisplacedNode; 9]> = cell
        .elements
        .iter()
        .map(|element| std::array::from_fn(|node| cell.node(element, &strain, node)))
        .collect();

    // Centre the displacements, and scale them to suit the cell's size.
    let [low, high] = bounds(nodes.iter().flatten().map(|node| node.position), 0.0);
    let [least, most] = bounds(nodes.iter().flatten().map(|node| node.displacement), 0.0);
    let scale = 2.0 * MAX_DISPLACEMENT * (high - low).max() / (most - least).max();
    let centre = least.lerp(&most, 0.5);
    let drawn = |node: DisplacedNode| (node.position, scale * (node.displacement - centre));

    let label = format!(
        "Stress σ{} per unit strain ({})",
        PLANE_COMPONENTS[case], units.stress
    );
    let mut field = Layer::new(&label, style::FIELD);
    let mut outline = Layer::new("Edge of a unit", style::OUTLINE);
    let mut samples = Vec::new();
    let widened = with_wider_joints(&cell.pattern);
    for (element, nodes) in cell.elements.iter().zip(&nodes) {
        for quarter in &QUARTERS {
            field.push(quarter.corners.map(|node| drawn(nodes[node])));
            samples.push(Sample {
                stress: cell.stress(element, quarter.xi, quarter.eta)[(case, case)],
                area: element.area(),
            });
        }

        // A side is on a unit's edge if its middle node lies in a widened joint.
        for side @ [_, middle, _] in SIDES {
            if element.part == Part::Unit && widened.part_at(nodes[middle].position) != Part::Unit {
                outline.push(side.map(|node| drawn(nodes[node])));
            }
        }
    }

    let stresses: Vec<f64> = samples.iter().map(|sample| sample.stress).collect();
    field.colour_by(&stresses, colour_range(samples));
    Drawing::new(
        TITLES[case],
        Point::zeros(),
        units.length,
        vec![field, outline],
    )
}

/// With the joints a hair wider, a unit's edges lie in them, even if they have no thickness.
fn with_wider_joints(pattern: &Pattern) -> Pattern {
    let widening = JOINT_WIDENING * pattern.size().max();
    let mut widened = pattern.clone();
    widened.head_thickness += widening;
    widened.bed_thickness += widening;
    widened.unit_height -= widening;
    widened
}

/// The range, zero included, of all but the extreme stresses.
fn colour_range(mut samples: Vec<Sample>) -> [f64; 2] {
    samples.sort_by(|a, b| a.stress.total_cmp(&b.stress));
    let total_area: f64 = samples.iter().map(|sample| sample.area).sum();

    let quantile = |share: f64| {
        let mut area_so_far = 0.0;
        for sample in &samples {
            area_so_far += sample.area;
            if area_so_far >= share * total_area {
                return sample.stress;
            }
        }
        0.0
    };
    [quantile(CLIPPED).min(0.0), quantile(1.0 - CLIPPED).max(0.0)]
}
