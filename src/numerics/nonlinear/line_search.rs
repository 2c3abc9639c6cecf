//! Decides how much of a correction to take.

use super::matrix::Correction;
use super::problem::Problem;
use super::settings::{
    BRACKET_MARGIN, LineSearch, MAX_EXTRAPOLATION, MAX_HALVINGS, MAX_PROBES, SLOPE_TOLERANCE,
    WHOLE_CORRECTIONS,
};
use super::stop::Failure;
use super::trial::Trial;
use crate::numerics::vector::dot;

/// Moves a trial along a correction. It has had `iterations` corrections before this one.
pub(super) fn line_search(
    method: LineSearch,
    trial: &mut Trial<impl Problem>,
    correction: &Correction,
    iterations: usize,
) -> Result<(), Failure> {
    match method {
        LineSearch::Slope => search_on_slope(trial, correction),
        LineSearch::Backtracking if iterations >= WHOLE_CORRECTIONS => backtrack(trial, correction),
        LineSearch::Backtracking | LineSearch::None => trial.advance(1.0, correction),
    }
}

/// Takes the first of 1, ½, ¼ … of the correction that lowers the residual, or else the last.
fn backtrack(trial: &mut Trial<impl Problem>, correction: &Correction) -> Result<(), Failure> {
    let start = trial.point.clone();
    let squares_before = dot(&trial.residual, &trial.residual);

    for halvings in 0..=MAX_HALVINGS {
        trial.point.clone_from(&start);
        trial.advance(0.5f64.powi(halvings), correction)?;
        if dot(&trial.residual, &trial.residual) < squares_before {
            break;
        }
    }
    Ok(())
}

/// A share of the correction, and the slope δu·r of the energy there.
#[derive(Clone, Copy)]
struct Probe {
    share: f64,
    slope: f64,
}

/// Looks for the bottom of the energy along the correction, where the slope is zero. The share is
/// doubled until the slope turns uphill, and the bracket is then closed by false position.
fn search_on_slope(
    trial: &mut Trial<impl Problem>,
    correction: &Correction,
) -> Result<(), Failure> {
    // The residual is the energy's gradient, so this is negative for a correction that leads
    // downhill.
    let first_slope = dot(&correction.unknowns, &trial.residual);
    let mut downhill = Probe {
        share: 0.0,
        slope: first_slope,
    };
    let mut uphill = None;
    let mut taken = 0.0;
    let mut share = 1.0;

    for _ in 0..MAX_PROBES {
        trial.advance(share - taken, correction)?;
        taken = share;

        let slope = dot(&correction.unknowns, &trial.residual);
        let is_level = slope.abs() <= -SLOPE_TOLERANCE * first_slope;
        let is_at_limit = slope < 0.0 && share >= MAX_EXTRAPOLATION;
        if is_level || is_at_limit {
            break;
        }

        if slope < 0.0 {
            downhill = Probe { share, slope };
        } else {
            uphill = Some(Probe { share, slope });
        }
        share = match uphill {
            Some(uphill) => false_position(downhill, uphill),
            None => 2.0 * share,
        };
    }
    Ok(())
}

/// The share at which the slope would be zero if it varied linearly between two probes, kept clear
/// of both.
fn false_position(downhill: Probe, uphill: Probe) -> f64 {
    let crossing = downhill.slope / (downhill.slope - uphill.slope);
    let within_bracket = crossing.clamp(BRACKET_MARGIN, 1.0 - BRACKET_MARGIN);
    downhill.share + (uphill.share - downhill.share) * within_bracket
}
