//! What an earthquake asks of a single degree of freedom.

pub(super) mod oscillator;
mod soils;
pub(super) mod spectrum;
