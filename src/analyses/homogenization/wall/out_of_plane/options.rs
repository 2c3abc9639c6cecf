//! The options of a wall under pressure.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::homogenization::wall::options::MeshOptions;
use crate::fem::bounds::plate::EdgeSupport;
use crate::schema::hint;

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
