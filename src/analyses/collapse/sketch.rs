//! What the drawings in the plane and in space share.

use crate::blocks::mechanics::{Screw, System, split_screw};

/// A mechanism is drawn moved by this share of the structure's size, or turned by this angle if
/// that comes first: beyond it, velocities drawn as displacements would visibly swell the blocks.
const MAX_TRAVEL: f64 = 0.045;
const MAX_ROTATION: f64 = 0.14;
/// A force's line is as wide as this power of its size, so that the lesser forces still show.
const WIDTH_EXPONENT: f64 = 0.7;
/// A moment's arrow has this many segments of this many radians, which make three quarters of a
/// turn.
const ARC_SEGMENTS: u32 = 18;
const ARC_SEGMENT_ANGLE: f64 = 0.26;

/// How far a mechanism is drawn moved, in a structure of this size.
pub(super) fn drawn_displacements<const D: usize>(
    system: &System<D>,
    velocities: Option<&[Screw<D>]>,
    size: f64,
) -> Vec<Screw<D>> {
    let Some(velocities) = velocities else {
        return vec![Screw::zeros(); system.blocks.len()];
    };

    let mut top_spin: f64 = 0.0;
    for velocity in velocities {
        let (_, spin) = split_screw(velocity);
        top_spin = top_spin.max(spin.norm());
    }

    // Scale the velocities so that the greatest travel or the greatest turn just meets its limit.
    let excess_travel = system.top_speed(velocities) / (MAX_TRAVEL * size);
    let excess = excess_travel
        .max(top_spin / MAX_ROTATION)
        .max(f64::MIN_POSITIVE);
    velocities
        .iter()
        .map(|velocity| velocity / excess)
        .collect()
}

/// The relative width of the line for a force that is this share of the largest.
pub(super) fn force_width(share: f64) -> f32 {
    share.powf(WIDTH_EXPONENT) as f32
}

/// The angles of the points along a moment's arrow.
pub(super) fn arc_angles() -> impl Iterator<Item = f64> {
    (0..=ARC_SEGMENTS).map(|segment| f64::from(segment) * ARC_SEGMENT_ANGLE)
}
