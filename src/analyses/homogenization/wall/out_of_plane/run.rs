//! An upper bound on the pressure that a homogenized wall carries out of its plane.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

use super::bounds::{Collapse, Panel, johansen};
use super::options::PanelOptions;
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::strength::bending::run::LAYERS;
use crate::analyses::homogenization::strength::capacity::{carries, envelope, thickness};
use crate::analyses::homogenization::strength::surface::DUCTILE;
use crate::analyses::homogenization::strength::{Envelope, Probe, Section};
use crate::analyses::homogenization::wall::in_plane::run::WallCertificate;
use crate::analyses::homogenization::wall::smeared::Smeared;
use crate::analyses::homogenization::wall::{rounded, rounded_masonry};
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::fem::bounds::plate::{EdgeSupport, YieldPattern};
use crate::fem::bounds::{Criterion, Residuals};
use crate::geometry::plane::Point;

/// The moment surface is found at this many levels, from the base to the top, and is linear between them.
const LEVELS: usize = 3;
/// A scaled pressure below this is round-off about zero. A square on four edges carries 24.
const NOTHING: f64 = 1e-4;

/// Pressures are in force per length squared.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct WallOutOfPlaneResult {
    #[serde(flatten)]
    pub last: MeshPressure,
    /// Each mesh in turn.
    pub refinements: Vec<MeshPressure>,
    /// The mechanism's cracks, leaving out the faintest.
    pub yield_lines: Vec<YieldLine>,
    pub certificate: WallCertificate,
    /// How the left, right, bottom and top edges are held.
    #[serde(skip)]
    pub edges: [EdgeSupport; 4],
    /// With the length that its 1 stands for.
    #[serde(skip)]
    pub pattern: (YieldPattern, f64),
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct MeshPressure {
    /// A uniform pressure that the wall cannot exceed.
    pub upper_bound: f64,
    pub triangles: usize,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct YieldLine {
    pub ends: [[f64; 2]; 2],
    /// Relative to the largest. Positive if it opens on the face away from the pressure.
    pub rotation: f64,
}

/// Moment surfaces from the base up, the moment that their 1 stands for, and their residuals.
type Surfaces = (Vec<Arc<Criterion>>, f64, Residuals);

fn masonry_surfaces(job: &mut Job, wall: &Smeared) -> Result<Surfaces> {
    let (thickness, units, monitor) = (
        thickness(job),
        job.description.units,
        job.monitor.named("Finding the failure surface"),
    );
    let top = wall.template.top_load / thickness / units.force_per_area(1.0);
    let base = top
        + units.force_per_volume(job.description.masonry_weight()) * wall.template.height
            / units.force_per_area(1.0);
    let scale = wall.masonry.scale(base);
    let (masonry, own_scale) = rounded_masonry(&wall.masonry, scale);
    let (in_plane, mut residuals) = envelope(&masonry, own_scale, 1, monitor.part(0.0, 0.2))?;
    if !carries(&in_plane.inner, base / scale.stress) {
        return Err(Error::input(
            "template",
            "the wall's weight and top load alone crush its base; lighten it, or check the strengths",
        ));
    }
    let levels = if base > top { LEVELS } else { 1 };
    let surface = |level: usize| {
        let share = level as f64 / (LEVELS - 1) as f64;
        let pressure = (1.0 - share) * base + share * top;
        let section = Section::new(&in_plane.outer, rounded(pressure / scale.stress), LAYERS);
        let mut probe = Probe::new(&section, monitor.part(0.2, 0.5).step(level, levels));
        let surface = Envelope::bending(&mut probe)?.outer;
        residuals = residuals.worse(probe.worst);
        Ok(Arc::new(surface))
    };
    let surfaces = (0..levels).map(surface).collect::<Result<_>>()?;
    Ok((
        surfaces,
        units.force_per_area(scale.stress) * thickness.powi(2),
        residuals,
    ))
}

pub(crate) fn run(
    job: &mut Job,
    keys: Option<&CellKeys>,
    options: &PanelOptions,
) -> Result<WallOutOfPlaneResult> {
    let edges = [options.left, options.right, options.bottom, options.top];
    if edges == [EdgeSupport::Free; 4] {
        return Err(Error::input(
            "analysis",
            "every edge is free; make at least one `pinned` or `fixed`",
        ));
    }
    let earlier = job.warnings.len();
    let wall = Smeared::new(job, keys)?;
    let (surfaces, moment, field) = match options
        .moment_capacity
        .map(|given| Point::new(given.xx, given.yy))
    {
        Some(given) => {
            job.warnings.truncate(earlier);
            let surface = johansen((given / given.max()).map(rounded))
                .filter(|_| given.max() <= 1e4 * given.min());
            let uneven = || {
                Error::input(
                    "analysis.moment_capacity",
                    "one is over 10,000 times the other; check their units",
                )
            };
            (
                vec![Arc::new(surface.ok_or_else(uneven)?)],
                given.max(),
                Residuals::default(),
            )
        }
        None => masonry_surfaces(job, &wall)?,
    };
    let layout = wall.layout.clone().rounded();
    let panel = Panel {
        layout: &layout,
        restraints: edges,
        surfaces,
        closed_openings: !options.unglazed,
    };
    let monitor = job.monitor.part(0.5, 1.0).named("Finding the yield lines");
    let Collapse {
        plate,
        mechanism,
        history,
    } = panel.collapse(options.mesh.triangles.map(|count| count as usize), monitor)?;
    let row = |(triangles, found): (usize, f64)| MeshPressure {
        upper_bound: if found < NOTHING {
            0.0
        } else {
            found * moment / wall.size.powi(2)
        },
        triangles,
    };
    if !job.description.loads.is_empty() {
        job.warn(
            "Out of plane, `loads` is left out. Only the wall's weight and `top_load` compress it.",
        );
    }
    job.warn(DUCTILE);
    let pattern = plate.pattern(&mechanism.velocities);
    let line = |&(ends, rotation): &([Point; 2], f64)| YieldLine {
        ends: ends.map(|end| (end * wall.size).into()),
        rotation,
    };
    Ok(WallOutOfPlaneResult {
        last: row((plate.mesh.triangles.len(), mechanism.multiplier)),
        refinements: history.into_iter().map(row).collect(),
        yield_lines: pattern.lines.iter().map(line).collect(),
        certificate: WallCertificate {
            field,
            work_balance: Some(mechanism.work_balance),
        },
        edges,
        pattern: (pattern, wall.size),
    })
}
