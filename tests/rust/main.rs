//! Tests through the public interfaces: `voussoir::analyze` and the command.
#![allow(
    clippy::unwrap_used,
    clippy::panic,
    reason = "a test fails by panicking"
)]

mod bridge;
mod collapse;
mod command;
mod common;
mod documents;
mod homogenization;
mod import;
mod joint_test;
mod mesoscale;
mod ordinary;
mod pushover;
mod released;
mod seismic;
