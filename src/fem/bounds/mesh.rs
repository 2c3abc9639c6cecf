//! Triangles on a rectangular grid, and the edges between them.

use std::collections::HashMap;

use super::bernstein::{Degree, Powers};
use crate::geometry::plane::{Point, bounds, left};

#[derive(Debug, Clone, Default)]
pub(crate) struct Mesh {
    pub points: Vec<Point>,
    /// Anticlockwise.
    pub triangles: Vec<[usize; 3]>,
    /// The caller's label for each triangle.
    pub regions: Vec<usize>,
    /// A *hub* is a point from which the exact fields may fan out, such as the corner of an
    /// opening. This maps its index to the widest angle, in radians, that its triangles should have
    /// there.
    pub hubs: HashMap<usize, f64>,
}

/// What lies beyond the sides of the grid.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Topology {
    /// No more of the mesh.
    Bounded,
    /// Copies of the mesh, so that opposite sides meet.
    Periodic,
}

/// A triangle's edge from one corner to the next.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Side {
    pub triangle: usize,
    pub corner: usize,
}

/// Where two sides meet, or one side on the boundary. A jump across it is outer less inner.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Edge {
    pub inner: Side,
    pub outer: Option<Side>,
    /// Those of the inner side.
    pub ends: [Point; 2],
}

/// A triangle's corner at one end of an edge.
#[derive(Clone, Copy)]
pub(super) struct EdgeCorner {
    pub triangle: usize,
    pub corner: usize,
    /// Its sign in a jump: −1 on the inner side and 1 on the outer.
    pub sign: f64,
}

/// A triangle's control value on an edge.
#[derive(Clone, Copy)]
pub(super) struct EdgeControl {
    pub triangle: usize,
    pub powers: Powers,
    /// Its sign in a jump: −1 on the inner side and 1 on the outer.
    pub sign: f64,
}

impl Side {
    /// The triangle's corners at its start and at its end.
    pub(super) fn corners(self) -> [usize; 2] {
        [self.corner, (self.corner + 1) % 3]
    }
}

impl Edge {
    pub fn length(&self) -> f64 {
        (self.ends[1] - self.ends[0]).norm()
    }

    /// Out of the inner triangle.
    pub fn normal(&self) -> Point {
        left(self.ends[0] - self.ends[1]) / self.length()
    }

    /// The inner side, and then the outer if there is one.
    pub(super) fn sides(&self) -> impl Iterator<Item = Side> + use<> {
        [self.inner].into_iter().chain(self.outer)
    }

    /// The corner of each side at end 0 or 1.
    pub(super) fn corners_at(&self, end: usize) -> impl Iterator<Item = EdgeCorner> + use<> {
        let inner = EdgeCorner {
            triangle: self.inner.triangle,
            corner: self.inner.corners()[end],
            sign: -1.0,
        };
        // Both triangles are anticlockwise, so the outer side runs the other way.
        let outer = self.outer.map(|side| EdgeCorner {
            triangle: side.triangle,
            corner: side.corners()[1 - end],
            sign: 1.0,
        });
        [inner].into_iter().chain(outer)
    }

    /// The control value of each side that is `step` along the edge.
    pub(super) fn controls_at(
        &self,
        degree: Degree,
        step: usize,
    ) -> impl Iterator<Item = EdgeControl> + use<> {
        let sides = self.corners_at(0).zip(self.corners_at(1));
        sides.map(move |(from, to)| EdgeControl {
            triangle: from.triangle,
            powers: degree.on_side(from.corner, to.corner, step),
            sign: from.sign,
        })
    }
}

impl Mesh {
    /// Cuts each rectangle of a grid into four by its diagonals. `region_at` labels a rectangle by
    /// its centre, or leaves it out.
    pub fn crossed(
        xs: &[f64],
        ys: &[f64],
        mut region_at: impl FnMut(Point) -> Option<usize>,
    ) -> Self {
        let mut mesh = Self::default();
        for &y in ys {
            mesh.points.extend(xs.iter().map(|&x| Point::new(x, y)));
        }

        for row in 1..ys.len() {
            for column in 1..xs.len() {
                let top_right = row * xs.len() + column;
                let bottom_right = top_right - xs.len();
                let corners = [bottom_right - 1, bottom_right, top_right, top_right - 1];
                let centre = (mesh.points[corners[0]] + mesh.points[top_right]) / 2.0;
                if let Some(region) = region_at(centre) {
                    mesh.add_crossed_rectangle(corners, centre, region);
                }
            }
        }
        mesh
    }

    fn add_crossed_rectangle(&mut self, corners: [usize; 4], centre: Point, region: usize) {
        let apex = self.points.len();
        self.points.push(centre);
        for side in 0..4 {
            self.triangles
                .push([corners[side], corners[(side + 1) % 4], apex]);
            self.regions.push(region);
        }
    }

    pub fn corners(&self, triangle: usize) -> [Point; 3] {
        self.triangles[triangle].map(|corner| self.points[corner])
    }

    pub(super) fn ends(&self, side: Side) -> [Point; 2] {
        let corners = self.corners(side.triangle);
        side.corners().map(|corner| corners[corner])
    }

    pub fn area(&self, triangle: usize) -> f64 {
        let [a, b, c] = self.corners(triangle);
        (b - a).perp(&(c - a)) / 2.0
    }

    pub(super) fn centroid(&self, triangle: usize) -> Point {
        self.corners(triangle).iter().sum::<Point>() / 3.0
    }

    /// The gradients of the linear functions that are 1 at one corner and 0 at the others.
    pub(super) fn gradients(&self, triangle: usize) -> [Point; 3] {
        let [a, b, c] = self.corners(triangle);
        [c - b, a - c, b - a].map(|opposite| left(opposite) / (2.0 * self.area(triangle)))
    }

    /// The size of the steepest of those gradients: 1 over the triangle's least height.
    pub(super) fn steepest_gradient(&self, triangle: usize) -> f64 {
        let sizes = self.gradients(triangle).map(|gradient| gradient.norm());
        sizes.into_iter().fold(0.0, f64::max)
    }

    /// Pairs the sides that have the same midpoint.
    pub(super) fn edges(&self, topology: Topology) -> Vec<Edge> {
        let [low, high] = bounds(self.points.iter().copied(), 0.0);
        let midpoint_key = |[from, to]: [Point; 2]| {
            let middle = (from + to) / 2.0;
            [0, 1].map(|axis| {
                // In a periodic mesh, a side on the top or right border is the same edge as the one
                // opposite.
                let wraps = topology == Topology::Periodic && middle[axis] == high[axis];
                let coordinate = if wraps { low[axis] } else { middle[axis] };
                // Adding zero gives −0 the bits of 0.
                (coordinate + 0.0).to_bits()
            })
        };

        let mut edges: Vec<Edge> = Vec::new();
        let mut edge_at_midpoint: HashMap<_, usize> = HashMap::new();
        for triangle in 0..self.triangles.len() {
            for corner in 0..3 {
                let side = Side { triangle, corner };
                let ends = self.ends(side);
                let index = *edge_at_midpoint
                    .entry(midpoint_key(ends))
                    .or_insert(edges.len());

                // The first side to reach a midpoint is the inner one, and the second the outer.
                match edges.get_mut(index) {
                    Some(edge) => edge.outer = Some(side),
                    None => edges.push(Edge {
                        inner: side,
                        outer: None,
                        ends,
                    }),
                }
            }
        }
        edges
    }

    /// For each triangle, the index among `edges` of each of its sides.
    pub(super) fn edges_by_triangle(&self, edges: &[Edge]) -> Vec<[usize; 3]> {
        let mut indices = vec![[0; 3]; self.triangles.len()];
        for (index, edge) in edges.iter().enumerate() {
            for side in edge.sides() {
                indices[side.triangle][side.corner] = index;
            }
        }
        indices
    }
}
