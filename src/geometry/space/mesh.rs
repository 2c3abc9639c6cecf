//! Mends a mesh as CAD programs write it into closed shells that face outwards.

use std::collections::{BTreeMap, BTreeSet};

use super::facet::mean;
use super::{Point3, around, distance_to_edge};

/// With more open edges than this, a mesh is open and not just unevenly divided.
const MAX_OPEN_EDGES: usize = 1000;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum MeshFault {
    NoVolume,
    /// An edge near this place has only one face.
    Open(Point3),
    /// The surface crosses or meets itself near this place.
    Crossing(Point3),
}

pub(super) struct Mesh<'a> {
    pub vertices: &'a [Point3],
    pub faces: Vec<Vec<usize>>,
}

impl<'a> Mesh<'a> {
    /// Joins vertices within `reach`, and drops repeated faces.
    pub fn mended(
        vertices: &'a [Point3],
        faces: &[Vec<usize>],
        reach: f64,
    ) -> Result<Self, MeshFault> {
        let (same, mut seen) = (welded(vertices, reach), BTreeSet::new());
        let tidy = |face: &Vec<usize>| -> Vec<usize> {
            around(face)
                .filter(|&[a, b]| same[a] != same[b])
                .map(|[a, _]| same[a])
                .collect()
        };
        let distinct =
            |face: &Vec<usize>| face.len() > 2 && seen.insert(BTreeSet::from_iter(face.clone()));
        let mut mesh = Self {
            vertices,
            faces: faces.iter().map(tidy).filter(distinct).collect(),
        };
        mesh.divide_open_edges(reach);
        mesh.face_outwards()?;
        Ok(mesh)
    }

    /// For each edge, its faces, and whether each runs from its lower vertex.
    fn edges(&self) -> BTreeMap<[usize; 2], Vec<(usize, bool)>> {
        let mut edges = BTreeMap::<_, Vec<_>>::new();
        for (index, face) in self.faces.iter().enumerate() {
            around(face).for_each(|[a, b]| {
                edges
                    .entry([a.min(b), a.max(b)])
                    .or_default()
                    .push((index, a < b))
            });
        }
        edges
    }

    /// Where one face meets two along an edge, gives it their vertex.
    fn divide_open_edges(&mut self, reach: f64) {
        let open: BTreeSet<_> = self
            .edges()
            .into_iter()
            .filter(|(_, faces)| faces.len() == 1)
            .map(|(edge, _)| edge)
            .collect();
        if open.is_empty() || open.len() > MAX_OPEN_EDGES {
            return;
        }
        let (ends, at): (BTreeSet<usize>, _) =
            (open.iter().flatten().copied().collect(), self.vertices);
        let divided = |[a, b]: [usize; 2]| {
            let candidates = ends
                .iter()
                .copied()
                .filter(|&end| end != a && end != b && open.contains(&[a.min(b), a.max(b)]));
            let mut along: Vec<_> = candidates
                .filter(|&end| distance_to_edge(at[end], [at[a], at[b]]) <= reach)
                .collect();
            along.sort_by(|&x, &y| (at[x] - at[a]).norm().total_cmp(&(at[y] - at[a]).norm()));
            [a].into_iter().chain(along)
        };
        self.faces = self
            .faces
            .iter()
            .map(|face| around(face).flat_map(divided).collect())
            .collect();
    }

    fn face_outwards(&mut self) -> Result<(), MeshFault> {
        let mut neighbours = vec![Vec::new(); self.faces.len()];
        for ([a, b], faces) in self.edges() {
            let middle = self.vertices[a].lerp(&self.vertices[b], 0.5);
            match faces[..] {
                [_] => return Err(MeshFault::Open(middle)),
                [(one, way), (other, other_way)] => {
                    neighbours[one].push((other, way == other_way, middle));
                    neighbours[other].push((one, way == other_way, middle));
                }
                _ => return Err(MeshFault::Crossing(middle)),
            }
        }
        let (mut turned, mut shells) = (vec![None; self.faces.len()], Vec::new());
        for first in 0..self.faces.len() {
            if turned[first].is_some() {
                continue;
            }
            turned[first] = Some(false);
            let (mut shell, mut next) = (vec![first], 0);
            while let Some(&face) = shell.get(next) {
                for &(other, opposed, at) in &neighbours[face] {
                    let wanted = turned[face].map(|turned| turned != opposed);
                    match std::mem::replace(&mut turned[other], wanted) {
                        None => shell.push(other),
                        was if was != wanted => return Err(MeshFault::Crossing(at)),
                        _ => {}
                    }
                }
                next += 1;
            }
            shell
                .iter()
                .filter(|&&face| turned[face] == Some(true))
                .for_each(|&face| self.faces[face].reverse());
            shells.push(shell);
        }
        // A shell inside another is a cavity, and faces inwards.
        for (index, shell) in shells.iter().enumerate() {
            let inside = mean(&self.corners(shell[0]));
            let others = shells
                .iter()
                .enumerate()
                .filter(|(other, _)| *other != index);
            let cavity = others
                .filter(|(_, other)| winding(self.triangles(other), inside).abs() > 0.9)
                .count()
                % 2
                == 1;
            if (moments(self.triangles(shell), inside).0 < 0.0) != cavity {
                shell.iter().for_each(|&face| self.faces[face].reverse());
            }
        }
        Ok(())
    }

    pub fn corners(&self, face: usize) -> Vec<Point3> {
        self.faces[face]
            .iter()
            .map(|&vertex| self.vertices[vertex])
            .collect()
    }

    pub fn triangles(&self, faces: &[usize]) -> impl Iterator<Item = [Point3; 3]> {
        faces
            .iter()
            .flat_map(|&face| fan(&self.corners(face)).collect::<Vec<_>>())
    }
}

/// For each vertex, the first of those that it is joined to.
fn welded(vertices: &[Point3], reach: f64) -> Vec<usize> {
    // Sorting along a skew line keeps apart the vertices of a regular grid.
    let along = |vertex: usize| vertices[vertex].dot(&Point3::new(0.737, 0.531, 0.418));
    let mut order: Vec<usize> = (0..vertices.len()).collect();
    order.sort_by(|&a, &b| along(a).total_cmp(&along(b)));
    let mut same: Vec<usize> = (0..vertices.len()).collect();
    for (rank, &vertex) in order.iter().enumerate() {
        let mut before = order[..rank]
            .iter()
            .rev()
            .take_while(|&&other| along(vertex) - along(other) <= reach);
        same[vertex] = before
            .find(|&&other| (vertices[other] - vertices[vertex]).norm() <= reach)
            .map_or(vertex, |&other| same[other]);
    }
    same
}

/// Triangles about a face's middle. Counted with their signs, they cover it even if it is not convex.
pub(super) fn fan(corners: &[Point3]) -> impl Iterator<Item = [Point3; 3]> {
    let middle = mean(corners);
    around(corners).map(move |[a, b]| [middle, a, b])
}

/// The volume, and its first moment about `pole`.
pub(super) fn moments(triangles: impl Iterator<Item = [Point3; 3]>, pole: Point3) -> (f64, Point3) {
    triangles.fold((0.0, Point3::zeros()), |(volume, moment), corners| {
        let [a, b, c] = corners.map(|corner| corner - pole);
        let own = a.dot(&b.cross(&c)) / 6.0;
        (volume + own, moment + (a + b + c) * own / 4.0)
    })
}

/// 1 inside a surface that faces outwards, and 0 outside: the solid angle of Van Oosterom & Strackee (1983).
pub(super) fn winding(triangles: impl Iterator<Item = [Point3; 3]>, place: Point3) -> f64 {
    let angle = |corners: [Point3; 3]| {
        let [a, b, c] = corners.map(|corner| corner - place);
        let [p, q, r] = [a, b, c].map(|side| side.norm());
        a.dot(&b.cross(&c))
            .atan2(p * q * r + a.dot(&b) * r + b.dot(&c) * p + c.dot(&a) * q)
    };
    triangles.map(angle).sum::<f64>() / std::f64::consts::TAU
}
