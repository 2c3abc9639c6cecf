//! What a limit analysis can find.

use super::certificate::{ASSOCIATIVE, check_collapse, check_falling, check_unbounded};
use crate::base::certificate::Certificate;
use crate::blocks::mechanics::{Forces, PLANE, Screw, System};

#[derive(Debug, Clone)]
pub(crate) enum Verdict<const D: usize = PLANE> {
    /// `forces` carry the dead load and `multiplier` times the live load, and the blocks can move.
    Collapse {
        multiplier: f64,
        forces: Forces<D>,
        velocities: Vec<Screw<D>>,
    },
    /// `forces` carry the dead load, and each unit of the multiplier adds `increase`.
    Unbounded {
        forces: Forces<D>,
        increase: Forces<D>,
    },
    /// No forces carry the dead load, which drives this mechanism.
    Unstable { velocities: Vec<Screw<D>> },
}

impl<const D: usize> Verdict<D> {
    pub fn multiplier(&self) -> Option<f64> {
        match *self {
            Self::Collapse { multiplier, .. } => Some(multiplier),
            Self::Unbounded { .. } | Self::Unstable { .. } => None,
        }
    }

    /// The multiplier, with −1 for unstable and infinity for unbounded, so that verdicts can be
    /// ordered.
    pub fn ranking_multiplier(&self) -> f64 {
        match *self {
            Self::Collapse { multiplier, .. } => multiplier,
            Self::Unbounded { .. } => f64::INFINITY,
            Self::Unstable { .. } => -1.0,
        }
    }

    pub fn forces(&self) -> Option<&Forces<D>> {
        match self {
            Self::Collapse { forces, .. } | Self::Unbounded { forces, .. } => Some(forces),
            Self::Unstable { .. } => None,
        }
    }

    pub fn velocities(&self) -> Option<&[Screw<D>]> {
        match self {
            Self::Collapse { velocities, .. } | Self::Unstable { velocities } => Some(velocities),
            Self::Unbounded { .. } => None,
        }
    }
}

/// A verdict that has passed its check.
#[derive(Debug, Clone)]
pub(crate) struct Limit<const D: usize = PLANE> {
    pub verdict: Verdict<D>,
    pub certificate: Certificate,
    /// tan ψ of the flow rule that the mechanism obeys. Infinite for associative flow.
    pub dilation: f64,
}

impl<const D: usize> Limit<D> {
    /// This state of collapse, if it passes its check.
    pub(super) fn checked_collapse(
        system: &System<D>,
        multiplier: f64,
        forces: Forces<D>,
        velocities: Vec<Screw<D>>,
        dilation: f64,
    ) -> Option<Self> {
        let certificate = check_collapse(system, multiplier, &forces, &velocities, dilation)?;
        Some(Self {
            verdict: Verdict::Collapse {
                multiplier,
                forces,
                velocities,
            },
            certificate,
            dilation,
        })
    }

    /// That there is no collapse, if any multiple of `increase` can be added to the forces
    /// `at_rest`.
    pub(super) fn checked_unbounded(
        system: &System<D>,
        at_rest: &Forces<D>,
        increase: Forces<D>,
    ) -> Option<Self> {
        let certificate = check_unbounded(system, &increase)?;
        Some(Self {
            verdict: Verdict::Unbounded {
                forces: at_rest.clone(),
                increase,
            },
            certificate,
            dilation: ASSOCIATIVE,
        })
    }

    /// That the structure is unstable, if this mechanism proves it.
    pub(super) fn checked_fall(system: &System<D>, velocities: Vec<Screw<D>>) -> Option<Self> {
        let certificate = check_falling(system, &velocities)?;
        Some(Self {
            verdict: Verdict::Unstable { velocities },
            certificate,
            dilation: ASSOCIATIVE,
        })
    }

    /// The same state of collapse, if its mechanism obeys another flow rule too, as it does where
    /// nothing slides.
    pub(super) fn under_flow_rule(&self, system: &System<D>, dilation: f64) -> Option<Self> {
        let Verdict::Collapse {
            multiplier,
            forces,
            velocities,
        } = self.verdict.clone()
        else {
            return None;
        };
        Self::checked_collapse(system, multiplier, forces, velocities, dilation)
    }

    /// With the residuals of another check that the verdict rests on.
    pub(super) fn resting_on(self, other: Certificate) -> Self {
        Self {
            certificate: self.certificate.and(other),
            ..self
        }
    }
}
