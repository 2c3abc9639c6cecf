//! Places the junctions where the straightened lines meet.

use nalgebra::Matrix2;

use super::beds;
use super::network::{Chain, ChainEnd, Network, Tip};
use super::samples::Owner;
use super::scales::Scales;
use super::straighten::{MIN_CORNER_SINE, Piece, bend_between, piece_at, pieces};
use crate::geometry::plane::{Line, Point, left};
use crate::numerics::sets::DisjointSets;

/// A line pulls on a junction with the weight of its number of points. A bed that runs on through
/// the junction, and a support, have these weights, so that the junction stays on them.
const BED_WEIGHT: f64 = 1e6;
const SUPPORT_WEIGHT: f64 = 1e9;
/// The pull towards a junction's rough place, as a share of the weakest line's. It settles a
/// junction whose lines are nearly parallel. Each pass starts from the last, so that it leaves no
/// bias in any other.
const DAMPING: f64 = 0.03;
const PASSES: usize = 6;
/// For that, the weakest line counts as no heavier than this, even if it is a bed or a support.
const MAX_DAMPED_WEIGHT: f64 = 100.0;

struct WeightedLine {
    line: Line,
    weight: f64,
}

/// The network, straightened.
pub(super) struct Layout<'a> {
    pub chains: &'a [Chain],
    scales: &'a Scales,
    /// For each junction, where the triangles put it.
    rough: &'a [Point],
    /// For each chain.
    pieces: Vec<Vec<Piece>>,
    /// Junctions that have become one go by the first of them.
    merged: Vec<usize>,
    /// For each junction, where the lines put it.
    places: Vec<Point>,
    /// For each junction, the lines of the beds that run on through it.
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

        // The first places show which junctions are really one. The second follow the aligned beds.
        layout.place_junctions();
        layout.merge_junctions();
        layout.align_beds();
        layout.place_junctions();
        layout
    }

    fn junction(&self, end: ChainEnd) -> usize {
        let [start, finish] = self.chains[end.chain].junctions;
        match end.tip {
            Tip::Start => self.merged[start],
            Tip::Finish => self.merged[finish],
        }
    }

    fn piece(&self, end: ChainEnd) -> Option<&Piece> {
        piece_at(&self.pieces, end)
    }

    /// The ends at each junction, apart from those of chains that have shrunk into it.
    fn ends_by_junction(&self) -> Vec<Vec<ChainEnd>> {
        let mut ends = vec![Vec::new(); self.places.len()];
        for chain in (0..self.chains.len()).filter(|&chain| !self.has_vanished(chain)) {
            for end in ChainEnd::both(chain) {
                ends[self.junction(end)].push(end);
            }
        }
        ends
    }

    /// Whether a chain with no bend has had its two junctions merged.
    fn has_vanished(&self, chain: usize) -> bool {
        let [start, finish] = self.chains[chain].junctions;
        start != finish && self.merged[start] == self.merged[finish] && self.pieces[chain].len() < 2
    }

    /// Where four stones meet, the triangles always show two junctions with a scrap of joint
    /// between them. That scrap would be a key between two stones that only meet at a corner.
    fn merge_junctions(&mut self) {
        let mut sets = DisjointSets::new(self.places.len());
        for (chain, pieces) in self.chains.iter().zip(&self.pieces) {
            let [start, finish] = chain.junctions;
            let direction = match &pieces[..] {
                [] => self.rough[finish] - self.rough[start],
                [piece] => piece.line.direction,
                _ => continue,
            };
            let chord = self.places[finish] - self.places[start];
            let is_reversed = chord.dot(&direction) < 0.0;
            if is_reversed || chord.norm() < self.scales.min_junction_spacing {
                sets.join(start, finish);
            }
        }
        self.merged = (0..self.places.len())
            .map(|junction| sets.leader(junction))
            .collect();
    }

    fn align_beds(&mut self) {
        let mut joint_ends = self.ends_by_junction();
        for ends in &mut joint_ends {
            ends.retain(|end| self.chains[end.chain].is_between_stones());
        }
        self.beds = beds::align(&mut self.pieces, &joint_ends, self.scales.bed_tolerance);
    }

    fn place_junctions(&mut self) {
        for (junction, ends) in self.ends_by_junction().iter().enumerate() {
            let (faces, joints): (Vec<ChainEnd>, Vec<ChainEnd>) = ends
                .iter()
                .partition(|end| self.chains[end.chain].is_exposed());
            let at_mouth = match joints[..] {
                [joint] => self.mouth(joint, &faces),
                _ => None,
            };
            self.places[junction] =
                at_mouth.unwrap_or_else(|| self.nearest_to_lines(junction, ends));
        }
    }

    /// Where an exposed face, carried on past its rounded corner, meets the line of a joint.
    fn face_on_joint(&self, face: ChainEnd, joint: &Line) -> Option<Point> {
        let piece = self.piece(face)?;
        let corner = piece.line.crossing(joint, MIN_CORNER_SINE)?;
        let movement = (corner - self.rough[self.junction(face)]).norm();
        (movement <= self.scales.max_junction_move).then_some(corner)
    }

    /// A joint ends where its two faces come out. If one stands proud of the other, it ends at the
    /// inner.
    fn mouth(&self, joint: ChainEnd, faces: &[ChainEnd]) -> Option<Point> {
        let line = self.piece(joint)?.line;
        let outwards = if joint.tip == Tip::Start { -1.0 } else { 1.0 };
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

    /// The lines that meet at a junction.
    fn weighted_lines(&self, junction: usize, ends: &[ChainEnd]) -> Vec<WeightedLine> {
        let mut lines = Vec::new();
        for &end in ends {
            if let Some(piece) = self.piece(end) {
                let is_on_support = self.chains[end.chain].right == Owner::Support;
                let weight = if is_on_support {
                    SUPPORT_WEIGHT
                } else {
                    piece.scatter.count
                };
                lines.push(WeightedLine {
                    line: piece.line,
                    weight,
                });
            }
        }
        for &line in &self.beds[junction] {
            lines.push(WeightedLine {
                line,
                weight: BED_WEIGHT,
            });
        }
        lines
    }

    /// The place with the least weighted sum of squared distances to the lines that meet there.
    fn nearest_to_lines(&self, junction: usize, ends: &[ChainEnd]) -> Point {
        let lines = self.weighted_lines(junction, ends);
        let weakest = lines
            .iter()
            .map(|line| line.weight)
            .fold(MAX_DAMPED_WEIGHT, f64::min);

        // Each line acts as a spring along its normal, with its weight for a stiffness.
        let mut stiffness = Matrix2::identity() * DAMPING * weakest;
        for WeightedLine { line, weight } in &lines {
            let normal = left(line.direction);
            stiffness += normal * normal.transpose() * *weight;
        }
        let flexibility = stiffness.try_inverse().unwrap_or_default();

        let rough = self.rough[junction];
        let mut place = rough;
        for _ in 0..PASSES {
            let pulls = lines.iter().map(|WeightedLine { line, weight }| {
                -left(line.direction) * line.offset(place) * *weight
            });
            place += flexibility * pulls.sum::<Point>();
        }
        rough + (place - rough).cap_magnitude(self.scales.max_junction_move)
    }

    /// The corners of a chain, from its first junction to its last.
    pub fn corners(&self, chain: usize) -> Vec<Point> {
        let [start, finish] = ChainEnd::both(chain).map(|end| self.places[self.junction(end)]);
        let pieces = &self.pieces[chain];
        let (Some(first), Some(last)) = (pieces.first(), pieces.last()) else {
            return vec![start, finish];
        };
        if self.has_vanished(chain) {
            return vec![start, finish];
        }
        let mut between: Vec<Point> = pieces
            .windows(2)
            .map(|pair| bend_between(&pair[0], &pair[1], self.scales.corner_reach))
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
        if self.chains[chain].is_exposed() {
            let ledge = |piece: &Piece, junction: Point| {
                (piece.line.offset(junction).abs() > self.scales.flush)
                    .then(|| piece.line.project(junction))
            };
            between.splice(0..0, ledge(first, start));
            between.extend(ledge(last, finish));
        }
        [start].into_iter().chain(between).chain([finish]).collect()
    }

    /// For each chain, whether it is a joint that is too short for the drawing to show its
    /// direction. One that comes out at a face is kept all the same, since the stone above it may
    /// have nothing else to rest on.
    pub fn doubtful(&self) -> Vec<bool> {
        let mut is_mouth = vec![false; self.places.len()];
        for face in self.chains.iter().filter(|chain| chain.is_exposed()) {
            for junction in face.junctions {
                is_mouth[junction] = true;
            }
        }

        let is_doubtful = |(chain, pieces): (&Chain, &Vec<Piece>)| {
            let is_inner = chain.junctions.iter().all(|&junction| !is_mouth[junction]);
            chain.is_between_stones() && pieces.is_empty() && is_inner
        };
        self.chains
            .iter()
            .zip(&self.pieces)
            .map(is_doubtful)
            .collect()
    }
}
