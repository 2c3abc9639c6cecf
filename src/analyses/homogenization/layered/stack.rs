//! The stiffness of a periodic stack of bonded layers (Lourenço's matrix formulation).
//!
//! Components are in the order xx, yy, zz, xy, yz, xz, with engineering shears and tension
//! positive. The layers share the three stresses that act on their faces, which Pe selects, and
//! the three strains in their plane, which Pt = I − Pe selects. For layers of stiffness Dᵢ that
//! take shares pᵢ of the thickness, this gives exactly
//!
//! ```text
//! Wᵢ = (Pt − Dᵢ Pe)⁻¹        D = (Σ pᵢ Wᵢ)⁻¹ Σ pᵢ Wᵢ Dᵢ
//! ```

use nalgebra::{Matrix6, Vector6};

use crate::materials::solids::elasticity::Isotropic;
#[cfg(test)]
use crate::materials::solids::elasticity::hooke;

/// The two axes of each component.
const AXES: [[usize; 2]; 6] = [[0, 0], [1, 1], [2, 2], [0, 1], [1, 2], [0, 2]];

/// Pe, which selects the components that act on a face normal to `axis`.
pub(super) fn on_face(axis: usize) -> Matrix6<f64> {
    Matrix6::from_diagonal(&Vector6::from(
        AXES.map(|axes| f64::from(axes.contains(&axis))),
    ))
}

/// The Wᵢ of a stack whose stiffnesses have been divided by `scale`. Wᵢ mixes pure numbers with
/// compliances, so its pivots would otherwise depend on the units.
struct Weights {
    scale: f64,
    /// Each pᵢ and Wᵢ.
    layers: Vec<(f64, Matrix6<f64>)>,
    /// (Σ pᵢ Wᵢ)⁻¹
    inverse_sum: Matrix6<f64>,
}

impl Weights {
    fn new(layers: &[(f64, Matrix6<f64>)], axis: usize) -> Option<Self> {
        let total: f64 = layers.iter().map(|layer| layer.0).sum();
        let (scale, face) = (
            layers
                .iter()
                .map(|layer| layer.1.amax())
                .fold(0.0, f64::max),
            on_face(axis),
        );
        let weight = |(thickness, stiffness): &(f64, Matrix6<f64>)| {
            Some((
                thickness / total,
                (Matrix6::identity() - face - stiffness / scale * face).try_inverse()?,
            ))
        };
        let layers: Vec<_> = layers.iter().map(weight).collect::<Option<_>>()?;
        let inverse_sum = layers
            .iter()
            .map(|(share, weight)| weight * *share)
            .sum::<Matrix6<f64>>()
            .try_inverse()?;
        Some(Self {
            scale,
            layers,
            inverse_sum,
        })
    }
}

/// The stiffness of layers stacked along `axis` (0, 1 or 2), each given with its thickness.
/// Layers of no thickness are ignored. `None` if no layer is left, or one has no stiffness.
pub(crate) fn stack(layers: &[(f64, Matrix6<f64>)], axis: usize) -> Option<Matrix6<f64>> {
    let layers: Vec<_> = layers
        .iter()
        .filter(|layer| layer.0 > 0.0)
        .copied()
        .collect();
    let weights = Weights::new(&layers, axis)?;
    let terms = weights
        .layers
        .iter()
        .zip(&layers)
        .map(|((share, weight), layer)| weight * layer.1 * *share);
    Some(weights.inverse_sum * terms.sum::<Matrix6<f64>>())
        .filter(|found| found.iter().all(|term| term.is_finite()))
}

/// The strains, with a mean of zero, that bring layers at `stresses` to the same stress on their
/// faces: Pe Wᵢ (σᵢ − σ), where σ = (Σ pᵢ Wᵢ)⁻¹ Σ pᵢ Wᵢ σᵢ.
pub(super) fn balance(
    layers: &[(f64, Matrix6<f64>)],
    stresses: &[Vector6<f64>],
    axis: usize,
) -> Option<Vec<Vector6<f64>>> {
    let (weights, face) = (Weights::new(layers, axis)?, on_face(axis));
    let pairs = || weights.layers.iter().zip(stresses);
    let common = weights.inverse_sum
        * pairs()
            .map(|((share, weight), stress)| weight * stress * *share)
            .sum::<Vector6<f64>>();
    let jumps: Vec<_> = pairs()
        .map(|((_, weight), stress)| face * (weight * (stress - common)) / weights.scale)
        .collect();
    // A layer that is nearly free to flow magnifies rounding errors, which must not build up in the mean.
    let drift: Vector6<f64> = weights
        .layers
        .iter()
        .zip(&jumps)
        .map(|((share, _), jump)| jump * *share)
        .sum();
    Some(jumps.iter().map(|jump| jump - drift).collect())
}

/// Each layer's strain when the stack as a whole has `strain`.
pub(crate) fn localise(
    layers: &[(f64, Matrix6<f64>)],
    strain: &Vector6<f64>,
    axis: usize,
) -> Option<Vec<Vector6<f64>>> {
    let stresses: Vec<_> = layers.iter().map(|layer| layer.1 * strain).collect();
    Some(
        balance(layers, &stresses, axis)?
            .iter()
            .map(|jump| strain + jump)
            .collect(),
    )
}

/// The stiffness if all layers had the same strain, Σ pᵢ Dᵢ, and the same stress, (Σ pᵢ Dᵢ⁻¹)⁻¹.
pub(crate) fn voigt_and_reuss(layers: &[(f64, Matrix6<f64>)]) -> Option<[Matrix6<f64>; 2]> {
    let total: f64 = layers.iter().map(|layer| layer.0).sum();
    let compliance: Option<Matrix6<f64>> = layers
        .iter()
        .map(|(thickness, stiffness)| Some(stiffness.try_inverse()? * (thickness / total)))
        .sum();
    let voigt = layers
        .iter()
        .map(|(thickness, stiffness)| stiffness * (thickness / total))
        .sum();
    Some([voigt, compliance?.try_inverse()?])
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    #[test]
    fn layers_without_contraction_are_springs_in_series_across_any_axis_and_in_parallel_along_it() {
        let layer = |thickness, young| {
            (
                thickness,
                hooke(Isotropic {
                    young,
                    poisson: 0.0,
                }),
            )
        };
        let layers = [layer(3.0, 12.0), layer(1.0, 4.0), layer(0.0, 0.0)];
        let diagonals = [
            [8.0, 10.0, 10.0, 4.0, 5.0, 4.0],
            [10.0, 8.0, 10.0, 4.0, 4.0, 5.0],
            [10.0, 10.0, 8.0, 5.0, 4.0, 4.0],
        ];
        for (axis, diagonal) in diagonals.into_iter().enumerate() {
            let expected = Matrix6::from_diagonal(&diagonal.into());
            assert_relative_eq!(stack(&layers, axis).unwrap(), expected, epsilon = 1e-12);
        }
        assert_eq!(stack(&[], 0), None);
        assert_eq!(stack(&[layer(1.0, 1.0), layer(1.0, 0.0)], 0), None);
    }
}
