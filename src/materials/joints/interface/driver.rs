//! Takes any law along a path, in sub-steps.

use nalgebra::{Matrix3, Vector3};

use super::law::{PointLaw, State};
use crate::numerics::roots::first_root;

/// A step is halved at most this many times.
const MAX_HALVINGS: usize = 10;
/// The middle of a sub-step may be this many tolerances off the chord. That spoils only the work
/// and the drawn curve, and not the state at the end.
const MAX_BEND: f64 = 10.0;
/// The tolerance on a held pressure p is this share of (1 MPa + p).
const PRESSURE_TOLERANCE: f64 = 1e-9;
/// If the pressure is met to within this many of those tolerances, the opening is left as it is.
const ALREADY_BALANCED: f64 = 1e-3;
/// If it is missed by more than this many, the search has closed in on a discontinuity of the
/// traction, and not on a root.
const MAX_IMBALANCE: f64 = 1e3;
/// The round-off allowed for in a normal traction when the surface's height is read, in MPa.
const NORMAL_ROUND_OFF: f64 = 1e-7;

/// What a leg of a path imposes across the joint. The slips are always imposed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Control {
    Opening,
    /// The opening is then found.
    NormalTraction,
}

/// The end of a straight leg of a path.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Target {
    /// The opening or the normal traction, as `control` says, and then the two slips.
    pub imposed: Vector3<f64>,
    pub control: Control,
}

impl Target {
    pub fn at_jump(jump: Vector3<f64>) -> Self {
        Self {
            imposed: jump,
            control: Control::Opening,
        }
    }

    pub fn holds_pressure(&self) -> bool {
        self.control == Control::NormalTraction
    }

    /// A share of the way here from a state.
    pub fn part_way(&self, from: &State, share: f64) -> Self {
        let start = match self.control {
            Control::Opening => from.jump,
            Control::NormalTraction => Vector3::new(from.traction.x, from.jump.y, from.jump.z),
        };
        Self {
            imposed: start.lerp(&self.imposed, share),
            ..*self
        }
    }

    /// The state at this target, reached in one step of the law. `None` if that step fails.
    fn step(&self, law: &dyn PointLaw, from: &State) -> Option<State> {
        match self.control {
            Control::Opening => law
                .step(from, self.imposed)
                .filter(|state| state.traction.sum().is_finite()),
            Control::NormalTraction => self.step_under_pressure(law, from),
        }
    }

    /// Finds the opening at which the joint balances the normal traction.
    fn step_under_pressure(&self, law: &dyn PointLaw, from: &State) -> Option<State> {
        let normal = self.imposed.x;
        let tolerance = PRESSURE_TOLERANCE * (1.0 + normal.abs());
        let opened_by = |change: f64| {
            let jump = Vector3::new(from.jump.x + change, self.imposed.y, self.imposed.z);
            law.step(from, jump)
        };
        let residual =
            |change: f64| opened_by(change).map_or(f64::NAN, |to| normal - to.traction.x);

        let first_residual = residual(0.0);
        if first_residual.abs() <= ALREADY_BALANCED * tolerance {
            return opened_by(0.0);
        }

        // Open the joint if it has too little tension, and close it if too much. The signs make the
        // distance and the first residual positive, as `first_root` needs. The first guess is what
        // an elastic joint would need.
        let sign = first_residual.signum();
        let guess = first_residual.abs() / law.elastic_stiffness().normal;
        let distance = first_root(
            |distance| sign * residual(sign * distance),
            first_residual.abs(),
            guess,
        )?;

        let state = opened_by(sign * distance)?;
        let is_balanced = (state.traction.x - normal).abs() <= MAX_IMBALANCE * tolerance;
        is_balanced.then_some(state)
    }
}

/// Goes to a target, and calls `visit` with the two ends of each sub-step.
///
/// A sub-step that fails is halved. With a `tolerance`, in MPa, so is one that is not accurate.
/// `None` if a sub-step fails that can be halved no further.
pub(crate) fn follow(
    law: &dyn PointLaw,
    from: &State,
    target: Target,
    tolerance: Option<f64>,
    visit: &mut impl FnMut(&State, &State),
) -> Option<State> {
    subdivide(law, from, target, tolerance, visit, MAX_HALVINGS)
}

fn subdivide(
    law: &dyn PointLaw,
    from: &State,
    target: Target,
    tolerance: Option<f64>,
    visit: &mut impl FnMut(&State, &State),
    halvings_left: usize,
) -> Option<State> {
    // A sub-step that can be halved no further is taken however inaccurate, as where a law snaps.
    if let Some(end) = target.step(law, from)
        && (halvings_left == 0
            || tolerance.is_none_or(|tolerance| is_accurate(law, from, target, &end, tolerance)))
    {
        visit(from, &end);
        return Some(end);
    }

    let halvings_left = halvings_left.checked_sub(1)?;
    let halfway = target.part_way(from, 0.5);
    let middle = subdivide(law, from, halfway, tolerance, visit, halvings_left)?;
    subdivide(law, &middle, target, tolerance, visit, halvings_left)
}

/// Whether two half steps agree with the one step that reached `end`, and lie nearly in line.
fn is_accurate(
    law: &dyn PointLaw,
    from: &State,
    target: Target,
    end: &State,
    tolerance: f64,
) -> bool {
    let Some(middle) = target.part_way(from, 0.5).step(law, from) else {
        return false;
    };
    let Some(finer_end) = target.step(law, &middle) else {
        return false;
    };

    let error = finer_end.traction - end.traction;
    let bend = middle.traction - from.traction.lerp(&finer_end.traction, 0.5);
    error.norm() <= tolerance && bend.norm() <= MAX_BEND * tolerance
}

/// Goes to a jump, with sub-steps only if one step fails. Sub-steps for accuracy would come and go
/// as the jump changes, and so make the traction discontinuous for a solver.
pub(crate) fn reach(law: &dyn PointLaw, from: &State, jump: Vector3<f64>) -> Option<State> {
    law.step(from, jump)
        .or_else(|| follow(law, from, Target::at_jump(jump), None, &mut |_, _| ()))
}

/// The work done in a sub-step, by the trapezoidal rule.
pub(crate) fn work(from: &State, to: &State) -> f64 {
    (from.traction + to.traction).dot(&(to.jump - from.jump)) / 2.0
}

/// The tangent at `to`, which `from` reached in one step, by forward differences.
///
/// Each part of the jump is moved on by that part of `probe`. Where that is 0, so is the column.
pub(crate) fn differences(
    law: &dyn PointLaw,
    from: &State,
    to: &State,
    probe: Vector3<f64>,
) -> Option<Matrix3<f64>> {
    let mut tangent = Matrix3::zeros();
    for part in (0..3).filter(|&part| probe[part] != 0.0) {
        let further = reach(law, from, to.jump + Vector3::ith(part, probe[part]))?;
        tangent.set_column(part, &((further.traction - to.traction) / probe[part]));
    }
    Some(tangent)
}

/// How far a state's traction is outside its yield surface, in MPa.
pub(crate) fn excess(law: &dyn PointLaw, state: &State) -> f64 {
    let point = law.stress_point(state);
    let range = law.normal_range(state);

    // A surface may be upright at its ends, where round-off in the normal traction would count many
    // times over. So its height is read a little to either side.
    let height_at = |normal: f64| law.shear_strength(state, normal.clamp(range.min, range.max));
    let shear_strength =
        height_at(point.normal - NORMAL_ROUND_OFF).max(height_at(point.normal + NORMAL_ROUND_OFF));

    let in_tension = point.normal - range.max;
    let in_compression = range.min - point.normal;
    let in_shear = point.shear - shear_strength;
    in_tension.max(in_compression).max(in_shear).max(0.0)
}
