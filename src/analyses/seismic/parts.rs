//! Parts of a model, to be checked on their own. The mechanism with the least multiplier need not have the least index.

use crate::blocks::plane::{Joint, Wrench};
use crate::numerics::sets::Sets;
use crate::structure::build::Model;

/// The model with only some of its blocks left free. The others become supports.
pub(super) fn freeing(model: &Model, is_free: impl Fn(usize) -> bool) -> Model {
    let mut part = model.clone();
    for (_, block) in part
        .assembly
        .blocks
        .iter_mut()
        .enumerate()
        .filter(|(index, _)| !is_free(*index))
    {
        block.fixed = true;
        block.weight = 0.0;
        block.dead = Wrench::zeros();
        block.live = Wrench::zeros();
    }

    let blocks = &part.assembly.blocks;
    part.applied.retain(|load| !blocks[load.block].fixed);
    let joints = model
        .assembly
        .joints
        .iter()
        .cloned()
        .zip(model.properties.iter().copied());
    let needed = joints.filter(|(joint, _)| joint.blocks.iter().any(|&block| !blocks[block].fixed));
    (part.assembly.joints, part.properties) = needed.unzip();
    part
}

/// For each structure that stands apart from the others, its blocks.
pub(super) fn separate(model: &Model) -> Vec<Vec<usize>> {
    groups(model, |_| true)
}

/// Likewise for those that at most lean on one another, across upright joints.
pub(super) fn stacks(model: &Model) -> Vec<Vec<usize>> {
    const UPRIGHT: f64 = 0.02;
    groups(model, |joint| joint.normal().y.abs() > UPRIGHT)
}

/// The free blocks that links, and the joints that `bind`, hold together.
fn groups(model: &Model, binds: impl Fn(&Joint) -> bool) -> Vec<Vec<usize>> {
    let assembly = &model.assembly;
    let joined = assembly
        .joints
        .iter()
        .filter(|joint| binds(joint))
        .map(|joint| joint.blocks);
    let linked = assembly
        .links
        .iter()
        .filter_map(|link| Some([link.anchors.first()?.block, link.anchors.get(1)?.block]));

    let mut groups = Sets::new(assembly.blocks.len());
    for [a, b] in joined
        .chain(linked)
        .filter(|pair| pair.iter().all(|&block| !assembly.blocks[block].fixed))
    {
        groups.join(a, b);
    }

    let mut parts = vec![Vec::new(); assembly.blocks.len()];
    for (block, _) in assembly.free_blocks() {
        parts[groups.name(block)].push(block);
    }
    parts.retain(|part| !part.is_empty());
    parts
}
