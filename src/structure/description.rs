//! All that a document says of a structure.

use std::sync::LazyLock;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::keys::template::SOFTENING;
use super::keys::{blocks, solid_templates, strengthening, template};
use crate::base::error::Result;
use crate::schema::defaults::is_default;
use crate::schema::quantities::Declared;
use crate::schema::validate::{closed_schema, read_checked};
use crate::schema::{hint, units};

/// The unit weight that is assumed, in kN/m³.
pub(super) const UNIT_WEIGHT: f64 = 20.0;
/// The thickness that is assumed, in m.
pub(super) const THICKNESS: f64 = 1.0;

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
    pub template: Option<template::Template>,
    /// Analyses a plane model in 3D, at its thickness.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Extrusion to 3D", transform = hint::needs(&["plane"]).unless(SOFTENING))]
    pub extrusion: Option<solid_templates::Extrusion>,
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
}
