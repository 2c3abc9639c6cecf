//! Finds the polygons at a point or along a line.

use rstar::RTree;

use super::Polygon;
use super::boxes::{Boxed, envelope, index_boxes};
use super::points::{Point, bounds};

pub(crate) struct Locator<'a> {
    polygons: Vec<&'a Polygon>,
    tolerances: &'a [f64],
    index: RTree<Boxed>,
}

impl<'a> Locator<'a> {
    pub fn new(polygons: Vec<&'a Polygon>, tolerances: &'a [f64]) -> Self {
        let index = index_boxes(
            polygons
                .iter()
                .zip(tolerances)
                .map(|(polygon, &margin)| polygon.bounds(margin)),
        );
        Self {
            polygons,
            tolerances,
            index,
        }
    }

    fn near(&self, points: &[Point]) -> impl Iterator<Item = usize> {
        self.index
            .locate_in_envelope_intersecting(&envelope(bounds(points.iter().copied(), 0.0)))
            .map(|found| found.data)
    }

    /// The polygons that cover a point, outlines included, in order.
    pub fn at(&self, point: Point) -> Vec<usize> {
        let covers = |&index: &usize| self.polygons[index].covers(point, self.tolerances[index]);
        let mut found: Vec<usize> = self.near(&[point]).filter(covers).collect();
        found.sort_unstable();
        found
    }

    /// Rising fractions of a segment, from 0 to 1, between which the covering polygons do not change.
    pub fn cuts(&self, [start, end]: [Point; 2]) -> Vec<f64> {
        let (length, direction) = ((end - start).norm(), (end - start).normalize());
        let mut cuts = vec![0.0, 1.0];
        for index in self.near(&[start, end]) {
            for edge in self.polygons[index].edges() {
                let [a, b] = edge.map(|vertex| direction.perp(&(vertex - start)));
                let share = match a.abs() <= self.tolerances[index] {
                    true => 0.0,
                    false if a * b < 0.0 => a / (a - b),
                    false => continue,
                };
                cuts.push(
                    ((edge[0].lerp(&edge[1], share) - start).dot(&direction) / length)
                        .clamp(0.0, 1.0),
                );
            }
        }
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        cuts
    }
}
