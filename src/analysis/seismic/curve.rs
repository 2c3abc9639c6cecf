//! The curve that the seismic check judges: given, or from the blocks.
//!
//! A pushover follows associative flow, which overestimates where joints slide. So the check starts from the
//! multiplier under Coulomb friction, and the whole curve is scaled down to that.

use super::elevation::{self, Elevation};
use super::ultimate::{self, Governs, USABLE, Ultimate};
use crate::analysis::job::Job;
use crate::analysis::limit::{Depth, LimitResult, NOT_PROVEN};
use crate::analysis::pushover::{CurvePoint, PushoverResult, control, of_model};
use crate::analysis::state::State;
use crate::assembly::Velocity;
use crate::document::analysis::{LimitOptions, Side};
use crate::document::blocks::Case;
use crate::document::pushover::{ControlPoint, GivenCapacity, PushoverOptions, SeismicOptions};
use crate::document::{Document, Model};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::pushover::Equivalent;
use crate::words::figure;

/// A block slower than this share of the fastest is no part of the mechanism. Counting its weight would lower e*,
/// and so raise the capacity.
const STILL: f64 = 0.01;
/// Under this share of the dead load that moves, too little of it is shaken.
const ALL_SHAKEN: f64 = 0.99;
/// Multipliers within this share of one another are those of one mechanism.
const SAME: f64 = 1e-4;

/// Each point is a displacement of the control point and a multiplier.
#[derive(Debug, Clone)]
pub(crate) struct Curve {
    pub equivalent: Equivalent,
    /// α0.
    pub multiplier: f64,
    pub points: Vec<[f64; 2]>,
    pub yield_point: Option<[f64; 2]>,
    /// `None` if the pushover stopped early.
    pub ultimate: Option<Ultimate>,
    /// `None` for a curve that was given.
    pub elevation: Option<Elevation>,
    pub is_tied: bool,
    /// The share of the mechanism's dead load that has no mass, if that is notable.
    pub massless: Option<f64>,
}

pub(super) struct Shaken {
    pub collapse: LimitResult,
    pub pushover: PushoverResult,
    /// `None` if the blocks are unstable, or no multiple of the load moves them.
    pub curve: Option<Curve>,
}

impl Curve {
    pub(super) fn given(given: &GivenCapacity) -> Result<Self> {
        let corner = [given.yield_displacement, given.yield_multiplier];
        let d0 = given.ultimate_displacement;
        if USABLE * d0 <= corner[0] {
            let message = "must be under 0.4 of the ultimate displacement; check both";
            return Err(Error::input("analysis.capacity.yield_displacement", message));
        }

        let multiplier = corner[1] * (1.0 - USABLE) * d0 / (d0 - corner[0]);
        Ok(Self {
            equivalent: Equivalent::given(given.mass_ratio, given.participation_factor),
            multiplier: given.multiplier,
            points: vec![[0.0; 2], corner, [d0, 0.0]],
            yield_point: Some(corner),
            ultimate: Some(Ultimate { displacement: USABLE * d0, multiplier, governs: Governs::Collapse(d0) }),
            elevation: None,
            is_tied: false,
            massless: None,
        })
    }
}

/// The blocks that a mechanism moves, and the single degree of freedom that stands for them.
struct Mode {
    moving: Vec<usize>,
    equivalent: Equivalent,
    /// The horizontal live load on those blocks, over their dead load.
    shaken_share: f64,
}

impl Mode {
    /// `speed` is that of the control point.
    fn new(model: &Model, velocities: &[Velocity], side: Side, speed: f64) -> Self {
        let system = model.assembly.system();
        let moves = |block: usize| system.blocks[block].speed(&velocities[block]) > STILL;
        let moving: Vec<usize> = (0..velocities.len()).filter(|&block| moves(block)).collect();

        let masses = model.applied.iter().filter(|load| load.case == Case::Live && moves(load.block));
        let weights: Vec<(f64, f64)> = masses
            .map(|load| {
                let moved = model.assembly.blocks[load.block].velocity_at(&velocities[load.block], load.at.xy());
                (side.sign() * load.force.x, side.sign() * moved.x / speed)
            })
            .collect();

        let shaken: f64 = weights.iter().map(|(weight, _)| weight).sum();
        let dead: f64 = moving.iter().map(|&block| -model.assembly.blocks[block].dead.y).sum();
        Self { moving, equivalent: Equivalent::new(&weights), shaken_share: shaken / dead }
    }
}

/// A tie that breaks while it is still elastic never pulls with its whole capacity.
fn limit_ties(document: &Document, model: &mut Model) {
    for (tie, link) in document.ties.iter().zip(&mut model.assembly.links) {
        if let Some((stiffness, limit)) = tie.stiffness.zip(tie.elongation_limit) {
            link.range[1] = link.range[1].min(stiffness * limit);
        }
    }
}

/// The pushover's options for one side. The user's control point is kept if this way's mechanism moves it.
fn watching(options: &SeismicOptions, model: &Model, velocities: &[Velocity], side: Side) -> Result<PushoverOptions> {
    let given = options.pushover.control.clone().unwrap_or_default();
    if given.direction.is_some_and(|[_, up]| up != 0.0) {
        let message = "the check measures displacement horizontally; leave the direction out";
        return Err(Error::input("analysis.control.direction", message));
    }

    let direction = Some((side.sign() * Point::x()).into());
    let own = ControlPoint { direction, ..given };
    let (_, speed) = control(model, Some(&own), velocities)?;
    let chosen = if speed >= STILL { own } else { ControlPoint { direction, ..ControlPoint::default() } };
    Ok(PushoverOptions { control: Some(chosen), ..options.pushover.clone() })
}

/// The end of the elastic branch. Soft joints may pass their peak before they meet the rigid one.
fn yield_point(found: &PushoverResult) -> Option<CurvePoint> {
    let is_complete = found.ending.as_ref().is_some_and(|ending| ending.complete);
    let peak = found.peak.filter(|_| found.stiffness.is_some() && is_complete);
    found.yield_point.into_iter().chain(peak).min_by(|a, b| a.displacement.total_cmp(&b.displacement))
}

fn pushed(
    job: &mut Job,
    coulomb: &State,
    side: Side,
    options: &SeismicOptions,
) -> Result<(PushoverResult, PushoverOptions)> {
    let model = &coulomb.model;
    let associative = crate::limit::Limit::associative(&model.assembly.system(), job.monitor.part(0.0, 0.0))?;
    let mechanism = associative.verdict.velocities().filter(|_| associative.verdict.multiplier().is_some());
    let watched = match mechanism {
        Some(velocities) => watching(options, model, velocities, side)?,
        None => options.pushover.clone(),
    };

    let document = job.document;
    let found = of_model(job, document, model.clone(), &watched, None::<fn(_, _)>)?;
    Ok((PushoverResult { coulomb_multiplier: coulomb.verdict.multiplier(), ..found }, watched))
}

/// The mode of the pushover's mechanism. Where Coulomb friction gives another, the less favourable of the two counts:
/// the greater share of the mass, and the higher start.
fn mode(
    job: &Job,
    coulomb: &State,
    found: &PushoverResult,
    watched: &PushoverOptions,
    side: Side,
    ground_level: Option<f64>,
) -> Result<Option<(Mode, Elevation)>> {
    let model = &coulomb.model;
    let rigid = found.first.verdict.velocities().filter(|_| found.multiplier.is_some());
    let least = coulomb.verdict.strength();
    let is_another = least > 0.0 && least < (1.0 - SAME) * found.first.verdict.strength();
    let sliding = coulomb.verdict.velocities().filter(|_| is_another);

    let along = ControlPoint { direction: Some((side.sign() * Point::x()).into()), ..ControlPoint::default() };
    let mut modes = Vec::new();
    for (velocities, point) in [(rigid, watched.control.as_ref()), (sliding, Some(&along))] {
        let Some(velocities) = velocities else { continue };
        let mode = Mode::new(model, velocities, side, control(model, point, velocities)?.1);
        let elevation = elevation::of(job.document, model, &mode.moving, ground_level);
        modes.push((mode, elevation));
    }

    Ok(modes.into_iter().reduce(|(mut first, low), (second, other)| {
        first.equivalent = first.equivalent.with_mass_of(second.equivalent);
        (first, if other.height > low.height { other } else { low })
    }))
}

pub(super) fn of_blocks(job: &mut Job, mut model: Model, side: Side, options: &SeismicOptions) -> Result<Shaken> {
    limit_ties(job.document, &mut model);
    let coulomb = LimitOptions::default();
    let solved = coulomb.collapse(model, Depth::Full, job.monitor.part(0.0, 0.3), &|_, _| {})?;
    let collapse = coulomb.conclude(job, solved)?;
    // The result's note says that, beside the multiplier.
    job.warnings.retain(|warning| warning != NOT_PROVEN);

    // What happens along the curve of a structure that falls at rest is of no interest.
    let said = job.warnings.len();
    let (pushover, watched) = job.within(0.3, 0.8, |job| pushed(job, &collapse.state, side, options))?;
    if collapse.falls() {
        job.warnings.truncate(said);
    }

    let found = mode(job, &collapse.state, &pushover, &watched, side, options.ground_level)?;
    let (Some(multiplier), Some((mode, elevation))) = (collapse.multiplier, found) else {
        return Ok(Shaken { collapse, pushover, curve: None });
    };
    let massless = (mode.shaken_share < ALL_SHAKEN).then_some(1.0 - mode.shaken_share);
    if let Some(share) = massless {
        job.warn(format!(
            "{}% of the mechanism's dead load has no horizontal live load to match, so its mass is not shaken.",
            figure(100.0 * share, 2)
        ));
    }

    let scale = pushover.multiplier.filter(|&rigid| rigid > multiplier).map_or(1.0, |rigid| multiplier / rigid);
    let scaled = |point: CurvePoint| [point.displacement, scale * point.multiplier];
    let ultimate = job.within(0.8, 1.0, |job| ultimate::of(job, &pushover, &watched))?;
    let curve = Curve {
        equivalent: mode.equivalent,
        multiplier,
        points: pushover.curve.iter().copied().map(scaled).collect(),
        yield_point: yield_point(&pushover).map(scaled),
        ultimate: ultimate.map(|found| Ultimate { multiplier: scale * found.multiplier, ..found }),
        elevation: Some(elevation),
        is_tied: !job.document.ties.is_empty(),
        massless,
    };
    Ok(Shaken { collapse, pushover, curve: Some(curve) })
}
