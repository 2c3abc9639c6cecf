//! The moments that a wall can carry: from its masonry, or as the user gives them.

use std::f64::consts::PI;
use std::sync::Arc;

use super::options::MomentCapacity;
use crate::analyses::homogenization::strength::capacity::{
    DEFAULT_REFINEMENT, carries_compression, in_plane_envelope, wall_thickness,
};
use crate::analyses::homogenization::strength::envelope::Envelope;
use crate::analyses::homogenization::strength::probe::Probe;
use crate::analyses::homogenization::strength::section::{SURFACE_LAYERS, Section};
use crate::analyses::homogenization::wall::rounding::{rounded, rounded_masonry, rounded_scale};
use crate::analyses::homogenization::wall::smeared::Smeared;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::fem::bounds::{Criterion, Residuals, Stress, tensor};
use crate::geometry::hull::Plane;
use crate::geometry::plane::Point;

/// The moment surface is found at this many levels, from the base to the top, and is linear between
/// them.
const LEVELS: usize = 3;
/// Johansen's criterion is checked on this many directions, which overstates it by under 0.5%
/// between them.
const JOHANSEN_DIRECTIONS: u32 = 48;
/// Two capacities in a greater ratio than this are more likely a slip in their units.
const MAX_CAPACITY_RATIO: f64 = 1e4;

pub(super) struct MomentSurfaces {
    /// At evenly spaced levels, from the base to the top.
    pub levels: Vec<Arc<Criterion>>,
    /// The moment per length that 1 stands for in them.
    pub unit_moment: f64,
    pub residuals: Residuals,
}

impl MomentSurfaces {
    /// Johansen's criterion, the same all over the wall.
    pub fn of_capacities(given: MomentCapacity) -> Result<Self> {
        let capacities = Point::new(given.xx, given.yy);
        let unit_moment = capacities.max();
        let too_uneven = || {
            Error::input(
                "analysis.moment_capacity",
                "one is over 10,000 times the other; check their units",
            )
        };
        if unit_moment > MAX_CAPACITY_RATIO * capacities.min() {
            return Err(too_uneven());
        }

        let surface = johansen((capacities / unit_moment).map(rounded)).ok_or_else(too_uneven)?;
        Ok(Self {
            levels: vec![Arc::new(surface)],
            unit_moment,
            residuals: Residuals::default(),
        })
    }

    /// The masonry's own, which grow towards the base with the compression across the bed joints.
    pub fn of_masonry(job: &mut Job, wall: &Smeared) -> Result<Self> {
        let thickness = wall_thickness(job);
        let units = job.description.units;
        let monitor = job.monitor.named("Finding the failure surface");

        // The top load and the weight are spread evenly, as if there were no openings.
        let force_per_stress = units.force_per_area(1.0);
        let weight = units.force_per_volume(job.description.masonry_weight());
        let top_stress = wall.template.top_load / thickness / force_per_stress;
        let base_stress = top_stress + weight * wall.template.height / force_per_stress;

        let scale = wall.masonry.scale(base_stress);
        let masonry = rounded_masonry(&wall.masonry, scale);
        let in_plane = in_plane_envelope(
            &masonry,
            rounded_scale(scale),
            DEFAULT_REFINEMENT,
            monitor.part(0.0, 0.2),
        )?;

        // The inner polytope is the one that proves a stress to be carried.
        if !carries_compression(&in_plane.inner, base_stress / scale.stress) {
            return Err(Error::input(
                "template",
                "the wall's weight and top load alone crush its base; \
                 lighten it, or check the strengths",
            ));
        }

        // An upper bound needs the outer polytopes. A weightless wall needs only one level.
        let level_count = if base_stress > top_stress { LEVELS } else { 1 };
        let mut levels = Vec::new();
        let mut residuals = in_plane.residuals;
        for level in 0..level_count {
            // As a share of the wall's height.
            let height = level as f64 / (LEVELS - 1) as f64;
            let stress = (1.0 - height) * base_stress + height * top_stress;
            let section = Section::new(
                &in_plane.outer,
                rounded(stress / scale.stress),
                SURFACE_LAYERS,
            );
            let probe = Probe::new(&section, monitor.part(0.2, 0.5).step(level, level_count));
            let bending = Envelope::bending(probe)?;
            residuals = residuals.worse(bending.residuals);
            levels.push(Arc::new(bending.outer));
        }

        // A `Section` is 1 thick, and a moment per length is a stress times the thickness squared.
        let unit_moment = units.force_per_area(scale.stress) * thickness.powi(2);
        Ok(Self {
            levels,
            unit_moment,
            residuals,
        })
    }
}

/// Johansen's criterion for the `capacities` (mx, my). The moment about a line whose unit normal is
/// n must satisfy
///
/// ```text
/// |n·M n| ≤ mx nx² + my ny²
/// ```
///
/// `None` if the planes of these limits do not enclose a bounded polytope.
fn johansen(capacities: Point) -> Option<Criterion> {
    let mut planes = Vec::new();
    for step in 0..JOHANSEN_DIRECTIONS {
        // Dividing x by √mx and y by √my makes the plate isotropic. Space the normals evenly on
        // that plate and map them back, so that the error between them is the same for any mx / my.
        let angle = PI * f64::from(step) / f64::from(JOHANSEN_DIRECTIONS);
        let isotropic = Point::new(angle.cos(), angle.sin());
        let line_normal = isotropic
            .component_div(&capacities.map(f64::sqrt))
            .normalize();

        // `line_normal` is n. The planes' normal is n ⊗ n, whose product with a moment M is n·M n.
        let normal = tensor(line_normal, line_normal);
        let limit = normal.xy().dot(&capacities);
        planes.push(Plane { normal, limit });
        planes.push(Plane {
            normal: -normal,
            limit,
        });
    }
    Criterion::within(planes, Stress::zeros())
}
