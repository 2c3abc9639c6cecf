//! The options that the failure surfaces share.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::capacity::DEFAULT_REFINEMENT;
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

/// `key` is where the document gives it.
pub(super) fn nonzero_direction(given: [f64; 3], key: &str) -> Result<Stress> {
    let direction = Stress::from(given);
    if !direction.amax().is_normal() {
        return Err(Error::input(
            key,
            "a direction cannot be zero; give it a component, such as [1, 0, 0]",
        ));
    }
    Ok(direction)
}

impl SurfaceOptions {
    pub(super) fn directions(&self, default: &[[f64; 3]]) -> Result<Vec<Stress>> {
        let directions = self.directions.as_deref().unwrap_or(default);
        directions
            .iter()
            .enumerate()
            .map(|(index, &given)| {
                nonzero_direction(given, &format!("analysis.directions[{index}]"))
            })
            .collect()
    }

    pub(super) fn refinement(&self) -> u32 {
        self.refinement.unwrap_or(DEFAULT_REFINEMENT)
    }
}
