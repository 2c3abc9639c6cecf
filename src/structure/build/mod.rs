//! Builds an assembly from a document's blocks, joints and loads.

mod bearing;
mod blocks;
mod direction;
mod links;
mod loads;
mod overhang;
mod plane;
mod site;
mod solid;

pub(crate) use blocks::Shape;
pub(crate) use direction::Direction;
pub(crate) use links::LinkRole;
pub(crate) use loads::{Applied, LoadMark};
pub(crate) use plane::Model;
pub(crate) use solid::{SolidModel, solid_tolerance};

use super::description::{THICKNESS, UNIT_WEIGHT};
use super::keys::blocks::JointProperties;
use crate::structure::Description;

/// A tolerance beyond this share of a block's size would find joints that are not there.
const WIDEST_TOLERANCE: f64 = 0.1;

impl Description {
    /// The size of the blocks out of plane, unless one has its own.
    pub fn out_of_plane(&self) -> f64 {
        self.thickness
            .unwrap_or(THICKNESS / self.units.length.size())
    }

    /// A joint's compressive strength, reduced for brittleness if the document says so.
    pub fn crushing_strength(&self, joint: &JointProperties) -> f64 {
        let factor = |given: f64| {
            if self.joints.effective_strength {
                0.7 - given * self.units.stress.size() / 200.0
            } else {
                1.0
            }
        };
        joint
            .compressive_strength
            .map_or(f64::INFINITY, |given| given * factor(given))
    }

    pub fn thickness_of(&self, block: usize) -> f64 {
        self.blocks[block]
            .thickness
            .unwrap_or_else(|| self.out_of_plane())
    }

    /// The weight of the masonry per volume, unless a block has its own.
    pub fn masonry_weight(&self) -> f64 {
        self.unit_weight
            .unwrap_or(UNIT_WEIGHT / self.units.unit_weight.size())
    }
}
