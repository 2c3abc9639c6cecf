//! What the walls of elastic units and softening joints share.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::job::Job;
use crate::analyses::pushover::view::length;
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
    pub(super) fn peak(curve: impl Iterator<Item = Self>) -> Self {
        let mut peak = Self::default();
        for point in curve {
            if point.force.abs() > peak.force.abs() {
                peak = point;
            }
        }
        peak
    }

    /// Such as "52.2 kN at 1.5 mm".
    pub(super) fn describe(self, units: &Units) -> String {
        format!(
            "{} at {}",
            force(self.force, units),
            length(self.displacement, units)
        )
    }

    pub(super) fn on_chart(self) -> (f64, f64) {
        (self.displacement, self.force)
    }
}

/// A force with its unit.
pub(super) fn force(value: f64, units: &Units) -> String {
    format!("{} {}", figure(value, 4), units.force)
}

/// The law at one of the analysis's keys, if it is one for masonry.
pub(super) fn masonry_law(choice: &LawChoice, key: &str, units: &Units) -> Result<ChosenLaw> {
    let law = choice.build(&format!("analysis.{key}"), units)?;
    law.require(Capability::Masonry)?;
    Ok(law)
}

/// Refuses whatever the document has besides its template, which would otherwise be left out in
/// silence.
pub(super) fn require_only_the_template(job: &mut Job) -> Result<()> {
    let description = job.description;
    let lists = [
        ("blocks", description.blocks.len()),
        ("loads", description.loads.len()),
        ("ties", description.ties.len()),
        ("strips", description.strips.len()),
        ("restraints", description.restraints.len()),
    ];
    if let Some((key, _)) = lists.into_iter().find(|&(_, count)| count > 0) {
        return Err(Error::input(
            key,
            "this analysis takes only the template and its own loads; remove these",
        ));
    }
    if description.joints != Default::default() {
        job.warn(
            "The document's `joints` were not used: this analysis takes its joints from \
             `bed_joints`.",
        );
    }

    // Every force is in proportion to the thickness, so a missing one is not passed over either.
    if description.thickness.is_none() {
        let assumed = figure(description.out_of_plane(), 4);
        let unit = description.units.length;
        job.warn(format!(
            "No thickness was given, so {assumed} {unit} was assumed. Set `thickness`."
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
