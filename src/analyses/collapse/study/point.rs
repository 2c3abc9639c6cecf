//! One point of a study as results give it, and the gaps that failed solves leave among them.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::collapse::options::Flow;
use crate::analyses::collapse::status::Status;
use crate::analyses::job::Job;
use crate::base::words::{counted, figure};
use crate::blocks::limit::Search;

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

impl SweepPoint {
    pub fn new<const D: usize>(value: f64, search: &Search<D>, flow: Flow) -> Self {
        let verdict = &search.limit.verdict;
        Self {
            value,
            status: Some(Status::of(verdict)),
            multiplier: verdict.multiplier(),
            associative_multiplier: match flow {
                Flow::NonAssociative => search.associative,
                Flow::Associative => None,
            },
            error: None,
        }
    }

    pub fn is_unstable(&self) -> bool {
        self.status == Some(Status::Unstable)
    }

    /// For ordering points by their multipliers, with those that have none last.
    pub fn multiplier_or_infinity(&self) -> f64 {
        self.multiplier.unwrap_or(f64::INFINITY)
    }

    /// The same, but negative for one that is unstable, which then comes first.
    pub fn ranking_multiplier(&self) -> f64 {
        if self.is_unstable() {
            -1.0
        } else {
            self.multiplier_or_infinity()
        }
    }
}

/// The place of the first of the weakest points.
pub(crate) fn weakest_index(points: &[SweepPoint]) -> usize {
    (0..points.len())
        .min_by(|&a, &b| {
            points[a]
                .ranking_multiplier()
                .total_cmp(&points[b].ranking_multiplier())
        })
        .unwrap_or(0)
}

/// The points of a study that have no verdict.
pub(crate) struct Gaps<'a> {
    pub count: usize,
    first_value: f64,
    pub first_error: &'a str,
}

impl<'a> Gaps<'a> {
    /// `None` if every point has a verdict.
    pub fn among(points: &'a [SweepPoint]) -> Option<Self> {
        let mut failed = points.iter().filter(|point| point.error.is_some());
        let first = failed.next()?;
        Some(Self {
            count: 1 + failed.count(),
            first_value: first.value,
            first_error: first.error.as_deref()?,
        })
    }

    /// For a study whose answer is its weakest point. Each point is a `noun`.
    pub fn warn_may_be_weaker(&self, job: &mut Job, noun: &str) {
        job.warn(format!(
            "There is no verdict for {}, where it may be weaker. The first is at {}: {}.",
            counted(self.count, noun),
            figure(self.first_value, 4),
            self.first_error
        ));
    }
}
