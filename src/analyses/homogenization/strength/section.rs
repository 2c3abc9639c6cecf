//! The moments that a wall of unit thickness can carry, as layers in plane stress.
//!
//! Each layer's mean stress Σ lies in the cell's in-plane surface. The layers add up to
//! ∫Σ dz = (0, −precompression, 0), and the moments are ∫z Σ dz.

use super::probe::Domain;
use crate::fem::bounds::{Criterion, Residuals, Stress, Terms};
use crate::numerics::conic::Programme;

pub(crate) struct Section<'a> {
    surface: &'a Criterion,
    /// The depths at which layers meet, from −½ to ½.
    faces: Vec<f64>,
    membrane: Stress,
    programme: Programme,
    moments: [Terms; 3],
}

impl<'a> Section<'a> {
    /// Layers thicken as the square root of their depth below the nearer face. Wherever the neutral
    /// axis lies, a moment is then low by no more than about 2 / `layers`² of itself.
    pub fn new(surface: &'a Criterion, precompression: f64, layers: u32) -> Self {
        let depth = |along: f64| along * (1.0 - along.abs() / 2.0);
        let faces: Vec<f64> = (0..=layers)
            .map(|face| depth(2.0 * f64::from(face) / f64::from(layers) - 1.0))
            .collect();
        let (mut programme, membrane) =
            (Programme::default(), Stress::new(0.0, -precompression, 0.0));
        let basis = [Stress::x(), Stress::y(), Stress::z()];
        let firsts: Vec<usize> = (0..layers)
            .map(|_| surface.admit(&mut programme, &basis))
            .collect();
        let integral = |component: usize, power: i32| -> Terms {
            let weights = faces
                .windows(2)
                .map(|face| (face[1].powi(power) - face[0].powi(power)) / f64::from(power));
            firsts
                .iter()
                .map(|first| first + component)
                .zip(weights)
                .collect()
        };
        (0..3).for_each(|component| {
            _ = programme
                .equalities
                .push(integral(component, 1), membrane[component])
        });
        Self {
            moments: [0, 1, 2].map(|component| integral(component, 2)),
            surface,
            faces,
            membrane,
            programme,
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

    fn residuals(&self, values: &[f64], moments: &Stress) -> Residuals {
        let (mut force, mut moment, mut excess) = (-self.membrane, -moments, 0.0_f64);
        for (face, stress) in self
            .faces
            .windows(2)
            .zip(values.chunks_exact(3).map(Stress::from_column_slice))
        {
            let thickness = face[1] - face[0];
            force += stress * thickness;
            moment += stress * thickness * (face[0] + face[1]) / 2.0;
            excess = excess.max(self.surface.excess(&stress) / stress.norm().max(1.0));
        }
        Residuals {
            equilibrium: (force.norm() + moment.norm()) / moments.norm().max(1.0),
            yielding: excess,
        }
    }
}
