//! The regions that a set of straight strokes encloses.

use std::collections::BTreeMap;

use super::boxes::{BoxIndex, envelope, index_boxes};
use super::points::{Point, bounds, distance_to_segment};
use super::{Area, Spots, encloses, signed_area};

/// Past this many pairs of neighbouring strokes, or of a stroke and a node, a drawing is a scribble.
const MAX_PAIRS: usize = 5_000_000;
const MAX_CROSSINGS: usize = 200_000;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Stroke {
    pub ends: [Point; 2],
    /// How far from it the curve that it stands for may run.
    pub sag: f64,
}

/// A region between the strokes.
pub(crate) struct Face {
    pub area: Area,
    /// Those of its outline, anticlockwise.
    pub sides: Vec<Side>,
}

#[derive(Debug, Clone)]
pub(crate) struct Side {
    pub length: f64,
    /// Those that run along it.
    pub strokes: Vec<usize>,
    /// The face on its other side.
    pub beyond: Option<usize>,
}

/// The strokes along each edge, by its nodes with the lower first.
type Edges = BTreeMap<[usize; 2], Vec<usize>>;

/// Strokes meet where they cross or come within `tolerance`. `None` if they are too tangled to sort out quickly.
pub(crate) fn faces(strokes: &[Stroke], tolerance: f64) -> Option<Vec<Face>> {
    let mut points: Vec<Point> = strokes.iter().flat_map(|stroke| stroke.ends).collect();
    points.extend(crossings(strokes, tolerance)?);
    let mut nodes = Spots::default();
    let node_of: Vec<usize> = points
        .iter()
        .map(|&point| {
            nodes
                .nearest(point, tolerance)
                .unwrap_or_else(|| nodes.add(point))
        })
        .collect();
    let (mut edges, mut visited) = (Edges::new(), 0);
    for (index, stroke) in strokes.iter().enumerate() {
        let [first, last] = [node_of[2 * index], node_of[2 * index + 1]];
        let between = nodes.along([nodes[first], nodes[last]], tolerance + stroke.sag);
        visited += between.len();
        if visited > MAX_PAIRS {
            return None;
        }
        let chain: Vec<usize> = [first].into_iter().chain(between).chain([last]).collect();
        for pair in chain.windows(2).filter(|pair| pair[0] != pair[1]) {
            edges
                .entry(key([pair[0], pair[1]]))
                .or_default()
                .push(index);
        }
    }
    // An edge with the same circuit on both sides bounds nothing.
    let owners = owners_of(&circuits(&edges, &nodes));
    edges.retain(|&[a, b], _| owners.get(&[a, b]) != owners.get(&[b, a]));
    let ring = |circuit: &[[usize; 2]]| {
        circuit
            .iter()
            .map(|edge| nodes[edge[0]])
            .collect::<Vec<Point>>()
    };
    let (found, islands): (Vec<_>, Vec<_>) = circuits(&edges, &nodes)
        .into_iter()
        .partition(|circuit| signed_area(&ring(circuit)) > 0.0);

    let owners = owners_of(&found);
    let side = |&[a, b]: &[usize; 2]| Side {
        length: (nodes[b] - nodes[a]).norm(),
        strokes: edges.get(&key([a, b])).cloned().unwrap_or_default(),
        beyond: owners.get(&[b, a]).copied(),
    };
    let face = |circuit: &Vec<[usize; 2]>| Face {
        area: Area::new(ring(circuit)),
        sides: circuit.iter().map(side).collect(),
    };
    let mut faces: Vec<Face> = found.iter().map(face).collect();
    add_holes(&mut faces, islands.iter().map(|circuit| ring(circuit)))?;
    Some(faces)
}

/// The outer edge of each group of strokes is a hole in the smallest face around it.
fn add_holes(faces: &mut [Face], islands: impl Iterator<Item = Vec<Point>>) -> Option<()> {
    let index = BoxIndex::new(faces.iter().map(|face| face.area.bounds(0.0)));
    let sizes: Vec<f64> = faces.iter().map(|face| face.area.area()).collect();
    let mut visited = 0;
    for island in islands {
        let near: Vec<usize> = index.at(island[0]).collect();
        visited += near.len();
        if visited > MAX_PAIRS {
            return None;
        }
        let is_around = |&face: &usize| {
            let outline = &faces[face].area.outline;
            !outline.contains(&island[0]) && encloses(outline, island[0])
        };
        if let Some(face) = near
            .into_iter()
            .filter(is_around)
            .min_by(|&a, &b| sizes[a].total_cmp(&sizes[b]))
        {
            faces[face].area.holes.push(island);
        }
    }
    Some(())
}

fn key([a, b]: [usize; 2]) -> [usize; 2] {
    [a.min(b), a.max(b)]
}

fn owners_of(circuits: &[Vec<[usize; 2]>]) -> BTreeMap<[usize; 2], usize> {
    circuits
        .iter()
        .enumerate()
        .flat_map(|(index, circuit)| circuit.iter().map(move |&edge| (edge, index)))
        .collect()
}

/// Where strokes pass through one another. One that ends on another needs no further node.
fn crossings(strokes: &[Stroke], tolerance: f64) -> Option<Vec<Point>> {
    let index = index_boxes(strokes.iter().map(|stroke| bounds(stroke.ends, 0.0)));
    let ends_on = |one: &Stroke, other: &Stroke| {
        one.ends
            .iter()
            .any(|&end| distance_to_segment(end, other.ends) <= tolerance + other.sag)
    };
    let (mut found, mut pairs) = (Vec::new(), 0);
    for (first, one) in strokes.iter().enumerate() {
        let near = index.locate_in_envelope_intersecting(&envelope(bounds(one.ends, 0.0)));
        for other in near
            .filter(|other| other.data > first)
            .map(|other| &strokes[other.data])
        {
            pairs += 1;
            let sides =
                |[a, b]: [Point; 2], ends: [Point; 2]| ends.map(|end| (b - a).perp(&(end - a)));
            let ([p, q], [r, s]) = (sides(one.ends, other.ends), sides(other.ends, one.ends));
            if p * q < 0.0 && r * s < 0.0 && !ends_on(one, other) && !ends_on(other, one) {
                found.push(other.ends[0].lerp(&other.ends[1], p / (p - q)));
            }
        }
        if pairs > MAX_PAIRS || found.len() > MAX_CROSSINGS {
            return None;
        }
    }
    Some(found)
}

/// The closed walks that always take the sharpest turn to the left. Each edge is walked once each way.
fn circuits(edges: &Edges, nodes: &Spots) -> Vec<Vec<[usize; 2]>> {
    let mut around = BTreeMap::<usize, Vec<usize>>::new();
    for [from, to] in edges.keys().flat_map(|&[a, b]| [[a, b], [b, a]]) {
        around.entry(from).or_default().push(to);
    }
    let mut next = BTreeMap::new();
    for (&node, others) in &mut around {
        let bearing =
            |&other: &usize| (nodes[other].y - nodes[node].y).atan2(nodes[other].x - nodes[node].x);
        others.sort_by(|a, b| bearing(a).total_cmp(&bearing(b)));
        let following = others.iter().cycle().skip(1);
        next.extend(
            others
                .iter()
                .zip(following)
                .map(|(&onward, &from)| ([from, node], [node, onward])),
        );
    }
    let mut found = Vec::new();
    while let Some((&start, _)) = next.first_key_value() {
        let (mut circuit, mut edge) = (Vec::new(), start);
        while let Some(onward) = next.remove(&edge) {
            circuit.push(std::mem::replace(&mut edge, onward));
        }
        found.push(circuit);
    }
    found
}
