//! Makes the curve and the yield surfaces that are shown, from the sub-steps of a test.

use std::f64::consts::PI;

use super::result::{JointPoint, YieldSurface};
use super::rig::Sample;
use super::scales::Scales;
use crate::materials::joints::interface::PointLaw;

/// A curve keeps about this many of its sub-steps.
const MAX_POINTS: usize = 1200;
/// Two successive changes of traction whose product is smaller than this, in MPa², are round-off on
/// a level stretch, and no turn.
const MIN_TURN: f64 = 1e-14;
/// A yield surface is drawn in this many segments.
const OUTLINE_SEGMENTS: usize = 120;
/// On the side of compression it is drawn to the sum of three terms: this many times the test's
/// greatest pressure, this many tensile strengths, and this many MPa. So even a dry joint in
/// tension shows some of it.
const SHOWN_PRESSURES: f64 = 1.5;
const SHOWN_TENSILE_STRENGTHS: f64 = 2.0;
const MIN_SHOWN_PRESSURE: f64 = 0.1;

/// The first sample whose traction is the largest in size.
pub(super) fn peak_index(samples: &[Sample], axis: usize) -> usize {
    let size = |index: usize| samples[index].state.traction[axis].abs();

    // Of equals, `max_by` gives the last.
    let backwards = (0..samples.len()).rev();
    backwards
        .max_by(|&a, &b| size(a).total_cmp(&size(b)))
        .unwrap_or(0)
}

/// Keeps the ends, the peak and every turn of the curve, and thins out the rest.
pub(super) fn thinned(samples: &[Sample], axis: usize) -> Vec<Sample> {
    let stride = samples.len().div_ceil(MAX_POINTS);
    let peak = peak_index(samples, axis);
    let is_kept = |index: usize| {
        let is_last = index + 1 == samples.len();
        index.is_multiple_of(stride) || index == peak || is_last || turns_at(samples, index, axis)
    };
    (0..samples.len())
        .filter(|&index| is_kept(index))
        .map(|index| samples[index])
        .collect()
}

/// Whether the traction or the jump turns back at a sample. `index` must not be the first or the
/// last.
fn turns_at(samples: &[Sample], index: usize, axis: usize) -> bool {
    let [before, here, after] = [index - 1, index, index + 1].map(|index| &samples[index].state);
    let traction_in = here.traction[axis] - before.traction[axis];
    let traction_out = after.traction[axis] - here.traction[axis];
    let jump_in = here.jump[axis] - before.jump[axis];
    let jump_out = after.jump[axis] - here.jump[axis];
    traction_in * traction_out < -MIN_TURN || jump_in * jump_out < 0.0
}

/// A sample in the document's units.
pub(super) fn point(law: &dyn PointLaw, sample: &Sample, scales: Scales) -> JointPoint {
    let state = &sample.state;
    let stress_point = law.stress_point(state);
    JointPoint {
        jump: (state.jump / scales.length).into(),
        traction: (state.traction / scales.stress).into(),
        damage: law.damage(state),
        dissipated: (sample.work - law.stored(state)) / scales.energy,
        stress_point: [stress_point.normal, stress_point.shear].map(|part| part / scales.stress),
    }
}

/// The surface at one of the samples, over the normal tractions that the test comes near.
pub(super) fn yield_surface(
    law: &dyn PointLaw,
    samples: &[Sample],
    point: usize,
    scales: Scales,
) -> YieldSurface {
    let state = &samples[point].state;
    let range = law.normal_range(state);
    let least = range.min.max(least_shown_normal(law, samples));

    // The outline starts on the axis. Its points crowd towards the ends, where the surface is
    // steep.
    let mut outline = vec![[range.max / scales.stress, 0.0]];
    for step in 0..=OUTLINE_SEGMENTS {
        let angle = PI * step as f64 / OUTLINE_SEGMENTS as f64;
        let normal = range.max + (least - range.max) * (1.0 - angle.cos()) / 2.0;
        let shear = law.shear_strength(state, normal).max(0.0);
        outline.push([normal / scales.stress, shear / scales.stress]);
    }
    YieldSurface { point, outline }
}

/// A surface may have no cap, or one far beyond the test, so it is drawn only this far.
fn least_shown_normal(law: &dyn PointLaw, samples: &[Sample]) -> f64 {
    let tensile_strength = law.normal_range(&samples[0].state).max;
    let normals = samples
        .iter()
        .map(|sample| law.stress_point(&sample.state).normal);
    let least_normal = normals.fold(0.0, f64::min);
    SHOWN_PRESSURES * least_normal - SHOWN_TENSILE_STRENGTHS * tensile_strength - MIN_SHOWN_PRESSURE
}
