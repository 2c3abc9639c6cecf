//! All that a document says of a structure.

use std::sync::LazyLock;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::keys::extrusion::Extrusion;
use super::keys::subjects::SOFTENING;
use super::keys::{blocks, strengthening};
use super::templates::Template;
use crate::base::error::Result;
use crate::schema::defaults::is_default;
use crate::schema::quantities::Declared;
use crate::schema::validate::{closed_schema, read_checked};
use crate::schema::{hint, units};

/// The unit weight that is assumed, in kN/m³.
const UNIT_WEIGHT: f64 = 20.0;
/// The thickness that is assumed, in m.
const THICKNESS: f64 = 1.0;
/// The effectiveness factor of Orduña & Lourenço (2005) is 0.7 − fc / 200 MPa. These are its value
/// for the weakest masonry, and the strength in MPa over which it would fall by one.
const MAX_EFFECTIVENESS: f64 = 0.7;
const EFFECTIVENESS_SCALE: f64 = 200.0;

static SCHEMA: LazyLock<Value> = LazyLock::new(closed_schema::<Description>);

/// A structure, with its units, its joints and its loads.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Description {
    /// The units of every number in the document and its result.
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(transform = hint::number().hidden())]
    pub units: units::Units,
    /// A structure described by a few dimensions. Its blocks and loads join those listed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Geometry", transform = hint::needs(&["template"]))]
    pub template: Option<Template>,
    /// Analyses a plane model in 3D, at its thickness.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Extrusion to 3D", transform = hint::needs(&["plane"]).unless(SOFTENING))]
    pub extrusion: Option<Extrusion>,
    /// The weight of the masonry per volume. The default is 20 kN/m³.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::unit_weight().at_least(0.0).assumed(UNIT_WEIGHT).needs(&["blocks"]))]
    pub unit_weight: Option<f64>,
    /// The size of the blocks at right angles to the drawing. The default is 1 m.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Thickness out of plane", transform = hint::length().positive().assumed(THICKNESS).needs(&["plane", "cell-bending"]))]
    pub thickness: Option<f64>,
    /// The strength of the joints.
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(transform = hint::needs(&["blocks", "cell-strength", "cell-bending", "cell-cracking", "cell-damage"]).unless(SOFTENING))]
    pub joints: blocks::Joints,
    /// Rigid blocks. Joints are found wherever two of them share a straight stretch.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = blocks::MAX_BLOCKS), transform = hint::number().hidden())]
    pub blocks: Vec<blocks::Block>,
    /// Loads besides self-weight, which always acts as dead load.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = blocks::MAX_BLOCKS), transform = hint::needs(&["blocks"]).unless(SOFTENING))]
    pub loads: Vec<blocks::Load>,
    /// Rods that carry tension only.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = 10_000), transform = hint::needs(&["blocks"]).unless(SOFTENING))]
    pub ties: Vec<strengthening::Tie>,
    /// Composite strips bonded across joints.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = 100), transform = hint::needs(&["arch", "strips"]))]
    pub strips: Vec<strengthening::Strip>,
    /// Passive resistance, such as that of fill.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = blocks::MAX_BLOCKS), transform = hint::number().hidden())]
    pub restraints: Vec<strengthening::Restraint>,
    /// Faces this close together touch. The default is 0.01% of the smaller block's size, and 0.5% in 3D.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Contact tolerance", transform = hint::length().positive().advanced().needs(&["blocks"]).unless(SOFTENING))]
    pub tolerance: Option<f64>,
    /// How far the ends of a surveyed joint may be from where they are drawn. Its slope is then in doubt by this over
    /// its length, and its angle of friction is reduced by as much.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().at_least(0.0).assumed(0.0).advanced().needs(&["drawing"]))]
    pub survey_accuracy: Option<f64>,
}

impl Description {
    /// Reads the keys of a structure alone, as an analysis does when it varies one.
    pub fn from_value(value: Value) -> Result<Self> {
        let description: Self = read_checked(&SCHEMA, value)?;
        description.check_dimensions()?;
        Ok(description)
    }

    /// What the schema says of its keys.
    pub fn declared() -> Declared {
        Declared::root(&SCHEMA)
    }

    /// Whether it has any blocks, listed or from a template.
    pub fn has_structure(&self) -> bool {
        self.template.is_some() || !self.blocks.is_empty()
    }

    /// The size of the blocks out of plane, unless one has its own.
    pub fn out_of_plane(&self) -> f64 {
        self.thickness
            .unwrap_or(THICKNESS / self.units.length.size())
    }

    /// The size of one block out of plane.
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

    /// A joint's compressive strength, reduced for brittleness if the document says so.
    pub fn crushing_strength(&self, joint: &blocks::JointProperties) -> f64 {
        let Some(strength) = joint.compressive_strength else {
            return f64::INFINITY;
        };
        if !self.joints.effective_strength {
            return strength;
        }
        let megapascals = strength * self.units.stress.size();
        strength * (MAX_EFFECTIVENESS - megapascals / EFFECTIVENESS_SCALE)
    }
}
