//! Closes mortar joints, by growing every stone to the middle of the joint.
//!
//! 1. `measure` estimates the joints' width and the survey's noise, which set every length below.
//! 2. `samples` and `network` find the middle of each joint, and the faces that are exposed.
//! 3. `straighten` fits straight lines to those, and `junctions` finds where the lines meet.
//! 4. `outlines` gathers the lines around each stone.
//!
//! Exposed faces stay where they were drawn, and so do openings and voids much wider than a joint. Supports lose only
//! their noise, in `supports`.

mod junctions;
mod measure;
mod network;
mod outlines;
mod samples;
mod straighten;
mod supports;

pub(crate) use measure::Joints;

use super::written;
use crate::geometry::plane::{Point, Polygon};
use crate::structure::Description;

/// Past this many samples they are spaced more widely, which bounds the memory.
const MAX_SAMPLES: f64 = 3e6;

struct Stone {
    /// Its place among the document's blocks.
    block: usize,
    polygon: Polygon,
    fixed: bool,
}

/// The lengths that decide what is a joint, a bend or a corner.
struct Scales {
    /// Between samples.
    spacing: f64,
    most_points: f64,
    /// How far samples are drawn into their stones.
    inset: f64,
    /// A gap into which a ball of this radius fits stays open.
    closing_radius: f64,
    /// An enclosed void up to this area is filled all the same.
    pocket_area: f64,
    /// How far a straightened joint, an exposed face and a whole bed may stray from what was drawn.
    joint_tolerance: f64,
    face_tolerance: f64,
    bed_tolerance: f64,
    /// A piece of outline shorter than this may be part of a rounded corner.
    rounding: f64,
    /// How far outside its rounding a corner may be put back.
    restored: f64,
    /// How far a junction may move from where the triangles put it.
    furthest_move: f64,
    /// Faces that are within this of each other are flush.
    flush: f64,
    /// A joint with less than this of parallel faces has no sure direction.
    shortest_joint: f64,
    /// Junctions closer than this are one.
    least_length: f64,
}

impl Scales {
    fn new(joints: &Joints, stones: &[Stone]) -> Self {
        let grain = joints.grain();
        let size = joints.stone_size;
        let outlines: f64 = stones
            .iter()
            .filter(|stone| !stone.fixed)
            .map(|stone| stone.polygon.perimeter())
            .sum();
        let spacing = grain
            .clamp(size / 28.0, size / 14.0)
            .max(outlines / MAX_SAMPLES);
        let inset = 0.6 * joints.overlap.max(2.0 * joints.support_noise) + spacing / 8.0;
        let widest = joints
            .widest
            .max(4.0 * joints.noise.max(joints.support_noise))
            .max(2.0 * joints.overlap);
        let closing_radius = (widest / 2.0 + inset).hypot(0.6 * spacing);
        let restored = grain + size / 20.0;
        Self {
            spacing,
            most_points: MAX_SAMPLES / 10.0,
            inset,
            closing_radius,
            pocket_area: (size / 5.0).powi(2),
            joint_tolerance: grain,
            face_tolerance: (grain / 4.0).max(3.0 * joints.noise),
            bed_tolerance: (grain / 2.5).max(1.5 * joints.noise),
            rounding: (4.0 * grain).clamp(size / 6.0, size / 3.0),
            restored,
            furthest_move: closing_radius + 2.0 * restored,
            flush: (0.6 * grain).max(3.0 * joints.noise),
            shortest_joint: (1.5 * grain).min(size / 8.0).max(spacing),
            least_length: grain / 2.0,
        }
    }
}

/// The blocks whose outlines are sound, as measured from the origin that comes with them.
fn stones(description: &Description) -> (Point, Vec<Stone>) {
    let (origin, shapes) = description.shapes();
    let sound = shapes.into_iter().enumerate().filter_map(|(block, shape)| {
        Some(Stone {
            block,
            polygon: shape.ok()?.polygon,
            fixed: description.blocks[block].fixed,
        })
    });
    (origin, sound.collect())
}

pub(crate) fn measure_joints(description: &Description) -> Joints {
    Joints::of(&stones(description).1)
}

/// Returns the number of blocks that changed.
pub(crate) fn close_joints(description: &mut Description, joints: &Joints) -> usize {
    let (origin, mut stones) = stones(description);
    if stones.iter().all(|stone| stone.fixed) {
        return 0;
    }
    for support in stones.iter_mut().filter(|stone| stone.fixed) {
        if supports::straighten(support, joints.stone_size) {
            description.blocks[support.block].polygon = written(&support.polygon.vertices, origin);
        }
    }

    let scales = Scales::new(joints, &stones);
    let Some(network) = network::Network::trace(samples::of(&stones, &scales), &scales) else {
        return 0;
    };
    outlines::replace(&mut stones, &junctions::Layout::new(&network, &scales));

    let free = stones.iter().filter(|stone| !stone.fixed);
    for stone in free.clone() {
        description.blocks[stone.block].polygon = written(&stone.polygon.vertices, origin);
    }
    free.count()
}
