//! The collapse multiplier of a block model in space.

use schemars::JsonSchema;
use serde::Serialize;

use super::hoops::{self, HoopTension};
use super::run::{BEFORE_THE_REVERSE, Depth, LimitResult};
use crate::analyses::collapse::both_ways::{self, Reversal, Solved};
use crate::analyses::collapse::falling;
use crate::analyses::collapse::options::{Flow, LimitOptions, TorsionRule};
use crate::analyses::collapse::space::state::SolidState;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::blocks::limit::{Iterated, Limit, Search, iterate};
use crate::blocks::space::Torsion;
use crate::geometry::plane::Point;
use crate::structure::Description;
use crate::structure::build::SolidModel;
use crate::structure::drafting::bare_feet;
use crate::structure::keys::template::Template;
use crate::structure::templates::expand;

const PASSES: u32 = 100;
/// The answer is worth a warning if it is above the last pass by this share.
const NOTABLE_RISE: f64 = 0.01;
/// Where the least state is below this share of the associative one, a longer search is advised, up to this effort.
const FRICTION_MATTERS: f64 = 0.9;
const THOROUGH: f64 = 10.0;
const SEARCH_LONGER: &str = "Much of this strength is friction that loose joints can lose. In 3D a longer search then \
    often finds a far lower state, so try an `effort` of 10 before relying on it.";

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct SolidResult {
    pub torsion: TorsionRule,
    /// Present if the effective areas were iterated on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub iteration: Option<Iteration>,
    /// Present if a dome or a vault owes much of its strength to friction between blocks that break joint.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hoop_tension: Option<HoopTension>,
    #[serde(flatten)]
    pub limit: LimitResult<SolidState>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Iteration {
    /// The associative multiplier of each pass.
    pub history: Vec<f64>,
    /// Always true: an iteration that does not converge is an error, whose message has the history.
    pub converged: bool,
    /// How far the last pass's joints were past the strength of their own effective areas, as a share of all their forces.
    pub excess: f64,
}

/// A model with the joints that it was solved with, and how those were arrived at.
pub(crate) struct Settled {
    model: SolidModel,
    iteration: Option<Iteration>,
}

pub(crate) fn model(job: &mut Job) -> Result<SolidModel> {
    job.monitor.named("Finding the joints").report(0.0)?;
    let mut model = expand(job.description)?.solid_model()?;
    model
        .warnings
        .drain(..)
        .for_each(|warning| job.warn(warning));
    match model.solid.system().has_live_load() {
        true => Ok(model),
        false => Err(Error::input(
            "loads",
            "there is no live load on any free block, so there is nothing to multiply; add one, such as a `body` load",
        )),
    }
}

/// `on_better` hears of the first solution, and of each lower state.
pub(crate) fn solve(
    mut model: SolidModel,
    options: &LimitOptions,
    depth: Depth,
    monitor: Monitor,
    on_better: &dyn Fn(&SolidModel, &Search<6>),
) -> Result<(Settled, Search<6>)> {
    if options.torsion != TorsionRule::PiecewiseLinear {
        model.solid.joints.iter_mut().for_each(|joint| {
            joint.torsion = Torsion::effective_area(&joint.patch, Point::zeros())
        });
    }
    let (iterating, searching) = (
        options.torsion == TorsionRule::EffectiveArea,
        options.flow == Flow::NonAssociative,
    );
    let iterated = if !searching {
        1.0
    } else if iterating {
        0.4
    } else {
        0.1
    };
    let first = if iterating { 0.1 * iterated } else { iterated };
    let (mut limit, mut iteration) = (
        Limit::associative(&model.solid.system(), monitor.part(0.0, first))?,
        None,
    );
    if iterating {
        on_better(&model, &limit.clone().into());
        let monitor = monitor
            .part(first, iterated)
            .named("Iterating on the effective areas");
        let Iterated {
            limit: last,
            history,
            excess,
        } = iterate(
            &mut model.solid,
            limit,
            options.passes.unwrap_or(PASSES) as usize,
            monitor,
        )?;
        (limit, iteration) = (
            last,
            (!history.is_empty()).then_some(Iteration {
                history,
                converged: true,
                excess,
            }),
        );
    }
    let tell = |search: &Search<6>| on_better(&model, search);
    let search = options.search(
        &model.solid.system(),
        limit,
        depth,
        monitor.part(iterated, 1.0),
        &tell,
    )?;
    Ok((Settled { model, iteration }, search))
}

impl Solved<Settled, 6> {
    fn result(self, options: &LimitOptions, interim: bool) -> Result<SolidResult> {
        let Self {
            model: Settled { model, iteration },
            search,
            ways,
        } = self;
        let chosen = options.joint.map(|joint| joint as usize);
        let state = |limit| SolidState::new(model, limit, chosen);
        let limit = LimitResult {
            ways,
            ..LimitResult::with_state(search, options.flow, interim, state)?
        };
        Ok(SolidResult {
            torsion: options.torsion,
            iteration,
            hoop_tension: None,
            limit,
        })
    }

    /// The finished result, with its warnings given to the job.
    pub fn conclude(self, job: &mut Job, options: &LimitOptions) -> Result<SolidResult> {
        let mut result = self.result(options, false)?;
        result.hoop_tension = hoops::examine(job, options, &result.limit)?;
        result.limit.caveats().for_each(|caveat| job.warn(caveat));
        if let (Some(least), Some(range)) = (result.limit.multiplier, result.limit.range)
            && !range.proven
            && options.effort.is_none_or(|effort| effort < THOROUGH)
            && range
                .associative_multiplier
                .is_some_and(|upper| least < FRICTION_MATTERS * upper)
        {
            job.warn(SEARCH_LONGER);
        }
        if result.limit.falls() {
            let speed = |velocity: [f64; 6]| velocity[0].hypot(velocity[1]).hypot(velocity[2]);
            let blocks = result.limit.state.blocks.iter();
            falling::explain(
                job,
                blocks.map(|block| (block.id.as_str(), speed(block.velocity))),
                bare_feet,
            );
        }
        if options
            .joint
            .is_some_and(|joint| joint as usize >= result.limit.state.joints.len())
        {
            job.warn("There is no joint with the number in `analysis.joint`, so the curves are those of another.");
        }
        match (&result.iteration, options.torsion) {
            (Some(Iteration { history, .. }), _) => {
                let last = history.last().copied().unwrap_or_default();
                if result.limit.range.is_some() {
                    job.warn("The effective areas are those of the associative collapse. The search for lower states kept them fixed.");
                } else if result.limit.multiplier > Some((1.0 + NOTABLE_RISE) * last) {
                    let last = figure(last, 4);
                    job.warn(format!("With each joint's pressure held on its effective area the multiplier is {last}, which is safer."));
                }
            }
            (None, TorsionRule::FullArea | TorsionRule::EffectiveArea) if result.limit.state.verdict.forces().is_some() => {
                job.warn("Every joint twists on its full area, even while it rocks. That can overestimate the collapse load.")
            }
            _ => {}
        }
        Ok(result)
    }
}

fn reversal(description: &Description, model: &SolidModel) -> Reversal {
    // A bare dome with an even number of units is the same after half a turn.
    let is_bare = description.blocks.is_empty()
        && description.loads.is_empty()
        && description.ties.is_empty()
        && description.restraints.is_empty()
        && description.joints.overrides.is_empty();
    match &description.template {
        _ if !model.has_horizontal_live_load() => Reversal::Nothing,
        Some(Template::Dome(dome)) if is_bare && dome.units_around % 2 == 0 => Reversal::Mirror,
        _ => Reversal::Differs,
    }
}

pub(crate) fn run(
    job: &mut Job,
    options: &LimitOptions,
    on_interim: Option<impl Fn(SolidResult, Vec<String>)>,
) -> Result<SolidResult> {
    let model = model(job)?;
    let tell = |model: &SolidModel, search: &Search<6>| {
        let Some(tell) = &on_interim else { return };
        let settled = Settled {
            model: model.clone(),
            iteration: None,
        };
        if let Ok(result) = Solved::one_way(settled, search.clone()).result(options, true) {
            let warnings = result.limit.interim_warnings(&job.warnings);
            tell(result, warnings);
        }
    };

    let reversal = reversal(job.description, &model);
    let monitor = job.monitor.part(0.0, BEFORE_THE_REVERSE);
    let solved = both_ways::weaker(options.both_ways.then_some(reversal), monitor, |way| {
        let pushed = if way.reversed {
            model.reversed()
        } else {
            model.clone()
        };
        let tell_news = |model: &SolidModel, search: &Search<6>| {
            if way.is_news(search) {
                tell(model, search);
            }
        };
        solve(pushed, options, Depth::Full, way.monitor, &tell_news)
    })?;

    if !options.both_ways && reversal == Reversal::Differs {
        let reversed = solved.model.model.reversed();
        both_ways::warn_if_weaker(
            job,
            options,
            &solved.search,
            &reversed.solid.system(),
            reversed.direction(),
        )?;
    }
    solved.conclude(job, options)
}
