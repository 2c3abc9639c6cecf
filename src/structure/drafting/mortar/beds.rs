//! Gives one line to the joints that continue one another, as along a bed, so that the course above
//! can slide.

use super::network::{ChainEnd, Tip};
use super::straighten::{Piece, piece_at};
use crate::geometry::plane::{Line, Point};
use crate::numerics::sets::DisjointSets;

/// The cosine of 10°. Joints that meet at more than that are not one bed.
const IN_LINE_COSINE: f64 = 0.985;

/// Two joints that are nearly in line where they meet.
struct Continuation {
    junction: usize,
    ends: [ChainEnd; 2],
    cosine: f64,
}

/// Puts the pieces of each bed on its line, and returns the lines of the beds that run on through
/// each junction. `pieces` has those of each chain, and `joint_ends` the joints at each junction.
pub(super) fn align(
    pieces: &mut [Vec<Piece>],
    joint_ends: &[Vec<ChainEnd>],
    tolerance: f64,
) -> Vec<Vec<Line>> {
    // Beds grow from the straightest continuations, for as long as one line fits all their pieces.
    let mut beds = Beds::new(pieces.len());
    let mut accepted = continuations(pieces, joint_ends);
    accepted.sort_by(|a, b| b.cosine.total_cmp(&a.cosine));
    accepted.retain(|continuation| beds.try_join(continuation.ends, pieces, tolerance));

    let mut through_lines = vec![Vec::new(); joint_ends.len()];
    for Continuation { junction, ends, .. } in accepted {
        through_lines[junction].extend(beds.line_of(slot_of(ends[0], pieces)));
    }

    // Each piece keeps the sense of its own chain.
    for slot in 0..SLOTS_PER_CHAIN * pieces.len() {
        let Some(line) = beds.line_of(slot) else {
            continue;
        };
        let end = end_of(slot);
        let piece = match end.tip {
            Tip::Start => pieces[end.chain].first_mut(),
            Tip::Finish => pieces[end.chain].last_mut(),
        };
        if let Some(piece) = piece {
            let sense = piece.line.direction.dot(&line.direction).signum();
            piece.line = Line {
                direction: sense * line.direction,
                ..line
            };
        }
    }
    through_lines
}

fn continuations(pieces: &[Vec<Piece>], joint_ends: &[Vec<ChainEnd>]) -> Vec<Continuation> {
    let mut found = Vec::new();
    for (junction, ends) in joint_ends.iter().enumerate() {
        let directions: Vec<(ChainEnd, Point)> = ends
            .iter()
            .filter_map(|&end| Some((end, piece_at(pieces, end)?.line.direction)))
            .collect();

        for (index, &(one, one_direction)) in directions.iter().enumerate() {
            for &(other, other_direction) in &directions[index + 1..] {
                // Two chains that both start here, or both finish, are in line if they are opposed.
                let sense = if one.tip == other.tip { -1.0 } else { 1.0 };
                let cosine = sense * one_direction.dot(&other_direction);
                if cosine >= IN_LINE_COSINE {
                    found.push(Continuation {
                        junction,
                        ends: [one, other],
                        cosine,
                    });
                }
            }
        }
    }
    found
}

/// The pieces that may be in a bed are numbered by slot: a chain's first piece, and then its last.
const SLOTS_PER_CHAIN: usize = 2;

/// A chain of one piece has the same slot at both ends, and so carries a bed on.
fn slot_of(end: ChainEnd, pieces: &[Vec<Piece>]) -> usize {
    let is_second = end.tip == Tip::Finish && pieces[end.chain].len() > 1;
    SLOTS_PER_CHAIN * end.chain + usize::from(is_second)
}

fn end_of(slot: usize) -> ChainEnd {
    let tip = if slot.is_multiple_of(SLOTS_PER_CHAIN) {
        Tip::Start
    } else {
        Tip::Finish
    };
    ChainEnd {
        chain: slot / SLOTS_PER_CHAIN,
        tip,
    }
}

/// Sets of slots that share a line. Each goes by its least slot.
struct Beds {
    sets: DisjointSets,
    members: Vec<Vec<usize>>,
    /// `None` for a piece that is on its own.
    lines: Vec<Option<Line>>,
}

impl Beds {
    fn new(chains: usize) -> Self {
        let slots = SLOTS_PER_CHAIN * chains;
        Self {
            sets: DisjointSets::new(slots),
            members: (0..slots).map(|slot| vec![slot]).collect(),
            lines: vec![None; slots],
        }
    }

    fn line_of(&mut self, slot: usize) -> Option<Line> {
        self.lines[self.sets.leader(slot)]
    }

    /// Makes one bed of two, if one line fits them. Returns whether it did.
    fn try_join(&mut self, ends: [ChainEnd; 2], pieces: &[Vec<Piece>], tolerance: f64) -> bool {
        let [one, other] = ends.map(|end| self.sets.leader(slot_of(end, pieces)));
        if one == other {
            return false;
        }
        let slots = self.members[one].iter().chain(&self.members[other]);
        let together = slots.filter_map(|&slot| piece_at(pieces, end_of(slot)));
        let Some(line) = common_line(together, tolerance) else {
            return false;
        };

        self.sets.join(one, other);
        let joined = one.min(other);
        let absorbed = std::mem::take(&mut self.members[one.max(other)]);
        self.members[joined].extend(absorbed);
        self.lines[joined] = Some(line);
        true
    }
}

/// The line fitted to all of the pieces, if it passes within `tolerance` of both ends of each.
fn common_line<'p>(
    pieces: impl Iterator<Item = &'p Piece> + Clone,
    tolerance: f64,
) -> Option<Line> {
    let scatter = pieces
        .clone()
        .map(|piece| piece.scatter)
        .reduce(|sum, scatter| sum.merged(&scatter))?;
    let line = scatter.line(Point::x())?;
    let mut ends = pieces.flat_map(|piece| piece.ends.map(|end| piece.line.project(end)));
    ends.all(|end| line.offset(end).abs() <= tolerance)
        .then_some(line)
}
