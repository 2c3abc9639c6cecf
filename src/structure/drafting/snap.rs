//! Closes gaps by moving corners onto the blocks beside them.
//!
//! Supports stay as they are. The other blocks are taken from the bottom up, and each is fitted to
//! those before it. Fitting one face to the other, not both to their mean, keeps a joint as smooth
//! as it was drawn.

use rstar::RTree;

use super::writing::written;
use crate::base::error::{Error, Result};
use crate::base::words::{figure, quoted};
use crate::geometry::plane::{
    Boxed, Point, PointSet, Polygon, bounds, envelope, nearest_on_segment,
};
use crate::structure::Description;
use crate::structure::build::{Outlines, Shape};

/// A corner that is one tolerance away in both directions is still within this many.
pub(super) const CORNER_REACH: f64 = 1.5;
/// A tolerance beyond this share of a block's size would reshape it.
const MAX_TOLERANCE: f64 = 0.25;
/// A message suggests this share of that limit, so that it still passes when rounded to two
/// figures.
const SUGGESTED_SHARE: f64 = 0.95;
/// A movement under this share of a block's contact tolerance is round-off.
const ROUND_OFF: f64 = 1e-3;

/// Returns the number of blocks that changed.
pub(super) fn snap(description: &mut Description, tolerance: f64) -> Result<usize> {
    let Outlines {
        origin, mut shapes, ..
    } = Outlines::of(description);
    sort_in_order_of_laying(&mut shapes, tolerance);

    let mut settled = Settled::default();
    let mut changed = 0;
    for mut shape in shapes {
        if !shape.fixed {
            check_tolerance(description, &shape, tolerance)?;
            if let Some(fitted) = settled.fitted(&shape, tolerance) {
                description.blocks[shape.block].polygon = written(&fitted.vertices, origin);
                shape.polygon = fitted;
                changed += 1;
            }
        }
        settled.add(&shape.polygon);
    }
    Ok(changed)
}

/// Supports first, and then course by course from the left.
fn sort_in_order_of_laying(shapes: &mut [Shape], tolerance: f64) {
    // Levels are rounded, so that the blocks of one course count as level.
    let course = |corner: Point| (corner.y / tolerance).round();
    shapes.sort_by(|a, b| {
        let [a_corner, _] = a.polygon.bounds(0.0);
        let [b_corner, _] = b.polygon.bounds(0.0);
        let supports_first = b.fixed.cmp(&a.fixed);
        supports_first
            .then(course(a_corner).total_cmp(&course(b_corner)))
            .then(a_corner.x.total_cmp(&b_corner.x))
    });
}

fn check_tolerance(description: &Description, shape: &Shape, tolerance: f64) -> Result<()> {
    let size = shape.polygon.size();
    if tolerance > MAX_TOLERANCE * size {
        let message = format!(
            "this would reshape block {}; use at most {} {}",
            quoted(&description.blocks[shape.block].id),
            figure(SUGGESTED_SHARE * MAX_TOLERANCE * size, 2),
            description.units.length
        );
        return Err(Error::input("close_gaps", message));
    }
    Ok(())
}

/// The blocks that have been fitted.
#[derive(Default)]
struct Settled {
    corners: PointSet,
    edges: Vec<[Point; 2]>,
    edge_index: RTree<Boxed>,
}

impl Settled {
    fn add(&mut self, polygon: &Polygon) {
        for edge @ [start, _] in polygon.edges() {
            self.corners.add(start);
            let edge_box = envelope(bounds(edge, 0.0));
            self.edge_index
                .insert(Boxed::new(edge_box.into(), self.edges.len()));
            self.edges.push(edge);
        }
    }

    /// A block's outline, fitted to these. `None` if that changes nothing, or would spoil the
    /// outline, which then stays along with the mark of its gap.
    fn fitted(&self, shape: &Shape, tolerance: f64) -> Option<Polygon> {
        let drawn = &shape.polygon.vertices;
        let moved: Vec<Point> = drawn
            .iter()
            .map(|&corner| self.snapped(corner, tolerance))
            .collect();

        // An edge takes in the settled corners that it passes, and so follows the faces beside it.
        let mut corners = Vec::new();
        for (index, &start) in moved.iter().enumerate() {
            let end = moved[(index + 1) % moved.len()];
            corners.push(start);
            for passed in self.corners.along([start, end], tolerance) {
                corners.push(self.corners[passed]);
            }
        }

        let round_off = ROUND_OFF * shape.tolerance;
        let fitted = Polygon::new(corners, round_off).ok()?;
        let has_moved = |(new, old): (&Point, &Point)| (new - old).norm() > round_off;
        let has_changed = fitted.vertices.len() != drawn.len()
            || fitted.vertices.iter().zip(drawn).any(has_moved);
        has_changed.then_some(fitted)
    }

    /// A corner within reach, or else a point on an edge, or else the point itself.
    fn snapped(&self, point: Point, tolerance: f64) -> Point {
        if let Some(corner) = self.corners.nearest(point, CORNER_REACH * tolerance) {
            return self.corners[corner];
        }
        let distance = |other: &Point| (other - point).norm();
        self.edge_index
            .locate_in_envelope_intersecting(&envelope(bounds([point], tolerance)))
            .map(|edge| nearest_on_segment(point, self.edges[edge.data]))
            .filter(|on_edge| distance(on_edge) <= tolerance)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
            .unwrap_or(point)
    }
}
