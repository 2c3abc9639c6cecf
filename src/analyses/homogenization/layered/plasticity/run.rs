//! A stack of von Mises layers, loaded along a path.

use nalgebra::Vector6;

use super::material::PlasticStack;
use super::options::LayeredPlasticityOptions;
use super::result::{LayerResult, LayeredPlasticityResult};
use crate::analyses::homogenization::cell::response::Response;
use crate::analyses::homogenization::layered::check::{Residuals, StackState};
use crate::analyses::homogenization::layered::keys::Layers;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::materials::solids::von_mises::LayerState;

/// Every layer's state is kept at every step, at about 100 bytes each.
const MAX_STATES: usize = 500_000;
/// With no path given, εxx goes to this multiple of the strain at which the last layer yields.
const DEFAULT_YIELD_MULTIPLE: f64 = 3.0;
/// Beyond this, the change of geometry that small strains neglect is no longer small.
const MAX_SMALL_STRAIN: f64 = 0.1;
/// A layer within this share of its strength is about to yield, even after the smallest step.
const NEAR_YIELD: f64 = 0.05;

pub(super) fn run(
    job: &mut Job,
    layers: &Layers,
    options: &LayeredPlasticityOptions,
) -> Result<LayeredPlasticityResult> {
    let material = PlasticStack {
        layers: layers.plastic()?,
    };
    let path = &options.path;
    let legs = path.path.len().max(1);
    if material.layers.len() * legs * path.steps() > MAX_STATES {
        let message =
            format!("layers × legs × steps is over the limit of {MAX_STATES}; use fewer steps");
        return Err(Error::input("analysis.steps", message));
    }

    // The residuals are relative to the largest values on the whole curve, so no step is checked
    // until all are known.
    let (response, mut history) =
        Response::trace(job, &material, path, default_strain(layers), |_, _| true)?;
    let certificate = check_curve(&material, &response, &history)?;

    warn_of_large_strain(job, &history);
    let states = history.pop().unwrap_or_default();
    warn_of_softening(job, &material, &states, response.complete);

    Ok(LayeredPlasticityResult {
        response,
        layers: layer_results(layers, &states),
        certificate,
        stack: layers.clone(),
        states,
    })
}

/// A stretch along the layers that goes well past the yield of each.
fn default_strain(layers: &Layers) -> f64 {
    let last_yield_strain = layers
        .list()
        .iter()
        .filter_map(|layer| Some(layer.yield_stress? / layer.young))
        .fold(0.0, f64::max);
    (DEFAULT_YIELD_MULTIPLE * last_yield_strain).min(MAX_SMALL_STRAIN)
}

/// `history` has the layers' states at each point of the curve.
fn check_curve(
    material: &PlasticStack,
    response: &Response,
    history: &[Vec<LayerState>],
) -> Result<Residuals> {
    let mut cases = Vec::new();
    for (point, states) in response.curve.iter().zip(history) {
        cases.push(StackState {
            strain: Vector6::from_row_slice(&point.strain),
            stress: Vector6::from_row_slice(&point.stress),
            layers: states,
        });
    }
    Residuals::checked(&material.layers, &cases)
}

fn layer_results(layers: &Layers, states: &[LayerState]) -> Vec<LayerResult> {
    layers
        .names()
        .zip(states)
        .map(|(name, state)| LayerResult {
            name,
            strain: state.strain.into(),
            stress: state.stress.into(),
            plastic_strain: state.plastic_strain,
        })
        .collect()
}

fn warn_of_large_strain(job: &mut Job, history: &[Vec<LayerState>]) {
    let largest = history
        .iter()
        .flatten()
        .map(|state| state.strain.amax())
        .fold(0.0, f64::max);
    if largest > MAX_SMALL_STRAIN {
        job.warn(format!(
            "A layer's strain reaches {}, but the theory is for small strains.",
            figure(largest, 3)
        ));
    }
}

fn warn_of_softening(
    job: &mut Job,
    material: &PlasticStack,
    states: &[LayerState],
    complete: bool,
) {
    for (index, (layer, state)) in material.layers.iter().zip(states).enumerate() {
        if layer.material.hardening >= 0.0 {
            continue;
        }
        if state.plastic_strain > 0.0 {
            job.warn(
                "A layer has softened. It is taken to do so evenly, in every period of the stack. \
                 Real softening gathers in one band, so the curve after the peak is too ductile.",
            );
        }

        // A curve that stops as a softening layer yields has probably met a snap-back.
        let strength = layer.material.strength(state);
        if !complete && state.equivalent_stress() >= (1.0 - NEAR_YIELD) * strength {
            job.warn(format!(
                "The softening of `layers[{index}].hardening` may snap back on this path. \
                 Make it gentler, drive more components by strain, or take more steps."
            ));
        }
    }
}
