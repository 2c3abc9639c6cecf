//! Laws that give a joint's forces from the jump across it. Opening and tension are positive.
//!
//! `interface` has the laws for one point of a joint. The others are for a whole straight joint
//! between two rigid blocks, and implement `JointLaw`.

pub(crate) mod choice;
mod damage_friction;
mod envelope;
pub(crate) mod interface;
mod law;
mod layered;
mod no_tension;
pub(crate) mod view;

pub(crate) use damage_friction::{Cracking, DamageFriction};
pub(crate) use envelope::Envelope;
pub(crate) use law::Bed;
pub(crate) use layered::Section;
pub(crate) use no_tension::NoTension;
