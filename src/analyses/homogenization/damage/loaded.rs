//! What the two cells with damage share: their loading, and their parts in a result.

use nalgebra::Vector3;
use schemars::JsonSchema;
use serde::Serialize;

use super::model::DamageModel;
use super::options::DamageOptions;
use super::{Audit, BED_A, BED_B, HEAD, Inspected, UNIT};
use crate::analyses::failed_check::reason;
use crate::analyses::homogenization::cell::response::Response;
use crate::analyses::job::Job;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::materials::solids::turned::Turned;

/// A strain that travels this many times its net change has turned back. Applying a held stress
/// first moves it a little, which is no reversal.
const DETOUR: f64 = 1.2;

/// One number for each kind of joint.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct JointValues {
    /// At a unit's upper right and lower left, and then at its other two corners.
    pub bed_joints: [f64; 2],
    pub head_joints: f64,
}

/// From 0 when intact to 1 when nothing is carried.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct PartDamage {
    pub units: f64,
    #[serde(flatten)]
    pub joints: JointValues,
}

impl From<[f64; 4]> for PartDamage {
    fn from(damage: [f64; 4]) -> Self {
        let joints = JointValues {
            bed_joints: [damage[BED_A], damage[BED_B]],
            head_joints: damage[HEAD],
        };
        Self {
            units: damage[UNIT],
            joints,
        }
    }
}

pub(super) struct Loaded<State> {
    pub response: Response,
    pub at_peak: State,
    pub at_end: State,
    pub certificate: Certificate,
    /// The strain at each point of the curve, in the axes of the bed joints.
    pub local_strains: Vec<Vector3<f64>>,
}

pub(super) fn load<M: Inspected>(
    job: &mut Job,
    model: &DamageModel,
    material: &M,
    options: &DamageOptions,
) -> Result<Loaded<M::State>> {
    model.warnings.iter().for_each(|warning| job.warn(warning));
    let turned = Turned::new(
        material,
        options.bed_joint_angle.unwrap_or(0.0).to_radians(),
    );

    // The curve ends before any state that fails its check.
    let mut audit = Audit::new(&model.cell);
    let mut certificate = Certificate::default();
    let mut failure = None;
    let (response, states) = Response::trace(
        job,
        &turned,
        &options.path,
        model.cracked_strain.min(1.0),
        |step, targets| {
            let found = audit.check(&turned, step, targets);
            match found.passed() {
                Some(passed) => certificate = certificate.and(passed),
                None => failure = Some(found),
            }
            failure.is_none()
        },
    )?;
    if let Some(failure) = &failure {
        job.warn(format!(
            "The curve is incomplete, and gives no strength: {}.",
            reason(failure)
        ));
    }

    let (Some(at_peak), [_, .., at_end]) = (states.get(response.peak_index), &states[..]) else {
        return Err(Error::solver(
            "the path's first step found no sound state; use a shorter path or more `steps`",
        ));
    };
    if let Some(first) = response.first_peak_stress {
        job.warn(format!(
            "The stress first peaks at {} {}. What follows is carried by joints that are already damaged, \
             which a wall with free edges may not manage.",
            figure(first, 3),
            job.description.units.stress
        ));
    }
    let local_strains = response
        .curve
        .iter()
        .map(|point| turned.rotation * Vector3::from_row_slice(&point.strain))
        .collect();
    Ok(Loaded {
        response,
        at_peak: at_peak.clone(),
        at_end: at_end.clone(),
        certificate,
        local_strains,
    })
}

impl<State> Loaded<State> {
    /// Warns if the driven strain turns back, with the model's own `caveat`.
    pub fn warn_of_reversal(&self, job: &mut Job, caveat: &str) {
        let (curve, axis) = (&self.response.curve, self.response.axis());
        let strains = || curve.iter().map(|point| point.strain[axis]);
        let travel: f64 = strains()
            .zip(strains().skip(1))
            .map(|(from, to)| (to - from).abs())
            .sum();
        if travel > DETOUR * strains().next_back().unwrap_or(0.0).abs() {
            job.warn(format!(
                "The path turns back, but cracks in this model never close{caveat}."
            ));
        }
    }
}
