//! Takes a wall and its loads to numbers of order one, and brings its bounds back.

use std::sync::Arc;

use super::bounds::{Bounds, Stage, Verdict};
use super::loads::WallLoads;
use super::problem::Wall;
use super::result::{MeshBounds, Picture, WallInPlaneResult};
use crate::analyses::collapse::status::Status;
use crate::analyses::homogenization::strength::capacity::{DEFAULT_REFINEMENT, in_plane_envelope};
use crate::analyses::homogenization::strength::envelope::Envelope;
use crate::analyses::homogenization::wall::certificate::WallCertificate;
use crate::analyses::homogenization::wall::rounding::{
    rounded_loading, rounded_masonry, rounded_scale,
};
use crate::analyses::homogenization::wall::smeared::Smeared;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::fem::bounds::{JointLaw, LoadCases, Loading};
use crate::schema::units::Units;

/// A scaled multiplier below this is round-off about zero.
pub(super) const ROUND_OFF: f64 = 1e-5;

/// The wall's material in scaled numbers, which serves for its loads in either direction.
pub(super) struct ScaledMasonry {
    envelope: Envelope,
    law: JointLaw,
    cap: f64,
    /// What 1 stands for in lengths, stresses, and forces per thickness.
    size: f64,
    stress: f64,
    force: f64,
}

/// The wall under its loads in one direction.
pub(super) struct LoadedWall<'a> {
    pub wall: Wall<'a>,
    pub loads: &'a WallLoads,
    masonry: &'a ScaledMasonry,
    /// What 1 stands for in the wall's multipliers.
    pub unit_multiplier: f64,
}

impl ScaledMasonry {
    /// Finds the failure surface.
    pub fn new(
        smeared: &Smeared,
        loads: &WallLoads,
        units: &Units,
        monitor: Monitor,
    ) -> Result<Self> {
        // The force per thickness that a stress of 1, in the document's units, gives over the
        // wall's longer side.
        let force_per_stress = units.force_per_area(1.0) * smeared.size;

        // Stresses are measured against the dead load's mean stress on the base, or the bond's
        // strength if that is greater.
        let base_stress = loads.magnitudes().dead / loads.layout.size.x / force_per_stress;
        let scale = smeared.masonry.scale(base_stress);

        let masonry = rounded_masonry(&smeared.masonry, scale);
        let unit_scale = rounded_scale(scale);
        let cap = unit_scale.cap;
        Ok(Self {
            envelope: in_plane_envelope(&masonry, unit_scale, DEFAULT_REFINEMENT, monitor)?,
            law: JointLaw {
                compression: masonry.law.compression.min(cap),
                ..masonry.law
            },
            cap,
            size: smeared.size,
            stress: scale.stress,
            force: scale.stress * force_per_stress,
        })
    }
}

impl<'a> LoadedWall<'a> {
    pub fn new(masonry: &'a ScaledMasonry, loads: &'a WallLoads) -> Self {
        // The live load is scaled by its own size, so that the multiplier too is of order one.
        let live_force = loads.magnitudes().live;
        let divided = |loading: &Loading, force: f64| {
            rounded_loading(Loading::default().plus(force.recip(), loading))
        };
        let wall = Wall {
            layout: &loads.layout,
            envelope: &masonry.envelope,
            law: masonry.law,
            cap: masonry.cap,
            loads: LoadCases {
                dead: divided(&loads.cases.dead, masonry.force),
                live: divided(&loads.cases.live, live_force),
            },
        };
        Self {
            wall,
            loads,
            masonry,
            unit_multiplier: masonry.force / live_force,
        }
    }

    pub fn refuse_stray_lines(&self) -> Result<()> {
        self.loads
            .refuse_stray_lines(&self.wall.loads, &self.wall.outline_sheet()?)
    }

    /// `on_mesh` is given the result of each coarser mesh that has one.
    pub fn solve(
        &self,
        triangles: Option<usize>,
        monitor: Monitor,
        on_mesh: &dyn Fn(WallInPlaneResult),
    ) -> Result<WallInPlaneResult> {
        let report = |bounds: &Bounds| {
            if let Ok(result) = self.result(bounds.clone()) {
                on_mesh(result);
            }
        };
        self.result(self.wall.bounds(triangles, monitor, &report)?)
    }

    /// A scaled multiplier as a multiple of the document's live load.
    pub fn unscaled(&self, multiplier: f64) -> f64 {
        if multiplier < ROUND_OFF {
            0.0
        } else {
            multiplier * self.unit_multiplier
        }
    }

    fn mesh_bounds(&self, stage: &Stage) -> MeshBounds {
        let lower_bound = stage.lower.map(|lower| self.unscaled(lower));
        // Round-off must not put the upper bound below the lower.
        let floor = lower_bound.unwrap_or(0.0);
        let upper_bound = stage.upper.map(|upper| self.unscaled(upper).max(floor));
        MeshBounds {
            lower_bound,
            upper_bound,
            triangles: stage.triangles,
        }
    }

    fn result(&self, bounds: Bounds) -> Result<WallInPlaneResult> {
        let status = status_of(&bounds)?;
        let certificate = self.certificate(&bounds);

        // A wall that falls has no history.
        let refinements: Vec<_> = bounds
            .history
            .iter()
            .map(|stage| self.mesh_bounds(stage))
            .collect();
        let last = refinements.last().copied().unwrap_or(MeshBounds {
            lower_bound: None,
            upper_bound: None,
            triangles: bounds.mesh.triangles.len(),
        });

        let picture = Picture {
            bounds,
            marks: self.loads.marks.clone(),
            push: self.loads.push,
            size: self.masonry.size,
            stress: self.masonry.stress,
        };
        Ok(WallInPlaneResult {
            status,
            last,
            gap: last.gap(),
            reversed: None,
            refinements,
            certificate,
            picture: Arc::new(picture),
        })
    }

    fn certificate(&self, bounds: &Bounds) -> WallCertificate {
        let mut field = self.masonry.envelope.residuals;
        if let Some(lower) = &bounds.lower {
            field = field.worse(lower.residuals);
        }
        let work_balance = bounds
            .upper
            .as_ref()
            .map(|upper| upper.mechanism.work_balance);
        WallCertificate {
            field,
            work_balance,
        }
    }
}

fn status_of(bounds: &Bounds) -> Result<Status> {
    match bounds.verdict {
        Verdict::Falls => Ok(Status::Unstable),
        Verdict::Unbounded => Ok(Status::Unbounded),
        Verdict::Bounded if bounds.upper.is_some() => Ok(Status::Collapse),
        Verdict::Bounded => Err(Error::solver(
            "no mechanism passed its check; try another number of triangles",
        )),
    }
}
