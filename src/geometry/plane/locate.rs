//! Finds the polygons at a point or along a line.

use super::boxes::BoxIndex;
use super::points::{Point, bounds};
use super::polygon::Polygon;

pub(crate) struct Locator<'a> {
    polygons: Vec<&'a Polygon>,
    tolerances: &'a [f64],
    index: BoxIndex,
}

impl<'a> Locator<'a> {
    pub fn new(polygons: Vec<&'a Polygon>, tolerances: &'a [f64]) -> Self {
        let with_margins = polygons.iter().zip(tolerances);
        let index = BoxIndex::new(with_margins.map(|(polygon, &margin)| polygon.bounds(margin)));
        Self {
            polygons,
            tolerances,
            index,
        }
    }

    /// The polygons that cover a point, outlines included, in order.
    pub fn at(&self, point: Point) -> Vec<usize> {
        let covers = |&index: &usize| self.polygons[index].covers(point, self.tolerances[index]);
        let mut found: Vec<usize> = self.index.at(point).filter(covers).collect();
        found.sort_unstable();
        found
    }

    /// Rising shares of a segment, from 0 to 1, between which the covering polygons do not change.
    pub fn cuts(&self, [start, end]: [Point; 2]) -> Vec<f64> {
        let length = (end - start).norm();
        let direction = (end - start).normalize();
        let offset = |vertex: Point| direction.perp(&(vertex - start));

        let mut cuts = vec![0.0, 1.0];
        for index in self.index.meeting(bounds([start, end], 0.0)) {
            for [from, to] in self.polygons[index].edges() {
                // An edge meets the line at its first vertex, or else by crossing it.
                let from_offset = offset(from);
                let to_offset = offset(to);
                let share_of_edge = if from_offset.abs() <= self.tolerances[index] {
                    0.0
                } else if from_offset * to_offset < 0.0 {
                    from_offset / (from_offset - to_offset)
                } else {
                    continue;
                };
                let station = (from.lerp(&to, share_of_edge) - start).dot(&direction);
                cuts.push((station / length).clamp(0.0, 1.0));
            }
        }

        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        cuts
    }
}
