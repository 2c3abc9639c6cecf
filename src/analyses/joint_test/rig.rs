//! Takes a law along the legs of a test, and keeps account of the work.

use nalgebra::Vector3;

use crate::materials::joints::interface::driver::{Target, follow, work};
use crate::materials::joints::interface::{PointLaw, State};

/// The error allowed in a sub-step of a curve that is shown, in MPa.
const TOLERANCE: f64 = 1e-4;
/// A curve has about this many steps before any is divided, and each leg at least that many.
const STEPS: usize = 240;
const LEAST_STEPS: usize = 24;
/// A run through measured displacements has about this many. None is divided, so that it is smooth in the parameters.
const EVEN_STEPS: f64 = 1500.0;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Sample {
    pub state: State,
    /// Since the joint was unloaded.
    pub work: f64,
    /// The leg that it is on.
    pub leg: usize,
}

pub(crate) struct Rig {
    pub legs: Vec<Target>,
    /// The part of the jump and of the traction that the test is about.
    pub axis: usize,
}

impl Rig {
    /// Every sub-step, and whether the last leg was finished.
    pub fn run(&self, law: &dyn PointLaw) -> (Vec<Sample>, bool) {
        let (mut samples, mut last) = (vec![Sample::default()], Sample::default());
        let steps = (STEPS / self.legs.len()).max(if self.legs.len() > STEPS / 2 {
            1
        } else {
            LEAST_STEPS
        });
        let complete = self.legs.iter().enumerate().all(|(index, leg)| {
            (1..=steps).rev().all(|left| {
                let from = last.state;
                let visit = &mut |from: &State, to: &State| {
                    last = Sample {
                        state: *to,
                        work: last.work + work(from, to),
                        leg: index,
                    };
                    samples.push(last);
                };
                follow(
                    law,
                    &from,
                    leg.towards(&from, 1.0 / left as f64),
                    Some(TOLERANCE),
                    visit,
                )
                .is_some()
            })
        });
        (samples, complete)
    }

    /// The same test through given displacements, under the pressure of its first leg if that is a shear test's.
    pub fn through(&self, displacements: impl Iterator<Item = f64>) -> Self {
        let start = self.legs.first().filter(|_| self.axis > 0).copied();
        let base = start.unwrap_or(Target {
            jump: Vector3::zeros(),
            pressed: false,
        });
        let leg = |to: f64| Target {
            jump: base.jump + Vector3::ith(self.axis, to),
            ..base
        };
        Self {
            legs: start.into_iter().chain(displacements.map(leg)).collect(),
            axis: self.axis,
        }
    }

    /// The traction at the end of each leg that `through` was given. `None` if the law cannot get there.
    pub fn readings(&self, law: &dyn PointLaw) -> Option<Vec<f64>> {
        let ends = || self.legs.iter().map(|leg| leg.jump[self.axis]);
        let length: f64 = ends()
            .zip([0.0].into_iter().chain(ends()))
            .map(|(to, from)| (to - from).abs())
            .sum();
        let (mut state, mut tractions) = (State::default(), Vec::new());
        for leg in &self.legs {
            let share = (leg.jump[self.axis] - state.jump[self.axis]).abs() / length;
            for left in (1..=((EVEN_STEPS * share).ceil() as usize).max(1)).rev() {
                state = follow(
                    law,
                    &state,
                    leg.towards(&state, 1.0 / left as f64),
                    None,
                    &mut |_, _| (),
                )?;
            }
            tractions.push(state.traction[self.axis]);
        }
        Some(tractions.split_off(usize::from(self.axis > 0)))
    }
}
