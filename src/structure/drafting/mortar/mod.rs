//! Closes mortar joints, by growing every stone to the middle of the joint.
//!
//! 1. `measure` estimates the joints' width and the survey's `noise`, which set the `scales`.
//! 2. `samples` and `network` find the middle of each joint, and the faces that are exposed.
//! 3. `straighten` fits straight lines to those, `beds` aligns them, and `junctions` finds where
//!    the lines meet.
//! 4. `outlines` gathers the lines around each stone.
//!
//! Exposed faces stay where they were drawn, and so do openings and voids much wider than a joint.
//! Supports lose only their noise, in `supports`.

mod beds;
mod junctions;
mod measure;
mod network;
mod noise;
mod outlines;
mod probes;
mod samples;
mod scales;
mod straighten;
mod supports;

use junctions::Layout;
pub(crate) use measure::MeasuredJoints;
use network::Network;
use scales::Scales;

use super::writing::written;
use crate::structure::Description;
use crate::structure::build::Outlines;

pub(crate) fn measure_joints(description: &Description) -> MeasuredJoints {
    MeasuredJoints::of(&Outlines::of(description).shapes)
}

/// Returns the number of blocks that changed.
pub(super) fn close_joints(description: &mut Description, joints: &MeasuredJoints) -> usize {
    let Outlines {
        origin,
        shapes: mut stones,
        ..
    } = Outlines::of(description);
    if stones.iter().all(|stone| stone.fixed) {
        return 0;
    }

    // The stones will follow the supports exactly, so those are straightened first.
    for support in stones.iter_mut().filter(|stone| stone.fixed) {
        if let Some(polygon) = supports::straightened(&support.polygon, joints.stone_size) {
            description.blocks[support.block].polygon = written(&polygon.vertices, origin);
            support.polygon = polygon;
        }
    }

    let scales = Scales::new(joints, &stones);
    let samples = samples::on_outlines(&stones, &scales);
    let Some(network) = Network::trace(samples, &scales) else {
        return 0;
    };
    outlines::replace(&mut stones, &Layout::new(&network, &scales));

    stones.retain(|stone| !stone.fixed);
    for stone in &stones {
        description.blocks[stone.block].polygon = written(&stone.polygon.vertices, origin);
    }
    stones.len()
}
