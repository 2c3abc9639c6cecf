//! A simple polygon, cleaned and wound anticlockwise.

use super::boxes::{envelope, index_boxes};
use super::encloses;
use super::points::{Point, bounds, distance_to_segment};

/// Up to this many edges, trying every pair is quicker than building an index.
pub(super) const FEW_EDGES: usize = 12;
/// A block thinner than this share of its length is a line, to the accuracy of the solvers.
const LEAST_SLENDERNESS: f64 = 1e-7;

#[derive(Debug, Clone)]
pub(crate) struct Polygon {
    pub vertices: Vec<Point>,
    pub area: f64,
    pub centroid: Point,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum PolygonFault {
    NoArea,
    /// The outline crosses or touches itself near this point.
    Crossing(Point),
}

impl Polygon {
    /// Drops repeated vertices and those within `round_off` of a straight edge.
    pub fn new(mut vertices: Vec<Point>, round_off: f64) -> Result<Self, PolygonFault> {
        vertices.dedup_by(|a, b| (*a - *b).norm() <= round_off);
        while vertices.len() > 1 && (vertices[0] - vertices[vertices.len() - 1]).norm() <= round_off
        {
            vertices.pop();
        }
        let vertices = corners(&vertices, round_off);
        let Some(&first) = vertices.first() else {
            return Err(PolygonFault::NoArea);
        };
        let mut polygon = Self {
            vertices,
            area: 0.0,
            centroid: first,
        };
        let (mut swept, mut moment) = (0.0, Point::zeros());
        for edge in 0..polygon.vertices.len() {
            let [a, b] = polygon.edge(edge).map(|vertex| vertex - first);
            polygon.area += a.perp(&b) / 2.0;
            swept += a.perp(&b).abs() / 2.0;
            moment += (a + b) * a.perp(&b) / 6.0;
        }
        let [low, high] = polygon.bounds(0.0);
        let least_area =
            (high - low).norm() * round_off.max(LEAST_SLENDERNESS * (high - low).norm());
        if swept <= least_area {
            return Err(PolygonFault::NoArea);
        }
        if let Some(place) = polygon.self_contact(round_off) {
            return Err(PolygonFault::Crossing(place));
        }
        if polygon.area.abs() <= least_area {
            return Err(PolygonFault::NoArea);
        }
        polygon.centroid += moment / polygon.area;
        if polygon.area < 0.0 {
            polygon.vertices.reverse();
            polygon.area = -polygon.area;
        }
        Ok(polygon)
    }

    pub fn edge(&self, index: usize) -> [Point; 2] {
        [
            self.vertices[index],
            self.vertices[(index + 1) % self.vertices.len()],
        ]
    }

    pub fn edges(&self) -> impl Iterator<Item = [Point; 2]> + Clone {
        (0..self.vertices.len()).map(|index| self.edge(index))
    }

    pub fn bounds(&self, margin: f64) -> [Point; 2] {
        bounds(self.vertices.iter().copied(), margin)
    }

    /// The side of the square of the same area.
    pub fn size(&self) -> f64 {
        self.area.sqrt()
    }

    pub fn perimeter(&self) -> f64 {
        self.edges().map(|[a, b]| (b - a).norm()).sum()
    }

    /// Twice the area over the perimeter: the width of a strip, and half the side of a square.
    pub fn breadth(&self) -> f64 {
        2.0 * self.area / self.perimeter()
    }

    /// The distance from the centroid to the furthest vertex.
    pub fn radius(&self) -> f64 {
        self.vertices
            .iter()
            .map(|vertex| (vertex - self.centroid).norm_squared())
            .fold(0.0, f64::max)
            .sqrt()
    }

    /// The polar second moment of area about the centroid, divided by the area.
    pub fn gyration_squared(&self) -> f64 {
        let wedge = |[a, b]: [Point; 2]| a.perp(&b) * (a.dot(&a) + a.dot(&b) + b.dot(&b)) / 12.0;
        self.edges()
            .map(|edge| wedge(edge.map(|vertex| vertex - self.centroid)))
            .sum::<f64>()
            / self.area
    }

    /// Whether a point is inside, or within `tolerance` of the outline.
    pub fn covers(&self, point: Point, tolerance: f64) -> bool {
        encloses(&self.vertices, point)
            || self
                .edges()
                .any(|edge| distance_to_segment(point, edge) <= tolerance)
    }

    fn self_contact(&self, round_off: f64) -> Option<Point> {
        let count = self.vertices.len();
        let check = |i: usize, j: usize| {
            let apart = j > i + 1 && (j + 1) % count != i;
            apart
                .then(|| meeting(self.edge(i), self.edge(j), round_off))
                .flatten()
        };
        if count <= FEW_EDGES {
            return (0..count).find_map(|i| (0..count).find_map(|j| check(i, j)));
        }
        let index = index_boxes(self.edges().map(|edge| bounds(edge, round_off)));
        self.edges().enumerate().find_map(|(i, edge)| {
            index
                .locate_in_envelope_intersecting(&envelope(bounds(edge, 0.0)))
                .find_map(|j| check(i, j.data))
        })
    }
}

/// The vertices at which the outline turns.
fn corners(vertices: &[Point], round_off: f64) -> Vec<Point> {
    let mut kept: Vec<Point> = Vec::with_capacity(vertices.len());
    for (index, &vertex) in vertices.iter().enumerate() {
        let previous = kept.last().copied().unwrap_or(vertices[vertices.len() - 1]);
        let next = vertices
            .get(index + 1)
            .or(kept.first())
            .copied()
            .unwrap_or(vertex);
        if distance_to_segment(vertex, [previous, next]) > round_off {
            kept.push(vertex);
        }
    }
    kept
}

/// A point where two segments cross or touch.
fn meeting(first: [Point; 2], second: [Point; 2], round_off: f64) -> Option<Point> {
    let sides =
        |[a, b]: [Point; 2], other: [Point; 2]| other.map(|point| (b - a).perp(&(point - a)));
    let ([p, q], [r, s]) = (sides(first, second), sides(second, first));
    let straddles = |a: f64, b: f64, [from, to]: [Point; 2]| {
        a * b < 0.0 && (a - b).abs() > round_off * (to - from).norm()
    };
    if straddles(p, q, first) && straddles(r, s, second) {
        return Some(second[0].lerp(&second[1], p / (p - q)));
    }
    let touching = |ends: [Point; 2], other| {
        ends.into_iter()
            .find(|&end| distance_to_segment(end, other) <= round_off)
    };
    touching(first, second).or_else(|| touching(second, first))
}
