//! Plane stresses and strain rates as vectors, whose dot product is a power.
//!
//! A stress is (σxx, σyy, σxy) with tension positive. A strain rate is (ε̇xx, ε̇yy, γ̇xy), with
//! γ̇xy = 2 ε̇xy. On a plane with normal n, shear is positive along n turned anticlockwise.

use nalgebra::Vector3;

use crate::geometry::plane::{Point, left};

/// (σxx, σyy, σxy), or in a plate (Mxx, Myy, Mxy).
pub(crate) type Stress = Vector3<f64>;
/// (ε̇xx, ε̇yy, γ̇xy), or in a plate the rates of curvature (w,xx, w,yy, 2 w,xy).
pub(super) type StrainRate = Vector3<f64>;

pub(super) const AXES: [Point; 2] = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)];

/// A unit of each component of stress.
pub(crate) const STRESS_AXES: [Stress; 3] = [
    Stress::new(1.0, 0.0, 0.0),
    Stress::new(0.0, 1.0, 0.0),
    Stress::new(0.0, 0.0, 1.0),
];

/// A sine or a cosine below this is round-off about zero.
const ROUND_OFF: f64 = 1e-15;

/// The symmetric part of a ⊗ b as a strain, so that its product with a stress σ is a·σ b.
pub(crate) fn tensor(a: Point, b: Point) -> Vector3<f64> {
    Vector3::new(a.x * b.x, a.y * b.y, a.x * b.y + a.y * b.x)
}

/// The symmetric part of a ⊗ b as a stress, whose shear component is not doubled.
pub(super) fn stress_tensor(a: Point, b: Point) -> Stress {
    let strain = tensor(a, b);
    Stress::new(strain.x, strain.y, strain.z / 2.0)
}

/// A unit tension at an angle, in radians, to x.
pub(crate) fn uniaxial(angle: f64) -> Stress {
    // Round-off must not leave a speck of tension across joints that carry none.
    let exact = |value: f64| if value.abs() < ROUND_OFF { 0.0 } else { value };
    unit_tension(Point::new(angle.cos(), angle.sin()).map(exact))
}

/// The stress that puts a unit normal traction on a plane, and nothing else.
pub(super) fn unit_tension(normal: Point) -> Stress {
    stress_tensor(normal, normal)
}

/// The stress that puts a unit shear traction on a plane, and nothing else.
pub(super) fn unit_shear(normal: Point) -> Stress {
    2.0 * stress_tensor(normal, left(normal))
}

/// The radius of Mohr's circle.
pub(crate) fn mohr_radius(stress: &Stress) -> f64 {
    ((stress.x - stress.y) / 2.0).hypot(stress.z)
}
