//! Presses a wall down through a stiff beam, and then takes the beam along a history of displacements.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::audit::{Audit, passes};
use super::balance::{Balance, balance};
use super::forces::Forces;
use super::mesh::{Layout, Mesh};
use super::record::{Record, Snapshot, Station};
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::materials::joints::interface::PointLaw;
use crate::materials::joints::interface::driver::excess;
use crate::materials::solids::elasticity::Isotropic;
use crate::numerics::vector::{add_scaled, dot};

/// The length and the sum of the out-of-balance forces that count as none, as a share of the largest force so far.
pub(super) const TOLERANCE: f64 = 1e-3;
const MAX_ITERATIONS: usize = 100;
/// A step is halved at most this many times.
const CUTS: u32 = 1;
/// After that the wall creeps, in at most this many steps. The first drag is this share of a bed joint's stiffness.
const MAX_CREEPS: usize = 100;
const DRAG: f64 = 1e-2;
/// A step in which anything moves this many times as far as the beam is a jump, and no guide to the next.
const CALM: f64 = 3.0;
/// The dead load goes on in this many steps.
const DEAD_STEPS: usize = 4;
const MAX_SNAPSHOTS: usize = 60;

/// How the beam on top of the wall is held while it is pushed.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Top {
    /// It rises and turns freely: a cantilever.
    #[default]
    Free,
    /// It rises, but does not turn.
    Level,
    /// It stays at the height at which the precompression left it.
    Locked,
}

pub(crate) struct Wall<'a> {
    pub layout: Layout,
    /// For each family of joints.
    pub laws: [&'a dyn PointLaw; 3],
    pub unit: Isotropic,
    pub unit_weight: f64,
    /// The downward force on the beam.
    pub precompression: f64,
    pub top: Top,
}

struct Run<'a> {
    forces: Forces<'a>,
    audit: Audit<'a>,
    unknowns: Vec<f64>,
    /// The change of the unknowns per unit of sway, in the last calm step.
    trend: Vec<f64>,
    reactions: [f64; 3],
    scale: f64,
    record: Record,
    monitor: Monitor<'a>,
    done: f64,
}

impl Run<'_> {
    /// Iterates from `trial`. `None` if it does not get within the tolerance.
    fn attempt(&mut self, trial: &mut [f64], most: usize) -> Result<Option<Balance>> {
        self.monitor.report(self.done)?;
        let scale = self.scale;
        let balanced = |found: &Balance| {
            let allowed = TOLERANCE * found.reactions[0].abs().max(scale);
            found.residual <= allowed && found.resultant <= allowed
        };
        let found = balance(&mut self.forces, trial, most, balanced);
        self.record.iterations += found.as_ref().map_or(most, |found| found.iterations);
        Ok(found.filter(balanced))
    }

    fn commit(&mut self) {
        self.forces.commit();
        self.audit.follow(&self.forces.committed);
    }

    /// Moves on to a state that was found. `load_before` is the dead load of the last, as a share of the present one.
    fn accept(&mut self, unknowns: Vec<f64>, found: &Balance, load_before: f64) {
        self.commit();
        let change: Vec<f64> = unknowns
            .iter()
            .zip(&self.unknowns)
            .map(|(now, then)| now - then)
            .collect();
        let held = (0..3).map(|at| (self.reactions[at] + found.reactions[at]) / 2.0 * change[at]);
        self.record.work +=
            held.sum::<f64>() + (1.0 + load_before) / 2.0 * dot(&self.forces.load, &change);
        self.scale = self.scale.max(found.reactions[0].abs());
        self.record.residual = self.record.residual.max(found.residual / self.scale);
        (self.unknowns, self.reactions) = (unknowns, found.reactions);
    }

    /// Crosses a snap. With the beam held, the units creep from `anchor` against a drag that fades away, until they
    /// are in equilibrium without it. The joints keep what happens to them on the way.
    fn creep(&mut self, mut anchor: Vec<f64>) -> Result<bool> {
        let mut drag = DRAG * self.forces.bed_stiffness();
        for _ in 0..MAX_CREEPS {
            let mut trial = anchor.clone();
            (self.forces.drag, self.forces.anchor) = (drag, anchor.clone());
            let found = self.attempt(&mut trial, MAX_ITERATIONS)?;
            self.forces.drag = 0.0;
            if found.is_none() {
                drag *= 5.0;
                continue;
            }
            self.commit();
            if let Some(found) = self.attempt(&mut trial, 0)? {
                self.accept(trial, &found, 1.0);
                return Ok(true);
            }
            (anchor, drag) = (trial, drag / 2.0);
        }
        Ok(false)
    }

    /// Takes the beam to a sway, and says whether it got there.
    fn sway(&mut self, to: f64, cuts: u32) -> Result<bool> {
        let (mut guess, by) = (self.unknowns.clone(), to - self.unknowns[0]);
        add_scaled(&mut guess, by, &self.trend);
        guess[0] = to;
        let mut trial = guess.clone();
        match self.attempt(&mut trial, MAX_ITERATIONS)? {
            Some(found) => {
                let trend: Vec<f64> = trial
                    .iter()
                    .zip(&self.unknowns)
                    .map(|(now, then)| (now - then) / by)
                    .collect();
                if crate::numerics::vector::largest(&trend) <= CALM {
                    self.trend = trend;
                }
                self.accept(trial, &found, 1.0);
                Ok(true)
            }
            None if cuts == 0 => self.creep(guess),
            None => Ok(self.sway(to - by / 2.0, cuts - 1)? && self.sway(to, cuts - 1)?),
        }
    }

    /// Adds the present state to the record if it passes its check, and says whether it did. The record keeps a
    /// snapshot of the latest, and of one in every `stride`.
    fn note(&mut self, datum: f64, stride: usize) -> bool {
        let (forces, record) = (&self.forces, &mut self.record);
        let vertical_force = -forces.load[1] - self.reactions[1];
        let station = Station {
            displacement: self.unknowns[0] - datum,
            force: self.reactions[0],
            vertical_force,
        };

        let found = self
            .audit
            .check(&self.unknowns, &forces.committed, &station);
        if !passes(&found) {
            record.failure = Some(found);
            return false;
        }
        record.certificate = record.certificate.and(found);
        record.created_energy = record.created_energy.max(self.audit.created_at_points());

        let mut elastic = vec![0.0; self.unknowns.len()];
        forces.of_units(&self.unknowns, &mut elastic);
        record.lost_work = record.work - dot(&elastic, &self.unknowns) / 2.0 - forces.joint_work;
        let outside = forces
            .mesh
            .contacts
            .iter()
            .zip(&forces.committed)
            .map(|(at, state)| excess(forces.law(at), state));
        record.excess = outside.fold(record.excess, f64::max);
        record.stations.push(station);
        record
            .snapshots
            .pop_if(|last| !last.station.is_multiple_of(stride));
        record.snapshots.push(Snapshot::new(
            forces,
            &self.unknowns,
            record.stations.len() - 1,
        ));
        true
    }
}

impl Wall<'_> {
    fn dead_load(&self, mesh: &Mesh) -> Vec<f64> {
        let mut load = vec![0.0; mesh.size];
        load[1] = -self.precompression;
        for element in &mesh.elements {
            let shape = mesh.shapes[element.shape];
            let weight = self.unit_weight * shape.width * shape.height * self.layout.thickness;
            let share = |at: usize| [1.0, 4.0, 1.0][at] / 6.0;
            (0..9).for_each(|node| {
                load[element.unknowns[2 * node + 1] as usize] -=
                    weight * share(node % 3) * share(node / 3)
            });
        }
        load
    }

    /// Takes the beam to each of `sways` in turn, as far as it can. The record has a station for the dead load,
    /// unless the wall cannot take that, and one for each sway that was reached.
    pub fn shear(
        &self,
        sways: &[f64],
        monitor: Monitor,
        on_step: &dyn Fn(&Record),
    ) -> Result<Record> {
        let mesh = Mesh::new(&self.layout);
        let forces = Forces::new(&mesh, self.laws, self.unit, self.layout.thickness)
            .ok_or_else(|| Error::solver("the mesh does not fit in memory; lower `refinement`"))?;
        let (load, zeros) = (self.dead_load(&mesh), vec![0.0; mesh.size]);
        let record = Record {
            outlines: mesh.parts.iter().map(|part| part.outline()).collect(),
            ..Record::default()
        };
        let (scale, monitor) = (
            -load.iter().sum::<f64>() + f64::MIN_POSITIVE,
            monitor.named("Shearing the wall"),
        );
        let mut run = Run {
            forces,
            audit: Audit::new(self, &mesh),
            unknowns: zeros.clone(),
            trend: zeros,
            reactions: [0.0; 3],
            scale,
            record,
            monitor,
            done: 0.0,
        };
        run.forces.held = [false, false, self.top != Top::Free];
        for step in 0..DEAD_STEPS {
            crate::numerics::vector::set_scaled(
                &mut run.forces.load,
                (step + 1) as f64 / DEAD_STEPS as f64,
                &load,
            );
            let mut trial = run.unknowns.clone();
            let Some(found) = run.attempt(&mut trial, 3 * MAX_ITERATIONS)? else {
                return Ok(run.record);
            };
            run.accept(trial, &found, step as f64 / (step + 1) as f64);
        }
        run.forces.held = [true, self.top == Top::Locked, self.top != Top::Free];
        let (datum, stride) = (run.unknowns[0], sways.len().div_ceil(MAX_SNAPSHOTS));
        if !run.note(datum, stride) {
            return Ok(run.record);
        }
        for (step, sway) in sways.iter().enumerate() {
            run.done = step as f64 / sways.len() as f64;
            if run.record.is_spent() || !run.sway(datum + sway, CUTS)? || !run.note(datum, stride) {
                break;
            }
            on_step(&run.record);
        }
        Ok(run.record)
    }
}
