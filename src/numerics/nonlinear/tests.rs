//! The driver against closed forms, on a nonlinear spring in series with a linear one.

use std::ops::ControlFlow;

use approx::assert_abs_diff_eq;
use nalgebra::DMatrix;

use super::control::{Control, Reading};
use super::driver::Driver;
use super::matrix::{Entry, Matrix};
use super::observer::{Observer, Step, StepKind};
use super::problem::{Drag, Imbalance, PathPoint, Problem};
use super::settings::{Fallback, Iteration, LineSearch, Relaxation, Settings, Steps, Stiffness};
use super::stop::{Failure, Stop};
use crate::base::error::Error;
use crate::base::progress::Monitor;
use crate::numerics::sparse::Cholesky;
use crate::numerics::vector::worst;

/// The stiffness of the linear spring.
const SERIES: f64 = 0.2;

const NEWTON: Settings = Settings {
    tolerance: 1e-10,
    iteration: Iteration {
        stiffness: Stiffness::Tangent,
        line_search: LineSearch::Backtracking,
        max_iterations: 30,
    },
    steps: Steps {
        shortest: 1e-3,
        growth: 2.0,
        max_passes: 2000,
        ..Steps::even(0.1)
    },
    fallback: Fallback::None,
};

const RELAXED: Settings = Settings {
    fallback: Fallback::Relax(Relaxation {
        step: 0.05,
        next_step: 0.05,
        first_drag: 1.0,
        drag_rise: 5.0,
        drag_fall: 2.0,
        max_creeps: 300,
        rest_tolerance: 2.0,
    }),
    ..NEWTON
};

/// The force of the nonlinear spring at an extension, and its slope.
type Law = fn(f64) -> Option<(f64, f64)>;

/// It peaks with 2.5 at 1, falls to 2 at 2, and is back to 2.5 at 2.5 and up to 4.5 at 3.
const SNAP_THROUGH: Law = |u| Some((u * (u * u - 4.5 * u + 6.0), 3.0 * (u - 1.0) * (u - 2.0)));
/// It peaks with 1 at 1. Then it softens faster than the linear spring unloads, so the loaded end
/// snaps back, from 6.118.
const SOFTENING: Law = |u| Some((u * (1.0 - u).exp(), (1.0 - u) * (1.0 - u).exp()));
/// It carries 2 at 1.
const HARDENING: Law = |u| Some((u + u.powi(3), 1.0 + 3.0 * u * u));

#[derive(Clone, Copy)]
enum Form {
    Sparse,
    PositiveDefinite,
    Dense,
}

/// The unknowns are the extension of the nonlinear spring, and the displacement of the loaded end.
struct Springs {
    law: Law,
    form: Form,
    /// At the last trial, row by row.
    stiffness: [Entry; 4],
    factor: Cholesky,
}

impl Springs {
    fn new(law: Law, form: Form) -> Self {
        Self {
            law,
            form,
            stiffness: [Entry::new(0, 0, 0.0); 4],
            factor: Cholesky::new(2, [&[0, 1][..]].into_iter()).unwrap(),
        }
    }
}

impl Problem for Springs {
    fn residual(
        &mut self,
        at: &PathPoint,
        drag: Option<Drag>,
        residual: &mut [f64],
    ) -> Result<(), Failure> {
        let (force, slope) = (self.law)(at.unknowns[0]).ok_or(Failure::Material)?;
        let linear_force = SERIES * (at.unknowns[1] - at.unknowns[0]);
        let drag_on = |index| drag.map_or(0.0, |drag| drag.force(&at.unknowns, index));
        residual[0] = force - linear_force + drag_on(0);
        residual[1] = linear_force - at.multiplier + drag_on(1);

        let diagonal = SERIES + drag.map_or(0.0, |drag| drag.stiffness);
        self.stiffness = [
            Entry::new(0, 0, diagonal + slope),
            Entry::new(0, 1, -SERIES),
            Entry::new(1, 0, -SERIES),
            Entry::new(1, 1, diagonal),
        ];
        Ok(())
    }

    fn imbalance(&self, residual: &[f64]) -> Imbalance {
        Imbalance {
            force: worst(residual[0].abs(), residual[1].abs()),
            reference: 1.0,
        }
    }

    fn tangent(&mut self, _: Stiffness) -> Result<Matrix<'_>, Failure> {
        let values = self.stiffness.map(|entry| entry.value);
        Ok(match self.form {
            Form::Sparse => Matrix::Sparse {
                entries: &self.stiffness,
                load: &[0.0, 1.0],
            },
            Form::PositiveDefinite => {
                self.factor.assemble(&[values[0], values[2], values[3]]);
                Matrix::PositiveDefinite(&mut self.factor)
            }
            Form::Dense => Matrix::Dense(DMatrix::from_row_slice(2, 2, &values)),
        })
    }

    fn commit(&mut self, _: &PathPoint) {}
}

struct Station {
    extension: f64,
    force: f64,
    position: f64,
    kind: StepKind,
}

/// Keeps the curve. Newton's method can land on a far branch by luck, so long leaps are refused.
struct Curve {
    stations: Vec<Station>,
    max_leap: f64,
    max_stations: usize,
}

impl Default for Curve {
    fn default() -> Self {
        Self {
            stations: Vec::new(),
            max_leap: 0.3,
            max_stations: usize::MAX,
        }
    }
}

impl Observer<Springs> for Curve {
    fn admits(&self, _: &Springs, step: &Step) -> bool {
        let leap = step.to.unknowns[0] - step.from.unknowns[0];
        step.kind == StepKind::Snap || leap.abs() <= self.max_leap
    }

    fn record(&mut self, _: &mut Springs, step: &Step) -> ControlFlow<()> {
        self.stations.push(Station {
            extension: step.to.unknowns[0],
            force: step.to.multiplier,
            position: step.position,
            kind: step.kind,
        });
        if self.stations.len() < self.max_stations {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    }
}

impl Curve {
    fn follow(
        &mut self,
        mut springs: Springs,
        settings: Settings,
        control: Control,
        end: f64,
    ) -> Stop {
        let mut driver = Driver::new(settings, control, PathPoint::at_rest(2));
        let stop = driver.follow(&mut springs, self, end, Monitor::silent());

        // Whatever the reason for stopping, every station lies on the law.
        for station in &self.stations {
            let (force, _) = (springs.law)(station.extension).unwrap();
            assert_abs_diff_eq!(station.force, force, epsilon = 1e-8);
        }
        stop.unwrap()
    }

    fn last(&self) -> &Station {
        self.stations.last().unwrap()
    }

    /// The stations before and after each snap.
    fn snaps(&self) -> Vec<&[Station]> {
        let pairs = self.stations.windows(2);
        pairs
            .filter(|pair| pair[1].kind == StepKind::Snap)
            .collect()
    }
}

fn sparse(law: Law) -> Springs {
    Springs::new(law, Form::Sparse)
}

fn extension(unknowns: &[f64]) -> Reading {
    Reading {
        displacement: unknowns[0],
        gradient: vec![1.0, 0.0],
    }
}

fn loaded_end(unknowns: &[f64]) -> Reading {
    Reading {
        displacement: unknowns[1],
        gradient: vec![0.0, 1.0],
    }
}

#[test]
fn every_form_of_matrix_and_line_search_finds_the_same_point() {
    for form in [Form::Sparse, Form::PositiveDefinite, Form::Dense] {
        for line_search in [
            LineSearch::None,
            LineSearch::Backtracking,
            LineSearch::Slope,
        ] {
            let mut settings = NEWTON;
            settings.iteration.line_search = line_search;
            let mut curve = Curve::default();
            let stop = curve.follow(Springs::new(HARDENING, form), settings, Control::Load, 2.0);

            assert_eq!(stop, Stop::Finished);
            assert_abs_diff_eq!(curve.last().extension, 1.0, epsilon = 1e-8);
        }
    }
}

#[test]
fn displacement_control_passes_the_peak_and_the_valley_of_a_snap_through() {
    let mut curve = Curve::default();
    let stop = curve.follow(
        sparse(SNAP_THROUGH),
        NEWTON,
        Control::Displacement(&extension),
        3.0,
    );

    assert_eq!(stop, Stop::Finished);
    assert_abs_diff_eq!(curve.stations[9].force, 2.5, epsilon = 1e-6);
    assert_abs_diff_eq!(curve.stations[19].force, 2.0, epsilon = 1e-6);
    assert_abs_diff_eq!(curve.last().force, 4.5, epsilon = 1e-6);
}

#[test]
fn load_control_cuts_its_steps_up_to_the_peak_and_fails_there() {
    let mut curve = Curve::default();
    let stop = curve.follow(sparse(SNAP_THROUGH), NEWTON, Control::Load, 4.5);

    assert!(matches!(stop, Stop::Failed(_)));
    assert_abs_diff_eq!(curve.last().force, 2.5, epsilon = 2e-3);
}

#[test]
fn relaxation_crosses_a_snap_through_under_load_control() {
    let mut curve = Curve::default();
    let stop = curve.follow(sparse(SNAP_THROUGH), RELAXED, Control::Load, 4.5);

    assert_eq!(stop, Stop::Finished);
    assert_abs_diff_eq!(curve.last().extension, 3.0, epsilon = 1e-8);
    let snaps = curve.snaps();
    assert_eq!(snaps.len(), 1);
    assert_abs_diff_eq!(snaps[0][0].extension, 1.0, epsilon = 0.05);
    assert_abs_diff_eq!(snaps[0][1].extension, 2.5, epsilon = 0.05);
}

#[test]
fn arc_length_follows_a_softening_spring_back_and_lands_on_the_end() {
    let mut curve = Curve::default();
    let stop = curve.follow(
        sparse(SOFTENING),
        NEWTON,
        Control::ArcLength(&loaded_end),
        8.0,
    );

    assert_eq!(stop, Stop::Finished);
    assert_abs_diff_eq!(curve.last().position, 8.0, epsilon = 1e-5);
    let mut pairs = curve.stations.windows(2);
    assert!(
        pairs
            .clone()
            .all(|pair| pair[1].extension > pair[0].extension)
    );
    let turn = pairs
        .find(|pair| pair[1].position < pair[0].position)
        .unwrap();
    assert_abs_diff_eq!(turn[0].position, 6.118, epsilon = 0.01);
}

#[test]
fn displacement_control_drops_across_a_snap_back_by_relaxation() {
    let mut curve = Curve::default();
    let stop = curve.follow(
        sparse(SOFTENING),
        RELAXED,
        Control::Displacement(&loaded_end),
        8.0,
    );

    assert_eq!(stop, Stop::Finished);
    let snaps = curve.snaps();
    assert_eq!(snaps.len(), 1);
    assert_abs_diff_eq!(snaps[0][0].position, 6.118, epsilon = 2e-3);
    assert!(snaps[0][0].force > 0.9 && snaps[0][1].force < 0.1);
}

#[test]
fn a_step_that_was_cut_grows_again() {
    // The spring is softest at first, so only there does a whole step leap too far.
    let mut curve = Curve {
        max_leap: 0.06,
        ..Curve::default()
    };
    curve.follow(sparse(HARDENING), NEWTON, Control::Load, 2.0);

    let pairs = curve.stations.windows(2);
    let longest = pairs
        .map(|pair| pair[1].force - pair[0].force)
        .fold(0.0, f64::max);
    assert_abs_diff_eq!(curve.stations[0].force, 0.05, epsilon = 1e-12);
    assert_abs_diff_eq!(longest, 0.1, epsilon = 1e-12);
}

#[test]
fn a_retry_takes_over_only_as_often_as_allowed() {
    let mut settings = NEWTON;
    settings.iteration.max_iterations = 0;
    settings.fallback = Fallback::Retry {
        iteration: NEWTON.iteration,
        max_uses: 3,
    };
    let mut curve = Curve::default();
    let stop = curve.follow(sparse(HARDENING), settings, Control::Load, 2.0);

    assert_eq!(stop, Stop::Failed(Failure::TooManyIterations));
    assert_eq!(curve.stations.len(), 3);
}

#[test]
fn each_failure_is_named() {
    let failure = |springs: Springs, settings: Settings, control: Control| match Curve::default()
        .follow(springs, settings, control, 2.0)
    {
        Stop::Failed(failure) => Some(failure),
        _ => None,
    };
    let under_load = |springs: Springs| failure(springs, NEWTON, Control::Load);

    let brittle = sparse(|u| (u < 0.5).then_some((u, 1.0)));
    assert_eq!(under_load(brittle), Some(Failure::Material));

    let undefined = sparse(|_| Some((f64::NAN, 1.0)));
    assert_eq!(under_load(undefined), Some(Failure::NotFinite));

    let unstable = Springs::new(|u| Some((-u, -1.0)), Form::PositiveDefinite);
    assert_eq!(under_load(unstable), Some(Failure::Singular));

    let so_soft_that_it_leaps = sparse(|u| Some((1e-4 * u, 1e-4)));
    assert_eq!(under_load(so_soft_that_it_leaps), Some(Failure::Refused));

    let overloaded = failure(sparse(SOFTENING), RELAXED, Control::Load);
    assert_eq!(overloaded, Some(Failure::StillCreeping));

    let dense = Springs::new(HARDENING, Form::Dense);
    let bordered = failure(dense, NEWTON, Control::Displacement(&extension));
    assert_eq!(bordered, Some(Failure::UnsupportedControl));
}

#[test]
fn the_observer_the_limit_on_steps_and_the_user_can_each_stop_a_path() {
    let mut short = Curve {
        max_stations: 2,
        ..Curve::default()
    };
    assert_eq!(
        short.follow(sparse(HARDENING), NEWTON, Control::Load, 2.0),
        Stop::Halted
    );
    assert_eq!(short.stations.len(), 2);

    let mut hurried = NEWTON;
    hurried.steps.max_passes = 3;
    let stop = Curve::default().follow(sparse(HARDENING), hurried, Control::Load, 2.0);
    assert_eq!(stop, Stop::TooManySteps);

    let mut driver = Driver::new(NEWTON, Control::Load, PathPoint::at_rest(2));
    let cancelling = Monitor::new(&|_| ControlFlow::Break(()));
    let outcome = driver.follow(&mut sparse(HARDENING), &mut (), 2.0, cancelling);
    assert_eq!(outcome, Err(Error::Cancelled));
}
