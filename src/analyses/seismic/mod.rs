//! The safety indexes of a mechanism against earthquakes, by NTC 2018 and its Circolare of 2019.

mod check;
mod curve;
mod earthquake;
mod elevation;
mod higher;
mod mode;
pub(crate) mod options;
mod oscillator;
mod others;
mod parts;
pub(crate) mod run;
mod sliding;
mod spectrum;
mod ultimate;
pub(crate) mod view;
mod working;
