//! A change of axes and units that also rounds.
//!
//! In axes and units that a structure fixes for itself, it has the same numbers, to the last bit,
//! wherever it stands, in any units, and in a mirror.

use super::rounding::{round_to_bits, round_to_grid};
use super::screw::{Screw, join_screw, split_screw};
use super::strength::Strength;
use crate::geometry::space::Point3;

/// Numbers that may be far from one keep this many bits.
const SIGNIFICANT_BITS: u32 = 30;
/// A direction that no ordinary structure is symmetric about.
pub(crate) const OBLIQUE: Point3 = Point3::new(0.8314159, 0.5271828, 0.3141421);

/// Each method but [`Self::restored`] takes a quantity of the model, and gives it in these axes.
pub(crate) struct Axes {
    pub origin: Point3,
    /// Each lies along one of the model's own, and the vertical stays as it is.
    pub directions: [Point3; 3],
    pub length_unit: f64,
    pub force_unit: f64,
}

impl Axes {
    /// −1 in a mirror, where moments and spins change their sign, and otherwise 1.
    fn handedness(&self) -> f64 {
        let [x, y, z] = self.directions;
        x.cross(&y).dot(&z)
    }

    /// A vector's components, not rounded.
    pub fn components(&self, vector: Point3) -> Point3 {
        self.directions
            .map(|direction| direction.dot(&vector))
            .into()
    }

    pub fn place(&self, place: Point3) -> Point3 {
        let relative = (place - self.origin) / self.length_unit;
        self.components(relative).map(round_to_grid)
    }

    /// For a vector of about unit length.
    pub fn direction(&self, direction: Point3) -> Point3 {
        self.components(direction).map(round_to_grid)
    }

    pub fn length(&self, length: f64) -> f64 {
        round_to_bits(length / self.length_unit, SIGNIFICANT_BITS)
    }

    pub fn force(&self, force: f64) -> f64 {
        round_to_bits(force / self.force_unit, SIGNIFICANT_BITS)
    }

    pub fn strength(&self, strength: &Strength) -> Strength {
        Strength {
            friction: round_to_bits(strength.friction, SIGNIFICANT_BITS),
            ..strength.map_forces(|force| self.force(force))
        }
    }

    /// A load on a block with this radius. Each component is rounded as a share of the whole load,
    /// so one that is only round-off becomes zero.
    pub fn load<const D: usize>(&self, load: &Screw<D>, radius: f64) -> Screw<D> {
        let (force, moment) = split_screw(load);

        // Dividing the moment by the radius makes it a force. The last line multiplies it back.
        let size = (force.norm() + moment.norm() / radius).max(f64::MIN_POSITIVE);
        let force_share = self.direction(force / size);
        let moment_share = self.direction(moment * self.handedness() / radius / size);
        join_screw(force_share, moment_share * self.length(radius)) * self.force(size)
    }

    /// A screw in these axes, back in the model's. Its force or velocity is multiplied by
    /// `along_unit`, and its moment or spin by `about_unit`.
    pub fn restored<const D: usize>(
        &self,
        screw: &Screw<D>,
        along_unit: f64,
        about_unit: f64,
    ) -> Screw<D> {
        let (along, about) = split_screw(screw);
        join_screw(
            self.vector_from(along) * along_unit,
            self.vector_from(about) * about_unit * self.handedness(),
        )
    }

    /// The inverse of [`Self::components`].
    fn vector_from(&self, components: Point3) -> Point3 {
        self.directions
            .iter()
            .zip(&components)
            .map(|(direction, &component)| direction * component)
            .sum()
    }
}
