//! Curves as chords: arcs, ellipses and splines, each in the coordinates in which it is given.

use std::f64::consts::{PI, TAU};

use nalgebra::Vector4;

use super::pairs::MAX_PARTS;
use crate::geometry::plane::{Point, left};
use crate::geometry::space::{Point3, extent};

/// An arc becomes chords of at most this angle, which stray from it by 0.015% of its radius.
const CHORD: f64 = 2.0 * PI / 180.0;
/// An arc whose radius is under this share of its outline's size only rounds a corner, and needs
/// few chords.
const FILLET: f64 = 0.2;
/// An arc that turns further is a round end, and no corner.
const MAX_FILLET_SWEEP: f64 = 0.75 * PI;
const FILLET_CHORD: f64 = 15.0 * PI / 180.0;
/// The chords of a spline stray from it by at most this share of its size.
const SPLINE_SAG: f64 = 2e-4;
const MAX_HALVINGS: usize = 6;
const MAX_DEGREE: usize = 11;

/// A straight stand-in for part of a curve.
#[derive(Debug, Clone, Copy)]
pub(super) struct Chord {
    pub ends: [Point3; 2],
    /// The curve's own point halfway along, if it is not straight.
    pub middle: Option<Point3>,
}

pub(super) type Course = Vec<Chord>;

/// A vertex of a polyline.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub at: Point3,
    /// The tangent of a quarter of the angle of the arc to the next corner, anticlockwise positive.
    pub bulge: f64,
}

pub(super) fn straight(points: &[Point3]) -> Course {
    points
        .windows(2)
        .map(|ends| Chord {
            ends: [ends[0], ends[1]],
            middle: None,
        })
        .collect()
}

/// Chords for equal steps of a curve's parameter, which runs from 0 to 1.
fn stepped(count: usize, at: impl Fn(f64) -> Point3) -> impl Iterator<Item = Chord> {
    (0..count).map(move |step| {
        let [start, middle, end] =
            [0.0, 0.5, 1.0].map(|part| at((step as f64 + part) / count as f64));
        Chord {
            ends: [start, end],
            middle: Some(middle),
        }
    })
}

fn chord_count(sweep: f64, angle: f64) -> usize {
    /// A whole number of chords must not be rounded up to the next.
    const ROUNDING: f64 = 1e-6;
    (sweep.abs() / angle - ROUNDING).ceil().max(1.0) as usize
}

/// The chords come one by one, since a small file can describe very many.
pub(super) fn polyline(mut corners: Vec<Corner>, closed: bool) -> impl Iterator<Item = Chord> {
    if closed {
        corners.extend(corners.first().copied());
    }
    let [low, high] = extent(corners.iter().map(|corner| corner.at), 0.0);
    let size = (high - low).norm();

    (1..corners.len()).flat_map(move |index| {
        let Corner { at: from, bulge } = corners[index - 1];
        let to = corners[index].at;
        if bulge == 0.0 {
            return straight(&[from, to]);
        }
        let sweep = 4.0 * bulge.atan();
        let radius = (to - from).norm() / (2.0 * (sweep / 2.0).sin().abs());
        let is_fillet = radius < FILLET * size && sweep.abs() < MAX_FILLET_SWEEP;
        let count = chord_count(sweep, if is_fillet { FILLET_CHORD } else { CHORD });
        stepped(count, |share| along(from, to, sweep, share)).collect()
    })
}

/// The point at a share of the arc between two others. Working from the chord keeps a nearly
/// straight arc exact.
fn along(from: Point3, to: Point3, sweep: f64, share: f64) -> Point3 {
    if share == 1.0 {
        return to;
    }
    let chord: Point = (to - from).xy() * ((share * sweep / 2.0).sin() / (sweep / 2.0).sin());
    let (sine, cosine) = ((share - 1.0) * sweep / 2.0).sin_cos();
    from + (cosine * chord + sine * left(chord)).push(0.0)
}

/// The points centre + cos t · axes[0] + sin t · axes[1], as t rises from one parameter to the
/// other, in radians.
pub(super) fn ellipse(centre: Point3, axes: [Point3; 2], [start, end]: [f64; 2]) -> Course {
    /// Files round a whole turn to a few digits.
    const ROUNDING: f64 = 1e-5;
    let turn = end - start;
    let is_whole = turn.abs() > ROUNDING && (turn / TAU - (turn / TAU).round()).abs() < ROUNDING;
    let sweep = if is_whole { TAU } else { turn.rem_euclid(TAU) };

    let at = |share: f64| {
        let (sine, cosine) = (start + share * sweep).sin_cos();
        centre + cosine * axes[0] + sine * axes[1]
    };
    stepped(2 * chord_count(sweep / 2.0, CHORD), at).collect()
}

/// A non-uniform rational B-spline.
#[derive(Default)]
pub(super) struct Spline {
    pub degree: usize,
    pub knots: Vec<f64>,
    pub controls: Vec<Point3>,
    /// Empty if they are all 1.
    pub weights: Vec<f64>,
}

impl Spline {
    /// `None` if its numbers do not fit together.
    pub fn chords(&self) -> Option<impl Iterator<Item = Chord>> {
        let count = self.controls.len();
        let is_sound = (1..=MAX_DEGREE).contains(&self.degree)
            && count > self.degree
            && self.knots.len() == count + self.degree + 1
            && self.knots.is_sorted()
            && (self.weights.is_empty() || self.weights.len() == count)
            && self.weights.iter().all(|&weight| weight > 0.0);
        if !is_sound {
            return None;
        }

        let [low, high] = extent(self.controls.iter().copied(), 0.0);
        let tolerance = SPLINE_SAG * (high - low).norm();
        let spans = (self.degree..count).filter(|&span| self.knots[span] < self.knots[span + 1]);
        Some(spans.flat_map(move |span| {
            let [from, to] = [self.knots[span], self.knots[span + 1]];
            within(tolerance, &|share| {
                self.at(span, from + share * (to - from))
            })
        }))
    }

    /// De Boor's algorithm, on homogeneous coordinates.
    fn at(&self, span: usize, parameter: f64) -> Point3 {
        let first = span - self.degree;
        let origin = self.controls[first];
        let weighted = |index: usize| {
            (self.controls[index] - origin).push(1.0) * *self.weights.get(index).unwrap_or(&1.0)
        };
        let mut points: Vec<Vector4<f64>> = (first..=span).map(weighted).collect();
        for level in 1..=self.degree {
            for index in (level..=self.degree).rev() {
                let from = self.knots[first + index];
                let to = self.knots[span + 1 + index - level];
                points[index] =
                    points[index - 1].lerp(&points[index], (parameter - from) / (to - from));
            }
        }
        origin + points[self.degree].xyz() / points[self.degree].w
    }
}

/// Equal steps along a smooth curve, halved until they stray from it by no more than `tolerance`.
fn within(tolerance: f64, at: &dyn Fn(f64) -> Point3) -> Course {
    // Off the middle too, since a curve with an inflection passes through the middle of its chord.
    let strays = |count: usize, step: usize| {
        let on_step = |part: f64| at((step as f64 + part) / count as f64);
        let start = on_step(0.0);
        let direction = (on_step(1.0) - start)
            .try_normalize(0.0)
            .unwrap_or_default();
        let offset =
            |part: f64| on_step(part) - start - direction * direction.dot(&(on_step(part) - start));
        [0.3, 0.5, 0.7]
            .into_iter()
            .any(|part| offset(part).norm() > tolerance)
    };
    let is_enough = |&count: &usize| !(0..count).any(|step| strays(count, step));
    let count = (0..MAX_HALVINGS)
        .map(|halvings| 1 << halvings)
        .find(is_enough)
        .unwrap_or(1 << MAX_HALVINGS);
    stepped(count, at).collect()
}

/// The cubic spline through some points, with chord lengths as its parameter, as CAD programs fit
/// it. `tangents` are its directions at its ends, where they are given.
pub(super) fn through(
    mut points: Vec<Point3>,
    tangents: [Option<Point3>; 2],
    closed: bool,
) -> impl Iterator<Item = Chord> {
    /// The pull of a point on the slope at another falls by a factor of 3.7 with each point between
    /// them.
    const WRAPPED: usize = 8;
    points.dedup();
    if closed && points.first() == points.last() {
        points.pop();
    }

    // A closed spline is the middle of an open one that goes round further at both ends.
    let count = points.len();
    let mut spans = 0..count.saturating_sub(1);
    if closed && count > 2 {
        points = (0..=count + 2 * WRAPPED)
            .map(|index| points[(index + WRAPPED * (count - 1)) % count])
            .collect();
        spans = WRAPPED..WRAPPED + count;
    }
    let slopes = if points.len() > 1 {
        slopes(&points, tangents)
    } else {
        Vec::new()
    };

    let [low, high] = extent(points.iter().copied(), 0.0);
    spans.flat_map(move |span| {
        let chord = points[span + 1] - points[span];
        let [leaving, arriving] =
            [slopes[span], slopes[span + 1]].map(|slope| slope * chord.norm() - chord);
        let hermite = |t: f64| {
            points[span] + t * chord + t * (1.0 - t) * ((1.0 - t) * leaving - t * arriving)
        };
        within(SPLINE_SAG * (high - low).norm(), &hermite)
    })
}

/// The slopes that make the curvature continuous, by Thomas's algorithm. An end with no tangent has
/// no curvature.
fn slopes(points: &[Point3], tangents: [Option<Point3>; 2]) -> Vec<Point3> {
    let last = points.len() - 1;
    let length = |span: usize| (points[span + 1] - points[span]).norm();
    let direction = |span: usize| (points[span + 1] - points[span]) / length(span);

    let mut uppers: Vec<f64> = Vec::new();
    let mut slopes: Vec<Point3> = Vec::new();
    for index in 0..=last {
        let ([lower, diagonal, upper], right) =
            match tangents.map(|tangent| tangent?.try_normalize(0.0)) {
                [Some(tangent), _] if index == 0 => ([0.0, 1.0, 0.0], tangent),
                [_, Some(tangent)] if index == last => ([0.0, 1.0, 0.0], tangent),
                _ if index == 0 => ([0.0, 2.0, 1.0], 3.0 * direction(0)),
                _ if index == last => ([1.0, 2.0, 0.0], 3.0 * direction(last - 1)),
                _ => {
                    let [before, after] = [length(index - 1), length(index)];
                    let right = 3.0 * (after * direction(index - 1) + before * direction(index));
                    ([after, 2.0 * (before + after), before], right)
                }
            };
        let pivot = diagonal - lower * uppers.last().unwrap_or(&0.0);
        uppers.push(upper / pivot);
        slopes.push((right - lower * slopes.last().copied().unwrap_or_default()) / pivot);
    }
    for index in (0..last).rev() {
        slopes[index] = slopes[index] - uppers[index] * slopes[index + 1];
    }
    slopes
}

pub(super) struct Path {
    pub course: Course,
    /// Whether it bounds a hole in a hatch.
    pub island: bool,
}

/// Stops just past the limit, which the caller then reports.
pub(super) fn limited(chords: impl Iterator<Item = Chord>) -> Course {
    chords.take(MAX_PARTS + 1).collect()
}
