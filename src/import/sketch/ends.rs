//! Closes outlines that nearly close, and carries lines on to what they nearly meet.

use super::curve::{Curve, CurveIndex, typical_size};
use crate::base::error::Result;
use crate::geometry::plane::{Line, Point, Stroke, distance_to_segment, nearest_on_segment};
use crate::import::options::Role;

/// An end may miss by this share of its curve's size.
const NEARLY: f64 = 0.05;
/// A line may fall short of another by this share. A joint that is lost makes two stones one, so it
/// is generous.
const ONWARDS: f64 = 0.15;
/// A polyline of several strokes whose ends meet nothing may lack a last side of up to this share
/// of its length.
const LAST_SIDE: f64 = 0.2;
const SEVERAL: usize = 5;
/// Lines that meet at a smaller sine than this give no sure corner.
const MIN_SINE: f64 = 0.2;
/// Strokes are sought this much further than an end may move, since they may fall short too.
const SEARCH_MARGIN: f64 = 1.5;

/// How far an end may be carried along its own line, and in any other direction.
#[derive(Clone, Copy)]
struct Reach {
    onwards: f64,
    sideways: f64,
}

enum Mend {
    Close,
    /// Carries the end on this side to a point: 0 for the start, and 1 for the finish.
    Reach(usize, Point),
}

/// Ends within `tolerance` of a curve meet it already, and the user allows them to miss by `gap`.
/// Returns the numbers of outlines closed, and of ends moved.
pub(super) fn mend(curves: &mut [Curve], tolerance: f64, gap: f64) -> Result<[usize; 2]> {
    let index = CurveIndex::new(curves.iter());
    let typical = typical_size(curves.iter());
    let mut mends = Vec::new();
    for (number, curve) in curves
        .iter()
        .enumerate()
        .filter(|(_, curve)| !curve.is_closed())
    {
        let [start, end] = curve.ends();
        let miss = (end - start).norm();
        let is_free = [start, end].map(|end| index.is_free(number, end, tolerance));
        let lacks_a_side = curve.strokes.len() >= SEVERAL
            && is_free == [true; 2]
            && miss <= LAST_SIDE * curve.length();
        if curve.strokes.len() > 2 && (miss <= gap.max(NEARLY * curve.size()) || lacks_a_side) {
            mends.push((number, Mend::Close));
        } else if !curve.doubtful && curve.role != Role::Support {
            // A short joint may miss by as much as a typical one, but a long one by no more.
            let size = typical.min(2.0 * curve.size());
            let reach = Reach {
                onwards: gap.max(ONWARDS * size),
                sideways: gap.max(NEARLY * size),
            };
            let reaching = |side: usize| {
                Some((
                    number,
                    Mend::Reach(side, target(&index, number, side, reach, tolerance)?),
                ))
            };
            mends.extend((0..2).filter(|&side| is_free[side]).filter_map(reaching));
        }
    }
    index.check()?;

    let closed = mends
        .iter()
        .filter(|(_, mend)| matches!(mend, Mend::Close))
        .count();
    let counts = [closed, mends.len() - closed];
    for (number, mend) in mends {
        match mend {
            Mend::Close => close(&mut curves[number]),
            Mend::Reach(side, at) => reach(&mut curves[number], side, at),
        }
    }
    Ok(counts)
}

/// The last point of a hand-drawn outline was aimed at its first. After a short stroke, it is only
/// the last of many.
fn close(curve: &mut Curve) {
    let [start, end] = curve.ends();
    let Some(last) = curve.strokes.last_mut() else {
        return;
    };
    if (end - last.ends[0]).norm() > 2.0 * (end - start).norm() {
        last.ends[1] = start;
    } else {
        curve.strokes.push(Stroke {
            ends: [end, start],
            sag: 0.0,
        });
    }
}

fn reach(curve: &mut Curve, side: usize, at: Point) {
    let last = curve.strokes.len() - 1;
    curve.strokes[side * last].ends[side] = at;
}

/// Where a free end should go. `None` if nothing is near, or if it has already run past something.
fn target(
    index: &CurveIndex,
    number: usize,
    side: usize,
    reach: Reach,
    tolerance: f64,
) -> Option<Point> {
    let curve = index.curves[number];
    let stroke = curve.strokes[side * (curve.strokes.len() - 1)];
    let end = stroke.ends[side];
    let onwards = Line {
        through: end,
        ..Line::between(stroke.ends[1 - side], end)?
    };
    let near: Vec<(usize, &Stroke)> = index
        .near(end, SEARCH_MARGIN * reach.onwards)
        .filter(|(other, _)| *other != number && !index.curves[*other].doubtful)
        .collect();

    // Where both lines of a corner fall short, each is carried on to the other's line.
    let crossing = |&(other, stroke): &(usize, &Stroke)| {
        let at = onwards.crossing(&Line::between(stroke.ends[0], stroke.ends[1])?, MIN_SINE)?;
        let falls_short_too = |&own_end: &Point| {
            stroke.ends.contains(&own_end)
                && (own_end - at).norm() <= reach.onwards
                && index.is_free(other, own_end, tolerance)
        };
        let meets = distance_to_segment(at, stroke.ends) <= tolerance
            || index.curves[other].ends().iter().any(falls_short_too);
        Some(onwards.station(at)).filter(|station| meets && station.abs() <= reach.onwards)
    };
    if let Some(station) = near
        .iter()
        .filter_map(crossing)
        .min_by(|a, b| a.abs().total_cmp(&b.abs()))
    {
        return (station > 0.0).then(|| onwards.at(station));
    }

    // Two free ends that face each other must not swap places, so only the later curve moves.
    let (other, nearest) = near
        .iter()
        .map(|(other, stroke)| (*other, nearest_on_segment(end, stroke.ends)))
        .min_by(|a, b| (a.1 - end).norm().total_cmp(&(b.1 - end).norm()))?;
    let moves_itself = other > number
        && index.curves[other].ends().contains(&nearest)
        && index.is_free(other, nearest, tolerance);
    ((nearest - end).norm() <= reach.sideways && !moves_itself).then_some(nearest)
}
