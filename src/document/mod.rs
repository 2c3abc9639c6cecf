//! The JSON format: its types, their validation, and the models built from them.
//!
//! The doc comments on these types are the schema's descriptions, which the page shows as help.
//! Ranges and units are declared once, as [`hint`]s, and serve validation and forms alike.

mod convert;
pub(crate) mod examples;
mod inputs;
mod magnitudes;
mod read;
mod report;
pub(crate) mod schema;
mod write;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::catalogue::Analysis;
use crate::analyses::homogenization::cell::keys::Cell;
use crate::analyses::homogenization::layered::keys::Layers;
use crate::base::error::{Error, Result};
use crate::schema::defaults::is_default;
use crate::schema::{hint, units};
use crate::structure::build;
use crate::structure::keys::{blocks, solid_templates, strengthening, template};

/// The analyses that take nothing but a template and joint laws of their own.
pub(crate) const SOFTENING: &[&str] = &["mesoscale-wall", "one-way-wall"];

/// A model and the question to ask of it.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Document {
    /// The version of the format.
    #[schemars(transform = hint::number().hidden())]
    pub version: u32,
    /// A name for the model.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(length(max = 500), transform = hint::number().advanced())]
    pub title: Option<String>,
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
    #[schemars(transform = hint::unit_weight().at_least(0.0).assumed(build::UNIT_WEIGHT).needs(&["blocks"]))]
    pub unit_weight: Option<f64>,
    /// The size of the blocks at right angles to the drawing. The default is 1 m.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Thickness out of plane", transform = hint::length().positive().assumed(build::THICKNESS).needs(&["plane", "cell-bending"]))]
    pub thickness: Option<f64>,
    /// The strength of the joints.
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(transform = hint::needs(&["blocks", "cell-strength", "cell-bending", "cell-cracking", "cell-damage"]).unless(SOFTENING))]
    pub joints: blocks::Joints,
    /// Rigid blocks. Joints are found wherever two of them share a straight stretch.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = blocks::MOST_BLOCKS), transform = hint::number().hidden())]
    pub blocks: Vec<blocks::Block>,
    /// Loads besides self-weight, which always acts as dead load.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = blocks::MOST_BLOCKS), transform = hint::needs(&["blocks"]).unless(SOFTENING))]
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
    #[schemars(length(max = blocks::MOST_BLOCKS), transform = hint::number().hidden())]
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
    /// The repeating pattern of units and mortar, for homogenization.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::needs(&["cell"]))]
    pub cell: Option<Cell>,
    /// A stack of layers, for homogenization.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::needs(&["layers"]))]
    pub layers: Option<Layers>,
    /// The question to answer. The default is `limit`, or the stiffness of a lone cell or stack of layers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub analysis: Option<Analysis>,
    /// Warnings about the values that it was read with.
    #[serde(skip)]
    pub suspect: Vec<String>,
}

impl Document {
    pub fn analysis(&self) -> Analysis {
        let structure = !self.blocks.is_empty() || self.template.is_some();
        self.analysis.clone().unwrap_or(match (structure, &self.cell, &self.layers) {
            (false, Some(_), _) => Analysis::CellStiffness(Default::default()),
            (false, None, Some(_)) => Analysis::LayeredStiffness(Default::default()),
            _ => Analysis::Limit(Default::default()),
        })
    }

    pub fn required_cell(&self) -> Result<&Cell> {
        self.cell.as_ref().ok_or_else(|| Error::input("cell", "this analysis needs a `cell`; add one"))
    }
}
