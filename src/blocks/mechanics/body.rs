//! A rigid block, as far as its statics and its motion go.

use super::screw::{Screw, split_screw};
use crate::geometry::space::Point3;

#[derive(Debug, Clone)]
pub(crate) struct Body<const D: usize> {
    pub centroid: Point3,
    /// From the centroid to the furthest corner.
    pub radius: f64,
    /// The moment of inertia over the mass.
    pub gyration_squared: f64,
    pub weight: f64,
    pub fixed: bool,
    /// The freedoms that a restraint takes away.
    pub held: [bool; D],
    /// Loads about the centroid. The dead load includes the weight. Zero on a fixed body.
    pub dead: Screw<D>,
    pub live: Screw<D>,
}

impl<const D: usize> Body<D> {
    /// A fixed body with no shape of its own.
    pub fn ground() -> Self {
        Self {
            centroid: Point3::zeros(),
            radius: 1.0,
            gyration_squared: 1.0,
            weight: 0.0,
            fixed: true,
            held: [false; D],
            dead: Screw::zeros(),
            live: Screw::zeros(),
        }
    }

    /// The velocity of the material point at `point`.
    pub fn velocity_at(&self, velocity: &Screw<D>, point: Point3) -> Point3 {
        let (translation, spin) = split_screw(velocity);
        translation + spin.cross(&(point - self.centroid))
    }

    /// The size of a load as one force, counting its moment as a force at the body's edge.
    pub fn magnitude(&self, load: &Screw<D>) -> f64 {
        let (force, moment) = split_screw(load);
        force.norm() + moment.norm() / self.radius
    }

    /// A bound on the speed of any point of the body.
    pub fn speed(&self, velocity: &Screw<D>) -> f64 {
        let (translation, spin) = split_screw(velocity);
        translation.norm() + spin.norm() * self.radius
    }

    /// What is left of a load once the restraints have taken their part.
    pub fn unheld(&self, load: &Screw<D>) -> Screw<D> {
        Screw::from_fn(|freedom, _| {
            if self.held[freedom] {
                0.0
            } else {
                load[freedom]
            }
        })
    }
}
