//! The pushover curve of blocks on co-rotational joints: first the dead load, and then the push.

use std::ops::ControlFlow;

use super::corotational::{Corotational, Stage};
use super::frame::frame;
use super::options::Driver as DrivenBy;
use crate::analyses::failed_check::{reason, warn_of_creation};
use crate::analyses::job::Job;
use crate::analyses::pushover::record::{Path, Station, Stop};
use crate::analyses::pushover::structure::Control as ControlPoint;
use crate::base::certificate::Certificate;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::geometry::plane::Point;
use crate::materials::joints::Envelope;
use crate::numerics::nonlinear::{
    self, Control, Driver, Fallback, Iteration, LineSearch, Observer, PathPoint, Relaxation,
    Settings, Step, StepKind, Steps, Stiffness,
};

/// The dead load goes on in quarters, which are halved as often as need be down to a thousandth.
const DEAD_LOAD: Settings = Settings {
    // Of the whole load. This is a hundred times finer than the independent check.
    tolerance: 1e-8,
    iteration: Iteration {
        stiffness: Stiffness::Tangent,
        line_search: LineSearch::Backtracking,
        // With the guess, 40 points are tested.
        max_iterations: 39,
    },
    steps: Steps {
        shortest: 1e-3,
        ..Steps::even(0.25)
    },
    fallback: Fallback::None,
};

/// The first step of the push, as a share of a full one. Joints crack long before blocks visibly
/// move.
const FIRST_STEP: f64 = 1e-3;
/// The shortest, likewise.
const MIN_STEP: f64 = 1e-4;
/// A fall by more than this share of the peak may be a leap to another branch, so its step is cut.
const MAX_FALL: f64 = 0.1;
/// A block that moves by more than this many of its radii at once has passed through another, to a
/// false equilibrium.
const MAX_MOVE: f64 = 1.0;
/// A snap is reported if it changes the multiplier by more than this share of the peak.
const NOTABLE_SNAP: f64 = 0.01;
/// A cohesive joint can pass through no load and then take some again as friction. So the strength
/// counts as lost only once the multiplier is slightly negative: below this share of the peak.
const STRENGTH_LOST: f64 = -1e-3;

/// How the blocks are pushed.
#[derive(Clone, Copy)]
pub(crate) struct Push {
    pub control: ControlPoint,
    pub driven_by: DrivenBy,
    pub longest_step: f64,
    /// The displacement at which to stop.
    pub limit: f64,
}

impl Push {
    fn settings(&self) -> Settings {
        let first = FIRST_STEP * self.longest_step;
        Settings {
            steps: Steps {
                first,
                longest: self.longest_step,
                shortest: MIN_STEP * self.longest_step,
                growth: 1.3,
                easy_iterations: 8,
                max_passes: 20_000,
            },
            fallback: Fallback::Relax(Relaxation {
                // Far enough to be clear of the snap, and too short to show on the curve.
                step: 10.0 * FIRST_STEP * self.longest_step,
                next_step: first,
                first_drag: 1e-3,
                drag_rise: 5.0,
                drag_fall: 2.5,
                max_creeps: 300,
                // Twice the tolerance: once for the creep's own residual, and once for the force
                // that the drag still carries.
                rest_tolerance: 2.0,
            }),
            ..DEAD_LOAD
        }
    }
}

/// What the check found, besides the path's certificate.
#[derive(Default)]
pub(crate) struct Findings {
    /// The residuals of a state that failed. The path ends before it.
    pub failure: Option<Certificate>,
    /// The energy that single joints made, as a share of the work.
    pub share_created: f64,
}

impl Findings {
    pub fn warn(&self, job: &mut Job) {
        match &self.failure {
            Some(failure) => job.warn(format!("The curve ends because {}.", reason(failure))),
            None => warn_of_creation(job, self.share_created),
        }
    }
}

/// The path has no stations if the blocks cannot be shown to carry their dead load.
pub(crate) fn trace<Law: Envelope>(
    mut problem: Corotational<Law>,
    push: Push,
    monitor: Monitor,
    on_step: &dyn Fn(&Path),
) -> Result<(Path, Findings)> {
    let monitor = monitor.named("Pushing over");
    let no_path = Path {
        stop: Stop::NoConvergence,
        ..Path::default()
    };

    let Some(start) = apply_dead_load(&mut problem, monitor.part(0.0, 0.0))? else {
        return Ok((no_path, Findings::default()));
    };
    if problem.checked.passed().is_none() {
        let findings = Findings {
            failure: Some(problem.checked),
            share_created: 0.0,
        };
        return Ok((no_path, findings));
    }

    // The gauge has its own copy of the kinematics, since the driver changes the problem.
    let kinematics = problem.kinematics.clone();
    let gauge = |unknowns: &[f64]| kinematics.reading(unknowns, push.control);
    let control = match push.driven_by {
        DrivenBy::Displacement => Control::Displacement(&gauge),
        DrivenBy::ArcLength => Control::ArcLength(&gauge),
    };
    let mut curve = Curve::starting_at(&problem, &start, on_step);
    let mut driver = Driver::new(push.settings(), control, start);
    let stop = driver.follow(&mut problem, &mut curve, push.limit, monitor)?;

    let mut path = curve.path;
    path.steps = driver.passes();
    path.stop = match stop {
        nonlinear::Stop::Finished => Stop::DisplacementLimit,
        nonlinear::Stop::TooManySteps => Stop::StepLimit,
        nonlinear::Stop::Failed(_) => Stop::NoConvergence,
        nonlinear::Stop::Halted => path.stop,
    };
    let findings = Findings {
        failure: curve.failure,
        share_created: problem.audit.share_created(),
    };
    Ok((path, findings))
}

/// The point from which the push starts, if the blocks find one under their whole dead load.
fn apply_dead_load<Law: Envelope>(
    problem: &mut Corotational<Law>,
    monitor: Monitor,
) -> Result<Option<PathPoint>> {
    let at_rest = PathPoint::at_rest(problem.kinematics.unknown_count());
    let mut driver = Driver::new(DEAD_LOAD, Control::Load, at_rest);
    if driver.follow(problem, &mut (), 1.0, monitor)? != nonlinear::Stop::Finished {
        return Ok(None);
    }

    problem.stage = Stage::Live;
    Ok(Some(PathPoint {
        unknowns: driver.point().unknowns.clone(),
        multiplier: 0.0,
    }))
}

/// The curve as it grows. It says why, in `path.stop`, when it halts the driver.
struct Curve<'a> {
    path: Path,
    /// The largest multiplier so far.
    peak: f64,
    /// The residuals of a state that failed its check.
    failure: Option<Certificate>,
    on_step: &'a dyn Fn(&Path),
}

fn station<Law: Envelope>(
    problem: &Corotational<Law>,
    at: &PathPoint,
    displacement: f64,
) -> Station {
    Station {
        displacement,
        multiplier: at.multiplier,
        reaction: Point::zeros(),
        frame: frame(problem, &at.unknowns),
    }
}

impl<'a> Curve<'a> {
    fn starting_at<Law: Envelope>(
        problem: &Corotational<Law>,
        start: &PathPoint,
        on_step: &'a dyn Fn(&Path),
    ) -> Self {
        Self {
            path: Path {
                stations: vec![station(problem, start, 0.0)],
                stop: Stop::Running,
                certificate: problem.checked,
                ..Path::default()
            },
            peak: 0.0,
            failure: None,
            on_step,
        }
    }

    fn note_any_snap(&mut self, step: &Step) {
        let change = step.to.multiplier - step.from.multiplier;
        if step.kind == StepKind::Snap
            && change.abs() > NOTABLE_SNAP * self.peak
            && let Some(before) = self.path.stations.last()
        {
            self.path.snaps.push(before.displacement);
        }
    }

    /// Ends the curve, given a station whose multiplier is below zero.
    fn end_with_no_strength(&mut self, beyond: Station) {
        // Arc-length control can turn back along the path of unloading. That also comes to no load,
        // but at a smaller displacement than the peak's, and is no collapse.
        let stations = &mut self.path.stations;
        let at_peak = stations
            .iter()
            .find(|station| station.multiplier == self.peak);
        if at_peak.is_some_and(|peak| beyond.displacement < peak.displacement) {
            self.path.stop = Stop::NoConvergence;
            return;
        }

        // Stations just below zero were kept in case the load came back. It has not, so the curve
        // ends where it last crossed zero.
        let last_loaded = stations
            .iter()
            .rposition(|station| station.multiplier > 0.0);
        stations.truncate(last_loaded.unwrap_or(0) + 1);
        self.path.end_at_zero(beyond);
    }
}

impl<Law: Envelope> Observer<Corotational<'_, Law>> for Curve<'_> {
    fn admits(&self, problem: &Corotational<Law>, step: &Step) -> bool {
        // Reject a step that may have leapt to another branch, or through a block. Only a snap may
        // lose much load at once.
        let falls_gradually = step.to.multiplier >= step.from.multiplier - MAX_FALL * self.peak;
        let stays_near = problem.kinematics.largest_move(step.from, step.to) <= MAX_MOVE;
        stays_near && (falls_gradually || step.kind == StepKind::Snap)
    }

    fn record(&mut self, problem: &mut Corotational<Law>, step: &Step) -> ControlFlow<()> {
        self.path.steps = step.passes;
        self.note_any_snap(step);

        // The curve ends before any state that fails its check.
        if problem.checked.passed().is_none() {
            self.failure = Some(problem.checked);
            self.path.stop = Stop::NoConvergence;
            return ControlFlow::Break(());
        }
        self.path.certificate = self.path.certificate.and(problem.checked);

        let next = station(problem, step.to, step.position);
        self.peak = self.peak.max(next.multiplier);
        if next.multiplier < STRENGTH_LOST * self.peak {
            self.end_with_no_strength(next);
            return ControlFlow::Break(());
        }

        self.path.stations.push(next);
        (self.on_step)(&self.path);
        ControlFlow::Continue(())
    }
}
