//! The masonry that a description and its cell make.

use super::masonry::{Masonry, UniaxialStrengths};
use crate::analyses::homogenization::cell::keys::{CellKeys, Strength};
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::fem::bounds::JointLaw;
use crate::structure::Description;
use crate::structure::keys::blocks::FRICTION;

impl Masonry {
    /// The document's cell, with the document's joints.
    pub fn of_cell(job: &mut Job, cell: &CellKeys) -> Result<Self> {
        let law = joint_law(job)?;
        let mortar = cell.mortar.as_ref();
        if law.cohesion == 0.0 && mortar.is_some_and(|mortar| mortar.thickness > 0.0) {
            job.warnings.push(
                "With no cohesion, thick joints are like sand and may squeeze out. \
                 Give `joints.cohesion`, or remove the mortar for dry joints."
                    .into(),
            );
        }

        Ok(Self {
            pattern: cell.pattern()?,
            law,
            unit: strengths(&cell.unit.strength),
            mortar: mortar.map_or(UniaxialStrengths::UNLIMITED, |mortar| {
                strengths(&mortar.strength)
            }),
            unfilled: cell.unfilled(),
        })
    }

    /// Rigid units on the document's joints, which have no thickness.
    pub fn of_rigid_units(job: &mut Job, pattern: Pattern) -> Result<Self> {
        Ok(Self {
            pattern,
            law: joint_law(job)?,
            unit: UniaxialStrengths::UNLIMITED,
            mortar: UniaxialStrengths::UNLIMITED,
            unfilled: false,
        })
    }
}

fn strengths(given: &Strength) -> UniaxialStrengths {
    UniaxialStrengths {
        tension: given.tensile_strength.unwrap_or(f64::INFINITY),
        compression: given.compressive_strength.unwrap_or(f64::INFINITY),
    }
}

fn joint_law(job: &mut Job) -> Result<JointLaw> {
    refuse_block_only_keys(job.description)?;
    let given = job.description.joints.common;
    job.warnings.extend(given.cautions());
    Ok(JointLaw {
        friction: given.friction.unwrap_or(FRICTION),
        cohesion: given.cohesion.unwrap_or(0.0),
        tension: given.tension(),
        compression: given.compressive_strength.unwrap_or(f64::INFINITY),
    })
}

/// Some keys of the joints mean nothing without blocks. To ignore them could overstate the
/// strength.
fn refuse_block_only_keys(description: &Description) -> Result<()> {
    let joints = &description.joints;
    let keys = [
        ("overrides", !joints.overrides.is_empty()),
        (
            "mortar_loss",
            joints.common.mortar_loss.is_some_and(|loss| loss > 0.0),
        ),
        ("effective_strength", joints.effective_strength),
    ];
    for (key, is_given) in keys {
        if is_given {
            return Err(Error::input(
                format!("joints.{key}"),
                "homogenized masonry cannot take this into account; remove it",
            ));
        }
    }
    Ok(())
}
