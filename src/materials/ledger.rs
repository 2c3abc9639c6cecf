//! Keeps account of the work done on a joint or a material, to check that it never makes energy.
//!
//! With W the work since rest and Ψ the energy stored, two things must hold at all times s ≤ t:
//!
//! ```text
//! W(t) ≥ Ψ(t)              it stores no more than it was given
//! W(s) − W(t) ≤ Ψ(s)       it gives back no more than it had stored
//! ```
//!
//! Only the ends of a step are known. The trapezoidal rule can understate the work across a kink,
//! as when a joint opens, and so accuse a sound law. Each force is therefore credited with the
//! greater work of its two ends.

use nalgebra::SVector;

use crate::numerics::vector::worst;

/// The work and the energy of anything that starts at rest.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Account {
    work: f64,
    stored: f64,
    /// What it may still give back: the least of Ψ(s) + W(t) − W(s) over all times s up to the
    /// present t. It is negative if the second condition is broken.
    credit: f64,
}

impl Account {
    /// Moves on by a step of `work`, after which it has the energy `stored`.
    pub fn enter(&mut self, work: f64, stored: f64) {
        self.work += work;
        self.credit = (self.credit + work).min(stored);
        self.stored = stored;
    }

    /// The energy that it has made from nothing: the greater breach of the two conditions, or 0.
    pub fn created(&self) -> f64 {
        let overdrawn = if self.credit < 0.0 { -self.credit } else { 0.0 };
        worst(self.stored - self.work, overdrawn)
    }
}

/// The account of `N` forces and the displacements that they work on.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Ledger<const N: usize> {
    force: SVector<f64, N>,
    displacement: SVector<f64, N>,
    account: Account,
}

impl<const N: usize> Default for Ledger<N> {
    fn default() -> Self {
        Self {
            force: SVector::zeros(),
            displacement: SVector::zeros(),
            account: Account::default(),
        }
    }
}

impl<const N: usize> Ledger<N> {
    /// Moves on to the next state, and gives the work of that step.
    pub fn enter(
        &mut self,
        force: SVector<f64, N>,
        displacement: SVector<f64, N>,
        stored: f64,
    ) -> f64 {
        // Each force is credited with the greater of its works at the step's two ends.
        let change = displacement - self.displacement;
        let work_at_old_force = self.force.component_mul(&change);
        let work_at_new_force = force.component_mul(&change);
        let work = work_at_old_force.sup(&work_at_new_force).sum();

        self.account.enter(work, stored);
        self.force = force;
        self.displacement = displacement;
        work
    }

    pub fn work(&self) -> f64 {
        self.account.work
    }

    pub fn created(&self) -> f64 {
        self.account.created()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each state is a force, a displacement and the energy stored.
    fn created(states: &[[f64; 3]]) -> f64 {
        let mut ledger = Ledger::<1>::default();
        for &[force, at, stored] in states {
            ledger.enter([force].into(), [at].into(), stored);
        }
        ledger.created()
    }

    #[test]
    fn a_contact_that_opens_within_a_step_makes_no_energy() {
        assert_eq!(created(&[[-1.0, -1.0, 0.5], [0.0, 9.0, 0.0]]), 0.0);
    }

    #[test]
    fn storing_more_than_the_work_or_giving_back_what_was_dissipated_makes_energy() {
        assert_eq!(created(&[[1.0, 1.0, 1.5]]), 0.5);
        assert_eq!(
            created(&[[1.0, 1.0, 0.5], [1.0, 9.0, 0.5], [1.0, 7.0, 0.5]]),
            1.5
        );
        assert!(created(&[[1.0, 1.0, f64::NAN]]).is_nan());
    }
}
