//! The options of the cell whose joints crack one family at a time.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{CrackState, Criterion};
use crate::analyses::homogenization::cell::keys::{Bond, CellKeys};
use crate::analyses::homogenization::cell::path::PathOptions;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::materials::solids::elasticity::Plane;
use crate::structure::Description;
use crate::structure::keys::blocks::FRICTION;

/// For a first look at a weak mortar, in MPa and kN/m. A warning says when one is used.
const COHESION: f64 = 0.2;
const FRACTURE_ENERGY: f64 = 0.01;

/// What makes a joint crack.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum CriterionName {
    /// The stresses half way along it.
    #[default]
    Coulomb,
    /// The energy that its cracking would release.
    Energy,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct CrackingOptions {
    /// Plane stress for a thin wall, plane strain for a thick one.
    pub plane: Plane,
    /// A joint cracks by its stresses (Coulomb), or by the energy that it would release.
    pub criterion: CriterionName,
    /// The state whose limit surface is shown. S1 is uncracked, and S2 has cracked head joints.
    pub limits_of: CrackState,
    #[serde(flatten)]
    pub path: PathOptions,
}

impl CrackingOptions {
    /// In the document's units of stress and length. `warnings` gets each value that is assumed.
    pub fn criterion(
        &self,
        description: &Description,
        cell: &CellKeys,
        warnings: &mut Vec<String>,
    ) -> Result<Criterion> {
        let (units, bond, mortar) = (&description.units, description.joints.common, &cell.mortar);
        let mut assume = |key: &str, value: f64, unit: &str| {
            let amount = format!("{} {}", figure(value, 3), units.label(unit));
            warnings.push(format!(
                "`{key}` is not given, so {} is assumed. Give your own.",
                amount.trim_end()
            ));
            value
        };
        if self.criterion == CriterionName::Energy {
            let usual = FRACTURE_ENERGY * units.length.size() / units.force.size();
            let given = mortar
                .as_ref()
                .and_then(|mortar| mortar.softening.fracture_energy);
            let energy = given
                .unwrap_or_else(|| assume("cell.mortar.fracture_energy", usual, "force/length"));
            return Ok(Criterion::Energy {
                fracture_energy: energy / units.force_per_area(1.0),
            });
        }
        let strengths = [
            ("joints.cohesion", bond.cohesion),
            ("joints.tensile_strength", bond.tensile_strength),
            (
                "cell.mortar.tensile_strength",
                mortar
                    .as_ref()
                    .and_then(|mortar| mortar.strength.tensile_strength),
            ),
        ];
        if let Some((place, _)) = strengths.iter().find(|strength| strength.1 == Some(0.0)) {
            return Err(Error::input(
                *place,
                "a joint with none is cracked already; make it greater than 0",
            ));
        }
        let cohesion = bond
            .cohesion
            .unwrap_or_else(|| assume(strengths[0].0, COHESION / units.stress.size(), "stress"));
        let friction = bond
            .friction
            .unwrap_or_else(|| assume("joints.friction", FRICTION, ""));
        let tensile_strength = match strengths[1..]
            .iter()
            .filter_map(|strength| strength.1)
            .reduce(f64::min)
        {
            None if friction > 0.0 => assume(strengths[1].0, cohesion / friction, "stress"),
            given => given.unwrap_or(f64::INFINITY),
        };
        Ok(Criterion::Coulomb {
            cohesion,
            friction,
            tensile_strength,
        })
    }
}

/// Refuses a cell whose joints do not fall into the model's three families.
pub(crate) fn check_bond(cell: &CellKeys) -> Result<()> {
    let (place, problem) = if cell.bond != Bond::Running {
        (
            "cell.bond",
            "crack states are defined only for running bond; set it to \"running\"",
        )
    } else if cell.overlap.is_some_and(|overlap| overlap != 0.5) {
        (
            "cell.overlap",
            "crack states need both halves of a bed joint to be alike; set it to 0.5",
        )
    } else if cell.unfilled() {
        (
            "cell.head_joints.unfilled",
            "crack states start from whole joints; fill them, or ask for `cell-stiffness`",
        )
    } else {
        return Ok(());
    };
    Err(Error::input(place, problem))
}
