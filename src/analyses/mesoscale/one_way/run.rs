//! A wall that spans from floor to floor and bends out of its plane, with its movement taken into account.
//!
//! Each unit is two rigid halves, with the unit's whole elasticity in a joint between them.

use std::f64::consts::PI;

use nalgebra::Vector3;
use schemars::JsonSchema;
use serde::Serialize;

use super::options::{Base, OneWayLoad, OneWayOptions};
use crate::analyses::failed_check::reason;
use crate::analyses::job::{Job, throttled};
use crate::analyses::mesoscale::masonry::{ForcePoint, masonry_law, only_the_template};
use crate::analyses::pushover::cohesive::corotational::{Corotational, Prop, Rotations};
use crate::analyses::pushover::cohesive::run::warn_of_findings;
use crate::analyses::pushover::cohesive::trace::trace;
use crate::analyses::pushover::moving_blocks::{Ending, with_structure};
use crate::analyses::pushover::record::{Path, Stop};
use crate::analyses::pushover::structure::Control;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::geometry::plane::Point;
use crate::materials::joints::Section;
use crate::materials::joints::interface::{Key, PointLaw};
use crate::structure::Description;
use crate::structure::build::Model;
use crate::structure::keys::blocks::{Case, JointProperties, Joints, Load};
use crate::structure::keys::template::{LateralLoad, SingleBlock, Template};

/// An axial load is at least this share of the thickness off centre, since a perfect wall would never bow.
const IMPERFECTION: f64 = 1e-3;
const MAX_COURSES: u32 = 100;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct OneWayResult {
    /// Whether the load is sideways, and not axial.
    #[serde(skip)]
    pub is_pushed: bool,
    /// The whole of the load that grows, against the deflection at mid-height.
    pub curve: Vec<ForcePoint>,
    pub peak: ForcePoint,
    /// For a load that is a pressure: that at the peak.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub peak_pressure: Option<f64>,
    /// Of the uncracked wall between two hinges.
    pub euler_load: f64,
    #[serde(flatten)]
    pub ending: Ending,
    #[serde(skip)]
    pub parameters: Vec<(Key, f64)>,
}

/// The wall in half units, under a live load of one unit of force; and the way that it bows.
fn loaded(description: &Description, wall: &SingleBlock, load: OneWayLoad) -> (Description, f64) {
    let (SingleBlock { width, height, .. }, halves) = (wall.clone(), 2 * wall.courses);
    let live = |half: u32, at: Option<[f64; 2]>, force: [f64; 2]| Load::Point {
        case: Case::Live,
        at: at.map(Into::into),
        force: force.into(),
        block: Some(format!("block-{half}")),
    };
    let off = Some(wall.top_load_position - 0.5)
        .filter(|off| off.abs() >= IMPERFECTION)
        .unwrap_or(-IMPERFECTION);
    let loads = match load {
        OneWayLoad::Pressure => (1..=halves)
            .map(|half| live(half, None, [1.0 / f64::from(halves), 0.0]))
            .collect(),
        OneWayLoad::Line => [0, 1]
            .map(|side| {
                live(
                    halves / 2 + side,
                    Some([width / 2.0, height / 2.0]),
                    [0.5, 0.0],
                )
            })
            .into(),
        OneWayLoad::Axial => vec![live(
            halves,
            Some([(0.5 + off) * width, height]),
            [0.0, -1.0],
        )],
    };
    let template = Some(Template::Block(SingleBlock {
        courses: halves,
        load: LateralLoad::None,
        ..*wall
    }));
    let way = if load == OneWayLoad::Axial {
        -off.signum()
    } else {
        1.0
    };
    // The laws take the place of these joints, which only need to be found.
    let joints = Joints {
        common: JointProperties {
            friction: Some(1.0),
            ..Default::default()
        },
        ..Default::default()
    };
    (
        Description {
            template,
            loads,
            joints,
            ..description.clone()
        },
        way,
    )
}

fn sections<'a>(
    description: &Description,
    model: &Model,
    wall: &SingleBlock,
    options: &OneWayOptions,
    law: &'a dyn PointLaw,
) -> Vec<Section<'a>> {
    let (units, area, course) = (
        description.units,
        wall.width * description.out_of_plane(),
        wall.height / f64::from(wall.courses),
    );
    let axial = units.force_per_area(options.unit.young) * area / course;
    let unit = axial
        * Vector3::new(
            0.5 / (1.0 + options.unit.poisson),
            1.0,
            wall.width.powi(2) / 12.0,
        );
    let (force, millimetres) = (
        units.force_per_area(1.0 / units.stress.size()) * area,
        units.in_millimetres("length"),
    );
    let section = |joint: &crate::blocks::plane::Joint| match (2.0
        * (joint.midpoint() + model.assembly.origin).y
        / course)
        .round() as u32
    {
        0 if options.base == Base::Pinned => Section::Elastic(Vector3::zeros()),
        level if level % 2 == 1 => Section::Elastic(unit),
        _ => Section::Layered {
            law,
            length: wall.width,
            force,
            millimetres,
        },
    };
    model.assembly.joints.iter().map(section).collect()
}

pub(crate) fn run(
    job: &mut Job,
    options: &OneWayOptions,
    tell: Option<impl Fn(OneWayResult, Vec<String>)>,
) -> Result<OneWayResult> {
    let (units, length) = (job.description.units, job.description.out_of_plane());
    let Some(Template::Block(wall)) = &job.description.template else {
        return Err(Error::input(
            "template",
            "this analysis needs the template \"block\", as the wall's section",
        ));
    };
    if !(2..=MAX_COURSES).contains(&wall.courses) {
        return Err(Error::input(
            "template.courses",
            format!("give the number of courses, from 2 to {MAX_COURSES}"),
        ));
    }
    only_the_template(job)?;
    let law = masonry_law(&options.bed_joints, "bed_joints", &units)?;
    let (description, way) = loaded(job.description, wall, options.load);
    let model = job.model(&description)?;
    let (course, young) = (
        wall.height / f64::from(wall.courses),
        units.force_per_area(options.unit.young),
    );
    let joint =
        units.force_per_area(law.law.stiffness()[0] / units.in_millimetres("stress/length"));
    let rigidity = length * wall.width.powi(3) / 12.0 / (1.0 / young + 1.0 / (joint * course));
    let result = |path: Path| {
        let point = |at: &crate::analyses::pushover::record::Station| ForcePoint {
            displacement: at.displacement,
            force: at.multiplier,
        };
        let curve: Vec<_> = path.stations.iter().map(point).collect();
        let peak = ForcePoint::peak(curve.iter().copied());
        let pressure = peak.force / (length * wall.height) / units.force_per_area(1.0);
        OneWayResult {
            is_pushed: options.load != OneWayLoad::Axial,
            curve,
            peak,
            peak_pressure: (options.load == OneWayLoad::Pressure).then_some(pressure),
            euler_load: PI * PI * rigidity / wall.height.powi(2),
            ending: Ending::new(&model, path),
            parameters: law.values(&units),
        }
    };
    let (on_axis, top) = (
        |y: f64| Point::new(wall.width / 2.0, y) - model.assembly.origin,
        2 * wall.courses as usize - 1,
    );
    let control = Control {
        block: top / 2,
        at: on_axis(wall.height / 2.0),
        direction: way * Point::x(),
    };
    let prop = |block: usize, y: f64, direction: Point| Prop {
        point: Control {
            block,
            at: on_axis(y),
            direction,
        },
        stiffness: 10.0 * young * wall.width * length / course,
    };
    let mut props = vec![prop(top, wall.height, Point::x())];
    props.extend(
        [Point::x(), Point::y()]
            .map(|way| prop(0, 0.0, way))
            .into_iter()
            .filter(|_| options.base == Base::Pinned),
    );
    let limit = options
        .stepping
        .max_displacement
        .unwrap_or(1.2 * wall.width);
    let lengths = [options.stepping.step.unwrap_or(limit / 100.0), limit];
    let so_far = tell.as_ref().map(|tell| {
        |path: &Path| {
            tell(
                result(Path {
                    stop: Stop::Running,
                    ..path.clone()
                }),
                job.warnings.clone(),
            )
        }
    });
    let (path, findings) = with_structure(&description, &model, |structure| {
        let laws = sections(&description, &model, wall, options, &*law.law);
        let problem = Corotational::new(structure, laws, Rotations::Finite, control).propped(props);
        trace(problem, false, lengths, job.monitor, &throttled(so_far))
    })?;
    if let Some(failure) = findings.failure.filter(|_| path.stations.len() < 2) {
        return Err(Error::solver(format!(
            "the wall has no curve, because {}",
            reason(&failure)
        )));
    }
    if path.stations.len() < 2 {
        return Err(Error::solver(
            "no equilibrium was found under the dead load; the wall may buckle or crush under it",
        ));
    }
    let result = result(path);
    result.ending.warn(job);
    warn_of_findings(job, &findings);

    // A weight to the right of the middle bows the wall to the left, and so helps it against this push.
    if options.load != OneWayLoad::Axial && wall.top_load > 0.0 && wall.top_load_position > 0.5 {
        job.warn(format!(
            "The wall is pushed to the right, which its top load resists. It is weaker to the left: for that, set `top_load_position` to {}.",
            figure(1.0 - wall.top_load_position, 3)
        ));
    }
    Ok(result)
}
