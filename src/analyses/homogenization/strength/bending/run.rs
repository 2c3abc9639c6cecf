//! The moments at which masonry fails out of its plane.

use schemars::JsonSchema;
use serde::Serialize;

use super::options::BendingOptions;
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::strength::capacity::{carries, envelope, thickness};
use crate::analyses::homogenization::strength::keys::Source;
use crate::analyses::homogenization::strength::surface::{DUCTILE, Ray, Slice, Surveyor};
use crate::analyses::homogenization::strength::{Probe, Section};
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::fem::bounds::{Residuals, Stress};

/// Enough for an error of 0.35% on the surface, and of 0.005% in the directions asked for.
pub(crate) const LAYERS: u32 = 24;
const FINE_LAYERS: u32 = 200;

/// Moments are per length of wall, in the order Mxx, Myy, Mxy. Mxx stresses the masonry along its bed joints.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct CellBendingResult {
    pub thickness: f64,
    pub precompression: f64,
    /// The capacity under each of the three moments alone.
    pub moment_capacity: [f64; 3],
    pub directions: Vec<[f64; 3]>,
    /// For each direction, the largest multiple of it that is carried.
    pub strengths: Vec<Option<f64>>,
    pub surface: Vec<Ray>,
    /// The sections of Mxx against Myy, Mxx against Mxy, and Myy against Mxy.
    pub sections: Vec<Slice>,
    /// The worst of all the points found.
    pub certificate: Residuals,
}

pub(crate) fn run(
    job: &mut Job,
    keys: &CellKeys,
    options: &BendingOptions,
) -> Result<CellBendingResult> {
    let masonry = job
        .description
        .masonry(Source::Cell(keys), &mut job.warnings)?;
    let axes @ [x, y, z] = [Stress::x(), Stress::y(), Stress::z()];
    let directions = options.surface.directions(&axes.map(Into::into))?;
    let (scale, monitor) = (
        masonry.scale(options.precompression),
        job.monitor.named("Finding the failure surface"),
    );
    let (thickness, pressure) = (thickness(job), options.precompression / scale.stress);
    let (envelope, in_plane) = envelope(
        &masonry,
        scale,
        options.surface.refinement.unwrap_or(1),
        monitor.part(0.0, 0.6),
    )?;
    if !carries(&envelope.inner, pressure) {
        return Err(Error::input(
            "analysis.precompression",
            "this alone crushes the masonry; lower it, or check the joints' cohesion and the strengths",
        ));
    }
    let unit = job.description.units.force_per_area(scale.stress) * thickness.powi(2);
    let sections =
        [LAYERS, FINE_LAYERS].map(|layers| Section::new(&envelope.inner, pressure, layers));
    let [mut coarse, mut fine] = sections.each_ref().map(|section| Surveyor {
        probe: Probe::new(section, monitor),
        unit,
    });
    let capacities = fine.strengths(&axes, monitor.part(0.6, 0.65))?;
    let surface = coarse.surface(
        options.surface.points.unwrap_or(200),
        monitor.part(0.65, 0.8),
    )?;
    let sections = coarse.slices(
        &[[x, y], [x, z], [y, z]],
        f64::INFINITY,
        40,
        monitor.part(0.8, 0.95),
    )?;
    job.warnings.extend(coarse.warning());
    job.warn(DUCTILE);
    Ok(CellBendingResult {
        thickness,
        precompression: options.precompression,
        moment_capacity: [0, 1, 2].map(|axis| capacities[axis].unwrap_or(f64::INFINITY)),
        strengths: if directions == axes {
            capacities
        } else {
            fine.strengths(&directions, monitor.part(0.95, 1.0))?
        },
        directions: directions.into_iter().map(Into::into).collect(),
        surface,
        sections,
        certificate: in_plane.worse(coarse.probe.worst).worse(fine.probe.worst),
    })
}
