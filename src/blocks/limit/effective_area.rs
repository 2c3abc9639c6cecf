//! The iteration of Portioli et al. (2013) on each joint's effective area.
//!
//! Each pass freezes every joint's centre of pressure, which sets the point that it twists about
//! and the area that bears, and solves the associative programme. The next pass takes a blend of
//! the old and the new normal forces and moments.
//!
//! Left to itself that never settles: a programme's forces are not unique, and each pass moves the
//! pressure away from the centres that it was given. So a pass also pays for the square of that
//! distance, at a price that starts too low to matter and rises. The price vanishes at any fixed
//! point of the paper's iteration. The answer is the certified optimum on the last areas, with no
//! price.

use super::associative::under_live_load;
use super::loading::Loading;
use super::verdict::{Limit, Verdict};
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::blocks::mechanics::{Forces, SPACE, Statics, Strengths, force_size};
use crate::blocks::space::{Solid, Torsion};
use crate::geometry::plane::Point;
use crate::numerics::conic::Solver;

/// The paper's test: the multiplier changes by no more than this share. It must hold on several
/// passes running.
const STEADY_CHANGE: f64 = 1e-4;
const MIN_STEADY_PASSES: usize = 3;
/// And the joints are within the strength of their own effective areas, but for this share of all
/// that they carry.
const MAX_EXCESS: f64 = 0.01;
/// The weight on the newest forces in the blend.
const RELAXATION: f64 = 0.7;
/// The price on moving the pressure starts at the first of these, and is multiplied by the second
/// at each pass.
const FIRST_PRICE: f64 = 3e-3;
const PRICE_RISE: f64 = 1.15;
const MAX_PRICE: f64 = 30.0;
/// A joint is priced as if it carried at least this, in the programme's scale.
const MIN_PRICED_FORCE: f64 = 1e-3;
/// Of each pass: two orders finer than the test on its change.
const PASS_ACCURACY: f64 = 1e-6;
/// A joint with less than this share of the largest force has no centre of pressure to speak of.
const UNLOADED: f64 = 1e-6;
/// Each pass leaves this share of what was left of the progress bar. Most runs end well before the
/// last pass, so the bar slows down instead of leaping at the end.
const PROGRESS_LEFT: f64 = 0.93;

pub(crate) struct Iterated {
    pub limit: Limit<SPACE>,
    /// The multiplier of each pass.
    pub history: Vec<f64>,
    /// How far the last pass was from bearing on its own effective areas.
    pub excess: f64,
}

/// What fixes a joint's centre of pressure.
#[derive(Clone, Copy)]
struct Pressure {
    /// The normal force plus the tensile strength.
    normal: f64,
    /// Its first moment about the centroid.
    moment: Point,
}

/// What one pass finds.
struct Pass {
    multiplier: f64,
    forces: Forces<SPACE>,
}

/// Iterates from `first`, the verdict on full areas, and leaves the joints as the last pass had
/// them. A verdict that is not a collapse is returned as it is.
pub(crate) fn iterate_effective_areas(
    solid: &mut Solid,
    first: Limit<SPACE>,
    max_passes: usize,
    monitor: Monitor,
) -> Result<Iterated> {
    let Verdict::Collapse {
        multiplier, forces, ..
    } = &first.verdict
    else {
        return Ok(Iterated {
            limit: first,
            history: Vec::new(),
            excess: 0.0,
        });
    };
    let mut history = vec![*multiplier];
    let mut blend = pressures(solid, forces);
    let mut price = FIRST_PRICE;
    let mut solver = Solver::warm();

    while history.len() < max_passes {
        let progress_before = progress_after(history.len() - 1);
        let progress = progress_after(history.len());

        // Solve on the areas that bear under the blended forces.
        let torsions = effective_torsions(solid, &blend);
        for (joint, torsion) in solid.joints.iter_mut().zip(torsions) {
            joint.torsion = torsion;
        }
        let pass_monitor = monitor.part(progress_before, progress);
        let Some(pass) = solve_pass(solid, &blend, price, &mut solver, pass_monitor)? else {
            return Err(not_converged(
                &history,
                "a pass had no solution; try another `torsion`",
            ));
        };
        history.push(pass.multiplier);

        // A steady multiplier is not enough, since the forces may still bear on other areas.
        let excess = excess_on_own_areas(solid, &pass.forces);
        if steady_passes(&history) >= MIN_STEADY_PASSES && excess <= MAX_EXCESS {
            let limit = unpriced_limit(solid, &history, monitor.part(progress, 1.0))?;
            return Ok(Iterated {
                limit: limit.resting_on(first.certificate),
                history,
                excess,
            });
        }

        price = (PRICE_RISE * price).min(MAX_PRICE);
        for (old, new) in blend.iter_mut().zip(pressures(solid, &pass.forces)) {
            old.normal += RELAXATION * (new.normal - old.normal);
            old.moment = old.moment.lerp(&new.moment, RELAXATION);
        }
    }
    Err(not_converged(
        &history,
        "it was still changing at the last pass; raise `passes`",
    ))
}

/// Maximises the load, less a charge at this `price` for moving each joint's centre of pressure
/// from its centre of twist. `None` if no optimum was found.
fn solve_pass(
    solid: &Solid,
    blend: &[Pressure],
    price: f64,
    solver: &mut Solver,
    monitor: Monitor,
) -> Result<Option<Pass>> {
    let system = solid.system();
    let statics = Statics::new(&system);
    let loading = Loading::live(&statics);
    let mut programme = loading.maximising(&statics, Strengths::Real);
    let unpriced_variables = programme.costs.len();

    // The offset is N times a distance. Over √N, its square is N times the square of the distance.
    for (index, (joint, pressure)) in solid.joints.iter().zip(blend).enumerate() {
        let normal = (pressure.normal / statics.force_unit).max(MIN_PRICED_FORCE);
        let offset =
            joint.pressure_offset(statics.variables_of(index).start, normal.sqrt().recip());
        programme.add_squares(price, offset);
    }

    // The charges have added variables, so the load is the last of those that came before.
    let optimum = solver.optimum(&programme, PASS_ACCURACY, monitor)?;
    Ok(optimum.map(|solution| Pass {
        multiplier: loading.raw_multiplier(&solution.values[..unpriced_variables]),
        forces: statics.forces(&solution.values),
    }))
}

/// The certified collapse on the joints' present areas.
fn unpriced_limit(solid: &Solid, history: &[f64], monitor: Monitor) -> Result<Limit<SPACE>> {
    let system = solid.system();
    let statics = Statics::new(&system);

    // Only an unbounded verdict would use the forces at rest, and that is refused.
    let at_rest = statics.no_forces();
    let limit = under_live_load(&statics, &mut Solver::default(), &at_rest, monitor)?;
    if limit.verdict.multiplier().is_none() {
        return Err(not_converged(
            history,
            "the last pass did not pass its check; try another `torsion`",
        ));
    }
    Ok(limit)
}

fn pressures(solid: &Solid, forces: &Forces<SPACE>) -> Vec<Pressure> {
    solid
        .joints
        .iter()
        .zip(&forces.joints)
        .map(|(joint, force)| {
            let force = joint.local(force);
            Pressure {
                normal: force.normal + joint.strength.tension,
                moment: force.tilt,
            }
        })
        .collect()
}

/// Each joint's rule for torsion, on the area that bears under its pressure.
fn effective_torsions(solid: &Solid, pressures: &[Pressure]) -> Vec<Torsion> {
    // The eccentricity is m/N, so N is kept clear of zero, even if no joint carries anything.
    let normals = pressures.iter().map(|pressure| pressure.normal);
    let least_normal = UNLOADED * normals.fold(f64::MIN_POSITIVE.sqrt(), f64::max);
    solid
        .joints
        .iter()
        .zip(pressures)
        .map(|(joint, pressure)| {
            let eccentricity = pressure.moment / pressure.normal.max(least_normal);
            Torsion::effective_area(&joint.patch, eccentricity)
        })
        .collect()
}

/// How far the joints are past the strength of their own effective areas, as a share of all that
/// they carry.
fn excess_on_own_areas(solid: &Solid, forces: &Forces<SPACE>) -> f64 {
    let torsions = effective_torsions(solid, &pressures(solid, forces));
    let excesses = solid.joints.iter().enumerate().map(|(index, joint)| {
        let force = joint.local(&forces.joints[index]);
        let strength = joint.strength;
        let required = torsions[index].required_resistance(force, strength.friction);
        (required - strength.cohesion - strength.friction * force.normal).max(0.0)
    });
    let carried: f64 = forces.joints.iter().map(force_size).sum();
    excesses.sum::<f64>() / carried.max(f64::MIN_POSITIVE)
}

/// How many of the latest passes, running, have hardly changed the multiplier.
fn steady_passes(history: &[f64]) -> usize {
    history
        .windows(2)
        .rev()
        .take_while(|pair| (pair[1] - pair[0]).abs() <= STEADY_CHANGE * pair[0])
        .count()
}

fn progress_after(passes: usize) -> f64 {
    1.0 - PROGRESS_LEFT.powi(passes as i32)
}

fn not_converged(history: &[f64], why: &str) -> Error {
    let multipliers: Vec<_> = history.iter().map(|&value| figure(value, 4)).collect();
    let passes = multipliers.join(", ");
    Error::solver(format!(
        "the iteration on the effective area did not converge: {why}. Its passes gave {passes}"
    ))
}
