//! What the analyses of large movements share: their structure, their steps and how they ended.

use std::collections::HashMap;

use schemars::JsonSchema;
use serde::Serialize;

use super::options::Stepping;
use super::record::{Path, Stop};
use super::structure::{Contact, Force, Rod, Structure};
use crate::analyses::job::Job;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::base::words::{figure, listed, quoted};
use crate::structure::Description;
use crate::structure::build::{LinkRole, Model};
use crate::structure::keys::blocks::{Case, FRICTION, JointProperties};

/// The default step, as shares of the structure's size and of its smallest block's.
const STEP: f64 = 1.0 / 200.0;
const STEP_PER_BLOCK: f64 = 0.12;

/// How a run ended.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Ending {
    /// The displacement at collapse. Null unless the run reached it.
    pub ultimate_displacement: Option<f64>,
    pub stop: Stop,
    /// False if a step failed or there were too many. The curve then says nothing of what comes after it.
    pub complete: bool,
    /// The programmes or Newton steps tried, cut ones too.
    pub steps: usize,
    /// The worst residuals of any point of the curve.
    pub certificate: Certificate,
    #[serde(skip)]
    pub path: Path,
    #[serde(skip)]
    pub model: Model,
}

impl Ending {
    pub fn new(model: &Model, path: Path) -> Self {
        let Path {
            ultimate,
            stop,
            steps,
            certificate,
            ..
        } = path;
        let complete = !matches!(stop, Stop::NoConvergence | Stop::StepLimit | Stop::Running);
        Self {
            ultimate_displacement: ultimate,
            stop,
            complete,
            steps,
            certificate,
            path,
            model: model.clone(),
        }
    }

    /// Tells the job what happened on the way.
    pub fn warn(&self, job: &mut Job) {
        let at = |displacement: f64| {
            format!(
                "{} {}",
                figure(displacement, 3),
                job.description.units.length
            )
        };
        let mut warnings: Vec<String> = self
            .path
            .broken
            .iter()
            .map(|&(tie, by)| format!("Tie {} breaks at {}.", tie + 1, at(by)))
            .collect();
        let fallen = self.path.fallen.iter().take(8).map(|&(block, by)| {
            format!(
                "{} at {}",
                quoted(&self.model.assembly.blocks[block].id),
                at(by)
            )
        });
        if !self.path.fallen.is_empty() {
            let (count, names) = (
                self.path.fallen.len(),
                listed(&fallen.collect::<Vec<_>>(), "and"),
            );
            warnings.push(format!(
                "Loose blocks fall off, {count} in all, and the run goes on without them or their loads: {names}."
            ));
        }
        warnings.extend(self.path.snaps.first().map(|&by| {
            format!("The blocks jump by themselves, first at {}. The run follows them as if slowly, but a real jump could bring them down.", at(by))
        }));
        if self.path.slid {
            warnings.push("Joints slide, and the method makes them ride up as they do. The reactions and the cracks are less sure than where joints only hinge.".to_owned());
        }
        warnings.extend(match self.stop {
            Stop::NoConvergence => Some(
                "The curve is incomplete: a step failed even when cut, or failed its check. That is not a collapse. Try another `step`."
                    .to_owned(),
            ),
            Stop::StepLimit => Some(
                "The curve is incomplete: it has too many steps. Raise `step`, or lower `max_displacement`.".to_owned(),
            ),
            _ => None,
        });
        warnings.into_iter().for_each(|warning| job.warn(warning));
    }
}

/// The longest step, and the displacement at which to stop.
pub(super) fn steps(model: &Model, given: &Stepping) -> Result<[f64; 2]> {
    let free = || {
        model
            .assembly
            .free_blocks()
            .map(|(_, block)| &block.polygon)
    };
    let [low, high] =
        crate::geometry::plane::bounds(free().flat_map(|polygon| polygon.bounds(0.0)), 0.0);
    let (size, smallest) = (
        (high - low).max(),
        free()
            .map(|polygon| polygon.size())
            .fold(f64::INFINITY, f64::min),
    );
    let limit = given.max_displacement.unwrap_or(size / 2.0);
    match given.step.unwrap_or(
        (STEP * size)
            .min(STEP_PER_BLOCK * smallest)
            .min(limit / 20.0),
    ) {
        step if step > 0.5 * smallest => Err(Error::input(
            "analysis.step",
            format!(
                "blocks could pass through one another; use at most {}",
                figure(0.4 * smallest, 2)
            ),
        )),
        step => Ok([step, limit]),
    }
}

/// The properties between two blocks, and the thickness that they act over.
pub(super) fn properties(
    model: &Model,
    description: &Description,
) -> impl Fn([usize; 2]) -> (JointProperties, f64) + use<> {
    let own: HashMap<_, _> = model
        .assembly
        .joints
        .iter()
        .map(|joint| joint.blocks)
        .zip(model.properties.iter().copied())
        .collect();
    let (common, thicknesses) = (description.joints.common, model.thicknesses.clone());
    move |pair: [usize; 2]| {
        (
            own.get(&pair).copied().unwrap_or(common),
            thicknesses[pair[0]].min(thicknesses[pair[1]]),
        )
    }
}

/// Calls `run` on the model's structure.
pub(crate) fn with_structure<T>(
    description: &Description,
    model: &Model,
    run: impl FnOnce(&Structure) -> Result<T>,
) -> Result<T> {
    if !description.strips.is_empty() {
        return Err(Error::input(
            "strips",
            "strips debond long before such movements, so remove them for this analysis",
        ));
    } else if model
        .properties
        .iter()
        .any(|own| own.mortar_loss.is_some_and(|loss| loss > 0.0))
    {
        return Err(Error::input(
            "joints",
            "`mortar_loss` does not apply to moving blocks; draw the missing mortar instead",
        ));
    }
    let (between, units) = (properties(model, description), description.units);
    let contact = |pair: [usize; 2]| {
        let (own, thickness) = between(pair);
        let [normal_stiffness, shear_stiffness] =
            [own.normal_stiffness, own.shear_stiffness].map(|given| {
                given.map_or(f64::INFINITY, |given| {
                    units.force_per_area(given) * thickness
                })
            });
        let compression = units.force_per_area(description.crushing_strength(&own)) * thickness;
        Contact {
            friction: own.friction.unwrap_or(FRICTION),
            compression,
            normal_stiffness,
            shear_stiffness,
        }
    };
    let forces = model.applied.iter().map(|load| Force {
        block: load.block,
        at: load.at.xy(),
        force: load.force.xy(),
        couple: load.couple.z,
        live: load.case == Case::Live,
    });
    let rods = model.roles.iter().enumerate().map(|(index, role)| {
        let tie = description
            .ties
            .get(index)
            .filter(|_| *role == LinkRole::Tie);
        let [stiffness, elongation_limit] = tie
            .map_or([None; 2], |tie| [tie.stiffness, tie.elongation_limit])
            .map(|given| given.unwrap_or(f64::INFINITY));
        Rod {
            tie: tie.is_some(),
            stiffness,
            elongation_limit,
        }
    });
    run(&Structure::new(
        &model.assembly,
        forces.collect(),
        rods.collect(),
        &contact,
        model.tolerances.clone(),
    ))
}

/// Warns that the rigid-block method takes no account of what holds a joint shut.
pub(crate) fn warn_if_bonded(job: &mut Job, model: &mut Model) {
    for joint in model
        .assembly
        .joints
        .iter_mut()
        .filter(|joint| joint.strength.cohesion > 0.0)
    {
        (joint.strength.cohesion, joint.strength.tension) = (0.0, 0.0);
        job.warn("The joints were taken as dry: cohesion and tensile strength are lost as soon as they open.");
    }
}
