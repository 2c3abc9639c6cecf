//! The ids and coordinates that an edit writes into a document.

use std::collections::HashSet;

use crate::geometry::plane::Point;
use crate::structure::keys::blocks::Block;

/// The digits that are kept after the first of the largest coordinate. Any more would be round-off.
const DECIMALS: i32 = 13;

/// `stem`, and then the same with numbers after it, leaving out the ids that blocks have already.
pub(super) fn fresh_ids(blocks: &[Block], stem: &str) -> impl Iterator<Item = String> + use<> {
    let taken: HashSet<String> = blocks
        .iter()
        .map(|block| &block.id)
        .filter(|id| id.starts_with(stem))
        .cloned()
        .collect();

    let stem = stem.to_owned();
    let unnumbered = std::iter::once(stem.clone());
    let numbered = (2..).map(move |number| format!("{stem}-{number}"));
    unnumbered
        .chain(numbered)
        .filter(move |id| !taken.contains(id))
}

pub(super) fn fresh_id(blocks: &[Block], stem: &str) -> String {
    fresh_ids(blocks, stem).next().unwrap_or_default()
}

/// Corners in the document's coordinates, without the digits that only rounding put there.
pub(crate) fn written(corners: &[Point], origin: Point) -> Vec<[f64; 2]> {
    let largest = corners
        .iter()
        .map(|corner| (corner + origin).amax())
        .fold(origin.amax(), f64::max);
    let powers_of_ten = largest.max(1.0).log10().floor() as i32;
    let scale = 10f64.powi(DECIMALS - powers_of_ten);

    // Adding zero turns −0 into 0.
    let rounded = |value: f64| (value * scale).round() / scale + 0.0;
    corners
        .iter()
        .map(|corner| (corner + origin).map(rounded).into())
        .collect()
}
