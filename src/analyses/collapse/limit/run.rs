//! The collapse multiplier of a block model.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::collapse::both_ways::{self, Reversal, Solved, Ways};
use crate::analyses::collapse::falling;
use crate::analyses::collapse::options::{Flow, LimitOptions};
use crate::analyses::collapse::plane::state::{Mechanism, State};
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::blocks::limit::{JointState, Limit, Search, SearchOptions, Verdict};
use crate::blocks::mechanics::System;
use crate::structure::Description;
use crate::structure::build::Model;
use crate::structure::keys::template::Template;

/// Each of a study's many models gets this share of the effort of a single one.
const STUDY_EFFORT: f64 = 0.25;

/// The share of the progress bar that is left for a look at the other way.
pub(crate) const BEFORE_THE_REVERSE: f64 = 0.95;

pub(crate) const WEDGED: &str = "This structure stands only if it is wedged by locked-in forces, which shrinkage, \
    vibration or the slightest movement can release. A mechanism exists with no live load at all. It is not safe.";
const UNSETTLED: &str = "When the blocks were let go with no locked-in forces, they neither came to rest nor clearly \
    fell. The structure may stand only by wedging.";
/// How the words on an unproven multiplier end.
pub(crate) const NOT_PROVEN: &str = "is attained, but not proven least.";

/// What is known of an unproven multiplier, with each number written by `number`.
pub(crate) fn unproven_range(
    least: f64,
    associative: Option<f64>,
    number: &dyn Fn(f64) -> String,
) -> String {
    let least = number(least);
    let upper = associative.map_or("no limit".to_owned(), number);
    if least == upper {
        return format!(
            "The least state of collapse found has the associative value, {least}. It {NOT_PROVEN}"
        );
    }
    format!(
        "The range runs from {least}, the least state of collapse found, to {upper} under associative flow. The first \
         {NOT_PROVEN}"
    )
}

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
    /// Present with `both_ways`.
    #[serde(flatten)]
    pub ways: Option<Ways>,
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
    #[serde(skip)]
    pub is_unsettled: bool,
}

/// Fails if the multiplier would have nothing to multiply. Axles off their bridge are no mistake.
pub(crate) fn require_live_load(
    description: &Description,
    Model { assembly, .. }: &Model,
) -> Result<()> {
    if assembly.system().has_live_load()
        || matches!(description.template, Some(Template::Bridge(_)))
    {
        return Ok(());
    }
    let message = "there is no live load on any free block, so there is nothing to multiply; add one such as \
                   {\"type\": \"body\", \"case\": \"live\", \"factor\": [1, 0]}";
    Err(Error::input("loads", message))
}

/// How much work one model's collapse deserves.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Depth {
    Full,
    /// One of many.
    Study,
}

impl LimitOptions {
    pub fn solve<const D: usize>(
        &self,
        system: &System<D>,
        depth: Depth,
        monitor: Monitor,
        on_better: &dyn Fn(&Search<D>),
    ) -> Result<Search<D>> {
        let share = if self.flow == Flow::Associative {
            1.0
        } else {
            0.05
        };
        let associative = Limit::associative(system, monitor.part(0.0, share))?;
        self.search(
            system,
            associative,
            depth,
            monitor.part(share, 1.0),
            on_better,
        )
    }

    /// The rest of `solve`, for a caller that has the associative verdict already.
    pub fn search<const D: usize>(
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
            effort: self.effort.unwrap_or(1.0)
                * if depth == Depth::Full {
                    1.0
                } else {
                    STUDY_EFFORT
                },
            complete: depth == Depth::Full,
        };
        Search::run(system, associative, options, monitor, on_better)
    }

    /// The collapse of a plane model, in the weaker way if both are asked for.
    pub fn collapse(
        &self,
        model: Model,
        depth: Depth,
        monitor: Monitor,
        on_better: &dyn Fn(&Model, &Search),
    ) -> Result<Solved> {
        let reversal = self.both_ways.then(|| Reversal::of(&model));
        both_ways::weaker(reversal, monitor, |way| {
            let model = if way.reversed {
                model.reversed()
            } else {
                model.clone()
            };
            let tell = |search: &Search| {
                if way.is_news(search) {
                    on_better(&model, search);
                }
            };
            let search = self.solve(&model.assembly.system(), depth, way.monitor, &tell)?;
            Ok((model, search))
        })
    }

    /// Warns if one way was solved, and the other is clearly weaker.
    pub fn look_back(&self, job: &mut Job, solved: &Solved) -> Result<()> {
        if self.both_ways || !both_ways::is_worth_a_look(job.description, &solved.model) {
            return Ok(());
        }
        let reversed = solved.model.reversed();
        both_ways::warn_if_weaker(
            job,
            self,
            &solved.search,
            &reversed.assembly.system(),
            reversed.direction(),
        )
    }

    /// The finished result for a model, with its warnings given to the job.
    pub fn conclude(&self, job: &mut Job, solved: Solved) -> Result<LimitResult> {
        let Solved {
            model,
            search,
            ways,
        } = solved;
        let result =
            LimitResult::with_state(search, self.flow, false, |limit| State::new(model, limit))?;
        result.caveats().for_each(|caveat| job.warn(caveat));
        if result.falls() {
            falling::explain_state(job, &result.state);
        }
        Ok(LimitResult { ways, ..result })
    }
}

pub(crate) fn run(
    job: &mut Job,
    options: &LimitOptions,
    on_interim: Option<impl Fn(LimitResult, Vec<String>)>,
) -> Result<LimitResult> {
    job.monitor.named("Finding the joints").report(0.0)?;
    let model = job.model(job.description)?;
    require_live_load(job.description, &model)?;

    let tell = |model: &Model, search: &Search| {
        let Some(tell) = &on_interim else { return };
        let state = |limit| State::new(model.clone(), limit);
        if let Ok(result) = LimitResult::with_state(search.clone(), options.flow, true, state) {
            let warnings = result.interim_warnings(&job.warnings);
            tell(result, warnings);
        }
    };
    let solved = options.collapse(
        model,
        Depth::Full,
        job.monitor.part(0.0, BEFORE_THE_REVERSE),
        &tell,
    )?;
    options.look_back(job, &solved)?;
    options.conclude(job, solved)
}

impl<S: Mechanism> LimitResult<S> {
    pub fn with_state<const D: usize>(
        search: Search<D>,
        flow: Flow,
        interim: bool,
        state: impl FnOnce(Limit<D>) -> Result<S>,
    ) -> Result<Self> {
        // Until a state is attained, what there is to show is the associative one, named as such.
        let flow = if interim && !search.attained {
            Flow::Associative
        } else {
            flow
        };
        let range = (flow == Flow::NonAssociative).then(|| Range {
            associative_multiplier: search.associative,
            load_path_multiplier: search.load_path,
            proven: search.proven,
            wedged: search.wedged(),
            is_unsettled: search.is_unsettled,
        });
        let status = Status::of(&search.limit.verdict);
        let multiplier = search.limit.verdict.multiplier();
        Ok(Self {
            status,
            multiplier,
            flow,
            range,
            ways: None,
            state: state(search.limit)?,
            interim,
        })
    }

    /// Whether it can fall with no live load.
    pub fn falls(&self) -> bool {
        self.status == Status::Unstable || self.range.is_some_and(|range| range.wedged)
    }

    pub fn interim_warnings(&self, so_far: &[String]) -> Vec<String> {
        so_far
            .iter()
            .cloned()
            .chain(self.caveats().filter(|_| self.range.is_some()))
            .collect()
    }

    pub fn caveats(&self) -> impl Iterator<Item = String> + use<S> {
        let collapses = self.status == Status::Collapse;
        let unbounded = self.status == Status::Unbounded && self.state.is_loaded();
        let unproven = self.range.is_some_and(|range| !range.proven);

        let range = self
            .multiplier
            .zip(self.range)
            .filter(|_| unproven)
            .map(|(least, range)| {
                unproven_range(least, range.associative_multiplier, &|multiplier| {
                    figure(multiplier, 4)
                })
            });
        let others = [
            (self.range.is_some_and(|range| range.wedged), WEDGED),
            (
                self.range.is_some_and(|range| range.is_unsettled),
                UNSETTLED,
            ),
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
        ];
        others
            .into_iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, caveat)| caveat.to_owned())
            .chain(range)
    }
}
