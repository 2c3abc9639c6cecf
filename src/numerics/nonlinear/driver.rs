//! The one loop that takes steps, cuts them, grows them again and crosses snaps.

use super::control::{Control, Cursor};
use super::corrector::Corrector;
use super::observer::{Observer, Step, StepKind};
use super::problem::{PathPoint, Problem};
use super::relaxation::relax;
use super::settings::{END_TOLERANCE, Fallback, STEP_CUT, Settings};
use super::stop::{Failure, Stop};
use super::trial::Equilibrium;
use crate::base::error::Error;
use crate::base::progress::Monitor;

/// Follows one path. It keeps its place and its step between calls, so a path can be followed from
/// station to station.
pub(crate) struct Driver<'a> {
    settings: Settings,
    cursor: Cursor<'a>,
    corrector: Corrector,
    step_length: f64,
    passes: usize,
    /// The times that `Fallback::Retry` has been used.
    retries: usize,
}

/// An equilibrium that may become the next point of the path.
struct Candidate {
    equilibrium: Equilibrium,
    position: f64,
    kind: StepKind,
}

impl<'a> Driver<'a> {
    /// Starts at a point of equilibrium, which the problem has committed.
    pub fn new(settings: Settings, control: Control<'a>, start: PathPoint) -> Self {
        Self {
            settings,
            cursor: Cursor::new(control, start),
            corrector: Corrector {
                tolerance: settings.tolerance,
                iterations: 0,
            },
            step_length: settings.steps.first,
            passes: 0,
            retries: 0,
        }
    }

    /// The last point of equilibrium.
    pub fn point(&self) -> &PathPoint {
        &self.cursor.point
    }

    /// The passes of the loop so far: one for each step tried, and one that finds a path's end.
    pub fn passes(&self) -> usize {
        self.passes
    }

    /// The corrections so far, those of failed steps too.
    pub fn iterations(&self) -> usize {
        self.corrector.iterations
    }

    /// Starts a new leg from here, with the multiplier at zero and a first step. The problem must
    /// take the present load as that of a zero multiplier.
    pub fn begin_leg(&mut self) {
        self.cursor.reset();
        self.step_length = self.settings.steps.first;
    }

    /// Takes the controlled quantity up to `end`, which must be beyond its present value. The only
    /// error is that the user cancelled.
    pub fn follow<P: Problem>(
        &mut self,
        problem: &mut P,
        observer: &mut impl Observer<P>,
        end: f64,
        monitor: Monitor,
    ) -> Result<Stop, Error> {
        let steps = self.settings.steps;
        let start = self.cursor.position;
        loop {
            self.passes += 1;
            let done = (self.cursor.position - start) / (end - start);
            if done >= 1.0 - END_TOLERANCE {
                return Ok(Stop::Finished);
            }
            if self.passes > steps.max_passes {
                return Ok(Stop::TooManySteps);
            }
            monitor.report(done)?;

            // A step that fails is cut. If it is too short for that, the path has a snap.
            let outcome = match self.try_step(problem, observer, end) {
                Ok(candidate) => Ok(candidate),
                Err(_) if self.can_cut() => {
                    self.step_length /= STEP_CUT;
                    continue;
                }
                Err(failure) => {
                    let rest_of_bar = monitor.part(done.max(0.0), 1.0);
                    self.cross_snap(problem, observer, end, failure, rest_of_bar)
                }
            };
            let candidate = match outcome {
                Ok(candidate) => candidate,
                Err(Failure::Cancelled) => return Err(Error::Cancelled),
                Err(failure) => return Ok(Stop::Failed(failure)),
            };

            problem.commit(&candidate.equilibrium.point);
            let verdict = observer.record(problem, &self.step_to(&candidate));
            self.move_to(candidate);
            if verdict.is_break() {
                return Ok(Stop::Halted);
            }
        }
    }

    fn can_cut(&self) -> bool {
        self.step_length > self.settings.steps.shortest
    }

    /// Looks for the next point, one step on.
    fn try_step<P: Problem>(
        &mut self,
        problem: &mut P,
        observer: &impl Observer<P>,
        end: f64,
    ) -> Result<Candidate, Failure> {
        let plan = self.cursor.plan(problem, self.step_length, end)?;
        let found = self
            .corrector
            .converge(problem, self.settings.iteration, plan, None)?;
        if !self.cursor.leads_onward(&found.point, self.step_length) {
            return Err(Failure::Refused);
        }

        let kind = if self.can_cut() {
            StepKind::Regular
        } else {
            StepKind::Shortest
        };
        self.admit(problem, observer, found, kind)
    }

    /// Looks for a point beyond a snap, after the shortest step has ended in `failure`.
    fn cross_snap<P: Problem>(
        &mut self,
        problem: &mut P,
        observer: &impl Observer<P>,
        end: f64,
        failure: Failure,
        monitor: Monitor,
    ) -> Result<Candidate, Failure> {
        let found = match self.settings.fallback {
            Fallback::Retry {
                iteration,
                max_uses,
            } if self.retries < max_uses => {
                self.retries += 1;
                let plan = self
                    .cursor
                    .plan_with_no_direction(problem, self.step_length, end)?;
                self.corrector.converge(problem, iteration, plan, None)?
            }
            Fallback::Relax(relaxation) => {
                self.step_length = relaxation.next_step;
                let plan = self
                    .cursor
                    .plan_with_no_direction(problem, relaxation.step, end)?;
                let iteration = self.settings.iteration;
                relax(
                    problem,
                    &mut self.corrector,
                    iteration,
                    relaxation,
                    plan,
                    monitor,
                )?
            }
            Fallback::Retry { .. } | Fallback::None => return Err(failure),
        };
        self.admit(problem, observer, found, StepKind::Snap)
    }

    /// Asks the observer whether an equilibrium may be the next point, and fails if it may not.
    fn admit<P>(
        &self,
        problem: &P,
        observer: &impl Observer<P>,
        equilibrium: Equilibrium,
        kind: StepKind,
    ) -> Result<Candidate, Failure> {
        let candidate = Candidate {
            position: self.cursor.position_of(&equilibrium.point),
            equilibrium,
            kind,
        };
        if observer.admits(problem, &self.step_to(&candidate)) {
            Ok(candidate)
        } else {
            Err(Failure::Refused)
        }
    }

    fn step_to<'s>(&'s self, candidate: &'s Candidate) -> Step<'s> {
        Step {
            from: &self.cursor.point,
            to: &candidate.equilibrium.point,
            position: candidate.position,
            residual: &candidate.equilibrium.residual,
            kind: candidate.kind,
            passes: self.passes,
        }
    }

    /// Moves on to a committed point, and sizes the next step.
    fn move_to(&mut self, candidate: Candidate) {
        let steps = self.settings.steps;
        if candidate.equilibrium.iterations <= steps.easy_iterations {
            self.step_length = (steps.growth * self.step_length).min(steps.longest);
        }

        self.cursor
            .move_to(candidate.equilibrium.point, candidate.position);
        if candidate.kind == StepKind::Snap {
            self.cursor.forget_direction();
        }
    }
}
