//! A grid of rectangles over one period, with lines on every face and mid-line of a joint.
//!
//! Stress is singular at the corners of the units, so the grid closes in on each face
//! geometrically. Each level adds a ring of elements there and coarsens more slowly away from it.
//! Cracks end on the joints' mid-lines, so a grid that is to hold cracks closes in on those too.

use crate::analyses::homogenization::cell::pattern::Pattern;

/// Grid lines closer than this share of the period are one line.
const COINCIDENT: f64 = 1e-9;

/// The grid lines along x and along y, each from 0 to the period. Level 0 is the coarsest.
pub(super) fn grid(pattern: &Pattern, level: u32, for_cracks: bool) -> [Vec<f64>; 2] {
    let [along_x, along_y] = pattern.joint_lines();
    let thinnest = [along_x.1, along_y.1]
        .into_iter()
        .filter(|&t| t > 0.0)
        .fold(pattern.unit_height, f64::min);
    [(along_x, pattern.size().x), (along_y, pattern.size().y)].map(
        |((middles, thickness), period)| {
            let faces: Vec<f64> = middles
                .iter()
                .flat_map(|x| [x - thickness / 2.0, x + thickness / 2.0])
                .map(|x| x.rem_euclid(period))
                .collect();
            let singular = [&faces[..], if for_cracks { &middles } else { &[] }].concat();
            let is_singular = |x: f64| {
                singular
                    .iter()
                    .any(|line| separation(*line, x, period) <= COINCIDENT * period)
            };
            // The stresses that crack a joint are read half way along it, where the elements are longest.
            let fewest = if for_cracks { level + 1 } else { 1 };
            let graded = |length: f64| graded(length, thinnest, level, fewest).into_iter();
            let mut breaks = [&[0.0, period], &middles[..], &faces[..]].concat();
            breaks.sort_by(f64::total_cmp);
            breaks.dedup_by(|a, b| *a - *b <= COINCIDENT * period);
            let mut lines = vec![0.0];
            for pair in breaks.windows(2) {
                let (start, end) = (pair[0], pair[1]);
                let middle = match (is_singular(start), is_singular(end)) {
                    (true, false) => end,
                    (false, true) => start,
                    _ => (start + end) / 2.0,
                };
                lines.extend(graded(middle - start).map(|distance| start + distance));
                let inward: Vec<f64> = graded(end - middle)
                    .map(|distance| end - distance)
                    .collect();
                if !inward.is_empty() {
                    lines.extend(inward.into_iter().rev().skip(1).chain([end]));
                }
            }
            lines
        },
    )
}

/// Distances from a face up to `length`, in geometric progression but with no step above
/// `length / fewest`. None if the length is zero.
fn graded(length: f64, joint: f64, level: u32, fewest: u32) -> Vec<f64> {
    let first = (joint / 2.0).min(length) * 0.25_f64.powi(level as i32);
    let growth = 1.0 + 12.0 / (1.0 + f64::from(level));
    let steps = if length > 0.0 {
        ((length / first).ln() / growth.ln() - 1e-6).ceil().max(0.0) as i32
    } else {
        -1
    };
    let (mut distances, mut last) = (Vec::new(), 0.0);
    for step in 0..=steps {
        let next =
            length * (first / length).powf(f64::from(steps - step) / f64::from(steps.max(1)));
        let parts = ((next - last) / length * f64::from(fewest) - 1e-6)
            .ceil()
            .max(1.0) as u32;
        distances.extend(
            (0..parts)
                .rev()
                .map(|part| next - (next - last) * f64::from(part) / f64::from(parts)),
        );
        last = next;
    }
    distances
}

/// The distance between two coordinates that repeat with a period.
pub(super) fn separation(a: f64, b: f64, period: f64) -> f64 {
    ((a - b) - period * ((a - b) / period).round()).abs()
}
