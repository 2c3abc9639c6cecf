//! The outlines of a plane description's blocks, in local coordinates.

use super::tolerance::plane_tolerance;
use crate::geometry::plane::{Contacts, Point, Polygon, PolygonFault, bounds, find_contacts};
use crate::structure::Description;

/// The error of a coordinate, as a share of the largest one.
const ROUND_OFF: f64 = 8.0 * f64::EPSILON;
/// Below this extent, areas and moments would underflow.
const MIN_MODEL_SIZE: f64 = 1e-9;

/// A block whose outline is a simple polygon.
pub(crate) struct Shape {
    /// Its index among the description's blocks.
    pub block: usize,
    pub fixed: bool,
    pub polygon: Polygon,
    /// The distance within which it touches another.
    pub tolerance: f64,
}

/// The listed blocks as measured from a corner of the structure. That keeps the digits that survey
/// coordinates would waste.
pub(crate) struct Outlines {
    pub origin: Point,
    /// The blocks whose outlines are sound, in order.
    pub shapes: Vec<Shape>,
    /// The others, in order.
    pub faulty: Vec<FaultyOutline>,
}

pub(crate) struct FaultyOutline {
    pub block: usize,
    pub fault: PolygonFault,
}

impl Outlines {
    pub fn of(description: &Description) -> Self {
        let [origin, far_corner] = structure_bounds(description);
        let model_size = (far_corner - origin).amax().max(MIN_MODEL_SIZE);

        let mut shapes = Vec::new();
        let mut faulty = Vec::new();
        for (block, given) in description.blocks.iter().enumerate() {
            let coordinates = given.polygon.iter().flatten();
            let largest = coordinates.fold(model_size, |largest, x| x.abs().max(largest));
            let round_off = ROUND_OFF * largest;

            let corners = given
                .polygon
                .iter()
                .map(|&corner| Point::from(corner) - origin);
            match Polygon::new(corners.collect(), round_off) {
                Ok(polygon) => shapes.push(Shape {
                    block,
                    fixed: given.fixed,
                    tolerance: plane_tolerance(description.tolerance, &polygon, round_off),
                    polygon,
                }),
                Err(fault) => faulty.push(FaultyOutline { block, fault }),
            }
        }
        Self {
            origin,
            shapes,
            faulty,
        }
    }

    pub fn polygons(&self) -> Vec<&Polygon> {
        self.shapes.iter().map(|shape| &shape.polygon).collect()
    }

    pub fn tolerances(&self) -> Vec<f64> {
        self.shapes.iter().map(|shape| shape.tolerance).collect()
    }

    /// Where the shapes touch, nearly touch or overlap. The search stops after `max_overlaps`.
    pub fn contacts(&self, max_overlaps: usize) -> Contacts {
        let can_interact = |a: usize, b: usize| !(self.shapes[a].fixed && self.shapes[b].fixed);
        find_contacts(
            &self.polygons(),
            &self.tolerances(),
            max_overlaps,
            can_interact,
        )
    }
}

/// The box around the free blocks, since a support may be vast. If none is free, all count.
fn structure_bounds(description: &Description) -> [Point; 2] {
    let blocks = &description.blocks;
    let are_all_fixed = blocks.iter().all(|block| block.fixed);
    let corners = blocks
        .iter()
        .filter(|block| !block.fixed || are_all_fixed)
        .flat_map(|block| &block.polygon);
    bounds(corners.map(|&corner| Point::from(corner)), 0.0)
}
