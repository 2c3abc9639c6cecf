//! Takes any law along a path, in sub-steps.

use nalgebra::{Matrix3, Vector3};

use super::{PointLaw, State};
use crate::numerics::roots::first_root;

/// A step is halved at most this many times.
const DEEPEST: usize = 10;

/// The end of a straight leg of a path.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Target {
    pub jump: Vector3<f64>,
    /// If so, the jump's normal part is instead the normal traction, and the opening is found.
    pub pressed: bool,
}

impl Target {
    /// A share of the way here from a state.
    pub fn towards(&self, from: &State, share: f64) -> Self {
        let start = if self.pressed {
            Vector3::new(from.traction.x, from.jump.y, from.jump.z)
        } else {
            from.jump
        };
        Self {
            jump: start.lerp(&self.jump, share),
            ..*self
        }
    }

    fn step(&self, law: &dyn PointLaw, from: &State) -> Option<State> {
        if !self.pressed {
            return law
                .step(from, self.jump)
                .filter(|state| state.traction.sum().is_finite());
        }
        let moved = |by: f64| {
            law.step(
                from,
                Vector3::new(from.jump.x + by, self.jump.y, self.jump.z),
            )
        };
        let lacking = |by: f64| moved(by).map_or(f64::NAN, |state| self.jump.x - state.traction.x);
        let (first, small) = (lacking(0.0), 1e-9 * (1.0 + self.jump.x.abs()));
        if first.abs() <= 1e-3 * small {
            return moved(0.0);
        }
        let (sign, guess) = (first.signum(), first.abs() / law.stiffness()[0]);
        let by = first_root(|by| sign * lacking(sign * by), first.abs(), guess)?;
        moved(sign * by).filter(|state| (state.traction.x - self.jump.x).abs() <= 1e3 * small)
    }
}

/// Goes to a target, and tells `visit` of each sub-step. One that fails is halved. With a `tolerance`, in MPa, so is
/// one whose traction differs by more than that from two half steps', or whose middle is that far off a straight line.
pub(crate) fn follow(
    law: &dyn PointLaw,
    from: &State,
    target: Target,
    tolerance: Option<f64>,
    visit: &mut impl FnMut(&State, &State),
) -> Option<State> {
    divide(law, from, target, tolerance, visit, DEEPEST)
}

fn divide(
    law: &dyn PointLaw,
    from: &State,
    target: Target,
    tolerance: Option<f64>,
    visit: &mut impl FnMut(&State, &State),
    depth: usize,
) -> Option<State> {
    let (whole, halfway) = (target.step(law, from), target.towards(from, 0.5));
    let close = |whole: &State| {
        let Some(tolerance) = tolerance.filter(|_| depth > 0) else {
            return true;
        };
        let halves = halfway
            .step(law, from)
            .and_then(|middle| Some((middle, target.step(law, &middle)?)));
        halves.is_some_and(|(middle, end)| {
            let bend = middle.traction - from.traction.lerp(&end.traction, 0.5);
            (end.traction - whole.traction).norm() <= tolerance && bend.norm() <= 10.0 * tolerance
        })
    };
    if let Some(end) = whole.filter(close) {
        visit(from, &end);
        return Some(end);
    }
    let middle = divide(law, from, halfway, tolerance, visit, depth.checked_sub(1)?)?;
    divide(law, &middle, target, tolerance, visit, depth - 1)
}

/// Goes to a jump in as few sub-steps as will do, so that the traction is continuous for a solver.
pub(crate) fn reach(law: &dyn PointLaw, from: &State, jump: Vector3<f64>) -> Option<State> {
    law.step(from, jump).or_else(|| {
        follow(
            law,
            from,
            Target {
                jump,
                pressed: false,
            },
            None,
            &mut |_, _| (),
        )
    })
}

/// The work done in a sub-step.
pub(crate) fn work(from: &State, to: &State) -> f64 {
    (from.traction + to.traction).dot(&(to.jump - from.jump)) / 2.0
}

/// The slope of the traction by differences, each over `by` onward from `to`, which `from` reached in one step.
pub(crate) fn differences(
    law: &dyn PointLaw,
    from: &State,
    to: &State,
    by: Vector3<f64>,
) -> Option<Matrix3<f64>> {
    let mut slopes = Matrix3::zeros();
    for part in (0..3).filter(|&part| by[part] != 0.0) {
        let further = reach(law, from, to.jump + Vector3::ith(part, by[part]))?;
        slopes.set_column(part, &((further.traction - to.traction) / by[part]));
    }
    Some(slopes)
}

/// How far a state's traction is outside its yield surface, in MPa.
pub(crate) fn excess(law: &dyn PointLaw, state: &State) -> f64 {
    let ([normal, shear], [least, most]) = (law.bearing(state), law.range(state));
    // A surface may be upright at its ends, where round-off in the normal traction would count many times over.
    let height =
        [-1e-7, 1e-7].map(|off| law.shear_strength(state, (normal + off).clamp(least, most)));
    (normal - most)
        .max(least - normal)
        .max(shear - height[0].max(height[1]))
        .max(0.0)
}
