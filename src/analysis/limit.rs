//! The collapse multiplier of a block model.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::falling;
use super::job::Job;
use super::state::{Mechanism, State};
use crate::document::analysis::{Flow, LimitOptions};
use crate::document::template::Template;
use crate::document::{Document, Model};
use crate::error::{Error, Result};
use crate::limit::{JointState, Limit, Search, SearchOptions, Verdict};
use crate::mechanics::System;
use crate::progress::Monitor;

/// Each of a study's many models gets this share of the effort of a single one.
const STUDY_EFFORT: f64 = 0.25;

pub(crate) const NOT_PROVEN: &str =
    "This is the least state of collapse found. It is attained, but not proven least: a lower one may exist.";

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Status {
    /// A mechanism forms at `multiplier` times the live load.
    Collapse,
    /// No multiple of the live load brings it down.
    Unbounded,
    /// It cannot carry the dead load alone, whatever the live load would do.
    Unstable,
}

impl Status {
    pub fn of<const D: usize>(verdict: &Verdict<D>) -> Self {
        match verdict {
            Verdict::Collapse { .. } => Self::Collapse,
            Verdict::Unbounded { .. } => Self::Unbounded,
            Verdict::Unstable { .. } => Self::Unstable,
        }
    }
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct LimitResult<S = State> {
    pub status: Status,
    /// The collapse multiplier: under non-associative flow, the least found. Present only with `collapse`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplier: Option<f64>,
    pub flow: Flow,
    /// Present under non-associative flow.
    #[serde(flatten)]
    pub range: Option<Range>,
    #[serde(flatten)]
    pub state: S,
    /// Whether a search for lower states is still under way.
    #[serde(skip)]
    pub interim: bool,
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct Range {
    /// The upper end of the range of states of collapse. Null if there is none.
    pub associative_multiplier: Option<f64>,
    /// The state reached by raising the load from rest. Null if none passed the check.
    pub load_path_multiplier: Option<f64>,
    /// Whether it is proven that no lower state exists.
    pub proven: bool,
    /// Whether a mechanism exists with no live load, so that only locked-in forces hold the structure up.
    pub wedged: bool,
}

/// Fails if the multiplier would have nothing to multiply. Axles off their bridge are no mistake.
pub(super) fn require_live_load(document: &Document, Model { assembly, .. }: &Model) -> Result<()> {
    if assembly.system().has_live_load() || matches!(document.template, Some(Template::Bridge(_))) {
        return Ok(());
    }
    let message = "there is no live load on any free block, so there is nothing to multiply; add one such as \
                   {\"type\": \"body\", \"case\": \"live\", \"factor\": [1, 0]}";
    Err(Error::input("loads", message))
}

/// How much work one model's collapse deserves.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Depth {
    Full,
    /// One of many.
    Study,
}

impl LimitOptions {
    pub(super) fn solve<const D: usize>(
        &self,
        system: &System<D>,
        depth: Depth,
        monitor: Monitor,
        on_better: &dyn Fn(&Search<D>),
    ) -> Result<Search<D>> {
        let share = if self.flow == Flow::Associative { 1.0 } else { 0.05 };
        let associative = Limit::associative(system, monitor.part(0.0, share))?;
        self.search(system, associative, depth, monitor.part(share, 1.0), on_better)
    }

    /// The rest of `solve`, for a caller that has the associative verdict already.
    pub(super) fn search<const D: usize>(
        &self,
        system: &System<D>,
        associative: Limit<D>,
        depth: Depth,
        monitor: Monitor,
        on_better: &dyn Fn(&Search<D>),
    ) -> Result<Search<D>> {
        if self.flow == Flow::Associative {
            return Ok(associative.into());
        }
        let options = SearchOptions {
            dilation: self.dilation_angle.to_radians().tan(),
            effort: self.effort.unwrap_or(1.0) * if depth == Depth::Full { 1.0 } else { STUDY_EFFORT },
            complete: depth == Depth::Full,
        };
        Search::run(system, associative, options, monitor, on_better)
    }

    /// The finished result for a model, with its warnings given to the job.
    pub(super) fn conclude(&self, job: &mut Job, model: Model, search: Search) -> LimitResult {
        let result = LimitResult::with_state(search, self.flow, false, |limit| State::new(model, limit));
        result.caveats().for_each(|caveat| job.warn(caveat));
        if result.falls() {
            let speed = |velocity: [f64; 3]| velocity[0].hypot(velocity[1]);
            falling::explain(job, result.state.blocks.iter().map(|block| (block.id.as_str(), speed(block.velocity))));
        }
        result
    }
}

pub(super) fn run(
    job: &mut Job,
    options: &LimitOptions,
    on_interim: Option<impl Fn(LimitResult, Vec<String>)>,
) -> Result<LimitResult> {
    job.monitor.named("Finding the joints").report(0.0)?;
    let model = job.model(job.document)?;
    require_live_load(job.document, &model)?;
    let tell = |search: &Search| {
        let Some(tell) = &on_interim else { return };
        let result =
            LimitResult::with_state(search.clone(), options.flow, true, |limit| State::new(model.clone(), limit));
        let warnings = result.interim_warnings(&job.warnings);
        tell(result, warnings);
    };
    let search = options.solve(&model.assembly.system(), Depth::Full, job.monitor, &tell)?;
    Ok(options.conclude(job, model, search))
}

impl<S: Mechanism> LimitResult<S> {
    pub(super) fn with_state<const D: usize>(
        search: Search<D>,
        flow: Flow,
        interim: bool,
        state: impl FnOnce(Limit<D>) -> S,
    ) -> Self {
        // Until a state is attained, what there is to show is the associative one, named as such.
        let flow = if interim && !search.attained { Flow::Associative } else { flow };
        let range = (flow == Flow::NonAssociative).then(|| Range {
            associative_multiplier: search.associative,
            load_path_multiplier: search.load_path,
            proven: search.proven,
            wedged: search.wedged(),
        });
        let (status, multiplier) = (Status::of(&search.limit.verdict), search.limit.verdict.multiplier());
        Self { status, multiplier, flow, range, state: state(search.limit), interim }
    }

    /// Whether it can fall with no live load.
    pub(super) fn falls(&self) -> bool {
        self.status == Status::Unstable || self.range.is_some_and(|range| range.wedged)
    }

    pub(super) fn interim_warnings(&self, so_far: &[String]) -> Vec<String> {
        so_far.iter().cloned().chain(self.caveats().filter(|_| self.range.is_some()).map(str::to_owned)).collect()
    }

    pub(super) fn caveats(&self) -> impl Iterator<Item = &'static str> {
        let (collapses, unbounded) =
            (self.status == Status::Collapse, self.status == Status::Unbounded && self.state.is_loaded());
        let (wedged, unproven) = self.range.map_or((false, false), |range| (range.wedged, !range.proven));
        [
            (
                wedged,
                "This structure stands only if it is wedged by locked-in forces, which shrinkage, vibration or the \
                      slightest movement can release. A mechanism exists with no live load at all. It is not safe.",
            ),
            (collapses && unproven, NOT_PROVEN),
            (
                unbounded && unproven,
                "No state of collapse under Coulomb friction was found, but it is not proven that none exists.",
            ),
            (
                unbounded,
                "No mechanism forms under this load. In reality the masonry would crush or its supports would move.",
            ),
            (
                collapses && self.range.is_none() && self.state.count(JointState::Sliding) > 0,
                "Joints slide in this mechanism. Associative friction can then overestimate the collapse load.",
            ),
        ]
        .into_iter()
        .filter_map(|(applies, caveat)| applies.then_some(caveat))
    }
}
