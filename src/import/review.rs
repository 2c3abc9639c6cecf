//! The drawing in the page's preview of an import.

use crate::geometry::plane::{Point, bounds};
use crate::present::drawing::{Drawing, Layer};
use crate::present::style;
use crate::structure::Description;
use crate::structure::drafting::Survey;
use crate::structure::keys::blocks::Block;

/// `unused` are lines, or single points, that did not become part of the model.
pub(crate) fn review_drawing(
    description: &Description,
    openings: &[Block],
    unused: &[Vec<Point>],
) -> Drawing {
    let first_corner = description
        .blocks
        .iter()
        .chain(openings)
        .find_map(|block| block.polygon.first());
    let origin = first_corner
        .map(|&corner| corner.into())
        .or(unused.iter().flatten().next().copied())
        .unwrap_or_default();
    let outline = |block: &Block| {
        block
            .polygon
            .iter()
            .map(|&corner| Point::from(corner) - origin)
            .collect::<Vec<_>>()
    };

    let mut stones = Layer::new("Stone", style::BLOCK);
    let mut supports = Layer::new("Support", style::SUPPORT);
    for block in &description.blocks {
        if block.fixed {
            &mut supports
        } else {
            &mut stones
        }
        .push_still(outline(block));
    }
    let mut open = Layer::new("Opening", style::OPENING);
    openings
        .iter()
        .for_each(|opening| open.push_still(outline(opening)));

    let mut lines = Layer::new("Skipped", style::SKIPPED);
    let mut dots = Layer::new("Skipped text and marks", style::SKIPPED_MARK);
    for points in unused {
        if points.len() > 1 {
            &mut lines
        } else {
            &mut dots
        }
        .push_still(points.iter().map(|at| at - origin));
    }
    let mut problems = Layer::new("Problem", style::PROBLEM);
    Survey::of(description)
        .problems
        .iter()
        .for_each(|problem| problems.push_still([Point::from(problem.at) - origin]));

    // A sheet may be far larger than the structure on it.
    let [low, high] = bounds(
        description
            .blocks
            .iter()
            .filter(|block| !block.fixed)
            .chain(openings)
            .flat_map(outline),
        0.0,
    );
    let layers = vec![open, supports, stones, lines, dots, problems];
    let drawing = Drawing::new("Preview", origin, description.units.length, layers);
    if low <= high {
        drawing.within(bounds([low, high], (high - low).max()))
    } else {
        drawing
    }
}
