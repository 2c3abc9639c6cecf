//! Loads a cell with damage along the document's path, and checks every point of its curve.

use nalgebra::Vector3;

use super::check::{Audit, Inspected};
use super::model::{BuiltCell, DamageModel};
use super::options::DamageOptions;
use crate::analyses::failed_check::reason;
use crate::analyses::homogenization::cell::path::MAX_STRAIN;
use crate::analyses::homogenization::cell::response::Response;
use crate::analyses::job::Job;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::materials::solids::rotated::Rotated;

/// A strain that travels this many times its net change has turned back. Applying a held stress
/// first moves it a little, which is no reversal.
const REVERSAL_TRAVEL: f64 = 1.2;

/// A checked curve, with the cell's state at its greatest stress and at its end.
pub(super) struct Loaded<State> {
    pub response: Response,
    pub at_peak: State,
    pub at_end: State,
    pub certificate: Certificate,
    /// The strain at each point of the curve, in the axes of the bed joints.
    pub local_strains: Vec<Vector3<f64>>,
}

/// Loads the cell along the path, with its bed joints turned to `bed_joint_angle`.
pub(super) fn load<M: Inspected>(
    job: &mut Job,
    model: &DamageModel,
    built: &BuiltCell<M>,
    options: &DamageOptions,
) -> Result<Loaded<M::State>> {
    for warning in &model.warnings {
        job.warn(warning);
    }
    let angle = options.bed_joint_angle.unwrap_or(0.0).to_radians();
    let rotated = Rotated::new(&built.material, angle);

    // The curve ends before any state that fails its check.
    let mut audit = Audit::new(&model.cell);
    let mut certificate = Certificate::default();
    let mut failure = None;
    let passes_check = |step: &_, targets: &_| {
        let residuals = audit.check(&rotated, step, targets);
        match residuals.passed() {
            Some(passed) => certificate = certificate.and(passed),
            None => failure = Some(residuals),
        }
        failure.is_none()
    };
    let default_strain = built.cracked_strain.min(MAX_STRAIN);
    let (response, states) =
        Response::trace(job, &rotated, &options.path, default_strain, passes_check)?;
    if let Some(failure) = &failure {
        job.warn(format!(
            "The curve is incomplete, and gives no strength: {}.",
            reason(failure)
        ));
    }

    // The unloaded state alone is no curve.
    let [_, .., at_end] = &states[..] else {
        return Err(Error::solver(
            "the path's first step found no sound state; use a shorter path or more `steps`",
        ));
    };
    warn_of_first_peak(job, &response);

    let local_strains = response
        .curve
        .iter()
        .map(|point| rotated.rotation * Vector3::from_row_slice(&point.strain))
        .collect();
    Ok(Loaded {
        at_peak: states[response.peak_index].clone(),
        at_end: at_end.clone(),
        response,
        certificate,
        local_strains,
    })
}

fn warn_of_first_peak(job: &mut Job, response: &Response) {
    if let Some(first) = response.first_peak_stress {
        job.warn(format!(
            "The stress first peaks at {} {}. What follows is carried by joints that are already \
             damaged, which a wall with free edges may not manage.",
            figure(first, 3),
            job.description.units.stress
        ));
    }
}

impl<State> Loaded<State> {
    /// Warns if the driven strain turns back. `caveat` ends the warning's sentence, and may be
    /// empty.
    pub fn warn_of_reversal(&self, job: &mut Job, caveat: &str) {
        let curve = &self.response.curve;
        let axis = self.response.axis();
        let travel: f64 = curve
            .windows(2)
            .map(|pair| (pair[1].strain[axis] - pair[0].strain[axis]).abs())
            .sum();
        let net_change = curve.last().map_or(0.0, |point| point.strain[axis].abs());

        if travel > REVERSAL_TRAVEL * net_change {
            job.warn(format!(
                "The path turns back, but cracks in this model never close{caveat}."
            ));
        }
    }
}
