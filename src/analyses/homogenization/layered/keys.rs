//! The keys of a stack of layers, and the materials that they describe.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::stack::MaterialLayer;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::materials::solids::elasticity::Isotropic;
use crate::materials::solids::von_mises::VonMises;
use crate::schema::hint;

/// Beyond this ratio of two moduli or two thicknesses, rounding would reach the printed digits.
const MAX_RATIO: f64 = 1e8;
/// Smaller than any real size or modulus in any of the units, and safe to square and to draw.
const MIN_SIZE: f64 = 1e-12;
/// The analyses that use a layer's strength.
const PLASTIC: &[&str] = &["layered-plasticity"];

/// One period of the stack, from the bottom up. The layers lie in the xz plane.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Layers(#[schemars(length(min = 1, max = 1000))] Vec<Layer>);

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Layer {
    /// What to call it in results.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(length(max = 100))]
    pub name: Option<String>,
    /// Only its share of the whole stack matters.
    #[schemars(transform = hint::length().positive())]
    pub thickness: f64,
    /// Young's modulus.
    #[schemars(title = "Young's modulus", transform = hint::stress().positive())]
    pub young: f64,
    /// Poisson's ratio.
    #[schemars(title = "Poisson's ratio", transform = hint::number().above(-1.0).below(0.5).slider(0.0, 0.45))]
    pub poisson: f64,
    /// The von Mises stress at which it first yields. A layer with none stays elastic.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::stress().positive().needs(PLASTIC))]
    pub yield_stress: Option<f64>,
    /// The gain in yield stress per unit of equivalent plastic strain. Negative for softening.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::stress().assumed(0.0).needs(PLASTIC))]
    pub hardening: Option<f64>,
}

impl Layer {
    fn elasticity(&self) -> Isotropic {
        Isotropic {
            young: self.young,
            poisson: self.poisson,
        }
    }

    fn bulk_modulus(&self) -> f64 {
        self.young / (3.0 - 6.0 * self.poisson)
    }

    /// Refuses a strength that cannot be followed. `index` is the layer's place in the stack. With
    /// a hardening at or below `snap_back_hardening`, which is negative, the stack snaps back.
    fn check_strength(&self, index: usize, snap_back_hardening: f64) -> Result<()> {
        let refuse = |key: &str, problem: &str| Err(layer_error(index, key, problem));
        let hardening = self.hardening.unwrap_or(0.0);

        if self.yield_stress.is_none() && hardening != 0.0 {
            return refuse("hardening", "needs a `yield_stress`; add one, or remove it");
        }
        if self.yield_stress.is_some_and(|stress| stress < MIN_SIZE) {
            return refuse("yield_stress", "is too small to work with; check it");
        }
        if hardening <= snap_back_hardening {
            let limit = figure(snap_back_hardening, 4);
            let problem = format!("this softening would snap back in shear; keep it above {limit}");
            return refuse("hardening", &problem);
        }
        Ok(())
    }
}

fn layer_error(index: usize, key: &str, problem: &str) -> Error {
    Error::input(format!("layers[{index}].{key}"), problem)
}

impl Layers {
    pub fn list(&self) -> &[Layer] {
        &self.0
    }

    pub fn thickness(&self) -> f64 {
        self.list().iter().map(|layer| layer.thickness).sum()
    }

    /// Each layer's name, or else its number.
    pub fn names(&self) -> impl Iterator<Item = String> {
        self.list()
            .iter()
            .zip(1..)
            .map(|(layer, number)| match &layer.name {
                Some(name) => name.clone(),
                None => format!("Layer {number}"),
            })
    }

    /// Whether any layer has a yield stress.
    pub fn can_yield(&self) -> bool {
        self.list().iter().any(|layer| layer.yield_stress.is_some())
    }

    /// Each layer's share of the thickness and its material, which does not yield.
    pub(super) fn elastic(&self) -> Result<Vec<MaterialLayer>> {
        self.check_range(
            "thickness",
            "the thicknesses",
            "check their units",
            |layer| [layer.thickness],
        )?;
        self.check_range("young", "the moduli", "check their units", |layer| {
            [layer.young]
        })?;
        self.check_range(
            "poisson",
            "the bulk and shear moduli",
            "keep it further from 0.5 and −1",
            |layer| [layer.bulk_modulus(), layer.elasticity().shear()],
        )?;

        let total = self.thickness();
        let elastic_layer = |layer: &Layer| MaterialLayer {
            share: layer.thickness / total,
            material: VonMises {
                elasticity: layer.elasticity(),
                yield_stress: f64::INFINITY,
                hardening: 0.0,
            },
        };
        Ok(self.list().iter().map(elastic_layer).collect())
    }

    /// The same, with the layers' strengths.
    pub(super) fn plastic(&self) -> Result<Vec<MaterialLayer>> {
        let mut layers = self.elastic()?;
        let shear_compliance: f64 = layers
            .iter()
            .map(|layer| layer.share / layer.material.elasticity.shear())
            .sum();

        for (index, (keys, layer)) in self.list().iter().zip(&mut layers).enumerate() {
            // In shear along the layers, with this one yielding, dγ = (Σ pᵢ/Gᵢ + 3 p/H) dτ. Here p
            // is a layer's share of the thickness, G its shear modulus and H its hardening. For γ
            // to grow as τ falls, the bracket must be negative.
            let snap_back_hardening = -3.0 * layer.share / shear_compliance;
            keys.check_strength(index, snap_back_hardening)?;

            layer.material.yield_stress = keys.yield_stress.unwrap_or(f64::INFINITY);
            layer.material.hardening = keys.hardening.unwrap_or(0.0);
        }

        if !self.can_yield() {
            return Err(Error::input(
                "layers",
                "no layer can yield; give at least one a `yield_stress`",
            ));
        }
        Ok(layers)
    }

    /// Refuses the `key` of the first layer whose `sizes` are too small to work with, or too far
    /// from those before.
    fn check_range<const N: usize>(
        &self,
        key: &str,
        what: &str,
        remedy: &str,
        sizes: impl Fn(&Layer) -> [f64; N],
    ) -> Result<()> {
        let mut smallest = f64::INFINITY;
        let mut largest = 0.0_f64;
        for (index, layer) in self.list().iter().enumerate() {
            for size in sizes(layer) {
                smallest = smallest.min(size);
                largest = largest.max(size);
            }

            if largest > MAX_RATIO * smallest {
                let problem =
                    format!("makes {what} differ by more than {MAX_RATIO:e} times; {remedy}");
                return Err(layer_error(index, key, &problem));
            }
            if smallest < MIN_SIZE {
                let problem = "is too small to work with; use a smaller unit";
                return Err(layer_error(index, key, problem));
            }
        }
        Ok(())
    }
}
