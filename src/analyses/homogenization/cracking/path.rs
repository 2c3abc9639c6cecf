//! Loads the cracking cell along a path, from one crack to the next.
//!
//! Newton's method suits it badly: the stress jumps at a crack, so a step that holds any stress
//! may have no root, and a peak between two steps is missed. But each state is linear, so every
//! crack can be found exactly. The held stresses are restored before the next one is looked for.

use nalgebra::{DMatrix, DVector, Vector3};

use super::material::{CellState, CrackingCell};
use super::result::Transition;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::materials::material_point::{MaterialPoint, Step, Target, Update};

/// A stiffness or a stress this far below the largest is round-off.
const ROUND_OFF: f64 = 1e-12;
/// Held stresses are met to within this share of their size.
const ACCURACY: f64 = 1e-7;
/// Far more than a 3 × 3 matrix needs.
const MAX_SVD_ITERATIONS: usize = 200;

#[derive(Debug, Clone)]
pub(super) struct Trace {
    /// Starts unloaded, and has a point just before and just after each crack.
    pub steps: Vec<Step<3, CellState>>,
    /// Each new state, with the step at which its crack formed.
    pub transitions: Vec<Transition>,
    /// False if the last state cannot carry a stress that the path holds.
    pub complete: bool,
}

/// One straight leg of the path.
struct Leg<'a> {
    start: Update<3, CellState>,
    end: &'a [Target; 3],
}

impl Leg<'_> {
    /// What the path asks for at a share of the way along.
    fn targets(&self, share: f64) -> [Target; 3] {
        let between = |from: f64, to: f64| from * (1.0 - share) + to * share;
        std::array::from_fn(|i| match self.end[i] {
            Target::Strain(to) => Target::Strain(between(self.start.state.strain[i], to)),
            Target::Stress(to) => Target::Stress(between(self.start.stress[i], to)),
        })
    }
}

/// Follows straight legs of mixed strain and stress control, each in `steps` equal steps.
pub(super) fn trace(
    cell: &CrackingCell,
    legs: &[[Target; 3]],
    steps: usize,
    monitor: Monitor,
) -> Result<Trace> {
    let mut now = cell.virgin();
    let mut trace = Trace {
        steps: Vec::new(),
        transitions: Vec::new(),
        complete: false,
    };
    trace.record(cell.elastic_update(&now, &Vector3::zeros()));

    for (number, end) in legs.iter().enumerate() {
        let start = cell.elastic_update(&now, &Vector3::zeros());
        let leg = Leg { start, end };
        for step in 0..steps {
            let from_share = step as f64 / steps as f64;
            let to_share = (step + 1) as f64 / steps as f64;
            monitor.step(number, legs.len()).report(from_share)?;
            match trace.advance(cell, now, &leg, from_share, to_share) {
                Some(next) => now = next,
                None => return Ok(trace),
            }
        }
    }

    trace.complete = true;
    Ok(trace)
}

impl Trace {
    /// Adds a point, with round-off in its stress set to zero, and gives back its state.
    fn record(&mut self, update: Update<3, CellState>) -> CellState {
        let Update {
            stress,
            tangent,
            state,
        } = update;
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
        mut now: CellState,
        leg: &Leg,
        from_share: f64,
        to_share: f64,
    ) -> Option<CellState> {
        let mut reached = from_share;
        loop {
            // Aim for the end of the step, which is reached unless something cracks on the way.
            let increment = increment_to(cell, &now, leg.targets(to_share))?;
            let Some(crack) = cell.next_crack(&now, &increment) else {
                return Some(self.record(cell.update(&now, &increment)?));
            };

            // Stop just before the crack.
            if crack.share > 0.0 {
                now = self.record(cell.elastic_update(&now, &(crack.share * increment)));
            }

            // The crack's share is of what was left of the step.
            reached += crack.share * (to_share - reached);
            self.transitions.push(Transition {
                index: self.steps.len() - 1,
                to: crack.cracks,
            });

            // Open it, and restore the held stresses at the same place on the path.
            now.cracks = crack.cracks;
            let restoring = increment_to(cell, &now, leg.targets(reached))?;
            now = self.record(cell.elastic_update(&now, &restoring));
        }
    }
}

/// The increment of strain that meets the targets if nothing more cracks. If the state has a
/// mechanism, so that many would, it is the smallest. `None` if it cannot carry the held stresses.
fn increment_to(
    cell: &CrackingCell,
    from: &CellState,
    targets: [Target; 3],
) -> Option<Vector3<f64>> {
    let is_held = targets.map(|target| matches!(target, Target::Stress(_)));

    // Move the driven strains alone.
    let driven = Vector3::from_fn(|i, _| match targets[i] {
        Target::Strain(to) => to - from.strain[i],
        Target::Stress(_) => 0.0,
    });
    let Update {
        stress, tangent, ..
    } = cell.elastic_update(from, &driven);

    // The other strains restore the held stresses. Their stiffness may be singular, so they are
    // found by least squares.
    let held_stiffness = DMatrix::from_fn(3, 3, |i, j| {
        if is_held[i] && is_held[j] {
            tangent[(i, j)]
        } else {
            0.0
        }
    });
    let negligible_stiffness = ROUND_OFF * tangent.amax();
    let restoring = held_stiffness
        .try_svd(true, true, f64::EPSILON, MAX_SVD_ITERATIONS)?
        .solve(&stress_residual(&targets, &stress), negligible_stiffness)
        .ok()?;
    let increment = Vector3::from_fn(|i, _| if is_held[i] { restoring[i] } else { driven[i] });

    // Least squares gives an answer even where the state cannot carry those stresses.
    let end_stress = cell.elastic_update(from, &increment).stress;
    let noise = negligible_stiffness * from.strain.amax().max(increment.amax());
    let tolerance = ACCURACY * end_stress.amax() + noise;
    let residual = stress_residual(&targets, &end_stress);
    let is_carried = residual.iter().all(|term| term.abs() <= tolerance);
    is_carried.then_some(increment)
}

/// How far each held stress is short of its target. Zero where a strain is driven.
fn stress_residual(targets: &[Target; 3], stress: &Vector3<f64>) -> DVector<f64> {
    DVector::from_fn(3, |i, _| match targets[i] {
        Target::Stress(held) => held - stress[i],
        Target::Strain(_) => 0.0,
    })
}
