//! The nine constants of an orthotropic solid that behaves in its plane exactly as a cell does.
//!
//! A plane cell gives four. Under a stress through the wall the parts stand side by side, so Ez
//! is the mean of their moduli, and ν = νzx = νzy the mean of their Poisson's ratios weighted by
//! stiffness. The inverse of a plane-stress stiffness is the solid's compliance in the plane; the
//! inverse of a plane-strain one is short of it by ν²/Ez in each normal term. Either way the solid
//! is stable.

use nalgebra::Matrix3;

use super::estimates::{First, shares, two_step_solid};
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::materials::solids::elasticity::{Isotropic, Plane, hooke};

/// `poisson_ij` is the contraction along j over the extension along i, under stress along i.
#[derive(Debug, Clone, Copy)]
pub(crate) struct SolidConstants {
    /// Along x, y and z.
    pub young: [f64; 3],
    pub poisson_xy: f64,
    /// νzx and νzy.
    pub poisson_z: f64,
    pub shear_xy: f64,
    /// Gyz and Gzx by the two-step estimate, where that applies.
    pub transverse_shear: Option<[f64; 2]>,
}

impl SolidConstants {
    /// `head` is `None` if those joints are unfilled. `None` if the stiffness is singular.
    pub fn new(
        stiffness: &Matrix3<f64>,
        plane: Plane,
        pattern: &Pattern,
        (unit, bed, head): (Isotropic, Isotropic, Option<Isotropic>),
    ) -> Option<Self> {
        let mean = |value: fn(Isotropic) -> f64| -> f64 {
            let parts = [Some(unit), head, Some(bed)]
                .into_iter()
                .zip(shares(pattern));
            parts
                .map(|(part, share)| share * part.map_or(0.0, value))
                .sum()
        };
        let young_z = mean(|part| part.young);
        let poisson_z = mean(|part| part.young * part.poisson) / young_z;
        let compliance = stiffness.try_inverse()?;
        let released = if plane == Plane::Strain {
            poisson_z.powi(2) / young_z
        } else {
            0.0
        };
        let normal = compliance.add_scalar(released);
        // Merging the bed joints first lets shear pass round the head joints, as it does in a bond.
        let layered = head.and_then(|head| {
            two_step_solid(pattern, [unit, head, bed].map(hooke), First::BedJoints)
        });
        Some(Self {
            young: [normal[(0, 0)].recip(), normal[(1, 1)].recip(), young_z],
            poisson_xy: -normal[(1, 0)] / normal[(0, 0)],
            poisson_z,
            shear_xy: compliance[(2, 2)].recip(),
            transverse_shear: layered.map(|solid| [solid[(4, 4)], solid[(5, 5)]]),
        })
    }
}
