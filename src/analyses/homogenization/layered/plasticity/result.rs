//! The result of a stack that yields.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::homogenization::cell::response::Response;
use crate::analyses::homogenization::layered::check::Residuals;
use crate::analyses::homogenization::layered::keys::Layers;
use crate::materials::solids::von_mises::LayerState;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct LayeredPlasticityResult {
    #[serde(flatten)]
    pub response: Response,
    /// Each layer at the end of the curve, from the bottom up.
    pub layers: Vec<LayerResult>,
    /// The worst over the whole curve.
    pub certificate: Residuals,
    #[serde(skip)]
    pub stack: Layers,
    #[serde(skip)]
    pub states: Vec<LayerState>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct LayerResult {
    pub name: String,
    pub strain: [f64; 6],
    pub stress: [f64; 6],
    /// The equivalent plastic strain, which is zero if it has never yielded.
    pub plastic_strain: f64,
}
