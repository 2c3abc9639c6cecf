//! What the search for the minimum thickness finds.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::status::Standing;
use crate::structure::build::Direction;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct ThicknessResult {
    /// Whether the arch stands as it is. One that stands only by wedging does not.
    pub status: Standing,
    /// Null if no thickness that was tried stands.
    pub minimum_thickness: Option<f64>,
    /// The thickness over the minimum.
    pub geometric_safety_factor: Option<f64>,
    /// The minimum over the radius of the centre line, for a semicircular or segmental arch.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub thickness_ratio: Option<f64>,
    /// The arch at its minimum thickness, or as it is if it has none.
    #[serde(flatten)]
    pub state: State,
    /// Whether there is no minimum only because the piers give way.
    #[serde(skip)]
    pub piers_give_way: bool,
    /// The multiple of the live load that is carried too.
    #[serde(skip)]
    pub live_factor: f64,
    /// The way that it pushes, as it was given.
    #[serde(skip)]
    pub live_direction: Option<Direction>,
    #[serde(skip)]
    pub both_ways: bool,
}
