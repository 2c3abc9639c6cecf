//! The keys of a masonry cell, and the pattern and materials that they describe.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::hint;
use crate::error::{Error, Result};
use crate::fem::{Isotropic, Plane};
use crate::geometry::Point;
use crate::homogenization::{CellMaterials, Pattern};

/// A cell whose sizes differ by more than this cannot be meshed well.
const WIDEST_RATIO: f64 = 1e5;

/// The repeating pattern of units and mortar. x runs along the bed joints.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Cell {
    /// How the courses are laid.
    #[serde(default)]
    pub bond: Bond,
    /// The brick or stone.
    pub unit: Unit,
    /// The joints. With no mortar they have no thickness.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mortar: Option<Mortar>,
}

/// How the courses are laid.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Bond {
    /// Each course is shifted by half a unit.
    #[default]
    Running,
    /// The head joints line up.
    Stack,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Unit {
    /// Along the bed joints, without mortar.
    #[schemars(transform = hint::length().positive().slider(0.1, 0.6))]
    pub length: f64,
    /// Across the bed joints, without mortar.
    #[schemars(transform = hint::length().positive().slider(0.03, 0.3))]
    pub height: f64,
    #[serde(flatten)]
    pub elasticity: Elasticity,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Mortar {
    /// The thickness of the joints.
    #[schemars(transform = hint::length().at_least(0.0).slider(0.001, 0.04))]
    pub thickness: f64,
    #[serde(flatten)]
    pub elasticity: Elasticity,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Elasticity {
    /// Young's modulus.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Young's modulus", transform = hint::stress().positive().slider(100.0, 30_000.0))]
    pub young: Option<f64>,
    /// Poisson's ratio.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Poisson's ratio", transform = hint::number().above(-1.0).below(0.5).slider(0.0, 0.45))]
    pub poisson: Option<f64>,
}

impl Elasticity {
    fn isotropic(&self, place: &str) -> Result<Isotropic> {
        let missing = |key| Error::input(place, format!("this analysis needs `{key}`; add it"));
        let young = self.young.ok_or_else(|| missing("young"))?;
        Ok(Isotropic { young, poisson: self.poisson.ok_or_else(|| missing("poisson"))? })
    }
}

impl Cell {
    pub fn pattern(&self) -> Result<Pattern> {
        let joint = self.mortar.as_ref().map_or(0.0, |mortar| mortar.thickness);
        let sizes = [self.unit.length, self.unit.height, joint].into_iter().filter(|&size| size > 0.0);
        if sizes.clone().fold(0.0, f64::max) > WIDEST_RATIO * sizes.fold(f64::INFINITY, f64::min) {
            let message =
                "the unit's sizes and the joint's thickness differ by more than 100,000 times; check their units";
            return Err(Error::input("cell", message));
        }
        let shift = if self.bond == Bond::Running { 0.5 } else { 0.0 };
        Ok(Pattern::shifted(Point::new(self.unit.length, self.unit.height), joint, joint, shift))
    }

    pub fn materials(&self, plane: Plane) -> Result<CellMaterials> {
        let unit = self.unit.elasticity.isotropic("cell.unit")?.stiffness(plane);
        let mortar = match &self.mortar {
            Some(mortar) => mortar.elasticity.isotropic("cell.mortar")?.stiffness(plane),
            None => unit,
        };
        Ok(CellMaterials { unit, head_joint: mortar, bed_joint: mortar })
    }
}
