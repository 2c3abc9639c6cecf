//! A growing list of points that can be searched by position.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::boxes::envelope;
use super::points::{Point, bounds, distance_to_segment};

#[derive(Default)]
pub(crate) struct Spots {
    points: Vec<Point>,
    index: RTree<GeomWithData<[f64; 2], usize>>,
}

impl Spots {
    /// The point's number. One that is there already is not added again.
    pub fn add(&mut self, point: Point) -> usize {
        self.nearest(point, 0.0).unwrap_or_else(|| {
            self.index
                .insert(GeomWithData::new(point.into(), self.points.len()));
            self.points.push(point);
            self.points.len() - 1
        })
    }

    fn around(&self, points: [Point; 2], reach: f64) -> impl Iterator<Item = usize> {
        self.index
            .locate_in_envelope(&envelope(bounds(points, reach)))
            .map(|found| found.data)
    }

    pub fn nearest(&self, point: Point, reach: f64) -> Option<usize> {
        let distance = |&spot: &usize| (self[spot] - point).norm();
        let near = self
            .around([point; 2], reach)
            .filter(|spot| distance(spot) <= reach);
        near.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// Those within reach of a segment and strictly between its ends, in order.
    pub fn along(&self, [start, end]: [Point; 2], reach: f64) -> Vec<usize> {
        let share =
            |&spot: &usize| (self[spot] - start).dot(&(end - start)) / (end - start).norm_squared();
        let inside = |spot: &usize| (1e-9..1.0 - 1e-9).contains(&share(spot));
        let near = self.around([start, end], reach).filter(inside);
        let mut found: Vec<_> = near
            .filter(|&spot| distance_to_segment(self[spot], [start, end]) <= reach)
            .collect();
        found.sort_by(|a, b| share(a).total_cmp(&share(b)));
        found
    }
}

/// Far quicker than adding the points one by one.
impl FromIterator<Point> for Spots {
    fn from_iter<Points: IntoIterator<Item = Point>>(points: Points) -> Self {
        let mut points = Vec::from_iter(points);
        points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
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

impl std::ops::Index<usize> for Spots {
    type Output = Point;

    fn index(&self, spot: usize) -> &Point {
        &self.points[spot]
    }
}
