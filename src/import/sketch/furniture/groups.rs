//! Frames, title blocks and details: groups of curves that do not touch the structure.

use std::collections::BTreeMap;

use super::{CLEAR, LONG, Sheet, diagonal};
use crate::geometry::plane::{BoxIndex, Point, bounds, corners, encloses};
use crate::import::names::{FRAME, TITLE};
use crate::import::options::Role;
use crate::import::sketch::curve::Curve;
use crate::numerics::sets::DisjointSets;

const DETACHED: &str = "detached details";

/// Curves are of one group if they come within this share of a typical one's size.
const GROUP_REACH: f64 = 0.15;
/// A group whose base is within this share of the structure's height from the structure's own may
/// be part of it.
const SAME_BASE: f64 = 0.15;
/// A group beside the structure is another one if it has no text, and this share of its size.
const SIZEABLE: f64 = 0.2;
/// A frame with its title block has at most this many more curves than what it encloses.
const MAX_FRAME_LINES: usize = 30;

/// Curves that touch one another.
struct Group {
    members: Vec<usize>,
    bounds: [Point; 2],
}

impl Sheet<'_> {
    /// Small curves count as their boxes, and large ones as the boxes of their strokes.
    fn groups(&self) -> Vec<Group> {
        let reach = (GROUP_REACH * self.typical).min(CLEAR * self.size);
        let largest_stone = (LONG * self.typical).min(self.size / 4.0);
        let mut boxes = Vec::new();
        for (number, curve) in self.remaining() {
            if curve.size() <= largest_stone {
                boxes.push((number, curve.bounds));
            } else {
                boxes.extend(
                    curve
                        .strokes
                        .iter()
                        .map(|stroke| (number, bounds(stroke.ends, 0.0))),
                );
            }
        }

        /// One box that meets very many is joined to enough of them by these.
        const MAX_JOINED: usize = 200;
        let index = BoxIndex::new(boxes.iter().map(|(_, around)| *around));
        let mut sets = DisjointSets::new(self.verdicts.len());
        for &(number, around) in &boxes {
            for other in index.meeting(bounds(around, reach)).take(MAX_JOINED) {
                sets.join(number, boxes[other].0);
            }
        }

        let mut groups = BTreeMap::<usize, Group>::new();
        for (number, curve) in self.remaining() {
            let group = groups.entry(sets.leader(number)).or_insert(Group {
                members: Vec::new(),
                bounds: curve.bounds,
            });
            group.members.push(number);
            group.bounds = bounds(group.bounds.into_iter().chain(curve.bounds), 0.0);
        }
        groups.into_values().collect()
    }

    fn curves_of(&self, group: &Group) -> Vec<&Curve> {
        group
            .members
            .iter()
            .map(|&member| self.index.curves[member])
            .collect()
    }

    pub(super) fn mark_groups(&mut self) {
        let mut groups = self.groups();
        let box_area = |group: &Group| (group.bounds[1] - group.bounds[0]).product();
        groups.sort_by(|a, b| box_area(a).total_cmp(&box_area(b)));

        // From the largest down, since a sheet often has a double border.
        while let Some((largest, others)) = groups.split_last()
            && self.is_frame(largest, others)
        {
            for &member in largest.members.iter() {
                self.verdicts[member] = Some(FRAME);
            }
            groups.pop();
        }

        let Some(structure) = self.main_structure(&groups) else {
            return;
        };
        let verdicts: Vec<_> = groups
            .iter()
            .map(|group| self.verdict_on(group, structure))
            .collect();
        for (group, verdict) in groups.iter().zip(verdicts) {
            for &member in &group.members {
                self.verdicts[member] = verdict;
            }
        }
    }

    /// The largest group that is no title block, or else the largest. `groups` are in rising size.
    fn main_structure<'g>(&self, groups: &'g [Group]) -> Option<&'g Group> {
        /// Only the largest few are candidates, and none that the largest dwarfs by this ratio.
        const MAX_CANDIDATES: usize = 3;
        const MAX_SIZE_RATIO: f64 = 3.0;

        let largest = diagonal(groups.last()?.bounds);
        let candidates = &groups[groups.len().saturating_sub(MAX_CANDIDATES)..];
        let merit = |group: &&Group| {
            let is_supported = self.has_support(group) && group.members.len() > 1;
            let is_masonry = !self.is_box_of_text(group) && group.members.len() > 2;
            (is_supported, is_masonry)
        };
        candidates
            .iter()
            .filter(|group| MAX_SIZE_RATIO * diagonal(group.bounds) >= largest)
            .max_by_key(merit)
    }

    /// What a group holds, if it is not masonry.
    fn verdict_on(&self, group: &Group, structure: &Group) -> Option<&'static str> {
        /// A group is near within half a typical curve, and within the structure's diagonal over
        /// this.
        const NEAR_DIVISOR: f64 = 10.0;
        let [low, high] = structure.bounds;
        let [group_low, group_high] = group.bounds;
        let reach = (self.typical / 2.0).min(diagonal(structure.bounds) / NEAR_DIVISOR);
        let [near_low, near_high] = bounds(structure.bounds, reach);
        let is_near = (group_low - near_high).max() <= 0.0 && (near_low - group_high).max() <= 0.0;

        // A second structure may stand at any level, and may well be the weaker.
        let is_beside = group_high.x < low.x || group_low.x > high.x;
        let is_sizeable = diagonal(group.bounds) >= SIZEABLE * diagonal(structure.bounds)
            && group.members.len() > 1;
        let is_numbered =
            self.has_text(structure) && self.curves_of(group).iter().all(|curve| curve.is_closed());
        let is_second = is_beside && is_sizeable && (is_numbered || !self.has_text(group));
        if is_near || is_second || self.has_support(group) {
            return None;
        }

        let shares_base = (group_low.y - low.y).abs() <= SAME_BASE * (high.y - low.y);
        if self.is_box_of_text(group) && !(self.has_text(structure) && shares_base) {
            return Some(TITLE);
        }
        (!shares_base && !self.is_like(group, structure)).then_some(DETACHED)
    }

    fn is_box_of_text(&self, group: &Group) -> bool {
        self.has_text(group)
            && !self
                .curves_of(group)
                .iter()
                .any(|curve| curve.named_masonry)
    }

    fn has_support(&self, group: &Group) -> bool {
        self.curves_of(group)
            .iter()
            .any(|curve| curve.role == Role::Support)
    }

    fn has_text(&self, group: &Group) -> bool {
        self.texts.meeting(group.bounds).next().is_some()
    }

    /// Outlines on the structure's own layer are masonry wherever they are, if they are over or
    /// under it. To drop them would hide that their joints are open.
    fn is_like(&self, group: &Group, structure: &Group) -> bool {
        let layer = self.index.curves[structure.members[0]].layer;
        let is_in_line =
            group.bounds[0].x < structure.bounds[1].x && structure.bounds[0].x < group.bounds[1].x;
        let curves = self.curves_of(group);
        let is_alike = |curve: &Curve| {
            curve.layer == layer && self.index.curves[structure.members[0]].is_closed()
        };
        curves.iter().all(|curve| {
            curve.is_closed() && (curve.named_masonry || is_in_line && is_alike(curve))
        })
    }

    /// A wall in one piece is a box around its windows too. What a frame encloses has joints or a
    /// support, or is on a layer of masonry.
    fn is_frame(&self, group: &Group, others: &[Group]) -> bool {
        let border = self.curves_of(group);
        if border.iter().any(|curve| curve.role != Role::Stone)
            || !self.is_border(&border, group.bounds)
        {
            return false;
        }
        let is_structure = |other: &Group| {
            let curves = self.curves_of(other);
            let is_inside = other
                .bounds
                .iter()
                .all(|&at| encloses(&corners(group.bounds), at));
            let has_joints =
                curves.len() > 1 && (curves.len() != 4 || !self.is_box(&curves, other.bounds));
            let outranks = |curve: &&Curve| {
                curve.role == Role::Support || curve.named_masonry && !border[0].named_masonry
            };
            is_inside
                && curves.iter().all(|curve| curve.role != Role::Opening)
                && (has_joints || curves.iter().any(outranks))
        };
        // A wall that is drawn in courses has far more lines than any window in it.
        others.iter().any(|other| {
            is_structure(other) && border.len() <= MAX_FRAME_LINES + other.members.len()
        }) && !(border.len() > 4 && border.iter().all(|curve| curve.named_masonry))
    }

    /// Whether some curves are nothing but the sides of their box.
    fn is_box(&self, curves: &[&Curve], [low, high]: [Point; 2]) -> bool {
        let length: f64 = curves.iter().map(|curve| curve.length()).sum();
        (length - 2.0 * (high - low).sum()).abs() <= 4.0 * self.tolerance
    }
}
