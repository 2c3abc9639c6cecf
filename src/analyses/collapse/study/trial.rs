//! One of the many solves of a study.

use serde::{Deserialize, Serialize};

use super::point::SweepPoint;
use crate::analyses::collapse::options::Flow;
use crate::analyses::job::Job;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::blocks::limit::Search;
use crate::structure::Description;

/// What all the solves of one study share.
#[derive(Clone, Copy)]
pub(crate) struct Study<'a> {
    pub description: &'a Description,
    pub flow: Flow,
    pub tolerates: Tolerates,
}

/// The failures that leave a gap in a study. Any other ends it, as a cancellation always does.
#[derive(Clone, Copy)]
pub(crate) enum Tolerates {
    Nothing,
    /// A solve that reaches no verdict.
    SolverFailure,
    /// That, or bad input, for a study that itself changes the model and may spoil it.
    AnyFailure,
}

/// What a study keeps of each of its solves. It may cross from another thread or worker.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Trial {
    pub point: SweepPoint,
    pub certificate: Certificate,
    pub warnings: Vec<String>,
}

/// The points of some trials, and their worst residuals.
pub(crate) struct Gathered {
    pub points: Vec<SweepPoint>,
    pub certificate: Certificate,
}

impl Study<'_> {
    /// Solves the point at `value` with a job of its own, which keeps its warnings.
    pub fn trial<const D: usize>(
        &self,
        value: f64,
        monitor: Monitor,
        solve: impl FnOnce(&mut Job) -> Result<Search<D>>,
    ) -> Result<Trial> {
        let mut job = Job {
            description: self.description,
            monitor,
            warnings: Vec::new(),
        };
        match solve(&mut job) {
            Ok(search) => Ok(Trial {
                point: SweepPoint::new(value, &search, self.flow),
                certificate: search.limit.certificate,
                warnings: job.warnings,
            }),
            Err(error) if self.leaves_gap(&error) => Ok(Trial::gap(value, &error)),
            Err(error) => Err(error),
        }
    }

    fn leaves_gap(&self, error: &Error) -> bool {
        match self.tolerates {
            Tolerates::Nothing => false,
            Tolerates::SolverFailure => matches!(error, Error::Solver(_)),
            Tolerates::AnyFailure => *error != Error::Cancelled,
        }
    }
}

impl Trial {
    fn gap(value: f64, error: &Error) -> Self {
        let point = SweepPoint {
            value,
            error: Some(error.to_string()),
            ..SweepPoint::default()
        };
        Self {
            point,
            ..Self::default()
        }
    }
}

/// Collects some trials, and gives their warnings to the job.
pub(crate) fn gather(trials: Vec<Trial>, job: &mut Job) -> Gathered {
    let mut points = Vec::with_capacity(trials.len());
    let mut certificate = Certificate::default();
    for trial in trials {
        points.push(trial.point);
        certificate = certificate.and(trial.certificate);
        for warning in trial.warnings {
            job.warn(warning);
        }
    }
    Gathered {
        points,
        certificate,
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::analyses::collapse::study::point::Gaps;
    use crate::blocks::mechanics::PLANE;

    fn arch() -> Description {
        let template = json!({ "type": "arch", "span": 4, "thickness": 0.5 });
        Description::from_value(json!({ "template": template })).unwrap()
    }

    fn failing_trial(tolerates: Tolerates, error: Error) -> Result<Trial> {
        let study = Study {
            description: &arch(),
            flow: Flow::NonAssociative,
            tolerates,
        };
        study.trial::<PLANE>(2.5, Monitor::silent(), |_| Err(error))
    }

    #[test]
    fn only_a_failure_that_is_tolerated_lets_a_study_go_on() {
        let bad_input = || Error::input("loads", "none");
        assert!(failing_trial(Tolerates::Nothing, Error::solver("it stalled")).is_err());
        assert!(failing_trial(Tolerates::SolverFailure, bad_input()).is_err());
        assert!(failing_trial(Tolerates::SolverFailure, Error::Cancelled).is_err());
        assert!(failing_trial(Tolerates::AnyFailure, bad_input()).is_ok());
        assert!(failing_trial(Tolerates::AnyFailure, Error::Cancelled).is_err());
    }

    #[test]
    fn a_point_with_no_verdict_leaves_a_gap_and_a_warning() {
        let gap = failing_trial(Tolerates::SolverFailure, Error::solver("it stalled")).unwrap();
        let points = [SweepPoint::default(), gap.point];
        assert!(Gaps::among(&points[..1]).is_none());

        let mut job = Job {
            description: &arch(),
            monitor: Monitor::silent(),
            warnings: Vec::new(),
        };
        let gaps = Gaps::among(&points).unwrap();
        gaps.warn_may_be_weaker(&mut job, "position");
        let warning = &job.warnings[0];
        assert!(warning.contains("one position"), "{warning}");
        assert!(warning.contains("at 2.5"), "{warning}");
    }
}
