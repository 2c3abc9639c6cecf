//! The rectangle of least perimeter around a convex outline. A joint's axes run along its sides.

use crate::geometry::cyclic::around;
use crate::geometry::plane::{Point, bounds, left};

/// Two boxes are equally tight if their perimeters differ by less than this share.
const EQUALLY_TIGHT: f64 = 1e-9;
/// Two boxes are one if their sides are parallel to within this angle, in radians.
const PARALLEL: f64 = 1e-6;

/// The direction of a side of the tightest box, which lies along an edge of the hull.
///
/// A symmetric outline can have several such boxes, and round-off must not choose among them. Two
/// are mirror images, so the box between them is taken. More are those of a regular polygon, which
/// has no direction of its own, and gets the `fallback`.
pub(super) fn box_direction(hull: &[Point], fallback: Point) -> Point {
    let edges = around(hull).map(|[start, end]| end - start);
    match tightest_among(hull, edges)[..] {
        [only] => only,
        [first, second] => {
            // A box is the same after a quarter turn, so two boxes lie half way between these.
            let bisectors = [first + second, first + left(second)];
            match tightest_among(hull, bisectors.into_iter())[..] {
                [only] => only,
                _ => fallback,
            }
        }
        _ => fallback,
    }
}

/// One unit vector for each of the tightest boxes that lie along any of these directions.
fn tightest_among(hull: &[Point], directions: impl Iterator<Item = Point>) -> Vec<Point> {
    let half_perimeter = |along: Point| box_sides(hull, along).sum();
    let mut directions: Vec<Point> = directions.map(|along| along.normalize()).collect();
    directions.sort_by(|&a, &b| half_perimeter(a).total_cmp(&half_perimeter(b)));

    let mut tightest: Vec<Point> = Vec::new();
    for &along in &directions {
        let is_tight =
            half_perimeter(along) <= (1.0 + EQUALLY_TIGHT) * half_perimeter(directions[0]);
        let is_same_box =
            |kept: &Point| kept.dot(&along).abs().min(kept.perp(&along).abs()) < PARALLEL;
        if is_tight && !tightest.iter().any(is_same_box) {
            tightest.push(along);
        }
    }
    tightest
}

/// The sides of the box around some points, along a unit vector and across it.
pub(super) fn box_sides(points: &[Point], along: Point) -> Point {
    let turned = |point: &Point| Point::new(point.dot(&along), point.dot(&left(along)));
    let [low, high] = bounds(points.iter().map(turned), 0.0);
    high - low
}

#[cfg(test)]
mod tests {
    use nalgebra::Rotation2;

    use super::*;

    /// The angle of the box, within a quarter turn, of an outline that is turned by `turn` and starts at any corner.
    fn angles(corners: &[Point], turn: f64) -> Vec<f64> {
        let mut hull: Vec<Point> = corners
            .iter()
            .map(|corner| Rotation2::new(turn) * corner)
            .collect();
        let angle = |_| {
            hull.rotate_left(1);
            let along = box_direction(&hull, Rotation2::new(0.1) * Point::x());
            along
                .y
                .atan2(along.x)
                .rem_euclid(std::f64::consts::FRAC_PI_2)
        };
        (0..corners.len()).map(angle).collect()
    }

    #[test]
    fn a_rhombus_is_boxed_along_its_diagonals_from_whichever_corner() {
        let rhombus = [[3.0, 0.0], [0.0, 1.0], [-3.0, 0.0], [0.0, -1.0]].map(Point::from);
        assert!(
            angles(&rhombus, 0.4)
                .iter()
                .all(|angle| (angle - 0.4).abs() < 1e-12)
        );
    }

    #[test]
    fn a_regular_polygon_takes_the_fallback() {
        for sides in [6, 8] {
            let corner = |index| {
                Rotation2::new(std::f64::consts::TAU * f64::from(index) / f64::from(sides))
                    * Point::x()
            };
            let polygon: Vec<Point> = (0..sides).map(corner).collect();
            assert!(
                angles(&polygon, 0.4)
                    .iter()
                    .all(|angle| (angle - 0.1).abs() < 1e-12),
                "{sides}"
            );
        }
    }
}
