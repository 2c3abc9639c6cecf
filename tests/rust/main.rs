//! Tests through the public interfaces: `voussoir::analyze` and the command.
#![allow(clippy::unwrap_used, clippy::panic, reason = "a test fails by panicking")]

mod bad_input;
mod bridges;
mod cell_stiffness;
mod command;
mod common;
mod coulomb;
mod everyday;
mod joints_found;
mod loads;
mod properties;
mod reference;
mod strengths;
mod templates;
