//! Surveys the moment surface of a layered section of the cell's masonry.

use super::options::BendingOptions;
use super::result::CellBendingResult;
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::strength::capacity::{
    carries_compression, in_plane_envelope, wall_thickness,
};
use crate::analyses::homogenization::strength::masonry::Masonry;
use crate::analyses::homogenization::strength::section::{FINE_LAYERS, SURFACE_LAYERS, Section};
use crate::analyses::homogenization::strength::surface::Surveyor;
use crate::analyses::homogenization::strength::surface_view::DUCTILITY_CAVEAT;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::fem::bounds::STRESS_AXES;

const DEFAULT_SURFACE_POINTS: u32 = 200;
const SOLVES_PER_SECTION: usize = 40;

pub(super) fn run(
    job: &mut Job,
    keys: &CellKeys,
    options: &BendingOptions,
) -> Result<CellBendingResult> {
    let masonry = Masonry::of_cell(job, keys)?;
    let directions = options.surface.directions(&STRESS_AXES.map(Into::into))?;
    let thickness = wall_thickness(job);
    let scale = masonry.scale(options.precompression);
    let precompression = options.precompression / scale.stress;
    let monitor = job.monitor.named("Finding the failure surface");

    // Each layer is held within the inner polytope, so that every moment is a lower bound.
    let refinement = options.surface.refinement();
    let in_plane = in_plane_envelope(&masonry, scale, refinement, monitor.part(0.0, 0.6))?;
    if !carries_compression(&in_plane.inner, precompression) {
        return Err(Error::input(
            "analysis.precompression",
            "this alone crushes the masonry; \
             lower it, or check the joints' cohesion and the strengths",
        ));
    }

    // A `Section` is 1 thick, and a moment per length is a stress times the thickness squared.
    // The few moments that are reported get many layers, and the many points of the charts few.
    let unit_moment = job.description.units.force_per_area(scale.stress) * thickness.powi(2);
    let coarse_section = Section::new(&in_plane.inner, precompression, SURFACE_LAYERS);
    let fine_section = Section::new(&in_plane.inner, precompression, FINE_LAYERS);
    let mut coarse = Surveyor::new(&coarse_section, unit_moment, monitor);
    let mut fine = Surveyor::new(&fine_section, unit_moment, monitor);

    let capacities = fine.strengths(&STRESS_AXES, monitor.part(0.6, 0.65))?;
    let moment_capacity = [0, 1, 2].map(|axis| capacities[axis].unwrap_or(f64::INFINITY));
    let points = options.surface.points.unwrap_or(DEFAULT_SURFACE_POINTS);
    let surface = coarse.surface(points, monitor.part(0.65, 0.8))?;
    let [xx, yy, xy] = STRESS_AXES;
    let planes = [[xx, yy], [xx, xy], [yy, xy]];
    let sections = coarse.slices(
        &planes,
        f64::INFINITY,
        SOLVES_PER_SECTION,
        monitor.part(0.8, 0.95),
    )?;
    let strengths = if directions == STRESS_AXES {
        capacities
    } else {
        fine.strengths(&directions, monitor.part(0.95, 1.0))?
    };

    job.warnings.extend(coarse.missed_points_warning());
    job.warn(DUCTILITY_CAVEAT);
    Ok(CellBendingResult {
        thickness,
        precompression: options.precompression,
        moment_capacity,
        directions: directions.into_iter().map(Into::into).collect(),
        strengths,
        surface,
        sections,
        certificate: in_plane
            .residuals
            .worse(coarse.residuals())
            .worse(fine.residuals()),
    })
}
