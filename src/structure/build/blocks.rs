//! The outlines of a plane document's blocks.

use super::WIDEST_TOLERANCE;
use crate::geometry::plane::{Point, Polygon, PolygonFault, bounds};
use crate::structure::Description;

/// The default contact tolerance as a share of a block's size: it forgives coordinates rounded to
/// five figures, and is far too small to change a result.
const TOLERANCE: f64 = 1e-4;
/// The error of a coordinate, as a share of the largest one.
const ROUND_OFF: f64 = 8.0 * f64::EPSILON;
/// Below this extent, areas and moments would underflow.
const SMALLEST_MODEL: f64 = 1e-9;

/// A block's outline, and the distance within which it touches another.
pub(crate) struct Shape {
    pub polygon: Polygon,
    pub tolerance: f64,
}

impl Description {
    /// A corner of the structure, and the listed blocks as measured from it. That keeps the digits that
    /// survey coordinates would waste.
    pub fn shapes(&self) -> (Point, Vec<Result<Shape, PolygonFault>>) {
        let any_free = self.blocks.iter().any(|block| !block.fixed);
        let free = self
            .blocks
            .iter()
            .filter(|block| block.fixed != any_free)
            .flat_map(|block| &block.polygon);
        let [origin, far] = bounds(free.map(|&vertex| Point::from(vertex)), 0.0);
        let shapes = self.blocks.iter().map(|block| {
            let extent = (far - origin).amax().max(SMALLEST_MODEL);
            let round_off = ROUND_OFF
                * block
                    .polygon
                    .iter()
                    .flatten()
                    .fold(extent, |most, x| x.abs().max(most));
            let polygon = Polygon::new(
                block
                    .polygon
                    .iter()
                    .map(|&at| Point::from(at) - origin)
                    .collect(),
                round_off,
            )?;
            let tolerance = self
                .tolerance
                .unwrap_or(TOLERANCE * polygon.size())
                .max(round_off);
            Ok(Shape {
                tolerance: tolerance.min(WIDEST_TOLERANCE * polygon.size()),
                polygon,
            })
        });
        (origin, shapes.collect())
    }
}
