//! Sorts a heap of faces into separate blocks.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::f64::consts::TAU;

use crate::geometry::cyclic::around;
use crate::geometry::space::Point3;
use crate::numerics::sets::DisjointSets;

/// Faces at an edge that are within this angle of each other lie back to back.
const BACK_TO_BACK: f64 = 1e-4;

/// A mesh in which no two vertices are at one place.
#[derive(Default, Clone)]
pub(crate) struct Piece {
    pub vertices: Vec<Point3>,
    pub faces: Vec<Vec<usize>>,
    /// For each face, its number among those that were given.
    pub sources: Vec<usize>,
}

type Spot = [u64; 3];

pub(super) fn spot(at: Point3) -> Spot {
    <[f64; 3]>::from(at).map(|value| (value + 0.0).to_bits())
}

fn undirected<T: Ord + Copy>([a, b]: [T; 2]) -> [T; 2] {
    [a.min(b), a.max(b)]
}

impl Piece {
    /// For each edge, the faces that have it, and whether each runs along it from the lower vertex.
    fn edges(&self) -> BTreeMap<[usize; 2], Vec<(usize, bool)>> {
        let mut edges = BTreeMap::<_, Vec<_>>::new();
        for (number, face) in self.faces.iter().enumerate() {
            for [a, b] in around(face).filter(|[a, b]| a != b) {
                edges
                    .entry(undirected([a, b]))
                    .or_default()
                    .push((number, a < b));
            }
        }
        edges
    }

    pub fn is_closed(&self) -> bool {
        self.faces.len() > 3 && self.edges().values().all(|faces| faces.len() % 2 == 0)
    }

    /// One piece for each set of its faces.
    fn parted(&self, sets: &mut DisjointSets) -> Vec<Self> {
        let mut parts = gather(&self.vertices, &self.faces, sets);
        for source in parts.iter_mut().flat_map(|part| &mut part.sources) {
            *source = self.sources[*source];
        }
        parts
    }

    /// Blocks that touch may share vertices. They are parted only if that leaves each of them
    /// closed.
    fn separated(self) -> Vec<Self> {
        let is_shared = self.edges().values().any(|faces| faces.len() > 2);
        let runs = if is_shared {
            self.parted(&mut self.closed_runs())
        } else {
            vec![self]
        };
        let by_edges = |run: Self| {
            let parts = run.parted(&mut run.shells());
            if parts.iter().all(Self::is_closed) {
                parts
            } else {
                vec![run]
            }
        };
        runs.into_iter().flat_map(by_edges).collect()
    }

    /// Programs write one block after another, so a block ends where the faces so far have closed.
    fn closed_runs(&self) -> DisjointSets {
        let mut sets = DisjointSets::new(self.faces.len());
        let mut open = HashSet::new();
        let mut first = 0;
        for (number, face) in self.faces.iter().enumerate() {
            sets.join(first, number);
            for edge in around(face).filter(|[a, b]| a != b).map(undirected) {
                if !open.remove(&edge) {
                    open.insert(edge);
                }
            }
            if open.is_empty() && number - first >= 3 {
                first = number + 1;
            }
        }
        sets
    }

    /// Joins faces across their edges. Where several blocks meet at an edge, each face is joined to
    /// the next one around it on its inner side.
    fn shells(&self) -> DisjointSets {
        let mut sets = DisjointSets::new(self.faces.len());
        for (ends, mut faces) in self.edges() {
            let rising = faces.iter().filter(|(_, rises)| *rises).count();
            if faces.len() == 2 || 2 * rising != faces.len() {
                for &(face, _) in faces.iter() {
                    sets.join(face, faces[0].0);
                }
                continue;
            }

            // An outward face that runs along the edge has its block just before it, turning about
            // the edge.
            let axis = (self.vertices[ends[1]] - self.vertices[ends[0]]).normalize();
            let away = |&(face, rises): &(usize, bool)| {
                self.normal(face).cross(&axis) * if rises { 1.0 } else { -1.0 }
            };
            let start = away(&faces[0]);
            let bearing = |face: &(usize, bool)| {
                let angle = start
                    .cross(&away(face))
                    .dot(&axis)
                    .atan2(start.dot(&away(face)));
                (angle + if face.1 { -BACK_TO_BACK } else { BACK_TO_BACK }).rem_euclid(TAU)
            };
            faces.sort_by(|a, b| bearing(a).total_cmp(&bearing(b)));
            for [(one, _), (next, _)] in around(&faces).filter(|[(_, rises), _]| !rises) {
                sets.join(one, next);
            }
        }
        sets
    }

    fn normal(&self, face: usize) -> Point3 {
        let origin = self.vertices[self.faces[face][0]];
        let wedge =
            |[a, b]: [usize; 2]| (self.vertices[a] - origin).cross(&(self.vertices[b] - origin));
        around(&self.faces[face])
            .map(wedge)
            .sum::<Point3>()
            .try_normalize(0.0)
            .unwrap_or_default()
    }
}

fn gather(vertices: &[Point3], faces: &[Vec<usize>], sets: &mut DisjointSets) -> Vec<Piece> {
    let mut pieces = BTreeMap::<usize, (Piece, HashMap<Spot, usize>)>::new();
    for (index, face) in faces.iter().enumerate() {
        let (piece, numbers) = pieces.entry(sets.leader(index)).or_default();
        let mut number = |vertex: usize| {
            *numbers.entry(spot(vertices[vertex])).or_insert_with(|| {
                piece.vertices.push(vertices[vertex]);
                piece.vertices.len() - 1
            })
        };
        let face = face.iter().map(|&vertex| number(vertex)).collect();
        piece.faces.push(face);
        piece.sources.push(index);
    }
    pieces.into_values().map(|(piece, _)| piece).collect()
}

/// Faces that share a vertex are one piece. Pieces that are not closed by themselves, as where each
/// face has its own vertices, are joined by position instead.
pub(super) fn pieces(vertices: &[Point3], faces: &[Vec<usize>]) -> Vec<Piece> {
    let mut sets = DisjointSets::new(faces.len());
    let mut first = HashMap::new();
    for (index, face) in faces.iter().enumerate() {
        for &vertex in face.iter() {
            sets.join(index, *first.entry(vertex).or_insert(index));
        }
    }

    let mut uses = HashMap::<_, usize>::new();
    for (index, face) in faces.iter().enumerate() {
        for edge in around(face).map(|edge| edge.map(|vertex| spot(vertices[vertex]))) {
            *uses
                .entry((sets.leader(index), undirected(edge)))
                .or_default() += 1;
        }
    }
    let mut open = HashMap::new();
    for (&(piece, ends), _) in uses.iter().filter(|(_, uses)| **uses == 1) {
        for end in ends {
            sets.join(piece, *open.entry(end).or_insert(piece));
        }
    }
    gather(vertices, faces, &mut sets)
        .into_iter()
        .flat_map(Piece::separated)
        .collect()
}

/// The same, for faces that each give their own corners.
pub(crate) fn pieces_of_faces(faces: impl Iterator<Item = Vec<Point3>>) -> Vec<Piece> {
    let mut vertices = Vec::new();
    let mut numbered = Vec::new();
    for mut face in faces {
        face.dedup();
        if face.len() > 2 {
            numbered.push((vertices.len()..vertices.len() + face.len()).collect());
            vertices.extend(face);
        }
    }
    pieces(&vertices, &numbered)
}
