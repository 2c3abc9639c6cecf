//! The keys of a wall.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::schema::hint;
use crate::structure::keys::subjects::SOFTENING;
use crate::structure::templates::lateral_load::LateralLoad;

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Wall {
    /// How the courses are laid.
    #[serde(default)]
    pub bond: WallBond,
    /// The length of the wall.
    #[schemars(transform = hint::length().positive().slider(0.5, 10.0))]
    pub length: f64,
    /// The height of the wall.
    #[schemars(transform = hint::length().positive().slider(0.5, 8.0))]
    pub height: f64,
    /// The length of a unit with its joint.
    #[schemars(transform = hint::length().positive().slider(0.2, 1.2))]
    pub unit_length: f64,
    /// The height of a course, adjusted so that a whole number of them fills the wall.
    #[schemars(transform = hint::length().positive().slider(0.08, 0.6))]
    pub unit_height: f64,
    /// A weight spread along the top, as dead load.
    #[serde(default)]
    #[schemars(transform = hint::quantity("force/length").at_least(0.0).slider(0.0, 100.0))]
    pub top_load: f64,
    /// The live load.
    #[serde(default)]
    #[schemars(transform = hint::number().unless(SOFTENING))]
    pub load: LateralLoad,
    /// Doors and windows. Each sill and head moves to the nearest bed joint.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = 200))]
    pub openings: Vec<Opening>,
    /// How far each lintel runs past its opening. The default is half a unit.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive().advanced())]
    pub lintel_bearing: Option<f64>,
}

/// A rectangular opening.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Opening {
    /// From the left end of the wall to the opening.
    #[schemars(transform = hint::length().positive().assumed(0.6))]
    pub x: f64,
    /// From the base of the wall to the sill.
    #[schemars(transform = hint::length().at_least(0.0).assumed(0.0))]
    pub y: f64,
    #[schemars(transform = hint::length().positive().assumed(0.8))]
    pub width: f64,
    #[schemars(transform = hint::length().positive().assumed(1.0))]
    pub height: f64,
}

/// How the courses are laid.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum WallBond {
    /// Each course is shifted by half a unit.
    #[default]
    Running,
    /// The head joints line up.
    Stack,
}
