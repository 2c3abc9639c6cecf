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
    let origin = first_point(description, openings, unused).unwrap_or_default();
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
        let layer = if block.fixed {
            &mut supports
        } else {
            &mut stones
        };
        layer.push_still(outline(block));
    }
    let mut open = Layer::new("Opening", style::OPENING);
    for opening in openings.iter() {
        open.push_still(outline(opening));
    }

    let mut lines = Layer::new("Skipped", style::SKIPPED);
    let mut dots = Layer::new("Skipped text and marks", style::SKIPPED_MARK);
    for points in unused {
        let layer = if points.len() > 1 {
            &mut lines
        } else {
            &mut dots
        };
        layer.push_still(points.iter().map(|at| at - origin));
    }
    let mut problems = Layer::new("Problem", style::PROBLEM);
    for problem in &Survey::of(description).problems {
        problems.push_still([Point::from(problem.at) - origin]);
    }

    // A sheet may be far larger than the structure on it.
    let masonry = description.blocks.iter().filter(|block| !block.fixed);
    let [low, high] = bounds(masonry.chain(openings).flat_map(outline), 0.0);
    let layers = vec![open, supports, stones, lines, dots, problems];
    let drawing = Drawing::new("Preview", origin, description.units.length, layers);
    if low <= high {
        drawing.within(bounds([low, high], (high - low).max()))
    } else {
        drawing
    }
}

/// Any point of the drawing serves as its origin, which keeps the coordinates of a survey small.
fn first_point(
    description: &Description,
    openings: &[Block],
    unused: &[Vec<Point>],
) -> Option<Point> {
    let mut blocks = description.blocks.iter().chain(openings);
    match blocks.find_map(|block| block.polygon.first()) {
        Some(&corner) => Some(corner.into()),
        None => unused.iter().flatten().next().copied(),
    }
}
