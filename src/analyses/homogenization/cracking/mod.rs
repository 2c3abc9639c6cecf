//! Running bond whose joints crack one family at a time (Luciano & Sacco 1997).
//!
//! The units stay elastic. In each of eight states the cell is linear, σ = C ε, with every crack
//! open and free of traction. Tension is positive, and strains are (εxx, εyy, γxy).

mod criterion;
mod figures;
mod limits;
mod material;
pub(crate) mod options;
mod path;
pub(crate) mod run;
mod solutions;
mod state;
pub(crate) mod view;

pub(crate) use criterion::Criterion;
pub(crate) use material::CrackingCell;
pub(crate) use path::{Trace, trace};
pub(crate) use solutions::Solutions;
pub(crate) use state::{CrackState, Family};
