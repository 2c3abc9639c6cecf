//! How shear and bending reduce one joint's strength in torsion, by the exact integrals and by each rule.

use schemars::JsonSchema;
use serde::Serialize;

use super::{Joint, Torsion};
use crate::geometry::plane::Point;

const POINTS: u32 = 40;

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
    /// The shear acts along `shear` and the centre of pressure moves along `tilt`, in the joint's axes.
    pub fn new(index: usize, Joint { patch, .. }: &Joint, shear: Point, tilt: Point) -> Self {
        let Torsion {
            radius,
            combined,
            half_sides,
            ..
        } = Torsion::piecewise_linear(patch);
        let [shear, tilt] =
            [shear, tilt].map(|way| way.try_normalize(0.0).unwrap_or_else(Point::x));
        let shares = (0..=POINTS).map(|point| f64::from(point) / f64::from(POINTS));
        let sheared = shares.clone().map(|share| {
            // As the centre of twist moves off at right angles to the shear, twisting turns into sliding.
            let centre = crate::geometry::plane::left(shear) * radius * (1.57 * share).tan();
            let found = patch.twisting(centre);
            let (shear, torque) = (
                found.outward.norm(),
                found.radius + centre.dot(&found.outward),
            );
            [
                shear,
                torque / radius,
                (combined - shear).min(1.0),
                1.0 - shear,
            ]
        });
        let bent = shares.map(|share| {
            let centre = tilt * share / patch.gauge(tilt);
            let plane = (half_sides.unwrap_or(0.0) - centre.lp_norm(1)) / 2.0;
            [
                share,
                (plane / radius).min(1.0),
                patch.effective(centre).1 / radius,
            ]
        });
        Self {
            joint: index,
            torsion_radius: radius,
            shear: sheared.collect(),
            bending: bent.collect(),
        }
    }
}
