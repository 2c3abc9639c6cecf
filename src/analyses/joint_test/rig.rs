//! Takes a law along the legs of a test, and keeps account of the work.

use nalgebra::Vector3;

use super::options::Reading;
use crate::materials::joints::interface::driver::{Target, follow, work};
use crate::materials::joints::interface::{PointLaw, State};

/// The parts of a jump, and of a traction, that a test can be about.
pub(super) const OPENING: usize = 0;
pub(super) const SLIP: usize = 1;
pub(super) const SECOND_SLIP: usize = 2;

/// The error allowed in a sub-step of a curve that is shown, in MPa.
const TOLERANCE: f64 = 1e-4;
/// A curve has about this many steps before any is divided.
const STEPS: usize = 240;
/// Each leg has at least this many, unless the legs are as short as those of a measured curve.
const MIN_STEPS_PER_LEG: usize = 24;
/// A run through measured displacements has about this many steps. None is divided for accuracy, so
/// that the result is smooth in the parameters, as a fit needs.
const EVEN_STEPS: f64 = 1500.0;

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Sample {
    pub state: State,
    /// The work done on the joint since the start of the test, per area.
    pub work: f64,
    /// The leg that it is on.
    pub leg: usize,
}

/// Every sub-step of a test, from rest.
pub(super) struct Record {
    pub samples: Vec<Sample>,
    /// Whether the last leg was finished.
    pub is_finished: bool,
}

pub(super) struct Rig {
    pub legs: Vec<Target>,
    /// The part of the jump and of the traction that the test is about.
    pub axis: usize,
}

impl Rig {
    /// Takes a law along the legs from rest, until they end or a step fails.
    pub fn run(&self, law: &dyn PointLaw) -> Record {
        let mut last = Sample::default();
        let mut samples = vec![last];

        for (leg, end) in self.legs.iter().enumerate() {
            for steps_left in (1..=self.steps_per_leg()).rev() {
                let from = last.state;

                // An equal share of what is left, so that the last step lands on the leg's end.
                let target = end.part_way(&from, 1.0 / steps_left as f64);
                let mut keep = |from: &State, to: &State| {
                    last = Sample {
                        state: *to,
                        work: last.work + work(from, to),
                        leg,
                    };
                    samples.push(last);
                };
                if follow(law, &from, target, Some(TOLERANCE), &mut keep).is_none() {
                    return Record {
                        samples,
                        is_finished: false,
                    };
                }
            }
        }
        Record {
            samples,
            is_finished: true,
        }
    }

    fn steps_per_leg(&self) -> usize {
        let has_short_legs = self.legs.len() > STEPS / 2;
        let min_steps = if has_short_legs { 1 } else { MIN_STEPS_PER_LEG };
        (STEPS / self.legs.len()).max(min_steps)
    }

    /// The same test through the measured displacements. A shear test keeps its first leg, which
    /// applies the pressure.
    pub fn through(&self, measured: &[Reading]) -> Self {
        let mut legs = Vec::new();
        let mut start = Target::at_jump(Vector3::zeros());
        if self.axis != OPENING
            && let Some(&pressing) = self.legs.first()
        {
            start = pressing;
            legs.push(pressing);
        }

        for reading in measured {
            let imposed = start.imposed + Vector3::ith(self.axis, reading.displacement);
            legs.push(Target { imposed, ..start });
        }
        Self {
            legs,
            axis: self.axis,
        }
    }

    /// The measured less the law's traction at each reading. `None` if the law cannot reach them
    /// all.
    pub fn residuals(&self, law: &dyn PointLaw, measured: &[Reading]) -> Option<Vec<f64>> {
        let tractions = self.through(measured).tractions_at_ends(law)?;

        // The leg that applies a shear test's pressure has no reading.
        let pressing_legs = usize::from(self.axis != OPENING);
        let pairs = measured.iter().zip(&tractions[pressing_legs..]);
        Some(
            pairs
                .map(|(reading, traction)| reading.traction - traction)
                .collect(),
        )
    }

    /// The traction at the end of each leg, reached in steps of about one length.
    fn tractions_at_ends(&self, law: &dyn PointLaw) -> Option<Vec<f64>> {
        let path_length = self.path_length();
        let mut state = State::default();
        let mut tractions = Vec::new();

        for end in &self.legs {
            let share = (end.imposed[self.axis] - state.jump[self.axis]).abs() / path_length;
            let steps = ((EVEN_STEPS * share).ceil() as usize).max(1);
            for steps_left in (1..=steps).rev() {
                let target = end.part_way(&state, 1.0 / steps_left as f64);
                state = follow(law, &state, target, None, &mut |_, _| ())?;
            }
            tractions.push(state.traction[self.axis]);
        }
        Some(tractions)
    }

    /// The whole travel along the axis, to and fro.
    fn path_length(&self) -> f64 {
        let mut length = 0.0;
        let mut previous = 0.0;
        for end in &self.legs {
            length += (end.imposed[self.axis] - previous).abs();
            previous = end.imposed[self.axis];
        }
        length
    }
}
