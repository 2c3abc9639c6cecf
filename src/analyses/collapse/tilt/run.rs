//! The angle of collapse on a tilting table.
//!
//! Seen from the table, a tilt of θ leaves cos θ of each dead load and adds sin θ of it, turned a
//! quarter turn. With no finite strengths the first factor drops out, and tan θ is one multiplier.

use std::f64::consts::FRAC_PI_2;

use schemars::JsonSchema;
use serde::Serialize;

use super::options::TiltOptions;
use crate::analyses::collapse::both_ways::{self, Reversal, Solved};
use crate::analyses::collapse::limit::run::{BEFORE_THE_REVERSE, Depth, LimitResult};
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::blocks::limit::Search;
use crate::geometry::plane::Point;
use crate::structure::Description;
use crate::structure::build::{Direction, LoadMark, Model};
use crate::structure::keys::blocks::{Case, Load};
use crate::structure::keys::side::Side;
use crate::structure::templates::expand;

/// In radians.
const ACCURACY: f64 = 1e-6;
/// Nearer to upright than this, a structure is taken to hold at any tilt.
const STEEPEST: f64 = FRAC_PI_2 - 1e-3;
const MAX_STEPS: usize = 40;
/// After this many steps, every other one halves the bracket.
const FREE_STEPS: usize = 6;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct TiltResult {
    /// In degrees. Present only with `collapse`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub angle: Option<f64>,
    /// The side that goes down. With `both_ways`, the weaker.
    pub towards: Side,
    /// The collapse in the table's axes. Each multiplier is the tangent of an angle.
    #[serde(flatten)]
    pub collapse: LimitResult,
}

/// A model on the table, and the angle at which its loads were taken.
struct Tilted {
    model: Model,
    angle: f64,
}

/// The level model with its dead loads, and as live loads the same turned towards one side.
fn tipping(description: &Description, drawn: &Model, side: Side) -> Result<Model> {
    let mut tipped = expand(description)?;
    tipped.loads.retain(|load| load.case() == Case::Dead);
    let turned: Vec<Load> = tipped
        .loads
        .iter()
        .filter_map(|load| load.turned(side.sign()))
        .collect();
    tipped.loads.extend(turned);
    tipped.loads.push(Load::Body {
        case: Case::Live,
        factor: [side.sign(), 0.0].into(),
        block: None,
    });

    let mut level = tipped.model()?;
    level.marks = drawn
        .marks
        .iter()
        .filter(|(case, _)| *case == Case::Dead)
        .cloned()
        .collect();
    level.marks.push((
        Case::Live,
        LoadMark::Body {
            factor: side.sign() * Point::x(),
        },
    ));
    Ok(level)
}

fn at_angle(level: &Model, angle: f64) -> Model {
    let mut model = level.clone();
    for block in &mut model.assembly.blocks {
        block.dead *= angle.cos();
        block.live *= angle.cos();
    }
    model
}

fn collapse(
    level: &Model,
    options: &LimitOptions,
    depth: Depth,
    monitor: Monitor,
) -> Result<(Tilted, Search)> {
    let assembly = &level.assembly;
    let is_proportional = assembly.links.is_empty()
        && assembly
            .joints
            .iter()
            .all(|joint| joint.strength.is_proportional());
    let share = if is_proportional { 0.0 } else { 0.7 };
    let angle = if is_proportional {
        0.0
    } else {
        consistent_angle(level, options, monitor.part(0.0, share))?
    };

    let model = at_angle(level, angle);
    let search = options.solve(
        &model.assembly.system(),
        depth,
        monitor.part(share, 1.0),
        &|_| {},
    )?;
    Ok((Tilted { model, angle }, search))
}

/// With finite strengths, the angle that is assumed must be the one that comes out. The search for it keeps a
/// bracket, and halves that whenever a step would leave it or gains too little.
fn consistent_angle(level: &Model, options: &LimitOptions, monitor: Monitor) -> Result<f64> {
    let mut angle = 0.0;
    let mut bracket = [0.0, FRAC_PI_2];
    for step in 0..MAX_STEPS {
        let monitor = monitor.step(step.min(9), 10).named("Tilting");
        let search = options.solve(
            &at_angle(level, angle).assembly.system(),
            Depth::Study,
            monitor,
            &|_| {},
        )?;
        let next = search.strength().max(0.0).atan();

        bracket[usize::from(next < angle)] = angle;
        if (next - angle).abs() < ACCURACY
            || bracket[1] - bracket[0] < ACCURACY
            || bracket[0] > STEEPEST
        {
            break;
        }
        let is_inside = bracket[0] < next && next < bracket[1];
        angle = if is_inside && (step < FREE_STEPS || step % 2 == 0) {
            next
        } else {
            (bracket[0] + bracket[1]) / 2.0
        };
    }
    Ok(angle)
}

/// Warns if the side that was not asked for is clearly weaker.
fn look_back(job: &mut Job, options: &TiltOptions, other: &Model, found: &Search) -> Result<()> {
    if found.strength() <= 0.0 {
        return Ok(());
    }
    let angle = match collapse(
        other,
        &options.limit,
        Depth::Study,
        both_ways::last_look(job),
    ) {
        Ok((_, search)) => search.strength().max(0.0).atan(),
        Err(Error::Solver(_)) => return Ok(()),
        Err(error) => return Err(error),
    };
    if angle < both_ways::CLEARLY_WEAKER * found.strength().atan() {
        job.warn(format!(
            "Tilted {} it is weaker: it falls at {:.2}° at most. If it can lean either way, set `both_ways`.",
            Direction::InPlane(options.towards.opposite()),
            angle.to_degrees()
        ));
    }
    Ok(())
}

pub(crate) fn run(job: &mut Job, options: &TiltOptions) -> Result<TiltResult> {
    let drawn = job.model(job.description)?;
    let given = tipping(job.description, &drawn, options.towards)?;
    let other = tipping(job.description, &drawn, options.towards.opposite())?;
    if !given.assembly.system().has_live_load() {
        return Err(Error::input(
            "unit_weight",
            "nothing has any weight, so tilting does nothing; give a unit weight",
        ));
    }

    let reversal = if given.assembly.mirrors(&other.assembly) {
        Reversal::Mirror
    } else {
        Reversal::Differs
    };
    let monitor = job.monitor.part(0.0, BEFORE_THE_REVERSE);
    let Solved {
        model: tilted,
        search,
        ways,
    } = both_ways::weaker(
        options.limit.both_ways.then_some(reversal),
        monitor,
        |way| {
            collapse(
                if way.reversed { &other } else { &given },
                &options.limit,
                Depth::Full,
                way.monitor,
            )
        },
    )?;
    if !options.limit.both_ways && reversal == Reversal::Differs {
        look_back(job, options, &other, &search)?;
    }
    if tilted.angle > STEEPEST {
        job.warn("The structure holds until the table is all but upright. Larger tilts were not examined.");
    }

    let towards = if ways.is_some_and(|ways| ways.reversed) {
        options.towards.opposite()
    } else {
        options.towards
    };
    let collapse = options.limit.conclude(
        job,
        Solved {
            model: tilted.model,
            search,
            ways,
        },
    )?;
    Ok(TiltResult {
        angle: collapse
            .multiplier
            .map(|multiplier| multiplier.atan().to_degrees()),
        towards,
        collapse,
    })
}
