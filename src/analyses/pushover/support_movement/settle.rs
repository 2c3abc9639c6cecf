//! Moves one support under the dead load, until the structure falls.
//!
//! Where a hinge has to move to another joint, the blocks jump by themselves. The support then waits while they
//! are let down a step at a time, and they either come to rest or fall.

use crate::analyses::pushover::record::{Path, Station, Stop};
use crate::analyses::pushover::rigid::configuration::Configuration;
use crate::analyses::pushover::rigid::increment::{Drive, Found, Stepper, travel};
use crate::analyses::pushover::rigid::push::{MAX_STEPS, OVERSHOOT, REACH, SHORTEST};
use crate::analyses::pushover::structure::Structure;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::geometry::plane::Point;
use crate::numerics::conic::Solver;

/// `direction` is a unit vector, `step` the furthest that any point moves at once, and `limit` where to stop.
pub(crate) fn settle(
    structure: &Structure,
    (support, direction): (usize, Point),
    [step, limit]: [f64; 2],
    monitor: Monitor,
    on_step: &dyn Fn(&Path),
) -> Result<Path> {
    let mut stepper = Stepper {
        structure,
        elastic: false,
        solver: Solver::default(),
    };
    let (mut configuration, mut path) = (Configuration::at_rest(structure), Path::default());
    let (mut reached, mut share, mut jumping) = (0.0, 0.25, false);
    // The last state of rest, to go back to with a shorter step.
    let mut last: Option<(Configuration, f64)> = None;
    path.stop = loop {
        if path.steps >= MAX_STEPS {
            break Stop::StepLimit;
        }
        path.steps += 1;
        let now = configuration.snapshot(structure, REACH * step);
        let by = if jumping {
            0.0
        } else {
            (share * step).min(limit - reached).max(SHORTEST * step)
        };
        let progress = monitor
            .part(reached / limit, reached / limit)
            .named("Moving the support");
        let found = stepper.solve(
            &now,
            &configuration,
            Drive::Support(support, direction * by),
            step,
            progress,
        )?;
        let gone = if let Found::Step(found) = &found {
            travel(&now.assembly.system(), &found.moves, step)
        } else {
            f64::INFINITY
        };
        if gone > OVERSHOOT && !jumping && share > SHORTEST {
            share /= 2.0;
            // Perhaps it was the step before that went too far.
            if let Some((from, then)) = last
                .clone()
                .filter(|(_, then)| reached - then > 1.5 * share * step && share < 0.1)
            {
                (configuration, reached) = (from, then);
                path.stations.pop();
                last = None;
            }
            continue;
        }
        let found = match found {
            Found::Step(found) => found,
            Found::Falls(_) => {
                path.ultimate = Some(path.stations.last().map_or(0.0, |last| last.displacement));
                path.snaps.retain(|&at| !jumping || at < reached);
                break Stop::Collapse;
            }
            _ => break Stop::NoConvergence,
        };
        if gone > OVERSHOOT || jumping {
            path.snaps.extend((!jumping).then_some(reached));
            // The support's own move is left for when the blocks are at rest again.
            if std::mem::replace(&mut jumping, true) {
                configuration = stepper.after(&now, &configuration, &found, gone.recip().min(1.0));
                (jumping, last) = (gone > 0.1, None);
            }
            continue;
        }
        let (frame, reaction) = (
            now.frame(structure, &configuration, &found.forces),
            now.reaction(support, &found.forces),
        );
        path.stations.push(Station {
            displacement: reached,
            multiplier: 0.0,
            reaction,
            frame,
        });
        path.certificate = path.certificate.and(found.certificate);
        path.slid |= found.slides(&now.assembly);
        on_step(&path);
        if reached >= (1.0 - 1e-9) * limit {
            break Stop::DisplacementLimit;
        }
        let taken = ((limit - reached) / by).min(1.0);
        let mut next = stepper.after(&now, &configuration, &found, taken);
        for &(link, _) in now
            .links
            .iter()
            .filter(|&&(link, by)| by >= structure.rods[link].elongation_limit)
        {
            path.broken.push((link, reached));
            next.taut_at[link] = None;
        }
        last = Some((std::mem::replace(&mut configuration, next), reached));
        (reached, share) = (
            reached + taken * by,
            (share / gone.max(0.7)).clamp(SHORTEST, 1.0),
        );
    };
    Ok(path)
}
