//! Tells from their shapes which curves belong to the sheet: dimensions, axes, frames and title blocks.
//!
//! A joint that is left out by mistake makes the masonry stronger, so every rule asks for more than one sign.

use std::collections::BTreeMap;

use super::curve::{Curve, CurveIndex, meeting_tolerance, typical_size};
use crate::error::Result;
use crate::geometry::{BoxIndex, Line, Point, bounds, corners, distance_to_segment, edges_of, encloses};
use crate::import::names::{AXES, DIMENSIONS, FRAME, TITLE};
use crate::import::options::Role;
use crate::sets::Sets;

const DETACHED: &str = "detached details";

/// A tick or an arrowhead is under this share of its dimension line.
const MARK: f64 = 0.25;
/// A dimension's text starts within this share of its line's length from the middle.
const TEXT_REACH: f64 = 0.2;
/// The sine of 3°.
const ALIGNED: f64 = 0.05;
/// An axis spans at least this share of the masonry, and this many typical curves.
const AXIS_SPAN: f64 = 0.6;
const AXIS_LENGTH: f64 = 2.0;
/// So many parallel lines are a family of joints.
const FAMILY: usize = 3;
const MOST_AXES: usize = 1000;
/// An axis also sticks out of the masonry by this share of its length.
const AXIS_OVERSHOOT: f64 = 0.01;
/// Curves are of one group if they come within this share of a typical one's size, and of the whole drawing's.
const GROUP_REACH: f64 = 0.15;
const GROUP_REACH_OF_WHOLE: f64 = 0.015;
/// A group whose base is within this share of the structure's height from the structure's own may be part of it.
const SAME_BASE: f64 = 0.15;

struct Sheet<'a> {
    index: CurveIndex<'a>,
    texts: BoxIndex,
    tolerance: f64,
    /// The size of a typical curve, and of the whole drawing.
    typical: f64,
    size: f64,
    verdicts: Vec<Option<&'static str>>,
}

/// Curves that touch one another.
struct Group {
    members: Vec<usize>,
    bounds: [Point; 2],
}

/// For each curve, what it seems to be if that is not masonry.
pub(super) fn find(curves: Vec<&Curve>, texts: &[Point]) -> Result<Vec<Option<&'static str>>> {
    let mut sheet = Sheet {
        texts: BoxIndex::new(texts.iter().map(|&at| [at; 2])),
        tolerance: meeting_tolerance(curves.iter().copied()),
        typical: typical_size(curves.iter().copied()),
        size: diagonal(bounds(curves.iter().flat_map(|curve| curve.bounds), 0.0)),
        verdicts: vec![None; curves.len()],
        index: CurveIndex::new(curves),
    };
    sheet.mark_dimensions();

    // An axis is judged against the masonry alone, yet it may be what ties the masonry to the frame.
    sheet.mark_groups();
    if sheet.mark_axes() {
        sheet.mark_groups();
    }
    sheet.index.check()?;
    Ok(sheet.verdicts)
}

impl Sheet<'_> {
    fn remaining(&self) -> impl Iterator<Item = (usize, &Curve)> + Clone {
        self.index.curves.iter().copied().enumerate().filter(|(number, _)| self.verdicts[*number].is_none())
    }

    fn mark_dimensions(&mut self) {
        for number in 0..self.verdicts.len() {
            for part in self.dimension(number).unwrap_or_default() {
                self.verdicts[part] = Some(DIMENSIONS);
            }
        }
    }

    /// The curves of an exploded dimension, if this is its line. It has a tick or an arrowhead at each end, or else
    /// text beside it and an extension line that runs just past each end.
    fn dimension(&self, number: usize) -> Option<Vec<usize>> {
        let curve = self.index.curves[number];
        let line = curve.line()?;
        let reach = MARK * curve.size();
        let has_text =
            self.texts.meeting(bounds([line.at(curve.size() / 2.0)], TEXT_REACH * curve.size())).next().is_some();

        let mut parts = vec![number];
        for end in curve.ends() {
            let mut there: Vec<usize> = self.index.near(end, self.tolerance).map(|(other, _)| other).collect();
            there.retain(|&other| other != number);
            let is_mark = |&&other: &&usize| self.index.curves[other].size() < reach && self.is_mark(other, &line, end);
            let is_extension = |&&other: &&usize| {
                let runs_past = |own_end: &Point| {
                    (self.tolerance..reach).contains(&(own_end - end).norm())
                        && self.index.is_free(other, *own_end, self.tolerance)
                };
                let is_square = |own: Line| own.direction.dot(&line.direction).abs() < ALIGNED;
                self.index.curves[other].line().is_some_and(is_square)
                    && self.index.curves[other].ends().iter().any(runs_past)
            };
            let marks: Vec<usize> = there.iter().filter(is_mark).copied().collect();
            let extensions: Vec<usize> = there.iter().filter(is_extension).copied().collect();
            if marks.is_empty() && (extensions.is_empty() || !has_text || curve.named_masonry) {
                return None;
            }
            parts.extend(marks.into_iter().chain(extensions));
        }
        Some(parts)
    }

    /// An oblique stroke with a free end, or a triangle that points along the line.
    fn is_mark(&self, number: usize, line: &Line, at: Point) -> bool {
        let mark = self.index.curves[number];
        if let Some(own) = mark.line() {
            let is_oblique = (2.0 * ALIGNED..0.9).contains(&own.direction.perp(&line.direction).abs());
            let is_loose =
                |&end: &Point| (end - at).norm() > self.tolerance && self.index.is_free(number, end, self.tolerance);
            return is_oblique && mark.ends().iter().any(is_loose);
        }
        let middle = mark.strokes.iter().map(|stroke| stroke.ends[0]).sum::<Point>() / 3.0;
        mark.strokes.len() == 3 && mark.is_closed() && line.offset(middle).abs() < ALIGNED * mark.size()
    }

    /// An axis is straight, runs out of the masonry, and has no joint ending on it. Returns whether any curve is one.
    fn mark_axes(&mut self) -> bool {
        let frame = self.remaining().map(|(number, _)| number).find(|&number| self.is_outermost_box(number));
        let is_candidate = |&(number, curve): &(usize, &Curve)| {
            let is_other = |other: usize| other != number && self.verdicts[other].is_none() && Some(other) != frame;
            let is_loose = |&end: &Point| !self.index.near(end, self.tolerance).any(|(other, _)| is_other(other));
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
        let candidates: Vec<(usize, &Curve)> = candidates.into_iter().filter(runs_through).collect();

        // Beds that were ruled across an outline come in a family. Where each stone has its outline, none is needed.
        let outlines = rest.iter().filter(|(_, curve)| curve.is_closed()).count();
        let stones_are_outlines = outlines >= FAMILY && 2 * outlines >= rest.len();
        let typical = typical_size(self.remaining().map(|(_, curve)| curve));
        let is_axis = |(_, curve): &&(usize, &Curve)| {
            let is_parallel = |(_, other): &&(usize, &Curve)| {
                curve
                    .line()
                    .zip(other.line())
                    .is_some_and(|(own, other)| own.direction.perp(&other.direction).abs() < ALIGNED)
            };
            let family = candidates.iter().filter(is_parallel).take(FAMILY).count();
            let is_long = curve.size() >= AXIS_LENGTH * typical;
            if stones_are_outlines { is_long || family == 1 } else { is_long && family < FAMILY }
        };
        let axes: Vec<usize> = candidates.iter().take(MOST_AXES).filter(is_axis).map(|(number, _)| *number).collect();
        axes.iter().for_each(|&axis| self.verdicts[axis] = Some(AXES));
        !axes.is_empty()
    }

    /// Whether a curve is a box around the whole drawing, to which an axis may run.
    fn is_outermost_box(&self, number: usize) -> bool {
        let curve = self.index.curves[number];
        curve.size() >= 0.95 * self.size && self.is_border(&[curve], curve.bounds) && self.stands_clear(number)
    }

    /// Whether there are outlines within a box, and all are well away from its sides, as no wall's stones are.
    fn stands_clear(&self, number: usize) -> bool {
        let [low, high] = bounds(self.index.curves[number].bounds, -GROUP_REACH_OF_WHOLE * self.size);
        let mut outlines = self.remaining().filter(|&(other, curve)| other != number && curve.is_closed());
        let is_clear = |(_, curve): (usize, &Curve)| curve.bounds[0] >= low && curve.bounds[1] <= high;
        outlines.clone().nth(FAMILY - 1).is_some() && outlines.all(is_clear)
    }

    /// Whether other joints end on a line, as they do on a bed.
    fn may_be_a_joint(&self, number: usize) -> bool {
        let curve = self.index.curves[number];
        let Some(line) = curve.line() else { return false };
        let others = self.index.meeting(bounds(curve.bounds, self.tolerance)).filter(|&other| other != number);
        let ends_on_it = |other: &Curve| {
            let on_it = other.ends().map(|end| distance_to_segment(end, curve.ends()) <= self.tolerance);
            other.line().is_some_and(|own| own.direction.dot(&line.direction).abs() < 0.9) && on_it.contains(&true)
        };
        others.filter(|&other| self.verdicts[other].is_none() && ends_on_it(self.index.curves[other])).count() > 0
    }

    /// Whether some curves draw all four sides of a box, and enclose other things.
    fn is_border(&self, curves: &[&Curve], around: [Point; 2]) -> bool {
        let size = (around[1] - around[0]).norm();
        if size < AXIS_LENGTH * self.typical && size < self.size / 2.0 {
            return false;
        }
        let slack = 1e-3 * size;
        let is_drawn = |side: [Point; 2]| {
            let strokes = curves.iter().flat_map(|curve| &curve.strokes);
            let along = strokes.filter(|stroke| stroke.ends.iter().all(|&end| distance_to_segment(end, side) <= slack));
            along.map(|stroke| (stroke.ends[1] - stroke.ends[0]).norm()).sum::<f64>()
                >= 0.98 * (side[1] - side[0]).norm()
        };
        let inner = bounds([around[0].add_scalar(slack), around[1].add_scalar(-slack)], 0.0);
        let is_within = |other: usize| self.index.curves[other].bounds.iter().all(|&at| encloses(&corners(inner), at));
        edges_of(&corners(around)).all(is_drawn) && self.index.meeting(inner).any(is_within)
    }

    /// Small curves count as their boxes, and large ones as the boxes of their strokes.
    fn groups(&self) -> Vec<Group> {
        let reach = (GROUP_REACH * self.typical).min(GROUP_REACH_OF_WHOLE * self.size);
        let largest_stone = (AXIS_LENGTH * self.typical).min(self.size / 4.0);
        let mut boxes = Vec::new();
        for (number, curve) in self.remaining() {
            if curve.size() <= largest_stone {
                boxes.push((number, curve.bounds));
            } else {
                boxes.extend(curve.strokes.iter().map(|stroke| (number, bounds(stroke.ends, 0.0))));
            }
        }

        /// One box that meets very many is joined to enough of them by these.
        const MOST_JOINED: usize = 200;
        let index = BoxIndex::new(boxes.iter().map(|(_, around)| *around));
        let mut sets = Sets::new(self.verdicts.len());
        for &(number, around) in &boxes {
            index.meeting(bounds(around, reach)).take(MOST_JOINED).for_each(|other| sets.join(number, boxes[other].0));
        }

        let mut groups = BTreeMap::<usize, Group>::new();
        for (number, curve) in self.remaining() {
            let group = groups.entry(sets.name(number)).or_insert(Group { members: Vec::new(), bounds: curve.bounds });
            group.members.push(number);
            group.bounds = bounds(group.bounds.into_iter().chain(curve.bounds), 0.0);
        }
        groups.into_values().collect()
    }

    fn curves_of(&self, group: &Group) -> Vec<&Curve> {
        group.members.iter().map(|&member| self.index.curves[member]).collect()
    }

    fn mark_groups(&mut self) {
        let mut groups = self.groups();
        groups.sort_by(|a, b| (a.bounds[1] - a.bounds[0]).product().total_cmp(&(b.bounds[1] - b.bounds[0]).product()));

        // From the largest down, since a sheet often has a double border.
        while let Some((largest, others)) = groups.split_last()
            && self.is_frame(largest, others)
        {
            largest.members.iter().for_each(|&member| self.verdicts[member] = Some(FRAME));
            groups.pop();
        }

        // The structure is the largest group that is no title block, or else the largest.
        let is_plain_box =
            |group: &Group| self.has_text(group) && !self.curves_of(group).iter().any(|curve| curve.named_masonry);
        let has_support = |group: &Group| self.curves_of(group).iter().any(|curve| curve.role == Role::Support);
        let merit = |group: &&Group| {
            (has_support(group) && group.members.len() > 1, !is_plain_box(group) && group.members.len() > 2)
        };
        let sizeable = groups.iter().rev().take(3).rev().filter(|group| {
            groups.last().is_some_and(|largest| 3.0 * diagonal(group.bounds) >= diagonal(largest.bounds))
        });
        let Some(structure) = sizeable.max_by_key(merit) else { return };

        let [low, high] = structure.bounds;
        let near = bounds(structure.bounds, (self.typical / 2.0).min(diagonal(structure.bounds) / 10.0));
        let verdict = |group: &Group| {
            let [own_low, own_high] = group.bounds;
            let is_near = (own_low - near[1]).max() <= 0.0 && (near[0] - own_high).max() <= 0.0;
            let stands_beside = (own_low.y - low.y).abs() <= SAME_BASE * (high.y - low.y);
            if is_near || has_support(group) {
                None
            } else if is_plain_box(group) && !self.has_text(structure) || is_plain_box(group) && !stands_beside {
                Some(TITLE)
            } else {
                (!stands_beside && !self.is_like(group, structure)).then_some(DETACHED)
            }
        };
        let verdicts: Vec<_> = groups.iter().map(verdict).collect();
        for (group, verdict) in groups.iter().zip(verdicts) {
            group.members.iter().for_each(|&member| self.verdicts[member] = verdict);
        }
    }

    fn has_text(&self, group: &Group) -> bool {
        self.texts.meeting(group.bounds).next().is_some()
    }

    /// Outlines on the structure's own layer are masonry wherever they are, if they are over or under it. To drop
    /// them would hide that their joints are open.
    fn is_like(&self, group: &Group, structure: &Group) -> bool {
        let layer = self.index.curves[structure.members[0]].layer;
        let is_in_line = group.bounds[0].x < structure.bounds[1].x && structure.bounds[0].x < group.bounds[1].x;
        let curves = self.curves_of(group);
        curves.iter().all(|curve| curve.is_closed() && (curve.named_masonry || is_in_line && curve.layer == layer))
    }

    /// A wall in one piece is a box around its windows too. What a frame encloses has joints or a support, or is on
    /// a layer of masonry.
    fn is_frame(&self, group: &Group, others: &[Group]) -> bool {
        let own = self.curves_of(group);
        if own.iter().any(|curve| curve.role != Role::Stone) || !self.is_border(&own, group.bounds) {
            return false;
        }
        let is_structure = |other: &Group| {
            let curves = self.curves_of(other);
            let is_inside = other.bounds.iter().all(|&at| encloses(&corners(group.bounds), at));
            let has_joints = curves.len() > 1 && (curves.len() != 4 || !self.is_box(&curves, other.bounds));
            let outranks = |curve: &&Curve| curve.role == Role::Support || curve.named_masonry && !own[0].named_masonry;
            is_inside
                && curves.iter().all(|curve| curve.role != Role::Opening)
                && (has_joints || curves.iter().any(outranks))
        };
        // A wall that is drawn in courses has far more lines than any window in it.
        others.iter().any(|other| is_structure(other) && own.len() <= 30 + other.members.len())
            && !(own.len() > 4 && own.iter().all(|curve| curve.named_masonry))
    }

    /// Whether some curves are nothing but the sides of their box.
    fn is_box(&self, curves: &[&Curve], [low, high]: [Point; 2]) -> bool {
        let length: f64 = curves.iter().map(|curve| curve.length()).sum();
        (length - 2.0 * (high - low).sum()).abs() <= 4.0 * self.tolerance
    }
}

fn diagonal([low, high]: [Point; 2]) -> f64 {
    (high - low).norm()
}
