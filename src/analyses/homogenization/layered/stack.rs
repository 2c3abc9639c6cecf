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

use std::iter::zip;

use nalgebra::{Matrix6, Vector6};

use crate::materials::solids::elasticity::hooke;
use crate::materials::solids::von_mises::VonMises;

// The order of the components.
pub(crate) const XX: usize = 0;
pub(crate) const YY: usize = 1;
pub(crate) const ZZ: usize = 2;
pub(crate) const XY: usize = 3;
pub(crate) const YZ: usize = 4;
pub(crate) const XZ: usize = 5;

// The axes along which layers are stacked.
pub(crate) const X_AXIS: usize = 0;
pub(crate) const Y_AXIS: usize = 1;
/// A document's layers are stacked along y, as courses are.
pub(super) const STACKING_AXIS: usize = Y_AXIS;

/// The two axes of each component.
const AXES: [[usize; 2]; 6] = [[0, 0], [1, 1], [2, 2], [0, 1], [1, 2], [0, 2]];

/// A layer of a document's stack.
#[derive(Debug, Clone, Copy)]
pub(super) struct MaterialLayer {
    /// Its share of the stack's thickness.
    pub share: f64,
    pub material: VonMises,
}

/// A layer with an elastic or a tangent stiffness.
#[derive(Debug, Clone, Copy)]
pub(crate) struct LinearLayer {
    /// Only its share of the whole matters.
    pub thickness: f64,
    pub stiffness: Matrix6<f64>,
}

impl MaterialLayer {
    pub fn elastic(&self) -> LinearLayer {
        LinearLayer::new(self.share, hooke(self.material.elasticity))
    }
}

impl LinearLayer {
    pub fn new(thickness: f64, stiffness: Matrix6<f64>) -> Self {
        Self {
            thickness,
            stiffness,
        }
    }
}

fn total_thickness(layers: &[LinearLayer]) -> f64 {
    layers.iter().map(|layer| layer.thickness).sum()
}

/// Pe, which selects the components that act on a face normal to `axis`.
pub(super) fn face_projection(axis: usize) -> Matrix6<f64> {
    let acts_on_face = AXES.map(|axes| f64::from(axes.contains(&axis)));
    Matrix6::from_diagonal(&Vector6::from(acts_on_face))
}

/// The Wᵢ of a stack whose stiffnesses have been divided by `scale`. Wᵢ mixes pure numbers with
/// compliances, so its pivots would otherwise depend on the units.
struct Weights {
    scale: f64,
    layers: Vec<LayerWeight>,
    /// (Σ pᵢ Wᵢ)⁻¹
    inverse_sum: Matrix6<f64>,
}

struct LayerWeight {
    /// pᵢ
    share: f64,
    /// Wᵢ
    matrix: Matrix6<f64>,
}

impl Weights {
    /// `None` if a Wᵢ or their sum is singular, as when a layer has no stiffness.
    fn new(layers: &[LinearLayer], axis: usize) -> Option<Self> {
        let total = total_thickness(layers);
        let scale = layers
            .iter()
            .map(|layer| layer.stiffness.amax())
            .fold(0.0, f64::max);
        let on_face = face_projection(axis);
        let in_plane = Matrix6::identity() - on_face;

        let mut weights = Vec::with_capacity(layers.len());
        for layer in layers {
            weights.push(LayerWeight {
                share: layer.thickness / total,
                matrix: (in_plane - layer.stiffness / scale * on_face).try_inverse()?,
            });
        }

        let sum: Matrix6<f64> = weights
            .iter()
            .map(|weight| weight.matrix * weight.share)
            .sum();
        Some(Self {
            scale,
            layers: weights,
            inverse_sum: sum.try_inverse()?,
        })
    }
}

/// The stiffness D of layers stacked along `axis` (0, 1 or 2). Layers of no thickness are ignored.
/// `None` if no layer is left, or one has no stiffness.
pub(crate) fn stack_stiffness(layers: &[LinearLayer], axis: usize) -> Option<Matrix6<f64>> {
    let mut layers = layers.to_vec();
    layers.retain(|layer| layer.thickness > 0.0);
    let weights = Weights::new(&layers, axis)?;

    let weighted_sum: Matrix6<f64> = zip(&weights.layers, &layers)
        .map(|(weight, layer)| weight.matrix * layer.stiffness * weight.share)
        .sum();
    let stiffness = weights.inverse_sum * weighted_sum;
    stiffness
        .iter()
        .all(|term| term.is_finite())
        .then_some(stiffness)
}

/// The strains, with a mean of zero, that bring layers at `stresses` to the same stress on their
/// faces: Pe Wᵢ (σᵢ − σ), where σ = (Σ pᵢ Wᵢ)⁻¹ Σ pᵢ Wᵢ σᵢ. `None` if the Wᵢ cannot be formed.
pub(super) fn balancing_strains(
    layers: &[LinearLayer],
    stresses: &[Vector6<f64>],
    axis: usize,
) -> Option<Vec<Vector6<f64>>> {
    let weights = Weights::new(layers, axis)?;
    let weighted_sum: Vector6<f64> = zip(&weights.layers, stresses)
        .map(|(weight, stress)| weight.matrix * stress * weight.share)
        .sum();
    let common_stress = weights.inverse_sum * weighted_sum;

    let on_face = face_projection(axis);

    // The Wᵢ are for stiffnesses divided by `scale`, so the stresses must be divided by it too.
    let jumps: Vec<_> = zip(&weights.layers, stresses)
        .map(|(weight, stress)| {
            on_face * (weight.matrix * (stress - common_stress)) / weights.scale
        })
        .collect();

    // A layer that is nearly free to flow magnifies rounding errors, which must not build up in
    // the mean.
    let drift: Vector6<f64> = zip(&weights.layers, &jumps)
        .map(|(weight, jump)| jump * weight.share)
        .sum();
    Some(jumps.iter().map(|jump| jump - drift).collect())
}

/// Each layer's strain when the stack as a whole has `strain`.
pub(super) fn layer_strains(
    layers: &[LinearLayer],
    strain: &Vector6<f64>,
    axis: usize,
) -> Option<Vec<Vector6<f64>>> {
    // Give every layer the mean strain, and then restore the balance of their faces.
    let stresses: Vec<_> = layers
        .iter()
        .map(|layer| layer.stiffness * strain)
        .collect();
    let jumps = balancing_strains(layers, &stresses, axis)?;
    Some(jumps.iter().map(|jump| strain + jump).collect())
}

/// The stiffness if all layers had the same strain: Σ pᵢ Dᵢ.
pub(super) fn voigt_bound(layers: &[LinearLayer]) -> Matrix6<f64> {
    let total = total_thickness(layers);
    layers
        .iter()
        .map(|layer| layer.stiffness * (layer.thickness / total))
        .sum()
}

/// The stiffness if all layers had the same stress: (Σ pᵢ Dᵢ⁻¹)⁻¹. `None` if one is singular.
pub(super) fn reuss_bound(layers: &[LinearLayer]) -> Option<Matrix6<f64>> {
    let total = total_thickness(layers);
    let mut compliance = Matrix6::zeros();
    for layer in layers {
        compliance += layer.stiffness.try_inverse()? * (layer.thickness / total);
    }
    compliance.try_inverse()
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;
    use crate::materials::solids::elasticity::Isotropic;

    fn layer(thickness: f64, young: f64) -> LinearLayer {
        LinearLayer::new(
            thickness,
            hooke(Isotropic {
                young,
                poisson: 0.0,
            }),
        )
    }

    #[test]
    fn layers_without_contraction_are_springs_in_series_across_any_axis_and_in_parallel_along_it() {
        let layers = [layer(3.0, 12.0), layer(1.0, 4.0), layer(0.0, 0.0)];
        let diagonals = [
            [8.0, 10.0, 10.0, 4.0, 5.0, 4.0],
            [10.0, 8.0, 10.0, 4.0, 4.0, 5.0],
            [10.0, 10.0, 8.0, 5.0, 4.0, 4.0],
        ];
        for (axis, diagonal) in diagonals.into_iter().enumerate() {
            let expected = Matrix6::from_diagonal(&diagonal.into());
            assert_relative_eq!(
                stack_stiffness(&layers, axis).unwrap(),
                expected,
                epsilon = 1e-12
            );
        }
    }

    #[test]
    fn no_layers_or_a_void_among_them_give_no_stiffness() {
        assert_eq!(stack_stiffness(&[], X_AXIS), None);
        assert_eq!(
            stack_stiffness(&[layer(1.0, 1.0), layer(1.0, 0.0)], X_AXIS),
            None
        );
    }
}
