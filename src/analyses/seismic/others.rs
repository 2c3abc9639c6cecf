//! Looks for further mechanisms at ground level. The one with the least multiplier need not have the least index: a
//! small wall beside a tall pier starts to move later, but has far less room to move in.

use super::elevation::{Levels, extent};
use super::mode::moving_blocks;
use super::parts::{freeing, stacks};
use crate::analyses::collapse::limit::run::Depth;
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::structure::build::Model;

/// A joint bears from above if the vertical part of its normal is more than this.
const BEARS: f64 = 0.02;
/// A multiplier under this share of the least comes only of holding other blocks still.
const GENUINE: f64 = 0.99;

/// The model with some blocks held still, and one block of the mechanism that it then has.
pub(super) struct Other {
    pub model: Model,
    pub block: usize,
}

/// Whether a block that is only being held still rests on one of the `moving`, which then cannot move without it.
fn carries_the_held(model: &Model, moving: &[usize], is_free: &[bool]) -> bool {
    model.assembly.joints.iter().any(|joint| {
        let upward = joint.normal().y;
        let [below, above] = if upward > 0.0 {
            joint.blocks
        } else {
            [joint.blocks[1], joint.blocks[0]]
        };
        let is_held = !is_free[above] && !model.assembly.blocks[above].fixed;
        upward.abs() > BEARS && is_held && moving.binary_search(&below).is_ok()
    })
}

/// `first` is the collapse of the whole. A mechanism whose multiplier reaches `harmless` passes whatever its shape.
pub(super) fn at_ground_level(
    job: &Job,
    first: &State,
    levels: Levels,
    harmless: f64,
) -> Result<Vec<Other>> {
    let model = &first.model;
    let least = first.verdict.strength();
    let Some(velocities) = first.verdict.velocities().filter(|_| least < harmless) else {
        return Ok(Vec::new());
    };
    let first_moving = moving_blocks(model, velocities);

    // What the first mechanism leaves standing, and each stack that it may only have pushed along.
    let among = |blocks: &[usize]| {
        Vec::from_iter((0..velocities.len()).map(|block| blocks.binary_search(&block).is_ok()))
    };
    let left_standing: Vec<usize> = model
        .assembly
        .free_blocks()
        .map(|(block, _)| block)
        .filter(|block| !first_moving.contains(block))
        .collect();
    let mut starts = vec![among(&left_standing)];
    let stacks = stacks(model);
    starts.extend(
        stacks
            .iter()
            .filter(|_| stacks.len() > 1)
            .map(|stack| among(stack)),
    );

    let monitor = job
        .monitor
        .part(1.0, 1.0)
        .named("Looking for other mechanisms");
    let mut seen = vec![first_moving];
    let mut others = Vec::new();
    for mut is_free in starts {
        while is_free.contains(&true) {
            let rest = freeing(model, |block| is_free[block]);
            let search = LimitOptions::default().solve(
                &rest.assembly.system(),
                Depth::Study,
                monitor,
                &|_| {},
            )?;
            let Some(velocities) = search
                .limit
                .verdict
                .velocities()
                .filter(|_| search.strength() < harmless)
            else {
                break;
            };
            let moving = moving_blocks(&rest, velocities);
            let Some(&block) = moving.first() else { break };

            let is_low = !levels
                .elevation(extent(model, moving.iter().copied())[0].y)
                .is_above_ground;
            let is_genuine =
                search.strength() >= GENUINE * least && !carries_the_held(model, &moving, &is_free);
            if is_low && is_genuine && !seen.contains(&moving) {
                others.push(Other { model: rest, block });
            }
            moving.iter().for_each(|&block| is_free[block] = false);
            seen.push(moving);
        }
    }
    Ok(others)
}
