//! The parts of a cell with damage, as they appear in results.

use schemars::JsonSchema;
use serde::Serialize;

use super::equations::{BED_A, BED_B, HEAD, UNIT};

/// One number for each kind of joint.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct JointValues {
    /// At a unit's upper right and lower left, and then at its other two corners.
    pub bed_joints: [f64; 2],
    pub head_joints: f64,
}

/// From 0 when intact to 1 when nothing is carried.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct PartDamage {
    pub units: f64,
    #[serde(flatten)]
    pub joints: JointValues,
}

impl From<[f64; 4]> for PartDamage {
    fn from(damage: [f64; 4]) -> Self {
        let joints = JointValues {
            bed_joints: [damage[BED_A], damage[BED_B]],
            head_joints: damage[HEAD],
        };
        Self {
            units: damage[UNIT],
            joints,
        }
    }
}
