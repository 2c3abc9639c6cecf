//! The parameters that all the masonry laws share.

use super::key::Key;
use super::law::Stiffness;
use super::parameters::{Fault, Parameters, require, require_at_least};

/// Stands in for the fracture energy of a strength of 0, so that a law can still divide by it.
const UNUSED_ENERGY: f64 = 1.0;

#[derive(Debug, Clone, Copy)]
pub(super) struct Bond {
    pub stiffness: Stiffness,
    /// ft.
    pub tensile_strength: f64,
    /// GI.
    pub tension_energy: f64,
    /// c.
    pub cohesion: f64,
    /// GII.
    pub shear_energy: f64,
    /// μ.
    pub friction: f64,
}

impl Bond {
    /// For a law that can describe a dry joint: the strengths may be 0, and then need no energies.
    pub fn maybe_dry(given: &Parameters) -> Result<Self, Fault> {
        let tensile_strength = given.required(Key::Tension)?;
        let cohesion = given.required(Key::Cohesion)?;
        let bond = Self {
            stiffness: Stiffness {
                normal: given.positive(Key::NormalStiffness)?,
                shear: given.positive(Key::ShearStiffness)?,
            },
            tensile_strength,
            tension_energy: fracture_energy(given, Key::TensionEnergy, tensile_strength)?,
            cohesion,
            shear_energy: fracture_energy(given, Key::ShearEnergy, cohesion)?,
            friction: given.positive(Key::Friction)?,
        };

        // Coulomb's line must not reach τ = 0 before the tensile strength does.
        let remedy =
            "must be at least `tensile_strength` × `friction`, or the surface turns inside out";
        require_at_least(
            cohesion,
            tensile_strength * bond.friction,
            Key::Cohesion,
            remedy,
        )?;
        Ok(bond)
    }

    /// For a law that cannot describe a dry joint.
    pub fn mortared(given: &Parameters) -> Result<Self, Fault> {
        let remedy = "must be greater than 0 in this law; for a dry joint use \"minga\"";
        require(given.required(Key::Tension)? > 0.0, Key::Tension, remedy)?;
        Self::maybe_dry(given)
    }
}

fn fracture_energy(given: &Parameters, key: Key, strength: f64) -> Result<f64, Fault> {
    if strength > 0.0 {
        given.positive(key)
    } else {
        Ok(UNUSED_ENERGY)
    }
}
