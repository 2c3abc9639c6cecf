//! Whether a structure can be trusted to carry its dead load, for the analyses that start from there.

use super::falling;
use super::limit::run::WEDGED;
use super::plane::state::State;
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

/// Takes the live loads off a model.
pub(crate) fn unload(model: &mut Model) {
    model.marks.retain(|(case, _)| *case == Case::Dead);
    model.applied.retain(|load| load.case == Case::Dead);
    model
        .assembly
        .blocks
        .iter_mut()
        .for_each(|block| block.live = Wrench::zeros());
}

/// The same verdict and mechanism as a limit analysis gives, with the same warnings.
pub(crate) fn examine(job: &mut Job, model: &Model, monitor: Monitor) -> Result<Stance> {
    let system = model.assembly.system();
    if let AtRest::Falls(fall) = AtRest::of(&system, monitor.part(0.0, 0.5))? {
        let fall = State::new(model.clone(), fall)?;
        falling::explain_state(job, &fall);
        return Ok(Stance::Falls(fall));
    }

    let Some(fall) = Limit::wedged(&system, monitor.part(0.5, 1.0))? else {
        return Ok(Stance::Stands);
    };
    let fall = State::new(model.clone(), fall)?;
    job.warn(WEDGED);
    falling::explain_state(job, &fall);
    Ok(Stance::Wedged(fall))
}
