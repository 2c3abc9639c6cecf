//! Tells from their shapes which curves belong to the sheet: dimensions, axes, frames and title
//! blocks.
//!
//! A joint that is left out by mistake makes the masonry stronger, so every rule asks for more than
//! one sign.

mod axes;
mod dimensions;
mod groups;
mod specks;

use super::curve::{Curve, CurveIndex, meeting_tolerance, typical_size};
use crate::base::error::Result;
use crate::geometry::plane::{
    BoxIndex, Point, bounds, corners, distance_to_segment, edges_of, encloses,
};

/// The sine of 3°.
const ALIGNED: f64 = 0.05;
/// A curve is long if it is this many times the size of a typical one.
const LONG: f64 = 2.0;
/// Things stand clear of each other if they are this share of the whole drawing apart.
const CLEAR: f64 = 0.015;

struct Sheet<'a> {
    index: CurveIndex<'a>,
    texts: BoxIndex,
    tolerance: f64,
    /// The size of a typical curve, and of the whole drawing.
    typical: f64,
    size: f64,
    verdicts: Vec<Option<&'static str>>,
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

    // An axis is judged against the masonry alone, yet it may be what ties the masonry to the
    // frame.
    sheet.mark_groups();
    sheet.mark_bubbles();
    if sheet.mark_axes() {
        sheet.mark_groups();
    }
    sheet.mark_specks();
    sheet.index.check()?;
    Ok(sheet.verdicts)
}

impl Sheet<'_> {
    fn remaining(&self) -> impl Iterator<Item = (usize, &Curve)> + Clone {
        self.index
            .curves
            .iter()
            .copied()
            .enumerate()
            .filter(|(number, _)| self.verdicts[*number].is_none())
    }

    /// Whether some curves draw all four sides of a box, and enclose other things.
    fn is_border(&self, curves: &[&Curve], around: [Point; 2]) -> bool {
        /// A stroke lies along a side if it is within this share of the box's diagonal.
        const SLACK: f64 = 1e-3;
        /// Strokes cover this share of a side that is drawn.
        const MIN_COVER: f64 = 0.98;

        let size = diagonal(around);
        if size < LONG * self.typical && size < self.size / 2.0 {
            return false;
        }

        let slack = SLACK * size;
        let is_drawn = |side: [Point; 2]| {
            let strokes = curves.iter().flat_map(|curve| &curve.strokes);
            let along = strokes.filter(|stroke| {
                stroke
                    .ends
                    .iter()
                    .all(|&end| distance_to_segment(end, side) <= slack)
            });
            along
                .map(|stroke| (stroke.ends[1] - stroke.ends[0]).norm())
                .sum::<f64>()
                >= MIN_COVER * (side[1] - side[0]).norm()
        };

        let inner = bounds(
            [around[0].add_scalar(slack), around[1].add_scalar(-slack)],
            0.0,
        );
        let is_within = |other: usize| {
            self.index.curves[other]
                .bounds
                .iter()
                .all(|&at| encloses(&corners(inner), at))
        };
        edges_of(&corners(around)).all(is_drawn) && self.index.meeting(inner).any(is_within)
    }
}

fn diagonal([low, high]: [Point; 2]) -> f64 {
    (high - low).norm()
}
