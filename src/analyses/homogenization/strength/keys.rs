//! The masonry that a description and its cell make.

use super::Masonry;
use crate::analyses::homogenization::cell::keys::{CellKeys, Strength};
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::base::error::{Error, Result};
use crate::fem::bounds::JointLaw;
use crate::structure::Description;
use crate::structure::keys::blocks::FRICTION;

impl Strength {
    fn limits(&self) -> [f64; 2] {
        [self.tensile_strength, self.compressive_strength]
            .map(|strength| strength.unwrap_or(f64::INFINITY))
    }
}

/// What says how the units are laid, and how strong they are.
pub(crate) enum Source<'a> {
    Cell(&'a CellKeys),
    /// Rigid units on joints of no thickness.
    RigidUnits(Pattern),
}

impl Description {
    /// Masonry with this description's joints.
    pub fn masonry(&self, source: Source, warnings: &mut Vec<String>) -> Result<Masonry> {
        let given = self.joints.common;
        let unused = [
            ("overrides", !self.joints.overrides.is_empty()),
            (
                "mortar_loss",
                given.mortar_loss.is_some_and(|loss| loss > 0.0),
            ),
            ("effective_strength", self.joints.effective_strength),
        ];
        if let Some((key, _)) = unused.iter().find(|unused| unused.1) {
            return Err(Error::input(
                format!("joints.{key}"),
                "homogenized masonry cannot take this into account; remove it",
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
        let cell = match source {
            Source::Cell(cell) => cell,
            Source::RigidUnits(pattern) => {
                return Ok(Masonry {
                    pattern,
                    law,
                    unit: unlimited,
                    mortar: unlimited,
                    unfilled: false,
                });
            }
        };
        if law.cohesion == 0.0
            && cell
                .mortar
                .as_ref()
                .is_some_and(|mortar| mortar.thickness > 0.0)
        {
            let remedy = "Give `joints.cohesion`, or remove the mortar for dry joints.";
            warnings.push(format!(
                "With no cohesion, thick joints are like sand and may squeeze out. {remedy}"
            ));
        }
        let mortar = cell
            .mortar
            .as_ref()
            .map_or(unlimited, |mortar| mortar.strength.limits());
        Ok(Masonry {
            pattern: cell.pattern()?,
            law,
            unit: cell.unit.strength.limits(),
            mortar,
            unfilled: cell.unfilled(),
        })
    }
}
