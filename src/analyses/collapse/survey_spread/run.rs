//! How far the collapse multiplier moves when the corners of the stones are disturbed by the survey's accuracy.

use schemars::JsonSchema;
use serde::Serialize;

use super::options::SpreadOptions;
use crate::analyses::collapse::limit::run::{Depth, Status, require_live_load};
use crate::analyses::collapse::options::Flow;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::study::trial::{SweepPoint, Trial};
use crate::analyses::job::Job;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::base::pool::parallel_map;
use crate::base::progress::Monitor;
use crate::base::words::counted;
use crate::structure::drafting::{Corners, likely_accuracy, measure_joints};
use crate::structure::templates::expand;

const TRIALS: u32 = 20;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct SpreadResult {
    /// How far each corner was moved at most, along x and along y.
    pub accuracy: f64,
    pub flow: Flow,
    /// Each one's `value` is its number. Number 0 is the model as it was drawn.
    pub trials: Vec<SweepPoint>,
    /// The worst residuals of any trial.
    pub certificate: Certificate,
    #[serde(skip)]
    pub both_ways: bool,
    /// The weakest trial, to draw.
    #[serde(skip)]
    pub weakest: State,
}

pub(crate) fn run(job: &mut Job, options: &SpreadOptions) -> Result<SpreadResult> {
    // The trials stand in for the allowance that the friction otherwise makes.
    let mut drawn = expand(job.description)?;
    let surveyed = drawn
        .survey_accuracy
        .take()
        .filter(|&accuracy| accuracy > 0.0);
    let corners = Corners::of(&drawn);
    let accuracy = options
        .accuracy
        .or(surveyed)
        .unwrap_or_else(|| likely_accuracy(&measure_joints(&drawn)));
    let solve = |job: &mut Job, number: usize, monitor: Monitor| {
        let variation = if number == 0 {
            drawn.clone()
        } else {
            corners.disturbed(&drawn, accuracy, number as u64)
        };
        let model = job.model(&variation)?;
        require_live_load(&variation, &model)?;
        options
            .limit
            .collapse(model, Depth::Study, monitor, &|_, _| {})
    };

    // A fault of the model as drawn is the user's to mend. A trial that fails is only counted.
    let description = job.description;
    let flow = options.limit.flow;
    let monitor = job.monitor.named("Disturbing the joints");
    let count = 1 + options.trials.unwrap_or(TRIALS) as usize;
    let share = count as f64 / (count + 1) as f64;
    let trials = parallel_map(count, monitor.part(0.0, share), |number, monitor| {
        let value = number as f64;
        match Trial::new(description, (value, flow), monitor, |job| {
            Ok(solve(job, number, monitor)?.search)
        }) {
            Ok(trial) if number > 0 => Ok(Trial {
                warnings: Vec::new(),
                ..trial
            }),
            Err(error) if error != Error::Cancelled && number > 0 => {
                Ok(Trial::failed(value, &error))
            }
            other => other,
        }
    })?;
    let (trials, certificate) = Trial::gather(trials, job);

    let errors: Vec<&String> = trials
        .iter()
        .filter_map(|trial| trial.error.as_ref())
        .collect();
    if let Some(first) = errors.first() {
        let failed = counted(errors.len(), "trial");
        job.warn(format!(
            "There is no verdict for {failed}, so the spread may be wider. The first: {first}."
        ));
    }

    // Only a trial's numbers were kept, so the one to draw is solved again.
    let strength = |trial: &&SweepPoint| match trial.status {
        Some(Status::Unstable) => -1.0,
        _ => trial.multiplier.unwrap_or(f64::INFINITY),
    };
    let weakest = trials
        .iter()
        .min_by(|a, b| strength(a).total_cmp(&strength(b)))
        .map_or(0, |trial| trial.value as usize);
    let solved = solve(job, weakest, monitor.part(share, 1.0))?;
    options.limit.look_back(job, &solved)?;
    let weakest = options.limit.conclude(job, solved)?.state;
    let certificate = certificate.and(weakest.certificate);
    Ok(SpreadResult {
        accuracy,
        flow,
        trials,
        certificate,
        both_ways: options.limit.both_ways,
        weakest,
    })
}
