//! The parameters of the templates in space, and of an extrusion. z is up.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::template::{Opening, Ring, WallBond};
use crate::schema::hint;

/// Gives a plane model its thickness, and analyses it in 3D. Its y becomes z.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Extrusion {
    /// Turns the live forces about the vertical, anticlockwise from above. At 90° they act out of the plane.
    #[schemars(title = "Turn the live load by", transform = hint::degrees().between(-360.0, 360.0).slider(0.0, 180.0))]
    pub turn: f64,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Walls {
    /// Which returns the façade has.
    #[serde(default)]
    pub plan: Plan,
    /// The length of the façade.
    #[schemars(transform = hint::length().positive().slider(0.3, 10.0))]
    pub length: f64,
    #[schemars(transform = hint::length().positive().slider(0.3, 8.0))]
    pub height: f64,
    /// Of the façade and its returns.
    #[schemars(title = "Wall thickness", transform = hint::length().positive().slider(0.05, 1.0))]
    pub thickness: f64,
    #[schemars(transform = hint::length().positive().slider(0.1, 1.5))]
    pub unit_length: f64,
    /// The height of a course, adjusted so that a whole number of them fills the wall.
    #[schemars(transform = hint::length().positive().slider(0.05, 0.8))]
    pub unit_height: f64,
    /// From the façade's outer face. The default is half its length.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive().slider(0.5, 8.0).when("plan", &["corner", "u-shape"]))]
    pub return_length: Option<f64>,
    /// Whether the returns' courses interlock with the façade's, or only butt against it.
    #[serde(default = "yes")]
    #[schemars(transform = hint::number().when("plan", &["corner", "u-shape"]))]
    pub bonded: bool,
    /// The edges at which the end units of every other course cannot move out of the plane.
    #[serde(default)]
    #[schemars(transform = hint::number().when("plan", &["straight"]))]
    pub held_edges: HeldEdges,
    #[serde(default)]
    #[schemars(transform = hint::number().advanced())]
    pub bond: WallBond,
    /// The façade's doors and windows. Each sill and head moves to the nearest bed joint.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = 200))]
    pub openings: Vec<Opening>,
    /// The way that each block's weight acts as live load, anticlockwise from x. At 270° it pushes the façade outwards.
    #[serde(default = "outwards")]
    #[schemars(title = "Load direction", transform = hint::degrees().between(-360.0, 360.0).slider(0.0, 360.0))]
    pub direction: f64,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Plan {
    #[default]
    Straight,
    /// A return at the left end.
    Corner,
    /// One at each end.
    UShape,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum HeldEdges {
    #[default]
    None,
    Left,
    Both,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Vault {
    #[serde(flatten)]
    pub ring: Ring,
    /// Along the vault's axis, which is y.
    #[schemars(transform = hint::length().positive().slider(0.5, 12.0))]
    pub length: f64,
    /// The number of units along it.
    #[schemars(transform = hint::number().between(1.0, 200.0).slider(1.0, 12.0))]
    pub units_along: u32,
    /// In running bond the blocks break joint, and friction ties them together. In stack bond their joints are in line.
    #[serde(default, skip_serializing_if = "crate::schema::defaults::is_default")]
    #[schemars(extend("default" = "running"))]
    pub bond: WallBond,
    /// The way that each block's weight acts as live load, anticlockwise from x, which is across the span.
    #[serde(default)]
    #[schemars(title = "Load direction", transform = hint::degrees().between(-360.0, 360.0).slider(0.0, 360.0))]
    pub direction: f64,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Dome {
    /// The inner diameter.
    #[schemars(transform = hint::length().positive().slider(2.0, 30.0))]
    pub span: f64,
    #[schemars(title = "Shell thickness", transform = hint::length().positive().slider(0.1, 2.0))]
    pub thickness: f64,
    #[schemars(transform = hint::number().between(1.0, 200.0).slider(2.0, 16.0))]
    pub courses: u32,
    /// The number of blocks in each course.
    #[schemars(transform = hint::number().between(4.0, 400.0).slider(6.0, 32.0))]
    pub units_around: u32,
    /// In running bond the blocks break joint, and friction ties them together. In stack bond their joints are in line.
    #[serde(default, skip_serializing_if = "crate::schema::defaults::is_default")]
    #[schemars(extend("default" = "running"))]
    pub bond: WallBond,
    /// The angle from the axis to the rim of the opening at the top.
    #[serde(default = "oculus")]
    #[schemars(transform = hint::degrees().between(2.0, 80.0).slider(5.0, 45.0))]
    pub oculus: f64,
    /// The way that each block's weight acts as live load, anticlockwise from x.
    #[serde(default)]
    #[schemars(title = "Load direction", transform = hint::degrees().between(-360.0, 360.0).slider(0.0, 360.0))]
    pub direction: f64,
}

fn yes() -> bool {
    true
}

fn outwards() -> f64 {
    270.0
}

fn oculus() -> f64 {
    15.0
}
