//! The options that the failure surfaces share.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::base::error::{Error, Result};
use crate::fem::bounds::Stress;
use crate::schema::hint;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct SurfaceOptions {
    /// Directions (xx, yy, xy) in which to find the strength, each taken as written. The default is along the axes.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(length(max = 10_000), transform = hint::number().advanced())]
    pub directions: Option<Vec<[f64; 3]>>,
    /// The number of evenly spread directions on the surface. The default is 200, or 60 if that would be slow.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(0.0, 10_000.0).advanced())]
    pub points: Option<u32>,
    /// The mesh level of a cell with thick joints or units that can break. The default is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(1.0, 6.0).advanced())]
    pub refinement: Option<u32>,
}

pub(crate) fn direction(given: [f64; 3], place: String) -> Result<Stress> {
    let direction = Some(Stress::from(given)).filter(|direction| direction.amax().is_normal());
    direction.ok_or_else(|| {
        Error::input(
            place,
            "a direction cannot be zero; give it a component, such as [1, 0, 0]",
        )
    })
}

impl SurfaceOptions {
    pub fn directions(&self, usual: &[[f64; 3]]) -> Result<Vec<Stress>> {
        let given = self
            .directions
            .as_deref()
            .unwrap_or(usual)
            .iter()
            .enumerate();
        given
            .map(|(index, &given)| direction(given, format!("analysis.directions[{index}]")))
            .collect()
    }
}
