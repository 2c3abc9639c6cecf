//! The collapse of an assembly of rigid blocks.

mod associative;
mod certificate;
mod coulomb;
mod descent;
mod effective_area;
mod joint_state;
mod load_path;
mod loading;
mod loose;
mod noise;
mod problem;
mod proof;
mod restarts;
mod ring;
mod standard;
mod starts;
#[cfg(test)]
mod tests;
mod thrust;
mod verdict;
mod wedging;

pub(crate) use associative::{AtRest, rough_multiplier};
pub(crate) use certificate::{Offsets, check_falling, check_increment, dissipations};
pub(crate) use coulomb::Search;
pub(crate) use effective_area::{Iterated, iterate};
pub(crate) use joint_state::{JointState, joint_states};
pub(crate) use loading::Loading;
pub(crate) use problem::SearchOptions;
pub(crate) use thrust::{extreme_thrust, thrust_on};
pub(crate) use verdict::{Limit, Verdict};
