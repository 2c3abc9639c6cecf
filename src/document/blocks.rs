//! The keys of a block model.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{hint, is_default};

pub(crate) const MOST_BLOCKS: usize = 100_000;
pub(crate) const MOST_VERTICES: usize = 5_000;
/// A cautious value for dry stone or brick.
pub(crate) const FRICTION: f64 = 0.6;

/// A rigid block.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Block {
    /// A name that no other block has.
    #[schemars(length(min = 1, max = 200))]
    pub id: String,
    /// The corners as [x, y], with y up, in either direction. The outline may not cross itself.
    #[schemars(length(min = 3, max = MOST_VERTICES), transform = hint::length())]
    pub polygon: Vec<[f64; 2]>,
    /// Whether the block is a support.
    #[serde(default, skip_serializing_if = "is_default")]
    pub fixed: bool,
    /// Replaces the document's unit weight for this block.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::unit_weight().at_least(0.0))]
    pub unit_weight: Option<f64>,
    /// Replaces the document's thickness for this block.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive())]
    pub thickness: Option<f64>,
}

/// The strength of the joints.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Joints {
    /// The coefficient of friction. The default is 0.6.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(0.0, 1000.0).slider(0.1, 1.2).assumed(FRICTION))]
    pub friction: Option<f64>,
    /// The shear strength under no compression. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::stress().at_least(0.0).assumed(0.0).advanced())]
    pub cohesion: Option<f64>,
    /// The default is 0. No more than cohesion / friction is ever carried.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::stress().at_least(0.0).assumed(0.0).advanced())]
    pub tensile_strength: Option<f64>,
    /// The default is unlimited.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::stress().positive().advanced())]
    pub compressive_strength: Option<f64>,
}

/// Whether the multiplier scales a load.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Case {
    /// Acts as given.
    Dead,
    /// Is scaled by the multiplier.
    Live,
}

/// A load. One with no `block` acts on the free block at its position.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "type", rename_all = "lowercase")]
pub(crate) enum Load {
    /// A force at a point.
    Point {
        case: Case,
        /// Where it acts. With only a `block`, at that block's centroid.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[schemars(transform = hint::length())]
        at: Option<[f64; 2]>,
        /// The force, with y up.
        #[schemars(transform = hint::force())]
        force: [f64; 2],
        /// The id of the block that carries it.
        #[serde(skip_serializing_if = "Option::is_none")]
        block: Option<String>,
    },
    /// A share of each free block's weight, at its centroid.
    Body {
        case: Case,
        /// The force per unit of weight: [1, 0] is an acceleration of 1 g that pushes to the right.
        factor: [f64; 2],
        /// The id of the only block that carries it.
        #[serde(skip_serializing_if = "Option::is_none")]
        block: Option<String>,
    },
    /// A couple.
    Moment {
        case: Case,
        /// Anticlockwise positive.
        #[schemars(transform = hint::quantity("force·length"))]
        moment: f64,
        /// A point of the block that carries it.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[schemars(transform = hint::length())]
        at: Option<[f64; 2]>,
        /// The id of the block that carries it.
        #[serde(skip_serializing_if = "Option::is_none")]
        block: Option<String>,
    },
    /// A force spread along a straight line. Each block takes the part that lies on it.
    Line {
        case: Case,
        #[schemars(transform = hint::length())]
        from: [f64; 2],
        #[schemars(transform = hint::length())]
        to: [f64; 2],
        /// Force per length of the line, with y up.
        #[schemars(transform = hint::quantity("force/length"))]
        intensity: [f64; 2],
        /// The intensity at `to`, if it varies along the line.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[schemars(transform = hint::quantity("force/length"))]
        end_intensity: Option<[f64; 2]>,
        /// The id of a block that carries all of it.
        #[serde(skip_serializing_if = "Option::is_none")]
        block: Option<String>,
    },
}
