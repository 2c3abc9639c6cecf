//! Points, segments and rings in the plane.

use std::cmp::Ordering;

use crate::geometry::cyclic::around;

/// A point or a vector in the plane.
pub(crate) type Point = nalgebra::Vector2<f64>;

/// A vector turned a quarter turn anticlockwise.
pub(crate) fn left(vector: Point) -> Point {
    Point::new(-vector.y, vector.x)
}

pub(in crate::geometry) fn by_x_then_y(a: &Point, b: &Point) -> Ordering {
    a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y))
}

/// How far each of two points is to the left of a segment's line, times the segment's length.
pub(super) fn offsets_from([start, end]: [Point; 2], points: [Point; 2]) -> [f64; 2] {
    points.map(|point| (end - start).perp(&(point - start)))
}

/// The level at which a segment's line passes an x.
pub(super) fn level_at([start, end]: [Point; 2], x: f64) -> f64 {
    start.y + (x - start.x) / (end.x - start.x) * (end.y - start.y)
}

pub(crate) fn nearest_on_segment(point: Point, [start, end]: [Point; 2]) -> Point {
    let along = end - start;
    let share = (point - start).dot(&along) / along.norm_squared().max(f64::MIN_POSITIVE);
    start + along * share.clamp(0.0, 1.0)
}

pub(crate) fn distance_to_segment(point: Point, [start, end]: [Point; 2]) -> f64 {
    // From the start, which keeps the digits that a distant origin would waste.
    let point = point - start;
    (point - nearest_on_segment(point, [Point::zeros(), end - start])).norm()
}

/// The lowest and highest corners of the box around some points, grown by `margin`.
pub(crate) fn bounds(points: impl IntoIterator<Item = Point>, margin: f64) -> [Point; 2] {
    let mut low = Point::repeat(f64::INFINITY);
    let mut high = Point::repeat(f64::NEG_INFINITY);
    for point in points {
        low = low.inf(&point);
        high = high.sup(&point);
    }
    [low.add_scalar(-margin), high.add_scalar(margin)]
}

/// The edges of a closed ring.
pub(crate) fn edges_of(ring: &[Point]) -> impl Iterator<Item = [Point; 2]> + Clone {
    around(ring)
}

pub(super) fn perimeter_of(ring: &[Point]) -> f64 {
    around(ring).map(|[start, end]| (end - start).norm()).sum()
}

/// Evenly spaced points around a ring, each with the edge that it is on.
pub(crate) fn spaced_around(ring: &[Point], count: usize) -> Vec<(Point, [Point; 2])> {
    let spacing = perimeter_of(ring) / count as f64;
    let mut points = Vec::with_capacity(count);

    // How far the next point is from the start of the present edge.
    let mut station = spacing / 2.0;
    for edge @ [start, end] in edges_of(ring) {
        let length = (end - start).norm();
        while station < length {
            points.push((start.lerp(&end, station / length), edge));
            station += spacing;
        }
        station -= length;
    }
    points
}

/// The median of some sizes, or zero if there are none.
pub(crate) fn median(sizes: impl IntoIterator<Item = f64>) -> f64 {
    let mut sizes: Vec<f64> = sizes.into_iter().collect();
    sizes.sort_by(f64::total_cmp);
    sizes.get(sizes.len() / 2).copied().unwrap_or(0.0)
}

/// The corners of a box, anticlockwise from the lowest.
pub(crate) fn corners([low, high]: [Point; 2]) -> [Point; 4] {
    [
        low,
        Point::new(high.x, low.y),
        high,
        Point::new(low.x, high.y),
    ]
}
