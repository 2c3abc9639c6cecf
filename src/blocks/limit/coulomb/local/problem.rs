//! The conditions for a state of collapse under Coulomb friction, as a coupled programme on the
//! standard form.
//!
//! The forces are limited by the rows of one static programme, with the true friction. The
//! mechanism flows along those of another, with the dilation in its place.

use super::standard::Standard;
use crate::base::certificate::TOLERANCE;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::loading::{Loading, load_variable};
use crate::blocks::limit::verdict::{Limit, Verdict};
use crate::blocks::mechanics::{Forces, Screw, Statics, Strengths, round_to_bits};
use crate::numerics::conic::{Coupled, FINAL_ACCURACY, Iterate, Solver};

/// A state of the standard form must pass with this share of the tolerance, which leaves room for
/// its rounding.
const TOLERANCE_SHARE: f64 = 0.8;
/// Of a mechanism that is solved again because its overlaps were too large.
const EXACT_ACCURACY: f64 = FINAL_ACCURACY / 100.0;
/// Only these bits of the associative multiplier are used, so that its round-off cannot steer the
/// search.
const STEERING_BITS: u32 = 12;

pub(crate) struct Problem<'a, const D: usize> {
    standard: &'a Standard<'a, D>,
    pub statics: &'a Statics<'a, D>,
    pub loading: Loading<D>,
    pub dilation: f64,
    /// About the associative load, in the loading's scale. Infinite if there is none.
    pub ceiling: f64,
    pub coupled: Coupled,
}

impl<'a, const D: usize> Problem<'a, D> {
    /// `statics` are those of the standard form. `None` if our solver cannot take the programme.
    pub fn new(
        standard: &'a Standard<'a, D>,
        statics: &'a Statics<'a, D>,
        loading: Loading<D>,
        dilation: f64,
        associative_multiplier: Option<f64>,
    ) -> Option<Self> {
        let static_programme = |strengths: Strengths| {
            let mut programme = loading.maximising(statics, strengths);
            programme.bound(
                load_variable(&programme),
                loading.least_load(),
                f64::INFINITY,
            );
            programme
        };
        let limits = static_programme(Strengths::Real);
        let flow = static_programme(Strengths::FrozenAtNoForce { dilation });

        let associative_load = associative_multiplier
            .map(|multiplier| round_to_bits(multiplier, STEERING_BITS) / loading.unit);
        let likely_load = associative_load.unwrap_or(loading.least_load());
        Some(Self {
            standard,
            statics,
            loading,
            dilation,
            ceiling: associative_load.unwrap_or(f64::INFINITY),
            coupled: Coupled::new(&limits, &flow, likely_load)?,
        })
    }

    /// The state of the model as given that these forces and this mechanism make, if it passes the
    /// certificate.
    pub(super) fn checked_state(
        &self,
        iterate: &Iterate,
        monitor: Monitor,
    ) -> Result<Option<Limit<D>>> {
        let Some(Verdict::Collapse {
            multiplier,
            forces,
            velocities,
        }) = self.standard_verdict(iterate)
        else {
            return Ok(None);
        };
        let forces = self.standard.restored_forces(&forces);
        let check = |velocities: Vec<Screw<D>>| {
            let given = self.standard.given;
            Limit::checked_collapse(given, multiplier, forces.clone(), velocities, self.dilation)
        };
        if let Some(state) = check(self.standard.restored_velocities(&velocities)) {
            return Ok(Some(state));
        }

        // Rounding leaves small overlaps in the standard form's mechanism, and a high crushing
        // strength can turn them into too much work. So the mechanism is solved again, on the model
        // as given.
        let velocities = self.exact_mechanism(&forces, monitor.part(0.0, 0.0))?;
        Ok(velocities.and_then(check))
    }

    /// The state of the standard form, if it passes with room to spare.
    fn standard_verdict(&self, iterate: &Iterate) -> Option<Verdict<D>> {
        let solution = self.coupled.solution(iterate);
        let state = self.loading.checked_state(
            self.statics,
            &solution.values,
            &solution.duals,
            self.dilation,
        )?;
        let mut residuals = state.certificate.residuals().into_iter().flatten();
        let has_room = residuals.all(|residual| residual <= TOLERANCE_SHARE * TOLERANCE);
        has_room.then_some(state.verdict)
    }

    /// The weakest mechanism of the model as given, under these forces.
    fn exact_mechanism(
        &self,
        forces: &Forces<D>,
        monitor: Monitor,
    ) -> Result<Option<Vec<Screw<D>>>> {
        let statics = Statics::new(self.standard.given);
        let frozen = Strengths::Frozen {
            values: &statics.pressures(forces),
            dilation: self.dilation,
        };
        let programme = self
            .loading
            .for_statics(&statics)
            .maximising(&statics, frozen);
        let optimum = Solver::default().optimum(&programme, EXACT_ACCURACY, monitor)?;
        Ok(optimum.map(|solution| statics.velocities(&solution.duals)))
    }

    /// One number for each joint, as one for each variable. Links and the load get 1.
    pub(super) fn by_variable(&self, by_joint: Vec<f64>) -> impl Fn(usize) -> f64 + use<D> {
        let variables_per_joint = self.statics.variables_per_joint;
        move |variable| {
            let joint = variable / variables_per_joint;
            by_joint.get(joint).copied().unwrap_or(1.0)
        }
    }
}
