//! Parts of a model, to be checked on their own. The mechanism with the least multiplier need not
//! have the least index.

use crate::blocks::plane::{Joint, Wrench};
use crate::numerics::sets::DisjointSets;
use crate::structure::build::Model;

/// A joint is upright unless the vertical part of its normal is more than this.
const MAX_TILT: f64 = 0.02;

/// Whether one of a joint's blocks rests on the other.
pub(super) fn bears_weight(joint: &Joint) -> bool {
    joint.normal().y.abs() > MAX_TILT
}

/// The model with only some of its blocks left free. The others become supports.
pub(crate) fn with_only_free(model: &Model, is_free: impl Fn(usize) -> bool) -> Model {
    let mut part = model.clone();
    for (index, block) in part.assembly.blocks.iter_mut().enumerate() {
        if !is_free(index) {
            block.fixed = true;
            block.weight = 0.0;
            block.dead = Wrench::zeros();
            block.live = Wrench::zeros();
        }
    }

    // Loads on supports, and joints between them, have no part in any mechanism.
    let blocks = &part.assembly.blocks;
    part.applied.retain(|load| !blocks[load.block].fixed);
    part.assembly.joints.clear();
    part.properties.clear();
    for (joint, &properties) in model.assembly.joints.iter().zip(&model.properties) {
        if joint.blocks.iter().any(|&block| !blocks[block].fixed) {
            part.assembly.joints.push(joint.clone());
            part.properties.push(properties);
        }
    }
    part
}

/// For each structure that stands apart from the others, its blocks in order.
pub(crate) fn separate_structures(model: &Model) -> Vec<Vec<usize>> {
    connected_groups(model, |_| true)
}

/// The blocks of each stack, in order. Stacks are parts that touch one another at most across
/// upright joints, so that none rests on another.
pub(super) fn stacks(model: &Model) -> Vec<Vec<usize>> {
    connected_groups(model, bears_weight)
}

/// The groups of free blocks that are connected by links, or by joints for which `binds` is true.
fn connected_groups(model: &Model, binds: impl Fn(&Joint) -> bool) -> Vec<Vec<usize>> {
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

    // Two structures on one support are still apart.
    let mut sets = DisjointSets::new(assembly.blocks.len());
    for [a, b] in joined.chain(linked) {
        if !assembly.blocks[a].fixed && !assembly.blocks[b].fixed {
            sets.join(a, b);
        }
    }

    let mut groups = vec![Vec::new(); assembly.blocks.len()];
    for (block, _) in assembly.free_blocks() {
        groups[sets.leader(block)].push(block);
    }
    groups.retain(|group| !group.is_empty());
    groups
}
