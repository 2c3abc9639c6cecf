//! The lower and upper programmes of a wall in its plane, on one mesh.
//!
//! A stress field (Sloan 1988) stays within the polytope inside the masonry's surface. A mechanism
//! (Sloan & Kleeman 1995) dissipates on the polytope outside it. So both bounds hold for the
//! surface itself.
//!
//! Whatever is returned has passed a check that does not use the solver. `None` proves nothing.

use super::problem::Wall;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::fem::bounds::{
    Criterion, Degree, Field, JointLaw, Kinematics, LoadCases, Loading, Mechanism, Mesh, Motion,
    Residuals, Sheet, Statics, Stress, least_mechanism,
};
use crate::geometry::plane::Point;
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Solver};

/// Linear stresses lock on a refined mesh, where equilibrium leaves them only about one freedom to
/// a triangle.
const DEGREE: Degree = Degree::QUADRATIC;
/// Scaled multipliers closer than this are the same.
pub(super) const MULTIPLIER_TOLERANCE: f64 = 1e-5;
/// The cap is the stress at which an open surface is cut off. A stress or a limit over this share
/// of it is taken to come from that cut, and not from a strength of the masonry.
const NEAR_CAP: f64 = 0.2;
/// A mechanism rests on the cap if crushing there gives this share of its multiplier.
const CRUSHING_SHARE: f64 = 0.1;

/// A stress field that carries the dead load and a multiple of the live load.
#[derive(Debug, Clone)]
pub(super) struct Lower {
    pub multiplier: f64,
    pub mesh: Mesh,
    pub field: Field,
    pub residuals: Residuals,
    /// How much each triangle holds the multiplier down.
    dual_power: Vec<f64>,
}

/// A mechanism, which a multiple of the live load sets moving.
#[derive(Debug, Clone)]
pub(super) struct Upper {
    pub mechanism: Mechanism,
    pub motion: Motion,
    /// Whether much of its multiplier comes from crushing at the cap, which stands in for a
    /// compressive strength that was not given.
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

impl<'a> MeshedWall<'a> {
    pub fn new(wall: &'a Wall, mesh: &Mesh) -> Self {
        let inner = wall.sheet(mesh, &wall.envelope.inner);
        let outer = wall.sheet(mesh, &wall.envelope.outer);
        let kinematics = Kinematics::new(&outer, DEGREE);
        Self {
            wall,
            inner,
            outer,
            kinematics,
        }
    }

    /// A field that carries the dead load, and none of the live load.
    pub fn dead_load_field(&self, monitor: Monitor) -> Result<Option<Lower>> {
        let found = self.field_carrying(&self.inner, &self.wall.loads.dead, monitor)?;
        Ok(found.map(|lower| Lower {
            multiplier: 0.0,
            ..lower
        }))
    }

    /// A mechanism that the dead load alone sets moving, which is one whose multiplier of the dead
    /// load is under 1.
    pub fn dead_load_mechanism(&self, monitor: Monitor) -> Result<Option<Upper>> {
        let dead_as_live = LoadCases::live_only(&self.wall.loads.dead);
        let found = self.best_mechanism(&dead_as_live, 1.0, monitor)?;
        Ok(found.filter(|upper| {
            upper.mechanism.multiplier < 1.0 - MULTIPLIER_TOLERANCE && !upper.rests_on_cap
        }))
    }

    /// The field that carries the most live load.
    pub fn lower(&self, monitor: Monitor) -> Result<Option<Lower>> {
        self.best_field(&self.inner, &self.wall.loads, f64::INFINITY, monitor)
    }

    /// The mechanism that needs the least live load.
    pub fn upper(&self, monitor: Monitor) -> Result<Option<Upper>> {
        self.best_mechanism(&self.wall.loads, f64::INFINITY, monitor)
    }

    /// Whether the live load is shown to be carried by compression and friction alone. Any multiple
    /// of such a field may be added to one that carries the dead load, if nothing crushes.
    pub fn carries_any_multiple(&self, monitor: Monitor) -> Result<bool> {
        let wall = self.wall;

        // Joints whose own compressive strength is below the cap crush under some multiple.
        if wall.law.compression < wall.cap {
            return Ok(false);
        }

        // Moving the surface's planes to the origin leaves its recession cone: the stresses of
        // which any multiple is carried. The cap stays only to keep the programme bounded.
        let mut planes = wall.envelope.inner.planes.clone();
        for plane in &mut planes {
            if plane.limit <= NEAR_CAP * wall.cap {
                plane.limit = 0.0;
            }
        }
        let cone = Criterion {
            planes,
            ..Criterion::default()
        };
        let mut sheet = wall.sheet(&self.inner.mesh, &cone);
        sheet.law = JointLaw {
            cohesion: 0.0,
            tension: 0.0,
            ..wall.law
        };

        Ok(self
            .field_carrying(&sheet, &wall.loads.live, monitor)?
            .is_some())
    }

    /// A field that carries all of one loading, found by raising a multiplier on it as far as 1.
    fn field_carrying(
        &self,
        sheet: &Sheet,
        loading: &Loading,
        monitor: Monitor,
    ) -> Result<Option<Lower>> {
        let found = self.best_field(sheet, &LoadCases::live_only(loading), 1.0, monitor)?;
        Ok(found.filter(|lower| lower.multiplier > 1.0 - MULTIPLIER_TOLERANCE))
    }

    /// The field with the greatest multiplier, up to `max_multiplier`. Tries each of the solver's
    /// methods in turn, until one's field passes its check.
    fn best_field(
        &self,
        sheet: &Sheet,
        loads: &LoadCases<Loading>,
        max_multiplier: f64,
        monitor: Monitor,
    ) -> Result<Option<Lower>> {
        let mut statics = Statics::new(sheet, DEGREE, Some(loads));
        statics
            .programme
            .bound(Statics::MULTIPLIER, f64::NEG_INFINITY, max_multiplier);

        let mut solver = Solver::for_values();
        for method in Method::LADDER {
            let outcome = solver.solve(&statics.programme, method, FINAL_ACCURACY, monitor)?;
            let Outcome::Optimal(solution) = outcome else {
                continue;
            };
            let multiplier = solution.values[Statics::MULTIPLIER];
            let field = statics.field(&solution.values);

            let loading = loads.dead.clone().plus(multiplier, &loads.live);
            let forces = self.kinematics.forces(sheet, &loading);
            let residuals = field.residuals(sheet, &self.kinematics, &loading, &forces);
            if residuals.pass() {
                return Ok(Some(Lower {
                    multiplier: multiplier.max(0.0),
                    mesh: sheet.mesh.clone(),
                    dual_power: statics.dual_power(&field, &solution.duals),
                    field,
                    residuals,
                }));
            }
        }
        Ok(None)
    }

    /// The mechanism with the least multiplier, if one under `max_multiplier` is found.
    fn best_mechanism(
        &self,
        loads: &LoadCases<Loading>,
        max_multiplier: f64,
        monitor: Monitor,
    ) -> Result<Option<Upper>> {
        let kinematics = &self.kinematics;
        let forces = loads.map(|loading| kinematics.forces(&self.outer, loading));
        let Some(mechanism) = least_mechanism(&kinematics.sites, &forces, max_multiplier, monitor)?
        else {
            return Ok(None);
        };

        let motion = Motion::new(
            &self.outer,
            kinematics,
            &mechanism.velocities,
            &[Point::zeros()],
        );

        // The velocities give the live load a power of 1, so a dissipation is a part of the
        // multiplier.
        let crushing = self.crushing_at_cap(&mechanism.velocities);
        let rests_on_cap =
            self.wall.envelope.capped && crushing > CRUSHING_SHARE * mechanism.multiplier.max(1.0);
        Ok(Some(Upper {
            mechanism,
            motion,
            rests_on_cap,
        }))
    }

    /// The dissipation that only stresses near the cap can give: the whole, less what it would be
    /// on the surface's other corners alone.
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
    /// One measure is the triangle's part of the gap between the bounds: the mechanism's
    /// dissipation there, less the power of the stress field on it. But the gap that a coarse mesh
    /// at the toe causes shows up far away, along a crack. So the other measure is `dual_power`,
    /// which is large where the criterion holds the lower bound down.
    pub fn refinement_scores(&self, lower: Option<&Lower>, upper: Option<&Upper>) -> Vec<f64> {
        let mut measures = Vec::new();
        if let Some(lower) = lower {
            measures.push(lower.dual_power.clone());
        }
        if let Some(upper) = upper {
            measures.push(self.gaps(lower, &upper.mechanism.velocities));
        }

        // With nothing to go by, the largest triangles are cut.
        let mesh = &self.inner.mesh;
        let count = mesh.triangles.len();
        if measures.is_empty() {
            measures.push((0..count).map(|triangle| mesh.area(triangle)).collect());
        }

        // Each measure has an equal say.
        let mut scores = vec![0.0; count];
        for measure in measures {
            let total = measure.iter().sum::<f64>().max(f64::MIN_POSITIVE);
            for (score, part) in scores.iter_mut().zip(measure) {
                *score += part / total;
            }
        }
        scores
    }

    /// Each triangle's part of the gap. With no stress field, the size of the mechanism's strain
    /// rate there stands in.
    fn gaps(&self, lower: Option<&Lower>, velocities: &[f64]) -> Vec<f64> {
        let Some(lower) = lower else {
            return self.kinematics.strain_by_triangle(&self.outer, velocities);
        };
        let stresses = lower.field.at_sites(&self.inner, &self.kinematics);
        let gaps = self
            .kinematics
            .sites
            .iter()
            .zip(stresses)
            .map(|(site, stress)| {
                let rate = site.rate(velocities);
                site.criterion.dissipation(&rate) - rate.dot(&stress)
            });
        self.kinematics.by_triangle(&self.outer, gaps)
    }
}
