//! Builds a law, takes it along a path, and reads figures off the curve.

use nalgebra::Vector3;

use crate::materials::joints::interface::driver::{Control, Target, follow, work};
use crate::materials::joints::interface::{KINDS, Key, PointLaw, State};

/// In MPa. It is far below the error that the closed forms are held to.
const TOLERANCE: f64 = 1e-6;

/// A preset with some of its values changed.
pub(super) fn build(name: &str, preset: &str, changes: &[(Key, f64)]) -> Box<dyn PointLaw> {
    let kind = KINDS.iter().find(|kind| kind.name == name).unwrap();
    let mut parameters = kind.preset(preset).unwrap();
    for &(key, value) in changes {
        parameters.set(key, value);
    }
    (kind.build)(&parameters).unwrap()
}

#[derive(Clone, Copy, Default)]
pub(super) struct Sample {
    pub state: State,
    /// Since the start.
    pub work: f64,
}

pub(super) struct Run {
    pub samples: Vec<Sample>,
}

fn run(
    law: &dyn PointLaw,
    legs: &[[f64; 3]],
    control: Control,
    steps: usize,
    tolerance: Option<f64>,
) -> Run {
    let mut last = Sample::default();
    let mut samples = vec![last];

    for &leg in legs {
        let end = Target {
            imposed: leg.into(),
            control,
        };
        for steps_left in (1..=steps).rev() {
            let from = last.state;
            let target = end.part_way(&from, 1.0 / steps_left as f64);
            let mut record = |from: &State, to: &State| {
                last = Sample {
                    state: *to,
                    work: last.work + work(from, to),
                };
                samples.push(last);
            };
            follow(law, &from, target, tolerance, &mut record).unwrap();
        }
    }
    Run { samples }
}

/// From each jump to the next in even steps, which are divided only if they fail.
pub(super) fn through_jumps(law: &dyn PointLaw, jumps: &[[f64; 3]], steps: usize) -> Run {
    run(law, jumps, Control::Opening, steps, None)
}

/// A negative `opening` closes the joint.
pub(super) fn open(law: &dyn PointLaw, opening: f64) -> Run {
    run(
        law,
        &[[opening, 0.0, 0.0]],
        Control::Opening,
        4000,
        Some(TOLERANCE),
    )
}

pub(super) fn shear(law: &dyn PointLaw, pressure: f64, slip: f64) -> Run {
    let legs = [[-pressure, 0.0, 0.0], [-pressure, slip, 0.0]];
    run(law, &legs, Control::NormalTraction, 2000, Some(TOLERANCE))
}

impl Run {
    pub fn states(&self) -> impl Iterator<Item = &State> {
        self.samples.iter().map(|sample| &sample.state)
    }

    /// The state whose normal traction is the largest in size.
    pub fn at_normal_peak(&self) -> State {
        let size = |state: &State| state.traction.x.abs();
        *self
            .states()
            .max_by(|a, b| size(a).total_cmp(&size(b)))
            .unwrap()
    }

    pub fn normal_peak(&self) -> f64 {
        self.at_normal_peak().traction.x.abs()
    }

    pub fn shear_peak(&self) -> f64 {
        self.states()
            .map(|state| state.traction.y.abs())
            .fold(0.0, f64::max)
    }

    pub fn end(&self) -> State {
        self.samples.last().unwrap().state
    }

    pub fn work(&self) -> f64 {
        self.samples.last().unwrap().work
    }

    pub fn first(&self, holds: impl Fn(&State) -> bool) -> Sample {
        *self
            .samples
            .iter()
            .find(|sample| holds(&sample.state))
            .unwrap()
    }

    /// The traction when the run first passes a jump.
    pub fn traction_at(&self, jump: Vector3<f64>) -> Vector3<f64> {
        self.first(|state| is_at(state, jump)).state.traction
    }

    /// The area between the shear traction and its last value, against the plastic slip.
    pub fn work_above_friction(&self) -> f64 {
        let friction = self.end().traction.y;
        let steps = self.states().zip(self.states().skip(1));
        let area = |(from, to): (&State, &State)| {
            let mean_shear = (from.traction.y + to.traction.y) / 2.0;
            (mean_shear - friction) * (to.plastic.y - from.plastic.y)
        };
        steps.map(area).sum()
    }
}

pub(super) fn is_at(state: &State, jump: Vector3<f64>) -> bool {
    (state.jump - jump).norm() < 1e-9
}
