//! What does not become a block, to be counted and shown.

use crate::geometry::plane::Point;
use crate::import::skipped::Skipped;

pub(super) struct Leftovers {
    pub skipped: Skipped,
    /// Text and the like have a single point.
    pub lines: Vec<Vec<Point>>,
}
