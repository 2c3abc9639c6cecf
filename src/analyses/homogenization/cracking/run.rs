//! A cell whose joints crack one family at a time: its states, their limits, and one path through them.

use schemars::JsonSchema;
use serde::Serialize;

use super::limits::{LimitSection, sections};
use super::options::{CrackingOptions, CriterionName, check_bond};
use super::{CrackState, CrackingCell, Family, Solutions, Trace, trace};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::cell::path::PathOptions;
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::cell::response::Response;
use crate::analyses::homogenization::stiffness::{CellCertificate, Refined, TARGET_ERROR};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::materials::solids::elasticity::Plane;

/// The default path goes this far past the last crack that loses any stress.
const OVERRUN: f64 = 1.25;
/// A stress under this share of the greatest is round-off.
const NOISE: f64 = 1e-6;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CellCrackingResult {
    pub plane: Plane,
    pub criterion: CriterionName,
    #[serde(flatten)]
    pub response: Response,
    /// The cracks along the path, in order.
    pub transitions: Vec<Transition>,
    /// The first point of the curve at which the faces of a crack pass through each other. The
    /// model does not hold from there on.
    pub overlap_index: Option<usize>,
    /// From S1 to S8.
    pub states: Vec<StateProperties>,
    pub limit_sections: Vec<LimitSection>,
    /// An estimate of the mesh's relative error in any stiffness or joint stress.
    pub error_estimate: f64,
    pub certificate: CellCertificate,
    #[serde(skip)]
    pub pattern: Pattern,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Transition {
    /// The point of the curve at which the crack forms.
    pub index: usize,
    /// The state after it.
    pub to: CrackState,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct StateProperties {
    pub state: CrackState,
    pub cracked: Vec<Family>,
    /// In the order xx, yy, xy, with engineering shear strain.
    pub stiffness: [[f64; 3]; 3],
    /// For each family that is still whole.
    pub joint_stresses: Vec<JointStresses>,
}

/// The stresses half way along a joint, per unit of εxx, εyy and γxy.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct JointStresses {
    pub family: Family,
    pub normal: [f64; 3],
    pub shear: [f64; 3],
}

pub(crate) fn run(
    job: &mut Job,
    keys: &CellKeys,
    options: &CrackingOptions,
) -> Result<CellCrackingResult> {
    let (description, monitor) = (job.description, job.monitor);
    let input = keys;
    check_bond(input)?;
    // A mistake in the path is worth hearing of before the cells are solved.
    options.path.legs::<3>(0.0)?;
    let (pattern, materials) = (input.pattern()?, input.materials(options.plane)?);
    let criterion = options.criterion(description, keys, &mut job.warnings)?;
    let Refined {
        solution: solutions,
        error,
    } = Solutions::new(&pattern, &materials, monitor.part(0.0, 0.9))?;
    if error > TARGET_ERROR {
        let error = figure(100.0 * error, 2);
        job.warn(format!(
            "The mesh has not converged: a stiffness or a joint's stress may be about {error}% out."
        ));
    }
    let cell = CrackingCell {
        pattern,
        solutions,
        criterion,
    };
    let legs = options.path.legs(usual_strain(&cell)?)?;
    let path = trace(
        &cell,
        &legs,
        options.path.steps(),
        monitor.named("Loading the cell").part(0.9, 1.0),
    )?;
    let overlap_index = path
        .steps
        .iter()
        .position(|step| cell.overlaps(&step.state));
    warn_of_limits(job, &path, overlap_index);
    let certificates = CrackState::ALL.map(|state| cell.solutions[state].certificate);
    Ok(CellCrackingResult {
        plane: options.plane,
        criterion: options.criterion,
        response: Response::of(&legs, &path.steps, path.complete),
        transitions: path
            .transitions
            .iter()
            .map(|&(index, to)| Transition { index, to })
            .collect(),
        overlap_index,
        states: CrackState::ALL
            .iter()
            .map(|&state| properties(&cell.solutions, state))
            .collect(),
        limit_sections: sections(&cell, options.limits_of),
        error_estimate: error,
        certificate: certificates
            .into_iter()
            .fold(CellCertificate::default(), CellCertificate::and),
        pattern: cell.pattern,
    })
}

/// A stretch along the bed joints that shows the whole of the curve.
fn usual_strain(cell: &CrackingCell) -> Result<f64> {
    let path = trace(
        cell,
        &PathOptions::default().legs(1.0)?,
        1,
        Monitor::silent(),
    )?;
    let stressed = path.steps.iter().filter(|step| step.stress.x > 0.0);
    Ok(stressed
        .map(|step| OVERRUN * step.strain.x)
        .fold(0.0, f64::max)
        .min(1.0))
}

fn properties(solutions: &Solutions, state: CrackState) -> StateProperties {
    let stresses = |(family, _): (Family, CrackState)| {
        let [normal, shear] = solutions[state].joints[family as usize].transpose().into();
        JointStresses {
            family,
            normal,
            shear,
        }
    };
    StateProperties {
        state,
        cracked: state.cracked().into(),
        stiffness: solutions[state].stiffness.into(),
        joint_stresses: state.successors().map(stresses).collect(),
    }
}

/// Says where the path meets what the model lacks.
fn warn_of_limits(job: &mut Job, path: &Trace, overlap_index: Option<usize>) {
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
    let greatest = path
        .steps
        .iter()
        .map(|step| step.stress.amax())
        .fold(0.0, f64::max);
    let compression = path
        .steps
        .iter()
        .map(|step| -step.stress.xy().min())
        .fold(0.0, f64::max);
    if compression > NOISE * greatest {
        job.warn(format!(
            "The path compresses the masonry by up to {} {}. This model never crushes, so check that separately.",
            figure(compression, 3),
            job.description.units.stress
        ));
    }
}
