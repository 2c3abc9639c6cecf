//! The nine constants of an orthotropic solid that behaves in its plane exactly as a cell does.
//!
//! A plane cell gives four. Under a stress through the wall the parts stand side by side, so Ez
//! is the mean of their moduli, and ν = νzx = νzy the mean of their Poisson's ratios weighted by
//! stiffness. The inverse of a plane-stress stiffness is the solid's compliance in the plane; the
//! inverse of a plane-strain one is short of it by ν²/Ez in each normal term. Either way the solid
//! is stable.

use nalgebra::{Matrix3, Matrix6};

use super::estimates::{MergedFirst, PerPart, area_shares, two_step_solid};
use crate::analyses::homogenization::cell::materials::Constituents;
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::layered::stack::{XZ, YZ};
use crate::materials::solids::elasticity::{Isotropic, Plane, hooke};

/// `poisson_ij` is the contraction along j over the extension along i, under stress along i.
#[derive(Debug, Clone, Copy)]
pub(super) struct SolidConstants {
    pub young_x: f64,
    pub young_y: f64,
    pub young_z: f64,
    pub poisson_xy: f64,
    /// νzx and νzy.
    pub poisson_z: f64,
    pub shear_xy: f64,
    pub shear_yz: f64,
    pub shear_zx: f64,
    /// Whether the two-step estimate gave Gyz and Gzx. Where it does not apply, they are Gxy.
    pub transverse_shear_estimated: bool,
}

impl SolidConstants {
    /// `None` if the stiffness is singular.
    pub fn new(
        stiffness: &Matrix3<f64>,
        plane: Plane,
        pattern: &Pattern,
        parts: Constituents,
    ) -> Option<Self> {
        let young_z = area_mean(pattern, parts, |part| part.young);
        let poisson_z = area_mean(pattern, parts, |part| part.young * part.poisson) / young_z;

        // Freeing the faces of a cell in plane strain adds to its normal compliances.
        let compliance = stiffness.try_inverse()?;
        let released = if plane == Plane::Strain {
            poisson_z.powi(2) / young_z
        } else {
            0.0
        };

        // Only the four normal terms of this are used.
        let normal = compliance.add_scalar(released);
        let shear_xy = compliance[(2, 2)].recip();

        let layered = layered_estimate(pattern, parts);
        Some(Self {
            young_x: normal[(0, 0)].recip(),
            young_y: normal[(1, 1)].recip(),
            young_z,
            poisson_xy: -normal[(1, 0)] / normal[(0, 0)],
            poisson_z,
            shear_xy,
            shear_yz: layered.map_or(shear_xy, |solid| solid[(YZ, YZ)]),
            shear_zx: layered.map_or(shear_xy, |solid| solid[(XZ, XZ)]),
            transverse_shear_estimated: layered.is_some(),
        })
    }

    /// By the symmetry of the compliance, νxz / Ex = νzx / Ez.
    pub fn poisson_xz(&self) -> f64 {
        self.poisson_z * self.young_x / self.young_z
    }

    /// Likewise, νyz / Ey = νzy / Ez.
    pub fn poisson_yz(&self) -> f64 {
        self.poisson_z * self.young_y / self.young_z
    }
}

/// The mean of a property over the cell's area. Unfilled head joints add nothing.
fn area_mean(pattern: &Pattern, parts: Constituents, property: fn(Isotropic) -> f64) -> f64 {
    let shares = area_shares(pattern);
    shares.unit * property(parts.unit)
        + shares.head * parts.head.map_or(0.0, property)
        + shares.bed * property(parts.bed)
}

/// `None` if the head joints are unfilled.
fn layered_estimate(pattern: &Pattern, parts: Constituents) -> Option<Matrix6<f64>> {
    let stiffnesses = PerPart {
        unit: hooke(parts.unit),
        head: hooke(parts.head?),
        bed: hooke(parts.bed),
    };

    // Merging the bed joints first lets shear pass round the head joints, as it does in a bond.
    two_step_solid(pattern, stiffnesses, MergedFirst::BedJoints)
}
