//! The safety indexes of a mechanism against earthquakes, shaken each way.

use schemars::JsonSchema;
use serde::Serialize;

use super::check::{Check, NoVerdict, Rules};
use super::curve::{self, Curve, Shaken};
use super::elevation::Levels;
use super::options::{SeismicOptions, Shaking};
use super::{higher, mode, others, parts};
use crate::analyses::collapse::both_ways::Reversal;
use crate::analyses::collapse::limit::run::{LimitResult, Status, require_live_load};
use crate::analyses::job::Job;
use crate::analyses::pushover::moving_blocks::warn_if_bonded;
use crate::analyses::pushover::rigid::run::{PushoverResult, control};
use crate::base::error::{Error, Result};
use crate::base::words::{figure, quoted};
use crate::blocks::plane::Velocity;
use crate::structure::build::{Direction, Model};
use crate::structure::keys::side::Side;

/// Indexes within this share of one another are the same, and the first way is kept.
const SAME: f64 = 1e-6;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct SeismicResult {
    /// Whether life safety is met, by force and by displacement. Null if there is no verdict.
    pub passes: Option<bool>,
    /// Why there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub no_verdict: Option<NoVerdict>,
    /// The way that governs. Absent if the curve was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub direction: Option<Side>,
    /// That of the way that governs, but with each index the least of both ways. Absent if the blocks are unstable,
    /// or no multiple of the load moves them.
    #[serde(flatten)]
    pub check: Option<Check>,
    /// Absent if the curve was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pushover: Option<PushoverResult>,
    /// Each way that was solved, the one that governs first.
    #[serde(skip)]
    pub ways: Vec<Way>,
}

/// What shaking one structure one way comes to.
#[derive(Debug, Clone)]
pub(crate) struct Way {
    pub side: Option<Side>,
    /// Whether it stands for its mirror image too.
    pub is_symmetric: bool,
    /// The id of one of its blocks, if it is only a part of the model.
    pub part: Option<String>,
    pub check: Option<Check>,
    /// The collapse under Coulomb friction, and the curve. `None` if the curve was given.
    pub blocks: Option<(LimitResult, PushoverResult)>,
    warnings: Vec<String>,
}

impl Way {
    /// Such as " to the right", to follow a verb. Empty for a curve that was given.
    pub fn heading(&self) -> String {
        let Some(direction) = self.side.map(Direction::InPlane) else {
            return String::new();
        };
        let other = if self.is_symmetric {
            format!(" or {}", direction.opposite())
        } else {
            String::new()
        };
        let part = self.part.as_ref().map_or(String::new(), |id| {
            format!(", in the part with {}", quoted(id))
        });
        format!(" {direction}{other}{part}")
    }

    pub fn falls_at_rest(&self) -> bool {
        self.blocks
            .as_ref()
            .is_some_and(|(collapse, _)| collapse.falls())
    }

    pub fn is_in_doubt(&self) -> bool {
        let is_cut_short = self
            .check
            .as_ref()
            .is_some_and(|check| check.life_safety.displacement_index.is_none());
        is_cut_short
            || self
                .verdict()
                .is_err_and(|why| why != NoVerdict::NoMechanism)
    }

    fn verdict(&self) -> std::result::Result<bool, NoVerdict> {
        match &self.check {
            _ if self.falls_at_rest() => Ok(false),
            Some(check) => check.verdict(),
            None => Err(NoVerdict::NoMechanism),
        }
    }

    /// The least governs: a failure, then a doubt, then a pass, and last a way in which nothing can move.
    fn rank(&self) -> (u8, f64) {
        let kind = match self.verdict() {
            _ if self.falls_at_rest() => return (0, -1.0),
            Ok(false) => 0,
            Err(NoVerdict::NoMechanism) => 3,
            Err(_) => 1,
            Ok(true) => 2,
        };
        (
            kind,
            self.check
                .as_ref()
                .and_then(|check| check.life_safety.least())
                .unwrap_or(0.0),
        )
    }

    fn is_worse_than(&self, other: &Self) -> bool {
        let (kind, index) = other.rank();
        self.rank() < (kind, (1.0 - SAME) * index)
    }
}

/// One structure of the model, and one side to push it to.
struct Case {
    blocks: Vec<usize>,
    side: Side,
    is_symmetric: bool,
}

fn shaken(
    job: &Job,
    model: Model,
    case: &Case,
    options: &SeismicOptions,
    rules: &Rules,
) -> Result<Way> {
    let mut own = Job {
        description: job.description,
        monitor: job.monitor,
        warnings: Vec::new(),
    };
    let Shaken {
        collapse,
        pushover,
        curve,
    } = curve::of_blocks(&mut own, model, case.side, options)?;
    let mut check = curve.map(|curve| rules.check(&mut own, curve));

    // That nothing moves one way is no doubt about the other.
    if collapse.status == Status::Unbounded {
        own.warnings.clear();
    }

    let model = &collapse.state.model;
    if let Some(check) = check.as_mut().filter(|check| check.verdict() == Ok(true)) {
        let levels = Levels::of(job.description, model, options.ground_level);
        check.higher = higher::doubtful(
            job,
            model,
            case.side,
            levels,
            check.multiplier,
            rules.needed_at_the_peak(),
        )?;
    }
    Ok(Way {
        side: Some(case.side),
        is_symmetric: case.is_symmetric,
        part: None,
        check,
        blocks: Some((collapse, pushover)),
        warnings: own.warnings,
    })
}

/// The other mechanisms that could govern, if the weakest one passes.
fn further(
    job: &Job,
    weakest: &Way,
    case: &Case,
    options: &SeismicOptions,
    rules: &Rules,
) -> Result<Vec<Way>> {
    let (Some(check), Some((collapse, _)), Ok(true)) =
        (&weakest.check, &weakest.blocks, weakest.verdict())
    else {
        return Ok(Vec::new());
    };
    let levels = Levels::of(job.description, &collapse.state.model, options.ground_level);
    let checked = |other: others::Other| {
        let part = Some(other.model.assembly.blocks[other.block].id.clone());
        Ok(Way {
            part,
            ..shaken(job, other.model, case, options, rules)?
        })
    };
    others::at_ground_level(job, &collapse.state, levels, rules.harmless(check))?
        .into_iter()
        .map(checked)
        .collect()
}

/// Refuses a control point that is on no free block, or that is not measured horizontally.
fn check_control(model: &Model, options: &SeismicOptions) -> Result<()> {
    let Some(given) = &options.pushover.control else {
        return Ok(());
    };
    if given.direction.is_some_and(|[_, up]| up != 0.0) {
        let message = "the check measures displacement horizontally; leave the direction out";
        return Err(Error::input("analysis.control.direction", message));
    }
    control(
        model,
        Some(given),
        &vec![Velocity::zeros(); model.assembly.blocks.len()],
    )
    .map(drop)
}

/// Each structure of the model, each way that was asked for.
fn ways(job: &mut Job, options: &SeismicOptions, rules: &mut Rules) -> Result<Vec<Way>> {
    let mut model = job.model(job.description)?;
    require_live_load(job.description, &model)?;
    let given = mode::pushed_side(&model)?;
    check_control(&model, options)?;
    warn_if_bonded(job, &mut model);
    rules.require_crushing(job, &model);

    let alone =
        |blocks: &[usize]| parts::freeing(&model, |block| blocks.binary_search(&block).is_ok());
    let structures = parts::separate(&model);
    let mut cases = Vec::new();
    for blocks in &structures {
        job.monitor.report(0.0)?;
        let is_symmetric =
            options.direction == Shaking::Both && Reversal::of(&alone(blocks)) == Reversal::Mirror;
        let sides = match options.direction {
            Shaking::Both if is_symmetric => vec![given],
            Shaking::Both => vec![given, given.opposite()],
            Shaking::Right => vec![Side::Right],
            Shaking::Left => vec![Side::Left],
        };
        cases.extend(sides.into_iter().map(|side| Case {
            blocks: blocks.clone(),
            side,
            is_symmetric,
        }));
    }

    let mut ways: Vec<Way> = Vec::new();
    let share = 1.0 / cases.len() as f64;
    for (index, case) in cases.iter().enumerate() {
        let structure = alone(&case.blocks);
        let pushed = if case.side == given {
            structure
        } else {
            structure.reversed()
        };
        let done = index as f64 * share;
        let way = job.within(done, done + share, |job| {
            shaken(job, pushed, case, options, rules)
        })?;

        let part = (structures.len() > 1).then(|| model.assembly.blocks[case.blocks[0]].id.clone());
        let falls = way.falls_at_rest();
        let further = job.within(done + share, done + share, |job| {
            further(job, &way, case, options, rules)
        })?;
        ways.push(Way { part, ..way });
        ways.extend(further);
        if falls {
            break;
        }
    }
    Ok(ways)
}

/// A warning that does not hold for every way says which it is for.
fn pass_on_warnings(job: &mut Job, ways: &[Way]) {
    for way in ways {
        for warning in &way.warnings {
            if ways.iter().all(|other| other.warnings.contains(warning)) {
                job.warn(warning);
            } else {
                job.warn(format!("Pushed{}: {warning}", way.heading()));
            }
        }
    }
}

/// The one assumption that is not the cautious one is worth a warning only where it decides the verdict.
fn warn_if_held_decides(job: &mut Job, ways: &[Way]) {
    let if_free = ways
        .iter()
        .filter_map(|way| way.check.as_ref()?.if_free)
        .fold(f64::INFINITY, f64::min);
    if ways[0].verdict() == Ok(true) && if_free < 1.0 {
        job.warn(format!(
            "The wall was taken as held by its building. If it stands free, as a parapet or a garden wall does, its \
             force index may be as low as {}. Say which in `wall`.",
            figure(if_free, 3)
        ));
    }
}

pub(crate) fn run(job: &mut Job, options: &SeismicOptions) -> Result<SeismicResult> {
    let mut rules = Rules::new(options, job.description.units.length.size())?;
    let mut ways = match &options.capacity {
        Some(given) => {
            let check = Some(rules.check(job, Curve::given(given)?));
            vec![Way {
                side: None,
                is_symmetric: false,
                part: None,
                check,
                blocks: None,
                warnings: Vec::new(),
            }]
        }
        None => ways(job, options, &mut rules)?,
    };
    let worst = (1..ways.len()).fold(0, |worst, way| {
        if ways[way].is_worse_than(&ways[worst]) {
            way
        } else {
            worst
        }
    });
    ways.swap(0, worst);
    pass_on_warnings(job, &ways);
    warn_if_held_decides(job, &ways);

    let governing = &ways[0];
    let mut check = governing.check.clone();
    if let Some(check) = &mut check {
        ways[1..]
            .iter()
            .filter_map(|way| way.check.as_ref())
            .for_each(|other| check.lower_to(other));
    }
    Ok(SeismicResult {
        passes: governing.verdict().ok(),
        no_verdict: governing.verdict().err(),
        direction: governing.side,
        check,
        pushover: governing
            .blocks
            .as_ref()
            .map(|(_, pushover)| pushover.clone()),
        ways,
    })
}
