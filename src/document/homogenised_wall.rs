//! The options of a wall analysed as one material.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::fem::bounds::plate::EdgeSupport;
use crate::homogenization::wall::MOST_TRIANGLES;
use crate::schema::hint;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct MeshOptions {
    /// Refine the mesh until it has about this many. By default the analysis chooses.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(4.0, MOST_TRIANGLES as f64).advanced())]
    pub triangles: Option<u32>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct InPlaneOptions {
    /// Also try the live loads with their horizontal parts reversed, and give the worse result.
    pub both_ways: bool,
    #[serde(flatten)]
    pub mesh: MeshOptions,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct PanelOptions {
    /// How the left edge is held.
    pub left: EdgeSupport,
    /// How the right edge is held.
    pub right: EdgeSupport,
    /// How the base is held. A fixed base may rock, with the moment that the masonry gives it.
    pub bottom: EdgeSupport,
    /// How the top is held.
    pub top: EdgeSupport,
    /// Whether the openings let the pressure through. Otherwise they pass it to their edges.
    pub unglazed: bool,
    /// Moments per length to use in place of the masonry's, with Johansen's criterion.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub moment_capacity: Option<MomentCapacity>,
    #[serde(flatten)]
    pub mesh: MeshOptions,
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize, JsonSchema)]
pub(crate) struct MomentCapacity {
    /// In horizontal bending, which opens vertical cracks.
    #[schemars(transform = hint::quantity("force·length/length").positive().assumed(1.0))]
    pub xx: f64,
    /// In vertical bending, which opens the bed joints.
    #[schemars(transform = hint::quantity("force·length/length").positive().assumed(0.5))]
    pub yy: f64,
}
