//! Loads the cracking cell along a path, from one crack to the next.
//!
//! Newton's method suits it badly: the stress jumps at a crack, so a step that holds any stress
//! may have no root, and a peak between two steps is missed. But each state is linear, so every
//! crack can be found exactly. The held stresses are restored before the next one is looked for.

use nalgebra::{DMatrix, DVector, Vector3};

use super::material::{CrackingCell, Memory};
use super::state::CrackState;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::materials::material_point::{MaterialPoint, Step, Target, Update};

/// A stiffness or a stress this far below the largest is round-off.
const ROUND_OFF: f64 = 1e-12;
/// Held stresses are met to within this share of their size.
const ACCURACY: f64 = 1e-7;

#[derive(Debug, Clone)]
pub(crate) struct Trace {
    /// Starts unloaded, and has a point just before and just after each crack.
    pub steps: Vec<Step<3, Memory>>,
    /// Each new state, with the step at which its crack formed.
    pub transitions: Vec<(usize, CrackState)>,
    /// False if the last state cannot carry a stress that the path holds.
    pub complete: bool,
}

/// Follows straight legs of mixed strain and stress control, each in `steps` equal steps.
pub(crate) fn trace(
    cell: &CrackingCell,
    legs: &[[Target; 3]],
    steps: usize,
    monitor: Monitor,
) -> Result<Trace> {
    let mut now = cell.virgin();
    let mut trace = Trace {
        steps: Vec::new(),
        transitions: Vec::new(),
        complete: true,
    };
    trace.record(cell.elastic(&now, &Vector3::zeros()));
    for (number, leg) in legs.iter().enumerate() {
        let start = cell.elastic(&now, &Vector3::zeros());
        let targets = |share: f64| {
            std::array::from_fn(|i| match leg[i] {
                Target::Strain(to) => {
                    Target::Strain(start.state.strain[i] * (1.0 - share) + to * share)
                }
                Target::Stress(to) => Target::Stress(start.stress[i] * (1.0 - share) + to * share),
            })
        };
        for step in 0..steps {
            let shares = [step, step + 1].map(|step| step as f64 / steps as f64);
            monitor.step(number, legs.len()).report(shares[0])?;
            match trace.advance(cell, now, shares, targets) {
                Some(next) => now = next,
                None => {
                    return Ok(Trace {
                        complete: false,
                        ..trace
                    });
                }
            }
        }
    }
    Ok(trace)
}

impl Trace {
    fn record(
        &mut self,
        Update {
            stress,
            tangent,
            state,
        }: Update<3, Memory>,
    ) -> Memory {
        let noise = ROUND_OFF * tangent.amax() * state.strain.amax();
        let stress = stress.map(|stress| if stress.abs() <= noise { 0.0 } else { stress });
        self.steps.push(Step {
            strain: state.strain,
            stress,
            state,
        });
        state
    }

    /// Goes from one share of a leg to another. `None` if a state cannot carry the targets.
    fn advance(
        &mut self,
        cell: &CrackingCell,
        mut now: Memory,
        [mut reached, end]: [f64; 2],
        targets: impl Fn(f64) -> [Target; 3],
    ) -> Option<Memory> {
        loop {
            let increment = increment_to(cell, &now, targets(end))?;
            let Some((share, cracks)) = cell.next_crack(&now, &increment) else {
                return Some(self.record(cell.update(&now, &increment)?));
            };
            if share > 0.0 {
                now = self.record(cell.elastic(&now, &(share * increment)));
            }
            self.transitions.push((self.steps.len() - 1, cracks));
            (now.cracks, reached) = (cracks, reached + share * (end - reached));
            now = self.record(cell.elastic(&now, &increment_to(cell, &now, targets(reached))?));
        }
    }
}

/// The increment that meets the targets if nothing more cracks; the least one, in a mechanism.
fn increment_to(cell: &CrackingCell, from: &Memory, targets: [Target; 3]) -> Option<Vector3<f64>> {
    let wanted = targets.map(|target| {
        if let Target::Stress(stress) = target {
            Some(stress)
        } else {
            None
        }
    });
    let driven = Vector3::from_fn(|i, _| {
        if let Target::Strain(to) = targets[i] {
            to - from.strain[i]
        } else {
            0.0
        }
    });
    let lack = |stress: Vector3<f64>| {
        DVector::from_fn(3, |i, _| wanted[i].map_or(0.0, |wanted| wanted - stress[i]))
    };
    let Update {
        stress, tangent, ..
    } = cell.elastic(from, &driven);
    let held = DMatrix::from_fn(3, 3, |i, j| {
        wanted[i].and(wanted[j]).map_or(0.0, |_| tangent[(i, j)])
    });
    let factors = held.try_svd(true, true, f64::EPSILON, 200)?;
    let free = factors
        .solve(&lack(stress), ROUND_OFF * tangent.amax())
        .ok()?;
    let increment = Vector3::from_fn(|i, _| wanted[i].map_or(driven[i], |_| free[i]));
    let end = cell.elastic(from, &increment);
    let noise = ROUND_OFF * tangent.amax() * from.strain.amax().max(increment.amax());
    lack(end.stress)
        .iter()
        .all(|lack| lack.abs() <= ACCURACY * end.stress.amax() + noise)
        .then_some(increment)
}
