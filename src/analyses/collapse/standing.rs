//! Whether a structure can be trusted to carry its dead load, for analyses that start from there.

use super::falling::explain_plane_fall;
use super::plane::state::State;
use super::status::WEDGED;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::{AtRest, Limit};
use crate::blocks::plane::Wrench;
use crate::structure::build::Model;
use crate::structure::keys::blocks::Case;

pub(crate) enum Stance {
    Stands,
    /// Forces exist that carry it, but so does this mechanism.
    Wedged(State),
    Falls(State),
}

impl Stance {
    /// The same verdict and mechanism as a limit analysis gives, with the same warnings.
    pub fn examine(job: &mut Job, model: &Model, monitor: Monitor) -> Result<Self> {
        let system = model.assembly.system();
        if let AtRest::Falls(fall) = AtRest::new(&system, monitor.step(0, 2))? {
            let fall = State::new(model.clone(), fall)?;
            explain_plane_fall(job, &fall);
            return Ok(Self::Falls(fall));
        }

        let Some(fall) = Limit::fall_if_wedged(&system, monitor.step(1, 2))? else {
            return Ok(Self::Stands);
        };
        let fall = State::new(model.clone(), fall)?;
        job.warn(WEDGED);
        explain_plane_fall(job, &fall);
        Ok(Self::Wedged(fall))
    }
}

pub(crate) fn remove_live_loads(model: &mut Model) {
    model.marks.retain(|load| load.case == Case::Dead);
    model.applied.retain(|load| load.case == Case::Dead);
    for block in &mut model.assembly.blocks {
        block.live = Wrench::zeros();
    }
}
