//! A cell whose joints crack one family at a time: its states, their limits, and one path through
//! them.

use super::limits::sections;
use super::material::CrackingCell;
use super::options::{CrackingOptions, check_bond};
use super::path::{Trace, trace};
use super::result::{CellCrackingResult, JointStresses, StateProperties};
use super::solutions::Solutions;
use super::state::CrackState;
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::cell::path::{MAX_STRAIN, PathOptions};
use crate::analyses::homogenization::cell::response::Response;
use crate::analyses::homogenization::stiffness::TARGET_ERROR;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::base::words::figure;

/// The default path goes this far past the last crack that loses any stress.
const OVERRUN: f64 = 1.25;
/// A stress under this share of the greatest is round-off.
const NOISE: f64 = 1e-6;
/// The share of the progress bar for the finite-element cells, which take nearly all the time.
const SOLVING_SHARE: f64 = 0.9;

pub(super) fn run(
    job: &mut Job,
    keys: &CellKeys,
    options: &CrackingOptions,
) -> Result<CellCrackingResult> {
    // A mistake in the path is worth reporting before the cells are solved, so its legs are made
    // once here only to check them.
    check_bond(keys)?;
    options.path.legs::<3>(0.0)?;
    let pattern = keys.pattern()?;
    let materials = keys.materials(options.plane)?;
    let criterion = options.criterion(job.description, keys, &mut job.warnings)?;

    // Solve every state once.
    let refined = Solutions::refined(&pattern, &materials, job.monitor.part(0.0, SOLVING_SHARE))?;
    warn_of_mesh_error(job, refined.error);
    let cell = CrackingCell {
        pattern,
        solutions: refined.solution,
        criterion,
    };

    // The path then only moves among them.
    let legs = options.path.legs(default_strain(&cell)?)?;
    let monitor = job
        .monitor
        .named("Loading the cell")
        .part(SOLVING_SHARE, 1.0);
    let path = trace(&cell, &legs, options.path.steps(), monitor)?;
    let overlap_index = path
        .steps
        .iter()
        .position(|step| cell.cracks_overlap(&step.state));
    warn_of_open_cracks(job, &path, overlap_index);
    warn_of_compression(job, &path);

    Ok(CellCrackingResult {
        plane: options.plane,
        criterion: options.criterion,
        response: Response::from_steps(&legs, &path.steps, path.complete),
        transitions: path.transitions,
        overlap_index,
        states: CrackState::ALL
            .map(|state| state_properties(&cell.solutions, state))
            .into(),
        limit_sections: sections(&cell, options.limits_of),
        error_estimate: refined.error,
        certificate: cell.solutions.certificate(),
        pattern: cell.pattern,
    })
}

/// A stretch along the bed joints that shows the whole of the curve.
fn default_strain(cell: &CrackingCell) -> Result<f64> {
    // Every crack is found exactly, so one step as long as any path will do.
    let legs = PathOptions::default().legs(MAX_STRAIN)?;
    let path = trace(cell, &legs, 1, Monitor::silent())?;

    // The last strain at which the cell still carries any tension.
    let stressed = path.steps.iter().filter(|step| step.stress.x > 0.0);
    let last_stressed = stressed.map(|step| step.strain.x).fold(0.0, f64::max);
    Ok((OVERRUN * last_stressed).min(MAX_STRAIN))
}

fn state_properties(solutions: &Solutions, state: CrackState) -> StateProperties {
    let solution = &solutions[state];
    let joint_stresses = state.successors().map(|next| {
        // nalgebra lists columns, and the normal and shear stresses are rows.
        let [normal, shear] = solution.joint_stresses(next.family).transpose().into();
        JointStresses {
            family: next.family,
            normal,
            shear,
        }
    });
    StateProperties {
        state,
        cracked: state.cracked().into(),
        stiffness: solution.stiffness.into(),
        joint_stresses: joint_stresses.collect(),
    }
}

fn warn_of_mesh_error(job: &mut Job, error: f64) {
    if error > TARGET_ERROR {
        let error = figure(100.0 * error, 2);
        job.warn(format!(
            "The mesh has not converged: a stiffness or a joint's stress may be about {error}% out."
        ));
    }
}

/// Says where it matters that the model's cracks never close.
fn warn_of_open_cracks(job: &mut Job, path: &Trace, overlap_index: Option<usize>) {
    if !path.complete {
        job.warn(
            "The cracked cell cannot carry a stress that the path holds, so the curve stops. \
             Its cracks never close, so that includes compression across them.",
        );
    }
    if let Some(step) = overlap_index.and_then(|index| path.steps.get(index)) {
        let [xx, yy, xy] = [0, 1, 2].map(|i| figure(step.strain[i], 3));
        job.warn(format!(
            "From εxx = {xx}, εyy = {yy}, γxy = {xy} the faces of a crack pass through each other. \
             Real ones would close and rub, so do not rely on the curve from there on."
        ));
    }
}

fn warn_of_compression(job: &mut Job, path: &Trace) {
    let stresses = || path.steps.iter().map(|step| step.stress);
    let greatest = stresses().map(|stress| stress.amax()).fold(0.0, f64::max);
    let compression = stresses()
        .map(|stress| -stress.xy().min())
        .fold(0.0, f64::max);

    if compression > NOISE * greatest {
        job.warn(format!(
            "The path compresses the masonry by up to {} {}. This model never crushes, so check \
             that separately.",
            figure(compression, 3),
            job.description.units.stress
        ));
    }
}
