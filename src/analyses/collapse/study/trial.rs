//! One of the many solves of a study.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::collapse::limit::run::Status;
use crate::analyses::collapse::options::Flow;
use crate::analyses::job::Job;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::{counted, figure};
use crate::blocks::limit::Search;
use crate::structure::Description;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub(crate) struct SweepPoint {
    pub value: f64,
    /// Absent if there is an `error`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub status: Option<Status>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplier: Option<f64>,
    /// Present under non-associative flow.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub associative_multiplier: Option<f64>,
    /// Why this value gave no verdict.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

/// What a study keeps of each of its solves.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Trial {
    pub point: SweepPoint,
    pub certificate: Certificate,
    pub warnings: Vec<String>,
}

impl Trial {
    /// Solves with a job of its own, which keeps its warnings.
    pub fn new<const D: usize>(
        description: &Description,
        (value, flow): (f64, Flow),
        monitor: Monitor,
        solve: impl FnOnce(&mut Job) -> Result<Search<D>>,
    ) -> Result<Self> {
        let mut job = Job {
            description,
            monitor,
            warnings: Vec::new(),
        };
        let search = solve(&mut job)?;
        Ok(Self {
            point: SweepPoint::new(value, &search, flow),
            certificate: search.limit.certificate,
            warnings: job.warnings,
        })
    }

    /// The same, but a solve that reaches no verdict leaves a gap in the study and does not end it.
    pub fn attempt<const D: usize>(
        description: &Description,
        (value, flow): (f64, Flow),
        monitor: Monitor,
        solve: impl FnOnce(&mut Job) -> Result<Search<D>>,
    ) -> Result<Self> {
        match Self::new(description, (value, flow), monitor, solve) {
            Err(error @ Error::Solver(_)) => Ok(Self::failed(value, &error)),
            other => other,
        }
    }

    /// One that gave no verdict.
    pub fn failed(value: f64, error: &Error) -> Self {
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

    /// The points of some trials and their worst residuals, with their warnings given to the job.
    pub fn gather(trials: Vec<Self>, job: &mut Job) -> (Vec<SweepPoint>, Certificate) {
        trials
            .iter()
            .flat_map(|trial| &trial.warnings)
            .for_each(|warning| job.warn(warning));
        let certificate = trials.iter().fold(Certificate::default(), |worst, trial| {
            worst.and(trial.certificate)
        });
        (
            trials.into_iter().map(|trial| trial.point).collect(),
            certificate,
        )
    }
}

impl SweepPoint {
    pub fn new<const D: usize>(value: f64, search: &Search<D>, flow: Flow) -> Self {
        let associative_multiplier = search.associative.filter(|_| flow == Flow::NonAssociative);
        let verdict = &search.limit.verdict;
        Self {
            value,
            status: Some(Status::of(verdict)),
            multiplier: verdict.multiplier(),
            associative_multiplier,
            error: None,
        }
    }
}

/// Warns of the points with no verdict, each of which is a `noun`. Says whether there were any.
pub(crate) fn warn_of_gaps(job: &mut Job, points: &[SweepPoint], noun: &str) -> bool {
    let gaps: Vec<_> = points
        .iter()
        .filter_map(|point| Some((point.value, point.error.as_ref()?)))
        .collect();
    let Some((value, why)) = gaps.first() else {
        return false;
    };
    job.warn(format!(
        "There is no verdict for {}, where it may be weaker. The first is at {}: {why}.",
        counted(gaps.len(), noun),
        figure(*value, 4)
    ));
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_with_no_verdict_leaves_a_gap_and_a_warning_but_bad_input_ends_the_study() {
        let arch =
            serde_json::json!({ "template": { "type": "arch", "span": 4, "thickness": 0.5 } });
        let description = Description::from_value(arch).unwrap();
        let failing = |error: Error| {
            Trial::attempt::<3>(
                &description,
                (2.5, Flow::NonAssociative),
                Monitor::silent(),
                |_| Err(error),
            )
        };
        assert!(
            failing(Error::input("loads", "none")).is_err() && failing(Error::Cancelled).is_err()
        );

        let gap = failing(Error::solver("it stalled")).unwrap().point;
        let mut job = Job {
            description: &description,
            monitor: Monitor::silent(),
            warnings: Vec::new(),
        };
        assert!(!warn_of_gaps(
            &mut job,
            &[SweepPoint::default()],
            "position"
        ));
        assert!(warn_of_gaps(
            &mut job,
            &[SweepPoint::default(), gap],
            "position"
        ));
        assert!(
            job.warnings[0].contains("one position") && job.warnings[0].contains("at 2.5"),
            "{:?}",
            job.warnings
        );
    }
}
