//! The elastic materials of a cell.

use nalgebra::Matrix3;

use super::pattern::Part;
use crate::materials::solids::elasticity::Isotropic;

/// The elastic constants of each part of a cell.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Constituents {
    pub unit: Isotropic,
    pub bed: Isotropic,
    /// `None` if the head joints are unfilled.
    pub head: Option<Isotropic>,
}

/// The stiffness of each part in the wall's plane. An unfilled head joint has a matrix of zeros.
#[derive(Debug, Clone)]
pub(crate) struct CellMaterials {
    pub unit: Matrix3<f64>,
    pub head_joint: Matrix3<f64>,
    pub bed_joint: Matrix3<f64>,
}

impl CellMaterials {
    pub fn unfilled(&self) -> bool {
        self.head_joint == Matrix3::zeros()
    }

    /// `None` where there is a void.
    pub fn stiffness_of(&self, part: Part) -> Option<Matrix3<f64>> {
        match part {
            Part::Unit => Some(self.unit),
            Part::HeadJoint if self.unfilled() => None,
            Part::HeadJoint => Some(self.head_joint),
            Part::BedJoint => Some(self.bed_joint),
        }
    }
}
