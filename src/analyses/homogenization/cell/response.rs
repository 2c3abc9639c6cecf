//! A nonlinear cell's stress-strain curve, as it appears in results.

use schemars::JsonSchema;
use serde::Serialize;

use super::components::component_names;
use super::path::PathOptions;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::materials::material_point::{MaterialPoint, Step, Target, follow};

/// A fall in stress under this share of the greatest is the iteration's own error.
const STRESS_NOISE: f64 = 1e-5;
/// A change in strain under this share of the greatest is round-off, and has no direction.
const STRAIN_ROUND_OFF: f64 = 1e-12;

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

    /// Loads a material along the document's path, or with none given stretches it along x to
    /// `default_strain`. Also gives its state at each point of the curve, which ends before the
    /// first step that fails `passes_check`.
    pub fn trace<const N: usize, M: MaterialPoint<N>>(
        job: &mut Job,
        material: &M,
        path: &PathOptions,
        default_strain: f64,
        mut passes_check: impl FnMut(&Step<N, M::State>, &[Target; N]) -> bool,
    ) -> Result<(Self, Vec<M::State>)> {
        let legs = path.legs::<N>(default_strain)?;
        let monitor = job.monitor.named("Loading the cell");
        let mut history = follow(material, &legs, path.steps(), monitor)?;

        let first_failure = history
            .steps
            .iter()
            .zip(&history.targets)
            .position(|(step, targets)| !passes_check(step, targets));
        if let Some(index) = first_failure {
            // The unloaded point always stays, so that the curve is never empty.
            history.steps.truncate(index.max(1));
            history.complete = false;
        } else if !history.complete {
            job.warn(
                "A step did not converge even when cut, so the curve stops short of the path's \
                 end. That is not a strength.",
            );
        }

        let response = Self::from_steps(&legs, &history.steps, history.complete);
        let states = history.steps.into_iter().map(|step| step.state).collect();
        Ok((response, states))
    }

    /// The curve through some steps along `legs`, which start with the unloaded one.
    pub fn from_steps<const N: usize, State>(
        legs: &[[Target; N]],
        steps: &[Step<N, State>],
        complete: bool,
    ) -> Self {
        let curve: Vec<CurvePoint> = steps
            .iter()
            .map(|step| CurvePoint {
                strain: step.strain.as_slice().into(),
                stress: step.stress.as_slice().into(),
            })
            .collect();

        let driven = driven_component(legs);
        let peak_index = peak_index(&curve, driven);
        Self {
            components: component_names(N).into(),
            complete,
            driven: component_names(N)[driven],
            peak_stress: curve[peak_index].stress[driven],
            peak_index,
            first_peak_stress: first_peak_stress(&curve, driven, peak_index),
            curve,
        }
    }
}

/// The largest strain and stress that a path asks of one component. The strain is compared first.
#[derive(Default, PartialEq, PartialOrd)]
struct Demand {
    strain: f64,
    stress: f64,
}

impl Demand {
    fn on_component<const N: usize>(legs: &[[Target; N]], component: usize) -> Self {
        let mut demand = Self::default();
        for leg in legs {
            match leg[component] {
                Target::Strain(strain) => demand.strain = demand.strain.max(strain.abs()),
                Target::Stress(stress) => demand.stress = demand.stress.max(stress.abs()),
            }
        }
        demand
    }
}

/// The component that the path strains furthest, or failing that stresses most. In a tie, the
/// first.
fn driven_component<const N: usize>(legs: &[[Target; N]]) -> usize {
    let mut driven = 0;
    for component in 1..N {
        if Demand::on_component(legs, component) > Demand::on_component(legs, driven) {
            driven = component;
        }
    }
    driven
}

/// The first point at which the driven stress has its greatest magnitude.
fn peak_index(curve: &[CurvePoint], driven: usize) -> usize {
    let mut peak = 0;
    for (index, point) in curve.iter().enumerate() {
        if point.stress[driven].abs() > curve[peak].stress[driven].abs() {
            peak = index;
        }
    }
    peak
}

/// The driven stress where it first softens, if that comes before the greatest.
fn first_peak_stress(curve: &[CurvePoint], driven: usize, peak_index: usize) -> Option<f64> {
    let stress_noise = STRESS_NOISE * curve[peak_index].stress[driven].abs();
    let strains = curve.iter().map(|point| point.strain[driven].abs());
    let strain_round_off = STRAIN_ROUND_OFF * strains.fold(0.0, f64::max);

    for pair in curve[..peak_index].windows(2) {
        let stress = pair[0].stress[driven];
        let falls = pair[1].stress[driven].abs() < stress.abs() - stress_noise;

        // A stress that falls because its strain is taken back has unloaded, not softened. At a
        // crack it drops at constant strain, which round-off may move a hair either way.
        let strain_change = pair[1].strain[driven] - pair[0].strain[driven];
        let unloads = strain_change * stress.signum() < -strain_round_off;
        if falls && !unloads {
            return Some(stress);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    const FIRST_PEAK_STRAIN: f64 = 1e-4;

    /// The first peak of a curve whose stress falls from 2 to 1 at `strain_after_fall`, and later
    /// rises to 3. A `sign` of −1 puts it in compression.
    fn first_peak(sign: f64, strain_after_fall: f64) -> Option<f64> {
        let point = |strain: f64, stress: f64| CurvePoint {
            strain: vec![sign * strain],
            stress: vec![sign * stress],
        };
        let curve = [
            point(0.0, 0.0),
            point(FIRST_PEAK_STRAIN, 2.0),
            point(strain_after_fall, 1.0),
            point(3.0 * FIRST_PEAK_STRAIN, 3.0),
        ];
        first_peak_stress(&curve, 0, peak_index(&curve, 0))
    }

    #[test]
    fn a_drop_at_constant_strain_is_a_first_peak_whichever_way_the_strain_is_rounded() {
        let rounded = [
            FIRST_PEAK_STRAIN.next_down(),
            FIRST_PEAK_STRAIN,
            FIRST_PEAK_STRAIN.next_up(),
        ];
        for strain in rounded {
            assert_eq!(first_peak(1.0, strain), Some(2.0));
            assert_eq!(first_peak(-1.0, strain), Some(-2.0));
        }
    }

    #[test]
    fn unloading_is_no_first_peak() {
        assert_eq!(first_peak(1.0, FIRST_PEAK_STRAIN / 2.0), None);
        assert_eq!(first_peak(-1.0, FIRST_PEAK_STRAIN / 2.0), None);
    }
}
