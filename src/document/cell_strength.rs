//! The options of a cell's strength, and the masonry that a document describes.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Document;
use super::cell::Strength;
use crate::base::error::{Error, Result};
use crate::fem::bounds::{JointLaw, Stress};
use crate::homogenization::Pattern;
use crate::homogenization::strength::Masonry;
use crate::schema::hint;
use crate::structure::keys::blocks::FRICTION;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct SurfaceOptions {
    /// Directions (xx, yy, xy) in which to find the strength, each taken as written. The default is along the axes.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(length(max = 10_000), transform = hint::number().advanced())]
    pub directions: Option<Vec<[f64; 3]>>,
    /// The number of evenly spread directions on the surface. The default is 200, or 60 if that would be slow.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(0.0, 10_000.0).advanced())]
    pub points: Option<u32>,
    /// The mesh level of a cell with thick joints or units that can break. The default is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(1.0, 6.0).advanced())]
    pub refinement: Option<u32>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct StrengthOptions {
    /// For the biaxial section, the angle from the bed joints to the first principal stress.
    #[schemars(title = "Angle to the bed joints", transform = hint::degrees().between(-180.0, 180.0).slider(0.0, 90.0))]
    pub angle: f64,
    /// The direction (xx, yy, xy) whose mechanism is found. The default is the first direction that has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().advanced())]
    pub mechanism: Option<[f64; 3]>,
    #[serde(flatten)]
    pub surface: SurfaceOptions,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct BendingOptions {
    /// The mean compressive stress across the bed joints, as a positive number.
    #[schemars(transform = hint::stress().at_least(0.0).slider(0.0, 2.0))]
    pub precompression: f64,
    #[serde(flatten)]
    pub surface: SurfaceOptions,
}

pub(crate) fn direction(given: [f64; 3], place: String) -> Result<Stress> {
    let direction = Some(Stress::from(given)).filter(|direction| direction.amax().is_normal());
    direction.ok_or_else(|| Error::input(place, "a direction cannot be zero; give it a component, such as [1, 0, 0]"))
}

impl SurfaceOptions {
    pub fn directions(&self, usual: &[[f64; 3]]) -> Result<Vec<Stress>> {
        let given = self.directions.as_deref().unwrap_or(usual).iter().enumerate();
        given.map(|(index, &given)| direction(given, format!("analysis.directions[{index}]"))).collect()
    }
}

impl Strength {
    fn limits(&self) -> [f64; 2] {
        [self.tensile_strength, self.compressive_strength].map(|strength| strength.unwrap_or(f64::INFINITY))
    }
}

impl Document {
    /// The document's `cell`, or if it has none, rigid units laid in `pattern`.
    pub fn masonry(&self, pattern: Option<Pattern>, warnings: &mut Vec<String>) -> Result<Masonry> {
        let given = self.joints.common;
        let unused = [
            ("overrides", !self.joints.overrides.is_empty()),
            ("mortar_loss", given.mortar_loss.is_some_and(|loss| loss > 0.0)),
            ("effective_strength", self.joints.effective_strength),
        ];
        if let Some((key, _)) = unused.iter().find(|unused| unused.1) {
            return Err(Error::input(
                format!("joints.{key}"),
                "homogenised masonry cannot take this into account; remove it",
            ));
        }
        warnings.extend(given.cautions());
        let law = JointLaw {
            friction: given.friction.unwrap_or(FRICTION),
            cohesion: given.cohesion.unwrap_or(0.0),
            tension: given.tension(),
            compression: given.compressive_strength.unwrap_or(f64::INFINITY),
        };
        let unlimited = [f64::INFINITY; 2];
        if let Some(pattern) = pattern.filter(|_| self.cell.is_none()) {
            return Ok(Masonry { pattern, law, unit: unlimited, mortar: unlimited, unfilled: false });
        }
        let cell = self.required_cell()?;
        if law.cohesion == 0.0 && cell.mortar.as_ref().is_some_and(|mortar| mortar.thickness > 0.0) {
            let remedy = "Give `joints.cohesion`, or remove the mortar for dry joints.";
            warnings.push(format!("With no cohesion, thick joints are like sand and may squeeze out. {remedy}"));
        }
        let mortar = cell.mortar.as_ref().map_or(unlimited, |mortar| mortar.strength.limits());
        Ok(Masonry {
            pattern: cell.pattern()?,
            law,
            unit: cell.unit.strength.limits(),
            mortar,
            unfilled: cell.unfilled(),
        })
    }
}
