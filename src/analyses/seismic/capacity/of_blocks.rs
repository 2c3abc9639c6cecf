//! The capacity curve of blocks: their pushover, brought down to their collapse under Coulomb
//! friction.

use super::curve::{CapacityPoint, Curve};
use super::sliding::{Reduction, is_weaker};
use super::ultimate::ultimate;
use crate::analyses::collapse::limit::result::{LimitResult, NOT_PROVEN};
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::solve::Depth;
use crate::analyses::job::Job;
use crate::analyses::pushover::options::ControlPoint;
use crate::analyses::pushover::rigid::control::choose_control;
use crate::analyses::pushover::rigid::options::PushoverOptions;
use crate::analyses::pushover::rigid::result::{CurvePoint, PushoverResult};
use crate::analyses::pushover::rigid::run::dry_pushover;
use crate::analyses::seismic::mechanism::elevation::Levels;
use crate::analyses::seismic::mechanism::mode::{MIN_SPEED, Mode};
use crate::analyses::seismic::options::SeismicOptions;
use crate::base::error::Result;
use crate::base::words::figure;
use crate::blocks::limit::Limit;
use crate::blocks::plane::Velocity;
use crate::geometry::plane::Point;
use crate::structure::Description;
use crate::structure::build::{LinkRole, Model};
use crate::structure::keys::side::Side;

/// Mass is missing if the live loads do under this share of the work that they would if every
/// weight were shaken.
const MIN_SHAKEN_SHARE: f64 = 0.99;
/// A control point must move at least this share as far as the furthest corner. One that barely
/// moves at first does not move in step with the masses later.
const MIN_CONTROL_SHARE: f64 = 0.4;
/// Soft joints or ties set the start of the mechanism if they keep the curve under this share of
/// the rigid multiplier.
const MIN_PEAK_SHARE: f64 = 0.95;
/// The shares of the progress bar at which the collapse and then the pushover are done. The rest is
/// for pushovers without ties.
const COLLAPSE_DONE: f64 = 0.3;
const PUSHOVER_DONE: f64 = 0.8;

/// The two analyses that a curve comes from.
#[derive(Debug, Clone)]
pub(crate) struct Solutions {
    /// Under Coulomb friction.
    pub collapse: LimitResult,
    pub pushover: PushoverResult,
}

pub(crate) struct BlockCapacity {
    pub solutions: Solutions,
    /// `None` if the blocks are unstable, or no multiple of the load moves them.
    pub curve: Option<Curve>,
}

/// `side` is the one to which the model's live loads push.
pub(crate) fn block_capacity(
    job: &mut Job,
    mut model: Model,
    side: Side,
    options: &SeismicOptions,
) -> Result<BlockCapacity> {
    limit_ties(job.description, &mut model);
    let collapse = coulomb_collapse(job, model)?;

    let earlier_warnings = job.warnings.len();
    let watched = watched_options(job, &collapse.state.model, side, &options.pushover)?;
    let mut pushover = job.within(COLLAPSE_DONE, PUSHOVER_DONE, |job| {
        let model = collapse.state.model.clone();
        dry_pushover(job, job.description, model, &watched, None::<fn(_, _)>)
    })?;
    pushover.coulomb_multiplier = collapse.state.verdict.multiplier();

    // What happens along the curve of a structure that falls at rest is of no interest.
    if collapse.falls() {
        job.warnings.truncate(earlier_warnings);
    }

    let solutions = Solutions { collapse, pushover };
    let curve = capacity_curve(job, &solutions, side, &watched, options.ground_level)?;
    Ok(BlockCapacity { solutions, curve })
}

/// A tie that breaks while it is still elastic never pulls with its whole capacity, so its force is
/// limited to its stiffness times its limit of elongation.
fn limit_ties(description: &Description, model: &mut Model) {
    for (tie, link) in description.ties.iter().zip(&mut model.assembly.links) {
        if let Some((stiffness, limit)) = tie.stiffness.zip(tie.elongation_limit) {
            link.range.greatest = link.range.greatest.min(stiffness * limit);
        }
    }
}

fn coulomb_collapse(job: &mut Job, model: Model) -> Result<LimitResult> {
    let coulomb = LimitOptions::default();
    let monitor = job.monitor.part(0.0, COLLAPSE_DONE);
    let solved = coulomb.collapse(model, Depth::Full, monitor, &|_, _| {})?;
    let collapse = coulomb.conclude(job, solved)?;

    // That the multiplier is not proven least is said in the result's note, so it needs no warning.
    job.warnings
        .retain(|warning| !warning.ends_with(NOT_PROVEN));
    Ok(collapse)
}

/// The pushover's options, with a control point that suits the mechanism in which it will start.
fn watched_options(
    job: &mut Job,
    model: &Model,
    side: Side,
    options: &PushoverOptions,
) -> Result<PushoverOptions> {
    // The pushover starts in the mechanism of associative flow. That need not be the one just found
    // under Coulomb friction, so it is solved for here.
    let monitor = job.monitor.part(COLLAPSE_DONE, COLLAPSE_DONE);
    let associative_verdict = Limit::associative(&model.assembly.system(), monitor)?.verdict;

    // If the blocks are unstable or nothing moves them, the pushover has no curve and needs no
    // control point, not even the user's.
    let mut control = None;
    if associative_verdict.multiplier().is_some()
        && let Some(velocities) = associative_verdict.velocities()
    {
        let given = options.control.as_ref();
        control = Some(watched_point(job, given, model, velocities, side)?);
    }
    Ok(PushoverOptions {
        control,
        ..options.clone()
    })
}

/// The corner that a mechanism moves furthest to one side.
fn leading_corner(side: Side) -> ControlPoint {
    ControlPoint {
        direction: Some((side.sign() * Point::x()).into()),
        ..ControlPoint::default()
    }
}

/// The user's control point if this mechanism moves it well, and otherwise the leading corner.
fn watched_point(
    job: &mut Job,
    given: Option<&ControlPoint>,
    model: &Model,
    velocities: &[Velocity],
    side: Side,
) -> Result<ControlPoint> {
    let corner = leading_corner(side);
    let Some(given) = given.filter(|given| given.block.is_some() || given.at.is_some()) else {
        return Ok(corner);
    };

    // Displacement is measured the way that the structure is now pushed, whatever the user gave.
    // The point may also be on a block that is fixed in this part of the model, which
    // `choose_control` refuses. The corner is then taken too.
    let given = ControlPoint {
        direction: corner.direction,
        ..given.clone()
    };
    let corner_speed = choose_control(model, Some(&corner), velocities)?.speed;
    if let Ok(chosen) = choose_control(model, Some(&given), velocities)
        && chosen.speed >= MIN_CONTROL_SHARE * corner_speed
    {
        return Ok(given);
    }

    job.warn(
        "The mechanism moves the control point too little, so the corner that moves furthest was \
         watched.",
    );
    Ok(corner)
}

/// `watched` are the options that the pushover was run with.
fn capacity_curve(
    job: &mut Job,
    Solutions { collapse, pushover }: &Solutions,
    side: Side,
    watched: &PushoverOptions,
    ground_level: Option<f64>,
) -> Result<Option<Curve>> {
    let mode = cautious_mode(&collapse.state, pushover, side)?;
    let (Some(coulomb_multiplier), Some(mode)) = (collapse.multiplier, mode) else {
        return Ok(None);
    };
    let unshaken_share = unshaken_share(job, &mode);

    // Everything that is read off the pushover is brought down to Coulomb friction.
    let reduction = Reduction::new(coulomb_multiplier, pushover);
    let points: Vec<_> = pushover
        .curve
        .iter()
        .map(|&point| reduction.point(point))
        .collect();
    let yield_point = elastic_end(pushover).map(|end| reduction.yield_point(&pushover.curve, end));
    let mut ultimate = job.within(PUSHOVER_DONE, 1.0, |job| ultimate(job, pushover, watched))?;

    // α0 is compared with the curve's peak only if the curve reached its end. One that stopped
    // early may not have got to its peak.
    let mut multiplier = coulomb_multiplier;
    if let Some(ultimate) = &mut ultimate {
        ultimate.point.multiplier = reduction.multiplier(ultimate.point.multiplier);
        multiplier = activation_multiplier(job, coulomb_multiplier, &points);
    }

    let model = &collapse.state.model;
    let levels = Levels::new(job.description, model, ground_level);
    Ok(Some(Curve {
        equivalent: mode.equivalent,
        multiplier,
        points,
        yield_point,
        ultimate,
        elevation: Some(levels.elevation(mode.base_level)),
        is_tied: is_tied(model),
        unshaken_share,
    }))
}

/// The mode of the pushover's mechanism, which is that of associative flow. The mechanism under
/// Coulomb friction may be another, and then the less favourable of the two counts in each respect.
/// `None` if neither has a collapse to take it from.
fn cautious_mode(coulomb: &State, pushover: &PushoverResult, side: Side) -> Result<Option<Mode>> {
    let model = &coulomb.model;
    let point = match &pushover.control {
        Some(control) => control.as_given(),
        None => leading_corner(side),
    };
    let control_speed = |velocities: &[Velocity]| {
        choose_control(model, Some(&point), velocities).map(|chosen| chosen.speed)
    };

    // A mode divides by the control point's speed δC, so that is kept at `MIN_SPEED` or more.
    let associative = &pushover.first.verdict;
    let mut associative_mode = None;
    if pushover.multiplier.is_some()
        && let Some(velocities) = associative.velocities()
    {
        let speed = control_speed(velocities)?;
        associative_mode = Some(Mode::new(model, velocities, side, speed.max(MIN_SPEED)));
    }

    // The Coulomb mechanism counts only if it takes some live load to start it.
    let velocities = match coulomb.verdict.velocities() {
        Some(velocities) if coulomb.verdict.ranking_multiplier() > 0.0 => velocities,
        _ => return Ok(associative_mode),
    };
    let speed = control_speed(velocities)?;
    let coulomb_mode = Mode::new(model, velocities, side, speed.max(MIN_SPEED));
    let Some(mut mode) = associative_mode else {
        return Ok(Some(coulomb_mode));
    };

    // The Coulomb mechanism's Γ* counts only if it moves the control point. Its e*, its shaken
    // share and its level count only if it is the weaker, and so sets α0.
    if speed >= MIN_SPEED {
        mode.equivalent
            .take_lesser_participation(&coulomb_mode.equivalent);
    }
    if is_weaker(
        coulomb.verdict.ranking_multiplier(),
        associative.ranking_multiplier(),
    ) {
        mode.equivalent.take_greater_mass(&coulomb_mode.equivalent);
        mode.shaken_share = mode.shaken_share.min(coulomb_mode.shaken_share);
        mode.base_level = mode.base_level.max(coulomb_mode.base_level);
    }
    Ok(Some(mode))
}

/// The share of the shaking that is left out, with a warning, if it is notable.
fn unshaken_share(job: &mut Job, mode: &Mode) -> Option<f64> {
    let is_notable = mode.shaken_share < MIN_SHAKEN_SHARE;
    if !is_notable {
        return None;
    }

    let share = 1.0 - mode.shaken_share.max(0.0);
    job.warn(format!(
        "Some dead load has no horizontal live load to match at its own point, so its mass is not \
         shaken. That leaves out {}% of the shaking.",
        figure(100.0 * share, 2)
    ));
    Some(share)
}

/// The end of the elastic branch: where it meets the rigid curve, or the peak if that is sooner, as
/// it may be on soft joints. `None` if the curve has no such end.
fn elastic_end(pushover: &PushoverResult) -> Option<CurvePoint> {
    let mut candidates = Vec::from_iter(pushover.yield_point);

    // The peak counts only on a complete curve that rises elastically, and so has a stiffness.
    let is_complete = pushover
        .ending
        .as_ref()
        .is_some_and(|ending| ending.complete);
    if is_complete && pushover.stiffness.is_some() {
        candidates.extend(pushover.peak);
    }
    candidates
        .into_iter()
        .min_by(|a, b| a.displacement.total_cmp(&b.displacement))
}

/// α0, at which the mechanism starts. It is `rigid`, the multiplier of rigid blocks under Coulomb
/// friction, unless the curve stays well below that. Then it is the curve's peak.
fn activation_multiplier(job: &mut Job, rigid: f64, points: &[CapacityPoint]) -> f64 {
    let peak = points
        .iter()
        .map(|point| point.multiplier)
        .fold(0.0, f64::max);
    if peak >= MIN_PEAK_SHARE * rigid {
        return rigid;
    }

    job.warn(format!(
        "The joints or the ties are so soft that the curve peaks at {}, short of the rigid \
         multiplier of {}. The peak was taken as α0. Check their stiffness.",
        figure(peak, 3),
        figure(rigid, 3)
    ));
    peak
}

/// Whether a tie holds any block that is free.
fn is_tied(model: &Model) -> bool {
    let assembly = &model.assembly;
    assembly.links.iter().zip(&model.roles).any(|(link, role)| {
        let holds_a_free_block = link
            .anchors
            .iter()
            .any(|anchor| !assembly.blocks[anchor.block].fixed);
        *role == LinkRole::Tie && holds_a_free_block
    })
}
