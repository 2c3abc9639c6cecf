//! The collapse of a block model in space.

use super::hoops::check_hoop_tension;
use super::result::{LimitResult, Stage};
use super::solid_result::{Iteration, SolidResult};
use crate::analyses::collapse::both_ways::{self, GIVEN_WAY_PROGRESS, Reversal, Solved};
use crate::analyses::collapse::falling::explain_solid_fall;
use crate::analyses::collapse::options::{Flow, LimitOptions, TorsionRule};
use crate::analyses::collapse::solve::Depth;
use crate::analyses::collapse::space::state::SolidState;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::blocks::limit::{Iterated, Limit, Search, iterate_effective_areas};
use crate::blocks::mechanics::SPACE;
use crate::blocks::space::Torsion;
use crate::geometry::plane::Point;
use crate::structure::Description;
use crate::structure::build::SolidModel;
use crate::structure::expansion::expand;
use crate::structure::templates::Template;

const DEFAULT_PASSES: u32 = 100;
/// The share of the progress bar for one associative solve, among the passes or before a search.
const FIRST_SOLVE_PROGRESS: f64 = 0.1;
/// The share for all the passes on the effective areas, if a search follows them.
const ITERATION_PROGRESS: f64 = 0.4;
/// The answer is worth a warning if it is above the last pass by this share.
const NOTABLE_RISE: f64 = 0.01;
/// Where the least state is under this share of the associative one, a longer search is advised,
/// up to this effort.
const FRICTION_MATTERS: f64 = 0.9;
const THOROUGH_EFFORT: f64 = 10.0;

/// A model with the joints that it was solved with, and how those were arrived at.
pub(crate) struct SettledModel {
    model: SolidModel,
    iteration: Option<Iteration>,
}

pub(crate) type SolvedSolid = Solved<SettledModel, SPACE>;

pub(super) fn run(
    job: &mut Job,
    options: &LimitOptions,
    on_interim: Option<impl Fn(SolidResult, Vec<String>)>,
) -> Result<SolidResult> {
    let model = loaded_model(job)?;
    let reversal = reversal(job.description, &model);

    // An interim state that fails its check is simply not shown.
    let on_better = |model: &SolidModel, search: &Search<SPACE>| {
        let Some(on_interim) = &on_interim else {
            return;
        };
        let settled = SettledModel {
            model: model.clone(),
            iteration: None,
        };
        let so_far = Solved::one_way(settled, search.clone());
        if let Ok(result) = so_far.into_result(options, Stage::Interim) {
            let warnings = result.limit.interim_warnings(&job.warnings);
            on_interim(result, warnings);
        }
    };

    let monitor = job.monitor.part(0.0, GIVEN_WAY_PROGRESS);
    let asked_reversal = options.both_ways.then_some(reversal);
    let solved = both_ways::solve_weaker_way(asked_reversal, monitor, |way| {
        let loaded = if way.reversed {
            model.reversed()
        } else {
            model.clone()
        };
        let on_found = |model: &SolidModel, search: &Search<SPACE>| {
            if way.is_weakest_yet(search) {
                on_better(model, search);
            }
        };
        solve(loaded, options, Depth::Full, way.monitor, &on_found)
    })?;

    if !options.both_ways && reversal == Reversal::Differs {
        let reversed = solved.model.model.reversed();
        let system = reversed.solid.system();
        both_ways::warn_if_weaker(job, options, &solved.search, &system, reversed.direction())?;
    }
    solved.conclude(job, options)
}

/// The job's model in space, which must have a live load.
pub(crate) fn loaded_model(job: &mut Job) -> Result<SolidModel> {
    job.monitor.named("Finding the joints").report(0.0)?;
    let mut model = expand(job.description)?.solid_model()?;
    for warning in model.warnings.drain(..) {
        job.warn(warning);
    }
    if !model.solid.system().has_live_load() {
        return Err(Error::input(
            "loads",
            "there is no live load on any free block, so there is nothing to multiply; add one, \
             such as a `body` load",
        ));
    }
    Ok(model)
}

/// Whether reversing the horizontal live load makes a different problem. The only symmetry that is
/// recognised in space is that of a dome.
fn reversal(description: &Description, model: &SolidModel) -> Reversal {
    if !model.has_horizontal_live_load() {
        return Reversal::Nothing;
    }

    // A bare dome with an even number of units is the same after half a turn.
    let is_bare = description.blocks.is_empty()
        && description.loads.is_empty()
        && description.ties.is_empty()
        && description.restraints.is_empty()
        && description.joints.overrides.is_empty();
    match &description.template {
        Some(Template::Dome(dome)) if is_bare && dome.units_around % 2 == 0 => Reversal::Mirror,
        _ => Reversal::Differs,
    }
}

/// The collapse in one way. `on_better` is given the first solution, and each lower state.
pub(crate) fn solve(
    mut model: SolidModel,
    options: &LimitOptions,
    depth: Depth,
    monitor: Monitor,
    on_better: &dyn Fn(&SolidModel, &Search<SPACE>),
) -> Result<SolvedSolid> {
    let iterates = options.torsion == TorsionRule::EffectiveArea;

    // Share the progress bar among the first solve, the iteration and the search.
    let search_start = match options.flow {
        Flow::Associative => 1.0,
        Flow::NonAssociative if iterates => ITERATION_PROGRESS,
        Flow::NonAssociative => FIRST_SOLVE_PROGRESS,
    };
    let iteration_start = if iterates {
        FIRST_SOLVE_PROGRESS * search_start
    } else {
        search_start
    };

    // Under Portioli's rule, each joint starts by bearing on its full area.
    if options.torsion != TorsionRule::PiecewiseLinear {
        for joint in &mut model.solid.joints {
            joint.torsion = Torsion::effective_area(&joint.patch, Point::zeros());
        }
    }
    let stage = monitor.part(0.0, iteration_start);
    let mut associative = Limit::associative(&model.solid.system(), stage)?;

    // Each further pass lets a joint twist only on the area that bears under the forces found so
    // far. The history is empty if the first solve found no collapse to iterate on.
    let mut iteration = None;
    if iterates {
        on_better(&model, &associative.clone().into());
        let stage = monitor
            .part(iteration_start, search_start)
            .named("Iterating on the effective areas");
        let passes = options.passes.unwrap_or(DEFAULT_PASSES) as usize;
        let Iterated {
            limit,
            history,
            excess,
        } = iterate_effective_areas(&mut model.solid, associative, passes, stage)?;
        associative = limit;
        if !history.is_empty() {
            iteration = Some(Iteration {
                history,
                converged: true,
                excess,
            });
        }
    }

    // Under Coulomb friction, search for lower states, with the areas as they now stand.
    let stage = monitor.part(search_start, 1.0);
    let on_found = |search: &Search<SPACE>| on_better(&model, search);
    let search = options.search(&model.solid.system(), associative, depth, stage, &on_found)?;
    Ok(Solved::one_way(SettledModel { model, iteration }, search))
}

impl SolvedSolid {
    /// The finished result, with its warnings given to the job.
    pub fn conclude(self, job: &mut Job, options: &LimitOptions) -> Result<SolidResult> {
        let mut result = self.into_result(options, Stage::Final)?;
        result.hoop_tension = check_hoop_tension(job, options, &result.limit)?;

        let limit = &result.limit;
        for caveat in limit.caveats() {
            job.warn(caveat);
        }
        if deserves_longer_search(limit, options) {
            job.warn(
                "Much of this strength is friction that loose joints can lose. In 3D a longer \
                 search then often finds a far lower state, so try an `effort` of 10 before \
                 relying on it.",
            );
        }
        if limit.falls() {
            explain_solid_fall(job, &limit.state);
        }

        let joint_count = limit.state.joints.len();
        if options
            .joint
            .is_some_and(|joint| joint as usize >= joint_count)
        {
            job.warn(
                "There is no joint with the number in `analysis.joint`, so the curves are those \
                 of another.",
            );
        }
        warn_of_torsion_rule(job, &result);
        Ok(result)
    }

    fn into_result(self, options: &LimitOptions, stage: Stage) -> Result<SolidResult> {
        let SettledModel { model, iteration } = self.model;
        let chosen_joint = options.joint.map(|joint| joint as usize);
        let into_state = |limit| SolidState::new(model, limit, chosen_joint);
        let mut limit = LimitResult::new(self.search, options.flow, stage, into_state)?;
        limit.ways = self.ways;
        Ok(SolidResult {
            torsion: options.torsion,
            iteration,
            hoop_tension: None,
            limit,
        })
    }
}

/// Whether a brief search has left an unproven multiplier well under the associative one.
fn deserves_longer_search(result: &LimitResult<SolidState>, options: &LimitOptions) -> bool {
    let (Some(least), Some(range)) = (result.multiplier, result.range) else {
        return false;
    };
    let was_brief = options.effort.is_none_or(|effort| effort < THOROUGH_EFFORT);
    let friction_matters = range
        .associative_multiplier
        .is_some_and(|upper| least < FRICTION_MATTERS * upper);
    !range.proven && was_brief && friction_matters
}

/// Says where the areas that the joints twist on may make the answer too high.
fn warn_of_torsion_rule(job: &mut Job, result: &SolidResult) {
    let limit = &result.limit;
    let Some(iteration) = &result.iteration else {
        let has_forces = limit.state.verdict.forces().is_some();
        if result.torsion != TorsionRule::PiecewiseLinear && has_forces {
            job.warn(
                "Every joint twists on its full area, even while it rocks. That can overestimate \
                 the collapse load.",
            );
        }
        return;
    };

    let last_pass = iteration.history.last().copied().unwrap_or_default();
    if limit.range.is_some() {
        job.warn(
            "The effective areas are those of the associative collapse. The search for lower \
             states kept them fixed.",
        );
    } else if limit
        .multiplier
        .is_some_and(|multiplier| multiplier > (1.0 + NOTABLE_RISE) * last_pass)
    {
        job.warn(format!(
            "With each joint's pressure held on its effective area the multiplier is {}, which is \
             safer.",
            figure(last_pass, 4)
        ));
    }
}
