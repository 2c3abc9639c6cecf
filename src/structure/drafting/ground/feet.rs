//! Finds the feet of a plane drawing that have no support, and straightens them.

use crate::geometry::plane::{Foot, Line, Point, Polygon, Scatter, Underside, find_feet};
use crate::structure::Description;
use crate::structure::build::Outlines;
use crate::structure::drafting::writing::written;

/// Feet that differ in level by less than this share of a block's height are at one level.
const SAME_LEVEL: f64 = 5e-5;

/// The distance within which the ends of an underside count as being at a level, or at a point.
pub(super) fn level_tolerance(face: &Underside) -> f64 {
    SAME_LEVEL * face.height
}

/// The blocks that have a foot with no support under it, in order. It is for a plane model alone,
/// so that the starter module needs no geometry of solids.
pub(crate) fn bare_plane_feet(description: &Description) -> Vec<usize> {
    let BareFeet { outlines, feet } = BareFeet::of(description);
    let faces = feet.iter().flatten();
    let mut blocks: Vec<usize> = faces
        .map(|face| outlines.shapes[face.block].block)
        .collect();
    blocks.sort_unstable();
    blocks.dedup();
    blocks
}

/// The sound blocks of a drawing, and those of their feet that have no support.
pub(super) struct BareFeet {
    pub outlines: Outlines,
    /// An underside's `block` is an index among the outlines' shapes.
    pub feet: Vec<Foot>,
}

impl BareFeet {
    pub fn of(description: &Description) -> Self {
        let outlines = Outlines::of(description);
        let max_overlaps = outlines.shapes.len();
        let touching = outlines.contacts(max_overlaps).touching;

        let mut feet = find_feet(&outlines.polygons(), &touching);
        for foot in &mut feet {
            foot.retain(|face| !outlines.shapes[face.block].fixed);
        }
        feet.retain(|foot| !foot.is_empty());
        Self { outlines, feet }
    }

    /// A base that wavers with the survey's noise would interlock with its ground, like any other
    /// joint. So each foot that is within `unevenness` of a line is moved onto it.
    pub fn straighten(&self, description: &mut Description, unevenness: f64) {
        let Outlines { origin, shapes, .. } = &self.outlines;
        let common_level = level_line(&ends_of(&self.feet.concat()), unevenness);

        // A block may have several undersides, and each change builds on the last.
        let mut corners: Vec<Vec<Point>> = shapes
            .iter()
            .map(|shape| shape.polygon.vertices.clone())
            .collect();
        for foot in &self.feet {
            // The simplest base that fits: one level for all, a level of its own, or else a slope.
            let ends = ends_of(foot);
            let Some(line) = common_level
                .or_else(|| level_line(&ends, unevenness))
                .or_else(|| sloping_line(&ends, unevenness))
            else {
                continue;
            };

            for face in foot {
                let tolerance = level_tolerance(face);
                if let Some(moved) = flattened(&corners[face.block], &ends, &line, tolerance) {
                    description.blocks[shapes[face.block].block].polygon = written(&moved, *origin);
                    corners[face.block] = moved;
                }
            }
        }
    }
}

fn ends_of(faces: &[Underside]) -> Vec<Point> {
    faces.iter().flat_map(|face| face.ends).collect()
}

/// The level line through the points' mean, if all are within `unevenness` of it.
fn level_line(points: &[Point], unevenness: f64) -> Option<Line> {
    let line = Line {
        through: points.iter().sum::<Point>() / points.len() as f64,
        direction: Point::x(),
    };
    fits(&line, points, unevenness).then_some(line)
}

/// The line of best fit, if all the points are within `unevenness` of it.
fn sloping_line(points: &[Point], unevenness: f64) -> Option<Line> {
    let line = Scatter::new(points).line(Point::x())?;
    fits(&line, points, unevenness).then_some(line)
}

fn fits(line: &Line, points: &[Point], unevenness: f64) -> bool {
    points
        .iter()
        .all(|&point| line.offset(point).abs() <= unevenness)
}

/// An outline with its corners at `foot_ends` moved onto a line. `None` if that would spoil it.
fn flattened(
    outline: &[Point],
    foot_ends: &[Point],
    line: &Line,
    tolerance: f64,
) -> Option<Vec<Point>> {
    let is_on_foot = |corner: Point| {
        foot_ends
            .iter()
            .any(|end| (end - corner).norm() <= tolerance)
    };
    let moved: Vec<Point> = outline
        .iter()
        .map(|&corner| {
            if is_on_foot(corner) {
                line.project(corner)
            } else {
                corner
            }
        })
        .collect();

    // A corner between two others on the line may double back along it, so it is left out.
    let count = moved.len();
    let is_on_line = |index: usize| line.offset(moved[index % count]) <= tolerance;
    let is_between =
        |index: usize| is_on_line(index + count - 1) && is_on_line(index) && is_on_line(index + 1);
    let kept: Vec<Point> = (0..count)
        .filter(|&index| !is_between(index))
        .map(|index| moved[index])
        .collect();

    let is_sound = Polygon::new(kept.clone(), tolerance).is_ok();
    is_sound.then_some(kept)
}
