//! The contact tolerance: the distance within which one block touches another.

use crate::geometry::plane::Polygon;
use crate::geometry::space::Polyhedron;

/// The default in the plane, as a share of a block's size. It forgives coordinates rounded to five
/// figures, and is far too small to change a result.
const PLANE_TOLERANCE: f64 = 1e-4;
/// The default in space. It is wider, since CAD programs commonly round to millimetres and leave
/// faces a little warped.
const SOLID_TOLERANCE: f64 = 5e-3;
/// A tolerance beyond this share of a block's size would find joints that are not there.
const MAX_TOLERANCE: f64 = 0.1;
/// In space, a gap of up to this share of the tolerance is taken for round-off.
pub(super) const NEGLIGIBLE_GAP: f64 = 0.02;

/// A plane block's tolerance, given the document's. It is never under the `round_off` of the
/// block's coordinates.
pub(super) fn plane_tolerance(given: Option<f64>, polygon: &Polygon, round_off: f64) -> f64 {
    given
        .unwrap_or(PLANE_TOLERANCE * polygon.size())
        .max(round_off)
        .min(MAX_TOLERANCE * polygon.size())
}

/// A solid block's tolerance, given the document's.
pub(crate) fn solid_tolerance(given: Option<f64>, shape: &Polyhedron) -> f64 {
    given
        .unwrap_or(SOLID_TOLERANCE * shape.size())
        .min(MAX_TOLERANCE * shape.size())
}
