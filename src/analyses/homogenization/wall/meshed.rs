//! The lower and upper programmes of a wall in its plane, on one mesh.
//!
//! Whatever is returned has passed a check that does not use the solver. `None` proves nothing.

use std::sync::Arc;

use super::in_plane::bounds::Wall;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::fem::bounds::{
    Criterion, Degree, Field, JointLaw, Kinematics, Loading, Mechanism, Mesh, Motion, Region,
    Residuals, Sheet, Statics, Stress, least_mechanism,
};
use crate::geometry::hull::Plane;
use crate::geometry::plane::Point;
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Solver};

/// Linear stresses lock on a refined mesh, where they have only about one freedom to a triangle.
const DEGREE: Degree = Degree(2);
/// Scaled multipliers closer than this are the same.
pub(super) const SAME: f64 = 1e-5;
/// A stress or a limit over this share of the cap belongs to the cap, since every strength is far below it.
const NEAR_CAP: f64 = 0.2;
/// A mechanism rests on the cap if crushing there gives this share of its multiplier.
const CRUSHING_SHARE: f64 = 0.1;

/// A stress field that carries the dead load and a multiple of the live load.
#[derive(Debug, Clone)]
pub(crate) struct Lower {
    pub multiplier: f64,
    pub mesh: Mesh,
    pub field: Field,
    pub residuals: Residuals,
    /// How much each triangle holds the multiplier down.
    straining: Vec<f64>,
}

/// A mechanism, which a multiple of the live load sets moving.
#[derive(Debug, Clone)]
pub(crate) struct Upper {
    pub mechanism: Mechanism,
    pub motion: Motion,
    /// Whether it crushes masonry that has no compressive strength, at the stress where that was cut off.
    pub rests_on_cap: bool,
}

pub(super) struct MeshedWall<'a> {
    wall: &'a Wall<'a>,
    /// With the inner surface, for stress fields.
    inner: Sheet,
    /// With the outer surface, for mechanisms.
    outer: Sheet,
    kinematics: Kinematics,
}

impl Wall<'_> {
    pub(super) fn sheet(&self, mesh: &Mesh, surface: &Criterion) -> Sheet {
        let mut regions = vec![Region {
            criterion: Some(Arc::new(surface.clone())),
            unit: None,
        }];
        for (index, [low, high]) in self.layout.rigid.iter().enumerate() {
            regions.push(Region {
                criterion: None,
                unit: Some((index, (low + high) / 2.0)),
            });
        }
        Sheet::new(mesh.clone(), regions, self.law, false)
    }
}

impl<'a> MeshedWall<'a> {
    pub fn new(wall: &'a Wall, mesh: &Mesh) -> Self {
        let inner = wall.sheet(mesh, &wall.envelope.inner);
        let outer = wall.sheet(mesh, &wall.envelope.outer);
        let kinematics = Kinematics::new(&outer, DEGREE, false);
        Self {
            wall,
            inner,
            outer,
            kinematics,
        }
    }

    /// A field that carries the dead load, and none of the live load.
    pub fn standing(&self, monitor: Monitor) -> Result<Option<Lower>> {
        let found = self.carrying(&self.inner, &self.wall.loads[0], monitor)?;
        Ok(found.map(|lower| Lower {
            multiplier: 0.0,
            ..lower
        }))
    }

    /// A mechanism that the dead load alone sets moving.
    pub fn falling(&self, monitor: Monitor) -> Result<Option<Upper>> {
        let dead_alone = [Loading::default(), self.wall.loads[0].clone()];
        let found = self.mechanism(&dead_alone, 1.0, monitor)?;
        Ok(found.filter(|fall| fall.mechanism.multiplier < 1.0 - SAME && !fall.rests_on_cap))
    }

    /// The field that carries the most live load.
    pub fn lower(&self, monitor: Monitor) -> Result<Option<Lower>> {
        self.field(&self.inner, &self.wall.loads, f64::INFINITY, monitor)
    }

    /// The mechanism that needs the least live load.
    pub fn upper(&self, monitor: Monitor) -> Result<Option<Upper>> {
        self.mechanism(&self.wall.loads, f64::INFINITY, monitor)
    }

    /// Whether the live load is shown to be carried by compression and friction alone. Any multiple
    /// of such a field may be added to one that carries the dead load, if nothing crushes.
    pub fn carries_any_multiple(&self, monitor: Monitor) -> Result<bool> {
        let Wall {
            envelope,
            law,
            cap,
            loads,
            ..
        } = self.wall;
        if law.compression < *cap {
            return Ok(false);
        }

        // The surface's recession cone. The cap stays only to keep the programme bounded.
        let through_origin = |&plane: &Plane| match plane.limit > NEAR_CAP * cap {
            true => plane,
            false => Plane {
                limit: 0.0,
                ..plane
            },
        };
        let planes = envelope.inner.planes.iter().map(through_origin).collect();
        let mut sheet = self.wall.sheet(
            &self.inner.mesh,
            &Criterion {
                planes,
                ..Criterion::default()
            },
        );
        sheet.law = JointLaw {
            cohesion: 0.0,
            tension: 0.0,
            ..*law
        };

        Ok(self.carrying(&sheet, &loads[1], monitor)?.is_some())
    }

    /// A field that carries all of one loading.
    fn carrying(
        &self,
        sheet: &Sheet,
        loading: &Loading,
        monitor: Monitor,
    ) -> Result<Option<Lower>> {
        let found = self.field(sheet, &[Loading::default(), loading.clone()], 1.0, monitor)?;
        Ok(found.filter(|lower| lower.multiplier > 1.0 - SAME))
    }

    fn field(
        &self,
        sheet: &Sheet,
        loads: &[Loading; 2],
        most: f64,
        monitor: Monitor,
    ) -> Result<Option<Lower>> {
        let mut statics = Statics::new(sheet, DEGREE, Some(loads));
        statics.programme.bound(0, f64::NEG_INFINITY, most);

        let mut solver = Solver::for_values();
        for method in Method::LADDER {
            let Outcome::Optimal(solution) =
                solver.solve(&statics.programme, method, FINAL_ACCURACY, monitor)?
            else {
                continue;
            };
            let multiplier = solution.values[0];
            let field = statics.field(&solution.values);

            let loading = loads[0].clone().plus(multiplier, &loads[1]);
            let forces = self.kinematics.forces(sheet, &loading);
            let residuals = field.residuals(sheet, &self.kinematics, &loading, &forces);
            if residuals.pass() {
                let straining = statics.straining(&field, &solution.duals);
                let mesh = sheet.mesh.clone();
                return Ok(Some(Lower {
                    multiplier: multiplier.max(0.0),
                    mesh,
                    field,
                    residuals,
                    straining,
                }));
            }
        }
        Ok(None)
    }

    fn mechanism(
        &self,
        loads: &[Loading; 2],
        most: f64,
        monitor: Monitor,
    ) -> Result<Option<Upper>> {
        let [dead, live] = loads
            .each_ref()
            .map(|loading| self.kinematics.forces(&self.outer, loading));
        let Some(mechanism) =
            least_mechanism(&self.kinematics.sites, [&dead, &live], most, monitor)?
        else {
            return Ok(None);
        };
        let motion = Motion::new(
            &self.outer,
            &self.kinematics,
            &mechanism.velocities,
            &[Point::zeros()],
        );
        let crushing = self.crushing_at_cap(&mechanism.velocities);
        let rests_on_cap =
            self.wall.envelope.capped && crushing > CRUSHING_SHARE * mechanism.multiplier.max(1.0);
        Ok(Some(Upper {
            mechanism,
            motion,
            rests_on_cap,
        }))
    }

    /// The dissipation that only stresses near the cap can give.
    fn crushing_at_cap(&self, velocities: &[f64]) -> f64 {
        let is_ordinary = |stress: &&Stress| stress.amax() < NEAR_CAP * self.wall.cap;
        let mut crushing = 0.0;
        for site in &self.kinematics.sites {
            let rate = site.rate(velocities);
            let ordinary = site.criterion.vertices.iter().filter(is_ordinary);
            crushing += site.criterion.dissipation(&rate);
            crushing -= ordinary.map(|stress| stress.dot(&rate)).fold(0.0, f64::max);
        }
        crushing
    }

    /// How much each triangle needs refining, given what was found on this mesh.
    ///
    /// One measure is the gap itself, as a sum over the sites of the mechanism: its dissipation less
    /// the work that the stress field does there. But a coarse toe loses its work far away, along a
    /// crack, so the other is where the lower bound's own duals strain the wall.
    pub fn scores(&self, lower: Option<&Lower>, upper: Option<&Upper>) -> Vec<f64> {
        let mut measures = Vec::new();
        if let Some(lower) = lower {
            measures.push(lower.straining.clone());
        }
        if let Some(upper) = upper {
            measures.push(self.gaps(lower, &upper.mechanism.velocities));
        }

        // With nothing to go by, the largest triangles are cut.
        let mesh = &self.inner.mesh;
        if measures.is_empty() {
            measures.push(
                (0..mesh.triangles.len())
                    .map(|triangle| mesh.area(triangle))
                    .collect(),
            );
        }

        let mut scores = vec![0.0; mesh.triangles.len()];
        for measure in measures {
            let total = measure.iter().sum::<f64>().max(f64::MIN_POSITIVE);
            scores
                .iter_mut()
                .zip(measure)
                .for_each(|(score, part)| *score += part / total);
        }
        scores
    }

    /// Each triangle's part of the gap. With no stress field, the size of its strain rate stands in.
    fn gaps(&self, lower: Option<&Lower>, velocities: &[f64]) -> Vec<f64> {
        let sites = &self.kinematics.sites;
        let Some(lower) = lower else {
            return self.kinematics.by_triangle(
                &self.outer,
                sites.iter().map(|site| site.rate(velocities).norm()),
            );
        };
        let stresses = lower.field.at_sites(&self.inner, &self.kinematics);
        let gaps = sites.iter().zip(stresses).map(|(site, stress)| {
            let rate = site.rate(velocities);
            site.criterion.dissipation(&rate) - rate.dot(&stress)
        });
        self.kinematics.by_triangle(&self.outer, gaps)
    }
}
