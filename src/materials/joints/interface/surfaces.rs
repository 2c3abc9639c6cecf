//! The shapes of yield surfaces and plastic potentials, in the plane of σ and τ.

use super::key::Key;
use super::parameters::Parameters;
use super::traction::Traction;

/// Css, as Oktiovan et al. (2024) give it.
const DEFAULT_SHEAR_WEIGHT: f64 = 9.0;

/// One branch of a hyperbola, with the asymptote τ = c − m σ and its apex at σ = a:
///
/// ```text
/// F = √(τ² + (c − a m)²) − (c − m σ)
/// ```
///
/// The papers square this, which adds a false second branch.
#[derive(Debug, Clone, Copy)]
pub(super) struct Hyperbola {
    /// c.
    pub cohesion: f64,
    /// m. It is negative for a cap, which opens towards tension.
    pub slope: f64,
    /// a.
    pub apex: f64,
}

impl Hyperbola {
    /// c − a m, the height of the asymptote over the apex. At 0 the hyperbola is a sharp cone.
    pub fn rounding(&self) -> f64 {
        (self.cohesion - self.apex * self.slope).max(0.0)
    }

    /// The asymptote's height, c − m σ. It is measured from the apex, so that the apex stays where
    /// it is if c has softened below a m.
    fn asymptote(&self, normal: f64) -> f64 {
        self.rounding() + (self.apex - normal) * self.slope
    }

    /// F, which is positive outside.
    pub fn excess(&self, traction: &Traction) -> f64 {
        (traction.shear.powi(2) + self.rounding().powi(2)).sqrt() - self.asymptote(traction.normal)
    }

    /// The τ at which F = 0.
    pub fn height(&self, normal: f64) -> f64 {
        let square = self.asymptote(normal).max(0.0).powi(2) - self.rounding().powi(2);
        square.max(0.0).sqrt()
    }
}

/// A yield surface in tension and shear, with the potential of its non-associated flow.
pub(super) struct Cone {
    pub surface: Hyperbola,
    pub potential: Hyperbola,
}

/// The shape of an elliptical cap, σ² + Css τ² = fc², whatever its size fc.
#[derive(Debug, Clone, Copy)]
pub(super) struct Ellipse {
    /// Css.
    pub shear_weight: f64,
}

impl Ellipse {
    pub fn new(given: &Parameters) -> Self {
        Self {
            shear_weight: given.get_or(Key::CapShear, DEFAULT_SHEAR_WEIGHT),
        }
    }

    /// The fc of the ellipse that passes through a traction.
    pub fn equivalent_pressure(self, traction: &Traction) -> f64 {
        (traction.normal.powi(2) + self.shear_weight * traction.shear.powi(2)).sqrt()
    }

    /// The τ on the ellipse whose fc is `strength`.
    pub fn height(self, strength: f64, normal: f64) -> f64 {
        ((strength * strength - normal * normal).max(0.0) / self.shear_weight).sqrt()
    }
}
