//! Places the junctions where the straightened lines meet.

use nalgebra::Matrix2;

use super::Scales;
use super::network::{Chain, Network};
use super::samples::Owner;
use super::straighten::{LEAST_SINE, Piece, bend_between, pieces};
use crate::geometry::plane::{Line, Point, left};
use crate::numerics::sets::Sets;

/// A junction gives way this much more readily to a line that runs on through it, or to a support.
const THROUGH_WEIGHT: f64 = 1e4;
const SUPPORT_WEIGHT: f64 = 1e9;
/// The pull towards a junction's rough place, as a share of the weakest line's. It settles a junction whose lines are
/// nearly parallel. Each pass starts from the last, so that it leaves no bias in any other.
const DAMPING: f64 = 0.03;
const PASSES: usize = 6;
/// The cosine of 10°. Joints that meet at more than that are not one bed.
const IN_LINE: f64 = 0.985;

/// One end of a chain.
#[derive(Clone, Copy)]
struct End {
    chain: usize,
    /// 0 for its start, and 1 for its finish.
    side: usize,
}

/// The network, straightened.
pub(super) struct Layout<'a> {
    pub chains: &'a [Chain],
    scales: &'a Scales,
    rough: &'a [Point],
    pieces: Vec<Vec<Piece>>,
    /// Junctions that have become one go by the first of them.
    merged: Vec<usize>,
    places: Vec<Point>,
    /// For each junction, the line of a bed that runs on through it.
    beds: Vec<Vec<Line>>,
}

impl<'a> Layout<'a> {
    pub fn new(network: &'a Network, scales: &'a Scales) -> Self {
        let count = network.junctions.len();
        let mut layout = Self {
            chains: &network.chains,
            scales,
            rough: &network.junctions,
            pieces: network
                .chains
                .iter()
                .map(|chain| pieces(chain, scales))
                .collect(),
            merged: (0..count).collect(),
            places: network.junctions.clone(),
            beds: vec![Vec::new(); count],
        };
        layout.place_junctions();
        layout.merge_junctions();
        layout.align_beds();
        layout.place_junctions();
        layout
    }

    fn junction(&self, end: End) -> usize {
        self.merged[self.chains[end.chain].junctions[end.side]]
    }

    fn piece(&self, end: End) -> Option<&Piece> {
        let pieces = &self.pieces[end.chain];
        if end.side == 0 {
            pieces.first()
        } else {
            pieces.last()
        }
    }

    /// The ends at each junction, apart from those of chains that have shrunk into it.
    fn ends_by_junction(&self) -> Vec<Vec<End>> {
        let mut ends = vec![Vec::new(); self.places.len()];
        for chain in (0..self.chains.len()).filter(|&chain| !self.has_vanished(chain)) {
            for end in [End { chain, side: 0 }, End { chain, side: 1 }] {
                ends[self.junction(end)].push(end);
            }
        }
        ends
    }

    fn has_vanished(&self, chain: usize) -> bool {
        let [start, finish] = self.chains[chain].junctions;
        start != finish && self.merged[start] == self.merged[finish] && self.pieces[chain].len() < 2
    }

    /// Where four stones meet, the triangles always show two junctions with a scrap of joint between them. That scrap
    /// would be a key between two stones that only meet at a corner.
    fn merge_junctions(&mut self) {
        let mut sets = Sets::new(self.places.len());
        for (chain, pieces) in self
            .chains
            .iter()
            .zip(&self.pieces)
            .filter(|(_, pieces)| pieces.len() < 2)
        {
            let [start, finish] = chain.junctions;
            let chord = self.places[finish] - self.places[start];
            let rough_chord = self.rough[finish] - self.rough[start];
            let is_reversed = chord.dot(
                &pieces
                    .first()
                    .map_or(rough_chord, |piece| piece.line.direction),
            ) < 0.0;
            if is_reversed || chord.norm() < self.scales.least_length {
                sets.join(start, finish);
            }
        }
        self.merged = (0..self.places.len())
            .map(|junction| sets.name(junction))
            .collect();
    }

    /// Gives one line to the joints that continue one another, as along a bed, so that the course above can slide.
    fn align_beds(&mut self) {
        let is_joint = |end: &&End| matches!(self.chains[end.chain].right, Owner::Stone(_));
        let mut candidates = Vec::new();
        for (junction, ends) in self.ends_by_junction().iter().enumerate() {
            let joints: Vec<(End, &Piece)> = ends
                .iter()
                .filter(is_joint)
                .filter_map(|&end| Some((end, self.piece(end)?)))
                .collect();
            for (index, &(one, first)) in joints.iter().enumerate() {
                for &(other, second) in &joints[index + 1..] {
                    let sense = if one.side == other.side { -1.0 } else { 1.0 };
                    let cosine = sense * first.line.direction.dot(&second.line.direction);
                    if cosine >= IN_LINE {
                        candidates.push((cosine, junction, [one, other]));
                    }
                }
            }
        }
        candidates.sort_by(|a, b| b.0.total_cmp(&a.0));

        // A chain of one piece has the same piece at both ends, and so carries a bed on.
        let pieces = &self.pieces;
        let slot = |end: End| {
            2 * end.chain
                + if pieces[end.chain].len() > 1 {
                    end.side
                } else {
                    0
                }
        };
        let end_of = |slot: usize| End {
            chain: slot / 2,
            side: slot % 2,
        };
        let mut sets = Sets::new(2 * self.chains.len());
        let mut members: Vec<Vec<usize>> =
            (0..2 * self.chains.len()).map(|slot| vec![slot]).collect();
        let mut lines: Vec<Option<Line>> = vec![None; members.len()];
        let mut passed = Vec::new();
        for (_, junction, ends) in candidates {
            let [one, other] = ends.map(|end| sets.name(slot(end)));
            let together = members[one]
                .iter()
                .chain(&members[other])
                .filter_map(|&slot| self.piece(end_of(slot)));
            let Some(line) =
                common_line(together, self.scales.bed_tolerance).filter(|_| one != other)
            else {
                continue;
            };
            sets.join(one, other);
            let absorbed = std::mem::take(&mut members[one.max(other)]);
            members[one.min(other)].extend(absorbed);
            lines[one.min(other)] = Some(line);
            passed.push((junction, one));
        }

        for (junction, bed) in passed {
            self.beds[junction].extend(lines[sets.name(bed)]);
        }
        for slot in 0..lines.len() {
            let Some(line) = lines[sets.name(slot)] else {
                continue;
            };
            let pieces = &mut self.pieces[slot / 2];
            let index = if slot % 2 == 0 { 0 } else { pieces.len() - 1 };
            let sense = pieces[index].line.direction.dot(&line.direction).signum();
            pieces[index].line = Line {
                direction: sense * line.direction,
                ..line
            };
        }
    }

    fn place_junctions(&mut self) {
        for (junction, ends) in self.ends_by_junction().iter().enumerate() {
            let (faces, joints): (Vec<End>, Vec<End>) = ends
                .iter()
                .partition(|end| self.chains[end.chain].right == Owner::Air);
            let at_mouth = match joints[..] {
                [joint] => self.mouth(joint, &faces),
                _ => None,
            };
            self.places[junction] =
                at_mouth.unwrap_or_else(|| self.nearest_to_lines(junction, ends));
        }
    }

    /// Where an exposed face, carried on past its rounded corner, meets the line of a joint.
    fn face_on_joint(&self, face: End, joint: &Line) -> Option<Point> {
        let piece = self.piece(face)?;
        let corner = piece.line.crossing(joint, LEAST_SINE)?;
        ((corner - self.rough[self.junction(face)]).norm() <= self.scales.furthest_move)
            .then_some(corner)
    }

    /// A joint ends where its two faces come out. If one stands proud of the other, it ends at the inner.
    fn mouth(&self, joint: End, faces: &[End]) -> Option<Point> {
        let line = self.piece(joint)?.line;
        let outwards = if joint.side == 0 { -1.0 } else { 1.0 };
        let corners = faces
            .iter()
            .filter_map(|&face| self.face_on_joint(face, &line));
        let stations: Vec<f64> = corners
            .map(|corner| outwards * line.station(corner))
            .collect();
        let station = match stations[..] {
            [one, other] if (one - other).abs() <= self.scales.flush => (one + other) / 2.0,
            [one, other] => one.min(other),
            [only] => only,
            _ => outwards * line.station(self.rough[self.junction(joint)]),
        };
        Some(line.at(outwards * station))
    }

    /// The place with the least weighted sum of squared distances to the lines that meet there.
    fn nearest_to_lines(&self, junction: usize, ends: &[End]) -> Point {
        let weighted = |&end: &End| {
            let piece = self.piece(end)?;
            let on_support = self.chains[end.chain].right == Owner::Support;
            Some((
                piece.line,
                if on_support {
                    SUPPORT_WEIGHT
                } else {
                    piece.scatter.count
                },
            ))
        };
        let mut lines: Vec<(Line, f64)> = ends.iter().filter_map(weighted).collect();
        lines.extend(
            self.beds[junction]
                .iter()
                .map(|&bed| (bed, THROUGH_WEIGHT * 100.0)),
        );
        let weakest = lines.iter().map(|line| line.1).fold(100.0, f64::min);

        let mut stiffness = Matrix2::identity() * DAMPING * weakest;
        for (line, weight) in &lines {
            stiffness += left(line.direction) * left(line.direction).transpose() * *weight;
        }
        let flexibility = stiffness.try_inverse().unwrap_or_default();
        let rough = self.rough[junction];
        let mut place = rough;
        for _ in 0..PASSES {
            let pull = lines
                .iter()
                .map(|(line, weight)| -left(line.direction) * line.offset(place) * *weight);
            place += flexibility * pull.sum::<Point>();
        }
        rough + (place - rough).cap_magnitude(self.scales.furthest_move)
    }

    /// The corners of a chain, from its first junction to its last.
    pub fn corners(&self, chain: usize) -> Vec<Point> {
        let ends = [0, 1].map(|side| End { chain, side });
        let [start, finish] = ends.map(|end| self.places[self.junction(end)]);
        let pieces = &self.pieces[chain];
        let (Some(first), Some(last)) = (pieces.first(), pieces.last()) else {
            return vec![start, finish];
        };
        if self.has_vanished(chain) {
            return vec![start, finish];
        }
        let mut between: Vec<Point> = pieces
            .windows(2)
            .map(|pair| bend_between(&pair[0], &pair[1], self.scales.restored))
            .collect();

        // A junction that has moved past the nearest bend takes its place.
        if between
            .first()
            .is_some_and(|bend| (bend - start).dot(&first.line.direction) <= 0.0)
        {
            between.remove(0);
        }
        if between
            .last()
            .is_some_and(|bend| (finish - bend).dot(&last.line.direction) <= 0.0)
        {
            between.pop();
        }

        // A face that stands proud of its junction keeps its own corner, and so leaves a ledge.
        if self.chains[chain].right == Owner::Air {
            let ledge = |piece: &Piece, junction: Point| {
                (piece.line.offset(junction).abs() > self.scales.flush)
                    .then(|| piece.line.project(junction))
            };
            between.splice(0..0, ledge(first, start));
            between.extend(ledge(last, finish));
        }
        [start].into_iter().chain(between).chain([finish]).collect()
    }

    /// For each chain, whether it is a joint that is too short for the drawing to show its direction. One that comes
    /// out at a face is kept all the same, since the stone above it may have nothing else to rest on.
    pub fn doubtful(&self) -> Vec<bool> {
        let mut is_mouth = vec![false; self.places.len()];
        for face in self.chains.iter().filter(|chain| chain.right == Owner::Air) {
            face.junctions
                .iter()
                .for_each(|&junction| is_mouth[junction] = true);
        }
        let is_doubtful = |(chain, pieces): (&Chain, &Vec<Piece>)| {
            let is_inner = chain.junctions.iter().all(|&junction| !is_mouth[junction]);
            matches!(chain.right, Owner::Stone(_)) && pieces.is_empty() && is_inner
        };
        self.chains
            .iter()
            .zip(&self.pieces)
            .map(is_doubtful)
            .collect()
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
        .reduce(|sum, scatter| sum.with(&scatter))?;
    let line = scatter.line(Point::x())?;
    let mut ends = pieces.flat_map(|piece| piece.ends.map(|end| piece.line.project(end)));
    ends.all(|end| line.offset(end).abs() <= tolerance)
        .then_some(line)
}
