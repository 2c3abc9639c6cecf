//! The parameters of the templates. Sizes have no defaults, as those would depend on the units.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::schema::hint;

/// The analyses that take nothing but a template and joint laws of their own.
pub(crate) const SOFTENING: &[&str] = &["mesoscale-wall", "one-way-wall"];

/// A structure described by a few dimensions.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub(crate) enum Template {
    /// An arch on abutments or piers. The origin is at mid-span, level with the springings.
    #[schemars(transform = hint::needs(&["arch"]))]
    Arch(Arch),
    /// A wall of courses, with openings under lintels. The origin is at its lower left corner.
    #[schemars(transform = hint::needs(&["wall"]))]
    Wall(Wall),
    /// A single block or a façade seen from the side. The origin is at its lower left corner.
    #[schemars(transform = hint::needs(&["block"]))]
    Block(SingleBlock),
    /// An arch bridge with fill, under a set of axles. The origin is at the left springing.
    #[schemars(transform = hint::needs(&["bridge"]))]
    Bridge(super::bridge::Bridge),
    /// In 3D: a wall loaded out of its plane, a corner, or a façade with two returns.
    #[schemars(transform = hint::needs(&["walls"]))]
    Walls(super::solid_templates::Walls),
    /// In 3D: a barrel vault in running bond.
    #[schemars(transform = hint::needs(&["vault"]))]
    Vault(super::solid_templates::Vault),
    /// In 3D: a hemispherical dome.
    #[schemars(transform = hint::needs(&["dome"]))]
    Dome(super::solid_templates::Dome),
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Arch {
    #[serde(flatten)]
    pub ring: Ring,
    /// The height of the piers. With 0 the arch springs from fixed abutments.
    #[serde(default)]
    #[schemars(transform = hint::length().at_least(0.0).slider(0.0, 8.0))]
    pub pier_height: f64,
    /// The width of the piers. The default is a quarter of the span.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive().slider(0.2, 4.0))]
    pub pier_width: Option<f64>,
    /// The number of blocks in each pier.
    #[serde(default = "one")]
    #[schemars(transform = hint::number().between(1.0, 200.0).advanced())]
    pub pier_courses: u32,
    /// The live load.
    #[serde(default)]
    pub load: ArchLoad,
    /// Where the point load stands, as a share of the span from the left springing.
    #[serde(default = "quarter")]
    #[schemars(transform = hint::number().between(0.0, 1.0).slider(0.0, 1.0).when("load", &["point"]))]
    pub load_position: f64,
    /// Tips the whole structure clockwise, as on a tilting table.
    #[serde(default)]
    #[schemars(transform = hint::degrees().between(-90.0, 90.0).slider(0.0, 30.0))]
    pub tilt: f64,
}

/// The ring of an arch.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Ring {
    /// The curve of the intrados.
    #[serde(default)]
    pub shape: ArchShape,
    /// The clear span.
    #[schemars(transform = hint::length().positive().slider(1.0, 20.0))]
    pub span: f64,
    /// The height of the intrados above the springings. By default a quarter of the span if
    /// segmental, a third if elliptical, and that of an equilateral arch if pointed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive().slider(0.3, 10.0).when("shape", &["segmental", "pointed", "elliptical"]))]
    pub rise: Option<f64>,
    /// The depth of the ring, from intrados to extrados.
    #[schemars(title = "Ring thickness", transform = hint::length().positive().slider(0.1, 1.5))]
    pub thickness: f64,
    /// The number of blocks in the ring.
    #[serde(default = "voussoirs")]
    #[schemars(transform = hint::number().between(2.0, 2000.0).slider(3.0, 90.0))]
    pub voussoirs: u32,
    /// Whether each voussoir is a quadrilateral, instead of following the curve.
    #[serde(default)]
    #[schemars(transform = hint::number().advanced())]
    pub straight_sided: bool,
}

/// The curve of an intrados.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ArchShape {
    #[default]
    Semicircular,
    Segmental,
    Pointed,
    Elliptical,
}

/// The live load on an arch.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ArchLoad {
    /// Each block's weight, acting to the right.
    #[default]
    Sideways,
    /// One unit of force, downward on the extrados.
    Point,
    /// Only the loads that the document lists.
    None,
}

/// The live load on a wall or a block.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum LateralLoad {
    /// Each weight, the top load's too, acting to the right.
    #[default]
    Sideways,
    /// One unit of force to the right, at the top left corner.
    Top,
    /// Only the loads that the document lists.
    None,
}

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

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct SingleBlock {
    /// The width of the base: a façade's thickness.
    #[schemars(transform = hint::length().positive().slider(0.1, 3.0))]
    pub width: f64,
    /// The height of the block.
    #[schemars(transform = hint::length().positive().slider(0.5, 12.0))]
    pub height: f64,
    /// The number of equal pieces, one on another.
    #[serde(default = "one")]
    #[schemars(transform = hint::number().between(1.0, 500.0))]
    pub courses: u32,
    /// The weight of a floor or roof on the top, as dead load.
    #[serde(default)]
    #[schemars(transform = hint::force().at_least(0.0).slider(0.0, 200.0))]
    pub top_load: f64,
    /// Where that weight bears, as a share of the width from the left.
    #[serde(default = "half")]
    #[schemars(transform = hint::number().between(0.0, 1.0).advanced())]
    pub top_load_position: f64,
    /// The live load.
    #[serde(default)]
    #[schemars(transform = hint::number().unless(SOFTENING))]
    pub load: LateralLoad,
}

pub(crate) fn one() -> u32 {
    1
}

fn voussoirs() -> u32 {
    24
}

fn quarter() -> f64 {
    0.25
}

fn half() -> f64 {
    0.5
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
