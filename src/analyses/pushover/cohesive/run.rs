//! Runs a cohesive pushover: a limit analysis to find the mechanism, and then the curve.

use super::corotational::Corotational;
use super::laws::joint_laws;
use super::options::{CohesiveOptions, Law, Rotations};
use super::trace::{Findings, Push, trace};
use crate::analyses::analysis::Interim;
use crate::analyses::job::Job;
use crate::analyses::pushover::ending::Ending;
use crate::analyses::pushover::moving_blocks::{steps, with_structure};
use crate::analyses::pushover::record::{Frame, Path};
use crate::analyses::pushover::rigid::result::PushoverResult;
use crate::analyses::pushover::rigid::run::{follow, start};
use crate::analyses::pushover::structure::Structure;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::blocks::plane::Joint;
use crate::materials::joints::{DamageFriction, NoTension};
use crate::structure::build::Model;

/// A slide is long from this share of its joint's length.
const LONG_SLIDE: f64 = 0.1;
/// By default a curve has at least this many steps, so that it shows the joints' cracking.
const MIN_DEFAULT_STEPS: f64 = 200.0;
/// A friction that keeps the joints of the limit analysis from sliding.
const NO_SLIP_FRICTION: f64 = 1e3;
/// The share of the progress bar that the limit analysis takes.
const LIMIT_ANALYSIS_SHARE: f64 = 0.05;

pub(super) fn run(
    job: &mut Job,
    options: &CohesiveOptions,
    on_interim: Interim<PushoverResult>,
) -> Result<PushoverResult> {
    let description = job.description;
    let monitor = job.monitor.part(LIMIT_ANALYSIS_SHARE, 1.0);
    let model = model(job, options.law)?;
    let laws = joint_laws(&model, description)?;
    let stepping = &options.pushover.stepping;
    let [rigid_step, limit] = steps(&model, stepping)?;

    // The limit analysis is that of the cracked joints. If that gives no mechanism to follow, as
    // when only their bond holds the structure up, it is repeated with the bond.
    let (mut first, mut control) = start(job, cracked(&model), &options.pushover)?;
    if control.is_none() && laws.iter().any(|law| law.cracking.is_some()) {
        (first, control) = start(job, model, &options.pushover)?;
    }
    let Some(control) = control else {
        return Ok(PushoverResult::new(&first, None));
    };

    if options.rotations == Rotations::Small {
        job.warn(
            "With small rotations the blocks never overturn, so the curve says nothing of \
             collapse. Use \"finite\".",
        );
    }
    let push = Push {
        control,
        driven_by: options.driven_by,
        longest_step: stepping
            .step
            .unwrap_or(rigid_step.min(limit / MIN_DEFAULT_STEPS)),
        limit,
    };
    let mut findings = Findings::default();
    let mut result = follow(job, &first, control, on_interim, |on_step| {
        let path;
        (path, findings) = with_structure(description, &first.model, |structure| {
            trace_by_law(structure, laws, options, push, monitor, on_step)
        })?;
        Ok(path)
    })?;
    findings.warn(job);

    if options.rotations == Rotations::Small {
        result.short_of_collapse = Some("Small rotations say nothing of collapse.".to_owned());
    } else {
        let ending = result.ending.as_mut();
        result.short_of_collapse =
            ending.and_then(|ending| withdraw_collapse_after_long_slide(job, ending));
    }
    Ok(result)
}

/// The document's blocks, with their joints as the chosen law takes them.
fn model(job: &mut Job, law: Law) -> Result<Model> {
    let mut model = job.model(job.description)?;
    if !model.roles.is_empty() {
        return Err(Error::input(
            "analysis.type",
            "this analysis has no ties, strips or fill; use \"pushover\"",
        ));
    }

    if law == Law::NoTension {
        for properties in &mut model.properties {
            properties.cohesion = None;
            properties.tensile_strength = None;
        }
        for joint in &mut model.assembly.joints {
            joint.strength.friction = NO_SLIP_FRICTION;
        }
        job.warn("Under the no-tension law the joints never slide, whatever their friction.");
    }

    if model
        .properties
        .iter()
        .any(|given| given.compressive_strength.is_some())
    {
        job.warn("These joints do not crush, so their compressive strength was left out.");
    }
    Ok(model)
}

/// The same model with joints that have lost their bond, and do not crush.
fn cracked(model: &Model) -> Model {
    let mut cracked = model.clone();
    for joint in &mut cracked.assembly.joints {
        joint.strength.cohesion = 0.0;
        joint.strength.tension = 0.0;
        joint.strength.compression = f64::INFINITY;
    }
    cracked
}

/// The no-tension law takes only the stiffnesses of `laws`.
fn trace_by_law(
    structure: &Structure,
    laws: Vec<DamageFriction>,
    options: &CohesiveOptions,
    push: Push,
    monitor: Monitor,
    on_step: &dyn Fn(&Path),
) -> Result<(Path, Findings)> {
    match options.law {
        Law::DamageFriction => {
            let problem = Corotational::new(structure, laws, options.rotations, Vec::new());
            trace(problem, push, monitor, on_step)
        }
        Law::NoTension => {
            let laws = laws.iter().map(|law| NoTension(law.bed)).collect();
            let problem = Corotational::new(structure, laws, options.rotations, Vec::new());
            trace(problem, push, monitor, on_step)
        }
    }
}

/// A joint keeps its whole length however far it slides, even off its support. So after a long
/// slide the curve says nothing of collapse: this clears its displacement at collapse, and gives
/// the reason. `None` if no joint has slid far.
fn withdraw_collapse_after_long_slide(job: &mut Job, ending: &mut Ending) -> Option<String> {
    let joints = &ending.model.assembly.joints;
    let mut stations = ending.path.stations.iter();
    let slid = stations.find(|station| {
        joints
            .iter()
            .any(|joint| has_slid_far(joint, &station.frame))
    })?;

    let displacement = figure(slid.displacement, 3);
    let unit = job.description.units.length;
    let reason = format!(
        "Beyond {displacement} {unit} a joint has slid too far for this method, so the curve says \
         nothing of collapse."
    );
    job.warn(format!("{reason} A `pushover` follows long slides."));
    ending.ultimate_displacement = None;
    Some(reason)
}

fn has_slid_far(joint: &Joint, frame: &Frame) -> bool {
    let [Some(first), Some(second)] = joint.blocks.map(|block| frame.poses[block]) else {
        return false;
    };
    let along = first.0.rotation * joint.tangent();
    let slip_at = |end| (second.place(end) - first.place(end)).dot(&along).abs();

    // A joint that only rocks keeps one end in its place, so it is the lesser slip that counts.
    let [one_end, other_end] = joint.ends.map(slip_at);
    one_end.min(other_end) > LONG_SLIDE * 2.0 * joint.half_length()
}
