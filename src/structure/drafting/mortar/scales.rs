//! The lengths that decide what is a joint, a bend or a corner.
//!
//! Each is a multiple of something measured on the drawing: the stones' size, the noise's standard
//! deviation, or the grain, which is the least detail that the drawing can be trusted for.

use super::measure::MeasuredJoints;
use crate::structure::build::Shape;

/// Past this many samples they are spaced more widely, which bounds the memory.
const MAX_SAMPLES: f64 = 3e6;
/// No edge of a support takes more than a tenth of them.
pub(super) const MAX_SAMPLES_ON_EDGE: f64 = MAX_SAMPLES / 10.0;
/// The side of a typical stone has enough samples to show its shape, and no more than are useful.
const MIN_SAMPLES_PER_SIDE: f64 = 14.0;
const MAX_SAMPLES_PER_SIDE: f64 = 28.0;
/// A little over a half, so that two halves surely cover the whole.
const OVER_HALF: f64 = 0.6;

pub(super) struct Scales {
    /// Between samples.
    pub spacing: f64,
    /// How far samples are drawn into their stones.
    pub inset: f64,
    /// A gap into which a ball of this radius fits stays open.
    pub closing_radius: f64,
    /// An enclosed void up to this area is filled all the same.
    pub pocket_area: f64,
    /// How far a straightened joint, an exposed face and a whole bed may stray from what was drawn.
    pub joint_tolerance: f64,
    pub face_tolerance: f64,
    pub bed_tolerance: f64,
    /// A piece of outline shorter than this may be part of a rounded corner.
    pub rounding: f64,
    /// How far outside its rounding a corner may be put back.
    pub corner_reach: f64,
    /// How far a junction may move from where the triangles put it.
    pub max_junction_move: f64,
    /// Faces that are within this of each other are flush.
    pub flush: f64,
    /// A joint with less than this of parallel faces has no sure direction.
    pub min_joint_length: f64,
    /// Junctions closer than this are one.
    pub min_junction_spacing: f64,
}

impl Scales {
    pub fn new(joints: &MeasuredJoints, stones: &[Shape]) -> Self {
        let grain = joints.grain();
        let size = joints.stone_size;
        let spacing = sample_spacing(joints, stones);

        // Each of two stones that overlap draws in by over half of it, and even stones that only
        // touch draw in a little, so that their samples do not mingle.
        let deepest_overlap = joints.overlap.max(2.0 * joints.support_noise);
        let inset = OVER_HALF * deepest_overlap + spacing / 8.0;

        // Noise alone opens gaps of a few deviations. The ball must fit neither across the widest
        // gap, as the inset has widened it, nor by reaching in between two samples.
        let widest_gap = joints
            .widest
            .max(4.0 * joints.noise.max(joints.support_noise))
            .max(2.0 * joints.overlap);
        let closing_radius = (widest_gap / 2.0 + inset).hypot(OVER_HALF * spacing);

        // Nearly every point of a noisy outline lies within three deviations of its line.
        let noise_band = 3.0 * joints.noise;
        let corner_reach = grain + size / 20.0;
        Self {
            spacing,
            inset,
            closing_radius,
            pocket_area: (size / 5.0).powi(2),
            joint_tolerance: grain,
            face_tolerance: (grain / 4.0).max(noise_band),
            bed_tolerance: (grain / 2.5).max(noise_band / 2.0),
            rounding: (4.0 * grain).clamp(size / 6.0, size / 3.0),
            corner_reach,
            max_junction_move: closing_radius + 2.0 * corner_reach,
            flush: (OVER_HALF * grain).max(noise_band),
            min_joint_length: (1.5 * grain).min(size / 8.0).max(spacing),
            min_junction_spacing: grain / 2.0,
        }
    }
}

/// About the grain, within the limits on the number of samples.
fn sample_spacing(joints: &MeasuredJoints, stones: &[Shape]) -> f64 {
    let free = stones.iter().filter(|stone| !stone.fixed);
    let total_perimeter: f64 = free.map(|stone| stone.polygon.perimeter()).sum();
    let size = joints.stone_size;
    joints
        .grain()
        .clamp(size / MAX_SAMPLES_PER_SIDE, size / MIN_SAMPLES_PER_SIDE)
        .max(total_perimeter / MAX_SAMPLES)
}
