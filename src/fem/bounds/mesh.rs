//! Triangles on a rectangular grid.

use std::collections::HashMap;

use super::bernstein::Degree;
use crate::geometry::plane::{Point, bounds, left};

#[derive(Debug, Clone, Default)]
pub(crate) struct Mesh {
    pub points: Vec<Point>,
    /// Anticlockwise.
    pub triangles: Vec<[usize; 3]>,
    /// The caller's label for each triangle.
    pub regions: Vec<usize>,
    /// The points from which the exact fields may fan out, each with the angle that its fan needs.
    pub hubs: HashMap<usize, f64>,
}

/// A triangle's edge from one corner to the next.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Side {
    pub triangle: usize,
    pub corner: usize,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Edge {
    pub inner: Side,
    pub outer: Option<Side>,
    /// Those of the inner side.
    pub ends: [Point; 2],
}

impl Edge {
    pub fn length(&self) -> f64 {
        (self.ends[1] - self.ends[0]).norm()
    }

    /// Out of the inner triangle.
    pub fn normal(&self) -> Point {
        left(self.ends[0] - self.ends[1]) / self.length()
    }

    /// The triangle and corner on each side at one end, with −1 for the inner and 1 for the outer.
    pub fn at(&self, end: usize) -> impl Iterator<Item = (usize, usize, f64)> + use<> {
        let outer = self
            .outer
            .map(|side| (side.triangle, (side.corner + 1 - end) % 3, 1.0));
        [(self.inner.triangle, (self.inner.corner + end) % 3, -1.0)]
            .into_iter()
            .chain(outer)
    }

    /// Likewise with the powers of the control value that is `step` along the edge.
    pub(super) fn controls(
        &self,
        degree: Degree,
        step: usize,
    ) -> impl Iterator<Item = (usize, [usize; 3], f64)> + use<> {
        let ends = self.at(0).zip(self.at(1));
        ends.map(move |((triangle, from, sign), (_, to, _))| {
            (triangle, degree.between(from, to, step), sign)
        })
    }
}

impl Mesh {
    /// Cuts each rectangle of a grid into four by its diagonals. `region` labels a rectangle by its
    /// centre, or leaves it out.
    pub fn crossed(
        [xs, ys]: &[Vec<f64>; 2],
        mut region: impl FnMut(Point) -> Option<usize>,
    ) -> Self {
        let points = ys
            .iter()
            .flat_map(|&y| xs.iter().map(move |&x| Point::new(x, y)))
            .collect();
        let mut mesh = Self {
            points,
            ..Self::default()
        };
        for (row, column) in
            (1..ys.len()).flat_map(|row| (1..xs.len()).map(move |column| (row, column)))
        {
            let top = row * xs.len() + column;
            let corners = [top - xs.len() - 1, top - xs.len(), top, top - 1];
            let centre = (mesh.points[corners[0]] + mesh.points[top]) / 2.0;
            let Some(region) = region(centre) else {
                continue;
            };
            mesh.triangles.extend(
                (0..4).map(|side| [corners[side], corners[(side + 1) % 4], mesh.points.len()]),
            );
            mesh.regions.extend([region; 4]);
            mesh.points.push(centre);
        }
        mesh
    }

    pub fn corners(&self, triangle: usize) -> [Point; 3] {
        self.triangles[triangle].map(|corner| self.points[corner])
    }

    pub fn area(&self, triangle: usize) -> f64 {
        let [a, b, c] = self.corners(triangle);
        (b - a).perp(&(c - a)) / 2.0
    }

    pub fn centroid(&self, triangle: usize) -> Point {
        self.corners(triangle).iter().sum::<Point>() / 3.0
    }

    /// The gradients of the linear functions that are 1 at one corner and 0 at the others.
    pub fn gradients(&self, triangle: usize) -> [Point; 3] {
        let [a, b, c] = self.corners(triangle);
        [c - b, a - c, b - a].map(|opposite| left(opposite) / (2.0 * self.area(triangle)))
    }

    /// In a `periodic` mesh, opposite sides of the grid meet.
    pub fn edges(&self, periodic: bool) -> Vec<Edge> {
        let [low, high] = bounds(self.points.iter().copied(), 0.0);
        let (mut edges, mut seen) = (Vec::<Edge>::new(), HashMap::<_, usize>::new());
        for (triangle, corner) in
            (0..self.triangles.len()).flat_map(|triangle| [0, 1, 2].map(|at| (triangle, at)))
        {
            let ends = [corner, (corner + 1) % 3].map(|at| self.corners(triangle)[at]);
            let middle = (ends[0] + ends[1]) / 2.0;
            let key = [0, 1].map(|axis| {
                if periodic && middle[axis] == high[axis] {
                    low[axis]
                } else {
                    middle[axis]
                }
            });
            let index = *seen
                .entry(key.map(|value| (value + 0.0).to_bits()))
                .or_insert(edges.len());
            match edges.get_mut(index) {
                Some(edge) => edge.outer = Some(Side { triangle, corner }),
                None => edges.push(Edge {
                    inner: Side { triangle, corner },
                    outer: None,
                    ends,
                }),
            }
        }
        edges
    }
}
