//! How shear and bending reduce one joint's strength in torsion, by the exact integrals and by each
//! rule.

use schemars::JsonSchema;
use serde::Serialize;

use super::joint::Joint;
use super::torsion::Torsion;
use crate::geometry::plane::{Point, left};
use crate::geometry::space::Patch;

/// Each curve is drawn in this many pieces.
const INTERVALS: u32 = 40;
/// Just short of a right angle, whose tangent takes the centre of twist far off but not to
/// infinity.
const NEARLY_RIGHT_ANGLE: f64 = 1.57;

/// Curves for one joint. Each torque is a share of the strength in pure torsion.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Interaction {
    /// The joint's place in `joints`.
    pub joint: usize,
    /// The strength in pure torsion over that in sliding: a length.
    pub torsion_radius: f64,
    /// Rows of the shear over its strength, then the torque: exact under uniform pressure, by Orduña & Lourenço,
    /// and by Portioli.
    pub shear: Vec<[f64; 4]>,
    /// Rows of the moment over that at which it rocks, then the torque: by Orduña & Lourenço, and on the effective
    /// area.
    pub bending: Vec<[f64; 3]>,
}

impl Interaction {
    /// The shear acts along `shear` and the centre of pressure moves along `tilt`, in the joint's
    /// axes.
    pub fn new(index: usize, joint: &Joint, shear: Point, tilt: Point) -> Self {
        let patch = &joint.patch;
        let torsion = Torsion::piecewise_linear(patch);
        let shear_direction = shear.try_normalize(0.0).unwrap_or_else(Point::x);
        let tilt_direction = tilt.try_normalize(0.0).unwrap_or_else(Point::x);

        let shares = (0..=INTERVALS).map(|point| f64::from(point) / f64::from(INTERVALS));
        Self {
            joint: index,
            torsion_radius: torsion.radius,
            shear: shares
                .clone()
                .map(|share| shear_row(patch, &torsion, shear_direction, share))
                .collect(),
            bending: shares
                .map(|share| bending_row(patch, &torsion, tilt_direction, share))
                .collect(),
        }
    }
}

/// The row at `share` of the way from pure torsion to pure sliding along `direction`. Forces are
/// per unit of the strength in sliding, so a torque is a length.
fn shear_row(patch: &Patch, torsion: &Torsion, direction: Point, share: f64) -> [f64; 4] {
    // As the centre of twist moves off at right angles to the shear, twisting turns into sliding.
    let centre = left(direction) * torsion.radius * (NEARLY_RIGHT_ANGLE * share).tan();
    let twisting = patch.twisting(centre);
    let shear = twisting.outward.norm();
    let torque_about_centroid = twisting.radius + centre.dot(&twisting.outward);

    // Both rules are ‖V‖ + |T|/c ≤ k R, as in `torsion`. Portioli's has k = 1.
    let exact = torque_about_centroid / torsion.radius;
    let by_orduna = (torsion.combined - shear).min(1.0);
    let by_portioli = 1.0 - shear;
    [shear, exact, by_orduna, by_portioli]
}

/// The row with the centre of pressure at `share` of the way from the centroid to the edge.
fn bending_row(patch: &Patch, torsion: &Torsion, direction: Point, share: f64) -> [f64; 3] {
    let eccentricity = direction * share / patch.gauge(direction);

    // With no cohesion, the row for torsion with bending gives |T|/μN = (L − |e₁| − |e₂|)/2.
    let torque = (torsion.half_sides.unwrap_or(0.0) - eccentricity.lp_norm(1)) / 2.0;
    let effective_radius = patch.effective_area(eccentricity).torsion_radius;

    let by_orduna = (torque / torsion.radius).min(1.0);
    let on_effective_area = effective_radius / torsion.radius;
    [share, by_orduna, on_effective_area]
}
