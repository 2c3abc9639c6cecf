//! Takes out the small loops that noise or an overshoot leaves in an outline.

use i_overlay::core::fill_rule::FillRule;

use super::writing::written;
use crate::geometry::plane::{Area, Point, Polygon, PolygonFault, bends};
use crate::structure::Description;
use crate::structure::build::Outlines;

/// An outline is mended only if its largest part has this share of all that it encloses.
const MIN_MAIN_PART: f64 = 0.97;
/// If it still touches itself, it is simplified by each of these shares of its size in turn.
const SIMPLIFICATIONS: [f64; 4] = [0.0, 1e-3, 5e-3, 2e-2];
/// Corners closer than this share of its size are one.
const ROUND_OFF: f64 = 1e-6;

/// Returns the number of outlines that were mended.
pub(crate) fn remove_loops(description: &mut Description) -> usize {
    let Outlines { origin, faulty, .. } = Outlines::of(description);
    let mut mended = 0;
    for outline in faulty {
        if !matches!(outline.fault, PolygonFault::Crossing(_)) {
            continue;
        }
        let corners = &mut description.blocks[outline.block].polygon;
        let ring: Vec<Point> = corners
            .iter()
            .map(|&corner| Point::from(corner) - origin)
            .collect();
        if let Some(polygon) = without_loops(&ring) {
            *corners = written(&polygon.vertices, origin);
            mended += 1;
        }
    }
    mended
}

/// `None` if the loops are too large to be slips.
fn without_loops(ring: &[Point]) -> Option<Polygon> {
    let parts = Area::untangled(ring, FillRule::NonZero);
    let enclosed: f64 = parts.iter().map(Area::area).sum();
    let largest = parts.into_iter().next()?;
    if largest.area() < MIN_MAIN_PART * enclosed {
        return None;
    }

    // `bends` takes an open line, so the outline is closed by repeating its first corner.
    let mut outline = largest.outline;
    outline.extend(outline.first().copied());
    let size = enclosed.sqrt();
    SIMPLIFICATIONS.iter().find_map(|share| {
        let kept = bends(&outline, share * size);
        let corners = kept.into_iter().map(|corner| outline[corner]);
        Polygon::new(corners.collect(), ROUND_OFF * size).ok()
    })
}
