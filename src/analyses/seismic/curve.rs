//! The curve that the seismic check judges: given, or from the blocks.

use super::elevation::{Elevation, Levels, extent};
use super::mode::{Mode, STILL};
use super::options::{GivenCapacity, SeismicOptions};
use super::oscillator::Equivalent;
use super::sliding::Reduction;
use super::ultimate::{self, Governs, USABLE, Ultimate};
use crate::analyses::collapse::limit::run::{Depth, LimitResult, NOT_PROVEN};
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::job::Job;
use crate::analyses::pushover::options::ControlPoint;
use crate::analyses::pushover::rigid::options::PushoverOptions;
use crate::analyses::pushover::rigid::run::{CurvePoint, PushoverResult, control, of_model};
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::blocks::limit::Limit;
use crate::blocks::plane::Velocity;
use crate::geometry::plane::Point;
use crate::structure::Description;
use crate::structure::build::{LinkRole, Model};
use crate::structure::keys::side::Side;

/// Under this share of the work that the dead loads would do as masses, too little of them is shaken.
const ALL_SHAKEN: f64 = 0.99;
/// Multipliers within this share of one another are those of one mechanism.
const SAME: f64 = 1e-4;
/// A control point must move at least this share as far as the furthest corner. One that barely moves at first does
/// not move in step with the masses later.
const IN_STEP: f64 = 0.4;
/// Soft joints or ties set the start of the mechanism if they keep the curve under this share of the rigid multiplier.
const REACHED: f64 = 0.95;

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
    /// The share of the shaking that is missing, since dead loads have no live load to match, if that is notable.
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
            return Err(Error::input(
                "analysis.capacity.yield_displacement",
                message,
            ));
        }

        let multiplier = corner[1] * (1.0 - USABLE) * d0 / (d0 - corner[0]);
        Ok(Self {
            equivalent: Equivalent::given(given.mass_ratio, given.participation_factor),
            multiplier: given.multiplier,
            points: vec![[0.0; 2], corner, [d0, 0.0]],
            yield_point: Some(corner),
            ultimate: Some(Ultimate {
                displacement: USABLE * d0,
                multiplier,
                governs: Governs::Collapse(d0),
            }),
            elevation: None,
            is_tied: false,
            massless: None,
        })
    }
}

/// A tie that breaks while it is still elastic never pulls with its whole capacity.
fn limit_ties(description: &Description, model: &mut Model) {
    for (tie, link) in description.ties.iter().zip(&mut model.assembly.links) {
        if let Some((stiffness, limit)) = tie.stiffness.zip(tie.elongation_limit) {
            link.range[1] = link.range[1].min(stiffness * limit);
        }
    }
}

/// The corner that a mechanism moves furthest to one side.
fn leading(side: Side) -> ControlPoint {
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
    let Some(given) = given.filter(|given| given.block.is_some() || given.at.is_some()) else {
        return Ok(leading(side));
    };
    let own = ControlPoint {
        direction: leading(side).direction,
        ..given.clone()
    };
    let (_, fastest) = control(model, Some(&leading(side)), velocities)?;
    if control(model, Some(&own), velocities).is_ok_and(|(_, speed)| speed >= IN_STEP * fastest) {
        return Ok(own);
    }
    job.warn("The mechanism moves the control point too little, so the corner that moves furthest was watched.");
    Ok(leading(side))
}

/// The end of the elastic branch. Soft joints may pass their peak before they meet the rigid one.
fn yield_point(found: &PushoverResult) -> Option<CurvePoint> {
    let is_complete = found.ending.as_ref().is_some_and(|ending| ending.complete);
    let peak = found
        .peak
        .filter(|_| found.stiffness.is_some() && is_complete);
    found
        .yield_point
        .into_iter()
        .chain(peak)
        .min_by(|a, b| a.displacement.total_cmp(&b.displacement))
}

/// The pushover, and the options that it was run with.
fn pushed(
    job: &mut Job,
    coulomb: &State,
    side: Side,
    options: &PushoverOptions,
) -> Result<(PushoverResult, PushoverOptions)> {
    let model = &coulomb.model;
    let rigid = Limit::associative(&model.assembly.system(), job.monitor.part(0.0, 0.0))?.verdict;
    let mechanism = rigid.velocities().filter(|_| rigid.multiplier().is_some());
    let control = mechanism
        .map(|velocities| watched_point(job, options.control.as_ref(), model, velocities, side));
    let watched = PushoverOptions {
        control: control.transpose()?,
        ..options.clone()
    };

    let description = job.description;
    let found = of_model(job, description, model.clone(), &watched, None::<fn(_, _)>)?;
    Ok((
        PushoverResult {
            coulomb_multiplier: coulomb.verdict.multiplier(),
            ..found
        },
        watched,
    ))
}

/// The mode of the pushover's mechanism, with the level at which it starts. That of Coulomb friction may be another,
/// and then the less favourable of the two counts in each respect.
fn mode(coulomb: &State, found: &PushoverResult, side: Side) -> Result<Option<(Mode, f64)>> {
    let model = &coulomb.model;
    let point = found
        .control
        .as_ref()
        .map_or(leading(side), |control| control.as_given());
    let of = |velocities: &[Velocity]| -> Result<(Mode, f64, bool)> {
        let (_, speed) = control(model, Some(&point), velocities)?;
        let mode = Mode::new(model, velocities, side, speed.max(STILL));
        let start = extent(model, mode.moving.iter().copied())[0].y;
        Ok((mode, start, speed >= STILL))
    };
    let rigid = found
        .first
        .verdict
        .velocities()
        .filter(|_| found.multiplier.is_some())
        .map(of)
        .transpose()?;
    let least = coulomb
        .verdict
        .velocities()
        .filter(|_| coulomb.verdict.strength() > 0.0)
        .map(of)
        .transpose()?;

    Ok(match (rigid, least) {
        (Some((mut mode, start, _)), Some((other, other_start, moves_the_point))) => {
            let is_weaker =
                coulomb.verdict.strength() < (1.0 - SAME) * found.first.verdict.strength();
            if moves_the_point {
                mode.equivalent = mode.equivalent.with_participation_of(other.equivalent);
            }
            if is_weaker {
                mode.equivalent = mode.equivalent.with_mass_of(other.equivalent);
                mode.shaken_share = mode.shaken_share.min(other.shaken_share);
            }
            Some((
                mode,
                if is_weaker {
                    start.max(other_start)
                } else {
                    start
                },
            ))
        }
        (only, None) | (None, only) => only.map(|(mode, start, _)| (mode, start)),
    })
}

/// The multiplier at which the mechanism starts: that of the rigid blocks, unless the curve stays well below it.
fn activation(job: &mut Job, rigid: f64, points: &[[f64; 2]], is_whole: bool) -> f64 {
    let peak = points.iter().map(|point| point[1]).fold(0.0, f64::max);
    if !is_whole || peak >= REACHED * rigid {
        return rigid;
    }
    job.warn(format!(
        "The joints or the ties are so soft that the curve peaks at {}, short of the rigid multiplier of {}. The peak \
         was taken as α0. Check their stiffness.",
        figure(peak, 3),
        figure(rigid, 3)
    ));
    peak
}

fn is_tied(model: &Model) -> bool {
    let ties = model
        .assembly
        .links
        .iter()
        .zip(&model.roles)
        .filter(|(_, role)| **role == LinkRole::Tie);
    ties.flat_map(|(link, _)| &link.anchors)
        .any(|anchor| !model.assembly.blocks[anchor.block].fixed)
}

pub(super) fn of_blocks(
    job: &mut Job,
    mut model: Model,
    side: Side,
    options: &SeismicOptions,
) -> Result<Shaken> {
    limit_ties(job.description, &mut model);
    let coulomb = LimitOptions::default();
    let solved = coulomb.collapse(model, Depth::Full, job.monitor.part(0.0, 0.3), &|_, _| {})?;
    let collapse = coulomb.conclude(job, solved)?;
    // The result's note says that, beside the multiplier.
    job.warnings
        .retain(|warning| !warning.ends_with(NOT_PROVEN));

    // What happens along the curve of a structure that falls at rest is of no interest.
    let said = job.warnings.len();
    let (pushover, watched) = job.within(0.3, 0.8, |job| {
        pushed(job, &collapse.state, side, &options.pushover)
    })?;
    if collapse.falls() {
        job.warnings.truncate(said);
    }

    let (Some(multiplier), Some((mode, start))) =
        (collapse.multiplier, mode(&collapse.state, &pushover, side)?)
    else {
        return Ok(Shaken {
            collapse,
            pushover,
            curve: None,
        });
    };
    let massless = (mode.shaken_share < ALL_SHAKEN).then_some(1.0 - mode.shaken_share.max(0.0));
    if let Some(share) = massless {
        job.warn(format!(
            "Some dead load has no horizontal live load to match at its own point, so its mass is not shaken. That \
             leaves out {}% of the shaking.",
            figure(100.0 * share, 2)
        ));
    }

    let reduction = Reduction::to(multiplier, &pushover);
    let points: Vec<[f64; 2]> = pushover
        .curve
        .iter()
        .map(|&point| reduction.point(point))
        .collect();
    let ultimate = job.within(0.8, 1.0, |job| ultimate::of(job, &pushover, &watched))?;
    let model = &collapse.state.model;
    let curve = Curve {
        equivalent: mode.equivalent,
        multiplier: activation(job, multiplier, &points, ultimate.is_some()),
        points,
        yield_point: yield_point(&pushover).map(|end| reduction.yield_point(&pushover.curve, end)),
        ultimate: ultimate.map(|found| Ultimate {
            multiplier: reduction.of(found.multiplier),
            ..found
        }),
        elevation: Some(Levels::of(job.description, model, options.ground_level).elevation(start)),
        is_tied: is_tied(model),
        massless,
    };
    Ok(Shaken {
        collapse,
        pushover,
        curve: Some(curve),
    })
}
