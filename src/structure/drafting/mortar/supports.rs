//! Takes the survey's noise out of the supports.
//!
//! Stones follow a support exactly, so a face that wavered would key them to it.

use super::noise::support_noise;
use super::straighten::{bend_between, divided};
use crate::geometry::plane::{Point, Polygon};

/// A noisy support keeps only the bends that are larger than this many deviations.
const DEVIATIONS: f64 = 8.0;
/// Corners closer than this share of a deviation are one.
const ROUND_OFF: f64 = 1e-3;

/// `None` if the support does not waver, or if straightening would spoil its outline.
pub(super) fn straightened(support: &Polygon, stone_size: f64) -> Option<Polygon> {
    let noise = support_noise(support, stone_size)?;
    let tolerance = DEVIATIONS * noise;

    // The corner that is furthest out is surely a true one, so the outline starts there.
    let vertices = &support.vertices;
    let distance = |corner: &usize| (vertices[*corner] - support.centroid).norm();
    let start = (0..vertices.len()).max_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    let ring: Vec<Point> = (0..=vertices.len())
        .map(|step| vertices[(start + step) % vertices.len()])
        .collect();

    let pieces = divided(&ring, tolerance, 0.0);
    let corners = pieces
        .iter()
        .zip(pieces.iter().cycle().skip(1))
        .map(|(before, after)| bend_between(before, after, tolerance));
    Polygon::new(corners.collect(), ROUND_OFF * noise).ok()
}
