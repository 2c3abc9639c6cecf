//! The options of the cell whose joints crack one family at a time.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::criterion::Criterion;
use super::state::CrackState;
use crate::analyses::homogenization::cell::keys::{Bond, CellKeys};
use crate::analyses::homogenization::cell::path::PathOptions;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::materials::solids::elasticity::Plane;
use crate::schema::units::Units;
use crate::structure::Description;
use crate::structure::keys::blocks::FRICTION;

// For a first look at a weak mortar, in MPa and kN/m. A warning says when one is used.
const DEFAULT_COHESION: f64 = 0.2;
const DEFAULT_FRACTURE_ENERGY: f64 = 0.01;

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
    pub(super) fn criterion(
        &self,
        description: &Description,
        cell: &CellKeys,
        warnings: &mut Vec<String>,
    ) -> Result<Criterion> {
        let mut assumptions = Assumptions {
            units: &description.units,
            warnings,
        };
        match self.criterion {
            CriterionName::Energy => {
                Ok(energy_criterion(&description.units, cell, &mut assumptions))
            }
            CriterionName::Coulomb => coulomb_criterion(description, cell, &mut assumptions),
        }
    }
}

/// Warns of each value that is taken for want of one in the document.
struct Assumptions<'a> {
    units: &'a Units,
    warnings: &'a mut Vec<String>,
}

impl Assumptions<'_> {
    /// Gives back `value`, which is a `quantity` in the document's units.
    fn assume(&mut self, key: &str, value: f64, quantity: &str) -> f64 {
        let amount = format!("{} {}", figure(value, 3), self.units.label(quantity));
        self.warnings.push(format!(
            "`{key}` is not given, so {} is assumed. Give your own.",
            amount.trim_end()
        ));
        value
    }
}

fn energy_criterion(units: &Units, cell: &CellKeys, assumptions: &mut Assumptions) -> Criterion {
    let given = cell
        .mortar
        .as_ref()
        .and_then(|mortar| mortar.softening.fracture_energy);
    let energy = given.unwrap_or_else(|| {
        let usual = DEFAULT_FRACTURE_ENERGY * units.length.size() / units.force.size();
        assumptions.assume("cell.mortar.fracture_energy", usual, "force/length")
    });
    Criterion::Energy {
        fracture_energy: energy / units.force_per_area(1.0),
    }
}

fn coulomb_criterion(
    description: &Description,
    cell: &CellKeys,
    assumptions: &mut Assumptions,
) -> Result<Criterion> {
    let bond = description.joints.common;
    let mortar_tension = cell
        .mortar
        .as_ref()
        .and_then(|mortar| mortar.strength.tensile_strength);
    refuse_zero("joints.cohesion", bond.cohesion)?;
    refuse_zero("joints.tensile_strength", bond.tensile_strength)?;
    refuse_zero("cell.mortar.tensile_strength", mortar_tension)?;

    let cohesion = bond.cohesion.unwrap_or_else(|| {
        let usual = DEFAULT_COHESION / description.units.stress.size();
        assumptions.assume("joints.cohesion", usual, "stress")
    });
    let friction = bond
        .friction
        .unwrap_or_else(|| assumptions.assume("joints.friction", FRICTION, ""));

    // A joint parts in its bond or in its mortar, whichever is the weaker. If neither is given,
    // it holds up to the apex of Coulomb's cone.
    let given_tensions = bond.tensile_strength.into_iter().chain(mortar_tension);
    let tensile_strength = match given_tensions.reduce(f64::min) {
        Some(weaker) => weaker,
        None if friction > 0.0 => {
            assumptions.assume("joints.tensile_strength", cohesion / friction, "stress")
        }
        None => f64::INFINITY,
    };
    Ok(Criterion::Coulomb {
        cohesion,
        friction,
        tensile_strength,
    })
}

fn refuse_zero(place: &str, strength: Option<f64>) -> Result<()> {
    if strength == Some(0.0) {
        let problem = "a joint with none is cracked already; make it greater than 0";
        return Err(Error::input(place, problem));
    }
    Ok(())
}

/// Refuses a cell whose joints do not fall into the model's three families.
pub(super) fn check_bond(cell: &CellKeys) -> Result<()> {
    if cell.bond != Bond::Running {
        let problem = "crack states are defined only for running bond; set it to \"running\"";
        return Err(Error::input("cell.bond", problem));
    }
    if !cell.is_half_running_bond() {
        let problem = "crack states need both halves of a bed joint to be alike; set it to 0.5";
        return Err(Error::input("cell.overlap", problem));
    }
    if cell.unfilled() {
        let problem =
            "crack states start from whole joints; fill them, or ask for `cell-stiffness`";
        return Err(Error::input("cell.head_joints.unfilled", problem));
    }
    Ok(())
}
