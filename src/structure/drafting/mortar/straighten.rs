//! Replaces each chain by a few straight pieces.
//!
//! Blocks never break, so a joint that wavers by a millimetre interlocks as if it were keyed. A
//! joint therefore keeps only the bends that are larger than its own width. An exposed face keeps
//! all that the survey can be trusted for.

use std::ops::Range;

use super::network::{Chain, ChainEnd, Tip};
use super::samples::Owner;
use super::scales::Scales;
use crate::geometry::plane::{Line, Point, Scatter, bends, distance_to_segment};

/// Lines that meet at a smaller sine than this give no sure corner.
pub(super) const MIN_CORNER_SINE: f64 = 0.3;
/// At most this share of a piece is left out of the fit at each end, where it may begin to round a
/// corner.
const MAX_TRIMMED: f64 = 0.2;
/// A support's corners are exact, so any bend above this share of the spacing is real.
const MIN_SUPPORT_BEND: f64 = 1e-6;
/// Two pieces become one if a fitted line passes within this share of the tolerance of every point.
const MERGING_TOLERANCE: f64 = 0.7;

#[derive(Debug, Clone, Copy)]
pub(super) struct Piece {
    pub line: Line,
    pub scatter: Scatter,
    /// The first and last of the points that it stands for.
    pub ends: [Point; 2],
}

impl Piece {
    /// The points within `trim` of either end do not count in the fit.
    fn fitted(points: &[Point], trim: f64) -> Option<Self> {
        let ends = [*points.first()?, *points.last()?];
        let trim = trim.min(MAX_TRIMMED * (ends[1] - ends[0]).norm());
        let is_inner = |point: &Point| ends.iter().all(|end| (point - end).norm() >= trim);
        let inner: Vec<Point> = points.iter().copied().filter(is_inner).collect();
        let scatter = Scatter::new(if inner.len() > 2 { &inner } else { points });
        Some(Self {
            line: scatter.line(ends[1] - ends[0])?,
            scatter,
            ends,
        })
    }

    pub fn length(&self) -> f64 {
        (self.ends[1] - self.ends[0]).norm()
    }
}

/// The piece at one end of a chain, given the pieces of every chain.
pub(super) fn piece_at(pieces: &[Vec<Piece>], end: ChainEnd) -> Option<&Piece> {
    match end.tip {
        Tip::Start => pieces[end.chain].first(),
        Tip::Finish => pieces[end.chain].last(),
    }
}

/// The pieces in order. There are none if the chain is too short to have a direction.
pub(super) fn pieces(chain: &Chain, scales: &Scales) -> Vec<Piece> {
    match chain.right {
        Owner::Support => along_support(&chain.points[between_corners(chain)], scales),
        Owner::Air => without_rounding(
            divided(&chain.points, scales.face_tolerance, scales.rounding / 2.0),
            scales,
        ),
        Owner::Stone(_) => {
            let points = &chain.points[between_corners(chain)];
            let mut pieces = without_rounding(divided(points, scales.joint_tolerance, 0.0), scales);
            if pieces.iter().map(Piece::length).sum::<f64>() < scales.min_joint_length {
                pieces.clear();
            }
            pieces
        }
    }
}

/// The part of a joint along which its faces are parallel. Between rounded stones that is little,
/// so the middle third always counts.
fn between_corners(chain: &Chain) -> Range<usize> {
    let count = chain.points.len();
    let is_parting = |parallel: &&bool| !**parallel;
    let before = chain.parallel.iter().take_while(is_parting).count();
    let after = chain.parallel.iter().rev().take_while(is_parting).count();
    before.min(count / 3)..count - after.min(count / 3)
}

/// Pieces that stay within `tolerance` of the points. `trim` is left out of each fit at both ends.
pub(super) fn divided(points: &[Point], tolerance: f64, trim: f64) -> Vec<Piece> {
    let mut bends = bends(points, tolerance);

    // Noise can leave a bend that a fitted line does not need, though a line between two of the
    // points did.
    let is_straight = |points: &[Point]| {
        Line::fitted(points).is_some_and(|line| {
            points
                .iter()
                .all(|&point| line.offset(point).abs() <= MERGING_TOLERANCE * tolerance)
        })
    };
    let mut index = 1;
    while index + 1 < bends.len() {
        if is_straight(&points[bends[index - 1]..=bends[index + 1]]) {
            bends.remove(index);
        } else {
            index += 1;
        }
    }
    bends
        .windows(2)
        .filter_map(|ends| Piece::fitted(&points[ends[0]..=ends[1]], trim))
        .collect()
}

fn along_support(points: &[Point], scales: &Scales) -> Vec<Piece> {
    let bends = bends(points, MIN_SUPPORT_BEND * scales.spacing);
    bends
        .windows(2)
        .filter_map(|ends| Piece::fitted(&points[ends[0]..=ends[1]], 0.0))
        .collect()
}

/// Leaves out the short pieces that only round a corner, which the mortar fills.
fn without_rounding(pieces: Vec<Piece>, scales: &Scales) -> Vec<Piece> {
    let longest = pieces.iter().map(Piece::length).fold(0.0, f64::max);
    let is_short = |piece: &Piece| piece.length() < scales.rounding.min(longest);

    let mut kept: Vec<Piece> = Vec::new();
    let mut next = 0;
    for group in pieces.chunk_by(|a, b| is_short(a) && is_short(b)) {
        next += group.len();
        let length: f64 = group.iter().map(Piece::length).sum();
        let may_be_rounding = is_short(&group[0]) && length <= 2.0 * scales.rounding;

        // At either end of the chain there is a junction, and so a corner.
        let is_rounding = may_be_rounding
            && match (kept.last(), pieces.get(next)) {
                (Some(before), Some(after)) => is_at_corner(group, before, after, scales),
                _ => true,
            };
        if !is_rounding {
            kept.extend(group);
        }
    }
    kept
}

/// Whether the pieces on either side of a group meet in a clear corner close to it.
fn is_at_corner(group: &[Piece], before: &Piece, after: &Piece, scales: &Scales) -> bool {
    let Some(corner) = before.line.crossing(&after.line, MIN_CORNER_SINE) else {
        return false;
    };
    group
        .iter()
        .any(|piece| distance_to_segment(corner, piece.ends) <= scales.corner_reach)
}

/// Where one piece gives way to the next. That is at most `corner_reach` beyond what was drawn.
pub(super) fn bend_between(before: &Piece, after: &Piece, corner_reach: f64) -> Point {
    let drawn = before.ends[1].lerp(&after.ends[0], 0.5);
    let reach = (after.ends[0] - before.ends[1]).norm() / 2.0 + corner_reach;
    match before.line.crossing(&after.line, 0.0) {
        Some(corner) if (corner - drawn).norm() <= reach => corner,
        // Lines that are nearly parallel cross far away, so the bend is put halfway between them.
        _ => before
            .line
            .project(drawn)
            .lerp(&after.line.project(drawn), 0.5),
    }
}
