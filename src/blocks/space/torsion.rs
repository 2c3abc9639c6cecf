//! How a flat joint in space resists shear and torsion together.
//!
//! In the joint's axes its resultants are the normal force N, positive in compression, its first
//! moment m = N·e about the centroid, the shear V and the torque T. With R = C + μN it slides or
//! twists at
//!
//! ```text
//! ‖V‖ ≤ R      |T| / c ≤ R      ‖V‖ + |T| / c ≤ k R      2|T| + μ(|m₁| + |m₂|) ≤ L R
//! ```
//!
//! where c is the torsion radius. Orduña & Lourenço (2005) have k = 1.3 and the last row, for
//! torsion with bending, in which L is the sum of a rectangle's half sides. Portioli et al. (2013)
//! have k = 1 and no such row, but take T about the centre of pressure and c from the area that
//! bears.

use crate::geometry::plane::Point;
use crate::geometry::space::Patch;
use crate::numerics::vector::worst;

/// k, by Orduña & Lourenço and by Portioli et al.
const ORDUNA_COMBINED: f64 = 1.3;
const PORTIOLI_COMBINED: f64 = 1.0;

/// A force or a motion in a joint's axes.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Local {
    /// N, or the opening at the centroid.
    pub normal: f64,
    /// m, or the slope of the opening.
    pub tilt: Point,
    /// V, or the slip at the centroid.
    pub shear: Point,
    /// T about the centroid, or the twist.
    pub torque: f64,
}

/// How a joint resists twisting.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Torsion {
    /// The point that T is taken about.
    pub centre: Point,
    /// c: the strength in pure torsion over that in sliding.
    pub radius: f64,
    /// k: the most that the shares of the two strengths may add up to.
    pub combined: f64,
    /// L, if there is a row for torsion with bending.
    pub half_sides: Option<f64>,
}

impl Torsion {
    /// The rule of Orduña & Lourenço. L is the greatest |x| + |y| of any corner, which for a
    /// rectangle is the sum of its half sides. With less, the row for bending would keep the centre
    /// of pressure from that corner even under no torque.
    pub fn piecewise_linear(patch: &Patch) -> Self {
        let corner_sums = patch.hull.iter().map(|corner| corner.lp_norm(1));
        Self {
            centre: Point::zeros(),
            radius: patch.torsion_radius(),
            combined: ORDUNA_COMBINED,
            half_sides: corner_sums.reduce(f64::max),
        }
    }

    /// The rule of Portioli et al., with the centre of pressure at `eccentricity`.
    pub fn effective_area(patch: &Patch, eccentricity: Point) -> Self {
        let effective = patch.effective_area(eccentricity);
        Self {
            centre: effective.centre,
            radius: effective.torsion_radius,
            combined: PORTIOLI_COMBINED,
            half_sides: None,
        }
    }

    /// The least R = C + μN that carries these forces: the greatest that any of the four rows asks
    /// for.
    pub fn required_resistance(&self, force: Local, friction: f64) -> f64 {
        let shear = force.shear.norm();

        // The torque is moved from the centroid to the centre of twist.
        let torque = (force.torque - self.centre.perp(&force.shear)).abs();

        let for_torsion = torque / self.radius;
        let for_both = (shear + for_torsion) / self.combined;
        let with_bending = self.half_sides.map_or(0.0, |half_sides| {
            (2.0 * torque + friction * force.tilt.lp_norm(1)) / half_sides
        });
        [shear, for_torsion, for_both]
            .into_iter()
            .fold(with_bending, worst)
    }
}
