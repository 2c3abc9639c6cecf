//! A growing list of points that can be searched by position.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::boxes::envelope;
use super::points::{Point, bounds, by_x_then_y, distance_to_segment};

/// A point within this share of a segment's length from one of its ends is at that end.
const AT_END: f64 = 1e-9;

#[derive(Default)]
pub(crate) struct PointSet {
    points: Vec<Point>,
    index: RTree<GeomWithData<[f64; 2], usize>>,
}

impl PointSet {
    /// The point's number. One that is there already is not added again.
    pub fn add(&mut self, point: Point) -> usize {
        if let Some(known) = self.nearest(point, 0.0) {
            return known;
        }
        let number = self.points.len();
        self.index.insert(GeomWithData::new(point.into(), number));
        self.points.push(point);
        number
    }

    /// Those in the box around two points, grown by `reach`.
    fn in_box(&self, points: [Point; 2], reach: f64) -> impl Iterator<Item = usize> {
        self.index
            .locate_in_envelope(&envelope(bounds(points, reach)))
            .map(|found| found.data)
    }

    /// The nearest of those within `reach`.
    pub fn nearest(&self, point: Point, reach: f64) -> Option<usize> {
        let distance = |spot: usize| (self[spot] - point).norm();
        self.in_box([point; 2], reach)
            .filter(|&spot| distance(spot) <= reach)
            .min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
    }

    /// Those within `reach` of a segment and strictly between its ends, in order.
    pub fn along(&self, segment: [Point; 2], reach: f64) -> Vec<usize> {
        let [start, end] = segment;
        let span = end - start;
        let share = |spot: usize| (self[spot] - start).dot(&span) / span.norm_squared();

        let mut found: Vec<usize> = self
            .in_box(segment, reach)
            .filter(|&spot| (AT_END..1.0 - AT_END).contains(&share(spot)))
            .filter(|&spot| distance_to_segment(self[spot], segment) <= reach)
            .collect();
        found.sort_by(|&a, &b| share(a).total_cmp(&share(b)));
        found
    }
}

/// Far quicker than adding the points one by one.
impl FromIterator<Point> for PointSet {
    fn from_iter<Points: IntoIterator<Item = Point>>(points: Points) -> Self {
        let mut points = Vec::from_iter(points);
        points.sort_by(by_x_then_y);
        points.dedup();
        let numbered = points
            .iter()
            .enumerate()
            .map(|(number, &point)| GeomWithData::new(point.into(), number));
        Self {
            index: RTree::bulk_load(numbered.collect()),
            points,
        }
    }
}

impl std::ops::Index<usize> for PointSet {
    type Output = Point;

    fn index(&self, spot: usize) -> &Point {
        &self.points[spot]
    }
}
