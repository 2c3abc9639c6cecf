//! The collapse of rigid blocks, and the studies that are made of it.

mod both_ways;
mod cautions;
mod consistency;
mod coulomb;
mod coulomb_search;
mod everyday;
mod joints_found;
mod loads;
mod properties;
mod reference;
mod rings;
pub mod solids;
mod standing;
mod strengths;
mod templates;
