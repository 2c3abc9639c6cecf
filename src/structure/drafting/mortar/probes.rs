//! Points around a stone, from which to look outwards.

use crate::geometry::plane::{Point, Polygon, left, spaced_around};

#[derive(Debug, Clone, Copy)]
pub(super) struct Probe {
    /// On the outline.
    pub at: Point,
    /// A unit vector.
    pub outward: Point,
}

/// Evenly spaced, anticlockwise.
pub(super) fn probes_around(polygon: &Polygon, count: usize) -> Vec<Probe> {
    let spaced = spaced_around(&polygon.vertices, count);
    let points: Vec<Point> = spaced.into_iter().map(|(point, _)| point).collect();

    // The direction between the two neighbours is steadier than that of a noisy edge.
    let count = points.len();
    let probe = |index: usize| {
        let along = points[(index + 1) % count] - points[(index + count - 1) % count];
        Probe {
            at: points[index],
            outward: -left(along.try_normalize(0.0).unwrap_or_default()),
        }
    };
    (0..count).map(probe).collect()
}
