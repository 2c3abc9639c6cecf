//! Points along the outlines of stones and supports.

use std::ops::Range;

use super::probes::probes_around;
use super::scales::{MAX_SAMPLES_ON_EDGE, Scales};
use crate::geometry::plane::{Point, Polygon, bounds, distance_to_segment, left};
use crate::structure::build::Shape;

/// Even the smallest stone gets this many.
const MIN_SAMPLES: usize = 16;
/// A point is drawn in by no more than this share of its stone's breadth.
const MAX_INSET: f64 = 0.3;
/// A point that is drawn in is checked against this many insets of the outline on each side.
const CHECKED_INSETS: f64 = 3.0;
/// Supports are sampled up to this many closing radii from the masonry, which is past any joint.
const SUPPORT_MARGIN: f64 = 4.0;

/// What lies on one side of a line. All supports count as one, since none of them moves.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Owner {
    Stone(usize),
    Support,
    Air,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Sample {
    /// On the outline.
    pub drawn: Point,
    /// A unit vector.
    pub outward: Point,
    /// A little inside the outline, so that the points of stones that touch or overlap do not
    /// mingle.
    pub inset: Point,
    pub owner: Owner,
    /// Rises anticlockwise around a stone.
    pub number: usize,
}

pub(super) fn on_outlines(stones: &[Shape], scales: &Scales) -> Vec<Sample> {
    let free_corners = stones
        .iter()
        .filter(|stone| !stone.fixed)
        .flat_map(|stone| stone.polygon.bounds(0.0));
    let near_masonry = bounds(free_corners, SUPPORT_MARGIN * scales.closing_radius);

    let mut samples = Vec::new();
    for (index, stone) in stones.iter().enumerate() {
        if stone.fixed {
            samples.extend(on_support(&stone.polygon, near_masonry, scales));
        } else {
            samples.extend(on_stone(&stone.polygon, index, scales));
        }
    }
    samples
}

fn inset_depth(polygon: &Polygon, scales: &Scales) -> f64 {
    scales.inset.min(MAX_INSET * polygon.breadth())
}

fn on_stone(polygon: &Polygon, stone: usize, scales: &Scales) -> Vec<Sample> {
    let perimeter = polygon.perimeter();
    let wanted = ((perimeter / scales.spacing).ceil() as usize).max(MIN_SAMPLES);
    let probes = probes_around(polygon, wanted);
    let count = probes.len();
    let depth = inset_depth(polygon, scales);

    // Beside a sharp corner, a point drawn in from one face comes out at the other. It is dropped.
    let neighbours = (CHECKED_INSETS * depth * count as f64 / perimeter).ceil() as usize;
    let neighbours = neighbours.min(count / 2);
    let chord = |number: usize| [probes[number % count].at, probes[(number + 1) % count].at];
    let is_clear = |sample: &Sample| {
        let middle = count + sample.number;
        (middle - neighbours..middle + neighbours)
            .all(|number| distance_to_segment(sample.inset, chord(number)) >= depth / 2.0)
    };

    let samples = probes.iter().enumerate().map(|(number, probe)| Sample {
        drawn: probe.at,
        outward: probe.outward,
        inset: probe.at - depth * probe.outward,
        owner: Owner::Stone(stone),
        number,
    });
    samples.filter(is_clear).collect()
}

/// A support may be vast, so only its parts within a box are sampled. Its corners are among the
/// points, since the stones must follow it exactly.
fn on_support(polygon: &Polygon, near_masonry: [Point; 2], scales: &Scales) -> Vec<Sample> {
    let depth = inset_depth(polygon, scales);
    let sample = |drawn: Point, outward: Point| Sample {
        drawn,
        outward,
        inset: drawn - depth * outward,
        owner: Owner::Support,
        number: 0,
    };
    let normal = |[start, end]: [Point; 2]| -left((end - start).normalize());

    let mut samples = Vec::new();
    let count = polygon.vertices.len();
    for (index, edge @ [start, end]) in polygon.edges().enumerate() {
        let before = polygon.edge((index + count - 1) % count);
        let bisector = (normal(before) + normal(edge)).try_normalize(0.0);
        samples.push(sample(start, bisector.unwrap_or_default()));

        let in_box = shares_in_box(edge, near_masonry);
        let share_in_box = in_box.end - in_box.start;
        let length = share_in_box.max(0.0) * (end - start).norm();
        let steps = (length / scales.spacing).ceil().min(MAX_SAMPLES_ON_EDGE);
        for step in 0..steps as usize {
            let share = in_box.start + share_in_box * (step as f64 + 0.5) / steps;
            samples.push(sample(start.lerp(&end, share), normal(edge)));
        }
    }
    samples
}

/// The shares of an edge between which it is in a box. The range is empty if it misses the box.
fn shares_in_box([start, end]: [Point; 2], [low, high]: [Point; 2]) -> Range<f64> {
    let mut shares: Range<f64> = 0.0..1.0;
    for axis in 0..2 {
        let share_at = |side: Point| (side[axis] - start[axis]) / (end[axis] - start[axis]);
        shares.start = shares.start.max(share_at(low).min(share_at(high)));
        shares.end = shares.end.min(share_at(low).max(share_at(high)));
    }
    shares
}
