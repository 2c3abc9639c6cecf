//! Refines a mesh by halving edges, so that the new mesh contains the old.
//!
//! A triangle is cut across its longest side, which keeps its shape (Rivara 1984).
//!
//! A *hub* is a point from which the exact fields may fan out, such as the corner of an opening. A
//! field that is the same at every scale there gains only from a finer fan. So a triangle whose
//! angle at a hub is wider than the hub asks for is cut from the hub instead, across the opposite
//! side. Once the angle is narrow enough, the longest side is cut as elsewhere.

use super::mesh::{Edge, Mesh, Topology};

/// Each refinement takes this many passes, so that it can close in on a hub.
const PASSES: usize = 3;
/// The powers of a triangle's area with which its error is taken to fall, at a hub and elsewhere.
const ERROR_POWER_AT_HUB: f64 = 0.5;
const ERROR_POWER_ELSEWHERE: f64 = 1.5;

/// A mesh after one pass.
struct Bisected {
    mesh: Mesh,
    /// The triangle of the coarser mesh that each triangle came from.
    parents: Vec<usize>,
}

/// A side's claim to be cut first. The fields are compared in order.
#[derive(PartialEq, PartialOrd)]
struct CutPriority {
    allowed: bool,
    faces_coarse_fan: bool,
    length: f64,
}

impl Mesh {
    /// Refines where the `scores` are highest, until there are at least `wanted` triangles or the
    /// passes run out. A score is an estimate of one triangle's error.
    pub fn refined(&self, scores: &[f64], wanted: usize) -> Self {
        let mut mesh = self.clone();
        let mut scores = scores.to_vec();
        for passes_left in (1..=PASSES).rev() {
            let shortfall = wanted.saturating_sub(mesh.triangles.len());
            let finer = mesh.bisected(&scores, shortfall.div_ceil(passes_left));
            scores = finer.inherited_scores(&mesh, &scores);
            mesh = finer.mesh;
        }
        mesh
    }

    fn touches_hub(&self, triangle: usize) -> bool {
        self.triangles[triangle]
            .iter()
            .any(|corner| self.hubs.contains_key(corner))
    }

    /// Adds at least `extra` triangles, if that many can be cut.
    fn bisected(&self, scores: &[f64], extra: usize) -> Bisected {
        let edges = self.edges(Topology::Bounded);
        let edges_of = self.edges_by_triangle(&edges);
        let mut mesh = Self {
            points: self.points.clone(),
            hubs: self.hubs.clone(),
            ..Self::default()
        };

        // The two triangles beside a halved edge share its new point.
        let mut midpoints = vec![None; edges.len()];
        for index in self.edges_to_halve(&edges, &edges_of, scores, extra) {
            let [from, to] = edges[index].ends;
            midpoints[index] = Some(mesh.points.len());
            mesh.points.push((from + to) / 2.0);
        }

        let mut parents = Vec::new();
        for (parent, &corners) in self.triangles.iter().enumerate() {
            mesh.push_cut(corners, edges_of[parent].map(|edge| midpoints[edge]));
            parents.resize(mesh.triangles.len(), parent);
        }
        mesh.regions = parents.iter().map(|&parent| self.regions[parent]).collect();
        Bisected { mesh, parents }
    }

    /// Edges of the triangles that score highest, enough to give `extra` more triangles. `edges_of`
    /// gives the index among `edges` of each triangle's sides.
    fn edges_to_halve(
        &self,
        edges: &[Edge],
        edges_of: &[[usize; 3]],
        scores: &[f64],
        mut extra: usize,
    ) -> Vec<usize> {
        // The edge across which a triangle would be cut first.
        let first_edge = |triangle: usize| {
            edges_of[triangle][self.side_to_cut(self.triangles[triangle], |_| true)]
        };
        let mut highest_first: Vec<usize> = (0..scores.len()).collect();
        highest_first.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));

        let mut chosen = Vec::new();
        let mut is_chosen = vec![false; edges.len()];
        for triangle in highest_first {
            if extra == 0 {
                break;
            }
            // Halving an edge cuts the neighbour too. To keep its shape, the neighbour must first
            // be cut across its own best side, and so on.
            let mut pending = vec![first_edge(triangle)];
            while let Some(index) = pending.pop() {
                if is_chosen[index] {
                    continue;
                }
                is_chosen[index] = true;
                chosen.push(index);

                // Each triangle beside the edge becomes two.
                for side in edges[index].sides() {
                    pending.push(first_edge(side.triangle));
                    extra = extra.saturating_sub(1);
                }
            }
        }
        chosen
    }

    /// Of the allowed sides, one that faces a hub whose fan is too coarse, or else the longest.
    /// Side i runs from corner i to the next.
    fn side_to_cut(&self, corners: [usize; 3], is_allowed: impl Fn(usize) -> bool) -> usize {
        let priority = |side: usize| {
            let [from, to, apex] = [0, 1, 2].map(|step| self.points[corners[(side + step) % 3]]);
            let fan_angle = self.hubs.get(&corners[(side + 2) % 3]);
            CutPriority {
                allowed: is_allowed(side),
                faces_coarse_fan: fan_angle
                    .is_some_and(|&needed| (from - apex).angle(&(to - apex)) > needed),
                length: (to - from).norm(),
            }
        };

        let mut best = 0;
        for side in 1..3 {
            if priority(side) > priority(best) {
                best = side;
            }
        }
        best
    }

    /// Adds a triangle, cut at the `midpoints` that its sides have.
    fn push_cut(&mut self, mut corners: [usize; 3], mut midpoints: [Option<usize>; 3]) {
        // Turn the triangle so that the side to be cut runs from a to b.
        let first = self.side_to_cut(corners, |side| midpoints[side].is_some());
        corners.rotate_left(first);
        midpoints.rotate_left(first);
        let [a, b, c] = corners;

        // A side with a midpoint comes first, so if this one has none the triangle stays whole.
        let [Some(middle), on_bc, on_ca] = midpoints else {
            self.triangles.push(corners);
            return;
        };

        // Each half keeps one of the other sides, which may be cut in its turn.
        self.push_cut([b, c, middle], [on_bc, None, None]);
        self.push_cut([c, a, middle], [on_ca, None, None]);
    }
}

impl Bisected {
    /// Estimates each triangle's score from its parent's, since there is no solve between passes.
    fn inherited_scores(&self, coarser: &Mesh, scores: &[f64]) -> Vec<f64> {
        let inherited = |(child, &parent): (usize, &usize)| {
            let power = if self.mesh.touches_hub(child) {
                ERROR_POWER_AT_HUB
            } else {
                ERROR_POWER_ELSEWHERE
            };
            scores[parent] * (self.mesh.area(child) / coarser.area(parent)).powf(power)
        };
        self.parents.iter().enumerate().map(inherited).collect()
    }
}
