//! Solves the model at each value of the parameter, and once more at the weakest.

use super::options::SweepOptions;
use super::parameter::Parameter;
use super::result::SweepResult;
use crate::analyses::collapse::solve::{Depth, require_live_load};
use crate::analyses::collapse::study::point::{Gaps, SweepPoint};
use crate::analyses::collapse::study::trial::{Gathered, Study, Tolerates, gather};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::base::pool::parallel_map;
use crate::base::progress::Monitor;
use crate::base::words::counted;

pub(super) fn run(job: &mut Job, options: &SweepOptions) -> Result<SweepResult> {
    let parameter = Parameter::new(job.description, options)?;
    let values = parameter.values(options)?;
    let limit = &options.limit;
    let solve_at = |job: &mut Job, value: f64, monitor: Monitor| {
        let description = parameter.description_at(value)?;
        let model = job.model(&description)?;
        require_live_load(&description, &model)?;
        limit.collapse(model, Depth::Study, monitor, &|_, _| {})
    };

    // Part of the range may make no valid model, which is no reason to lose the rest.
    let study = Study {
        description: job.description,
        flow: limit.flow,
        tolerates: Tolerates::AnyFailure,
    };
    let monitor = job.monitor.named("Sweeping");
    let progress = values.len() as f64 / (values.len() + 1) as f64;
    let trials = parallel_map(
        values.len(),
        monitor.part(0.0, progress),
        |index, monitor| {
            let value = values[index];
            study.trial(value, monitor, |job| {
                Ok(solve_at(job, value, monitor)?.search)
            })
        },
    )?;
    let Gathered {
        points,
        certificate,
    } = gather(trials, job);

    // Only a point's numbers were kept, so the one to draw is solved again. If all failed, that
    // gives the first one's error.
    let weakest_value = least_multiplier(&points).map_or(values[0], |point| point.value);
    let solved = solve_at(job, weakest_value, monitor.part(progress, 1.0))?;
    limit.warn_if_reverse_is_weaker(job, &solved)?;
    if let Some(gaps) = Gaps::among(&points) {
        job.warn(format!(
            "There is no verdict for {}. The first: {}.",
            counted(gaps.count, "value"),
            gaps.first_error
        ));
    }
    let weakest = limit.conclude(job, solved)?.state;

    Ok(SweepResult {
        parameter: parameter.name.to_owned(),
        flow: limit.flow,
        points,
        certificate: certificate.and(weakest.certificate),
        both_ways: limit.both_ways,
        quantity: parameter.quantity,
        weakest_value,
        weakest,
    })
}

/// The point with the least multiplier, or else the first that has any verdict.
fn least_multiplier(points: &[SweepPoint]) -> Option<&SweepPoint> {
    points
        .iter()
        .filter(|point| point.error.is_none())
        .min_by(|a, b| {
            a.multiplier_or_infinity()
                .total_cmp(&b.multiplier_or_infinity())
        })
}
