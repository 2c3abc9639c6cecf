//! A stretch along one axis, such as a unit's place in its course.

use crate::geometry::plane::{Point, corners};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Interval {
    pub start: f64,
    pub end: f64,
}

impl Interval {
    pub fn new(start: f64, end: f64) -> Self {
        Self { start, end }
    }

    pub fn length(self) -> f64 {
        self.end - self.start
    }

    /// The part that is inside `limits`. Its length is not positive if there is none.
    pub fn within(self, limits: Self) -> Self {
        Self::new(self.start.max(limits.start), self.end.min(limits.end))
    }
}

/// The corners, anticlockwise from the lower left.
pub(super) fn rectangle(x: Interval, y: Interval) -> [Point; 4] {
    corners([Point::new(x.start, y.start), Point::new(x.end, y.end)])
}
