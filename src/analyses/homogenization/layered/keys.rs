//! The keys of a stack of layers, and the materials that they describe.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::materials::solids::elasticity::Isotropic;
use crate::materials::solids::von_mises::VonMises;
use crate::schema::hint;

/// Beyond this ratio of two moduli or two thicknesses, rounding would reach the printed digits.
const WIDEST_RATIO: f64 = 1e8;
/// Smaller than any real size or modulus in any of the units, and safe to square and to draw.
const SMALLEST: f64 = 1e-12;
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
}

impl Layers {
    pub fn list(&self) -> &[Layer] {
        &self.0
    }

    pub fn thickness(&self) -> f64 {
        self.0.iter().map(|layer| layer.thickness).sum()
    }

    pub fn names(&self) -> impl Iterator<Item = String> {
        self.0.iter().zip(1..).map(|(layer, number)| {
            layer
                .name
                .clone()
                .unwrap_or_else(|| format!("Layer {number}"))
        })
    }

    /// Each layer's share of the thickness and its material, which does not yield.
    pub fn elastic(&self) -> Result<Vec<(f64, VonMises)>> {
        let moduli = |layer: &Layer| {
            [
                layer.young / (3.0 - 6.0 * layer.poisson),
                layer.elasticity().shear(),
            ]
        };
        self.comparable(
            "thickness",
            "the thicknesses",
            "check their units",
            |layer| [layer.thickness; 2],
        )?;
        self.comparable("young", "the moduli", "check their units", |layer| {
            [layer.young; 2]
        })?;
        self.comparable(
            "poisson",
            "the bulk and shear moduli",
            "keep it further from 0.5 and −1",
            moduli,
        )?;
        let total = self.thickness();
        let material = |layer: &Layer| VonMises {
            elasticity: layer.elasticity(),
            yield_stress: f64::INFINITY,
            hardening: 0.0,
        };
        Ok(self
            .0
            .iter()
            .map(|layer| (layer.thickness / total, material(layer)))
            .collect())
    }

    /// The same, with the layers' strengths.
    pub fn plastic(&self) -> Result<Vec<(f64, VonMises)>> {
        let mut layers = self.elastic()?;
        let compliance: f64 = layers
            .iter()
            .map(|(share, layer)| share / layer.elasticity.shear())
            .sum();
        for (index, (given, (share, layer))) in self.0.iter().zip(&mut layers).enumerate() {
            (layer.yield_stress, layer.hardening) = (
                given.yield_stress.unwrap_or(f64::INFINITY),
                given.hardening.unwrap_or(0.0),
            );
            // In shear along the layers dγ = (Σ p/G + 3 p/H) dτ, and γ must still grow as τ falls.
            let steepest = -3.0 * *share / compliance;
            let (key, problem) = match given.yield_stress {
                None if layer.hardening != 0.0 => (
                    "hardening",
                    "needs a `yield_stress`; add one, or remove it".to_owned(),
                ),
                Some(stress) if stress < SMALLEST => (
                    "yield_stress",
                    "is too small to work with; check it".to_owned(),
                ),
                _ if layer.hardening <= steepest => (
                    "hardening",
                    format!(
                        "this softening would snap back in shear; keep it above {}",
                        figure(steepest, 4)
                    ),
                ),
                _ => continue,
            };
            return Err(Error::input(format!("layers[{index}].{key}"), problem));
        }
        match self.0.iter().any(|layer| layer.yield_stress.is_some()) {
            true => Ok(layers),
            false => Err(Error::input(
                "layers",
                "no layer can yield; give at least one a `yield_stress`",
            )),
        }
    }

    /// Refuses sizes, two to a layer, that are too small or too far apart to work with.
    fn comparable(
        &self,
        key: &str,
        what: &str,
        remedy: &str,
        sizes: impl Fn(&Layer) -> [f64; 2],
    ) -> Result<()> {
        let (mut least, mut most) = (f64::INFINITY, 0.0_f64);
        for (index, [a, b]) in self.0.iter().map(sizes).enumerate() {
            (least, most) = (least.min(a).min(b), most.max(a).max(b));
            let refuse =
                |problem: &str| Err(Error::input(format!("layers[{index}].{key}"), problem));
            if most > WIDEST_RATIO * least {
                return refuse(&format!(
                    "makes {what} differ by more than {WIDEST_RATIO:e} times; {remedy}"
                ));
            } else if least < SMALLEST {
                return refuse("is too small to work with; use a smaller unit");
            }
        }
        Ok(())
    }
}
