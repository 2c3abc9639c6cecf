//! Loads, velocities and places in the plane.

use crate::blocks::mechanics::{PLANE, Screw};
use crate::geometry::plane::Point;
use crate::geometry::space::Point3;

/// A force and its moment, (fx, fy, m), about a point that the context names.
pub(crate) type Wrench = Screw<PLANE>;
/// The velocity of a block's centroid and its spin, (vx, vy, ω), anticlockwise positive.
pub(crate) type Velocity = Screw<PLANE>;

/// A force with the moment that it has at the end of `arm`.
pub(crate) fn wrench(force: Point, arm: Point) -> Wrench {
    Wrench::new(force.x, force.y, arm.perp(&force))
}

/// A point with the third coordinate, of zero, that code for either dimension needs.
pub(crate) fn to_point3(point: Point) -> Point3 {
    point.push(0.0)
}
