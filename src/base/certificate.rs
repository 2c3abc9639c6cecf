//! The residuals that an independent check finds in an answer, and the tolerance on them.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The largest residual that passes: two orders finer than the four figures that we show.
pub(crate) const TOLERANCE: f64 = 1e-6;

/// Relative residuals, recomputed from the model and the result. Each is at most 1e-6. One is
/// absent if the verdict does not rest on it.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Certificate {
    /// The worst out-of-balance force on a block, relative to the forces on that block.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub equilibrium: Option<f64>,
    /// The worst excess over a joint's strength, relative to the forces on its blocks.
    #[serde(rename = "yield", skip_serializing_if = "Option::is_none")]
    pub strength: Option<f64>,
    /// The worst breach of the flow rule at a joint, relative to the mechanism's top speed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub compatibility: Option<f64>,
    /// The loads' work less the joints' dissipation, relative to the live load's work.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub work_balance: Option<f64>,
    /// The furthest that a joint reaches beyond one of its blocks and their tolerance, relative to the joint's size.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contact: Option<f64>,
    /// The most energy that joints gave back beyond what they had stored, relative to the work done.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dissipation: Option<f64>,
}

impl Certificate {
    pub fn residuals(&self) -> [Option<f64>; 6] {
        [
            self.equilibrium,
            self.strength,
            self.compatibility,
            self.work_balance,
            self.contact,
            self.dissipation,
        ]
    }

    /// Itself, if every residual that it has is within the tolerance.
    pub fn passed(self) -> Option<Self> {
        self.residuals()
            .into_iter()
            .flatten()
            .all(|residual| residual <= TOLERANCE)
            .then_some(self)
    }

    /// The worse of each residual.
    pub fn and(self, other: Self) -> Self {
        // Unlike `f64::max`, this keeps a residual that is not a number, which must not pass.
        let larger = |a: f64, b: f64| if a.is_nan() || a > b { a } else { b };
        let worse = |a: Option<f64>, b: Option<f64>| a.into_iter().chain(b).reduce(larger);
        Self {
            equilibrium: worse(self.equilibrium, other.equilibrium),
            strength: worse(self.strength, other.strength),
            compatibility: worse(self.compatibility, other.compatibility),
            work_balance: worse(self.work_balance, other.work_balance),
            contact: worse(self.contact, other.contact),
            dissipation: worse(self.dissipation, other.dissipation),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sound_residual_does_not_hide_one_that_is_not_a_number() {
        let with_residual = |residual: f64| Certificate {
            equilibrium: Some(residual),
            ..Certificate::default()
        };
        let sound = with_residual(1e-9);
        let lost = with_residual(f64::NAN);
        assert!(sound.and(sound).passed().is_some());
        assert!(sound.and(lost).passed().is_none());
        assert!(lost.and(sound).passed().is_none());
    }
}
