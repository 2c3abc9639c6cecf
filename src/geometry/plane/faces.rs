//! The regions that a set of straight strokes encloses.
//!
//! The strokes are cut at every node into the edges of a planar graph. Walking those, always by the
//! sharpest turn to the left, gives closed *circuits*. An anticlockwise one is the outline of a
//! face, and a clockwise one is the outside of a separate group of strokes.

use std::collections::BTreeMap;

use super::area::{Area, encloses, signed_area};
use super::boxes::BoxIndex;
use super::points::{Point, bounds, distance_to_segment, offsets_from};
use super::spots::PointSet;
use crate::geometry::cyclic::around;

/// Past this many pairs of neighbouring strokes, or of a stroke and a node, a drawing is a
/// scribble.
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

/// The nodes that an edge runs from and to.
type Edge = [usize; 2];
/// The strokes along each edge, with its lower node first.
type StrokesByEdge = BTreeMap<Edge, Vec<usize>>;
type Circuit = Vec<Edge>;

fn lower_first([a, b]: Edge) -> Edge {
    [a.min(b), a.max(b)]
}

/// Strokes meet where they cross or come within `tolerance`. `None` if they are too tangled to sort
/// out quickly.
pub(crate) fn faces(strokes: &[Stroke], tolerance: f64) -> Option<Vec<Face>> {
    let (nodes, mut edges) = planar_graph(strokes, tolerance)?;

    // An edge with the same circuit on both sides bounds nothing.
    let circuit_of = circuit_of_each_edge(&circuits(&edges, &nodes));
    edges.retain(|&[a, b], _| circuit_of.get(&[a, b]) != circuit_of.get(&[b, a]));

    let ring_of = |circuit: &Circuit| -> Vec<Point> {
        circuit.iter().map(|&[from, _]| nodes[from]).collect()
    };
    let (outlines, islands): (Vec<Circuit>, Vec<Circuit>) = circuits(&edges, &nodes)
        .into_iter()
        .partition(|circuit| signed_area(&ring_of(circuit)) > 0.0);

    // The face beyond a side is the one that walks it the other way.
    let face_of = circuit_of_each_edge(&outlines);
    let side_of = |&[from, to]: &Edge| Side {
        length: (nodes[to] - nodes[from]).norm(),
        strokes: edges
            .get(&lower_first([from, to]))
            .cloned()
            .unwrap_or_default(),
        beyond: face_of.get(&[to, from]).copied(),
    };
    let mut faces = Vec::new();
    for outline in &outlines {
        faces.push(Face {
            area: Area::new(ring_of(outline)),
            sides: outline.iter().map(side_of).collect(),
        });
    }

    add_holes(&mut faces, islands.iter().map(ring_of))?;
    Some(faces)
}

/// The nodes at which strokes end or cross, and the edges between them. `None` if there are too
/// many to look at.
fn planar_graph(strokes: &[Stroke], tolerance: f64) -> Option<(PointSet, StrokesByEdge)> {
    let crossings = crossings(strokes, tolerance)?;
    let mut nodes = PointSet::default();
    let mut node_at = |point: Point| {
        let known = nodes.nearest(point, tolerance);
        known.unwrap_or_else(|| nodes.add(point))
    };
    let stroke_ends: Vec<Edge> = (strokes.iter())
        .map(|stroke| stroke.ends.map(&mut node_at))
        .collect();
    for crossing in crossings {
        node_at(crossing);
    }

    // Cut each stroke at every node that lies on it.
    let mut edges = StrokesByEdge::new();
    let mut pairs = 0;
    for (index, [first, last]) in stroke_ends.into_iter().enumerate() {
        let between = nodes.along([nodes[first], nodes[last]], tolerance + strokes[index].sag);
        pairs += between.len();
        if pairs > MAX_PAIRS {
            return None;
        }

        let mut from = first;
        for to in between.into_iter().chain([last]) {
            if from != to {
                edges
                    .entry(lower_first([from, to]))
                    .or_default()
                    .push(index);
            }
            from = to;
        }
    }
    Some((nodes, edges))
}

/// Where strokes pass through one another. `None` if there are too many to look at.
fn crossings(strokes: &[Stroke], tolerance: f64) -> Option<Vec<Point>> {
    let index = BoxIndex::new(strokes.iter().map(|stroke| bounds(stroke.ends, 0.0)));
    let mut found = Vec::new();
    let mut pairs = 0;
    for (first, stroke) in strokes.iter().enumerate() {
        let near = index.meeting(bounds(stroke.ends, 0.0));
        for second in near.filter(|&second| second > first) {
            pairs += 1;
            found.extend(crossing(stroke, &strokes[second], tolerance));
        }
        if pairs > MAX_PAIRS || found.len() > MAX_CROSSINGS {
            return None;
        }
    }
    Some(found)
}

/// Where two strokes cross, if the ends of each lie on opposite sides of the other.
fn crossing(first: &Stroke, second: &Stroke, tolerance: f64) -> Option<Point> {
    let [second_start, second_end] = offsets_from(first.ends, second.ends);
    let [first_start, first_end] = offsets_from(second.ends, first.ends);
    let straddle = second_start * second_end < 0.0 && first_start * first_end < 0.0;

    // A stroke that ends on another needs no further node.
    let ends_on = |stroke: &Stroke, other: &Stroke| {
        let is_on_other =
            |&end: &Point| distance_to_segment(end, other.ends) <= tolerance + other.sag;
        stroke.ends.iter().any(is_on_other)
    };
    if !straddle || ends_on(first, second) || ends_on(second, first) {
        return None;
    }

    let share = second_start / (second_start - second_end);
    Some(second.ends[0].lerp(&second.ends[1], share))
}

/// The closed walks that always take the sharpest turn to the left. Each edge is walked once each
/// way.
fn circuits(edges: &StrokesByEdge, nodes: &PointSet) -> Vec<Circuit> {
    let mut neighbours_of = BTreeMap::<usize, Vec<usize>>::new();
    for &[a, b] in edges.keys() {
        neighbours_of.entry(a).or_default().push(b);
        neighbours_of.entry(b).or_default().push(a);
    }

    // The sharpest turn to the left leaves a node by the next edge clockwise from that of arrival.
    let mut next_edge = BTreeMap::<Edge, Edge>::new();
    for (&node, neighbours) in &mut neighbours_of {
        let angle = |neighbour: usize| {
            let towards = nodes[neighbour] - nodes[node];
            towards.y.atan2(towards.x)
        };
        neighbours.sort_by(|&a, &b| angle(a).total_cmp(&angle(b)));
        for [onward, from] in around(neighbours) {
            next_edge.insert([from, node], [node, onward]);
        }
    }

    let mut circuits = Vec::new();
    while let Some((&start, _)) = next_edge.first_key_value() {
        let mut circuit = Vec::new();
        let mut edge = start;
        while let Some(onward) = next_edge.remove(&edge) {
            circuit.push(edge);
            edge = onward;
        }
        circuits.push(circuit);
    }
    circuits
}

fn circuit_of_each_edge(circuits: &[Circuit]) -> BTreeMap<Edge, usize> {
    let numbered = circuits.iter().enumerate();
    numbered
        .flat_map(|(index, circuit)| circuit.iter().map(move |&edge| (edge, index)))
        .collect()
}

/// The outer edge of each group of strokes is a hole in the smallest face around it. `None` if
/// there are too many faces to try.
fn add_holes(faces: &mut [Face], islands: impl Iterator<Item = Vec<Point>>) -> Option<()> {
    let index = BoxIndex::new(faces.iter().map(|face| face.area.bounds(0.0)));
    let areas: Vec<f64> = faces.iter().map(|face| face.area.area()).collect();
    let mut pairs = 0;
    for island in islands {
        let corner = island[0];
        let mut candidates: Vec<usize> = index.at(corner).collect();
        pairs += candidates.len();
        if pairs > MAX_PAIRS {
            return None;
        }

        // A face that has this corner is part of the island itself.
        candidates.retain(|&face| {
            let outline = &faces[face].area.outline;
            !outline.contains(&corner) && encloses(outline, corner)
        });
        if let Some(&smallest) = candidates
            .iter()
            .min_by(|&&a, &&b| areas[a].total_cmp(&areas[b]))
        {
            faces[smallest].area.holes.push(island);
        }
    }
    Some(())
}
