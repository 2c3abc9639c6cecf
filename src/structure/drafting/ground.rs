//! Puts ground under the feet of a drawing.

use super::{fresh_ids, solids, written};
use crate::base::error::{Error, Result};
use crate::geometry::plane::{
    Area, BoxIndex, Foot, Line, Point, Polygon, Scatter, Underside, bounds, corners, find_contacts,
    find_feet, left,
};
use crate::structure::Description;
use crate::structure::keys::blocks::Block;

/// The ground's depth and overhang, as a share of the structure's size.
const MARGIN: f64 = 0.06;
/// Feet that differ in level by less than this share of a block's height are at one level.
const SAME_LEVEL: f64 = 5e-5;
/// A pad that has no room beside its foot narrows by this share of its depth, and so keeps clear of lower blocks.
const TAPER: f64 = 0.4;

/// What was put under the structure.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Grounding {
    Level,
    Pads(usize),
}

/// Level ground under the whole structure if all its feet are at one level, and otherwise a pad under each foot that
/// has no support. A foot that is within `unevenness` of a straight line is first made straight.
pub(crate) fn add_ground(description: &mut Description, unevenness: f64) -> Result<Grounding> {
    if description.is_solid() {
        return Ok(solids::add_ground(description));
    }
    if unevenness > 0.0 {
        Standing::of(description).straighten_feet(description, unevenness);
    }
    let standing = Standing::of(description);
    if standing.polygons.is_empty() {
        if !description.blocks.is_empty() {
            return Ok(Grounding::Pads(0));
        }
        return Err(Error::input(
            "blocks",
            "there is no block to put a ground under; draw one first",
        ));
    }

    let [low, high] = bounds(
        standing
            .polygons
            .iter()
            .flat_map(|polygon| polygon.bounds(0.0)),
        0.0,
    );
    let margin = MARGIN * (high - low).max();
    let is_on_floor = |face: &Underside| {
        face.ends
            .iter()
            .all(|end| end.y - low.y <= SAME_LEVEL * face.height)
    };
    let is_supported = description.blocks.iter().any(|block| block.fixed);
    let (outlines, grounding) = if standing.feet.iter().flatten().all(is_on_floor) && !is_supported
    {
        (
            vec![corners([low.add_scalar(-margin), Point::new(high.x + margin, low.y)]).to_vec()],
            Grounding::Level,
        )
    } else {
        let pads = standing.pads(margin);
        let count = pads.len();
        (pads, Grounding::Pads(count))
    };

    for (outline, id) in outlines
        .into_iter()
        .zip(fresh_ids(&description.blocks, "ground"))
    {
        description.blocks.push(Block {
            id,
            polygon: written(&outline, standing.origin),
            fixed: true,
            ..Block::default()
        });
    }
    Ok(grounding)
}

/// The blocks that have a foot with no support under it, by their places in the document.
pub(crate) fn bare_feet(description: &Description) -> Vec<usize> {
    if description.is_solid() {
        in_order(solids::bare_feet(description))
    } else {
        bare_plane_feet(description)
    }
}

/// The same for a plane model alone, so that the starter module needs no geometry of solids.
pub(crate) fn bare_plane_feet(description: &Description) -> Vec<usize> {
    let standing = Standing::of(description);
    in_order(
        standing
            .feet
            .iter()
            .flatten()
            .map(|face| standing.blocks[face.block])
            .collect(),
    )
}

fn in_order(mut blocks: Vec<usize>) -> Vec<usize> {
    blocks.sort_unstable();
    blocks.dedup();
    blocks
}

/// The sound blocks of a drawing, and those of their feet that have no support.
struct Standing {
    origin: Point,
    /// Each polygon's place among the document's blocks.
    blocks: Vec<usize>,
    polygons: Vec<Polygon>,
    feet: Vec<Foot>,
}

impl Standing {
    fn of(description: &Description) -> Self {
        let (origin, shapes) = description.shapes();
        let (blocks, shapes): (Vec<usize>, Vec<_>) = shapes
            .into_iter()
            .enumerate()
            .filter_map(|(block, shape)| Some((block, shape.ok()?)))
            .unzip();
        let (polygons, tolerances): (Vec<Polygon>, Vec<f64>) = shapes
            .into_iter()
            .map(|shape| (shape.polygon, shape.tolerance))
            .unzip();

        let all = Vec::from_iter(&polygons);
        let is_fixed = |index: usize| description.blocks[blocks[index]].fixed;
        let contacts = find_contacts(&all, &tolerances, polygons.len(), |a, b| {
            !(is_fixed(a) && is_fixed(b))
        });
        let mut feet = find_feet(&all, &contacts.touching);
        feet.iter_mut()
            .for_each(|foot| foot.retain(|face| !is_fixed(face.block)));
        feet.retain(|foot| !foot.is_empty());
        Self {
            origin,
            blocks,
            polygons,
            feet,
        }
    }

    /// A base that wavers with the survey's noise would interlock with its ground, like any other joint.
    fn straighten_feet(&self, description: &mut Description, unevenness: f64) {
        let ends = |faces: &[Underside]| -> Vec<Point> {
            faces.iter().flat_map(|face| face.ends).collect()
        };
        let is_near = |line: &Line, points: &[Point]| {
            points.iter().all(|&at| line.offset(at).abs() <= unevenness)
        };
        let level_through = |points: &[Point]| {
            let line = Line {
                through: points.iter().sum::<Point>() / points.len() as f64,
                direction: Point::x(),
            };
            Some(line).filter(|line| is_near(line, points))
        };
        let common_level = level_through(&ends(&self.feet.concat()));

        let mut polygons: Vec<Vec<Point>> = self
            .polygons
            .iter()
            .map(|polygon| polygon.vertices.clone())
            .collect();
        for foot in &self.feet {
            let points = ends(foot);
            let sloping = || {
                Scatter::of(&points)
                    .line(Point::x())
                    .filter(|line| is_near(line, &points))
            };
            let Some(line) = common_level
                .or_else(|| level_through(&points))
                .or_else(sloping)
            else {
                continue;
            };
            for face in foot {
                let is_end = |corner: &Point| {
                    points
                        .iter()
                        .any(|end| (end - corner).norm() <= SAME_LEVEL * face.height)
                };
                if let Some(corners) = flattened(
                    &polygons[face.block],
                    is_end,
                    &line,
                    SAME_LEVEL * face.height,
                ) {
                    description.blocks[self.blocks[face.block]].polygon =
                        written(&corners, self.origin);
                    polygons[face.block] = corners;
                }
            }
        }
    }

    /// One pad for each run of undersides that join end to end.
    fn pads(&self, margin: f64) -> Vec<Vec<Point>> {
        let index = BoxIndex::new(self.polygons.iter().map(|polygon| polygon.bounds(0.0)));
        let is_empty = |room: [Point; 4]| {
            let room = Area::new(room.to_vec());
            index
                .meeting(room.bounds(0.0))
                .all(|block| room.within(&self.polygons[block].vertices).is_empty())
        };
        let joins =
            |a: &Underside, b: &Underside| (b.ends[0] - a.ends[1]).norm() <= SAME_LEVEL * a.height;
        let runs = self.feet.iter().flat_map(|foot| foot.chunk_by(joins));
        runs.filter_map(|run| pad(run, margin, &is_empty)).collect()
    }
}

/// An outline with some of its corners moved onto a line. `None` if that would spoil it.
fn flattened(
    corners: &[Point],
    is_moved: impl Fn(&Point) -> bool,
    line: &Line,
    round_off: f64,
) -> Option<Vec<Point>> {
    let moved = corners.iter().map(|corner| {
        if is_moved(corner) {
            line.project(*corner)
        } else {
            *corner
        }
    });
    let mut corners: Vec<Point> = moved.collect();

    // A corner between two others on the line may now double back along it.
    let on_line: Vec<bool> = corners
        .iter()
        .map(|&corner| line.offset(corner) <= round_off)
        .collect();
    let count = corners.len();
    let mut is_between = (0..count).map(|index| {
        [count - 1, 0, 1]
            .iter()
            .all(|step| on_line[(index + step) % count])
    });
    corners.retain(|_| is_between.next() == Some(false));
    Polygon::new(corners.clone(), round_off)
        .is_ok()
        .then_some(corners)
}

fn pad(
    run: &[Underside],
    margin: f64,
    is_empty: &dyn Fn([Point; 4]) -> bool,
) -> Option<Vec<Point>> {
    let mut top: Vec<Point> = run
        .iter()
        .map(|face| face.ends[0])
        .chain([run.last()?.ends[1]])
        .collect();
    let ends = [top[0], top[top.len() - 1]];
    let chord = Line::between(ends[0], ends[1])?;
    let sag = top
        .iter()
        .map(|&corner| -chord.offset(corner))
        .fold(0.0, f64::max);
    let thickness = margin.min(chord.station(ends[1]) / 2.0);
    let down = -left(chord.direction) * (sag + thickness);

    // Where there is room the pad reaches past the foot, which may slide in a pushover.
    let side = |end: Point, outwards: Point| {
        let reach = thickness * outwards;
        let clear = end + 0.01 * (reach + down);
        let above = clear - down / 2.0;
        if is_empty([
            above + reach / 4.0,
            above + reach,
            clear + reach + down,
            clear + down,
        ]) {
            vec![end + reach, end + reach + down]
        } else {
            vec![end + down - TAPER * reach]
        }
    };
    top.extend(side(ends[1], chord.direction));
    top.extend(side(ends[0], -chord.direction).into_iter().rev());
    top.reverse();
    Some(Polygon::new(top.clone(), 1e-9 * thickness).map_or(top, |polygon| polygon.vertices))
}
