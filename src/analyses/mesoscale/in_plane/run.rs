//! Builds a wall from the document, shears it, and says what the reader should know of the curve.

use super::family::ByFamily;
use super::layout::{Layout, Span};
use super::limit_load::{Beam, limit_load};
use super::options::MesoscaleOptions;
use super::record::Record;
use super::result::{MesoscaleResult, Setup};
use super::shear::shear;
use super::sways::{first_direction, stays_on_one_side, sways, turns_back};
use super::wall::Wall;
use crate::analyses::analysis::Interim;
use crate::analyses::failed_check::{reason, warn_of_creation};
use crate::analyses::job::{Job, throttled};
use crate::analyses::mesoscale::masonry::{masonry_law, require_only_the_template};
use crate::analyses::pushover::record::Stop;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::materials::joints::choice::ChosenLaw;
use crate::materials::joints::interface::{Capability, Key};
use crate::materials::solids::elasticity::Isotropic;
use crate::schema::units::Units;
use crate::structure::Description;
use crate::structure::templates::{Template, Wall as WallTemplate, laid};

const MAX_ELEMENTS: usize = 5000;
/// The share of the progress bar that the limit analysis takes.
const LIMIT_ANALYSIS_SHARE: f64 = 0.03;
/// Work that is lost in jumps gets a warning beyond this share of the whole.
const NOTABLE_LOSS: f64 = 0.05;
/// Openings mirror one another if they do so to within this share of the wall's length.
const SYMMETRY_TOLERANCE: f64 = 1e-6;

pub(super) fn run(
    job: &mut Job,
    options: &MesoscaleOptions,
    on_interim: Interim<MesoscaleResult>,
) -> Result<MesoscaleResult> {
    let description = job.description;
    let units = description.units;
    let template = wall_template(description)?;
    require_only_the_template(job)?;

    let layout = layout(description, template, options)?;
    let sways = sways(options, template.height)?;
    let laws = Laws::new(options, &sways, &units)?;
    laws.warn_of_missing_failures(job);

    let pressure_per_length =
        units.force_per_area(options.precompression) * description.out_of_plane();
    let beam = Beam {
        top: options.top,
        precompression: template.length * (template.top_load + pressure_per_length),
        direction: first_direction(&sways),
    };
    let limit_monitor = job.monitor.part(0.0, LIMIT_ANALYSIS_SHARE);
    let setup = Setup {
        limit_load: limit_load(description, template, &beam, &laws.bed, limit_monitor)?,
        top: options.top,
        parameters: laws.all().map(|law| law.values(&units)).collect(),
    };

    let wall = wall_in_millimetres(description, options, layout, &laws, &beam);
    let millimetres = units.in_millimetres("length");
    let sways: Vec<f64> = sways.iter().map(|sway| sway * millimetres).collect();
    let on_step = on_interim.map(|on_interim| {
        |record: &Record| {
            let so_far =
                MesoscaleResult::new(record.latest(), Stop::Running, setup.clone(), &units);
            on_interim(so_far, job.warnings.clone());
        }
    });
    let monitor = job.monitor.part(LIMIT_ANALYSIS_SHARE, 1.0);
    let record = shear(&wall, &sways, monitor, &throttled(on_step))?;

    let stop = explain_stop(job, &record, sways.len())?;
    if stays_on_one_side(&sways) && !has_mirrored_openings(template) {
        job.warn(
            "The openings are not symmetric, so the wall may be weaker the other way. Reverse \
             `displacements` to see.",
        );
    }
    warn_of_energy(job, &record);
    Ok(MesoscaleResult::new(record, stop, setup, &units))
}

fn wall_template(description: &Description) -> Result<&WallTemplate> {
    match &description.template {
        Some(Template::Wall(template)) => Ok(template),
        _ => Err(Error::input(
            "template",
            "this analysis needs the template \"wall\"; use that",
        )),
    }
}

/// The template's units, in mm.
fn layout(
    description: &Description,
    template: &WallTemplate,
    options: &MesoscaleOptions,
) -> Result<Layout> {
    let millimetres = description.units.in_millimetres("length");
    let courses = laid(template)?;
    let span = |&[from, to]: &[f64; 2]| Span {
        from: millimetres * from,
        to: millimetres * to,
    };
    let layout = Layout {
        courses: courses
            .iter()
            .map(|course| course.iter().map(span).collect())
            .collect(),
        course_height: millimetres * template.height / courses.len() as f64,
        unit_length: millimetres * template.unit_length,
        length: millimetres * template.length,
        thickness: millimetres * description.out_of_plane(),
        units_crack: options.unit_cracks.is_some(),
        refinement: options.refinement.unwrap_or(1) as usize,
    };

    if layout.element_count() > MAX_ELEMENTS {
        let message = format!(
            "the mesh would have over {MAX_ELEMENTS} elements; use larger units, or a lower \
             `refinement`"
        );
        return Err(Error::input("template", message));
    }
    Ok(layout)
}

struct Laws {
    bed: ChosenLaw,
    head: ChosenLaw,
    /// That of the plane through the middle of each unit, if the units can crack.
    unit: Option<ChosenLaw>,
}

impl Laws {
    /// The laws that the options choose, if they can follow these sways.
    fn new(options: &MesoscaleOptions, sways: &[f64], units: &Units) -> Result<Self> {
        let laws = Self {
            bed: masonry_law(&options.bed_joints, "bed_joints", units)?,
            head: match &options.head_joints {
                Some(choice) => masonry_law(choice, "head_joints", units)?,
                None => masonry_law(&options.bed_joints, "bed_joints", units)?,
            },
            unit: match &options.unit_cracks {
                Some(choice) => Some(masonry_law(choice, "unit_cracks", units)?),
                None => None,
            },
        };
        if turns_back(sways) {
            for law in laws.all() {
                law.require(Capability::Cycles)?;
            }
        }
        Ok(laws)
    }

    fn all(&self) -> impl Iterator<Item = &ChosenLaw> {
        [&self.bed, &self.head].into_iter().chain(&self.unit)
    }

    /// Warns of the ways of failing that these laws leave out.
    fn warn_of_missing_failures(&self, job: &mut Job) {
        if self.unit.is_none() {
            job.warn("The units cannot crack, so the force may be too high. Add `unit_cracks`.");
        }
        if self.bed.parameters.get(Key::Compression).is_none() {
            job.warn("The bed joints cannot crush, so the force may be too high.");
        }
    }
}

fn wall_in_millimetres<'a>(
    description: &Description,
    options: &MesoscaleOptions,
    layout: Layout,
    laws: &'a Laws,
    beam: &Beam,
) -> Wall<'a> {
    let units = description.units;
    let length = units.in_millimetres("length");
    let force = units.in_millimetres("force");

    // Units that cannot crack have no joints of their own, so any law will do for them.
    let unit_law = laws.unit.as_ref().unwrap_or(&laws.head);
    Wall {
        layout,
        laws: ByFamily {
            bed: &*laws.bed.law,
            head: &*laws.head.law,
            unit: &*unit_law.law,
        },
        unit: Isotropic {
            young: options.unit.young * units.in_millimetres("stress"),
            poisson: options.unit.poisson,
        },
        unit_weight: units.force_per_volume(description.masonry_weight()) * force / length.powi(3),
        precompression: beam.precompression * force,
        top: beam.top,
    }
}

/// Why the run ended, with a warning if that was early. With no curve at all it is an error.
fn explain_stop(job: &mut Job, record: &Record, sway_count: usize) -> Result<Stop> {
    if record.stations.is_empty() {
        return Err(Error::solver(if record.failure.is_some() {
            "the state that was found under the dead load failed its independent check"
        } else {
            "no equilibrium was found under the dead load; the wall may crush or fall under it"
        }));
    }

    let (stop, cause) = match &record.failure {
        Some(failure) => (Stop::NoConvergence, reason(failure)),
        None if record.stations.len() > sway_count => return Ok(Stop::DisplacementLimit),
        None if record.has_too_many_iterations() => (
            Stop::StepLimit,
            "it took too many iterations. Try another `step`",
        ),
        None => (
            Stop::NoConvergence,
            "a step found no equilibrium even when cut. Try another `step`",
        ),
    };
    job.warn(format!(
        "The curve is incomplete, which is not a collapse: {cause}."
    ));
    Ok(stop)
}

/// Whether the mirror image of each opening is an opening too.
fn has_mirrored_openings(template: &WallTemplate) -> bool {
    let near = |a: f64, b: f64| (a - b).abs() <= SYMMETRY_TOLERANCE * template.length;
    template.openings.iter().all(|opening| {
        let mirrored_x = template.length - opening.x - opening.width;
        template.openings.iter().any(|other| {
            let same_size = near(other.width, opening.width) && near(other.height, opening.height);
            same_size && near(other.x, mirrored_x) && near(other.y, opening.y)
        })
    })
}

/// Warns of energy that the laws made, or that the solver lost.
fn warn_of_energy(job: &mut Job, record: &Record) {
    if record.failure.is_none() {
        warn_of_creation(job, record.created_energy / record.work);
    }
    if record.lost_work.abs() > NOTABLE_LOSS * record.work {
        let percentage = figure(100.0 * record.lost_work.abs() / record.work, 2);
        job.warn(format!(
            "{percentage}% of the work was lost where the wall jumped from one state to another. \
             A real wall would shake, so trust the curve less after a sudden drop."
        ));
    }
}
