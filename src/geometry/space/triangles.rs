//! Integrals over a closed surface of triangles, each anticlockwise as seen from outside.

use std::f64::consts::TAU;

use super::points::{Point3, mean};
use crate::geometry::cyclic::around;

pub(super) type Triangle = [Point3; 3];

/// Triangles about a face's middle. With their signs, they cover it even if it is not convex.
pub(super) fn fan(corners: &[Point3]) -> impl Iterator<Item = Triangle> {
    let middle = mean(corners);
    around(corners).map(move |[a, b]| [middle, a, b])
}

pub(super) struct Moments {
    /// Negative if the surface faces inwards.
    pub volume: f64,
    /// The volume's first moment about the pole.
    pub first: Point3,
}

/// Sums over the tetrahedra that the triangles make with a pole.
pub(super) fn moments(triangles: impl Iterator<Item = Triangle>, pole: Point3) -> Moments {
    let mut sum = Moments {
        volume: 0.0,
        first: Point3::zeros(),
    };
    for triangle in triangles {
        let [a, b, c] = triangle.map(|corner| corner - pole);
        let volume = a.dot(&b.cross(&c)) / 6.0;
        sum.volume += volume;
        sum.first += (a + b + c) * volume / 4.0;
    }
    sum
}

/// 1 inside a surface that faces outwards, and 0 outside: its solid angle, over 4π.
pub(super) fn winding_number(triangles: impl Iterator<Item = Triangle>, point: Point3) -> f64 {
    let half_angles = triangles.map(|triangle| half_solid_angle(triangle, point));
    half_angles.sum::<f64>() / TAU
}

/// Half the solid angle of a triangle as seen from a point (Van Oosterom & Strackee 1983).
fn half_solid_angle(triangle: Triangle, point: Point3) -> f64 {
    let [a, b, c] = triangle.map(|corner| corner - point);
    let [a_norm, b_norm, c_norm] = [a, b, c].map(|ray| ray.norm());
    let numerator = a.dot(&b.cross(&c));
    let denominator =
        a_norm * b_norm * c_norm + a.dot(&b) * c_norm + b.dot(&c) * a_norm + c.dot(&a) * b_norm;
    numerator.atan2(denominator)
}
