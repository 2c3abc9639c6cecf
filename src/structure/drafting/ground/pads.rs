//! Shapes a pad of ground to fit under each bare foot of a plane drawing.

use super::feet::{BareFeet, level_tolerance};
use crate::geometry::plane::{Area, BoxIndex, Line, Point, Polygon, Underside, left};

/// A pad that has no room beside its foot narrows by this share of its thickness, and so keeps
/// clear of lower blocks.
const TAPER: f64 = 0.4;
/// The search for room starts this share of the pad's size from the foot, so as not to find the
/// foot.
const CLEARANCE: f64 = 0.01;
/// Corners closer than this share of a pad's thickness are one.
const ROUND_OFF: f64 = 1e-9;

/// One outline for each run of undersides that join end to end.
pub(super) fn pads(bare: &BareFeet, max_thickness: f64) -> Vec<Vec<Point>> {
    let obstacles = Obstacles::new(bare.outlines.polygons());
    let are_joined = |before: &Underside, after: &Underside| {
        (after.ends[0] - before.ends[1]).norm() <= level_tolerance(before)
    };
    let runs = bare.feet.iter().flat_map(|foot| foot.chunk_by(are_joined));
    runs.filter_map(|run| pad(run, max_thickness, &obstacles))
        .collect()
}

/// The blocks that a pad must keep clear of.
struct Obstacles<'a> {
    polygons: Vec<&'a Polygon>,
    index: BoxIndex,
}

impl<'a> Obstacles<'a> {
    fn new(polygons: Vec<&'a Polygon>) -> Self {
        let index = BoxIndex::new(polygons.iter().map(|polygon| polygon.bounds(0.0)));
        Self { polygons, index }
    }

    fn are_clear_of(&self, outline: Vec<Point>) -> bool {
        let room = Area::new(outline);
        let mut nearby = self.index.meeting(room.bounds(0.0));
        nearby.all(|block| room.within(&self.polygons[block].vertices).is_empty())
    }
}

/// A pad whose top follows the undersides, and whose bottom is parallel to their chord.
fn pad(run: &[Underside], max_thickness: f64, obstacles: &Obstacles) -> Option<Vec<Point>> {
    let left_end = run.first()?.ends[0];
    let right_end = run.last()?.ends[1];
    let mut outline: Vec<Point> = run.iter().map(|face| face.ends[0]).collect();
    outline.push(right_end);

    // The pad has its full thickness under the corner that sags furthest below the chord.
    let chord = Line::between(left_end, right_end)?;
    let sag = outline
        .iter()
        .map(|&corner| -chord.offset(corner))
        .fold(0.0, f64::max);
    let thickness = max_thickness.min(chord.station(right_end) / 2.0);
    let down = -left(chord.direction) * (sag + thickness);

    let right_side = side(right_end, thickness * chord.direction, down, obstacles);
    let left_side = side(left_end, thickness * -chord.direction, down, obstacles);
    outline.extend(right_side);
    outline.extend(left_side.into_iter().rev());
    outline.reverse();

    match Polygon::new(outline.clone(), ROUND_OFF * thickness) {
        Ok(polygon) => Some(polygon.vertices),
        Err(_) => Some(outline),
    }
}

/// The corners of one side of a pad, from the top down. Where there is room the pad reaches
/// `outwards` past the end of the foot, which may slide in a pushover.
fn side(end: Point, outwards: Point, down: Point, obstacles: &Obstacles) -> Vec<Point> {
    // The room must run half a depth above the pad too, or it might touch another block there. Its
    // inner side leans away from the foot's own block.
    let beside = end + CLEARANCE * (outwards + down);
    let above = beside - down / 2.0;
    let room = vec![
        above + outwards / 4.0,
        above + outwards,
        beside + outwards + down,
        beside + down,
    ];

    if obstacles.are_clear_of(room) {
        vec![end + outwards, end + outwards + down]
    } else {
        vec![end + down - TAPER * outwards]
    }
}
