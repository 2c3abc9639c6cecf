//! A local search for states of collapse, made from many starts (Trentadue & Quaranta 2013).
//!
//! `descent` has the equations and one descent, `starts` the ways to begin one, and `restarts` a
//! chain of them. All work on the `standard` form of the model. The search magnifies round-off, so
//! here only arithmetic and square roots may be used: other functions round differently in
//! WebAssembly.

mod at_rest;
mod chains;
mod descent;
mod load_path;
mod natural_axes;
mod noise;
mod problem;
mod restarts;
mod settings;
mod standard;
mod starts;
mod stopping;

pub(super) use at_rest::descend_at_rest;
pub(super) use chains::search_chains;
pub(super) use load_path::follow_load_path;
pub(super) use problem::Problem;
pub(super) use settings::Settings;
pub(super) use standard::Standard;
