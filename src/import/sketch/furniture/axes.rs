//! Axes that are drawn like any other line.

use super::{ALIGNED, CLEAR, LONG, Sheet};
use crate::geometry::plane::{Point, bounds, distance_to_segment, signed_area};
use crate::import::names::AXES;
use crate::import::options::Role;
use crate::import::sketch::curve::{Curve, typical_size};

/// An axis spans at least this share of the masonry.
const AXIS_SPAN: f64 = 0.6;
/// So many parallel lines are a family of joints.
const FAMILY: usize = 3;
const MAX_AXES: usize = 1000;
/// An axis also sticks out of the masonry by this share of its length.
const AXIS_OVERSHOOT: f64 = 0.01;
/// A curve of this share of the whole sheet's size is its frame.
const FRAME_SIZE: f64 = 0.95;
/// A joint that ends on a line meets it at an angle with less than this cosine.
const MAX_JOINT_COSINE: f64 = 0.9;

fn is_circle(curve: &Curve) -> bool {
    const MIN_CHORDS: usize = 12;
    /// Its box is square, and it fills about π/4 of that.
    const MIN_ASPECT: f64 = 0.98;
    const FILLING: std::ops::Range<f64> = 0.74..0.8;

    let sides = curve.bounds[1] - curve.bounds[0];
    if curve.strokes.len() < MIN_CHORDS
        || !curve.is_closed()
        || sides.min() < MIN_ASPECT * sides.max()
    {
        return false;
    }
    FILLING.contains(&(signed_area(&curve.points()).abs() / sides.product()))
}

impl Sheet<'_> {
    pub(super) fn mark_bubbles(&mut self) {
        let bubbles: Vec<usize> = self
            .remaining()
            .filter(|&(number, curve)| self.is_bubble(number, curve))
            .map(|(number, _)| number)
            .collect();
        for bubble in bubbles {
            self.verdicts[bubble] = Some(AXES);
        }
    }

    /// The circle around an axis's label touches nothing but that axis.
    fn is_bubble(&self, number: usize, curve: &Curve) -> bool {
        if !is_circle(curve) {
            return false;
        }

        let around = bounds(curve.bounds, self.tolerance);
        let neighbours: Vec<&Curve> = self
            .index
            .meeting(around)
            .filter(|&other| other != number && self.verdicts[other].is_none())
            .map(|other| self.index.curves[other])
            .filter(|other| other.line().is_some() || other.size() < FRAME_SIZE * self.size)
            .take(2)
            .collect();
        match neighbours[..] {
            [] => self.texts.meeting(around).next().is_some(),
            [axis] => axis.line().is_some() && axis.size() > LONG * curve.size(),
            _ => false,
        }
    }

    /// An axis is straight, runs out of the masonry, and has no joint ending on it. Returns whether
    /// any curve is one.
    pub(super) fn mark_axes(&mut self) -> bool {
        let frame = self
            .remaining()
            .map(|(number, _)| number)
            .find(|&number| self.is_outermost_box(number));
        let is_candidate = |&(number, curve): &(usize, &Curve)| {
            let is_other = |other: usize| {
                other != number && self.verdicts[other].is_none() && Some(other) != frame
            };
            let is_loose = |&end: &Point| {
                !self
                    .index
                    .near(end, self.tolerance)
                    .any(|(other, _)| is_other(other))
            };
            curve.line().is_some() && curve.role == Role::Stone && curve.ends().iter().all(is_loose)
        };
        let (candidates, mut rest): (Vec<_>, Vec<_>) = self.remaining().partition(is_candidate);
        rest.retain(|&(number, curve)| curve.role == Role::Stone && Some(number) != frame);
        let [low, high] = bounds(rest.iter().flat_map(|(_, curve)| curve.bounds), 0.0);

        let runs_through = |&(number, curve): &(usize, &Curve)| {
            let [start, end] = curve.ends();
            let span = (end - start).normalize().abs().dot(&(high - low));
            let overshoot = |end: Point| (low - end).max().max((end - high).max());
            curve.size() >= AXIS_SPAN * span
                && overshoot(start).max(overshoot(end)) >= AXIS_OVERSHOOT * curve.size()
                && !self.may_be_a_joint(number)
        };
        let candidates: Vec<(usize, &Curve)> =
            candidates.into_iter().filter(runs_through).collect();

        // Beds that were ruled across an outline come in a family. Where each stone has its
        // outline, none is needed.
        let outlines = rest.iter().filter(|(_, curve)| curve.is_closed()).count();
        let stones_are_outlines = outlines >= FAMILY && 2 * outlines >= rest.len();
        let typical = typical_size(self.remaining().map(|(_, curve)| curve));
        let is_axis = |(_, curve): &&(usize, &Curve)| {
            let is_parallel = |(_, other): &&(usize, &Curve)| {
                curve.line().zip(other.line()).is_some_and(|(line, other)| {
                    line.direction.perp(&other.direction).abs() < ALIGNED
                })
            };
            let family = candidates.iter().filter(is_parallel).take(FAMILY).count();
            let is_long = curve.size() >= LONG * typical;
            if stones_are_outlines {
                is_long || family == 1
            } else {
                is_long && family < FAMILY
            }
        };
        let axes: Vec<usize> = candidates
            .iter()
            .take(MAX_AXES)
            .filter(is_axis)
            .map(|(number, _)| *number)
            .collect();
        for &axis in &axes {
            self.verdicts[axis] = Some(AXES);
        }
        !axes.is_empty()
    }

    /// Whether a curve is a box around the whole drawing, to which an axis may run.
    fn is_outermost_box(&self, number: usize) -> bool {
        let curve = self.index.curves[number];
        curve.size() >= FRAME_SIZE * self.size
            && self.is_border(&[curve], curve.bounds)
            && self.stands_clear(number)
    }

    /// Whether there are outlines within a box, and all are well away from its sides, as no wall's
    /// stones are.
    fn stands_clear(&self, number: usize) -> bool {
        let [low, high] = bounds(self.index.curves[number].bounds, -CLEAR * self.size);
        let mut outlines = self
            .remaining()
            .filter(|&(other, curve)| other != number && curve.is_closed());
        let is_clear =
            |(_, curve): (usize, &Curve)| curve.bounds[0] >= low && curve.bounds[1] <= high;
        outlines.clone().nth(FAMILY - 1).is_some() && outlines.all(is_clear)
    }

    /// Whether other joints end on a line, as they do on a bed.
    fn may_be_a_joint(&self, number: usize) -> bool {
        let curve = self.index.curves[number];
        let Some(line) = curve.line() else {
            return false;
        };
        let mut others = self
            .index
            .meeting(bounds(curve.bounds, self.tolerance))
            .filter(|&other| other != number);
        let ends_on_it = |other: &Curve| {
            let on_it = other
                .ends()
                .map(|end| distance_to_segment(end, curve.ends()) <= self.tolerance);
            other
                .line()
                .is_some_and(|joint| joint.direction.dot(&line.direction).abs() < MAX_JOINT_COSINE)
                && on_it.contains(&true)
        };
        others.any(|other| self.verdicts[other].is_none() && ends_on_it(self.index.curves[other]))
    }
}
