//! Refines a mesh by halving edges, so that the new mesh contains the old.
//!
//! A triangle is cut across its longest side, which keeps its shape (Rivara 1984). Beside a hub it is
//! cut from the hub, since a field that is the same at every scale there gains only from a finer fan.

use super::mesh::Mesh;

/// Each refinement takes this many passes, so that it can close in on a hub.
const PASSES: usize = 3;
/// The powers of a triangle's area with which its error is taken to fall, at a hub and elsewhere.
const AT_HUB: f64 = 0.5;
const ELSEWHERE: f64 = 1.5;

impl Mesh {
    /// Refines where the `scores` are highest, until there are at least `wanted` triangles.
    pub fn refined(&self, scores: &[f64], wanted: usize) -> Self {
        let (mut mesh, mut scores) = (self.clone(), scores.to_vec());
        for left in (1..=PASSES).rev() {
            let (finer, parents) = mesh.cut(
                &scores,
                wanted.saturating_sub(mesh.triangles.len()).div_ceil(left),
            );
            let inherited = |(child, &parent): (usize, &usize)| {
                let power = if finer.at_hub(child) {
                    AT_HUB
                } else {
                    ELSEWHERE
                };
                scores[parent] * (finer.area(child) / mesh.area(parent)).powf(power)
            };
            scores = parents.iter().enumerate().map(inherited).collect();
            mesh = finer;
        }
        mesh
    }

    fn at_hub(&self, triangle: usize) -> bool {
        self.triangles[triangle]
            .iter()
            .any(|corner| self.hubs.contains_key(corner))
    }

    /// Adds at least `more` triangles, if that many can be cut. Also gives each one's parent.
    fn cut(&self, scores: &[f64], mut more: usize) -> (Self, Vec<usize>) {
        let edges = self.edges(false);
        let mut of_triangle = vec![[0; 3]; self.triangles.len()];
        for (index, edge) in edges.iter().enumerate() {
            [edge.inner]
                .iter()
                .chain(&edge.outer)
                .for_each(|side| of_triangle[side.triangle][side.corner] = index);
        }
        let first_edge = |triangle: usize| {
            of_triangle[triangle][self.first_cut(self.triangles[triangle], |_| true)]
        };
        let mut order: Vec<usize> = (0..scores.len()).collect();
        order.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));
        let mut mesh = Self {
            points: self.points.clone(),
            hubs: self.hubs.clone(),
            ..Self::default()
        };
        let mut middles = vec![None; edges.len()];
        for triangle in order {
            if more == 0 {
                break;
            }
            let mut pending = vec![first_edge(triangle)];
            while let Some(index) = pending.pop() {
                if middles[index].is_none() {
                    middles[index] = Some(mesh.points.len());
                    mesh.points
                        .push((edges[index].ends[0] + edges[index].ends[1]) / 2.0);
                    pending.extend(edges[index].at(0).map(|side| first_edge(side.0)));
                    more = more.saturating_sub(edges[index].at(0).count());
                }
            }
        }
        let mut parents = Vec::new();
        for (parent, (&corners, sides)) in self.triangles.iter().zip(&of_triangle).enumerate() {
            mesh.push_cut(corners, sides.map(|side| middles[side]));
            parents.resize(mesh.triangles.len(), parent);
        }
        mesh.regions = parents.iter().map(|&parent| self.regions[parent]).collect();
        (mesh, parents)
    }

    /// Of the `allowed` sides, one that faces a hub whose fan is too coarse, or else the longest.
    fn first_cut(&self, corners: [usize; 3], allowed: impl Fn(usize) -> bool) -> usize {
        let rank = |side: usize| {
            let [a, b, c] = [0, 1, 2].map(|step| self.points[corners[(side + step) % 3]]);
            let coarse = self
                .hubs
                .get(&corners[(side + 2) % 3])
                .is_some_and(|&angle| (a - c).angle(&(b - c)) > angle);
            (allowed(side), coarse, (b - a).norm())
        };
        (1..3).fold(
            0,
            |best, side| if rank(side) > rank(best) { side } else { best },
        )
    }

    /// Adds a triangle, cut at the `middles` of its sides.
    fn push_cut(&mut self, mut corners: [usize; 3], mut middles: [Option<usize>; 3]) {
        let first = self.first_cut(corners, |side| middles[side].is_some());
        corners.rotate_left(first);
        middles.rotate_left(first);
        let ([a, b, c], [Some(middle), after, before]) = (corners, middles) else {
            return self.triangles.push(corners);
        };
        self.push_cut([b, c, middle], [after, None, None]);
        self.push_cut([c, a, middle], [before, None, None]);
    }
}
