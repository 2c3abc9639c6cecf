//! Collapse under true Coulomb friction, where many states of collapse exist and the least is safe.
//!
//! A joint slides at |V| = C + μN, but opens by only tan ψ for each unit of slip. The bound
//! theorems then fail, and the associative multiplier is only the greatest that a state can have.
//! `run` takes these steps in turn:
//!
//! 1. `ring` finds the least state and proves it, if the model has few loops of joints.
//! 2. `wedging` and `release` look for a fall with no live load at all.
//! 3. `local` searches from many starts (Trentadue & Quaranta 2013), and follows the load path.
//! 4. `proof` shows by branch and bound that no state is lower, if the model is small.

mod local;
mod proof;
mod release;
mod ring;
mod run;
mod search;
mod wedging;

pub(crate) use search::{Search, SearchOptions};
