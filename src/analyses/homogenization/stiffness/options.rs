//! The options of a cell's stiffness.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::problem::Boundary;
use crate::materials::solids::elasticity::Plane;
use crate::schema::hint;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct StiffnessOptions {
    /// Plane stress for a thin wall, plane strain for a thick one.
    pub plane: Plane,
    /// The mesh level, from 1. By default the mesh is refined until the error is under 0.5%.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(1.0, 6.0).advanced())]
    pub refinement: Option<u32>,
    /// The edges of a cell in a wall are periodic. Straight ones give an upper bound, for comparison.
    #[schemars(transform = hint::number().advanced())]
    pub boundary: Boundary,
}
