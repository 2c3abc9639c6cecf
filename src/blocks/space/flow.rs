//! The flow rule of a flat joint in space.
//!
//! A twist can flow along the row for torsion with bending, or along the other rows of `torsion`.
//! The motion does not say how it is split between them. Any split gives a sound upper bound, so
//! the one that dissipates least is taken.

use super::torsion::{Local, Torsion};
use crate::blocks::mechanics::{Rates, Strength};
use crate::geometry::plane::{Point, left};
use crate::geometry::space::Patch;
use crate::numerics::vector::worst;

/// In splitting a twist, an overlap counts as if this many times the joint's force worked through
/// it.
const OVERLAP_WEIGHT: f64 = 1e3;
/// An overlap still counts for this much on a joint with no force, where nothing else does.
const MIN_OVERLAP_COST: f64 = 1e-100;
/// Enough golden sections to reach round-off.
const GOLDEN_SECTIONS: usize = 60;
/// (√5 − 1)/2, the share of the bracket that each section leaves.
const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;

/// One joint under given forces, and a flow rule with this dilation.
pub(super) struct FlowRule<'a> {
    pub patch: &'a Patch,
    pub strength: &'a Strength,
    pub torsion: &'a Torsion,
    pub force: Local,
    pub dilation: f64,
}

/// How a joint takes up a motion.
pub(super) struct TwistSplit {
    /// The part of the twist that flows along the row for torsion with bending.
    pub bending_twist: f64,
    pub rates: Rates,
}

impl FlowRule<'_> {
    /// The split that dissipates least, and overlaps as little as it can. The `motion` is B's less
    /// A's, so its `torque` is the rate of twist.
    pub fn split_twist(&self, motion: Local) -> TwistSplit {
        let extremes = self.extreme_points();
        let force_scale = self.force.normal.abs() + self.strength.cohesion;
        let overlap_cost = OVERLAP_WEIGHT * force_scale + MIN_OVERLAP_COST;
        let merit = |bending_twist: f64| {
            let rates = self.rates(motion, bending_twist, &extremes);
            let flow = self.strength.flow(&rates, self.dilation, self.force.normal);
            flow.dissipation + overlap_cost * flow.overlap
        };

        // A rule with no row for torsion with bending leaves nothing to split.
        let bending_twist = if self.torsion.half_sides.is_some() {
            golden_section_minimum(merit, motion.torque.abs())
        } else {
            0.0
        };
        TwistSplit {
            bending_twist,
            rates: self.rates(motion, bending_twist, &extremes),
        }
    }

    /// Where the joint may close most. The closing is linear in each quadrant, so those are the
    /// corners of the hull and the points where the axes cross it.
    fn extreme_points(&self) -> Vec<Point> {
        let axes = [Point::x(), Point::y(), -Point::x(), -Point::y()];
        let mut points = self.patch.hull.clone();
        points.extend(axes.map(|axis| axis / self.patch.gauge(axis)));
        points
    }

    /// The rates if the row for torsion with bending takes up `bending_twist`, and the other rows
    /// the rest. `extremes` are from [`Self::extreme_points`].
    ///
    /// That row is 2|T| + μ(|m₁| + |m₂|) ≤ L R, in the symbols of `torsion`. Each unit of flow
    /// along it is two of twist, so the flow is `bending_twist` / 2.
    fn rates(&self, motion: Local, bending_twist: f64, extremes: &[Point]) -> Rates {
        let Torsion {
            centre,
            radius,
            combined,
            half_sides,
        } = *self.torsion;

        // The slip is the work that shear and torque can do for each unit of the resistance
        // R = C + μN. Under ‖V‖ + |T|/c ≤ k R, the larger of sliding and twisting counts in full,
        // and the smaller for k − 1 of itself. Each unit of flow along the row for bending adds L.
        // Sliding is measured at the centre of twist.
        let sliding = (motion.shear + motion.torque * left(centre)).norm();
        let twisting = radius * (motion.torque.abs() - bending_twist);
        let slip = worst(sliding, twisting)
            + (combined - 1.0) * sliding.min(twisting)
            + bending_twist * half_sides.unwrap_or(0.0) / 2.0;

        // The row for bending has the moments in it, so its dilation tilts the joint too. `closing`
        // is the most by which tilting brings any point nearer than the centroid, once that is
        // allowed for.
        let dilatant_tilt = self.strength.dilation(self.dilation) * bending_twist / 2.0;
        let closing = extremes
            .iter()
            .map(|at| -motion.tilt.dot(at) - dilatant_tilt * at.lp_norm(1))
            .fold(0.0, worst);

        // The moments take μ(|m₁| + |m₂|) from that row's resistance, which relieves the
        // dissipation.
        let friction = self.strength.dissipative_friction(self.dilation);
        Rates {
            opening: [motion.normal - closing, motion.normal + closing],
            slip,
            torsion_relief: friction * bending_twist / 2.0 * self.force.tilt.lp_norm(1),
        }
    }
}

/// Where a convex function is least between 0 and `end`.
fn golden_section_minimum(function: impl Fn(f64) -> f64, end: f64) -> f64 {
    // The ends of the bracket are in either order. The best point lies towards `far`, and each
    // trial towards `near`.
    let mut near = 0.0;
    let mut far = end;
    let mut best = GOLDEN_RATIO * end;
    let mut least = function(best);

    for _ in 0..GOLDEN_SECTIONS {
        let trial = far + GOLDEN_RATIO * (near - far);
        let value = function(trial);
        if value <= least {
            far = best;
            best = trial;
            least = value;
        } else {
            near = far;
            far = trial;
        }
    }
    best
}
