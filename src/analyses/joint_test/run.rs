//! Puts each of the document's laws through the test.

use super::check::check;
use super::curve;
use super::fit::{FittedLaw, fit_law};
use super::options::{JointTestOptions, Reading, Test};
use super::plan::Plan;
use super::result::{JointTestResult, LawRun};
use super::scales::Scales;
use crate::analyses::failed_check::reason;
use crate::analyses::job::Job;
use crate::base::certificate::Certificate;
use crate::base::error::Result;
use crate::materials::joints::choice::ChosenLaw;
use crate::materials::joints::interface::driver::excess;
use crate::materials::joints::interface::{Key, PointLaw};
use crate::schema::units::Units;

pub(super) fn run(job: &mut Job, options: &JointTestOptions) -> Result<JointTestResult> {
    let units = job.description.units;
    let plan = Plan::new(options, &units)?;
    let laws = build_laws(options, &plan, &units)?;

    let mut runs = Vec::new();
    let mut certificate = Certificate::default();
    for (index, law) in laws.iter().enumerate() {
        let monitor = job.monitor.step(index, laws.len());
        monitor.named("Testing the joint").report(0.0)?;

        let run = if options.fit.is_empty() {
            test_law(law, &plan, &units)
        } else {
            let FittedLaw { law, fit } = fit_law(job, law, &options.fit, &plan, monitor)?;
            LawRun {
                fit: Some(fit),
                ..test_law(&law, &plan, &units)
            }
        };
        warn_of_shortcomings(job, options.test, law, &run);
        certificate = certificate.and(run.certificate);
        runs.push(run);
    }

    let scales = Scales::new(&units);
    let pressure = match plan.rig.legs.first() {
        Some(pressing) if options.test.is_shear() => Some(pressing.imposed.x.abs() / scales.stress),
        _ => None,
    };
    Ok(JointTestResult {
        test: options.test,
        runs,
        measured: plan
            .measured
            .iter()
            .map(|reading| scales.in_document_units(reading))
            .collect(),
        certificate,
        pressure,
        axis: plan.rig.axis,
        options: options.clone(),
    })
}

/// All are built before any is tested, so that a refusal does not wait for another law's fit.
fn build_laws(options: &JointTestOptions, plan: &Plan, units: &Units) -> Result<Vec<ChosenLaw>> {
    let mut laws = Vec::new();
    for (index, choice) in options.laws.iter().enumerate() {
        let law = choice.build(&format!("analysis.laws[{index}]"), units)?;
        for &capability in &plan.needs {
            law.require(capability)?;
        }
        laws.push(law);
    }
    Ok(laws)
}

fn test_law(chosen: &ChosenLaw, plan: &Plan, units: &Units) -> LawRun {
    let law = &*chosen.law;
    let axis = plan.rig.axis;
    let scales = Scales::new(units);

    // The curve ends before any state that fails its check.
    let record = plan.rig.run(law);
    let checked = check(law, &plan.rig, &record);
    let sound = &record.samples[..checked.sound];
    let worst_excess = sound
        .iter()
        .map(|sample| excess(law, &sample.state))
        .fold(0.0, f64::max);

    let shown = curve::thinned(sound, axis);
    let points: Vec<_> = shown
        .iter()
        .map(|sample| curve::point(law, sample, scales))
        .collect();
    let peak = curve::peak_index(&shown, axis);
    let last = shown.len() - 1;
    let stages = [0, peak, (peak + last) / 2, last];

    let residuals = residuals(law, plan, scales);
    LawRun {
        law: chosen.kind.name.to_owned(),
        complete: record.is_finished && checked.failure.is_none(),
        certificate: checked.certificate,
        failure: checked.failure,
        peak: Reading {
            displacement: points[peak].jump[axis],
            traction: points[peak].traction[axis],
        },
        curve: points,
        surfaces: stages
            .map(|stage| curve::yield_surface(law, &shown, stage, scales))
            .into(),
        excess: worst_excess / scales.stress,
        residual: root_mean_square(&residuals),
        residuals,
        fit: None,
        title: chosen.kind.title,
        parameters: chosen.values(units),
    }
}

/// Empty if nothing was measured, or the law cannot reach every reading.
fn residuals(law: &dyn PointLaw, plan: &Plan, scales: Scales) -> Vec<f64> {
    if plan.measured.is_empty() {
        return Vec::new();
    }
    let residuals = plan.rig.residuals(law, &plan.measured).unwrap_or_default();
    residuals
        .iter()
        .map(|residual| residual / scales.stress)
        .collect()
}

fn root_mean_square(values: &[f64]) -> Option<f64> {
    let count = values.len() as f64;
    let mean_square: f64 = values.iter().map(|value| value * value / count).sum();
    (!values.is_empty()).then(|| mean_square.sqrt())
}

fn warn_of_shortcomings(job: &mut Job, test: Test, law: &ChosenLaw, run: &LawRun) {
    let title = run.title;
    if let Some(failure) = &run.failure {
        job.warn(format!(
            "The curve of {title} is incomplete: {}.",
            reason(failure)
        ));
    } else if !run.complete {
        job.warn(format!(
            "The curve of {title} is incomplete: a step failed even when cut. The joint may be \
             unable to hold the pressure."
        ));
    } else if test == Test::Compression && law.parameters.get(Key::Compression).is_none() {
        job.warn(format!(
            "{title} has no `compressive_strength` here, so it stays elastic."
        ));
    }
}
