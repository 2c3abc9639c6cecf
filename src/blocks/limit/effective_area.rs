//! The iteration of Portioli et al. (2013) on each joint's effective area.
//!
//! Each pass freezes every joint's centre of pressure, which sets the point that it twists about and the area that
//! bears, and solves the associative programme. The next pass takes a blend of the old and the new normal forces and
//! moments.
//!
//! Left to itself that never settles: a programme's forces are not unique, and each pass moves the pressure away from
//! the centres that it was given. So a pass also pays for the square of that distance, at a price that starts too low
//! to matter and rises. The price vanishes at any fixed point of the paper's iteration. The answer is the certified
//! optimum on the last areas, with no price.

use super::associative::AtRest;
use super::loading::Loading;
use super::verdict::{Limit, Verdict};
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::blocks::mechanics::{Forces, Interface, Statics, Strengths, part};
use crate::blocks::space::{Solid, Torsion};
use crate::geometry::plane::Point;
use crate::numerics::conic::Solver;

/// The paper's test: the multiplier changes by no more than this share. It must hold on several passes running.
const SETTLED: f64 = 1e-4;
const SETTLED_PASSES: usize = 3;
/// And the joints are within the strength of their own effective areas, but for this share of all that they carry.
const LARGEST_EXCESS: f64 = 0.01;
/// The weight on the newest forces.
const WEIGHT: f64 = 0.7;
const FIRST_PRICE: f64 = 3e-3;
const PRICE_RISE: f64 = 1.15;
const HIGHEST_PRICE: f64 = 30.0;
/// A joint is priced as if it carried at least this, in the programme's scale.
const LEAST_PRICED: f64 = 1e-3;
const ACCURACY: f64 = 1e-6;
/// A joint with less than this share of the largest force has no centre of pressure to speak of.
const UNLOADED: f64 = 1e-6;

pub(crate) struct Iterated {
    pub limit: Limit<6>,
    /// The multiplier of each pass.
    pub history: Vec<f64>,
    /// How far the last pass was from bearing on its own effective areas.
    pub excess: f64,
}

/// Each joint's normal force above its tensile strength, and its first moment.
fn pressures(solid: &Solid, forces: &Forces<6>) -> Vec<(f64, Point)> {
    let local = solid
        .joints
        .iter()
        .zip(&forces.joints)
        .map(|(joint, force)| (joint.strength.tension, joint.local(force)));
    local
        .map(|(tension, force)| (force.normal + tension, force.tilt))
        .collect()
}

fn torsions(solid: &Solid, pressures: &[(f64, Point)]) -> Vec<Torsion> {
    let least = UNLOADED
        * pressures
            .iter()
            .map(|pressure| pressure.0)
            .fold(f64::MIN_POSITIVE.sqrt(), f64::max);
    let own = solid.joints.iter().zip(pressures);
    own.map(|(joint, (normal, tilt))| {
        Torsion::effective_area(&joint.patch, tilt / normal.max(least))
    })
    .collect()
}

/// Goes on from `first`, the verdict on full areas, and leaves the joints as the last pass had them.
pub(crate) fn iterate(
    solid: &mut Solid,
    first: Limit<6>,
    most_passes: usize,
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
    let (mut history, mut blend) = (vec![*multiplier], pressures(solid, forces));
    let (mut solver, mut price) = (Solver::warm(), FIRST_PRICE);
    let failure = |history: &[f64], why: &str| {
        let values: Vec<_> = history.iter().map(|&value| figure(value, 4)).collect();
        let passes = values.join(", ");
        Error::solver(format!(
            "the iteration on the effective area did not converge: {why}. Its passes gave {passes}"
        ))
    };
    while history.len() < most_passes {
        let frozen = torsions(solid, &blend);
        solid
            .joints
            .iter_mut()
            .zip(frozen)
            .for_each(|(joint, torsion)| joint.torsion = torsion);
        let system = solid.system();
        let statics = Statics::new(&system);
        let loading = Loading::live(&statics);
        // Most runs end well before the last pass, so the bar slows down instead of leaping at the end.
        let [from, to] = [0, 1].map(|ahead| 1.0 - 0.93f64.powi((history.len() + ahead - 1) as i32));
        let mut programme = loading.maximising(&statics, Strengths::Real);
        let variables = programme.costs.len();
        for (index, (joint, (normal, _))) in solid.joints.iter().zip(&blend).enumerate() {
            let scale = (normal / statics.force_unit)
                .max(LEAST_PRICED)
                .sqrt()
                .recip();
            programme.add_squares(price, joint.drift(statics.width * index, scale));
        }
        let found = solver.optimum(&programme, ACCURACY, monitor.part(from, to))?;
        let values = found
            .ok_or_else(|| failure(&history, "a pass had no solution; try another `torsion`"))?
            .values;
        history.push(loading.value(&values[..variables]) * loading.unit);
        let forces = statics.forces(&values);
        let excess = true_excess(solid, &forces);
        let steady = history
            .windows(2)
            .rev()
            .take_while(|pair| (pair[1] - pair[0]).abs() <= SETTLED * pair[0])
            .count();
        if steady >= SETTLED_PASSES && excess <= LARGEST_EXCESS {
            let limit = AtRest::Stands(statics.no_forces(), first.certificate)
                .loaded(&system, monitor.part(to, 1.0))?;
            return match limit.verdict.multiplier() {
                Some(_) => Ok(Iterated {
                    limit,
                    history,
                    excess,
                }),
                None => Err(failure(
                    &history,
                    "the last pass did not pass its check; try another `torsion`",
                )),
            };
        }
        price = (PRICE_RISE * price).min(HIGHEST_PRICE);
        for (old, new) in blend.iter_mut().zip(pressures(solid, &forces)) {
            *old = (old.0 + WEIGHT * (new.0 - old.0), old.1.lerp(&new.1, WEIGHT));
        }
    }
    Err(failure(
        &history,
        "it was still changing at the last pass; raise `passes`",
    ))
}

/// How far the joints are past the strength of their own effective areas, as a share of all that they carry.
fn true_excess(solid: &Solid, forces: &Forces<6>) -> f64 {
    let own = solid
        .joints
        .iter()
        .zip(&forces.joints)
        .zip(torsions(solid, &pressures(solid, forces)));
    let excesses = own.map(|((joint, force), torsion)| {
        let (force, strength) = (joint.local(force), joint.strength());
        (joint.shear_under(torsion, force) - strength.cohesion - strength.friction * force.normal)
            .max(0.0)
    });
    excesses.sum::<f64>()
        / forces
            .joints
            .iter()
            .map(|force| part(force).0.norm())
            .sum::<f64>()
            .max(f64::MIN_POSITIVE)
}
