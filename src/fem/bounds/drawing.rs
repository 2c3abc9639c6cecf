//! Draws the mechanism of a meshed cell or wall.

use super::motion::{Motion, MovingPoint};
use crate::geometry::plane::bounds;
use crate::present::drawing::Layer;
use crate::present::style;

/// The fastest point is drawn moved by this share of the drawing's size.
const TRAVEL: f64 = 0.05;
/// This share of the area may run off the top of a colour scale.
const OFF_SCALE_AREA: f64 = 0.02;
/// A scale reaches at least this share of the greatest value, in case nearly all the rest are zero.
const MIN_SCALE: f64 = 1e-3;
/// A scale of strain rate reaches at least this share of the speed, so that round-off in a
/// mechanism of rigid parts stays pale.
const MIN_STRAIN_SCALE: f64 = 1e-3;

/// A field's value over one triangle.
#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub value: f64,
    /// Only its ratio to the others' matters.
    pub area: f64,
}

/// The value that nearly all of the area stays below, so that a sharp corner cannot set the scale.
pub(crate) fn scale_top(samples: &[Sample]) -> f64 {
    let mut descending = samples.to_vec();
    descending.sort_by(|a, b| b.value.total_cmp(&a.value));
    let total_area: f64 = descending.iter().map(|sample| sample.area).sum();

    let mut spare_area = OFF_SCALE_AREA * total_area;
    let mut top: f64 = 0.0;
    for sample in &descending {
        spare_area -= sample.area;
        if spare_area < 0.0 {
            top = sample.value;
            break;
        }
    }

    let greatest = descending.first().map_or(0.0, |sample| sample.value);
    top.max(MIN_SCALE * greatest).max(f64::MIN_POSITIVE)
}

/// The rigid parts, the yielding parts and their outlines. `size` is the length that 1 stands for.
pub(crate) fn mechanism_layers(motion: &Motion, size: f64, rigid_label: &str) -> [Layer; 3] {
    // A mechanism has no speed of its own, so it is scaled to suit the drawing. `speed` is the
    // velocity that is drawn as a displacement of one unit of length.
    let points = || motion.patches.iter().flat_map(|patch| patch.corners);
    let [low, high] = bounds(points().map(|point| point.position), 0.0);
    let fastest = points()
        .map(|point| point.velocity.norm())
        .fold(f64::MIN_POSITIVE, f64::max);
    let speed = fastest / (TRAVEL * (high - low).max());
    let placed = |point: MovingPoint| (point.position * size, point.velocity / speed * size);

    let mut rigid = Layer::new(rigid_label, style::SOLID);
    let mut yielding = Layer::new("Rate of strain", style::FIELD);
    let mut rates = Vec::new();
    for patch in &motion.patches {
        let Some(rate) = patch.strain_rate else {
            rigid.push(patch.corners.map(placed));
            continue;
        };
        let [a, b, c] = patch.corners.map(|corner| corner.position);
        rates.push(Sample {
            value: rate,
            area: (b - a).perp(&(c - a)),
        });
        yielding.push(patch.corners.map(placed));
    }

    let top = scale_top(&rates).max(MIN_STRAIN_SCALE * speed);
    let relative_rates: Vec<_> = rates.iter().map(|rate| rate.value / top).collect();
    yielding.colour_by(&relative_rates, [0.0, 1.0]);

    let mut borders = Layer::new("", style::EDGE);
    for border in &motion.borders {
        borders.push(border.map(placed));
    }
    [rigid, yielding, borders]
}
