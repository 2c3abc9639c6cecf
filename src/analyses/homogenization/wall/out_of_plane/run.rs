//! Finds a wall's moment surfaces and then its yield lines.

use super::moments::MomentSurfaces;
use super::options::PanelOptions;
use super::panel::{Panel, Stage, Supports};
use super::result::{MeshPressure, WallOutOfPlaneResult, YieldLine};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::strength::surface_view::DUCTILITY_CAVEAT;
use crate::analyses::homogenization::wall::certificate::WallCertificate;
use crate::analyses::homogenization::wall::rounding::rounded_layout;
use crate::analyses::homogenization::wall::smeared::Smeared;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::fem::bounds::plate::{EdgeSupport, Hinge};

/// A scaled pressure below this is round-off about zero. For comparison, that of an isotropic
/// square on four pinned edges is 24.
const ROUND_OFF: f64 = 1e-4;

pub(super) fn run(
    job: &mut Job,
    keys: Option<&CellKeys>,
    options: &PanelOptions,
) -> Result<WallOutOfPlaneResult> {
    let supports = supports(options)?;
    let earlier_warnings = job.warnings.len();
    let wall = Smeared::new(job, keys)?;
    let moments = match options.moment_capacity {
        Some(given) => {
            // The masonry is not used, so the warnings about it do not apply.
            job.warnings.truncate(earlier_warnings);
            MomentSurfaces::of_capacities(given)?
        }
        None => MomentSurfaces::of_masonry(job, &wall)?,
    };

    let panel = Panel {
        layout: &rounded_layout(wall.layout.clone()),
        supports,
        surfaces: &moments.levels,
        closed_openings: !options.unglazed,
    };
    let monitor = job.monitor.part(0.5, 1.0).named("Finding the yield lines");
    let (collapse, history) = panel.collapse(options.mesh.triangles(), monitor)?;
    let pattern = collapse.plate.pattern(&collapse.mechanism.velocities);

    if !job.description.loads.is_empty() {
        job.warn(
            "Out of plane, `loads` is left out. Only the wall's weight and `top_load` compress it.",
        );
    }
    job.warn(DUCTILITY_CAVEAT);

    let unscaled = |stage| mesh_pressure(stage, moments.unit_moment, wall.size);
    Ok(WallOutOfPlaneResult {
        last: unscaled(collapse.stage()),
        refinements: history.into_iter().map(unscaled).collect(),
        yield_lines: pattern
            .hinges
            .iter()
            .map(|hinge| yield_line(hinge, wall.size))
            .collect(),
        certificate: WallCertificate {
            field: moments.residuals,
            work_balance: Some(collapse.mechanism.work_balance),
        },
        supports,
        pattern,
        size: wall.size,
    })
}

fn supports(options: &PanelOptions) -> Result<Supports> {
    let PanelOptions {
        left,
        right,
        bottom,
        top,
        ..
    } = *options;
    let supports = Supports {
        left,
        right,
        bottom,
        top,
    };
    if supports.are_all(EdgeSupport::Free) {
        return Err(Error::input(
            "analysis",
            "every edge is free; make at least one `pinned` or `fixed`",
        ));
    }
    Ok(supports)
}

/// A scaled pressure is p L² / m, for a wall of size L whose unit of moment is m.
fn mesh_pressure(stage: Stage, unit_moment: f64, size: f64) -> MeshPressure {
    let upper_bound = if stage.pressure < ROUND_OFF {
        0.0
    } else {
        stage.pressure * unit_moment / size.powi(2)
    };
    MeshPressure {
        upper_bound,
        triangles: stage.triangles,
    }
}

fn yield_line(hinge: &Hinge, size: f64) -> YieldLine {
    YieldLine {
        ends: hinge.ends.map(|end| (end * size).into()),
        rotation: hinge.rotation,
    }
}
