//! Rigid bodies, joints and links, as limit analysis sees them in the plane and in space alike.
//!
//! With x for the forces in the joints and links, f_D and f_L for the dead and live loads, and α
//! for the multiplier of the live load, the blocks are in equilibrium if
//!
//! ```text
//! A x + f_D + α f_L = 0
//! ```
//!
//! By virtual work, the transpose of A takes the blocks' velocities to the jumps across the joints
//! (Livesley 1978). A joint's normal points from its first block, A, into its second, B. Its force
//! is the one on B, so compression is positive, and its jump is B's velocity less A's, so opening
//! is positive.
//!
//! The parameter `D` is a body's number of freedoms, [`PLANE`] or [`SPACE`]. Places and directions
//! always have three coordinates; in the plane the third is 0.
//!
//! Wherever it is a parameter, `dilation` is tan ψ: how far a joint opens for each unit of slip. No
//! joint dilates by more than its friction μ, so an infinite `dilation` gives associative flow.

mod axes;
mod body;
mod dimension;
mod joint;
mod link;
mod rounding;
mod screw;
mod statics;
mod strength;
mod system;

pub(super) use axes::{Axes, OBLIQUE};
pub(crate) use body::Body;
pub(crate) use dimension::{Dimension, PLANE, SPACE};
pub(super) use joint::{Action, Frozen, Interface};
pub(crate) use link::{Anchor, ForceRange, Link};
pub(super) use rounding::{round_to_bits, round_to_grid, triangular_wave};
pub(super) use screw::force_size;
pub(crate) use screw::{Screw, acting, join_screw, split_screw};
pub(super) use statics::Equation;
pub(crate) use statics::{Statics, Strengths, UnitAction};
pub(crate) use strength::Strength;
pub(super) use strength::{Demands, Flow, FrozenFriction, Rates, SlidingLimit};
pub(crate) use system::{Forces, System};
