//! Mends a mesh as CAD programs write it into closed shells that face outwards.

use std::collections::{BTreeMap, BTreeSet};

use super::points::{Point3, distance_to_edge, mean};
use super::triangles::{Triangle, fan, moments, winding_number};
use crate::geometry::cyclic::around;

/// With more open edges than this, a mesh is open and not just unevenly divided.
const MAX_OPEN_EDGES: usize = 1000;
/// A point on a shell has a winding number of a half, so only one near 1 is surely inside it.
const MIN_WINDING_ENCLOSED: f64 = 0.9;
/// Sorting along this skew direction keeps apart the vertices of a regular grid.
const SKEW: Point3 = Point3::new(0.737, 0.531, 0.418);

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum MeshFault {
    NoVolume,
    /// An edge near this place has only one face.
    Open(Point3),
    /// The surface crosses or meets itself near this place.
    Crossing(Point3),
}

pub(super) struct Mesh<'a> {
    vertices: &'a [Point3],
    pub faces: Vec<Vec<usize>>,
}

/// A face on an edge.
#[derive(Clone, Copy)]
struct EdgeUse {
    face: usize,
    /// Whether the face runs along the edge from its lower vertex.
    is_rising: bool,
}

/// The face across one of a face's edges.
#[derive(Clone, Copy)]
struct Neighbour {
    face: usize,
    /// Faces that look the same way run along their common edge in opposite senses.
    looks_other_way: bool,
    edge_middle: Point3,
}

/// An edge by its vertices, with the lower first.
fn edge_key([a, b]: [usize; 2]) -> [usize; 2] {
    [a.min(b), a.max(b)]
}

impl<'a> Mesh<'a> {
    /// Joins vertices within `weld_distance`, and drops repeated faces.
    pub fn mended(
        vertices: &'a [Point3],
        faces: &[Vec<usize>],
        weld_distance: f64,
    ) -> Result<Self, MeshFault> {
        let welded_to = weld(vertices, weld_distance);
        let mut mesh = Self {
            vertices,
            faces: Vec::new(),
        };

        // Welding may shrink an edge to nothing, or a whole face.
        let mut seen = BTreeSet::new();
        for face in faces {
            let corners: Vec<usize> = around(face)
                .filter(|&[a, b]| welded_to[a] != welded_to[b])
                .map(|[a, _]| welded_to[a])
                .collect();
            if corners.len() > 2 && seen.insert(BTreeSet::from_iter(corners.clone())) {
                mesh.faces.push(corners);
            }
        }

        mesh.divide_open_edges(weld_distance);
        let shells = mesh.orient_shells()?;
        mesh.face_outwards(&shells);
        Ok(mesh)
    }

    pub fn corners(&self, face: usize) -> Vec<Point3> {
        let vertices = self.faces[face].iter();
        vertices.map(|&vertex| self.vertices[vertex]).collect()
    }

    pub fn triangles(&self, faces: &[usize]) -> impl Iterator<Item = Triangle> {
        let faces = faces.iter();
        faces.flat_map(|&face| fan(&self.corners(face)).collect::<Vec<_>>())
    }

    /// The faces on each edge.
    fn edges(&self) -> BTreeMap<[usize; 2], Vec<EdgeUse>> {
        let mut edges = BTreeMap::<_, Vec<_>>::new();
        for (face, corners) in self.faces.iter().enumerate() {
            for [a, b] in around(corners) {
                let is_rising = a < b;
                let uses = edges.entry(edge_key([a, b])).or_default();
                uses.push(EdgeUse { face, is_rising });
            }
        }
        edges
    }

    /// Mends T-junctions. Where one face's edge runs along the edges of two others, it is divided
    /// at the vertex between them, so that the edges pair up.
    fn divide_open_edges(&mut self, weld_distance: f64) {
        let open_edges: BTreeSet<[usize; 2]> = (self.edges().into_iter())
            .filter(|(_, uses)| uses.len() == 1)
            .map(|(edge, _)| edge)
            .collect();
        if open_edges.is_empty() || open_edges.len() > MAX_OPEN_EDGES {
            return;
        }

        let open_ends: BTreeSet<usize> = open_edges.iter().flatten().copied().collect();
        for face in &mut self.faces {
            let mut divided = Vec::new();
            for edge @ [start, _] in around(face) {
                divided.push(start);
                if open_edges.contains(&edge_key(edge)) {
                    divided.extend(lying_on(edge, &open_ends, self.vertices, weld_distance));
                }
            }
            *face = divided;
        }
    }

    /// Each face's neighbours. In a closed surface every edge has exactly two faces.
    fn neighbours(&self) -> Result<Vec<Vec<Neighbour>>, MeshFault> {
        let mut neighbours = vec![Vec::new(); self.faces.len()];
        for ([a, b], uses) in self.edges() {
            let edge_middle = self.vertices[a].lerp(&self.vertices[b], 0.5);
            let (one, other) = match uses[..] {
                [one, other] => (one, other),
                [_] => return Err(MeshFault::Open(edge_middle)),
                _ => return Err(MeshFault::Crossing(edge_middle)),
            };

            let neighbour = |face| Neighbour {
                face,
                looks_other_way: one.is_rising == other.is_rising,
                edge_middle,
            };
            neighbours[one.face].push(neighbour(other.face));
            neighbours[other.face].push(neighbour(one.face));
        }
        Ok(neighbours)
    }

    /// Turns each face to look the same way as the first of its shell. Gives each shell's faces.
    fn orient_shells(&mut self) -> Result<Vec<Vec<usize>>, MeshFault> {
        let neighbours = self.neighbours()?;
        let mut is_reached = vec![false; self.faces.len()];
        let mut must_turn = vec![false; self.faces.len()];
        let mut shells = Vec::new();

        for first in 0..self.faces.len() {
            if is_reached[first] {
                continue;
            }
            is_reached[first] = true;

            // Spread across the edges. If a face must both turn and not turn, the surface is
            // one-sided, like a Möbius strip, and so crosses itself.
            let mut shell = vec![first];
            let mut next = 0;
            while let Some(&face) = shell.get(next) {
                for neighbour in &neighbours[face] {
                    let turns = must_turn[face] != neighbour.looks_other_way;
                    if !is_reached[neighbour.face] {
                        is_reached[neighbour.face] = true;
                        must_turn[neighbour.face] = turns;
                        shell.push(neighbour.face);
                    } else if must_turn[neighbour.face] != turns {
                        return Err(MeshFault::Crossing(neighbour.edge_middle));
                    }
                }
                next += 1;
            }
            shells.push(shell);
        }

        for (face, turns) in self.faces.iter_mut().zip(must_turn) {
            if turns {
                face.reverse();
            }
        }
        Ok(shells)
    }

    /// Turns each shell to face away from the material.
    fn face_outwards(&mut self, shells: &[Vec<usize>]) {
        for (index, shell) in shells.iter().enumerate() {
            // A shell inside another is a cavity, and faces inwards.
            let on_shell = mean(&self.corners(shell[0]));
            let encloses = |&other: &usize| {
                let winding = winding_number(self.triangles(&shells[other]), on_shell);
                winding.abs() > MIN_WINDING_ENCLOSED
            };
            let others = (0..shells.len()).filter(|&other| other != index);
            let is_cavity = others.filter(encloses).count() % 2 == 1;

            let faces_inwards = moments(self.triangles(shell), on_shell).volume < 0.0;
            if faces_inwards != is_cavity {
                for &face in shell {
                    self.faces[face].reverse();
                }
            }
        }
    }
}

/// The candidates that lie on an edge between its ends, in order from its start.
fn lying_on(
    [start, end]: [usize; 2],
    candidates: &BTreeSet<usize>,
    vertices: &[Point3],
    tolerance: f64,
) -> Vec<usize> {
    let segment = [vertices[start], vertices[end]];
    let mut found: Vec<usize> = (candidates.iter().copied())
        .filter(|&vertex| vertex != start && vertex != end)
        .filter(|&vertex| distance_to_edge(vertices[vertex], segment) <= tolerance)
        .collect();

    let distance = |vertex: usize| (vertices[vertex] - vertices[start]).norm();
    found.sort_by(|&a, &b| distance(a).total_cmp(&distance(b)));
    found
}

/// For each vertex, the one that stands for all those that it is joined to.
fn weld(vertices: &[Point3], weld_distance: f64) -> Vec<usize> {
    let station = |vertex: usize| vertices[vertex].dot(&SKEW);
    let mut order: Vec<usize> = (0..vertices.len()).collect();
    order.sort_by(|&a, &b| station(a).total_cmp(&station(b)));

    // `SKEW` is no longer than 1, so two vertices are at least as far apart as their stations. Only
    // the few just before each in that order can therefore be near it.
    let mut welded_to: Vec<usize> = (0..vertices.len()).collect();
    for (rank, &vertex) in order.iter().enumerate() {
        let near = (order[..rank].iter().rev())
            .take_while(|&&other| station(vertex) - station(other) <= weld_distance)
            .find(|&&other| (vertices[other] - vertices[vertex]).norm() <= weld_distance);
        if let Some(&other) = near {
            welded_to[vertex] = welded_to[other];
        }
    }
    welded_to
}
