//! Bounds on the collapse of a homogenized wall in its plane.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

use super::bounds::{Bounds, Stage, Verdict, Wall};
use super::loads::{Push, WallLoads};
use super::options::InPlaneOptions;
use crate::analyses::collapse::limit::run::Status;
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::strength::capacity::envelope;
use crate::analyses::homogenization::strength::surface::DUCTILE;
use crate::analyses::homogenization::wall::smeared::Smeared;
use crate::analyses::homogenization::wall::{rounded_loading, rounded_masonry};
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::fem::bounds::{JointLaw, Loading, Residuals};
use crate::structure::build::LoadMark;
use crate::structure::keys::blocks::Case;

/// Bounds farther apart than this share of the upper deserve a warning.
const WIDE_GAP: f64 = 0.1;
/// A scaled multiplier below this is round-off about zero.
const NOTHING: f64 = 1e-5;
/// The share of the progress bar for the failure surface: of a meshed cell, and of any other.
const MESHED_SURFACE_SHARE: f64 = 0.6;
const SURFACE_SHARE: f64 = 0.05;
/// The share of the rest that is kept for a look at the reverse direction.
const LOOK_SHARE: f64 = 0.03;

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct WallInPlaneResult {
    pub status: Status,
    #[serde(flatten)]
    pub last: MeshBounds,
    /// The difference between the bounds, over the upper.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gap: Option<f64>,
    /// Present with `both_ways`: whether this is for the live loads with their horizontal parts reversed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reversed: Option<bool>,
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
    pub push: Push,
    /// What 1 stands for in the bounds' lengths and stresses.
    pub size: f64,
    pub stress: f64,
}

/// The wall under its loads in one direction.
struct Way<'a> {
    wall: Wall<'a>,
    loads: &'a WallLoads,
    /// What 1 stands for in the wall's multipliers, lengths and stresses.
    multiplier: f64,
    size: f64,
    stress: f64,
    cell_residuals: Residuals,
}

/// `tell` hears of the bounds on each coarser mesh, with the warnings so far.
pub(crate) fn run(
    job: &mut Job,
    keys: Option<&CellKeys>,
    options: &InPlaneOptions,
    tell: Option<impl Fn(WallInPlaneResult, Vec<String>)>,
) -> Result<WallInPlaneResult> {
    let smeared = Smeared::new(job, keys)?;
    let given = WallLoads::new(job, &smeared, false)?;
    let reverse = (given.push != Push::Vertical)
        .then(|| WallLoads::new(job, &smeared, true))
        .transpose()?;
    if given.total(Case::Live) == 0.0 {
        return Err(Error::input(
            "template.load",
            "the wall has no live load; choose one here, or add one to `loads`",
        ));
    }

    // Stresses are measured against the mean on the base, or the bond if that is greater.
    let force_per_stress = job.description.units.force_per_area(1.0) * smeared.size;
    let scale = smeared
        .masonry
        .scale(given.total(Case::Dead) / given.layout.size.x / force_per_stress);
    let force = scale.stress * force_per_stress;
    let (masonry, own_scale) = rounded_masonry(&smeared.masonry, scale);
    let split = if masonry.is_meshed() {
        MESHED_SURFACE_SHARE
    } else {
        SURFACE_SHARE
    };
    let (envelope, cell_residuals) =
        envelope(&masonry, own_scale, 1, job.monitor.part(0.0, split))?;

    let way = |loads| {
        let live = WallLoads::total(loads, Case::Live);
        let scaled = |loading: &Loading, size: f64| {
            rounded_loading(Loading::default().plus(size.recip(), loading))
        };
        let wall = Wall {
            layout: &loads.layout,
            envelope: &envelope,
            law: JointLaw {
                compression: masonry.law.compression.min(own_scale.cap),
                ..masonry.law
            },
            cap: own_scale.cap,
            loads: [
                scaled(&loads.cases[0], force),
                scaled(&loads.cases[1], live),
            ],
        };
        Way {
            wall,
            loads,
            multiplier: force / live,
            size: smeared.size,
            stress: scale.stress,
            cell_residuals,
        }
    };
    let given = way(&given);
    let reverse = reverse
        .as_ref()
        .filter(|loads| loads.total(Case::Live) > 0.0)
        .map(way);
    given.refuse_stray_lines()?;
    job.warn(DUCTILE);

    let monitor = job.monitor.part(split, 1.0).named("Closing the bounds");
    let triangles = options.mesh.triangles.map(|triangles| triangles as usize);
    let on_mesh = |result| {
        if let Some(tell) = &tell {
            tell(result, job.warnings.clone());
        }
    };
    let result = if options.both_ways {
        weaker_way(&given, reverse.as_ref(), triangles, monitor, &on_mesh)?
    } else {
        let result = given.solve(triangles, monitor.part(0.0, 1.0 - LOOK_SHARE), &on_mesh)?;
        if let Some(reverse) = &reverse {
            warn_if_weaker(job, &result, reverse, monitor.part(1.0 - LOOK_SHARE, 1.0))?;
        }
        result
    };
    warn_of_doubts(job, &result);
    Ok(result)
}

/// The result with the lesser lower bound. Its two bounds then hold for a load that may act either way.
fn weaker_way(
    given: &Way,
    reverse: Option<&Way>,
    triangles: Option<usize>,
    monitor: Monitor,
    on_mesh: &dyn Fn(WallInPlaneResult),
) -> Result<WallInPlaneResult> {
    let first = given.solve(triangles, monitor.part(0.0, 0.5), on_mesh)?;
    let first = WallInPlaneResult {
        reversed: Some(false),
        ..first
    };
    let Some(reverse) = reverse.filter(|_| first.status != Status::Unstable) else {
        return Ok(first);
    };

    let second = reverse.solve(triangles, monitor.part(0.5, 1.0), &|_| ())?;
    let second = WallInPlaneResult {
        reversed: Some(true),
        ..second
    };
    Ok(if second.strength() < first.strength() {
        second
    } else {
        first
    })
}

/// Warns if a mechanism of the reverse direction needs less than this direction is proven to carry.
fn warn_if_weaker(
    job: &mut Job,
    result: &WallInPlaneResult,
    reverse: &Way,
    monitor: Monitor,
) -> Result<()> {
    let [carried, _] = result.strength();
    if carried <= 0.0 {
        return Ok(());
    }
    let Some(upper) = reverse.wall.quick_upper_bound(monitor)? else {
        return Ok(());
    };
    if (upper + NOTHING) * reverse.multiplier < carried {
        job.warn(format!(
            "With the live load{} the wall is weaker: it collapses by {} times it. \
             If the load can act either way, set `both_ways`.",
            reverse.loads.push.words(),
            figure(reverse.unscaled(upper), 3)
        ));
    }
    Ok(())
}

fn warn_of_doubts(job: &mut Job, result: &WallInPlaneResult) {
    let bounds = &result.picture.bounds;
    let remedy = match bounds.cut_short {
        true => "On the finest mesh, a bound failed its check.",
        false => "More `triangles` may help, or compare with the blocks.",
    };
    match result.gap {
        Some(gap) if gap > WIDE_GAP => job.warn(format!("The bounds are {}% apart. {remedy}", figure(100.0 * gap, 2))),
        None if result.status == Status::Collapse => job.warn(format!(
            "No stress field was found that carries even the dead load, so the wall may not stand. {remedy}"
        )),
        _ => {}
    }
    if bounds
        .upper
        .as_ref()
        .is_some_and(|upper| upper.rests_on_cap)
    {
        job.warn("The wall fails by crushing, at a stress that was assumed. Set `joints.compressive_strength`.");
    }
}

impl Way<'_> {
    fn refuse_stray_lines(&self) -> Result<()> {
        let Some((case, line)) = self.wall.stray_line()? else {
            return Ok(());
        };
        let message = "on a homogenized wall a line load must lie along the top, an end or the edge of an opening; move it there";
        Err(Error::input(
            format!("loads[{}]", self.loads.lines[case][line]),
            message,
        ))
    }

    fn solve(
        &self,
        triangles: Option<usize>,
        monitor: Monitor,
        on_mesh: &dyn Fn(WallInPlaneResult),
    ) -> Result<WallInPlaneResult> {
        let tell = |bounds: &Bounds| self.describe(bounds.clone()).into_iter().for_each(on_mesh);
        self.describe(self.wall.bounds(triangles, monitor, &tell)?)
    }

    fn unscaled(&self, multiplier: f64) -> f64 {
        if multiplier < NOTHING {
            0.0
        } else {
            multiplier * self.multiplier
        }
    }

    fn row(&self, stage: &Stage) -> MeshBounds {
        let lower_bound = stage.lower.map(|lower| self.unscaled(lower));
        let upper_bound = stage
            .upper
            .map(|upper| self.unscaled(upper).max(lower_bound.unwrap_or(0.0)));
        MeshBounds {
            lower_bound,
            upper_bound,
            triangles: stage.triangles,
        }
    }

    fn describe(&self, bounds: Bounds) -> Result<WallInPlaneResult> {
        let status = match bounds.verdict {
            Verdict::Falls => Status::Unstable,
            Verdict::Unbounded => Status::Unbounded,
            Verdict::Bounded if bounds.upper.is_some() => Status::Collapse,
            Verdict::Bounded => {
                return Err(Error::solver(
                    "no mechanism passed its check; try another number of triangles",
                ));
            }
        };

        let refinements: Vec<_> = bounds.history.iter().map(|stage| self.row(stage)).collect();
        let no_bounds = MeshBounds {
            lower_bound: None,
            upper_bound: None,
            triangles: bounds.mesh.triangles.len(),
        };
        let last = refinements.last().copied().unwrap_or(no_bounds);
        let both = last.lower_bound.zip(last.upper_bound);
        let gap = both.map(|(lower, upper)| {
            if upper > 0.0 {
                1.0 - lower / upper
            } else {
                0.0
            }
        });

        let certificate = WallCertificate {
            field: bounds
                .lower
                .iter()
                .fold(self.cell_residuals, |worst, lower| {
                    worst.worse(lower.residuals)
                }),
            work_balance: bounds
                .upper
                .as_ref()
                .map(|upper| upper.mechanism.work_balance),
        };
        let marks = self.loads.marks.clone();
        let picture = Picture {
            bounds,
            marks,
            push: self.loads.push,
            size: self.size,
            stress: self.stress,
        };
        Ok(WallInPlaneResult {
            status,
            last,
            gap,
            reversed: None,
            refinements,
            certificate,
            picture: picture.into(),
        })
    }
}

impl WallInPlaneResult {
    /// The lower and upper bounds, as numbers that rank any two results.
    fn strength(&self) -> [f64; 2] {
        match self.status {
            Status::Unbounded => [f64::INFINITY; 2],
            _ => [self.last.lower_bound, self.last.upper_bound]
                .map(|bound| bound.unwrap_or(f64::NEG_INFINITY)),
        }
    }
}
