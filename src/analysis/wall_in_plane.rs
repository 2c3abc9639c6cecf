//! Bounds on the collapse of a homogenised wall in its plane.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

use super::homogenised::{Smeared, envelope};
use super::job::Job;
use super::limit::Status;
use super::surface::DUCTILE;
use super::wall_loads::WallLoads;
use crate::continuum::{JointLaw, Loading, Residuals};
use crate::document::LoadMark;
use crate::document::blocks::Case;
use crate::document::homogenised_wall::MeshOptions;
use crate::error::{Error, Result};
use crate::homogenization::wall::in_plane::{Bounds, Wall};
use crate::words::figure;

/// Bounds farther apart than this share of the upper deserve a warning.
const WIDE_GAP: f64 = 0.1;
/// A scaled multiplier below this is round-off about zero.
const NOTHING: f64 = 1e-5;

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct WallInPlaneResult {
    pub status: Status,
    #[serde(flatten)]
    pub last: MeshBounds,
    /// The difference between the bounds, over the upper.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gap: Option<f64>,
    /// Each mesh in turn.
    pub refinements: Vec<MeshBounds>,
    pub certificate: WallCertificate,
    #[serde(skip)]
    pub picture: Arc<Picture>,
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct MeshBounds {
    /// A multiple of the live load that is carried. Absent if none was proven to be.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<f64>,
    /// A multiple of the live load that is not. Present only with `collapse`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upper_bound: Option<f64>,
    pub triangles: usize,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct WallCertificate {
    /// The worst of the wall's stress field and those of the cell.
    #[serde(flatten)]
    pub field: Residuals,
    /// The difference between the mechanism's multiplier and the programme's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub work_balance: Option<f64>,
}

#[derive(Debug)]
pub(crate) struct Picture {
    pub bounds: Bounds,
    pub marks: Vec<(Case, LoadMark)>,
    /// What 1 stands for in the bounds' lengths and stresses.
    pub size: f64,
    pub stress: f64,
}

/// `tell` hears of the bounds on each coarser mesh, with the warnings so far.
pub(super) fn run(
    job: &mut Job,
    options: &MeshOptions,
    tell: Option<impl Fn(WallInPlaneResult, Vec<String>)>,
) -> Result<WallInPlaneResult> {
    let mut smeared = Smeared::new(job)?;
    let WallLoads { cases, lines, marks } = WallLoads::new(job, &mut smeared)?;
    let Smeared { masonry, layout, size, .. } = smeared;
    let [dead, live] = cases.each_ref().map(|loading| loading.total(layout.size.product()));
    if live == 0.0 {
        return Err(Error::input("template.load", "the wall has no live load; choose one here, or add one to `loads`"));
    }
    let per_stress = job.document.units.force_per_area(1.0) * size;
    let scale = masonry.scale(dead / layout.size.x / per_stress);
    let (split, force) = (if masonry.is_meshed() { 0.6 } else { 0.05 }, scale.stress * per_stress);
    let (envelope, cell_residuals) = envelope(&masonry, scale, 1, job.monitor.part(0.0, split))?;
    let law = masonry.scaled_law(scale);
    let wall = Wall {
        layout: &layout,
        envelope: &envelope,
        law: JointLaw { compression: law.compression.min(scale.cap), ..law },
        cap: scale.cap,
        loads: [(0, force), (1, live)].map(|(case, size)| Loading::default().plus(size.recip(), &cases[case])),
    };
    if let Some((case, line)) = wall.stray_line()? {
        let message =
            "on a homogenised wall a line load must lie along the top, an end or the edge of an opening; move it there";
        return Err(Error::input(format!("loads[{}]", lines[case][line]), message));
    }
    let monitor = job.monitor.part(split, 1.0).named("Closing the bounds");
    job.warn(DUCTILE);
    let describe = |bounds: &Bounds| {
        let picture = Picture { bounds: bounds.clone(), marks: marks.clone(), size, stress: scale.stress };
        WallInPlaneResult::new(picture, force / live, cell_residuals)
    };
    let on_mesh = |bounds: &Bounds| {
        if let Some((tell, Ok(result))) = tell.as_ref().map(|tell| (tell, describe(bounds))) {
            tell(result, job.warnings.clone());
        }
    };
    let bounds = wall.bounds(options.triangles.map(|triangles| triangles as usize), monitor, &on_mesh)?;
    let result = describe(&bounds)?;
    let remedy = match bounds.cut_short {
        true => "On a finer mesh, no bounds passed their checks.",
        false => "More `triangles` may help, or compare with the blocks.",
    };
    match result.gap {
        Some(gap) if gap > WIDE_GAP || bounds.cut_short => {
            job.warn(format!("The bounds are {}% apart. {remedy}", figure(100.0 * gap, 2)));
        }
        None if result.status == Status::Collapse => {
            job.warn(format!(
                "No stress field was found that carries even the dead load, so the wall may not stand. {remedy}"
            ));
        }
        _ => {}
    }
    Ok(result)
}

impl WallInPlaneResult {
    /// `unit` is what a multiplier of 1 in the picture stands for.
    fn new(picture: Picture, unit: f64, cell_residuals: Residuals) -> Result<Self> {
        let bounds = &picture.bounds;
        let row = |&(triangles, found): &(usize, [Option<f64>; 2])| {
            let [lower_bound, upper] =
                found.map(|bound| bound.map(|bound| if bound < NOTHING { 0.0 } else { bound * unit }));
            MeshBounds { lower_bound, upper_bound: upper.map(|upper| upper.max(lower_bound.unwrap_or(0.0))), triangles }
        };
        let refinements: Vec<_> = bounds.history.iter().map(row).collect();
        let status = match bounds.upper {
            _ if bounds.falls => Status::Unstable,
            Some(_) => Status::Collapse,
            None if bounds.lower.is_some() => Status::Unbounded,
            None => return Err(Error::solver("neither a stress field nor a mechanism was found; use more triangles")),
        };
        let last = refinements
            .last()
            .copied()
            .filter(|_| !bounds.falls)
            .unwrap_or(row(&(bounds.mesh.triangles.len(), [None; 2])));
        let both = last.lower_bound.zip(last.upper_bound);
        let gap = both.map(|(lower, upper)| if upper > 0.0 { 1.0 - lower / upper } else { 0.0 });
        let certificate = WallCertificate {
            field: bounds.lower.iter().fold(cell_residuals, |worst, lower| worst.worse(lower.residuals)),
            work_balance: bounds.upper.as_ref().map(|(mechanism, _)| mechanism.work_balance),
        };
        Ok(Self { status, last, gap, refinements, certificate, picture: picture.into() })
    }
}
