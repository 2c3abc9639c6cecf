//! Divides the history of the top's displacements into steps.

use super::options::MesoscaleOptions;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::numerics::vector::largest;

/// By default the top is taken to this share of the height.
const DEFAULT_DRIFT: f64 = 0.004;
/// A history whose largest displacement is below this share of the height goes nowhere.
const MIN_DRIFT: f64 = 1e-9;
/// Displacements are taken as small, which they are not beyond this share of the height.
const MAX_DRIFT: f64 = 0.05;
/// The default step takes this many to the largest displacement,
const DEFAULT_STEPS: f64 = 200.0;
/// unless a long history would then take more than this many in all.
const MAX_DEFAULT_STEPS: f64 = 800.0;
const MAX_STEPS: f64 = 5000.0;
/// A leg that exceeds a whole number of steps by less than this share of a step does so by
/// round-off, and gets no extra one.
const ROUND_OFF: f64 = 1e-6;
/// The step that a message advises is this many times the least, so that it passes when rounded.
const ADVICE_MARGIN: f64 = 1.1;

/// Where the top is at the end of each step, in the document's unit.
pub(super) fn sways(options: &MesoscaleOptions, height: f64) -> Result<Vec<f64>> {
    let mut turning_points = vec![0.0];
    turning_points.extend(&options.displacements);
    if options.displacements.is_empty() {
        turning_points.push(DEFAULT_DRIFT * height);
    }
    let step = step(options, &turning_points, height)?;

    // Each leg has equal steps, and ends on its turning point.
    let mut sways = Vec::new();
    for leg in turning_points.windows(2) {
        let travel = leg[1] - leg[0];
        let count = (travel.abs() / step - ROUND_OFF).ceil();
        sways.extend((1..=count as usize).map(|taken| leg[0] + travel * taken as f64 / count));
    }
    Ok(sways)
}

/// The longest step, if the history is one that can be followed.
fn step(options: &MesoscaleOptions, turning_points: &[f64], height: f64) -> Result<f64> {
    let furthest = largest(turning_points);
    if furthest < MIN_DRIFT * height || furthest > MAX_DRIFT * height {
        let most = figure(MAX_DRIFT * height, 3);
        return Err(Error::input(
            "analysis.displacements",
            format!("the largest must be above 0, and at most {most}"),
        ));
    }

    let whole_travel: f64 = turning_points
        .windows(2)
        .map(|leg| (leg[1] - leg[0]).abs())
        .sum();
    let default_step = (furthest / DEFAULT_STEPS).max(whole_travel / MAX_DEFAULT_STEPS);
    let step = options.step.unwrap_or(default_step);
    if whole_travel / step > MAX_STEPS {
        let least = figure(ADVICE_MARGIN * whole_travel / MAX_STEPS, 2);
        return Err(Error::input(
            "analysis.step",
            format!("makes over {MAX_STEPS} steps; use at least {least}"),
        ));
    }
    Ok(step)
}

/// 1 if the top first goes to the right, and −1 if to the left.
pub(super) fn first_direction(sways: &[f64]) -> f64 {
    sways.first().map_or(1.0, |first| first.signum())
}

/// Whether the top ever moves against its first direction.
pub(super) fn turns_back(sways: &[f64]) -> bool {
    let direction = first_direction(sways);
    sways
        .windows(2)
        .any(|pair| direction * (pair[1] - pair[0]) < 0.0)
}

/// Whether the top never crosses to the other side of where it started.
pub(super) fn stays_on_one_side(sways: &[f64]) -> bool {
    let direction = first_direction(sways);
    sways.iter().all(|sway| direction * sway >= 0.0)
}
