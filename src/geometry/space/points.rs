//! Points, edges and boxes in space.

/// A point or a vector in space.
pub(crate) type Point3 = nalgebra::Vector3<f64>;

/// The lowest and highest corners of the box around some points, grown by `margin`.
pub(crate) fn extent(points: impl IntoIterator<Item = Point3>, margin: f64) -> [Point3; 2] {
    let mut low = Point3::repeat(f64::INFINITY);
    let mut high = Point3::repeat(f64::NEG_INFINITY);
    for point in points {
        low = low.inf(&point);
        high = high.sup(&point);
    }
    [low.add_scalar(-margin), high.add_scalar(margin)]
}

/// Whether two boxes come within `margin` of each other along every axis.
pub(super) fn boxes_meet(first: [Point3; 2], second: [Point3; 2], margin: f64) -> bool {
    let [low, high] = first;
    let [other_low, other_high] = second;
    (low - other_high).max() <= margin && (other_low - high).max() <= margin
}

pub(super) fn distance_to_edge(point: Point3, [start, end]: [Point3; 2]) -> f64 {
    let along = end - start;
    let share = (point - start).dot(&along) / along.norm_squared().max(f64::MIN_POSITIVE);
    (point - start - share.clamp(0.0, 1.0) * along).norm()
}

pub(super) fn mean(points: &[Point3]) -> Point3 {
    points.iter().sum::<Point3>() / points.len() as f64
}
