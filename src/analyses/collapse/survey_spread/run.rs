//! Solves the model as it was drawn, and with the corners of its stones disturbed at random.

use super::options::SpreadOptions;
use super::result::SpreadResult;
use crate::analyses::collapse::both_ways::Solved;
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::collapse::solve::{Depth, require_live_load};
use crate::analyses::collapse::study::point::{Gaps, weakest_index};
use crate::analyses::collapse::study::trial::{Gathered, Study, Tolerates, Trial, gather};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::base::pool::parallel_map;
use crate::base::progress::Monitor;
use crate::base::words::counted;
use crate::structure::Description;
use crate::structure::drafting::{Corners, likely_accuracy, measure_joints};
use crate::structure::expansion::expand;

const DEFAULT_TRIALS: u32 = 20;
/// The number of the trial that is not disturbed. Any other's is its seed.
const AS_DRAWN: usize = 0;

pub(super) fn run(job: &mut Job, options: &SpreadOptions) -> Result<SpreadResult> {
    let description = job.description;
    let survey = Survey::new(description, options)?;
    let limit = &options.limit;

    let monitor = job.monitor.named("Disturbing the joints");
    let count = 1 + options.trials.unwrap_or(DEFAULT_TRIALS) as usize;
    let progress = count as f64 / (count + 1) as f64;
    let trials = parallel_map(count, monitor.part(0.0, progress), |number, monitor| {
        survey.trial(description, number, monitor)
    })?;
    let Gathered {
        points,
        certificate,
    } = gather(trials, job);
    if let Some(gaps) = Gaps::among(&points) {
        job.warn(format!(
            "There is no verdict for {}, so the spread may be wider. The first: {}.",
            counted(gaps.count, "trial"),
            gaps.first_error
        ));
    }

    // Only a trial's numbers were kept, so the one to draw is solved again.
    let solved = survey.collapse(job, weakest_index(&points), monitor.part(progress, 1.0))?;
    limit.warn_if_reverse_is_weaker(job, &solved)?;
    let weakest = limit.conclude(job, solved)?.state;
    Ok(SpreadResult {
        accuracy: survey.accuracy,
        flow: limit.flow,
        trials: points,
        certificate: certificate.and(weakest.certificate),
        both_ways: limit.both_ways,
        weakest,
    })
}

/// A drawing whose corners can be disturbed.
struct Survey<'a> {
    drawn: Description,
    corners: Corners,
    accuracy: f64,
    options: &'a LimitOptions,
}

impl<'a> Survey<'a> {
    fn new(description: &Description, options: &'a SpreadOptions) -> Result<Self> {
        // `survey_accuracy` normally reduces the joints' friction. The trials model the same doubt
        // directly, so it is taken out of the description, or it would count twice.
        let mut drawn = expand(description)?;
        let stated_accuracy = drawn.survey_accuracy.take();

        let accuracy = options
            .accuracy
            .or(stated_accuracy.filter(|&accuracy| accuracy > 0.0))
            .unwrap_or_else(|| likely_accuracy(&measure_joints(&drawn)));
        Ok(Self {
            corners: Corners::of(&drawn),
            drawn,
            accuracy,
            options: &options.limit,
        })
    }

    /// A fault of the model as drawn is the user's to mend. A disturbed one that fails is only
    /// counted, and its warnings are about a model that the user never drew.
    fn trial(&self, description: &Description, number: usize, monitor: Monitor) -> Result<Trial> {
        let is_disturbed = number != AS_DRAWN;
        let study = Study {
            description,
            flow: self.options.flow,
            tolerates: if is_disturbed {
                Tolerates::AnyFailure
            } else {
                Tolerates::Nothing
            },
        };
        let mut trial = study.trial(number as f64, monitor, |job| {
            Ok(self.collapse(job, number, monitor)?.search)
        })?;
        if is_disturbed {
            trial.warnings.clear();
        }
        Ok(trial)
    }

    fn collapse(&self, job: &mut Job, number: usize, monitor: Monitor) -> Result<Solved> {
        let variation = if number == AS_DRAWN {
            self.drawn.clone()
        } else {
            self.corners
                .disturbed(&self.drawn, self.accuracy, number as u64)
        };
        let model = job.model(&variation)?;
        require_live_load(&variation, &model)?;
        self.options
            .collapse(model, Depth::Study, monitor, &|_, _| {})
    }
}
