//! The range of horizontal thrust that a structure can put on its supports.

use schemars::JsonSchema;
use serde::Serialize;

use super::options::ThrustOptions;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::standing::{Stance, examine, unload};
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::words::quoted;
use crate::blocks::limit::{extreme_thrust, thrust_on};
use crate::geometry::plane::Point;
use crate::structure::build::Model;

#[derive(Debug, Clone, Serialize, JsonSchema)]
#[serde(tag = "status", rename_all = "lowercase")]
pub(crate) enum ThrustResult {
    /// The dead load can be carried. A bound is null if the support can push without limit.
    Stable {
        least: Option<Box<Extreme>>,
        greatest: Option<Box<Extreme>>,
        /// Whether a mechanism exists all the same, so that only locked-in forces hold the structure up.
        wedged: bool,
        /// That mechanism.
        #[serde(skip)]
        fall: Option<Box<State>>,
    },
    /// It cannot, so there is no thrust.
    Unstable(Box<State>),
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Extreme {
    /// The horizontal force on the support, positive away from the structure's centre of weight.
    pub thrust: f64,
    /// The downward force on it in the same state.
    pub vertical: f64,
    /// The forces, and the mechanism as the support moves.
    #[serde(flatten)]
    pub state: State,
}

/// Gives the chosen support a block of its own, which can then move alone. Returns that block, and 1 or −1 for the
/// side that it is on.
fn single_out(model: &mut Model, named: Option<&str>) -> Result<(usize, f64)> {
    let assembly = &mut model.assembly;
    let weights = assembly.free_blocks().map(|(_, block)| {
        (
            block.dead.y.abs().max(f64::MIN_POSITIVE.sqrt()),
            block.polygon.centroid.x,
        )
    });
    let (weight, moment) = weights.fold((0.0, 0.0), |sum, (weight, x)| {
        (sum.0 + weight, sum.1 + weight * x)
    });
    let centre = moment / weight;
    if let Some(id) = named {
        let found = assembly
            .blocks
            .iter()
            .position(|block| block.fixed && block.id == id);
        let support = found.ok_or_else(|| {
            Error::input(
                "analysis.support",
                format!("{} is not a fixed block; name one", quoted(id)),
            )
        })?;
        return Ok((
            support,
            (assembly.blocks[support].polygon.centroid.x - centre).signum(),
        ));
    }

    // Every joint and link on a support to the right of the centre moves to a copy of one such support.
    let support = assembly.blocks.len();
    let mut originals = Vec::new();
    let fixed: Vec<bool> = assembly.blocks.iter().map(|block| block.fixed).collect();
    let mut take = |block: &mut usize, at: Point| {
        if fixed[*block] && at.x > centre {
            originals.push(std::mem::replace(block, support));
        }
    };
    for joint in &mut assembly.joints {
        let at = joint.midpoint();
        joint.blocks.iter_mut().for_each(|block| take(block, at));
    }
    assembly
        .links
        .iter_mut()
        .flat_map(|link| &mut link.anchors)
        .for_each(|anchor| take(&mut anchor.block, anchor.at));
    let message = "no support lies to the right of the centre of weight; name one in `support`, or use a structure that spans";
    let original = *originals
        .first()
        .ok_or_else(|| Error::input("analysis", message))?;
    assembly.blocks.push(assembly.blocks[original].clone());
    Ok((support, 1.0))
}

pub(crate) fn run(job: &mut Job, options: &ThrustOptions) -> Result<ThrustResult> {
    let mut model = job.model(job.description)?;
    unload(&mut model);
    let monitor = job.monitor.named("Finding the thrust");
    let fall = match examine(job, &model, monitor.step(0, 3))? {
        Stance::Stands => None,
        Stance::Wedged(fall) => Some(fall.into()),
        Stance::Falls(fall) => return Ok(ThrustResult::Unstable(fall.into())),
    };

    let mut parted = model.clone();
    let (support, outward) = single_out(&mut parted, options.support.as_deref())?;
    let system = parted.assembly.system();
    let extreme = |direction: f64, step: usize| -> Result<Option<Box<Extreme>>> {
        let Some(limit) = extreme_thrust(&system, support, direction, monitor.step(step, 3))?
        else {
            return Ok(None);
        };
        let (thrust, vertical) = limit.verdict.forces().map_or((0.0, 0.0), |forces| {
            (
                outward * thrust_on(&system, support, forces),
                -system.reactions(forces)[support].y,
            )
        });
        let mut state = State::on_parted_supports(parted.clone(), limit, model.contact())?;
        for (found, joint) in state.joints.iter_mut().zip(&model.assembly.joints) {
            found.blocks = joint
                .blocks
                .map(|block| model.assembly.blocks[block].id.clone());
        }
        Ok(Some(
            Extreme {
                thrust,
                vertical,
                state,
            }
            .into(),
        ))
    };
    let least = extreme(outward, 1)?;
    let greatest = extreme(-outward, 2)?;
    Ok(ThrustResult::Stable {
        least,
        greatest,
        wedged: fall.is_some(),
        fall,
    })
}
