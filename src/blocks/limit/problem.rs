//! The conditions for a state of collapse under Coulomb friction, as a coupled programme on the standard form.

use super::certificate::check_collapse;
use super::loading::Loading;
use super::standard::Standard;
use super::verdict::{Limit, Verdict};
use crate::base::certificate::TOLERANCE;
use crate::base::progress::Monitor;
use crate::blocks::mechanics::{Forces, Screw, Statics, Strengths, to_bits};
use crate::numerics::conic::{Coupled, FINAL_ACCURACY, Iterate, Solver};

/// A state of the standard form must pass with this share of the tolerance, which leaves room for its rounding.
const MARGIN: f64 = 0.8;
const EXACT: f64 = FINAL_ACCURACY / 100.0;
/// Only these bits of the associative multiplier are used, so that its round-off cannot steer the search.
const STEERING_BITS: u32 = 12;

#[derive(Debug, Clone, Copy)]
pub(crate) struct SearchOptions {
    /// The tangent of the dilation angle.
    pub dilation: f64,
    pub effort: f64,
    /// Whether to follow the load path and branch for a proof. A study of many models does without.
    pub complete: bool,
}

pub(super) struct Problem<'a, const D: usize> {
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
        associative: Option<f64>,
    ) -> Option<Self> {
        // Friction frozen at no force at all leaves just the rows that the mechanism flows along.
        let none = vec![0.0; statics.joint_variables()];
        let [limits, flow] = [
            Strengths::Real,
            Strengths::Frozen {
                values: &none,
                dilation,
            },
        ]
        .map(|strengths| {
            let mut programme = loading.maximising(statics, strengths);
            programme.bound(programme.costs.len() - 1, loading.range[0], f64::INFINITY);
            programme
        });

        let likely =
            associative.map(|multiplier| to_bits(multiplier, STEERING_BITS) / loading.unit);
        let coupled = Coupled::new(&limits, &flow, likely.unwrap_or(loading.range[0]))?;
        Some(Self {
            standard,
            statics,
            loading,
            dilation,
            ceiling: likely.unwrap_or(f64::INFINITY),
            coupled,
        })
    }

    /// The state of the model as given that these forces and this mechanism make, if it passes the certificate.
    pub fn state(&self, iterate: &Iterate) -> Option<Limit<D>> {
        let solution = self.coupled.solution(iterate);
        let state = self.loading.state(
            self.statics,
            &solution.values,
            &solution.duals,
            self.dilation,
        )?;
        let is_clear = state
            .certificate
            .residuals()
            .into_iter()
            .flatten()
            .all(|residual| residual <= MARGIN * TOLERANCE);
        let Verdict::Collapse {
            multiplier,
            forces,
            velocities,
        } = is_clear.then_some(state.verdict)?
        else {
            return None;
        };
        let (forces, velocities) = self.standard.restored(&forces, &velocities);

        let check = |velocities: Vec<Screw<D>>| {
            let certificate = check_collapse(
                self.standard.given,
                multiplier,
                &forces,
                &velocities,
                self.dilation,
            )?;
            let verdict = Verdict::Collapse {
                multiplier,
                forces: forces.clone(),
                velocities,
            };
            Some(Limit {
                verdict,
                certificate,
                dilation: self.dilation,
            })
        };
        check(velocities).or_else(|| check(self.exact_mechanism(&forces)?))
    }

    /// The weakest mechanism of the model as given, under these forces. Crushing strength can magnify the overlaps that
    /// rounding leaves in the standard form's.
    fn exact_mechanism(&self, forces: &Forces<D>) -> Option<Vec<Screw<D>>> {
        let statics = Statics::new(self.standard.given);
        let loading = if self.is_at_rest() {
            Loading::dead(&statics)
        } else {
            Loading::live(&statics)
        };
        let frozen = Strengths::Frozen {
            values: &statics.pressures(forces),
            dilation: self.dilation,
        };
        let solved = Solver::default().optimum(
            &loading.maximising(&statics, frozen),
            EXACT,
            Monitor::silent(),
        );
        Some(statics.velocities(&solved.ok()??.duals))
    }

    /// Whether the dead load alone is to drive the mechanism.
    pub fn is_at_rest(&self) -> bool {
        self.loading.range[0] == self.loading.range[1]
    }

    /// One number for each joint, as one for each variable. Links and the load get 1.
    pub fn by_variable(&self, by_joint: Vec<f64>) -> impl Fn(usize) -> f64 + use<D> {
        let width = self.statics.width;
        move |variable| by_joint.get(variable / width).copied().unwrap_or(1.0)
    }
}
