//! A stack of von Mises layers, loaded along a path.

use nalgebra::Vector6;
use schemars::JsonSchema;
use serde::Serialize;

use super::options::LayeredPlasticityOptions;
use crate::analyses::homogenization::cell::response::Response;
use crate::analyses::homogenization::layered::keys::Layers;
use crate::analyses::homogenization::layered::{PlasticStack, Residuals};
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::materials::solids::von_mises::LayerState;

/// Every layer's state is kept at every step, at about 100 bytes each.
const MAX_STATES: usize = 500_000;
/// With no path given, εxx goes to this multiple of the strain at which the last layer yields.
const USUAL_REACH: f64 = 3.0;
/// Beyond this, the change of geometry that small strains neglect is no longer small.
const SMALL_STRAIN: f64 = 0.1;
/// A layer within this share of its strength is about to yield, even after the smallest step.
const NEAR_YIELD: f64 = 0.05;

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

pub(crate) fn run(
    job: &mut Job,
    layers: &Layers,
    options: &LayeredPlasticityOptions,
) -> Result<LayeredPlasticityResult> {
    let (stack, path) = (layers, &options.path);
    let material = PlasticStack {
        layers: stack.plastic()?,
    };
    if material.layers.len() * path.path.len().max(1) * path.steps() > MAX_STATES {
        let message =
            format!("layers × legs × steps is over the limit of {MAX_STATES}; use fewer steps");
        return Err(Error::input("analysis.steps", message));
    }
    let yield_strains = stack
        .list()
        .iter()
        .filter_map(|layer| Some(layer.yield_stress? / layer.young));
    let usual_strain = (USUAL_REACH * yield_strains.fold(0.0, f64::max)).min(SMALL_STRAIN);
    let (response, mut history) = Response::trace(job, &material, path, usual_strain, |_, _| true)?;
    let cases: Vec<_> = (response.curve.iter().zip(&history))
        .map(|(point, states)| {
            (
                Vector6::from_row_slice(&point.strain),
                Vector6::from_row_slice(&point.stress),
                &states[..],
            )
        })
        .collect();
    let certificate = Residuals::checked(&material.layers, &cases)?;
    let largest = history
        .iter()
        .flatten()
        .map(|state| state.strain.amax())
        .fold(0.0, f64::max);
    if largest > SMALL_STRAIN {
        job.warn(format!(
            "A layer's strain reaches {}, but the theory is for small strains.",
            figure(largest, 3)
        ));
    }
    let states = history.pop().unwrap_or_default();
    warn_of_softening(job, &material, &states, response.complete);
    let layer = |(name, state): (String, &LayerState)| LayerResult {
        name,
        strain: state.strain.into(),
        stress: state.stress.into(),
        plastic_strain: state.plastic_strain,
    };
    let layers = stack.names().zip(&states).map(layer).collect();
    Ok(LayeredPlasticityResult {
        response,
        layers,
        certificate,
        stack: stack.clone(),
        states,
    })
}

fn warn_of_softening(
    job: &mut Job,
    material: &PlasticStack,
    states: &[LayerState],
    complete: bool,
) {
    for (index, ((_, layer), state)) in material.layers.iter().zip(states).enumerate() {
        if layer.hardening >= 0.0 {
            continue;
        }
        if state.plastic_strain > 0.0 {
            job.warn(
                "A layer has softened. It is taken to do so evenly, in every period of the stack. \
                 Real softening gathers in one band, so the curve after the peak is too ductile.",
            );
        }
        if !complete && state.equivalent_stress() >= (1.0 - NEAR_YIELD) * layer.strength(state) {
            job.warn(format!(
                "The softening of `layers[{index}].hardening` may snap back on this path. \
                 Make it gentler, drive more components by strain, or take more steps."
            ));
        }
    }
}
