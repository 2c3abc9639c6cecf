//! What a wall needs to know of its masonry's strength.

use super::{Cell, Envelope, Masonry, Probe, Scale};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::fem::bounds::{Criterion, Residuals, Stress};

/// The in-plane surface, and the worst residuals of its points.
pub(crate) fn envelope(
    masonry: &Masonry,
    scale: Scale,
    refinement: u32,
    monitor: Monitor,
) -> Result<(Envelope, Residuals)> {
    let cell = Cell::new(masonry, scale, refinement);
    let mut probe = Probe::new(&cell, monitor.named("Finding the failure surface"));
    Ok((
        Envelope::in_plane(&mut probe, scale.cap, masonry.is_meshed())?,
        probe.worst,
    ))
}

/// Whether a scaled compression across the bed joints leaves anything to spare.
pub(crate) fn carries(surface: &Criterion, compression: f64) -> bool {
    surface.excess(&Stress::new(0.0, -1.001 * compression, 0.0)) <= 1e-6 * compression.max(1.0)
}

/// The wall's thickness, on whose square its moments depend.
pub(crate) fn thickness(job: &mut Job) -> f64 {
    let (thickness, unit) = (job.description.out_of_plane(), job.description.units.length);
    if job.description.thickness.is_none() {
        job.warn(format!(
            "No thickness was given, so {} {unit} was assumed. Set `thickness`.",
            figure(thickness, 4)
        ));
    }
    thickness
}
