//! What a search under Coulomb friction is asked, and what it has found.

use crate::blocks::limit::verdict::Limit;
use crate::blocks::mechanics::PLANE;

#[derive(Debug, Clone, Copy)]
pub(crate) struct SearchOptions {
    /// The tangent of the dilation angle.
    pub dilation: f64,
    /// What the usual limits on work are multiplied by.
    pub effort: f64,
    /// Whether to follow the load path and branch for a proof. A study of many models does without.
    pub complete: bool,
}

/// The least state found so far, and what is known about it.
#[derive(Debug, Clone)]
pub(crate) struct Search<const D: usize = PLANE> {
    /// The associative verdict, until a state is `attained`.
    pub limit: Limit<D>,
    pub attained: bool,
    /// The associative multiplier, if there is a collapse.
    pub associative: Option<f64>,
    /// The multiplier of the state that is reached by loading from rest, if it was found.
    pub load_path: Option<f64>,
    /// Whether no lower state exists.
    pub proven: bool,
    /// Whether the blocks, when let go, neither came to rest nor clearly fell.
    pub is_unsettled: bool,
}

impl<const D: usize> From<Limit<D>> for Search<D> {
    fn from(limit: Limit<D>) -> Self {
        Self {
            associative: limit.verdict.multiplier(),
            limit,
            attained: false,
            load_path: None,
            proven: false,
            is_unsettled: false,
        }
    }
}

impl<const D: usize> Search<D> {
    /// Whether a mechanism exists with no live load: only locked-in forces hold the structure up.
    pub fn is_wedged(&self) -> bool {
        self.attained && self.limit.verdict.multiplier() == Some(0.0)
    }

    /// Orders verdicts: negative if unstable, and infinite if unbounded.
    pub fn ranking_multiplier(&self) -> f64 {
        self.limit.verdict.ranking_multiplier()
    }
}
