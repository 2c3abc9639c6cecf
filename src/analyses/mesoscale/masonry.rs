//! What the walls of elastic units and softening joints share.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::materials::joints::choice::{ChosenLaw, LawChoice};
use crate::materials::joints::interface::Capability;
use crate::schema::hint;
use crate::schema::units::Units;

#[derive(Debug, Clone, Copy, Default, Serialize, JsonSchema)]
pub(crate) struct ForcePoint {
    /// From where the dead load leaves the wall.
    pub displacement: f64,
    pub force: f64,
}

impl ForcePoint {
    /// The first with the largest force, either way.
    pub fn peak(curve: impl Iterator<Item = Self>) -> Self {
        curve.fold(Self::default(), |peak, at| {
            if at.force.abs() > peak.force.abs() {
                at
            } else {
                peak
            }
        })
    }
}

/// The law at one of the analysis's keys.
pub(super) fn masonry_law(choice: &LawChoice, key: &str, units: &Units) -> Result<ChosenLaw> {
    let law = choice.build(&format!("analysis.{key}"), units)?;
    law.require(Capability::Masonry).map(|()| law)
}

/// Refuses whatever the document has besides its template, which would otherwise be left out in silence. Every
/// force is in proportion to the thickness, so a missing one is not passed over either.
pub(super) fn only_the_template(job: &mut Job) -> Result<()> {
    let own = job.description;
    let lists = [
        ("blocks", own.blocks.len()),
        ("loads", own.loads.len()),
        ("ties", own.ties.len()),
        ("strips", own.strips.len()),
        ("restraints", own.restraints.len()),
    ];
    if let Some((key, _)) = lists.iter().find(|(_, count)| *count > 0) {
        return Err(Error::input(
            *key,
            "this analysis takes only the template and its own loads; remove these",
        ));
    } else if own.joints != Default::default() {
        job.warn("The document's `joints` were not used: this analysis takes its joints from `bed_joints`.");
    }
    if own.thickness.is_none() {
        let assumed = format!("{} {}", figure(own.out_of_plane(), 4), own.units.length);
        job.warn(format!(
            "No thickness was given, so {assumed} was assumed. Set `thickness`."
        ));
    }
    Ok(())
}

/// The material of the bricks or stones.
#[derive(Debug, Clone, Copy, Serialize, Deserialize, JsonSchema)]
pub(crate) struct ElasticUnit {
    /// Young's modulus.
    #[schemars(title = "Young's modulus", transform = hint::stress().positive().assumed(10_000.0))]
    pub young: f64,
    /// Poisson's ratio.
    #[schemars(title = "Poisson's ratio", transform = hint::number().at_least(0.0).below(0.5).assumed(0.15))]
    pub poisson: f64,
}
