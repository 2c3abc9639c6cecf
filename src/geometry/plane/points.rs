//! Points, segments and rings in the plane.

use crate::geometry::space::around;

/// A point or a vector in the plane.
pub(crate) type Point = nalgebra::Vector2<f64>;

/// A vector turned a quarter turn anticlockwise.
pub(crate) fn left(vector: Point) -> Point {
    Point::new(-vector.y, vector.x)
}

pub(crate) fn nearest_on_segment(point: Point, [start, end]: [Point; 2]) -> Point {
    let along = end - start;
    start
        + along
            * ((point - start).dot(&along) / along.norm_squared().max(f64::MIN_POSITIVE))
                .clamp(0.0, 1.0)
}

pub(crate) fn distance_to_segment(point: Point, [start, end]: [Point; 2]) -> f64 {
    // From the start, which keeps the digits that a distant origin would waste.
    (point - start - nearest_on_segment(point - start, [Point::zeros(), end - start])).norm()
}

/// The lowest and highest corners of the box around some points, grown by `margin`.
pub(crate) fn bounds(points: impl IntoIterator<Item = Point>, margin: f64) -> [Point; 2] {
    let empty = [
        Point::repeat(f64::INFINITY),
        Point::repeat(f64::NEG_INFINITY),
    ];
    let [low, high] = points.into_iter().fold(empty, |[low, high], point| {
        [low.inf(&point), high.sup(&point)]
    });
    [low.add_scalar(-margin), high.add_scalar(margin)]
}

/// The edges of a closed ring.
pub(crate) fn edges_of(ring: &[Point]) -> impl Iterator<Item = [Point; 2]> + Clone {
    around(ring)
}

/// Evenly spaced points around a ring, each with the edge that it is on.
pub(crate) fn spaced_around(ring: &[Point], count: usize) -> Vec<(Point, [Point; 2])> {
    let step = edges_of(ring)
        .map(|[start, end]| (end - start).norm())
        .sum::<f64>()
        / count as f64;
    let mut points = Vec::with_capacity(count);
    let mut ahead = step / 2.0;
    for edge @ [start, end] in edges_of(ring) {
        let length = (end - start).norm();
        while ahead < length {
            points.push((start.lerp(&end, ahead / length), edge));
            ahead += step;
        }
        ahead -= length;
    }
    points
}

/// The median of some sizes, or zero if there are none.
pub(crate) fn typical(sizes: impl IntoIterator<Item = f64>) -> f64 {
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
