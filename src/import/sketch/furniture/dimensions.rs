//! Dimensions that were exploded into lines.

use super::{ALIGNED, Sheet};
use crate::geometry::plane::{Line, Point, bounds};
use crate::import::names::DIMENSIONS;

/// A tick or an arrowhead is under this share of its dimension line.
const MARK: f64 = 0.25;
/// The base of an arrowhead is under this share of its length.
const SLENDER: f64 = 0.7;
/// A dimension's text starts within this share of its line's length from the middle.
const TEXT_REACH: f64 = 0.2;
/// A stroke that is steeper than this to a dimension line is an extension line, and no tick.
const MAX_TICK_SINE: f64 = 0.9;

impl Sheet<'_> {
    pub(super) fn mark_dimensions(&mut self) {
        for number in 0..self.verdicts.len() {
            for part in self
                .dimension(number)
                .or_else(|| self.arrow(number))
                .unwrap_or_default()
            {
                self.verdicts[part] = Some(DIMENSIONS);
            }
        }
    }

    /// The curves of an exploded dimension, if this is its line. It has a tick or an arrowhead at
    /// each end, or else text beside it and an extension line that runs just past each end.
    fn dimension(&self, number: usize) -> Option<Vec<usize>> {
        let curve = self.index.curves[number];
        let line = curve.line()?;
        let reach = MARK * curve.size();
        let has_text = self
            .texts
            .meeting(bounds(
                [line.at(curve.size() / 2.0)],
                TEXT_REACH * curve.size(),
            ))
            .next()
            .is_some();

        let mut parts = vec![number];
        for end in curve.ends() {
            let mut there: Vec<usize> = self
                .index
                .near(end, self.tolerance)
                .map(|(other, _)| other)
                .collect();
            there.retain(|&other| other != number);
            let is_mark = |&&other: &&usize| {
                self.index.curves[other].size() < reach && self.is_mark(other, &line, end)
            };
            let is_extension = |&&other: &&usize| {
                let runs_past = |own_end: &Point| {
                    (self.tolerance..reach).contains(&(own_end - end).norm())
                        && self.index.is_free(other, *own_end, self.tolerance)
                };
                let is_square =
                    |other_line: Line| other_line.direction.dot(&line.direction).abs() < ALIGNED;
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

    /// The curves at an arrowhead, if this is one: a slender triangle with a line along its axis.
    /// That line stops at the arrowhead's base, and at the text. An extension line may cross at the
    /// tip.
    fn arrow(&self, number: usize) -> Option<Vec<usize>> {
        let head = self.index.curves[number];
        if head.strokes.len() != 3 || !head.is_closed() || head.named_masonry {
            return None;
        }
        let width =
            |side: &usize| (head.strokes[*side].ends[1] - head.strokes[*side].ends[0]).norm();
        let side = (0..3).min_by(|a, b| width(a).total_cmp(&width(b)))?;
        let base = head.strokes[side].ends[0].lerp(&head.strokes[side].ends[1], 0.5);
        let tip = head.strokes[(side + 1) % 3].ends[1];
        let axis =
            Line::between(base, tip).filter(|axis| width(&side) < SLENDER * axis.station(tip))?;

        let lines_at = |at: Point, is_it: &dyn Fn(f64) -> bool| {
            let is_line = |&other: &usize| {
                self.index.curves[other].line().is_some_and(|other_line| {
                    is_it(other_line.direction.dot(&axis.direction).abs())
                })
            };
            self.index
                .near(at, self.tolerance)
                .map(|(other, _)| other)
                .filter(is_line)
                .collect::<Vec<usize>>()
        };
        let shafts = lines_at(base, &|cosine| cosine > 1.0 - ALIGNED * ALIGNED);
        let extensions = lines_at(tip, &|cosine| cosine < ALIGNED)
            .into_iter()
            .filter(|&other| {
                // A joint or a face may be what the dimension points at, and is then met by others
                // at both its ends.
                let is_loose = |&end: &Point| {
                    self.index
                        .near(end, self.tolerance)
                        .all(|(near, _)| near == other || near == number)
                };
                self.index.curves[other].ends().iter().any(is_loose)
            });
        (!shafts.is_empty()).then(|| {
            shafts
                .into_iter()
                .chain(extensions)
                .chain([number])
                .collect()
        })
    }

    /// An oblique stroke with a free end, or a triangle that points along the line.
    fn is_mark(&self, number: usize, line: &Line, at: Point) -> bool {
        let mark = self.index.curves[number];
        if let Some(other_line) = mark.line() {
            let is_oblique = (2.0 * ALIGNED..MAX_TICK_SINE)
                .contains(&other_line.direction.perp(&line.direction).abs());
            let is_loose = |&end: &Point| {
                (end - at).norm() > self.tolerance
                    && self.index.is_free(number, end, self.tolerance)
            };
            return is_oblique && mark.ends().iter().any(is_loose);
        }
        let middle = mark
            .strokes
            .iter()
            .map(|stroke| stroke.ends[0])
            .sum::<Point>()
            / 3.0;
        mark.strokes.len() == 3
            && mark.is_closed()
            && line.offset(middle).abs() < ALIGNED * mark.size()
    }
}
