//! What a wall needs to know of its masonry's strength.

use super::cell::Cell;
use super::envelope::Envelope;
use super::masonry::{Masonry, Scale};
use super::probe::Probe;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::fem::bounds::{Criterion, Stress};

/// The mesh level of a cell, unless the user asks for another.
pub(crate) const DEFAULT_REFINEMENT: u32 = 1;
/// A compression leaves something to spare if this multiple of it is carried.
const SPARE_FACTOR: f64 = 1.001;
/// A stress that is outside a surface by less than this share of itself is on it.
const ON_SURFACE: f64 = 1e-6;

/// The polytopes inside and outside the masonry's in-plane surface.
pub(crate) fn in_plane_envelope(
    masonry: &Masonry,
    scale: Scale,
    refinement: u32,
    monitor: Monitor,
) -> Result<Envelope> {
    let cell = Cell::new(masonry, scale, refinement);
    let probe = Probe::new(&cell, monitor.named("Finding the failure surface"));
    Envelope::in_plane(probe, scale.cap, masonry)
}

/// Whether a scaled compression across the bed joints, as a positive number, is within the surface
/// with a little to spare.
pub(crate) fn carries_compression(surface: &Criterion, compression: f64) -> bool {
    let stress = Stress::new(0.0, -SPARE_FACTOR * compression, 0.0);
    surface.excess(&stress) <= ON_SURFACE * compression.max(1.0)
}

/// The wall's thickness. Its moments depend on the square of that, so a default draws a warning.
pub(crate) fn wall_thickness(job: &mut Job) -> f64 {
    let thickness = job.description.out_of_plane();
    if job.description.thickness.is_none() {
        job.warn(format!(
            "No thickness was given, so {} {} was assumed. Set `thickness`.",
            figure(thickness, 4),
            job.description.units.length
        ));
    }
    thickness
}
