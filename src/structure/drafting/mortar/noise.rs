//! Estimates the standard deviation of surveyed outlines about smooth lines.
//!
//! A true curve turns one way throughout, so a corner that turns against both of its neighbours is
//! taken for error. For independent errors, the median offset of such wavering corners from their
//! neighbours' chords is about one deviation.

use crate::geometry::plane::{Point, Polygon, edges_of, median};
use crate::structure::build::Shape;

/// Offsets under this share of a stone's size are only the rounding of coordinates.
const MIN_WAVER: f64 = 2e-4;
/// An outline that zigzags by more than this share of a stone's size was meant to.
const MAX_WAVER: f64 = 0.04;
/// A support is noisy if this many of its corners waver.
const MIN_SUPPORT_WAVERS: usize = 3;

/// That of the free stones, if they waver once each on average. Otherwise zero.
pub(super) fn stone_noise(stones: &[Shape]) -> f64 {
    let free = stones.iter().filter(|stone| !stone.fixed);
    let offsets: Vec<f64> = free
        .clone()
        .flat_map(|stone| wavers(&stone.polygon, stone.polygon.size()))
        .collect();
    if offsets.len() >= free.count() {
        median(offsets)
    } else {
        0.0
    }
}

/// That of one support, if it wavers.
pub(super) fn support_noise(support: &Polygon, stone_size: f64) -> Option<f64> {
    let offsets = wavers(support, stone_size);
    (offsets.len() >= MIN_SUPPORT_WAVERS).then(|| median(offsets))
}

/// The offsets of an outline's wavering corners from their neighbours' chords.
fn wavers(polygon: &Polygon, stone_size: f64) -> Vec<f64> {
    let edges: Vec<Point> = edges_of(&polygon.vertices)
        .map(|[start, end]| end - start)
        .collect();
    let offsets: Vec<f64> = edges_of(&edges)
        .map(|[before, after]| before.perp(&after) / (before + after).norm())
        .collect();

    let count = offsets.len();
    let mut wavers = Vec::new();
    for (index, &offset) in offsets.iter().enumerate() {
        let previous = offsets[(index + count - 1) % count];
        let next = offsets[(index + 1) % count];
        let turns_against_both = offset * previous < 0.0 && offset * next < 0.0;
        let is_slight = (MIN_WAVER..MAX_WAVER).contains(&(offset.abs() / stone_size));
        if turns_against_both && is_slight {
            wavers.push(offset.abs());
        }
    }
    wavers
}
