//! The mechanisms of a plate in bending.
//!
//! As in Munro & da Fonseca (1978), the deflection is continuous and any edge may be a hinge. Here
//! it is also quadratic in each triangle. With flat triangles alone, yield lines must follow the
//! mesh, and the bound stays too high however fine that is.

mod pattern;

use std::sync::Arc;

use nalgebra::Vector3;
pub(crate) use pattern::YieldPattern;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::criterion::{Criterion, Stress, tensor, tractions};
use super::mesh::{Edge, Mesh};
use super::upper::Site;
use crate::geometry::plane::Point;

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum EdgeSupport {
    Free,
    #[default]
    Pinned,
    Fixed,
}

/// The moments at a point are a sum of shares of surfaces, each symmetric about zero.
pub(crate) type Capacity = Vec<(f64, Arc<Criterion>)>;

pub(crate) struct Plate {
    pub mesh: Mesh,
    edges: Vec<Edge>,
    pub sites: Vec<Site>,
    /// The triangle that each site is in or beside.
    pub owners: Vec<usize>,
    pub unknowns: usize,
    restraints: Vec<EdgeSupport>,
    /// The unknown at each triangle's corners, then at the middles of its sides, unless it is held.
    nodes: Vec<[Option<usize>; 6]>,
}

impl Plate {
    /// `restraint` is asked about each edge of the boundary.
    pub fn new(
        mesh: Mesh,
        restraint: impl Fn([Point; 2]) -> EdgeSupport,
        capacity: impl Fn(Point) -> Capacity,
    ) -> Self {
        let edges = mesh.edges(false);
        let restraints: Vec<_> = edges
            .iter()
            .map(|edge| {
                edge.outer
                    .map_or_else(|| restraint(edge.ends), |_| EdgeSupport::Free)
            })
            .collect();
        let mut labels: Vec<[usize; 6]> = mesh
            .triangles
            .iter()
            .map(|&[a, b, c]| [a, b, c, 0, 0, 0])
            .collect();
        let mut held = vec![false; mesh.points.len() + edges.len()];
        for ((middle, edge), restraint) in (mesh.points.len()..).zip(&edges).zip(&restraints) {
            [edge.inner]
                .iter()
                .chain(&edge.outer)
                .for_each(|side| labels[side.triangle][3 + side.corner] = middle);
            let [from, to] =
                [0, 1].map(|end| labels[edge.inner.triangle][(edge.inner.corner + end) % 3]);
            [from, middle, to]
                .into_iter()
                .for_each(|node| held[node] |= *restraint != EdgeSupport::Free);
        }
        let (mut numbers, mut unknowns) = (vec![None; held.len()], 0);
        for &node in labels.iter().flatten().filter(|&&node| !held[node]) {
            unknowns += usize::from(*numbers[node].get_or_insert(unknowns) == unknowns);
        }
        let nodes = labels
            .iter()
            .map(|labels| labels.map(|node| numbers[node]))
            .collect();
        let mut plate = Self {
            mesh,
            edges,
            sites: Vec::new(),
            owners: Vec::new(),
            unknowns,
            restraints,
            nodes,
        };
        for triangle in 0..plate.mesh.triangles.len() {
            for (share, criterion) in capacity(plate.mesh.centroid(triangle)) {
                let weight = share * plate.mesh.area(triangle);
                let rates = plate
                    .curvature(triangle)
                    .map(|(unknown, rate)| (unknown, rate * weight))
                    .collect();
                plate.sites.push(Site {
                    rates,
                    basis: vec![Stress::x(), Stress::y(), Stress::z()],
                    criterion,
                });
                plate.owners.push(triangle);
            }
        }
        for (index, end) in (0..plate.edges.len()).flat_map(|index| [(index, 0), (index, 1)]) {
            let edge = plate.edges[index];
            let (normal, bend) = (edge.normal(), tensor(edge.normal(), edge.normal()));
            let rates: Vec<_> = plate
                .rotation(index, end)
                .into_iter()
                .map(|(at, turn)| (at, bend * turn * edge.length() / 2.0))
                .collect();
            if !rates.is_empty() {
                let limit = capacity(edge.ends[end])
                    .iter()
                    .map(|(share, surface)| share * surface.dissipation(&bend))
                    .sum();
                let criterion = Arc::new(Criterion::of_hinge(normal, limit));
                plate.sites.push(Site {
                    rates,
                    basis: vec![tractions(normal)[0]],
                    criterion,
                });
                plate.owners.push(
                    edge.at(end)
                        .last()
                        .filter(|_| end == 1)
                        .map_or(edge.inner.triangle, |side| side.0),
                );
            }
        }
        plate
    }

    fn free<T>(
        &self,
        triangle: usize,
        values: [T; 6],
    ) -> impl Iterator<Item = (usize, T)> + use<T> {
        self.nodes[triangle]
            .into_iter()
            .zip(values)
            .filter_map(|(unknown, value)| Some((unknown?, value)))
    }

    /// (w,xx, w,yy, 2 w,xy) for a unit of each unknown.
    fn curvature(&self, triangle: usize) -> impl Iterator<Item = (usize, Vector3<f64>)> + use<> {
        let slopes = self.mesh.gradients(triangle);
        let second = |node: usize| match node {
            0..3 => 4.0 * tensor(slopes[node], slopes[node]),
            _ => 8.0 * tensor(slopes[node - 3], slopes[(node + 1) % 3]),
        };
        self.free(triangle, std::array::from_fn(second))
    }

    /// The jump in slope across one end of an edge for a unit of each unknown. Empty if it cannot hinge.
    fn rotation(&self, index: usize, end: usize) -> Vec<(usize, f64)> {
        let (edge, mut terms) = (&self.edges[index], Vec::<(usize, f64)>::new());
        for (triangle, corner, sign) in edge
            .at(end)
            .filter(|_| edge.outer.is_some() || self.restraints[index] == EdgeSupport::Fixed)
        {
            let slopes = self
                .mesh
                .gradients(triangle)
                .map(|slope| sign * slope.dot(&edge.normal()));
            let at = |node: usize| f64::from(node % 3 == corner);
            let slope = |node: usize| match node {
                0..3 => (4.0 * at(node) - 1.0) * slopes[node],
                _ => 4.0 * (at(node) * slopes[(node + 1) % 3] + at(node + 1) * slopes[node - 3]),
            };
            for (unknown, slope) in self.free(triangle, std::array::from_fn(slope)) {
                match terms.iter_mut().find(|known| known.0 == unknown) {
                    Some(known) => known.1 += slope,
                    None => terms.push((unknown, slope)),
                }
            }
        }
        terms
    }

    /// The power of a unit pressure, and of a force per length on edges, for a unit of each unknown.
    pub fn forces(&self, on_edge: impl Fn(&Edge) -> f64) -> Vec<f64> {
        let mut forces = vec![0.0; self.unknowns];
        let mut push = |triangle, shares: [f64; 6]| {
            self.free(triangle, shares)
                .for_each(|(at, share)| forces[at] += share)
        };
        for triangle in 0..self.mesh.triangles.len() {
            push(
                triangle,
                [0.0, 0.0, 0.0, 1.0, 1.0, 1.0].map(|share| share * self.mesh.area(triangle) / 3.0),
            );
        }
        for edge @ Edge { inner, .. } in &self.edges {
            let (mut shares, sixth) = ([0.0; 6], on_edge(edge) * edge.length() / 6.0);
            (
                shares[inner.corner],
                shares[(inner.corner + 1) % 3],
                shares[3 + inner.corner],
            ) = (sixth, sixth, 4.0 * sixth);
            push(inner.triangle, shares);
        }
        forces
    }
}
