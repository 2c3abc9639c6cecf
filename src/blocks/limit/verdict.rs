//! What a limit analysis can find.

use crate::base::certificate::Certificate;
use crate::blocks::mechanics::{Forces, Screw};

#[derive(Debug, Clone)]
pub(crate) enum Verdict<const D: usize = 3> {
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
    Unstable {
        velocities: Vec<Screw<D>>,
    },
}

impl<const D: usize> Verdict<D> {
    pub fn multiplier(&self) -> Option<f64> {
        if let Self::Collapse { multiplier, .. } = self {
            Some(*multiplier)
        } else {
            None
        }
    }

    /// The multiplier, with −1 for unstable and infinity for unbounded, so that verdicts can be ordered.
    pub fn strength(&self) -> f64 {
        match *self {
            Self::Collapse { multiplier, .. } => multiplier,
            Self::Unbounded { .. } => f64::INFINITY,
            Self::Unstable { .. } => -1.0,
        }
    }

    pub fn forces(&self) -> Option<&Forces<D>> {
        if let Self::Collapse { forces, .. } | Self::Unbounded { forces, .. } = self {
            Some(forces)
        } else {
            None
        }
    }

    pub fn velocities(&self) -> Option<&[Screw<D>]> {
        if let Self::Collapse { velocities, .. } | Self::Unstable { velocities } = self {
            Some(velocities)
        } else {
            None
        }
    }
}

/// A verdict that has passed its check.
#[derive(Debug, Clone)]
pub(crate) struct Limit<const D: usize = 3> {
    pub verdict: Verdict<D>,
    pub certificate: Certificate,
    /// The flow rule that the mechanism obeys.
    pub dilation: f64,
}
