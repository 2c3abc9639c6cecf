//! A simple polygon, cleaned and wound anticlockwise.

use super::area::encloses;
use super::boxes::BoxIndex;
use super::points::{Point, bounds, distance_to_segment, edges_of, offsets_from, perimeter_of};

/// Up to this many edges, trying every pair is quicker than building an index.
pub(super) const FEW_EDGES: usize = 12;
/// A block thinner than this share of its length is a line, to the accuracy of the solvers.
const MIN_THICKNESS: f64 = 1e-7;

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
    pub fn new(vertices: Vec<Point>, round_off: f64) -> Result<Self, PolygonFault> {
        let vertices = turning_vertices(&without_repeats(vertices, round_off), round_off);
        let Some(&pole) = vertices.first() else {
            return Err(PolygonFault::NoArea);
        };

        // Sum over the triangles that the edges make with the first vertex. Each has its centroid
        // at (a + b) / 3. The swept area adds them up without their signs.
        let mut signed_area = 0.0;
        let mut swept_area = 0.0;
        let mut moment = Point::zeros();
        for edge in edges_of(&vertices) {
            let [a, b] = edge.map(|vertex| vertex - pole);
            let twice_area = a.perp(&b);
            signed_area += twice_area / 2.0;
            swept_area += twice_area.abs() / 2.0;
            moment += (a + b) * twice_area / 6.0;
        }
        let mut polygon = Self {
            vertices,
            area: signed_area.abs(),
            centroid: pole + moment / signed_area,
        };

        // The halves of a bow tie cancel, so crossings are looked for before the net area is
        // judged.
        let [low, high] = polygon.bounds(0.0);
        let diagonal = (high - low).norm();
        let min_area = diagonal * round_off.max(MIN_THICKNESS * diagonal);
        if swept_area <= min_area {
            return Err(PolygonFault::NoArea);
        }
        if let Some(place) = polygon.self_contact(round_off) {
            return Err(PolygonFault::Crossing(place));
        }
        if polygon.area <= min_area {
            return Err(PolygonFault::NoArea);
        }

        if signed_area < 0.0 {
            polygon.vertices.reverse();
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
        perimeter_of(&self.vertices)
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
        // The triangle (0, a, b) has the polar moment (a × b)(a·a + a·b + b·b) / 12 about 0.
        let of_triangle = |edge: [Point; 2]| {
            let [a, b] = edge.map(|vertex| vertex - self.centroid);
            a.perp(&b) * (a.dot(&a) + a.dot(&b) + b.dot(&b)) / 12.0
        };
        self.edges().map(of_triangle).sum::<f64>() / self.area
    }

    /// Whether a point is inside, or within `tolerance` of the outline.
    pub fn covers(&self, point: Point, tolerance: f64) -> bool {
        let is_near = |edge| distance_to_segment(point, edge) <= tolerance;
        encloses(&self.vertices, point) || self.edges().any(is_near)
    }

    /// A point where two edges meet that do not follow one another.
    fn self_contact(&self, round_off: f64) -> Option<Point> {
        let count = self.vertices.len();
        let contact_of = |i: usize, j: usize| {
            let is_later_and_apart = j > i + 1 && (j + 1) % count != i;
            if !is_later_and_apart {
                return None;
            }
            meeting_point(self.edge(i), self.edge(j), round_off)
        };
        if count <= FEW_EDGES {
            return (0..count).find_map(|i| (0..count).find_map(|j| contact_of(i, j)));
        }

        let index = BoxIndex::new(self.edges().map(|edge| bounds(edge, round_off)));
        (0..count).find_map(|i| {
            let mut near = index.meeting(bounds(self.edge(i), 0.0));
            near.find_map(|j| contact_of(i, j))
        })
    }
}

/// A ring without the vertices that repeat the one before, or that close it on its first.
fn without_repeats(mut vertices: Vec<Point>, round_off: f64) -> Vec<Point> {
    vertices.dedup_by(|a, b| (*a - *b).norm() <= round_off);
    while let [first, .., last] = vertices[..]
        && (first - last).norm() <= round_off
    {
        vertices.pop();
    }
    vertices
}

/// The vertices at which the outline turns.
fn turning_vertices(vertices: &[Point], round_off: f64) -> Vec<Point> {
    let mut kept: Vec<Point> = Vec::with_capacity(vertices.len());
    for (index, &vertex) in vertices.iter().enumerate() {
        let previous = kept.last().copied().unwrap_or(vertices[vertices.len() - 1]);
        let next = vertices.get(index + 1).or(kept.first()).unwrap_or(&vertex);
        if distance_to_segment(vertex, [previous, *next]) > round_off {
            kept.push(vertex);
        }
    }
    kept
}

/// A point where two segments cross or touch.
fn meeting_point(first: [Point; 2], second: [Point; 2], round_off: f64) -> Option<Point> {
    // Segments along one line may seem to straddle each other by round-off alone.
    let straddles = |segment: [Point; 2], line @ [from, to]: [Point; 2]| {
        let [start, end] = offsets_from(line, segment);
        start * end < 0.0 && (start - end).abs() > round_off * (to - from).norm()
    };
    if straddles(second, first) && straddles(first, second) {
        let [start, end] = offsets_from(first, second);
        return Some(second[0].lerp(&second[1], start / (start - end)));
    }

    let end_on = |segment: [Point; 2], other: [Point; 2]| {
        let mut ends = segment.into_iter();
        ends.find(|&end| distance_to_segment(end, other) <= round_off)
    };
    end_on(first, second).or_else(|| end_on(second, first))
}
