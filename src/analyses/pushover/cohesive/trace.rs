//! The pushover curve of blocks on co-rotational joints: first the dead load, and then the push.

use super::corotational::Corotational;
use crate::analyses::pushover::record::{Path, Station, Stop};
use crate::analyses::pushover::rigid::push::MAX_STEPS;
use crate::base::certificate::Certificate;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::geometry::plane::Point;
use crate::materials::joints::Envelope;
use crate::numerics::nonlinear::newton::{
    Constraint, Converged, PathPoint, Problem, advance, relax,
};
use crate::numerics::vector::dot;

/// The first step, and the shortest, as shares of a full one. Joints crack long before blocks visibly move.
const FIRST: f64 = 1e-3;
const SHORTEST: f64 = 1e-4;
/// A fall by more than this share of the peak may be a leap to another branch, so its step is cut.
const ABRUPT: f64 = 0.1;
/// A block that moves by more than this share of its size at once has passed through another to a false equilibrium.
const LEAP: f64 = 1.0;
/// A step that needs no more iterations than this is followed by a longer one.
const EASY: usize = 8;
/// A cohesive joint can pass through no load and then take some again as friction, so a run ends only well below it.
const LOST: f64 = -1e-3;

/// What the check found, besides the path's certificate.
#[derive(Default)]
pub(crate) struct Findings {
    /// The residuals of a state that failed. The path ends before it.
    pub failure: Option<Certificate>,
    /// The energy that single joints made, as a share of the work.
    pub share_created: f64,
}

/// `step` is the longest, and `limit` the displacement at which to stop.
pub(crate) fn trace<Law: Envelope>(
    mut problem: Corotational<Law>,
    by_arc_length: bool,
    [step, limit]: [f64; 2],
    monitor: Monitor,
    on_step: &dyn Fn(&Path),
) -> Result<(Path, Findings)> {
    let mut path = Path {
        stop: Stop::NoConvergence,
        ..Path::default()
    };
    let Some(mut point) = weigh_down(&mut problem) else {
        return Ok((path, Findings::default()));
    };
    let Some(certificate) = problem.checked.passed() else {
        return Ok((
            path,
            Findings {
                failure: Some(problem.checked),
                share_created: 0.0,
            },
        ));
    };
    path.certificate = certificate;
    let mut failure = None;

    let datum = problem.control(&point.unknowns).0;
    let station = |problem: &Corotational<Law>, at: &PathPoint| Station {
        displacement: problem.control(&at.unknowns).0 - datum,
        multiplier: at.multiplier,
        reaction: Point::zeros(),
        frame: problem.frame(&at.unknowns),
    };
    (path.stop, path.stations) = (Stop::Running, vec![station(&problem, &point)]);
    let (mut before, mut length, mut reached, mut peak) =
        (point.clone(), FIRST * step, 0.0, 0.0f64);
    path.stop = loop {
        monitor.named("Pushing over").report(reached / limit)?;
        path.steps += 1;
        if reached >= (1.0 - 1e-6) * limit {
            break Stop::DisplacementLimit;
        } else if path.steps > 4 * MAX_STEPS {
            break Stop::StepLimit;
        }
        let chord: Vec<f64> = point
            .unknowns
            .iter()
            .zip(&before.unknowns)
            .map(|(now, then)| now - then)
            .collect();
        let (span, advanced) = (
            dot(&chord, &chord).sqrt(),
            reached + datum - problem.control(&before.unknowns).0,
        );
        let (constraint, onward) = match by_arc_length
            && span > 0.0
            && reached + 2.0 * advanced.abs() * length / span < limit
        {
            true => (Constraint::ArcLength(length), length / span),
            false => (
                Constraint::Displacement(datum + (reached + length).min(limit)),
                length.min(limit - reached) / advanced,
            ),
        };
        let onward = if onward.is_finite() { onward } else { 0.0 };
        let unknowns = point
            .unknowns
            .iter()
            .zip(&chord)
            .map(|(now, change)| now + onward * change)
            .collect();
        let guess = PathPoint {
            unknowns,
            multiplier: point.multiplier + onward * (point.multiplier - before.multiplier),
        };
        // An arc meets the path behind as well as ahead.
        let ahead = |found: &Converged| {
            !by_arc_length
                || dot(&found.point.unknowns, &chord) - dot(&point.unknowns, &chord)
                    >= -0.9 * span * length
        };
        let gradual = |found: &Converged| {
            found.point.multiplier >= point.multiplier - ABRUPT * peak
                && problem.stride(&point, &found.point) <= LEAP
        };
        let found = match advance(&problem, &point, guess, constraint)
            .filter(ahead)
            .filter(gradual)
        {
            Some(found) => found,
            None if length > SHORTEST * step => {
                length /= 2.0;
                continue;
            }
            None => {
                let beyond =
                    Constraint::Displacement(datum + (reached + 10.0 * FIRST * step).min(limit));
                let found = relax(&mut problem, &point, beyond);
                let found = found.filter(|found| problem.stride(&point, &found.point) <= LEAP);
                let Some(found) = found else {
                    break Stop::NoConvergence;
                };
                path.snaps.extend(
                    ((found.point.multiplier - point.multiplier).abs() > 0.01 * peak)
                        .then_some(reached),
                );
                (point, length) = (found.point.clone(), FIRST * step);
                found
            }
        };
        problem.commit(&found.point);

        // The curve ends before any state that fails its check.
        if problem.checked.passed().is_none() {
            failure = Some(problem.checked);
            break Stop::NoConvergence;
        }
        path.certificate = path.certificate.and(problem.checked);

        let next = station(&problem, &found.point);
        (reached, peak) = (next.displacement, peak.max(next.multiplier));
        if next.multiplier < LOST * peak {
            // An arc can turn onto the path of unloading, which also comes to no load, but is no collapse.
            let at_peak = path
                .stations
                .iter()
                .find(|station| station.multiplier == peak);
            if at_peak.is_some_and(|station| next.displacement < station.displacement) {
                break Stop::NoConvergence;
            }
            path.stations.truncate(
                path.stations
                    .iter()
                    .rposition(|station| station.multiplier > 0.0)
                    .unwrap_or(0)
                    + 1,
            );
            path.end_at_zero(next);
            break Stop::ZeroLoad;
        }
        path.stations.push(next);
        on_step(&path);
        before = std::mem::replace(&mut point, found.point);
        length = if found.iterations <= EASY {
            (1.3 * length).min(step)
        } else {
            length
        };
    };
    Ok((
        path,
        Findings {
            failure,
            share_created: problem.audit.share_created(),
        },
    ))
}

/// Applies the dead load, in as many steps as it takes.
fn weigh_down<Law: Envelope>(problem: &mut Corotational<Law>) -> Option<PathPoint> {
    let (mut point, mut carried, mut more) = (problem.at_rest(), 0.0, 0.25);
    while carried < 1.0 {
        problem.weight = f64::min(carried + more, 1.0);
        match advance(problem, &point, point.clone(), Constraint::Load) {
            Some(found) => {
                problem.commit(&found.point);
                (point, carried) = (found.point, problem.weight);
            }
            None if more < 1e-3 => return None,
            None => more /= 2.0,
        }
    }
    Some(point)
}
