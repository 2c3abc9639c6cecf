//! The elastic materials of a cell.

use nalgebra::Matrix3;

use super::pattern::Part;

/// An unfilled head joint has a matrix of zeros.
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
    pub fn of(&self, part: Part) -> Option<Matrix3<f64>> {
        match part {
            Part::Unit => Some(self.unit),
            Part::HeadJoint => (!self.unfilled()).then_some(self.head_joint),
            Part::BedJoint => Some(self.bed_joint),
        }
    }
}
