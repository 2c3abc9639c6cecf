//! Looks for further mechanisms at ground level. The one with the least multiplier need not have
//! the least index: a small wall beside a tall pier starts to move later, but has far less room to
//! move in.

use super::elevation::{Levels, base_level};
use super::mode::moving_blocks;
use super::parts::{bears_weight, stacks, with_only_free};
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::solve::Depth;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::plane::Velocity;
use crate::structure::build::Model;

/// No mechanism of the whole is weaker than its first. So one whose multiplier is under this share
/// of the least is taken for an artefact of fixing other blocks.
const MIN_GENUINE_SHARE: f64 = 0.99;

/// The model with some blocks held still, and one block of the mechanism that it then has.
pub(crate) struct OtherMechanism {
    pub model: Model,
    pub block: usize,
}

pub(super) struct Mechanism {
    /// −1 if the blocks fall under their dead load alone.
    pub multiplier: f64,
    pub velocities: Vec<Velocity>,
}

/// The weakest mechanism that a quick search under Coulomb friction finds, if there is any.
pub(super) fn weakest_mechanism(model: &Model, monitor: Monitor) -> Result<Option<Mechanism>> {
    let system = model.assembly.system();
    let search = LimitOptions::default().solve(&system, Depth::Study, monitor, &|_| {})?;
    Ok(search
        .limit
        .verdict
        .velocities()
        .map(|velocities| Mechanism {
            multiplier: search.ranking_multiplier(),
            velocities: velocities.to_vec(),
        }))
}

/// The further mechanisms at ground level that need a check of their own. `first` is the collapse
/// of the whole. A mechanism whose multiplier reaches `harmless` passes whatever its shape, so the
/// search of a region ends at the first that does.
pub(crate) fn at_ground_level(
    job: &Job,
    first: &State,
    levels: Levels,
    harmless: f64,
) -> Result<Vec<OtherMechanism>> {
    let model = &first.model;
    let least = first.verdict.ranking_multiplier();
    let first_moving = match first.verdict.velocities() {
        Some(velocities) if least < harmless => moving_blocks(model, velocities),
        _ => return Ok(Vec::new()),
    };

    let monitor = job
        .monitor
        .part(1.0, 1.0)
        .named("Looking for other mechanisms");
    let regions = regions_to_search(model, &first_moving);
    let mut seen = vec![first_moving];
    let mut others = Vec::new();

    // In each region, find the weakest mechanism, hold it still, and look again in what is left.
    for mut free in regions {
        while !free.is_empty() {
            let part = with_only_free(model, |block| contains(&free, block));
            let weakest = weakest_mechanism(&part, monitor)?;
            let Some(mechanism) = weakest.filter(|found| found.multiplier < harmless) else {
                break;
            };
            let moving = moving_blocks(&part, &mechanism.velocities);
            let Some(&block) = moving.first() else { break };

            let is_low = !levels.elevation(base_level(model, &moving)).is_above_ground;
            let is_genuine = mechanism.multiplier >= MIN_GENUINE_SHARE * least
                && !carries_a_held_block(model, &moving, &free);
            if is_low && is_genuine && !seen.contains(&moving) {
                others.push(OtherMechanism { model: part, block });
            }

            free.retain(|&block| !contains(&moving, block));
            seen.push(moving);
        }
    }
    Ok(others)
}

/// `blocks` are in ascending order.
fn contains(blocks: &[usize], block: usize) -> bool {
    blocks.binary_search(&block).is_ok()
}

/// The sets of blocks to search, each with all other blocks fixed: those that the first mechanism
/// leaves standing, and each stack if there are several, since that mechanism may only have pushed
/// it along.
fn regions_to_search(model: &Model, first_moving: &[usize]) -> Vec<Vec<usize>> {
    let free_blocks = model.assembly.free_blocks().map(|(block, _)| block);
    let left_standing = free_blocks.filter(|&block| !contains(first_moving, block));
    let mut regions = vec![left_standing.collect()];

    let stacks = stacks(model);
    if stacks.len() > 1 {
        regions.extend(stacks);
    }
    regions
}

/// Whether a block that is only being held still rests on one of the `moving`, which then cannot
/// move without it.
fn carries_a_held_block(model: &Model, moving: &[usize], free: &[usize]) -> bool {
    model.assembly.joints.iter().any(|joint| {
        let [first, second] = joint.blocks;
        let [below, above] = if joint.normal().y > 0.0 {
            [first, second]
        } else {
            [second, first]
        };
        let is_held = !contains(free, above) && !model.assembly.blocks[above].fixed;
        bears_weight(joint) && is_held && contains(moving, below)
    })
}
