//! Six-node triangles of a plate, and the hinges between them.
//!
//! With barycentric coordinates L, the shape function of corner i is Lᵢ (2 Lᵢ − 1), and that of
//! the middle of the side from corner i to corner j is 4 Lᵢ Lⱼ.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::fem::bounds::criterion::Criterion;
use crate::fem::bounds::mesh::{Edge, Mesh, Topology};
use crate::fem::bounds::stress::{STRESS_AXES, StrainRate, tensor, unit_tension};
use crate::fem::bounds::terms::{Terms, accumulate};
use crate::fem::bounds::upper::Site;
use crate::geometry::plane::Point;

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum EdgeSupport {
    Free,
    #[default]
    Pinned,
    Fixed,
}

/// One term of the moment surface at a point, which is Σ share × surface. That interpolates between
/// surfaces found for other points. Each is symmetric about zero.
pub(crate) struct CapacityShare {
    pub share: f64,
    pub surface: Arc<Criterion>,
}

/// A value at each node of a triangle.
#[derive(Clone, Copy, Default)]
pub(super) struct Nodal<T> {
    pub corners: [T; 3],
    /// At the middle of the side that starts at each corner.
    pub middles: [T; 3],
}

impl<T> Nodal<T> {
    fn into_values(self) -> impl Iterator<Item = T> {
        self.corners.into_iter().chain(self.middles)
    }
}

pub(crate) struct Plate {
    pub mesh: Mesh,
    pub sites: Vec<Site>,
    /// The triangle that each site is in or beside.
    owners: Vec<usize>,
    pub(super) edges: Vec<Edge>,
    /// How each edge is held. One within the plate counts as free.
    pub(super) supports: Vec<EdgeSupport>,
    /// The unknown deflection at each triangle's nodes, unless the node is held.
    pub(super) nodes: Vec<Nodal<Option<usize>>>,
    unknowns: usize,
}

impl Plate {
    /// `support_of` says how the edge of the boundary with these ends is held. `capacity_at` gives
    /// the moment surface at a point.
    pub fn new(
        mesh: Mesh,
        support_of: impl Fn([Point; 2]) -> EdgeSupport,
        capacity_at: impl Fn(Point) -> Vec<CapacityShare>,
    ) -> Self {
        let edges = mesh.edges(Topology::Bounded);
        let support = |edge: &Edge| match edge.outer {
            Some(_) => EdgeSupport::Free,
            None => support_of(edge.ends),
        };
        let mut plate = Self {
            supports: edges.iter().map(support).collect(),
            mesh,
            edges,
            sites: Vec::new(),
            owners: Vec::new(),
            nodes: Vec::new(),
            unknowns: 0,
        };
        plate.number_unknowns();

        // Energy is dissipated where triangles curve, and at the ends of hinges.
        for triangle in 0..plate.mesh.triangles.len() {
            plate.add_triangle_sites(triangle, capacity_at(plate.mesh.centroid(triangle)));
        }
        for edge in 0..plate.edges.len() {
            for end in 0..2 {
                plate.add_hinge_site(edge, end, &capacity_at);
            }
        }
        plate
    }

    /// Gives an unknown to each node that is not on a support, in the order of the triangles.
    fn number_unknowns(&mut self) {
        // The nodes are the mesh's points, and then the middle of each edge.
        let first_middle = self.mesh.points.len();
        let mut is_held = vec![false; first_middle + self.edges.len()];
        for (index, edge) in self.edges.iter().enumerate() {
            if self.supports[index] != EdgeSupport::Free {
                is_held[first_middle + index] = true;
                for corner in edge.inner.corners() {
                    is_held[self.mesh.triangles[edge.inner.triangle][corner]] = true;
                }
            }
        }

        let mut unknown_at = vec![None; is_held.len()];
        let mut number = |node: usize| {
            if !is_held[node] && unknown_at[node].is_none() {
                unknown_at[node] = Some(self.unknowns);
                self.unknowns += 1;
            }
            unknown_at[node]
        };
        let edges_of = self.mesh.edges_by_triangle(&self.edges);
        for (points, edges) in self.mesh.triangles.iter().zip(edges_of) {
            let corners = points.map(&mut number);
            let middles = edges.map(|edge| number(first_middle + edge));
            self.nodes.push(Nodal { corners, middles });
        }
    }

    /// Dissipation is linear in the capacity, so each share of it is a site of its own.
    fn add_triangle_sites(&mut self, triangle: usize, capacity: Vec<CapacityShare>) {
        for CapacityShare { share, surface } in capacity {
            let weight = share * self.mesh.area(triangle);
            let curvatures = self.curvature(triangle);
            self.sites.push(Site {
                rates: curvatures
                    .map(|(unknown, rate)| (unknown, rate * weight))
                    .collect(),
                basis: STRESS_AXES.into(),
                criterion: surface,
            });
            self.owners.push(triangle);
        }
    }

    /// Each end of a hinge stands for half of its length.
    fn add_hinge_site(
        &mut self,
        index: usize,
        end: usize,
        capacity_at: impl Fn(Point) -> Vec<CapacityShare>,
    ) {
        let rotations = self.rotation(index, end);
        if rotations.is_empty() {
            return;
        }
        let edge = self.edges[index];
        let normal = edge.normal();

        // The hinge's moment of resistance, per length, is the power that a unit rotation
        // dissipates.
        let unit_fold = tensor(normal, normal);
        let moment = capacity_at(edge.ends[end])
            .iter()
            .map(|part| part.share * part.surface.dissipation(&unit_fold))
            .sum();
        let rates = rotations
            .into_iter()
            .map(|(unknown, rotation)| (unknown, unit_fold * rotation * edge.length() / 2.0));
        self.sites.push(Site {
            rates: rates.collect(),
            basis: vec![unit_tension(normal)],
            criterion: Arc::new(Criterion::of_hinge(normal, moment)),
        });

        // The two triangles take one end each, so that both are refined.
        let owner = match edge.outer {
            Some(outer) if end == 1 => outer,
            _ => edge.inner,
        };
        self.owners.push(owner.triangle);
    }

    /// Pairs a triangle's nodal values with their unknowns, and leaves out those that are held.
    fn by_unknown<T>(
        &self,
        triangle: usize,
        values: Nodal<T>,
    ) -> impl Iterator<Item = (usize, T)> + use<T> {
        let pairs = self.nodes[triangle].into_values().zip(values.into_values());
        pairs.filter_map(|(unknown, value)| Some((unknown?, value)))
    }

    /// The curvature (w,xx, w,yy, 2 w,xy) for a unit of each unknown.
    pub(super) fn curvature(
        &self,
        triangle: usize,
    ) -> impl Iterator<Item = (usize, StrainRate)> + use<> {
        let gradients = self.mesh.gradients(triangle);

        // The shape functions' second derivatives: 4 ∇Lᵢ ⊗ ∇Lᵢ, and 8 sym(∇Lᵢ ⊗ ∇Lⱼ).
        let curvatures = Nodal {
            corners: gradients.map(|gradient| 4.0 * tensor(gradient, gradient)),
            middles: [0, 1, 2].map(|i| 8.0 * tensor(gradients[i], gradients[(i + 1) % 3])),
        };
        self.by_unknown(triangle, curvatures)
    }

    /// The jump in slope across one end of an edge, for a unit of each unknown. Empty if the edge
    /// turns freely, as on the boundary unless it is fixed.
    pub(super) fn rotation(&self, index: usize, end: usize) -> Terms {
        let edge = &self.edges[index];
        let mut terms = Terms::new();
        if edge.outer.is_none() && self.supports[index] != EdgeSupport::Fixed {
            return terms;
        }

        for side in edge.corners_at(end) {
            let gradients = self.mesh.gradients(side.triangle);
            let across = gradients.map(|gradient| side.sign * gradient.dot(&edge.normal()));
            for (unknown, slope) in
                self.by_unknown(side.triangle, shape_slopes(side.corner, across))
            {
                accumulate(&mut terms, unknown, slope);
            }
        }
        terms
    }

    /// The power of a unit pressure, for a unit of each unknown. `line_load_on` gives any force per
    /// length that the pressure also puts on an edge.
    pub fn forces(&self, line_load_on: impl Fn(&Edge) -> f64) -> Vec<f64> {
        let mut forces = vec![0.0; self.unknowns];
        let mut apply = |triangle, nodal_forces: Nodal<f64>| {
            for (unknown, force) in self.by_unknown(triangle, nodal_forces) {
                forces[unknown] += force;
            }
        };

        // A corner's shape function integrates to zero, so the pressure goes to the middles alone.
        for triangle in 0..self.mesh.triangles.len() {
            let third = self.mesh.area(triangle) / 3.0;
            apply(
                triangle,
                Nodal {
                    corners: [0.0; 3],
                    middles: [third; 3],
                },
            );
        }

        // A line load is shared by Simpson's rule.
        for edge in &self.edges {
            let sixth = line_load_on(edge) * edge.length() / 6.0;
            let mut nodal_forces = Nodal::default();
            for corner in edge.inner.corners() {
                nodal_forces.corners[corner] = sixth;
            }
            nodal_forces.middles[edge.inner.corner] = 4.0 * sixth;
            apply(edge.inner.triangle, nodal_forces);
        }
        forces
    }

    /// The power dissipated in each triangle, with its share of the hinges around it.
    pub fn dissipation_by_triangle(&self, velocities: &[f64]) -> Vec<f64> {
        let mut powers = vec![0.0; self.mesh.triangles.len()];
        for (site, &owner) in self.sites.iter().zip(&self.owners) {
            powers[owner] += site.dissipation(velocities);
        }
        powers
    }
}

/// The slope of each shape function at a corner, in a direction along which the barycentric
/// coordinates have these `slopes`.
fn shape_slopes(corner: usize, slopes: [f64; 3]) -> Nodal<f64> {
    let barycentric = [0, 1, 2].map(|i| f64::from(i == corner));
    Nodal {
        corners: [0, 1, 2].map(|i| (4.0 * barycentric[i] - 1.0) * slopes[i]),
        middles: [0, 1, 2].map(|i| {
            let j = (i + 1) % 3;
            4.0 * (barycentric[i] * slopes[j] + barycentric[j] * slopes[i])
        }),
    }
}
