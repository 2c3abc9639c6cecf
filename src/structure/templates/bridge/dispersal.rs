//! Spreads an axle's load through the fill.
//!
//! Under a line load on an elastic half-plane (Flamant 1892), the ray at θ from the vertical
//! carries a vertical force in proportion to cos²θ. The fan is cut off at the dispersion angle α
//! and scaled up to the whole load, so the share between the vertical and θ on one side is
//!
//! ```text
//! (θ + sin θ cos θ) / 2(α + sin α cos α)
//! ```
//!
//! Each facet takes the share of the rays that strike it first, as a vertical force.

use super::keys::{Axle, Fill};
use super::surface::{Facet, ParallelForces};
use crate::geometry::plane::Point;
use crate::structure::keys::side::Side;

/// An axle's length of road is taken as this many point loads.
const LOADS_PER_AXLE: u32 = 12;
/// In radians: a fan narrow enough to act as a single ray.
const MIN_DISPERSION_ANGLE: f64 = 1e-6;

/// Adds to each facet's sum in `received` the part of an axle's load that reaches it. `centre` is
/// the middle of the axle, on the road.
pub(super) fn disperse(
    axle: &Axle,
    centre: Point,
    fill: &Fill,
    facets: &[Facet],
    received: &mut [ParallelForces],
) {
    let dispersion_angle = fill.dispersion_angle.to_radians().max(MIN_DISPERSION_ANGLE);
    for index in 0..LOADS_PER_AXLE {
        let share_from_centre = (f64::from(index) + 0.5) / f64::from(LOADS_PER_AXLE) - 0.5;
        let apex = Point::new(centre.x + axle.length * share_from_centre, centre.y);
        for side in [Side::Right, Side::Left] {
            let fan = HalfFan {
                apex,
                side,
                dispersion_angle,
            };
            fan.load_facets(axle.load, facets, received);
        }
    }
}

/// The rays on one side of the vertical, from one of an axle's point loads.
struct HalfFan {
    apex: Point,
    side: Side,
    /// In radians.
    dispersion_angle: f64,
}

impl HalfFan {
    /// Adds to each facet's sum in `received` the force of the rays that strike it first.
    fn load_facets(&self, axle_load: f64, facets: &[Facet], received: &mut [ParallelForces]) {
        // The facets are taken outwards, so that the crown shades what lies behind it. The rays
        // from the vertical up to `shaded_angle` have struck a facet already.
        let mut shaded_angle = 0.0;
        for step in 0..facets.len() {
            let index = match self.side {
                Side::Right => step,
                Side::Left => facets.len() - 1 - step,
            };
            let facet = &facets[index];

            let left_angle = self.angle_to(facet.left);
            let right_angle = self.angle_to(facet.right);

            // A facet takes the unshaded rays between its two ends. The outer angle is that of the
            // end which is further out in plan, and need not be the larger. If it is the smaller,
            // the facet faces away from the load, and takes nothing. Nor does one outside this half
            // of the fan, whose two angles are clamped to the same edge.
            let inner_angle = left_angle.min(right_angle).max(shaded_angle);
            let outer_angle = match self.side {
                Side::Right => right_angle,
                Side::Left => left_angle,
            };

            if outer_angle > inner_angle {
                // These rays act as one force, where the middle one strikes.
                let share = self.share_within(outer_angle) - self.share_within(inner_angle);
                let force = axle_load * share / f64::from(LOADS_PER_AXLE);
                let at = self.point_struck(facet, (inner_angle + outer_angle) / 2.0);
                received[index].add_force(force, at);
                shaded_angle = outer_angle;
            }
        }
    }

    /// The angle from the vertical of the ray to a point, or of the fan's nearer edge.
    fn angle_to(&self, point: Point) -> f64 {
        let outwards = self.side.sign() * (point.x - self.apex.x);
        let depth = (self.apex.y - point.y).max(0.0);
        outwards.atan2(depth).clamp(0.0, self.dispersion_angle)
    }

    /// The share of the point load that is carried between the vertical and `angle`.
    fn share_within(&self, angle: f64) -> f64 {
        // Twice the integral of cos²θ from 0 to the angle.
        let integral = |angle: f64| angle + angle.sin() * angle.cos();
        integral(angle) / (2.0 * integral(self.dispersion_angle))
    }

    /// Where the ray at `angle` meets a facet.
    fn point_struck(&self, facet: &Facet, angle: f64) -> Point {
        let ray = Point::new(self.side.sign() * angle.tan(), -1.0);

        // The point left + share · (right − left) is on the ray if the line to it from the apex has
        // no cross product with the ray.
        let share = ray.perp(&(self.apex - facet.left)) / ray.perp(&(facet.right - facet.left));

        // A ray that runs along the facet has no one crossing, so it loads the middle.
        let share = if share.is_nan() {
            0.5
        } else {
            share.clamp(0.0, 1.0)
        };
        facet.left.lerp(&facet.right, share)
    }
}
