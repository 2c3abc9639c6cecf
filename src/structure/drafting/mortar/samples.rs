//! Points along the outlines of stones and supports.

use super::{Scales, Stone};
use crate::geometry::plane::{Point, Polygon, bounds, distance_to_segment, left, spaced_around};

/// Even the smallest stone gets this many.
const FEWEST: usize = 16;
/// A point is drawn in by no more than this share of its stone's breadth.
const DEEPEST_INSET: f64 = 0.3;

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
    /// A little inside the outline, so that the points of stones that touch or overlap do not mingle.
    pub inset: Point,
    pub owner: Owner,
    /// Rises anticlockwise around the outline.
    pub number: usize,
    pub stone_size: f64,
}

/// Evenly spaced, with no owner as yet.
pub(super) fn around(polygon: &Polygon, count: usize) -> Vec<Sample> {
    let points: Vec<Point> = spaced_around(&polygon.vertices, count)
        .into_iter()
        .map(|(point, _)| point)
        .collect();

    // The direction between the two neighbours is steadier than that of a noisy edge.
    let count = points.len();
    let sample = |number: usize| {
        let along = points[(number + 1) % count] - points[(number + count - 1) % count];
        let outward = -left(along.try_normalize(0.0).unwrap_or_default());
        let drawn = points[number];
        Sample {
            drawn,
            outward,
            inset: drawn,
            owner: Owner::Air,
            number,
            stone_size: polygon.size(),
        }
    };
    (0..count).map(sample).collect()
}

pub(super) fn of(stones: &[Stone], scales: &Scales) -> Vec<Sample> {
    let free_corners = stones
        .iter()
        .filter(|stone| !stone.fixed)
        .flat_map(|stone| stone.polygon.bounds(0.0));
    let near_masonry = bounds(free_corners, 4.0 * scales.closing_radius);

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

fn on_stone(polygon: &Polygon, index: usize, scales: &Scales) -> Vec<Sample> {
    let count = ((polygon.perimeter() / scales.spacing).ceil() as usize).max(FEWEST);
    let drawn = around(polygon, count);
    let count = drawn.len();
    let depth = scales.inset.min(DEEPEST_INSET * polygon.breadth());

    // Beside a sharp corner, a point drawn in from one face comes out at the other. It is dropped.
    let neighbours =
        ((3.0 * depth * count as f64 / polygon.perimeter()).ceil() as usize).min(count / 2);
    let is_clear = |sample: &Sample| {
        (count + sample.number - neighbours..count + sample.number + neighbours).all(|number| {
            let edge = [
                drawn[number % count].drawn,
                drawn[(number + 1) % count].drawn,
            ];
            distance_to_segment(sample.inset, edge) >= depth / 2.0
        })
    };
    let drawn_in = |sample: &Sample| Sample {
        inset: sample.drawn - depth * sample.outward,
        owner: Owner::Stone(index),
        ..*sample
    };
    drawn.iter().map(drawn_in).filter(is_clear).collect()
}

/// A support may be vast, so only its parts within a box are sampled. Its corners are among the points, since the
/// stones must follow it exactly.
fn on_support(polygon: &Polygon, [low, high]: [Point; 2], scales: &Scales) -> Vec<Sample> {
    let depth = scales.inset.min(DEEPEST_INSET * polygon.breadth());
    let sample = |drawn: Point, outward: Point| Sample {
        drawn,
        outward,
        inset: drawn - depth * outward,
        owner: Owner::Support,
        number: 0,
        stone_size: polygon.size(),
    };
    let normal = |[start, end]: [Point; 2]| -left((end - start).normalize());

    let mut samples = Vec::new();
    let count = polygon.vertices.len();
    for (index, edge @ [start, end]) in polygon.edges().enumerate() {
        let before = polygon.edge((index + count - 1) % count);
        samples.push(sample(
            start,
            (normal(before) + normal(edge))
                .try_normalize(0.0)
                .unwrap_or_default(),
        ));

        // The shares of the edge between which it is in the box.
        let mut from: f64 = 0.0;
        let mut to: f64 = 1.0;
        for axis in 0..2 {
            let shares =
                [low, high].map(|side| (side[axis] - start[axis]) / (end[axis] - start[axis]));
            from = from.max(shares[0].min(shares[1]));
            to = to.min(shares[0].max(shares[1]));
        }
        let steps = ((to - from).max(0.0) * (end - start).norm() / scales.spacing)
            .ceil()
            .min(scales.most_points);
        let share = |step: usize| from + (to - from) * (step as f64 + 0.5) / steps;
        samples.extend(
            (0..steps as usize).map(|step| sample(start.lerp(&end, share(step)), normal(edge))),
        );
    }
    samples
}
