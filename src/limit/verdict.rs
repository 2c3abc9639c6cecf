//! What a limit analysis can find.

use super::certificate::Certificate;
use crate::assembly::{Forces, Velocity};

#[derive(Debug, Clone)]
pub(crate) enum Verdict {
    Collapse {
        multiplier: f64,
        forces: Forces,
        velocities: Vec<Velocity>,
    },
    /// `forces` carry the dead load, and each unit of the multiplier adds `increase`.
    Unbounded {
        forces: Forces,
        increase: Forces,
    },
    Unstable {
        velocities: Vec<Velocity>,
    },
}

impl Verdict {
    pub fn multiplier(&self) -> Option<f64> {
        if let Self::Collapse { multiplier, .. } = self { Some(*multiplier) } else { None }
    }

    pub fn forces(&self) -> Option<&Forces> {
        if let Self::Collapse { forces, .. } | Self::Unbounded { forces, .. } = self { Some(forces) } else { None }
    }

    pub fn velocities(&self) -> Option<&[Velocity]> {
        if let Self::Collapse { velocities, .. } | Self::Unstable { velocities } = self {
            Some(velocities)
        } else {
            None
        }
    }
}

/// A verdict that has passed its check.
#[derive(Debug, Clone)]
pub(crate) struct Limit {
    pub verdict: Verdict,
    pub certificate: Certificate,
    /// The flow rule that the mechanism obeys.
    pub dilation: f64,
}
