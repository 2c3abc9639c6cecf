//! Prepares a model for large movements: its contacts, its links and the length of its steps.

use std::collections::HashMap;

use super::options::Stepping;
use super::structure::{Contact, Force, Rod, Structure};
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::geometry::plane::bounds;
use crate::structure::Description;
use crate::structure::build::{LinkRole, Model};
use crate::structure::keys::blocks::{Case, FRICTION, JointProperties};

/// The default step is at most these shares of the structure's size and of its smallest block's.
const STEP_PER_STRUCTURE: f64 = 1.0 / 200.0;
const STEP_PER_BLOCK: f64 = 0.12;
/// It also leaves at least this many steps to the greatest displacement, to give the curve a shape.
const MIN_STEPS_TO_LIMIT: f64 = 20.0;
/// With a step over this share of the smallest block, blocks could pass through one another.
const MAX_STEP_PER_BLOCK: f64 = 0.5;
/// The share that is then advised. It is lower, so that it is still allowed once rounded.
const ADVISED_STEP_PER_BLOCK: f64 = 0.4;

#[derive(Clone, Copy)]
pub(super) struct StepLengths {
    /// The furthest that any point may move in one step.
    pub full_step: f64,
    /// The displacement at which to stop.
    pub max_displacement: f64,
}

impl StepLengths {
    /// Those that were given, or else the defaults for this model.
    pub fn new(model: &Model, given: &Stepping) -> Result<Self> {
        let polygons = || {
            model
                .assembly
                .free_blocks()
                .map(|(_, block)| &block.polygon)
        };
        let [low, high] = bounds(polygons().flat_map(|polygon| polygon.bounds(0.0)), 0.0);
        let structure_size = (high - low).max();
        let smallest_block = polygons()
            .map(|polygon| polygon.size())
            .fold(f64::INFINITY, f64::min);

        let max_displacement = given.max_displacement.unwrap_or(structure_size / 2.0);
        let default_step = (STEP_PER_STRUCTURE * structure_size)
            .min(STEP_PER_BLOCK * smallest_block)
            .min(max_displacement / MIN_STEPS_TO_LIMIT);
        let full_step = given.step.unwrap_or(default_step);

        if full_step > MAX_STEP_PER_BLOCK * smallest_block {
            let advised = figure(ADVISED_STEP_PER_BLOCK * smallest_block, 2);
            let message = format!("blocks could pass through one another; use at most {advised}");
            return Err(Error::input("analysis.step", message));
        }
        Ok(Self {
            full_step,
            max_displacement,
        })
    }
}

/// The longest step, and the displacement at which to stop.
pub(super) fn steps(model: &Model, given: &Stepping) -> Result<[f64; 2]> {
    let lengths = StepLengths::new(model, given)?;
    Ok([lengths.full_step, lengths.max_displacement])
}

/// The properties between two blocks, and the thickness that they act over. Blocks that first meet
/// as they move get the properties that are common to all joints.
pub(super) fn properties(
    model: &Model,
    description: &Description,
) -> impl Fn([usize; 2]) -> (JointProperties, f64) + use<> {
    let pairs = model.assembly.joints.iter().map(|joint| joint.blocks);
    let at_rest: HashMap<_, _> = pairs.zip(model.properties.iter().copied()).collect();
    let common = description.joints.common;
    let thicknesses = model.thicknesses.clone();

    move |pair: [usize; 2]| {
        let joint = at_rest.get(&pair).copied().unwrap_or(common);
        let thickness = thicknesses[pair[0]].min(thicknesses[pair[1]]);
        (joint, thickness)
    }
}

/// Calls `run` on the model's structure.
pub(crate) fn with_structure<T>(
    description: &Description,
    model: &Model,
    run: impl FnOnce(&Structure) -> Result<T>,
) -> Result<T> {
    refuse_what_cannot_move(description, model)?;

    let properties_between = properties(model, description);
    let contact_between = |pair: [usize; 2]| {
        let (joint, thickness) = properties_between(pair);
        contact(description, &joint, thickness)
    };
    run(&Structure::new(
        &model.assembly,
        forces(model),
        rods(description, model),
        &contact_between,
        model.tolerances.clone(),
    ))
}

fn refuse_what_cannot_move(description: &Description, model: &Model) -> Result<()> {
    if !description.strips.is_empty() {
        return Err(Error::input(
            "strips",
            "strips debond long before such movements, so remove them for this analysis",
        ));
    }
    let has_lost_mortar =
        |joint: &JointProperties| joint.mortar_loss.is_some_and(|loss| loss > 0.0);
    if model.properties.iter().any(has_lost_mortar) {
        return Err(Error::input(
            "joints",
            "`mortar_loss` does not apply to moving blocks; draw the missing mortar instead",
        ));
    }
    Ok(())
}

/// A joint with no stiffness given is rigid.
fn contact(description: &Description, joint: &JointProperties, thickness: f64) -> Contact {
    // From the document's unit of stress to force per area, and then over the thickness.
    let per_length = |per_area: f64| description.units.force_per_area(per_area) * thickness;
    Contact {
        friction: joint.friction.unwrap_or(FRICTION),
        compression: per_length(description.crushing_strength(joint)),
        normal_stiffness: joint.normal_stiffness.map_or(f64::INFINITY, per_length),
        shear_stiffness: joint.shear_stiffness.map_or(f64::INFINITY, per_length),
    }
}

fn forces(model: &Model) -> Vec<Force> {
    let forces = model.applied.iter().map(|load| Force {
        block: load.block,
        at: load.at.xy(),
        force: load.force.xy(),
        couple: load.couple.z,
        live: load.case == Case::Live,
    });
    forces.collect()
}

/// The ties come first among the links, in the document's order. No other link stretches or breaks.
fn rods(description: &Description, model: &Model) -> Vec<Rod> {
    let rods = model.roles.iter().enumerate().map(|(index, role)| {
        let tie = match role {
            LinkRole::Tie => description.ties.get(index),
            _ => None,
        };
        Rod {
            is_tie: tie.is_some(),
            stiffness: tie.and_then(|tie| tie.stiffness).unwrap_or(f64::INFINITY),
            elongation_limit: tie
                .and_then(|tie| tie.elongation_limit)
                .unwrap_or(f64::INFINITY),
        }
    });
    rods.collect()
}

/// Makes the joints dry, and warns that the method takes no account of what held them shut.
pub(crate) fn make_joints_dry(job: &mut Job, model: &mut Model) {
    for joint in &mut model.assembly.joints {
        if joint.strength.cohesion > 0.0 {
            joint.strength.cohesion = 0.0;
            joint.strength.tension = 0.0;
            job.warn(
                "The joints were taken as dry: cohesion and tensile strength are lost as soon as \
                 they open.",
            );
        }
    }
}
