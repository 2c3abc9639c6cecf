//! The safety indexes of a mechanism against earthquakes, shaken each way.

mod check;
mod curve;
mod earthquake;
mod elevation;
mod ultimate;

pub(crate) use check::{Check, NoVerdict, StateResult};
use schemars::JsonSchema;
use serde::Serialize;
pub(crate) use ultimate::{Governs, USABLE};

use self::check::Rules;
use self::curve::{Curve, Shaken};
use super::both_ways::Reversal;
use super::job::Job;
use super::limit::{LimitResult, require_live_load};
use super::moving_blocks::warn_if_bonded;
use super::pushover::PushoverResult;
use crate::document::analysis::Side;
use crate::document::pushover::{SeismicOptions, Shaking};
use crate::document::{Direction, Model};
use crate::error::{Error, Result};
use crate::words::figure;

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
    /// Whether the one way stands for its mirror image too.
    #[serde(skip)]
    pub is_symmetric: bool,
}

/// What shaking one way comes to.
#[derive(Debug, Clone)]
pub(crate) struct Way {
    pub side: Option<Side>,
    pub check: Option<Check>,
    /// The collapse under Coulomb friction, and the curve. `None` if the curve was given.
    pub blocks: Option<(LimitResult, PushoverResult)>,
    warnings: Vec<String>,
}

impl Way {
    pub fn falls_at_rest(&self) -> bool {
        self.blocks.as_ref().is_some_and(|(collapse, _)| collapse.falls())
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
            Ok(false) => 0,
            Err(NoVerdict::AboveGround | NoVerdict::Incomplete) => 1,
            Ok(true) => 2,
            Err(NoVerdict::NoMechanism) => 3,
        };
        (kind, self.check.as_ref().and_then(|check| check.life_safety.least()).unwrap_or(0.0))
    }

    fn is_worse_than(&self, other: &Self) -> bool {
        let (kind, index) = other.rank();
        self.rank() < (kind, (1.0 - SAME) * index)
    }
}

/// The side to which the blocks' weights push as live load.
fn pushed_side(model: &Model) -> Result<Side> {
    let mut factors = model.assembly.free_blocks().map(|(_, block)| block.body[1]);
    let first = factors.next().unwrap_or_default();
    if first.x.abs() == 1.0 && first.y == 0.0 && factors.all(|factor| factor == first) {
        return Ok(Side::of(first.x));
    }
    let message = "the check needs each block's weight as a horizontal live load: a `body` load with the factor \
                   [1, 0] or [-1, 0]";
    Err(Error::input("loads", message))
}

fn shaken(job: &Job, model: Model, side: Side, options: &SeismicOptions, rules: &Rules) -> Result<Way> {
    let mut own = Job { document: job.document, monitor: job.monitor, warnings: Vec::new() };
    let Shaken { collapse, pushover, curve } = curve::of_blocks(&mut own, model, side, options)?;
    let check = curve.map(|curve| rules.check(&mut own, curve));
    Ok(Way { side: Some(side), check, blocks: Some((collapse, pushover)), warnings: own.warnings })
}

/// The ways that were asked for, and whether the first stands for its mirror image too.
fn ways(job: &mut Job, options: &SeismicOptions, rules: &mut Rules) -> Result<(Vec<Way>, bool)> {
    let mut model = job.model(job.document)?;
    require_live_load(job.document, &model)?;
    warn_if_bonded(job, &mut model);
    rules.require_crushing(job, &model);
    let given = pushed_side(&model)?;

    let is_symmetric = options.direction == Shaking::Both && Reversal::of(&model) == Reversal::Mirror;
    let sides = match options.direction {
        Shaking::Both if is_symmetric => vec![given],
        Shaking::Both => vec![given, given.opposite()],
        Shaking::Right => vec![Side::Right],
        Shaking::Left => vec![Side::Left],
    };

    let mut ways: Vec<Way> = Vec::new();
    let share = 1.0 / sides.len() as f64;
    for side in sides {
        let model = if side == given { model.clone() } else { model.reversed() };
        let done = ways.len() as f64 * share;
        ways.push(job.within(done, done + share, |job| shaken(job, model, side, options, rules))?);
        if ways[0].falls_at_rest() {
            break;
        }
    }
    Ok((ways, is_symmetric))
}

/// A warning that holds for one way of two says which.
fn pass_on_warnings(job: &mut Job, ways: &[Way]) {
    for way in ways {
        for warning in &way.warnings {
            match way.side.filter(|_| !ways.iter().all(|other| other.warnings.contains(warning))) {
                Some(side) => job.warn(format!("Pushed {}: {warning}", Direction::InPlane(side))),
                None => job.warn(warning),
            }
        }
    }
}

/// The one assumption that is not the cautious one is worth a warning only where it decides the verdict.
fn warn_if_held_decides(job: &mut Job, ways: &[Way]) {
    let if_free = ways.iter().filter_map(|way| way.check.as_ref()?.if_free).fold(f64::INFINITY, f64::min);
    if ways[0].verdict() == Ok(true) && if_free < 1.0 {
        job.warn(format!(
            "The wall was taken as held by its building. If it stands free, as a parapet or a garden wall does, its \
             force index may be as low as {}. Say which in `wall`.",
            figure(if_free, 3)
        ));
    }
}

pub(super) fn run(job: &mut Job, options: &SeismicOptions) -> Result<SeismicResult> {
    let mut rules = Rules::new(options, job.document.units.length.size())?;
    let (mut ways, is_symmetric) = match &options.capacity {
        Some(given) => {
            let check = Some(rules.check(job, Curve::given(given)?));
            (vec![Way { side: None, check, blocks: None, warnings: Vec::new() }], false)
        }
        None => ways(job, options, &mut rules)?,
    };
    if matches!(&ways[..], [first, second] if second.is_worse_than(first)) {
        ways.reverse();
    }
    pass_on_warnings(job, &ways);
    warn_if_held_decides(job, &ways);

    let governing = &ways[0];
    let mut check = governing.check.clone();
    if let (Some(check), Some(other)) = (&mut check, ways.get(1).and_then(|way| way.check.as_ref())) {
        check.lower_to(other);
    }
    Ok(SeismicResult {
        passes: governing.verdict().ok(),
        no_verdict: governing.verdict().err(),
        direction: governing.side,
        check,
        pushover: governing.blocks.as_ref().map(|(_, pushover)| pushover.clone()),
        is_symmetric,
        ways,
    })
}
