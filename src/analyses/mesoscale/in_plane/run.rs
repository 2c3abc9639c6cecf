//! A wall of elastic units and softening joints, sheared in its plane.

use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;

use super::options::MesoscaleOptions;
use super::{Crack, Family, Layout, Record, Station, Top};
use crate::analyses::failed_check::{reason, warn_of_creation};
use crate::analyses::job::{Job, throttled};
use crate::analyses::mesoscale::masonry::{ForcePoint, masonry_law, only_the_template};
use crate::analyses::pushover::record::Stop;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::blocks::limit::Limit;
use crate::materials::joints::choice::ChosenLaw;
use crate::materials::joints::interface::{Capability, Key};
use crate::materials::solids::elasticity::Isotropic;
use crate::schema::units::Units;
use crate::structure::Description;
use crate::structure::keys::template::{LateralLoad, Template, Wall};
use crate::structure::templates::{self, laid};

const MAX_ELEMENTS: usize = 5000;
const MAX_STEPS: f64 = 5000.0;
/// The default step takes this many to the largest displacement, and at most that many in all.
const USUAL_STEPS: [f64; 2] = [200.0, 800.0];
/// Displacements are taken as small, which they are not beyond this share of the height.
const LARGEST_DRIFT: f64 = 0.05;
/// A joint counts as cracked once it has lost this share of a strength.
pub(crate) const CRACKED: f64 = 0.3;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct MesoscaleResult {
    pub curve: Vec<WallPoint>,
    /// The largest force, either way.
    pub peak: ForcePoint,
    pub stop: Stop,
    /// False if the run stopped early. The curve then says nothing of what comes after it.
    pub complete: bool,
    /// The collapse load of the same units as rigid blocks on dry joints, under the same precompression.
    pub limit_load: Option<f64>,
    /// At the end of the curve.
    pub cracks: Vec<WallCrack>,
    /// The work done on the wall.
    pub work: f64,
    /// What of it neither the units nor the joints received: the energy that the solver lost in jumps, or made.
    pub artificial_energy: f64,
    /// The most energy that single points of the joints had made, at any time. Some published laws make a little.
    pub created_energy: f64,
    /// The worst out-of-balance force of any point of the curve, over the largest force on the wall.
    pub imbalance: f64,
    /// The furthest that any traction is outside its yield surface.
    pub excess: f64,
    pub iterations: usize,
    /// The worst residuals of any point of the curve. That of equilibrium is at most 1e-3, and the others 1e-6.
    pub certificate: Certificate,
    /// In N and mm.
    #[serde(skip)]
    pub record: Record,
    #[serde(skip)]
    pub top: Top,
    #[serde(skip)]
    pub parameters: Vec<Vec<(Key, f64)>>,
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct WallPoint {
    #[serde(flatten)]
    pub lateral: ForcePoint,
    /// Downward on the top. It changes only if the top is locked.
    pub vertical_force: f64,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct WallCrack {
    pub joint: Family,
    /// At rest.
    pub ends: [[f64; 2]; 2],
    pub opening: f64,
    pub slip: f64,
    /// The shares that are lost of the strength in tension, of the cohesion and of the strength in compression.
    pub damage: [f64; 3],
}

impl MesoscaleResult {
    fn new(record: Record, stop: Stop, units: &Units) -> Self {
        let [length, force, stress] =
            ["length", "force", "stress"].map(|quantity| units.in_millimetres(quantity));
        let point = |at: &Station| WallPoint {
            lateral: ForcePoint {
                displacement: at.displacement / length,
                force: at.force / force,
            },
            vertical_force: at.vertical_force / force,
        };
        let crack = |own: &Crack| WallCrack {
            joint: own.family,
            ends: own.ends.map(|end| (end / length).into()),
            opening: own.opening / length,
            slip: own.slip / length,
            damage: own.damage,
        };
        let cracks = record
            .snapshots
            .last()
            .into_iter()
            .flat_map(|last| &last.cracks);
        let curve: Vec<_> = record.stations.iter().map(point).collect();
        Self {
            peak: ForcePoint::peak(curve.iter().map(|at| at.lateral)),
            curve,
            stop,
            complete: stop == Stop::DisplacementLimit,
            limit_load: None,
            cracks: cracks
                .filter(|own| own.damage.iter().any(|lost| *lost >= CRACKED))
                .map(crack)
                .collect(),
            work: record.work / (force * length),
            artificial_energy: record.lost_work / (force * length),
            created_energy: record.created_energy / (force * length),
            imbalance: record.residual,
            excess: record.excess / stress,
            iterations: record.iterations,
            certificate: record.certificate,
            record,
            top: Top::Free,
            parameters: Vec::new(),
        }
    }
}

/// Where the top is at the end of each step, in the document's unit.
fn sways(options: &MesoscaleOptions, height: f64) -> Result<Vec<f64>> {
    let turns = Some(&options.displacements[..])
        .filter(|given| !given.is_empty())
        .map_or(vec![0.004 * height], Vec::from);
    let legs = || {
        [0.0]
            .iter()
            .chain(&turns)
            .zip(&turns)
            .map(|(&from, &to)| (from, to))
    };
    let (largest, length) = (
        crate::numerics::vector::largest(&turns),
        legs().map(|(from, to)| (to - from).abs()).sum::<f64>(),
    );
    if largest < 1e-9 * height || largest > LARGEST_DRIFT * height {
        let most = figure(LARGEST_DRIFT * height, 3);
        return Err(Error::input(
            "analysis.displacements",
            format!("the largest must be above 0, and at most {most}"),
        ));
    }
    let step = options
        .step
        .unwrap_or((largest / USUAL_STEPS[0]).max(length / USUAL_STEPS[1]));
    if length / step > MAX_STEPS {
        let least = figure(1.1 * length / MAX_STEPS, 2);
        return Err(Error::input(
            "analysis.step",
            format!("makes over {MAX_STEPS} steps; use at least {least}"),
        ));
    }
    let steps = |(from, to): (f64, f64)| {
        let count = ((to - from).abs() / step - 1e-6).ceil();
        (1..=count as usize).map(move |at| from + (to - from) * at as f64 / count)
    };
    Ok(legs().flat_map(steps).collect())
}

/// The same units as rigid blocks on dry joints, under a beam that cannot turn unless the top is free.
fn limit_load(
    job: &mut Job,
    wall: &Wall,
    (top, weight): (Top, f64),
    way: f64,
    bed: &ChosenLaw,
) -> Result<Option<f64>> {
    let (own, units, (length, height)) = (
        job.description,
        job.description.units,
        (wall.length, wall.height),
    );
    let (value, lid) = (
        |key: Key| bed.parameters.get(key),
        height + wall.unit_height,
    );
    let on_beam = |case: &str, force: [f64; 2]| json!({ "type": "point", "case": case, "block": "beam", "at": [length / 2.0, height], "force": force });
    let model = templates::model(&Description::from_value(json!({
        "units": units, "thickness": own.thickness, "unit_weight": own.unit_weight,
        "template": Template::Wall(Wall { top_load: 0.0, load: LateralLoad::None, ..wall.clone() }),
        "joints": {
            "friction": value(Key::ResidualFriction).or(value(Key::Friction)),
            "compressive_strength": value(Key::Compression).map(|strength| strength / units.stress.size()),
        },
        "blocks": [{ "id": "beam", "unit_weight": 0, "polygon": [[0.0, height], [length, height], [length, lid], [0.0, lid]] }],
        "loads": [on_beam("dead", [0.0, -weight]), on_beam("live", [way, 0.0])],
    }))?)?;
    let mut system = model.assembly.system();
    system.blocks[0].held[2] = top != Top::Free;
    Ok(Limit::associative(&system, job.monitor.part(0.0, 0.03))?
        .verdict
        .multiplier())
}

/// The laws of the bed joints, of the head joints and of any cracks in the units.
fn laws(job: &mut Job, options: &MesoscaleOptions, cyclic: bool) -> Result<Vec<ChosenLaw>> {
    let head = options
        .head_joints
        .as_ref()
        .map_or(("bed_joints", &options.bed_joints), |own| {
            ("head_joints", own)
        });
    let choices = [("bed_joints", &options.bed_joints), head].into_iter();
    let choices = choices.chain(options.unit_cracks.iter().map(|own| ("unit_cracks", own)));
    let laws = choices
        .map(|(key, choice)| masonry_law(choice, key, &job.description.units))
        .collect::<Result<Vec<_>>>()?;
    laws.iter()
        .filter(|_| cyclic)
        .try_for_each(|law| law.require(Capability::Cycles))?;
    if options.unit_cracks.is_none() {
        job.warn("The units cannot crack, so the force may be too high. Add `unit_cracks`.");
    }
    if laws[0].parameters.get(Key::Compression).is_none() {
        job.warn("The bed joints cannot crush, so the force may be too high.");
    }
    Ok(laws)
}

/// Whether the mirror image of each opening is an opening too.
fn has_mirrored_openings(wall: &Wall) -> bool {
    let near = |a: f64, b: f64| (a - b).abs() <= 1e-6 * wall.length;
    wall.openings.iter().all(|own| {
        let mirrored_x = wall.length - own.x - own.width;
        let mut level = wall
            .openings
            .iter()
            .filter(|other| near(other.y, own.y) && near(other.height, own.height));
        level.any(|other| near(other.x, mirrored_x) && near(other.width, own.width))
    })
}

fn layout(description: &Description, wall: &Wall, options: &MesoscaleOptions) -> Result<Layout> {
    let too_many = || {
        let message = format!(
            "the mesh would have over {MAX_ELEMENTS} elements; use larger units, or a lower `refinement`"
        );
        Error::input("template", message)
    };
    let (millimetres, courses) = (description.units.in_millimetres("length"), laid(wall)?);
    let layout = Layout {
        course_height: millimetres * wall.height / courses.len() as f64,
        courses: courses
            .iter()
            .map(|course| {
                course
                    .iter()
                    .map(|unit| unit.map(|x| millimetres * x))
                    .collect()
            })
            .collect(),
        unit_length: millimetres * wall.unit_length,
        length: millimetres * wall.length,
        thickness: millimetres * description.out_of_plane(),
        cracks: options.unit_cracks.is_some(),
        refinement: options.refinement.unwrap_or(1) as usize,
    };
    Some(layout)
        .filter(|layout| layout.elements() <= MAX_ELEMENTS)
        .ok_or_else(too_many)
}

pub(crate) fn run(
    job: &mut Job,
    options: &MesoscaleOptions,
    tell: Option<impl Fn(MesoscaleResult, Vec<String>)>,
) -> Result<MesoscaleResult> {
    let (description, units) = (job.description, job.description.units);
    let Some(Template::Wall(wall)) = &description.template else {
        return Err(Error::input(
            "template",
            "this analysis needs the template \"wall\"; use that",
        ));
    };
    only_the_template(job)?;
    let (layout, sways) = (
        layout(description, wall, options)?,
        sways(options, wall.height)?,
    );
    let way = sways.first().map_or(1.0, |first| first.signum());
    let laws = laws(
        job,
        options,
        sways.windows(2).any(|pair| way * (pair[1] - pair[0]) < 0.0),
    )?;
    let weight = wall.length
        * (wall.top_load
            + units.force_per_area(options.precompression) * description.out_of_plane());
    let limit_load = match limit_load(job, wall, (options.top, weight), way, &laws[0]) {
        Err(Error::Solver(_)) => None,
        other => other?,
    };
    let [length, force, stress] =
        ["length", "force", "stress"].map(|quantity| units.in_millimetres(quantity));
    let problem = super::Wall {
        layout,
        laws: [0, 1, laws.len() - 1].map(|family| &*laws[family].law),
        unit: Isotropic {
            young: options.unit.young * stress,
            poisson: options.unit.poisson,
        },
        unit_weight: units.force_per_volume(description.masonry_weight()) * force / length.powi(3),
        precompression: weight * force,
        top: options.top,
    };
    let result = |record: Record, stop: Stop| MesoscaleResult {
        limit_load,
        top: options.top,
        parameters: laws.iter().map(|law| law.values(&units)).collect(),
        ..MesoscaleResult::new(record, stop, &units)
    };
    let so_far = tell.as_ref().map(|tell| {
        |record: &Record| tell(result(record.latest(), Stop::Running), job.warnings.clone())
    });
    let sways: Vec<f64> = sways.iter().map(|sway| sway * length).collect();
    let record = problem.shear(&sways, job.monitor.part(0.03, 1.0), &throttled(so_far))?;
    if record.stations.is_empty() && record.failure.is_some() {
        return Err(Error::solver(
            "the state that was found under the dead load failed its independent check",
        ));
    } else if record.stations.is_empty() {
        return Err(Error::solver(
            "no equilibrium was found under the dead load; the wall may crush or fall under it",
        ));
    }

    let (stop, cause) = match &record.failure {
        Some(failure) => (Stop::NoConvergence, Some(reason(failure))),
        None if record.stations.len() > sways.len() => (Stop::DisplacementLimit, None),
        None if record.is_spent() => (
            Stop::StepLimit,
            Some("it took too many iterations. Try another `step`"),
        ),
        None => (
            Stop::NoConvergence,
            Some("a step found no equilibrium even when cut. Try another `step`"),
        ),
    };
    if let Some(cause) = cause {
        job.warn(format!(
            "The curve is incomplete, which is not a collapse: {cause}."
        ));
    }
    if sways.iter().all(|sway| way * sway >= 0.0) && !has_mirrored_openings(wall) {
        job.warn(
            "The openings are not symmetric, so the wall may be weaker the other way. Reverse `displacements` to see.",
        );
    }
    if record.failure.is_none() {
        warn_of_creation(job, record.created_energy / record.work);
    }
    if record.lost_work.abs() > 0.05 * record.work {
        let share = figure(100.0 * record.lost_work.abs() / record.work, 2);
        job.warn(format!(
            "{share}% of the work was lost where the wall jumped from one state to another. A real wall would shake, so trust the curve less after a sudden drop."
        ));
    }
    Ok(result(record, stop))
}
