//! Simpler estimates of a cell's stiffness, each beside the finite-element cell.

use nalgebra::Matrix3;
use schemars::JsonSchema;
use serde::Serialize;

use super::Constants;
use super::estimates::{First, reuss, two_step, voigt};
use crate::analyses::homogenization::cell::keys::{Bond, CellKeys};
use crate::analyses::homogenization::cell::materials::CellMaterials;
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::damage::stiffness;
use crate::base::error::Result;
use crate::geometry::plane::Point;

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

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct Moduli {
    pub young_x: f64,
    pub young_y: f64,
    pub shear_modulus: f64,
}

impl Moduli {
    fn new([young_x, young_y, shear_modulus]: [f64; 3]) -> Self {
        Self {
            young_x,
            young_y,
            shear_modulus,
        }
    }

    pub fn values(&self) -> [f64; 3] {
        [self.young_x, self.young_y, self.shear_modulus]
    }
}

/// Leaves out the methods that do not apply.
pub(super) fn estimates(
    input: &CellKeys,
    pattern: &Pattern,
    materials: &CellMaterials,
    reference: &Constants,
) -> Result<Vec<Estimate>> {
    let (unit, bed, head) = input.constituents()?;
    let (size, joint) = (
        Point::new(input.unit.length, input.unit.height),
        pattern.bed_thickness,
    );
    let half_overlap =
        input.bond == Bond::Running && input.overlap.is_none_or(|overlap| overlap == 0.5);
    let algebraic = (head
        .filter(|_| half_overlap && joint > 0.0 && pattern.head_thickness == joint))
    .and_then(|head| stiffness(size, joint, unit, bed, head));
    let values = |constants: &Constants| {
        [
            constants.young_x,
            constants.young_y,
            constants.shear_modulus,
        ]
    };
    let estimate = |(method, stiffness): (Method, Option<Matrix3<f64>>)| {
        let stiffness = stiffness?;
        let moduli = if stiffness == Matrix3::zeros() {
            [0.0; 3]
        } else {
            values(&Constants::of(&stiffness)?)
        };
        let difference = Moduli::new(std::array::from_fn(|i| {
            moduli[i] / values(reference)[i] - 1.0
        }));
        // nalgebra lists columns, and the algebraic cell is not symmetric.
        Some(Estimate {
            method,
            stiffness: stiffness.transpose().into(),
            moduli: Moduli::new(moduli),
            difference,
        })
    };
    let methods = [
        (
            Method::HeadJointsFirst,
            two_step(pattern, materials, First::HeadJoints),
        ),
        (
            Method::BedJointsFirst,
            two_step(pattern, materials, First::BedJoints),
        ),
        (Method::Algebraic, algebraic),
        (Method::Voigt, Some(voigt(pattern, materials))),
        (Method::Reuss, Some(reuss(pattern, materials))),
    ];
    Ok(methods.into_iter().filter_map(estimate).collect())
}
