//! Draws the mechanism of a meshed cell or wall.

use super::{Motion, Moving};
use crate::present::drawing::Layer;
use crate::present::style;

/// The fastest point is drawn moved by this share of the drawing's size.
const TRAVEL: f64 = 0.05;

/// The value that nearly all of the area stays below, so that a sharp corner cannot set the scale.
pub(crate) fn typical(mut values_and_areas: Vec<(f64, f64)>) -> f64 {
    values_and_areas.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut spare = 0.02 * values_and_areas.iter().map(|item| item.1).sum::<f64>();
    let beyond = values_and_areas.iter().find(|item| {
        spare -= item.1;
        spare < 0.0
    });
    beyond
        .map_or(0.0, |item| item.0)
        .max(values_and_areas.first().map_or(0.0, |most| 1e-3 * most.0))
        .max(f64::MIN_POSITIVE)
}

/// `size` is the length that 1 stands for, and `rigid` names the rigid parts.
pub(crate) fn layers(motion: &Motion, size: f64, rigid: &str) -> [Layer; 3] {
    let points = || motion.patches.iter().flat_map(|patch| patch.corners);
    let [low, high] = crate::geometry::plane::bounds(points().map(|point| point.0), 0.0);
    let speed = points()
        .map(|point| point.1.norm())
        .fold(f64::MIN_POSITIVE, f64::max)
        / (TRAVEL * (high - low).max());
    let placed = |(at, velocity): Moving| (at * size, velocity / speed * size);
    let mut layers = [
        Layer::new(rigid, style::SOLID),
        Layer::new("Rate of strain", style::FIELD),
        Layer::new("", style::EDGE),
    ];
    let mut rates = Vec::new();
    for patch in &motion.patches {
        let [a, b, c] = patch.corners.map(|corner| corner.0);
        rates.extend(patch.straining.map(|rate| (rate, (b - a).perp(&(c - a)))));
        layers[usize::from(patch.straining.is_some())].push(patch.corners.map(placed));
    }
    let most = typical(rates.clone()).max(1e-3 * speed);
    layers[1].colour_by(
        &rates.iter().map(|rate| rate.0 / most).collect::<Vec<_>>(),
        [0.0, 1.0],
    );
    motion
        .borders
        .iter()
        .for_each(|border| layers[2].push(border.map(placed)));
    layers
}
