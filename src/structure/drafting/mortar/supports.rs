//! Takes the survey's noise out of the supports.
//!
//! Stones follow a support exactly, so a face that wavered would key them to it.

use super::Stone;
use super::measure::wavers;
use super::straighten::{bend_between, divided};
use crate::geometry::plane::{Point, Polygon, typical};

/// A support is noisy if this many of its corners waver.
const FEWEST_WAVERS: usize = 3;
/// It then keeps only the bends that are larger than this many deviations.
const DEVIATIONS: f64 = 8.0;

/// The deviation of a support's outline about a smooth line, if it wavers.
pub(super) fn noise(support: &Polygon, stone_size: f64) -> Option<f64> {
    let wavers = wavers(support, stone_size);
    (wavers.len() >= FEWEST_WAVERS).then(|| typical(wavers))
}

/// Returns whether the support changed.
pub(super) fn straighten(support: &mut Stone, stone_size: f64) -> bool {
    let Some(noise) = noise(&support.polygon, stone_size) else {
        return false;
    };
    let tolerance = DEVIATIONS * noise;

    // The corner that is furthest out is surely a true one, so the outline starts there.
    let Polygon {
        vertices, centroid, ..
    } = &support.polygon;
    let distance = |corner: &usize| (vertices[*corner] - centroid).norm();
    let start = (0..vertices.len())
        .max_by(|a, b| distance(a).total_cmp(&distance(b)))
        .unwrap_or(0);
    let ring: Vec<Point> = (0..=vertices.len())
        .map(|step| vertices[(start + step) % vertices.len()])
        .collect();

    let pieces = divided(&ring, tolerance, 0.0);
    let corners = pieces
        .iter()
        .zip(pieces.iter().cycle().skip(1))
        .map(|(before, after)| bend_between(before, after, tolerance));
    let straightened = Polygon::new(corners.collect(), 1e-3 * noise);
    straightened
        .map(|polygon| support.polygon = polygon)
        .is_ok()
}
