//! The collapse of an assembly of rigid blocks.

mod associative;
mod certificate;
mod joint_state;
#[cfg(test)]
mod tests;

#[cfg(feature = "bench")]
pub(crate) use associative::collapse_programme;
pub(crate) use associative::{Limit, Verdict};
pub(crate) use certificate::Certificate;
pub(crate) use joint_state::{JointState, joint_states};
