//! Simpler estimates of a cell's stiffness, each beside the finite-element cell.

use nalgebra::Matrix3;
use schemars::JsonSchema;
use serde::Serialize;

use super::constants::Constants;
use super::estimates::{MergedFirst, reuss, two_step, voigt};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::cell::materials::{CellMaterials, Constituents};
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::damage::AlgebraicCell;
use crate::materials::solids::elasticity::Plane;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Method {
    /// Two steps of the layered formula, the first along each course.
    HeadJointsFirst,
    /// Two steps of the layered formula, the first across the courses.
    BedJointsFirst,
    /// Zucchini & Lourenço's cell.
    Algebraic,
    /// The upper bound.
    Voigt,
    /// The lower bound.
    Reuss,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Estimate {
    pub method: Method,
    pub stiffness: [[f64; 3]; 3],
    #[serde(flatten)]
    pub moduli: Moduli,
    /// Each modulus over the finite-element cell's, less 1.
    pub difference: Moduli,
}

#[derive(Debug, Clone, Copy, Default, Serialize, JsonSchema)]
pub(crate) struct Moduli {
    pub young_x: f64,
    pub young_y: f64,
    pub shear_modulus: f64,
}

impl From<Constants> for Moduli {
    fn from(constants: Constants) -> Self {
        Self {
            young_x: constants.young_x,
            young_y: constants.young_y,
            shear_modulus: constants.shear_modulus,
        }
    }
}

impl Moduli {
    /// Ex, Ey and G, for a row of a table.
    pub fn values(&self) -> [f64; 3] {
        [self.young_x, self.young_y, self.shear_modulus]
    }
}

impl Estimate {
    /// `None` if the stiffness is singular, unless it is zero throughout as Reuss's bound can be.
    fn new(method: Method, stiffness: Matrix3<f64>, reference: &Constants) -> Option<Self> {
        let moduli = if stiffness == Matrix3::zeros() {
            Moduli::default()
        } else {
            Constants::from_stiffness(&stiffness)?.into()
        };
        let difference = Moduli {
            young_x: moduli.young_x / reference.young_x - 1.0,
            young_y: moduli.young_y / reference.young_y - 1.0,
            shear_modulus: moduli.shear_modulus / reference.shear_modulus - 1.0,
        };

        // nalgebra lists columns and a result lists rows, which matters since the algebraic cell is
        // not symmetric.
        let stiffness = stiffness.transpose().into();
        Some(Self {
            method,
            stiffness,
            moduli,
            difference,
        })
    }
}

/// Leaves out the methods that do not apply.
pub(super) fn estimates(
    keys: &CellKeys,
    pattern: &Pattern,
    constituents: Constituents,
    materials: &CellMaterials,
    reference: &Constants,
) -> Vec<Estimate> {
    let stiffnesses = [
        (
            Method::HeadJointsFirst,
            two_step(pattern, materials, MergedFirst::HeadJoints),
        ),
        (
            Method::BedJointsFirst,
            two_step(pattern, materials, MergedFirst::BedJoints),
        ),
        (Method::Algebraic, algebraic(keys, pattern, constituents)),
        (Method::Voigt, Some(voigt(pattern, materials))),
        (Method::Reuss, Some(reuss(pattern, materials))),
    ];
    stiffnesses
        .into_iter()
        .filter_map(|(method, stiffness)| Estimate::new(method, stiffness?, reference))
        .collect()
}

/// The stiffness of Zucchini & Lourenço's (2009) cell, with free faces. It applies to a half
/// running bond whose joints are filled and have one thickness, less than the unit's length.
fn algebraic(
    keys: &CellKeys,
    pattern: &Pattern,
    constituents: Constituents,
) -> Option<Matrix3<f64>> {
    let joint = pattern.bed_thickness;
    let joints_suit = pattern.head_thickness == joint && joint > 0.0 && joint < keys.unit.length;
    if !(keys.is_half_running_bond() && joints_suit) {
        return None;
    }

    let cell = AlgebraicCell {
        unit_size: keys.unit_size(),
        joint,
        unit: constituents.unit,
        bed: constituents.bed,
        head: constituents.head?,
        plane: Plane::Stress,
    };
    cell.stiffness()
}
