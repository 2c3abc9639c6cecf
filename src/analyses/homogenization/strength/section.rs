//! The moments that a wall of unit thickness can carry, as layers in plane stress (Milani's
//! method, as Lourenço 2009 reviews it).
//!
//! Each layer's mean stress Σ lies in the cell's in-plane surface. With z from −½ to ½,
//!
//! ```text
//! ∫Σ dz = (0, −precompression, 0),    (Mxx, Myy, Mxy) = ∫z Σ dz
//! ```
//!
//! so that a positive moment puts tension on the face at z = ½.

use super::probe::Domain;
use crate::fem::bounds::{Criterion, Residuals, STRESS_AXES, Stress, Terms};
use crate::numerics::conic::Programme;

/// Enough for an error of 0.35% in a moment.
pub(crate) const SURFACE_LAYERS: u32 = 24;
/// Enough for an error of 0.005%.
pub(super) const FINE_LAYERS: u32 = 200;

pub(crate) struct Section<'a> {
    surface: &'a Criterion,
    layers: Vec<Layer>,
    /// ∫Σ dz.
    membrane: Stress,
    programme: Programme,
    moments: [Terms; 3],
}

struct Layer {
    /// The z of its two faces.
    from: f64,
    to: f64,
    /// The first of the three variables of its stress.
    first: usize,
}

impl Layer {
    /// ∫dz.
    fn thickness(&self) -> f64 {
        self.to - self.from
    }

    /// ∫z dz.
    fn first_moment(&self) -> f64 {
        (self.to.powi(2) - self.from.powi(2)) / 2.0
    }
}

impl<'a> Section<'a> {
    /// `surface` limits each layer's stress, and `precompression` is positive and scaled like it.
    ///
    /// Layers thicken as the square root of their depth below the nearer face. Wherever the neutral
    /// axis lies, a moment is then low by no more than about 2 / `layer_count`² of itself.
    pub fn new(surface: &'a Criterion, precompression: f64, layer_count: u32) -> Self {
        // The z of a layer's face is u (1 − |u| / 2), with u in even steps from −1 to 1.
        let face_level = |face: u32| {
            let evenly = 2.0 * f64::from(face) / f64::from(layer_count) - 1.0;
            evenly * (1.0 - evenly.abs() / 2.0)
        };
        let mut programme = Programme::default();
        let layers: Vec<Layer> = (0..layer_count)
            .map(|layer| Layer {
                from: face_level(layer),
                to: face_level(layer + 1),
                first: surface.add_stress(&mut programme, &STRESS_AXES),
            })
            .collect();

        // The layers' forces are fixed, and their moments are what the domain holds.
        let integral = |component: usize, weight: fn(&Layer) -> f64| -> Terms {
            layers
                .iter()
                .map(|layer| (layer.first + component, weight(layer)))
                .collect()
        };
        let membrane = Stress::new(0.0, -precompression, 0.0);
        for (component, &force) in membrane.iter().enumerate() {
            programme
                .equalities
                .push(integral(component, Layer::thickness), force);
        }
        let moments = [0, 1, 2].map(|component| integral(component, Layer::first_moment));

        Self {
            surface,
            layers,
            membrane,
            programme,
            moments,
        }
    }
}

impl Domain for Section<'_> {
    fn programme(&self) -> &Programme {
        &self.programme
    }

    fn resultants(&self) -> &[Terms; 3] {
        &self.moments
    }

    fn is_exact(&self) -> bool {
        false
    }

    /// Adds up the layers' forces and moments afresh, and checks each layer against the surface.
    fn residuals(&self, values: &[f64], moments: &Stress) -> Residuals {
        let mut force_residual = -self.membrane;
        let mut moment_residual = -moments;
        let mut excess: f64 = 0.0;
        for layer in &self.layers {
            let stress = Stress::from_column_slice(&values[layer.first..][..3]);
            let force = stress * layer.thickness();
            force_residual += force;
            moment_residual += force * (layer.from + layer.to) / 2.0;
            excess = excess.max(self.surface.excess(&stress) / stress.norm().max(1.0));
        }

        let unbalanced = force_residual.norm() + moment_residual.norm();
        Residuals {
            equilibrium: unbalanced / moments.norm().max(1.0),
            yielding: excess,
        }
    }
}
