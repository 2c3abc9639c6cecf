//! The kinds of verdict that results give.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::blocks::limit::Verdict;

/// The warning for a structure that forces can hold up, though it has a mechanism too.
pub(crate) const WEDGED: &str = "This structure stands only if it is wedged by locked-in forces, \
    which shrinkage, vibration or the slightest movement can release. A mechanism exists with no \
    live load at all. It is not safe.";

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Status {
    /// A mechanism forms at `multiplier` times the live load.
    Collapse,
    /// No multiple of the live load brings it down.
    Unbounded,
    /// It cannot carry the dead load alone, whatever the live load would do.
    Unstable,
}

impl Status {
    pub fn of<const D: usize>(verdict: &Verdict<D>) -> Self {
        match verdict {
            Verdict::Collapse { .. } => Self::Collapse,
            Verdict::Unbounded { .. } => Self::Unbounded,
            Verdict::Unstable { .. } => Self::Unstable,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Standing {
    Stable,
    Unstable,
}
