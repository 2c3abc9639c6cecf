//! The questions that a document can ask.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::hint;
use crate::fem::Plane;

/// The question to answer.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub(crate) enum Analysis {
    /// The multiple of the live load at which the blocks collapse.
    #[schemars(title = "Collapse load", transform = hint::needs(&["blocks"]))]
    Limit(LimitOptions),
    /// The elastic stiffness of the masonry as one material.
    #[schemars(title = "Stiffness", transform = hint::needs(&["cell"]))]
    CellStiffness(StiffnessOptions),
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct LimitOptions {
    /// How joints slide.
    pub flow: Flow,
}

/// How joints slide.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Flow {
    /// Sliding lifts the joint at the friction angle. This can overestimate the collapse load.
    #[default]
    Associative,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct StiffnessOptions {
    /// Plane stress for a thin wall, plane strain for a thick one.
    pub plane: Plane,
    /// The mesh level, from 1. By default the mesh is refined until the error is under 0.5%.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(1.0, 6.0).advanced())]
    pub refinement: Option<u32>,
}
