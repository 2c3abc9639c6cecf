//! Finds where two polyhedra pass into one another, and by how much.
//!
//! If they do, an edge of one runs through the other or along its surface. So each edge is moved a
//! little way into its own solid, and searched for a point that is inside both.

use super::points::{Point3, boxes_meet};
use super::polyhedron::Polyhedron;
use crate::geometry::cyclic::around;

/// Each edge is moved in by this many tolerances. Sharp edges need the deeper ones.
const PROBE_DEPTHS: [f64; 3] = [1.0, 4.0, 16.0];
/// A point is well inside at this many tolerances. Solids that overlap by one tolerance, which is
/// allowed, share no point deeper than half of it.
const MIN_DEPTH: f64 = 0.6;

/// A point that is well inside both.
pub(super) fn point_inside_both(
    first: &Polyhedron,
    second: &Polyhedron,
    tolerance: f64,
) -> Option<Point3> {
    // With a negative margin, the boxes must overlap by the tolerance to count as meeting.
    let are_apart = !boxes_meet(first.bounds, second.bounds, -tolerance)
        || has_separating_face(first, second, tolerance)
        || has_separating_face(second, first, tolerance);
    if are_apart {
        return None;
    }
    probe_edges(first, second, tolerance).or_else(|| probe_edges(second, first, tolerance))
}

/// Whether the plane of one of a solid's faces has it on one side, and the other solid on the
/// other.
fn has_separating_face(solid: &Polyhedron, other: &Polyhedron, tolerance: f64) -> bool {
    solid.facets.iter().any(|facet| {
        let height = |corner: Point3| facet.frame.local(corner).z;
        other.corners().all(|corner| height(corner) >= -tolerance)
            && solid.corners().all(|corner| height(corner) <= tolerance)
    })
}

/// A point just inside one of `solid`'s edges that is well inside both solids.
fn probe_edges(solid: &Polyhedron, other: &Polyhedron, tolerance: f64) -> Option<Point3> {
    for facet in &solid.facets {
        if !boxes_meet(facet.bounds, other.bounds, 0.0) {
            continue;
        }
        for [start, end] in around(&facet.corners) {
            // Move the edge towards the middle of its face, and as far below the face.
            let Some(across_face) = facet.normal().cross(&(end - start)).try_normalize(0.0) else {
                continue;
            };
            let inward = across_face - facet.normal();

            for depth in PROBE_DEPTHS {
                let shift = inward * (depth * tolerance);
                if let Some(point) = probe([start + shift, end + shift], solid, other, tolerance) {
                    return Some(point);
                }
            }
        }
    }
    None
}

/// Cuts a segment at the other solid's surface, and tries the middle of each piece.
fn probe(
    [start, end]: [Point3; 2],
    solid: &Polyhedron,
    other: &Polyhedron,
    tolerance: f64,
) -> Option<Point3> {
    let mut cuts: Vec<f64> = other.crossings([start, end], 0.0).collect();
    cuts.extend([0.0, 1.0]);
    cuts.sort_by(f64::total_cmp);

    let is_well_inside = |solid: &Polyhedron, point: Point3| {
        boxes_meet(solid.bounds, [point; 2], 0.0) && solid.depth(point) > MIN_DEPTH * tolerance
    };
    cuts.windows(2)
        .map(|piece| start.lerp(&end, (piece[0] + piece[1]) / 2.0))
        .find(|&middle| is_well_inside(other, middle) && is_well_inside(solid, middle))
}

/// The least move along the normal of a face that parts two solids. It is exact for faces that pass
/// into each other.
pub(super) fn penetration_depth(first: &Polyhedron, second: &Polyhedron) -> f64 {
    let mut least = f64::INFINITY;
    for (solid, other) in [(first, second), (second, first)] {
        for facet in &solid.facets {
            let level = |corner: Point3| facet.normal().dot(&corner);
            let front = solid.corners().map(level).fold(f64::NEG_INFINITY, f64::max);
            let back = other.corners().map(level).fold(f64::INFINITY, f64::min);
            least = least.min(front - back);
        }
    }
    least
}
