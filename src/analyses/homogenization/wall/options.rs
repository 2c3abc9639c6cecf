//! The options of a homogenized wall's mesh.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::layout::MAX_TRIANGLES;
use crate::schema::hint;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct MeshOptions {
    /// Refine the mesh until it has about this many. By default the analysis chooses.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(4.0, MAX_TRIANGLES as f64).advanced())]
    pub triangles: Option<u32>,
}

impl MeshOptions {
    pub(super) fn triangles(&self) -> Option<usize> {
        self.triangles.map(|count| count as usize)
    }
}
