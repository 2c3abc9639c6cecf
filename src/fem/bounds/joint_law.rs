//! Coulomb friction with cut-offs on a joint's normal stress σ, which is positive in tension:
//!
//! ```text
//! −compression ≤ σ ≤ tension,    |τ| ≤ cohesion − friction·σ
//! ```
//!
//! A contact, which is a joint between rigid bodies, is described by its resultants alone. Its
//! normal force and moment are lumped as a σ at each end. With p the mean and e half the difference
//! of (tension − σ) at the two ends, a rectangular stress block allows
//!
//! ```text
//! |e| ≤ p − p² / (tension + compression)
//! ```

use nalgebra::Vector3;

use super::criterion::{CircleLimit, Criterion};
use super::stress::{Stress, tensor, unit_shear, unit_tension};
use crate::geometry::hull::Plane;
use crate::geometry::plane::{Point, left};
use crate::numerics::conic::Programme;

#[derive(Debug, Clone, Copy)]
pub(crate) struct JointLaw {
    /// tan φ, where φ is the angle of friction.
    pub friction: f64,
    pub cohesion: f64,
    /// No more than cohesion / friction.
    pub tension: f64,
    /// May be infinite.
    pub compression: f64,
}

/// The resultants of a contact, as stresses.
#[derive(Debug, Clone, Copy)]
pub(super) struct ContactStress {
    /// The normal force lumped at each end, over half the length.
    pub normal: [f64; 2],
    /// The mean shear stress.
    pub shear: f64,
}

/// The programme's variable for each part of a [`ContactStress`].
#[derive(Clone, Copy)]
pub(super) struct ContactVariables {
    pub normal: [usize; 2],
    pub shear: usize,
}

impl ContactVariables {
    pub fn stress(self, values: &[f64]) -> ContactStress {
        ContactStress {
            normal: self.normal.map(|variable| values[variable]),
            shear: values[self.shear],
        }
    }
}

impl JointLaw {
    /// 1 / cos φ, where φ is the angle of friction.
    fn secant(&self) -> f64 {
        self.friction.hypot(1.0)
    }

    /// The tension and compression cut-offs on the direct stress `measure`·σ.
    fn cut_offs(&self, measure: Vector3<f64>) -> [Plane; 2] {
        [
            Plane {
                normal: measure,
                limit: self.tension,
            },
            Plane {
                normal: -measure,
                limit: self.compression,
            },
        ]
    }

    /// The law as a criterion on the stress beside a joint with this unit normal. Its corners are
    /// known only if its compressive strength is finite.
    pub(super) fn on_plane(&self, joint_normal: Point) -> Criterion {
        // The products of these with a stress are its σ and its τ on the joint.
        let direct = tensor(joint_normal, joint_normal);
        let shear = tensor(joint_normal, left(joint_normal));

        // ±τ + σ tan φ ≤ c, times cos φ. Each limit then has a unit normal in the (σ, τ) plane, as
        // the cut-offs do, so an excess is a distance from the Coulomb line.
        let sliding = [shear, -shear].map(|shear| Plane {
            normal: (shear + self.friction * direct) / self.secant(),
            limit: self.cohesion / self.secant(),
        });
        let planes = finite_planes(sliding.into_iter().chain(self.cut_offs(direct)));

        let mut vertices = Vec::new();
        if self.compression.is_finite() {
            vertices.extend(self.corners_on_plane(joint_normal));
        }
        Criterion::polytope(planes, vertices)
    }

    /// The four corners in the (σ, τ) plane: sliding either way, at each cut-off.
    fn corners_on_plane(&self, normal: Point) -> [Stress; 4] {
        let corner = |direct: f64, sign: f64| {
            let shear = sign * (self.cohesion - self.friction * direct);
            direct * unit_tension(normal) + shear * unit_shear(normal)
        };
        [
            corner(-self.compression, -1.0),
            corner(self.tension, -1.0),
            corner(self.tension, 1.0),
            corner(-self.compression, 1.0),
        ]
    }

    /// A mortar that slides by this law on every plane, and has its direct strengths along x and y.
    pub fn as_mortar(&self) -> Criterion {
        let cut_offs = [Vector3::x(), Vector3::y()].map(|axis| self.cut_offs(axis));
        // r + p sin φ ≤ c cos φ
        let mohr_coulomb = CircleLimit {
            slope: self.friction / self.secant(),
            limit: self.cohesion / self.secant(),
        };
        Criterion {
            planes: finite_planes(cut_offs.into_iter().flatten()),
            circles: vec![mohr_coulomb],
            vertices: Vec::new(),
        }
    }

    /// Adds variables for the admissible resultants of a contact.
    pub(super) fn add_contact(&self, programme: &mut Programme) -> ContactVariables {
        // σ at each end, and the mean τ.
        let first = programme.variable(0.0);
        let second = programme.variable(0.0);
        let shear = programme.variable(0.0);
        let half_friction = self.friction / 2.0;
        let range = self.tension + self.compression;

        for (end, sliding_sign) in [(first, 1.0), (second, -1.0)] {
            // ±τ + friction × the mean σ ≤ cohesion
            let sliding = [
                (first, half_friction),
                (second, half_friction),
                (shear, sliding_sign),
            ];
            programme.at_most(sliding, self.cohesion);

            // The two ends have q = tension − σ = p ± e, so the stress block needs q ≥ p² / range
            // at each. As a cone, that is q + 1 ≥ ‖(q − 1, 2 p / √range)‖. With no crushing it is
            // q ≥ 0.
            if range.is_finite() {
                let root = range.sqrt();
                let weight = -root.recip();
                programme.cone([
                    (vec![(end, -1.0)], self.tension + 1.0),
                    (vec![(end, -1.0)], self.tension - 1.0),
                    (
                        vec![(first, weight), (second, weight)],
                        2.0 * self.tension / root,
                    ),
                ]);
            } else {
                programme.at_most([(end, 1.0)], self.tension);
            }
        }
        ContactVariables {
            normal: [first, second],
            shear,
        }
    }

    /// How far a contact's resultants are outside the law. Not positive if they are within it.
    pub(super) fn excess(&self, contact: &ContactStress) -> f64 {
        let [first, second] = contact.normal;
        let mean = (first + second) / 2.0;
        let half_difference = (first - second).abs() / 2.0;
        let pressure = self.tension - mean;

        let range = self.tension + self.compression;
        let rocking = half_difference - pressure + pressure.powi(2) / range;
        let sliding = contact.shear.abs() + self.friction * mean - self.cohesion;
        rocking.max(sliding)
    }
}

/// Leaves out the planes of unlimited strengths.
fn finite_planes(planes: impl Iterator<Item = Plane>) -> Vec<Plane> {
    planes.filter(|plane| plane.limit.is_finite()).collect()
}
