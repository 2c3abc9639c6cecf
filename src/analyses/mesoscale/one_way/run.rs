//! Follows a one-way wall under its growing load, by its deflection at mid-height.

use super::options::{OneWayLoad, OneWayOptions};
use super::result::OneWayResult;
use super::strip::Strip;
use crate::analyses::analysis::Interim;
use crate::analyses::failed_check::reason;
use crate::analyses::job::{Job, throttled};
use crate::analyses::mesoscale::masonry::{ForcePoint, masonry_law, require_only_the_template};
use crate::analyses::pushover::cohesive::corotational::Corotational;
use crate::analyses::pushover::cohesive::options::{Driver, Rotations};
use crate::analyses::pushover::cohesive::trace::{Findings, Push, trace};
use crate::analyses::pushover::ending::Ending;
use crate::analyses::pushover::moving_blocks::with_structure;
use crate::analyses::pushover::record::{Path, Station};
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::materials::joints::choice::ChosenLaw;
use crate::structure::Description;
use crate::structure::build::Model;
use crate::structure::templates::{SingleBlock, Template};

const MAX_COURSES: u32 = 100;
/// By default the wall is followed to a deflection of this many times its thickness. A wall of
/// rigid blocks has no strength left once it has deflected by its thickness.
const DEFAULT_DEFLECTION: f64 = 1.2;
/// It gets there in this many full steps.
const DEFAULT_STEPS: f64 = 100.0;

pub(super) fn run(
    job: &mut Job,
    options: &OneWayOptions,
    on_interim: Interim<OneWayResult>,
) -> Result<OneWayResult> {
    let template = section_template(job.description)?;
    require_only_the_template(job)?;
    let law = masonry_law(&options.bed_joints, "bed_joints", &job.description.units)?;
    let strip = Strip {
        description: job.description,
        template,
        options,
        law: &*law.law,
    };
    let half_units = strip.in_half_units();
    let model = job.model(&half_units)?;

    let on_step = on_interim.map(|on_interim| {
        |path: &Path| {
            on_interim(
                result(&strip, &model, &law, path.clone()),
                job.warnings.clone(),
            )
        }
    });
    let (path, findings) = with_structure(&half_units, &model, |structure| {
        let sections = strip.sections(&model);
        let problem =
            Corotational::new(structure, sections, Rotations::Finite, strip.props(&model));
        trace(
            problem,
            push(&strip, &model),
            job.monitor,
            &throttled(on_step),
        )
    })?;
    require_a_curve(&path, &findings)?;

    let result = result(&strip, &model, &law, path);
    result.ending.warn(job);
    findings.warn(job);
    warn_if_weaker_to_the_left(job, template, options.load);
    Ok(result)
}

/// The template that is the wall's section.
fn section_template(description: &Description) -> Result<&SingleBlock> {
    let Some(Template::Block(template)) = &description.template else {
        return Err(Error::input(
            "template",
            "this analysis needs the template \"block\", as the wall's section",
        ));
    };
    if !(2..=MAX_COURSES).contains(&template.courses) {
        return Err(Error::input(
            "template.courses",
            format!("give the number of courses, from 2 to {MAX_COURSES}"),
        ));
    }
    Ok(template)
}

fn push(strip: &Strip, model: &Model) -> Push {
    let stepping = &strip.options.stepping;
    let limit = stepping
        .max_displacement
        .unwrap_or(DEFAULT_DEFLECTION * strip.template.width);
    Push {
        control: strip.control(model),
        driven_by: Driver::Displacement,
        longest_step: stepping.step.unwrap_or(limit / DEFAULT_STEPS),
        limit,
    }
}

/// A curve needs at least one station besides that of the dead load.
fn require_a_curve(path: &Path, findings: &Findings) -> Result<()> {
    if path.stations.len() >= 2 {
        return Ok(());
    }
    Err(match &findings.failure {
        Some(failure) => Error::solver(format!(
            "the wall has no curve, because {}",
            reason(failure)
        )),
        None => Error::solver(
            "no equilibrium was found under the dead load; the wall may buckle or crush under it",
        ),
    })
}

fn result(strip: &Strip, model: &Model, law: &ChosenLaw, path: Path) -> OneWayResult {
    // The live load is one unit of force, so the multiplier is the load.
    let point = |station: &Station| ForcePoint {
        displacement: station.displacement,
        force: station.multiplier,
    };
    let curve: Vec<_> = path.stations.iter().map(point).collect();
    let peak = ForcePoint::peak(curve.iter().copied());

    let load = strip.options.load;
    OneWayResult {
        is_pushed: load != OneWayLoad::Axial,
        curve,
        peak,
        peak_pressure: (load == OneWayLoad::Pressure).then(|| strip.pressure(peak.force)),
        euler_load: strip.euler_load(),
        ending: Ending::new(model, path),
        parameters: law.values(&strip.description.units),
    }
}

/// A weight to the right of the middle bows the wall to the left, and so helps it against a push.
fn warn_if_weaker_to_the_left(job: &mut Job, template: &SingleBlock, load: OneWayLoad) {
    if load != OneWayLoad::Axial && template.top_load > 0.0 && template.top_load_position > 0.5 {
        let mirrored = figure(1.0 - template.top_load_position, 3);
        job.warn(format!(
            "The wall is pushed to the right, which its top load resists. It is weaker to the \
             left: for that, set `top_load_position` to {mirrored}."
        ));
    }
}
