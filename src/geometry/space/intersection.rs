//! The area that two outlines in one plane share.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;

use super::patch::clipped;
use crate::geometry::cyclic::around;
use crate::geometry::plane::{Point, bounds};

/// The library rounds to a grid of about 10⁻⁹ of its input's size. It moves no corner by as much as
/// this share of that size.
const MAX_ROUNDING: f64 = 1e-7;

/// The outlines of what two anticlockwise polygons share.
pub(super) fn intersection(first: &[Point], second: &[Point]) -> Vec<Vec<Point>> {
    // Clipping is exact and quick, so the library is kept for the outlines that need it.
    if is_convex(first) && is_convex(second) {
        return vec![clipped(first, around(second))];
    }

    let to_arrays = |polygon: &[Point]| -> Vec<[f64; 2]> {
        polygon.iter().map(|&corner| corner.into()).collect()
    };
    let shapes = to_arrays(first).overlay(
        &to_arrays(second),
        OverlayRule::Intersect,
        FillRule::NonZero,
    );
    let outlines = shapes.iter().filter_map(|shape| shape.first());
    let exact = |corner: &[f64; 2]| unrounded(Point::from(*corner), first, second);
    outlines
        .map(|outline| outline.iter().map(exact).collect())
        .collect()
}

fn is_convex(polygon: &[Point]) -> bool {
    let sides: Vec<Point> = around(polygon).map(|[start, end]| end - start).collect();
    around(&sides).all(|[side, next]| side.perp(&next) >= 0.0)
}

/// The vertex, or the crossing of two edges, that the library has rounded to this corner.
///
/// Its grid depends on the units and the axes, and the search among Coulomb states would magnify
/// that difference into another answer.
fn unrounded(corner: Point, first: &[Point], second: &[Point]) -> Point {
    let vertices = || first.iter().chain(second).copied();
    let [low, high] = bounds(vertices(), 0.0);
    let reach = MAX_ROUNDING * (high - low).max();

    // Parallel edges cross nowhere, or at a place that is not a number, and that is never near.
    let crossings =
        around(first).flat_map(|edge| around(second).map(move |other| crossing(edge, other)));
    let mut candidates = vertices().chain(crossings);
    candidates
        .find(|candidate| (candidate - corner).norm() <= reach)
        .unwrap_or(corner)
}

/// Where the lines of two edges meet.
fn crossing([start, end]: [Point; 2], [other_start, other_end]: [Point; 2]) -> Point {
    let other = other_end - other_start;
    let share = (other_start - start).perp(&other) / (end - start).perp(&other);
    start.lerp(&end, share)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::plane::signed_area;

    #[test]
    fn a_notched_outline_shares_its_area_to_round_off() {
        let outline = |corners: &[[f64; 2]]| -> Vec<Point> {
            corners
                .iter()
                .map(|&corner| Point::from(corner) / 7.0)
                .collect()
        };
        let ell = outline(&[
            [0.0, 0.0],
            [3.0, 0.0],
            [3.0, 1.0],
            [1.0, 1.0],
            [1.0, 3.0],
            [0.0, 3.0],
        ]);
        let square = outline(&[[0.3, 0.3], [2.1, 0.3], [2.1, 2.1], [0.3, 2.1]]);

        let shared = intersection(&ell, &square);
        let expected = (1.8 * 1.8 - 1.1 * 1.1) / 49.0;
        assert_eq!(shared.len(), 1);
        assert!((signed_area(&shared[0]) / expected - 1.0).abs() < 1e-13);
    }
}
