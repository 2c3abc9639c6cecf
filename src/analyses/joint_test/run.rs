//! What one point of a joint does in a test, by each of several laws.

use schemars::JsonSchema;
use serde::Serialize;

use super::check::check;
use super::fit::run::{FitResult, fitted, misses};
use super::options::{JointTestOptions, Reading, Test};
use super::path::{Plan, plan};
use super::rig::Sample;
use crate::analyses::failed_check::reason;
use crate::analyses::job::Job;
use crate::base::certificate::Certificate;
use crate::base::error::Result;
use crate::materials::joints::choice::ChosenLaw;
use crate::materials::joints::interface::driver::excess;
use crate::materials::joints::interface::{Key, PointLaw};
use crate::schema::units::Units;

/// A curve keeps about this many of its sub-steps, and a yield surface has this many points.
const MAX_POINTS: usize = 1200;
const OUTLINE: usize = 120;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct JointTestResult {
    pub test: Test,
    /// One for each of the document's laws.
    pub runs: Vec<LawRun>,
    /// The measured curve, with the test's own signs.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub measured: Vec<Reading>,
    /// The worst residuals of any sub-step of any law's curve.
    pub certificate: Certificate,
    /// The compression under which a shear test slides.
    #[serde(skip)]
    pub pressure: Option<f64>,
    /// The part of the jump that the test is about.
    #[serde(skip)]
    pub axis: usize,
    #[serde(skip)]
    pub options: JointTestOptions,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct LawRun {
    /// The law's `type`.
    pub law: String,
    /// False if the law could not finish the test, or its next state failed the check.
    pub complete: bool,
    /// The worst residuals of any sub-step of the curve.
    pub certificate: Certificate,
    /// Those of the state that failed.
    #[serde(skip)]
    failure: Option<Certificate>,
    /// The point with the largest traction: in shear if the test has slip, and otherwise normal.
    pub peak: Reading,
    pub curve: Vec<JointPoint>,
    /// At the start, at the peak, halfway from there, and at the end.
    pub surfaces: Vec<YieldSurface>,
    /// The furthest that any traction is outside the yield surface.
    pub excess: f64,
    /// The measured less the law's traction, at each measured point.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub residuals: Vec<f64>,
    /// Their root mean square.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub residual: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fit: Option<FitResult>,
    #[serde(skip)]
    pub title: &'static str,
    #[serde(skip)]
    pub parameters: Vec<(Key, f64)>,
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct JointPoint {
    /// The opening and the two slips.
    pub jump: [f64; 3],
    /// Normal, with tension positive, and the two shears.
    pub traction: [f64; 3],
    /// The shares that are lost of the strength in tension, of the cohesion and of the strength in compression.
    pub damage: [f64; 3],
    /// The work so far, less what unloading would give back, per area.
    pub dissipated: f64,
    /// What the yield surface bounds.
    #[serde(skip)]
    pub bearing: [f64; 2],
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct YieldSurface {
    /// Its place in `curve`.
    pub point: usize,
    /// Normal and shear tractions, over the range that the test comes near.
    pub outline: Vec<[f64; 2]>,
}

fn largest(samples: &[Sample], axis: usize) -> usize {
    let size = |at: &usize| samples[*at].state.traction[axis].abs();
    (0..samples.len())
        .rev()
        .max_by(|a, b| size(a).total_cmp(&size(b)))
        .unwrap_or(0)
}

/// Keeps the ends and every turn of the curve, and thins out the rest.
fn thinned(samples: &[Sample], axis: usize) -> Vec<Sample> {
    let rise = |at: usize| samples[at + 1].state.traction[axis] - samples[at].state.traction[axis];
    let run = |at: usize| samples[at + 1].state.jump[axis] - samples[at].state.jump[axis];
    let (stride, top) = (samples.len().div_ceil(MAX_POINTS), largest(samples, axis));
    let kept = |&at: &usize| {
        at.is_multiple_of(stride)
            || at == top
            || at + 1 == samples.len()
            || rise(at - 1) * rise(at) < -1e-14
            || run(at - 1) * run(at) < 0.0
    };
    (0..samples.len())
        .filter(kept)
        .map(|at| samples[at])
        .collect()
}

fn outline(law: &dyn PointLaw, samples: &[Sample], point: usize) -> impl Iterator<Item = [f64; 2]> {
    let (state, most) = (samples[point].state, law.range(&samples[0].state)[1]);
    let deepest = samples
        .iter()
        .map(|at| law.bearing(&at.state)[0])
        .fold(0.0, f64::min);
    let [least, most] = [
        law.range(&state)[0].max(1.5 * deepest - 2.0 * most - 0.1),
        law.range(&state)[1],
    ];
    // The points crowd towards the ends, where the surface is steep.
    let normal = move |at: usize| {
        most + (least - most) * (1.0 - (std::f64::consts::PI * at as f64 / OUTLINE as f64).cos())
            / 2.0
    };
    [[most, 0.0]].into_iter().chain(
        (0..=OUTLINE)
            .map(normal)
            .map(move |normal| [normal, law.shear_strength(&state, normal).max(0.0)]),
    )
}

fn test(chosen: &ChosenLaw, Plan { rig, measured, .. }: &Plan, units: &Units) -> LawRun {
    let [length, stress, energy] =
        ["length", "stress", "force/length"].map(|quantity| units.in_millimetres(quantity));
    let (law, axis) = (&*chosen.law, rig.axis);

    // The curve ends before any state that fails its check.
    let (mut all, finished) = rig.run(law);
    let checked = check(law, rig, &all, finished);
    all.truncate(checked.sound);

    let samples = thinned(&all, axis);
    let point = |&Sample { state, work, .. }: &Sample| JointPoint {
        jump: (state.jump / length).into(),
        traction: (state.traction / stress).into(),
        damage: law.damage(&state),
        dissipated: (work - law.stored(&state)) / energy,
        bearing: law.bearing(&state).map(|part| part / stress),
    };
    let (curve, top, last) = (
        samples.iter().map(point).collect::<Vec<_>>(),
        largest(&samples, axis),
        samples.len() - 1,
    );
    let surface = |point: usize| YieldSurface {
        point,
        outline: outline(law, &samples, point)
            .map(|at| at.map(|part| part / stress))
            .collect(),
    };
    let residuals = Some(())
        .filter(|()| !measured.is_empty())
        .and_then(|()| misses(law, rig, measured));
    let residuals: Vec<f64> = residuals
        .into_iter()
        .flatten()
        .map(|miss| miss / stress)
        .collect();
    let mean_square = residuals
        .iter()
        .map(|miss| miss * miss / residuals.len() as f64)
        .reduce(|a, b| a + b);
    LawRun {
        law: chosen.kind.name.to_owned(),
        complete: finished && checked.failure.is_none(),
        certificate: checked.certificate,
        failure: checked.failure,
        peak: Reading {
            displacement: curve[top].jump[axis],
            traction: curve[top].traction[axis],
        },
        curve,
        surfaces: [0, top, (top + last) / 2, last].map(surface).into(),
        excess: all
            .iter()
            .map(|at| excess(law, &at.state))
            .fold(0.0, f64::max)
            / stress,
        residual: mean_square.map(f64::sqrt),
        residuals,
        fit: None,
        title: chosen.kind.title,
        parameters: chosen.values(units),
    }
}

pub(crate) fn run(job: &mut Job, options: &JointTestOptions) -> Result<JointTestResult> {
    let units = job.description.units;
    let (plan, mut laws, mut runs) = (plan(options, &units)?, Vec::new(), Vec::new());
    for (index, choice) in options.laws.iter().enumerate() {
        let law = choice.build(&format!("analysis.laws[{index}]"), &units)?;
        plan.needs.iter().try_for_each(|&need| law.require(need))?;
        laws.push(law);
    }
    for (index, law) in laws.into_iter().enumerate() {
        let monitor = job.monitor.step(index, options.laws.len());
        monitor.named("Testing the joint").report(0.0)?;
        let run = if options.fit.is_empty() {
            test(&law, &plan, &units)
        } else {
            let (law, fit) = fitted(
                job,
                &law,
                &options.fit,
                (&plan.rig, &plan.measured),
                monitor,
            )?;
            LawRun {
                fit: Some(fit),
                ..test(&law, &plan, &units)
            }
        };
        if let Some(failure) = &run.failure {
            job.warn(format!(
                "The curve of {} is incomplete: {}.",
                run.title,
                reason(failure)
            ));
        } else if !run.complete {
            job.warn(format!(
                "The curve of {} is incomplete: a step failed even when cut. The joint may be unable to hold the pressure.",
                run.title
            ));
        } else if options.test == Test::Compression
            && law.parameters.get(Key::Compression).is_none()
        {
            job.warn(format!(
                "{} has no `compressive_strength` here, so it stays elastic.",
                run.title
            ));
        }
        runs.push(run);
    }
    let [length, stress] = ["length", "stress"].map(|quantity| units.in_millimetres(quantity));
    let own = |at: &Reading| Reading {
        displacement: at.displacement / length,
        traction: at.traction / stress,
    };
    let measured = plan.measured.iter().map(own).collect();
    let certificate = runs.iter().fold(Certificate::default(), |worst, run| {
        worst.and(run.certificate)
    });
    let slides = matches!(options.test, Test::Shear | Test::ShearCycles);
    let pressure = plan
        .rig
        .legs
        .first()
        .filter(|_| slides)
        .map(|leg| leg.jump.x.abs() / stress);
    Ok(JointTestResult {
        test: options.test,
        runs,
        measured,
        certificate,
        pressure,
        axis: plan.rig.axis,
        options: options.clone(),
    })
}
