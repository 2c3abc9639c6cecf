//! What a checked state in the plane and one in space have in common.

use super::links::Links;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::blocks::limit::{JointState, Verdict};
use crate::blocks::mechanics::Forces;
use crate::structure::build::Direction;

/// What the words for a result need to know of its state.
pub(crate) trait Mechanism {
    fn joint_states(&self) -> impl Iterator<Item = JointState>;

    fn links(&self) -> &Links;

    /// Whether any live load acts on it. Axles may all be off their bridge.
    fn is_loaded(&self) -> bool;

    /// The way that the live load pushes, if it has a horizontal resultant.
    fn direction(&self) -> Option<Direction>;

    /// How many of the joints that crush also turn about a point within them.
    fn crushing_hinges(&self) -> usize {
        0
    }

    /// How many pairs of neighbouring joints open as one hinge. That happens in a fall where the
    /// ideal hinge lies between two joints.
    fn doubled_hinges(&self) -> usize {
        0
    }

    fn count(&self, state: JointState) -> usize {
        self.joint_states().filter(|&found| found == state).count()
    }
}

/// Adds the check of the geometry to that of the forces and the mechanism. `contact` is the
/// residual of the joints against the blocks that they lie on.
pub(super) fn with_contact_check(certificate: Certificate, contact: f64) -> Result<Certificate> {
    let geometry = Certificate {
        contact: Some(contact),
        ..Certificate::default()
    };
    match geometry.passed() {
        Some(geometry) => Ok(certificate.and(geometry)),
        None => Err(Error::solver(
            "a joint does not lie on both of its blocks, so the result failed its check",
        )),
    }
}

/// What each unit of the multiplier adds to the forces, if no multiple brings the structure down.
pub(super) fn forces_per_multiplier<const D: usize>(verdict: &Verdict<D>) -> Option<&Forces<D>> {
    match verdict {
        Verdict::Unbounded { increase, .. } => Some(increase),
        Verdict::Collapse { .. } | Verdict::Unstable { .. } => None,
    }
}
