//! Takes out the small loops that noise or an overshoot leaves in an outline.

use i_overlay::core::fill_rule::FillRule;

use super::written;
use crate::geometry::plane::{Area, Point, Polygon, PolygonFault, bends};
use crate::structure::Description;

/// An outline is mended only if its largest part has this share of all that it encloses.
const MAX_OF_IT: f64 = 0.97;
/// If it still touches itself, it is simplified by each of these shares of its size in turn.
const SIMPLIFICATIONS: [f64; 4] = [0.0, 1e-3, 5e-3, 2e-2];

/// Returns the number of outlines that were mended.
pub(crate) fn remove_loops(description: &mut Description) -> usize {
    let (origin, shapes) = description.shapes();
    let mut mended = 0;
    for (block, shape) in description.blocks.iter_mut().zip(shapes) {
        if !matches!(shape, Err(PolygonFault::Crossing(_))) {
            continue;
        }
        let ring: Vec<Point> = block
            .polygon
            .iter()
            .map(|&corner| Point::from(corner) - origin)
            .collect();
        if let Some(polygon) = without_loops(&ring) {
            block.polygon = written(&polygon.vertices, origin);
            mended += 1;
        }
    }
    mended
}

fn without_loops(ring: &[Point]) -> Option<Polygon> {
    let parts = Area::untangled(ring, FillRule::NonZero);
    let enclosed: f64 = parts.iter().map(Area::area).sum();
    let mut outline = parts
        .into_iter()
        .next()
        .filter(|largest| largest.area() >= MAX_OF_IT * enclosed)?
        .outline;
    outline.extend(outline.first().copied());

    let size = enclosed.sqrt();
    SIMPLIFICATIONS.iter().find_map(|share| {
        let corners = bends(&outline, share * size)
            .into_iter()
            .map(|corner| outline[corner]);
        Polygon::new(corners.collect(), 1e-6 * size).ok()
    })
}
