//! Tells rubble from squared stones and voussoirs.

use crate::geometry::plane::{Point, Polygon, edges_of};
use crate::structure::Description;
use crate::structure::build::Outlines;

/// Fewer stones than this are too few to judge by.
const MIN_STONES: usize = 6;
/// Masonry is regular if this share of its stones are dressed.
const MIN_DRESSED: f64 = 0.7;
/// Two corners are alike if their cosines differ by less than this: about 5° near a right angle.
const ALIKE_COSINES: f64 = 0.085;
/// A stone that fills this share of its box is squared, whatever else its outline does.
const FILLS_ITS_BOX: f64 = 0.93;
/// A turn with a smaller sine only follows a curve.
const MIN_CORNER_SINE: f64 = 0.35;

/// Whether the stones are rubble, as against squared stones and voussoirs.
pub(crate) fn is_irregular(description: &Description) -> bool {
    let mut stones = Outlines::of(description).shapes;
    stones.retain(|shape| !shape.fixed);
    let dressed = stones
        .iter()
        .filter(|stone| is_dressed(&stone.polygon))
        .count();
    stones.len() >= MIN_STONES && (dressed as f64) < MIN_DRESSED * stones.len() as f64
}

fn is_dressed(stone: &Polygon) -> bool {
    let [low, high] = stone.bounds(0.0);
    let fills_its_box = stone.area >= FILLS_ITS_BOX * (high - low).product();
    fills_its_box || has_two_pairs_of_corners(stone)
}

/// The sides of a voussoir lean alike, so its four corners pair off about the right angle.
fn has_two_pairs_of_corners(stone: &Polygon) -> bool {
    let directions: Vec<Point> = stone
        .edges()
        .map(|[start, end]| (end - start).normalize())
        .collect();
    let mut cosines: Vec<f64> = edges_of(&directions)
        .filter(|[before, after]| before.perp(after).abs() > MIN_CORNER_SINE)
        .map(|[before, after]| before.dot(&after))
        .collect();
    cosines.sort_by(f64::total_cmp);
    matches!(cosines[..], [a, b, c, d] if b - a < ALIKE_COSINES && d - c < ALIKE_COSINES)
}
