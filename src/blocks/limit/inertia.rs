//! The masses of the blocks, in the scale of the equations of equilibrium.

use crate::blocks::mechanics::{Dimension, Equation, Screw, Statics, System};

/// A weightless block falls as if it had this share of the mean mass.
const MIN_MASS: f64 = 1e-2;

pub(super) fn mean_weight<const D: usize>(system: &System<D>) -> f64 {
    let total: f64 = system.free_blocks().map(|(_, block)| block.weight).sum();
    total / system.free_blocks().count() as f64
}

/// The diagonal of M: for each equation, the inertia of its freedom over the mean mass.
pub(super) fn inertias<const D: usize>(statics: &Statics<D>) -> Vec<f64> {
    let mean_weight = mean_weight(statics.system);
    let inertia = |equation: &Equation| {
        let block = &statics.system.blocks[equation.block];
        let mass = if mean_weight > 0.0 {
            (block.weight / mean_weight).max(MIN_MASS)
        } else {
            1.0
        };
        if Dimension::of::<D>().is_translation(equation.freedom) {
            mass
        } else {
            // The equation's moment is divided by the radius r, and its spin is multiplied by r. So
            // the inertia that relates them is I/r².
            mass * block.gyration_squared / block.radius.powi(2)
        }
    };
    statics.equations.iter().map(inertia).collect()
}

/// M a for each block, in the model's units. The accelerations are scaled as the equations are.
pub(super) fn inertial_forces<const D: usize>(
    statics: &Statics<D>,
    inertias: &[f64],
    accelerations: &[f64],
) -> Vec<Screw<D>> {
    let mut forces = vec![Screw::zeros(); statics.system.blocks.len()];
    for (row, equation) in statics.equations.iter().enumerate() {
        let scaled_force = inertias[row] * accelerations[row];
        forces[equation.block][equation.freedom] =
            scaled_force * equation.length * statics.force_unit;
    }
    forces
}
