//! Presses a wall down through a stiff beam, and then takes the beam along a history of sways.

use std::ops::ControlFlow;

use super::audit::{EQUILIBRIUM_TOLERANCE, passes};
use super::mesh::{BEAM_UNKNOWNS, LIFT, Mesh, SWAY};
use super::problem::{LoadedWall, Stage};
use super::record::{Record, Snapshot, Station};
use super::wall::Wall;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::numerics::nonlinear::{
    Control, Driver, Fallback, Iteration, LineSearch, Observer, PathPoint, Relaxation, Settings,
    Step, Steps, Stiffness, Stop,
};
use crate::numerics::vector::dot;

/// The steps are shares of the way from one sway to the next.
const SWAYING: Settings = Settings {
    // As a share of the largest force so far.
    tolerance: EQUILIBRIUM_TOLERANCE,
    iteration: Iteration {
        stiffness: Stiffness::Secant,
        line_search: LineSearch::Slope,
        max_iterations: 100,
    },
    // Each failure is costly, so a step is halved only once. If it fails again, the wall is taken
    // to have snapped: to have no equilibrium nearby.
    steps: Steps {
        shortest: 0.5,
        ..Steps::even(1.0)
    },
    // The beam is held at the end of the half step that failed, while the units creep.
    fallback: Fallback::Relax(Relaxation {
        step: 0.5,
        next_step: 0.5,
        // As a share of the stiffness of the bed joint under one element.
        first_drag: 1e-2,
        drag_rise: 5.0,
        drag_fall: 2.0,
        max_creeps: 100,
        // The independent check allows no more than the tolerance itself.
        rest_tolerance: 1.0,
    }),
};

/// The dead load goes on in quarters. Nothing rescues one that fails, so each may iterate longer.
const PRESSING: Settings = Settings {
    iteration: Iteration {
        max_iterations: 300,
        ..SWAYING.iteration
    },
    steps: Steps::even(0.25),
    fallback: Fallback::None,
    ..SWAYING
};

/// About this many stations of a run are kept to be drawn.
const MAX_SNAPSHOTS: usize = 60;

/// Takes the beam to each of `sways` in turn, as far as it can. The record has a station for the
/// dead load, unless the wall cannot take that, and one for each sway that was reached.
pub(super) fn shear(
    wall: &Wall,
    sways: &[f64],
    monitor: Monitor,
    on_step: &dyn Fn(&Record),
) -> Result<Record> {
    let monitor = monitor.named("Shearing the wall");
    let mesh = Mesh::new(&wall.layout);
    let mut problem = LoadedWall::new(wall, &mesh)
        .ok_or_else(|| Error::solver("the mesh does not fit in memory; lower `refinement`"))?;
    let mut recorder = Recorder::new(&mesh, sways.len());

    // Sways are measured from where the dead load leaves the beam.
    let mut pressing = Driver::new(
        PRESSING,
        Control::Load,
        PathPoint::at_rest(mesh.unknown_count),
    );
    let stop = pressing.follow(&mut problem, &mut recorder, 1.0, monitor.part(0.0, 0.0))?;
    recorder.record.iterations = pressing.iterations();
    let datum = pressing.point().unknowns[SWAY];
    if stop != Stop::Finished || !recorder.add_station(&mut problem, pressing.point(), datum) {
        return Ok(recorder.record);
    }

    let mut swaying = Driver::new(SWAYING, Control::Load, pressing.point().clone());
    for (index, sway) in sways.iter().enumerate() {
        if recorder.record.has_too_many_iterations() {
            break;
        }
        problem.stage = Stage::Swaying {
            from: swaying.point().unknowns[SWAY],
            to: datum + sway,
        };
        swaying.begin_leg();
        let stop = swaying.follow(
            &mut problem,
            &mut recorder,
            1.0,
            monitor.step(index, sways.len()),
        )?;

        recorder.record.iterations = pressing.iterations() + swaying.iterations();
        if stop != Stop::Finished || !recorder.add_station(&mut problem, swaying.point(), datum) {
            break;
        }
        on_step(&recorder.record);
    }
    Ok(recorder.record)
}

/// Keeps the record: the work at every step, and a station at the end of each sway.
struct Recorder {
    record: Record,
    /// The beam's, at the start of the next step.
    last_reactions: [f64; BEAM_UNKNOWNS],
    /// The record keeps a snapshot of one station in this many, and of the latest.
    snapshot_interval: usize,
}

impl Recorder {
    fn new(mesh: &Mesh, sway_count: usize) -> Self {
        Self {
            record: Record {
                outlines: mesh.parts.iter().map(|part| part.outline()).collect(),
                ..Record::default()
            },
            last_reactions: [0.0; BEAM_UNKNOWNS],
            snapshot_interval: sway_count.div_ceil(MAX_SNAPSHOTS),
        }
    }

    /// The work of the beam's reactions and of the dead load in a step, by the trapezoidal rule.
    fn work(&self, problem: &LoadedWall, step: &Step) -> f64 {
        let change = step.to.change_since(step.from);
        let mean_reaction =
            |index: usize| (self.last_reactions[index] + problem.reactions[index]) / 2.0;
        let of_beam: f64 = (0..BEAM_UNKNOWNS)
            .map(|index| mean_reaction(index) * change[index])
            .sum();

        // The load at the start of the step, as a share of that at its end, which is
        // `problem.load`.
        let load_before = match problem.stage {
            Stage::Reweighting => step.from.multiplier / step.to.multiplier,
            Stage::Swaying { .. } => 1.0,
        };
        of_beam + (1.0 + load_before) / 2.0 * dot(&problem.load, &change)
    }

    /// Adds the committed state to the record if it passes its check, and says whether it did.
    /// `datum` is the beam's sway under the dead load alone.
    fn add_station(&mut self, problem: &mut LoadedWall, at: &PathPoint, datum: f64) -> bool {
        let record = &mut self.record;
        let forces = &problem.forces;
        let station = Station {
            displacement: at.unknowns[SWAY] - datum,
            force: problem.reactions[SWAY],
            // The precompression, and any force that keeps a locked beam from rising. Loads and
            // reactions are positive upwards.
            vertical_force: -problem.load[LIFT] - problem.reactions[LIFT],
        };

        let certificate = problem
            .audit
            .check(&at.unknowns, &forces.committed, &station);
        if !passes(&certificate) {
            record.failure = Some(certificate);
            return false;
        }
        record.certificate = record.certificate.and(certificate);
        record.created_energy = record.created_energy.max(problem.audit.created_at_points());
        record.lost_work = record.work - forces.unit_energy(&at.unknowns) - forces.joint_work;
        record.excess = record.excess.max(forces.largest_excess());

        // The last snapshot stays only if it was kept for more than being the latest.
        record
            .snapshots
            .pop_if(|last| !last.station.is_multiple_of(self.snapshot_interval));
        record
            .snapshots
            .push(Snapshot::new(forces, &at.unknowns, record.stations.len()));
        record.stations.push(station);
        true
    }
}

impl Observer<LoadedWall<'_>> for Recorder {
    fn record(&mut self, problem: &mut LoadedWall, step: &Step) -> ControlFlow<()> {
        problem.learn_from(step);
        self.record.work += self.work(problem, step);
        self.last_reactions = problem.reactions;

        let residual = dot(step.residual, step.residual).sqrt() / problem.largest_force;
        self.record.residual = self.record.residual.max(residual);
        ControlFlow::Continue(())
    }
}
