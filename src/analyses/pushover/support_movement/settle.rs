//! Moves one support under the dead load, until the structure falls.
//!
//! Where a hinge has to move to another joint, the blocks jump by themselves. The support then
//! waits while they are let down a step at a time, and they either come to rest or fall.

use crate::analyses::pushover::moving_blocks::StepLengths;
use crate::analyses::pushover::record::{BrokenTie, MAX_STEPS, Path, Station, Stop};
use crate::analyses::pushover::stepper::{
    Configuration, Contacts, Drive, Increment, MIN_STEP_SHARE, OVERSHOOT, Snapshot, StepOutcome,
    Stepper,
};
use crate::analyses::pushover::structure::Structure;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::geometry::plane::Point;

/// The support's first move, as a share of a full step. Blocks can move much further than it does.
const FIRST_STEP_SHARE: f64 = 0.25;
/// The next move is the last one divided by the blocks' travel, as a share of a full step. That
/// divisor is at least this, so that moves grow gradually.
const MIN_STEP_DIVISOR: f64 = 0.7;
/// Once cuts have brought the move under `UNDO_BELOW_SHARE` of a full step, the step before is
/// undone too, if it was over `UNDO_LENGTH_RATIO` times as long as the move now is.
const UNDO_BELOW_SHARE: f64 = 0.1;
const UNDO_LENGTH_RATIO: f64 = 1.5;
/// A jump is over when the blocks move by no more than this share of a full step.
const MAX_TRAVEL_AT_REST: f64 = 0.1;
/// The support has reached its greatest displacement within this share, which allows for rounding.
const LANDING_TOLERANCE: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(super) struct MovingSupport {
    pub block: usize,
    /// A unit vector.
    pub direction: Point,
}

/// `on_step` is given the path each time that it grows.
pub(super) fn settle(
    structure: &Structure,
    support: MovingSupport,
    lengths: StepLengths,
    monitor: Monitor,
    on_step: &dyn Fn(&Path),
) -> Result<Path> {
    let mut settlement = Settlement {
        stepper: Stepper::new(structure, Contacts::Rigid),
        support,
        lengths,
        current: Position {
            configuration: Configuration::at_rest(structure),
            displacement: 0.0,
        },
        previous: None,
        step_share: FIRST_STEP_SHARE,
        is_jumping: false,
        path: Path::default(),
    };
    let stop = loop {
        if settlement.path.steps >= MAX_STEPS {
            break Stop::StepLimit;
        }
        if let Some(stop) = settlement.advance(monitor, on_step)? {
            break stop;
        }
    };
    Ok(Path {
        stop,
        ..settlement.path
    })
}

struct Settlement<'a> {
    stepper: Stepper<'a>,
    support: MovingSupport,
    lengths: StepLengths,
    current: Position,
    /// The last state of rest, to go back to with a shorter step.
    previous: Option<Position>,
    /// The support's next move, as a share of a full step.
    step_share: f64,
    is_jumping: bool,
    path: Path,
}

/// Where the blocks are, and how far the support has moved.
struct Position {
    configuration: Configuration,
    displacement: f64,
}

impl Settlement<'_> {
    /// Tries one step. Gives the reason for stopping, if the run ends here.
    fn advance(&mut self, monitor: Monitor, on_step: &dyn Fn(&Path)) -> Result<Option<Stop>> {
        let StepLengths {
            full_step,
            max_displacement,
        } = self.lengths;
        let snapshot = Snapshot::new(
            self.stepper.structure,
            &self.current.configuration,
            full_step,
        );
        let support_move = self.next_support_move();
        let outcome = self.solve_step(&snapshot, support_move, monitor)?;

        // How far the blocks go, as a share of a full step. A step with no solution counts as an
        // overshoot, so that it is cut too.
        let travel = match &outcome {
            StepOutcome::Solved(increment) => {
                increment.travel(&snapshot.assembly.system(), full_step)
            }
            _ => f64::INFINITY,
        };

        // A jump, a fall or a failure may come only of too long a move. So the move is cut, and
        // they are accepted only if they still happen at the shortest.
        let overshoots = travel > OVERSHOOT;
        if overshoots && !self.is_jumping && self.step_share > MIN_STEP_SHARE {
            self.cut_step();
            return Ok(None);
        }
        let increment = match outcome {
            StepOutcome::Solved(increment) => increment,
            StepOutcome::Falls(_) => {
                self.record_collapse();
                return Ok(Some(Stop::Collapse));
            }
            StepOutcome::Locked | StepOutcome::Failed => return Ok(Some(Stop::NoConvergence)),
        };

        if self.is_jumping {
            self.follow_jump(&snapshot, &increment, travel);
            return Ok(None);
        }
        if overshoots {
            // Even the shortest move sends the blocks too far, so a jump starts here. The support
            // waits until they are at rest again.
            self.path.snaps.push(self.current.displacement);
            self.is_jumping = true;
            return Ok(None);
        }

        self.record_station(&snapshot, &increment);
        on_step(&self.path);
        if self.current.displacement >= (1.0 - LANDING_TOLERANCE) * max_displacement {
            return Ok(Some(Stop::DisplacementLimit));
        }

        // Move on, and resize the next move so that the blocks go one full step.
        self.move_support(&snapshot, &increment, support_move);
        self.step_share =
            (self.step_share / travel.max(MIN_STEP_DIVISOR)).clamp(MIN_STEP_SHARE, 1.0);
        Ok(None)
    }

    fn remaining_displacement(&self) -> f64 {
        self.lengths.max_displacement - self.current.displacement
    }

    /// Zero during a jump. Otherwise it is never zero, even at the greatest displacement: rigid
    /// blocks can stand under many reactions, and it is the support's move that picks one.
    fn next_support_move(&self) -> f64 {
        if self.is_jumping {
            return 0.0;
        }
        let full_step = self.lengths.full_step;
        (self.step_share * full_step)
            .min(self.remaining_displacement())
            .max(MIN_STEP_SHARE * full_step)
    }

    fn solve_step(
        &mut self,
        snapshot: &Snapshot,
        support_move: f64,
        monitor: Monitor,
    ) -> Result<StepOutcome> {
        let drive = Drive::Support {
            block: self.support.block,
            shift: self.support.direction * support_move,
        };
        let progress = self.current.displacement / self.lengths.max_displacement;
        let monitor = monitor.part(progress, progress).named("Moving the support");

        self.path.steps += 1;
        self.stepper.solve(
            snapshot,
            &self.current.configuration,
            drive,
            self.lengths.full_step,
            monitor,
        )
    }

    fn cut_step(&mut self) {
        self.step_share /= 2.0;
        if self.step_share >= UNDO_BELOW_SHARE {
            return;
        }

        // Perhaps it was the step before that went too far.
        let long_step = UNDO_LENGTH_RATIO * self.step_share * self.lengths.full_step;
        let displacement = self.current.displacement;
        let was_long = |previous: &mut Position| displacement - previous.displacement > long_step;
        if let Some(previous) = self.previous.take_if(was_long) {
            self.current = previous;
            self.path.stations.pop();
        }
    }

    /// Lets the blocks down by one full step at most, while the support waits.
    fn follow_jump(&mut self, snapshot: &Snapshot, increment: &Increment, travel: f64) {
        let taken = travel.recip().min(1.0);
        self.current.configuration =
            self.stepper
                .advanced(snapshot, &self.current.configuration, increment, taken);
        self.is_jumping = travel > MAX_TRAVEL_AT_REST;

        // A jump is not undone.
        self.previous = None;
    }

    /// Applies the increment that was solved for `support_move`, up to the greatest displacement.
    fn move_support(&mut self, snapshot: &Snapshot, increment: &Increment, support_move: f64) {
        let taken = (self.remaining_displacement() / support_move).min(1.0);
        let mut next = Position {
            configuration: self.stepper.advanced(
                snapshot,
                &self.current.configuration,
                increment,
                taken,
            ),
            displacement: self.current.displacement + taken * support_move,
        };

        // A tie that had reached its limit at the start of this step is gone from the next.
        for stretch in &snapshot.stretches {
            if stretch.elongation >= self.stepper.structure.rods[stretch.link].elongation_limit {
                self.path.broken_ties.push(BrokenTie {
                    tie: stretch.link,
                    displacement: self.current.displacement,
                });
                next.configuration.taut_at[stretch.link] = None;
            }
        }
        self.previous = Some(std::mem::replace(&mut self.current, next));
    }

    fn record_station(&mut self, snapshot: &Snapshot, increment: &Increment) {
        let forces = &increment.forces;
        self.path.stations.push(Station {
            displacement: self.current.displacement,
            multiplier: 0.0,
            reaction: snapshot.reaction(self.support.block, forces),
            frame: snapshot.frame(self.stepper.structure, &self.current.configuration, forces),
        });
        self.path.certificate = self.path.certificate.and(increment.certificate);
        self.path.slid |= increment.slides(&snapshot.assembly);
    }

    fn record_collapse(&mut self) {
        self.path.ultimate_displacement = Some(self.path.last_displacement().unwrap_or(0.0));

        // A jump that ends in a fall is the collapse itself, and needs no warning of its own.
        if self.is_jumping {
            self.path
                .snaps
                .retain(|&jump_start| jump_start < self.current.displacement);
        }
    }
}
