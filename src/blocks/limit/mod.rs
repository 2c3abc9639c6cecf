//! The collapse of an assembly of rigid blocks.
//!
//! A state of collapse has forces x within the joints' strength that carry the dead load and α
//! times the live load, and a mechanism u that moves each joint only as a yield condition that x
//! reaches allows:
//!
//! ```text
//! A x + f_D + α f_L = 0      G x ≤ c      Aᵀu + Zᵀz = 0      z ≥ 0      z · (c − G x) = 0
//! ```
//!
//! Under associative flow Z = G, and α is the optimum of one programme (Livesley 1978): see
//! `associative`. Under Coulomb friction joints dilate less, many states exist, and `coulomb`
//! searches for the least. No verdict is given until `certificate` has checked it against the
//! model. Compression is positive.

mod associative;
mod at_rest;
mod certificate;
mod coulomb;
mod effective_area;
mod inertia;
mod joint_state;
mod ladder;
mod loading;
#[cfg(test)]
mod tests;
mod thrust;
mod verdict;

pub(crate) use associative::rough_multiplier;
pub(crate) use at_rest::AtRest;
pub(crate) use certificate::{Offsets, Resistance, check_falling, check_increment, resistance};
pub(crate) use coulomb::{Search, SearchOptions};
pub(crate) use effective_area::{Iterated, iterate_effective_areas};
pub(crate) use joint_state::{JointState, joint_motions};
pub(crate) use loading::Loading;
pub(crate) use thrust::{extreme_thrust, thrust_on};
pub(crate) use verdict::{Limit, Verdict};
