//! A meshed wall under its beam, as a nonlinear problem under load control.
//!
//! The multiplier first scales the dead load, and then takes the beam from one sway to the next.
//! What is out of balance on an unknown of the beam that is held is its reaction, and no residual.

use super::audit::Audit;
use super::forces::Forces;
use super::mesh::{BEAM_UNKNOWNS, LIFT, Mesh, SWAY, TURN};
use super::options::Top;
use super::secant::Secant;
use super::wall::Wall;
use crate::numerics::nonlinear::{
    Drag, Failure, Imbalance, Matrix, PathPoint, Problem, Step, StepKind, Stiffness,
};
use crate::numerics::vector::{add_scaled, dot, largest, set_scaled, worst};

/// If anything moves more than this many times as far as the beam in a step, the wall has jumped to
/// another state. That step is then no guide to the next.
const MAX_TREND: f64 = 3.0;

/// What the multiplier does, as it goes from 0 to 1.
#[derive(Clone, Copy)]
pub(super) enum Stage {
    /// It scales the dead load, and the beam is free to sway.
    Reweighting,
    /// It moves the beam sideways, under the whole dead load.
    Swaying { from: f64, to: f64 },
}

pub(super) struct LoadedWall<'a> {
    pub forces: Forces<'a>,
    secant: Secant,
    /// Sees every state that is committed.
    pub audit: Audit<'a>,
    top: Top,
    pub stage: Stage,
    dead_load: Vec<f64>,
    /// As much of the dead load as acts in the last trial.
    pub load: Vec<f64>,
    /// The forces that hold the beam in the last trial, on each of its unknowns.
    pub reactions: [f64; BEAM_UNKNOWNS],
    /// The stiffness of the drag in the last trial.
    drag: f64,
    /// The whole dead load, or the largest force that has swayed the beam if that is more.
    pub largest_force: f64,
    /// The change of the unknowns per unit of sway, in the last step that was no jump.
    trend: Vec<f64>,
}

impl<'a> LoadedWall<'a> {
    /// `None` if memory runs out.
    pub fn new(wall: &'a Wall<'a>, mesh: &'a Mesh) -> Option<Self> {
        let dead_load = wall.dead_load(mesh);
        Some(Self {
            forces: Forces::new(wall, mesh),
            secant: Secant::new(mesh)?,
            audit: Audit::new(wall, mesh),
            top: wall.top,
            stage: Stage::Reweighting,
            // The dead load is downward, and so negative. This is divided by, so it must not be 0.
            largest_force: -dead_load.iter().sum::<f64>() + f64::MIN_POSITIVE,
            dead_load,
            load: vec![0.0; mesh.unknown_count],
            reactions: [0.0; BEAM_UNKNOWNS],
            drag: 0.0,
            trend: vec![0.0; mesh.unknown_count],
        })
    }

    /// Which of the beam's unknowns are imposed.
    fn held(&self) -> [bool; BEAM_UNKNOWNS] {
        let is_swaying = matches!(self.stage, Stage::Swaying { .. });
        let mut held = [false; BEAM_UNKNOWNS];
        held[SWAY] = is_swaying;
        held[LIFT] = is_swaying && self.top == Top::Locked;
        held[TURN] = self.top != Top::Free;
        held
    }

    /// What the last trial's residual is judged against.
    fn reference_force(&self) -> f64 {
        self.largest_force.max(self.reactions[SWAY].abs())
    }

    /// Takes from a finished step what guides and judges the next.
    pub fn learn_from(&mut self, step: &Step) {
        self.largest_force = self.reference_force();

        if matches!(self.stage, Stage::Swaying { .. }) && step.kind != StepKind::Snap {
            let change = step.to.change_since(step.from);
            let trend: Vec<f64> = change.iter().map(|moved| moved / change[SWAY]).collect();
            if largest(&trend) <= MAX_TREND {
                self.trend = trend;
            }
        }
    }
}

impl Problem for LoadedWall<'_> {
    fn residual(
        &mut self,
        at: &PathPoint,
        drag: Option<Drag>,
        residual: &mut [f64],
    ) -> Result<(), Failure> {
        if let Stage::Reweighting = self.stage {
            set_scaled(&mut self.load, at.multiplier, &self.dead_load);
        }
        self.drag = drag.map_or(0.0, |drag| drag.stiffness);

        // The residual is the internal forces less the load.
        set_scaled(residual, -1.0, &self.load);
        self.forces.add_units(&at.unknowns, residual);
        if let Some(drag) = drag {
            self.forces.add_drag(&at.unknowns, drag, residual);
        }
        self.forces.add_joints(&at.unknowns, residual)?;

        // Where the beam is held, what is left over is its reaction, and the residual becomes 0.
        for (index, is_held) in self.held().into_iter().enumerate() {
            self.reactions[index] = if is_held {
                std::mem::take(&mut residual[index])
            } else {
                0.0
            };
        }
        Ok(())
    }

    /// The greatest of the residual's norm and its sums along x and along y. The sums count because
    /// many small forces that act one way can add up.
    fn imbalance(&self, residual: &[f64]) -> Imbalance {
        let sum_on_nodes = |axis: usize| {
            residual[BEAM_UNKNOWNS + axis..]
                .iter()
                .step_by(2)
                .sum::<f64>()
        };
        let along_x = residual[SWAY] + sum_on_nodes(0);
        let along_y = residual[LIFT] + sum_on_nodes(1);
        let length = dot(residual, residual).sqrt();
        Imbalance {
            force: worst(length, along_x.abs().max(along_y.abs())),
            reference: self.reference_force(),
        }
    }

    /// Always the secant stand-in, whichever stiffness is asked for.
    fn tangent(&mut self, _: Stiffness) -> Result<Matrix<'_>, Failure> {
        let held = self.held();
        let matrix = self.secant.assemble(&self.forces, held, self.drag);
        Ok(Matrix::PositiveDefinite(matrix))
    }

    fn commit(&mut self, _: &PathPoint) {
        self.forces.commit();
        self.audit.enter_work(&self.forces.committed);
    }

    /// Sets the beam's sway, and moves the units on as they have been moving.
    fn predict(&self, last: &PathPoint, multiplier: f64) -> Result<Vec<f64>, Failure> {
        let mut guess = last.unknowns.clone();
        if let Stage::Swaying { from, to } = self.stage {
            // Measured back from the end, so that the beam lands on it exactly.
            let sway = to - (to - from) * (1.0 - multiplier);
            add_scaled(&mut guess, sway - last.unknowns[SWAY], &self.trend);
            guess[SWAY] = sway;
        }
        Ok(guess)
    }

    fn reference_stiffness(&mut self, _: &PathPoint) -> f64 {
        self.forces.bed_stiffness()
    }
}
