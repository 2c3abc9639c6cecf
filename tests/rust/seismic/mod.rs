//! The seismic check.

mod examples;
mod rules;
