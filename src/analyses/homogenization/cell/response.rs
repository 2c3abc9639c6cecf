//! A nonlinear cell's stress-strain curve, as it appears in results.

use schemars::JsonSchema;
use serde::Serialize;

use super::path::{PathOptions, component_names};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::materials::material_point::{MaterialPoint, Step, Target, follow};

/// A fall in stress under this share of the greatest is the iteration's own error.
const NOISE: f64 = 1e-5;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Response {
    /// The order of the components in each strain and stress.
    pub components: Vec<&'static str>,
    pub curve: Vec<CurvePoint>,
    /// False if a step did not converge or failed its check, so that the curve stops short. That is not a failure of the material.
    pub complete: bool,
    /// The component whose strain the path drives furthest.
    pub driven: &'static str,
    /// That component's stress of greatest magnitude along the curve.
    pub peak_stress: f64,
    /// Where on the curve that is.
    pub peak_index: usize,
    /// Its stress where it first falls as its strain grows, if that comes before the greatest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_peak_stress: Option<f64>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CurvePoint {
    pub strain: Vec<f64>,
    pub stress: Vec<f64>,
}

impl Response {
    /// The place of the driven component in each strain and stress.
    pub fn axis(&self) -> usize {
        self.components
            .iter()
            .position(|name| *name == self.driven)
            .unwrap_or(0)
    }

    /// Loads a material along the document's path. Also gives its state at each point of the curve, which ends before
    /// the first step that is not `sound`.
    pub fn trace<const N: usize, M: MaterialPoint<N>>(
        job: &mut Job,
        material: &M,
        path: &PathOptions,
        usual_strain: f64,
        mut sound: impl FnMut(&Step<N, M::State>, &[Target; N]) -> bool,
    ) -> Result<(Self, Vec<M::State>)> {
        let legs = path.legs::<N>(usual_strain)?;
        let mut history = follow(
            material,
            &legs,
            path.steps(),
            job.monitor.named("Loading the cell"),
        )?;

        let unsound = history
            .steps
            .iter()
            .zip(&history.targets)
            .position(|(step, targets)| !sound(step, targets));
        if let Some(index) = unsound {
            history.steps.truncate(index.max(1));
            history.complete = false;
        } else if !history.complete {
            job.warn("A step did not converge even when cut, so the curve stops short of the path's end. That is not a strength.");
        }
        let response = Self::of(&legs, &history.steps, history.complete);
        Ok((
            response,
            history.steps.into_iter().map(|step| step.state).collect(),
        ))
    }

    /// The curve through some steps along `legs`, which start with the unloaded one.
    pub fn of<const N: usize, State>(
        legs: &[[Target; N]],
        steps: &[Step<N, State>],
        complete: bool,
    ) -> Self {
        let reach = |i: usize| {
            let sizes = legs.iter().map(|leg| match leg[i] {
                Target::Strain(strain) => (strain.abs(), 0.0),
                Target::Stress(stress) => (0.0, stress.abs()),
            });
            sizes.fold((0.0_f64, 0.0_f64), |most, size| {
                (most.0.max(size.0), most.1.max(size.1))
            })
        };
        let driven = (0..N).fold(0, |best, i| if reach(i) > reach(best) { i } else { best });
        let size = |index: usize| steps[index].stress[driven].abs();
        let peak_index = (0..steps.len()).fold(0, |best, index| {
            if size(index) > size(best) {
                index
            } else {
                best
            }
        });
        let softens = |pair: &&[Step<N, State>]| {
            let stretch =
                (pair[1].strain[driven] - pair[0].strain[driven]) * pair[0].stress[driven];
            let (before, after) = (pair[0].stress[driven].abs(), pair[1].stress[driven].abs());
            stretch >= 0.0 && after < before - NOISE * size(peak_index)
        };
        let first_peak_stress = steps[..peak_index]
            .windows(2)
            .find(softens)
            .map(|pair| pair[0].stress[driven]);
        let point = |step: &Step<N, State>| CurvePoint {
            strain: step.strain.as_slice().into(),
            stress: step.stress.as_slice().into(),
        };
        Self {
            components: component_names(N).into(),
            curve: steps.iter().map(point).collect(),
            complete,
            driven: component_names(N)[driven],
            peak_stress: steps[peak_index].stress[driven],
            peak_index,
            first_peak_stress,
        }
    }
}
