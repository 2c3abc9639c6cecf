//! The pushover of blocks on deformable joints, which may be bonded.

use super::corotational::{Corotational, Rotations};
use super::options::{CohesiveOptions, Driver, Law};
use super::trace::{Findings, trace};
use crate::analyses::failed_check::{reason, warn_of_creation};
use crate::analyses::job::Job;
use crate::analyses::pushover::moving_blocks::{Ending, properties, steps, with_structure};
use crate::analyses::pushover::record::Station;
use crate::analyses::pushover::rigid::run::{PushoverResult, follow, start};
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::materials::joints::{Bed, Cracking, DamageFriction, NoTension};
use crate::structure::Description;
use crate::structure::build::Model;
use crate::structure::keys::blocks::FRICTION;

/// A slide is long from this share of its joint's length.
const LONG_SLIDE: f64 = 0.1;

/// The law of each joint, for the damage-with-friction law.
fn laws(model: &Model, description: &Description) -> Result<Vec<DamageFriction>> {
    let (between, units) = (properties(model, description), description.units);
    let law = |joint: &crate::blocks::plane::Joint| {
        let (own, thickness) = between(joint.blocks);
        let missing =
            |key: &str| Error::input(format!("joints.{key}"), "deformable joints need it; add it");
        let normal = own
            .normal_stiffness
            .ok_or_else(|| missing("normal_stiffness"))?;
        let stiffnesses = [own.shear_stiffness.unwrap_or(normal / 2.4), normal];
        let [shear, normal] =
            stiffnesses.map(|stiffness| units.force_per_area(stiffness) * thickness);
        let strengths =
            [own.cohesion, own.tensile_strength].map(|strength| strength.unwrap_or(0.0));
        let energies = [
            ("shear_fracture_energy", own.shear_fracture_energy),
            ("fracture_energy", own.fracture_energy),
        ];
        let range = |mode: usize| {
            let (key, energy) = energies[mode];
            if strengths[mode] == 0.0 {
                return Err(Error::input(
                    "joints",
                    "a bonded joint needs both `cohesion` and `tensile_strength`; give both, or neither",
                ));
            }
            let (onset, area) = (
                strengths[mode] / stiffnesses[mode],
                units.force_per_area(strengths[mode]) / 2.0,
            );
            let least = || {
                Error::input(
                    format!("joints.{key}"),
                    format!(
                        "must exceed the elastic energy at cracking, {}",
                        figure(area * onset, 3)
                    ),
                )
            };
            Some([onset, energy.ok_or_else(|| missing(key))? / area])
                .filter(|[onset, end]| end > onset)
                .ok_or_else(least)
        };
        let ranges = if strengths == [0.0; 2] {
            None
        } else {
            Some([range(0)?, range(1)?])
        };
        let cracking = ranges.map(|ranges| Cracking {
            onset: ranges.map(|range| range[0]),
            end: ranges.map(|range| range[1]),
        });
        Ok(DamageFriction {
            bed: Bed {
                length: 2.0 * joint.half_length(),
                normal,
                shear,
            },
            friction: own.friction.unwrap_or(FRICTION),
            cracking,
        })
    };
    model.assembly.joints.iter().map(law).collect()
}

pub(crate) fn run(
    job: &mut Job,
    options: &CohesiveOptions,
    tell: Option<impl Fn(PushoverResult, Vec<String>)>,
) -> Result<PushoverResult> {
    let (description, monitor, mut model) = (
        job.description,
        job.monitor.part(0.05, 1.0),
        job.model(job.description)?,
    );
    if !model.roles.is_empty() {
        return Err(Error::input(
            "analysis.type",
            "this analysis has no ties, strips or fill; use \"pushover\"",
        ));
    }
    if options.law == Law::NoTension {
        model
            .properties
            .iter_mut()
            .for_each(|own| (own.cohesion, own.tensile_strength) = (None, None));
        model
            .assembly
            .joints
            .iter_mut()
            .for_each(|joint| joint.strength.friction = 1e3);
        job.warn("Under the no-tension law the joints never slide, whatever their friction.");
    }
    if model
        .properties
        .iter()
        .any(|own| own.compressive_strength.is_some())
    {
        job.warn("These joints do not crush, so their compressive strength was left out.");
    }
    // The limit analysis is that of the cracked joints, unless only their bond holds the structure up.
    let (laws, [step, limit], bonded) = (
        laws(&model, description)?,
        steps(&model, &options.pushover.stepping)?,
        model.clone(),
    );
    for crate::blocks::plane::Joint { strength, .. } in &mut model.assembly.joints {
        (strength.cohesion, strength.tension, strength.compression) = (0.0, 0.0, f64::INFINITY);
    }
    let (mut first, mut control) = start(job, model, &options.pushover)?;
    if control.is_none() && laws.iter().any(|law| law.cracking.is_some()) {
        (first, control) = start(job, bonded, &options.pushover)?;
    }
    let Some(control) = control else {
        return Ok(PushoverResult::new(&first, None));
    };
    let lengths = [
        options
            .pushover
            .stepping
            .step
            .unwrap_or(step.min(limit / 200.0)),
        limit,
    ];
    let (by_arc, rotations) = (options.driven_by == Driver::ArcLength, options.rotations);
    if rotations == Rotations::Small {
        job.warn(
            "With small rotations the blocks never overturn, so the curve says nothing of collapse. Use \"finite\".",
        );
    }

    let mut findings = Findings::default();
    let mut result = follow(job, &first, control, tell, |on_step| {
        let (path, found) =
            with_structure(description, &first.model, |structure| match options.law {
                Law::DamageFriction => trace(
                    Corotational::new(structure, laws, rotations, control),
                    by_arc,
                    lengths,
                    monitor,
                    on_step,
                ),
                Law::NoTension => {
                    let laws = laws.iter().map(|law| NoTension(law.bed)).collect();
                    trace(
                        Corotational::new(structure, laws, rotations, control),
                        by_arc,
                        lengths,
                        monitor,
                        on_step,
                    )
                }
            })?;
        findings = found;
        Ok(path)
    })?;
    warn_of_findings(job, &findings);

    let small = (rotations == Rotations::Small)
        .then(|| "Small rotations say nothing of collapse.".to_owned());
    result.short_of_collapse = small.or_else(|| disown_long_slides(job, result.ending.as_mut()?));
    Ok(result)
}

/// A joint keeps its whole length however far it slides, even off its support. So past a long slide the curve has no
/// collapse, and this gives the reason.
fn disown_long_slides(job: &mut Job, ending: &mut Ending) -> Option<String> {
    let has_slid = |station: &&Station| {
        ending.model.assembly.joints.iter().any(|joint| {
            let [Some(a), Some(b)] = joint.blocks.map(|block| station.frame.poses[block]) else {
                return false;
            };
            let along = a.0.rotation * joint.tangent();
            // A joint that only rocks keeps one end in its place.
            let slips = joint
                .ends
                .map(|end| (b.place(end) - a.place(end)).dot(&along).abs());
            slips[0].min(slips[1]) > LONG_SLIDE * 2.0 * joint.half_length()
        })
    };
    let displacement = ending.path.stations.iter().find(has_slid)?.displacement;

    ending.ultimate_displacement = None;
    let reason = format!(
        "Beyond {} {} a joint has slid too far for this method, so the curve says nothing of collapse.",
        figure(displacement, 3),
        job.description.units.length
    );
    job.warn(format!("{reason} A `pushover` follows long slides."));
    Some(reason)
}

/// Warns of what the check found on a path of co-rotational joints.
pub(crate) fn warn_of_findings(job: &mut Job, findings: &Findings) {
    match &findings.failure {
        Some(failure) => job.warn(format!("The curve ends because {}.", reason(failure))),
        None => warn_of_creation(job, findings.share_created),
    }
}
