//! Draws a sheared wall and its cracks, with the displacements magnified.

use super::family::Family;
use super::record::{Crack, Record, Snapshot};
use crate::base::words::figure;
use crate::geometry::plane::{Point, bounds, corners};
use crate::present::drawing::Layer;
use crate::present::style;
use crate::schema::units::Units;

/// The largest displacement is drawn as about this share of the wall's size,
const DRAWN_DISPLACEMENT: f64 = 0.04;
/// but magnified no more than this.
const MAX_MAGNIFICATION: f64 = 200.0;
/// A wall that has not moved is taken to have moved this far, in mm.
const MIN_DISPLACEMENT: f64 = 1e-9;
/// The base and the beam are drawn this deep, as a share of the wall's size.
const SUPPORT_DEPTH: f64 = 0.05;
/// A crack is drawn as slid if its slip is more than this many times its opening.
const SLIDING_RATIO: f64 = 2.0;
/// A crack's line has its usual weight where its magnified width is this share of a support's
/// depth.
const USUAL_CRACK_WIDTH: f64 = 0.1;
/// The weight stays within these multiples, so that a fine crack shows and a wide one hides little.
const MIN_CRACK_WEIGHT: f64 = 0.3;
const MAX_CRACK_WEIGHT: f64 = 1.3;

/// What all the drawings of one run share.
pub(super) struct WallDrawing<'a> {
    record: &'a Record,
    /// The wall's upper right corner at rest, in mm.
    top_right: Point,
    /// In mm.
    support_depth: f64,
    pub magnification: f64,
    /// The document's unit of length, in mm.
    millimetres: f64,
}

impl<'a> WallDrawing<'a> {
    pub fn new(record: &'a Record, units: &Units) -> Self {
        let [low, high] = bounds(record.outlines.iter().flatten().copied(), 0.0);
        let moves = record
            .snapshots
            .iter()
            .flat_map(|snapshot| snapshot.moves.iter().flatten());
        let furthest = moves.map(Point::amax).fold(MIN_DISPLACEMENT, f64::max);

        // The titles give the magnification, so it is rounded to one figure.
        let rounded = figure(DRAWN_DISPLACEMENT * high.max() / furthest, 1).parse();
        Self {
            record,
            top_right: high,
            support_depth: SUPPORT_DEPTH * (high - low).max(),
            magnification: rounded.map_or(1.0, |times: f64| times.clamp(1.0, MAX_MAGNIFICATION)),
            millimetres: units.in_millimetres("length"),
        }
    }

    pub fn layers(&self, snapshot: &Snapshot) -> Vec<Layer> {
        let mut layers = vec![
            self.supports(snapshot),
            self.parts(snapshot, Layer::new("Unit", style::SOLID)),
            self.parts(snapshot, Layer::new("", style::MESH)),
        ];
        layers.extend(self.cracks(snapshot));
        layers
    }

    /// Where a point is drawn, in the document's unit.
    fn place(&self, at_rest: Point, displacement: Point) -> Point {
        (at_rest + self.magnification * displacement) / self.millimetres
    }

    fn supports(&self, snapshot: &Snapshot) -> Layer {
        let depth = self.support_depth;
        let length = self.top_right.x;
        let height = self.top_right.y;
        let mut layer = Layer::new("Base and beam", style::SUPPORT);

        let base = corners([Point::new(-depth, -depth), Point::new(length + depth, 0.0)]);
        layer.push_still(base.map(|at| at / self.millimetres));

        let beam = corners([Point::new(0.0, height), Point::new(length, height + depth)]);
        layer.push_still(beam.map(|at| {
            let mut displacement = snapshot.beam_move;
            displacement.y += snapshot.beam_turn * (2.0 * at.x / length - 1.0);
            self.place(at, displacement)
        }));
        layer
    }

    /// Adds the outline of each part to a layer.
    fn parts(&self, snapshot: &Snapshot, mut layer: Layer) -> Layer {
        for (outline, moves) in self.record.outlines.iter().zip(&snapshot.moves) {
            layer.push_still(
                outline
                    .iter()
                    .zip(moves)
                    .map(|(&at, &by)| self.place(at, by)),
            );
        }
        layer
    }

    /// One layer for each way of cracking.
    fn cracks(&self, snapshot: &Snapshot) -> [Layer; 4] {
        let mut open = Layer::new("Open", style::CRACK);
        let mut slid = Layer::new("Slid", style::SLID);
        let mut crushed = Layer::new("Crushed", style::CRUSHED);
        let mut split = Layer::new("Split unit", style::HINGED);

        for crack in &snapshot.cracks {
            let layer = if crack.damage.is_crushed() {
                &mut crushed
            } else if crack.family == Family::Unit {
                &mut split
            } else if crack.slip > SLIDING_RATIO * crack.opening {
                &mut slid
            } else {
                &mut open
            };
            layer.push_still([0, 1].map(|end| self.place(crack.ends[end], crack.moves[end])));
            layer.weights.push(self.line_weight(crack));
        }
        [open, slid, crushed, split]
    }

    /// A wider crack has a heavier line. A crushed joint has no width to show.
    fn line_weight(&self, crack: &Crack) -> f32 {
        if crack.damage.is_crushed() {
            return 1.0;
        }
        let drawn_width = self.magnification * crack.opening.max(crack.slip);
        let relative_width = drawn_width / (USUAL_CRACK_WIDTH * self.support_depth);
        relative_width
            .sqrt()
            .clamp(MIN_CRACK_WEIGHT, MAX_CRACK_WEIGHT) as f32
    }
}
