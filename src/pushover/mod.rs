//! Follows plane blocks through large movements: pushed sideways, or as a support moves.

mod audit;
mod configuration;
mod corotational;
mod increment;
mod push;
mod record;
mod seismic;
mod settle;
mod spectrum;
mod structure;
mod trace;

pub(crate) use corotational::{Corotational, Prop, Rotations};
pub(crate) use push::push;
pub(crate) use record::{Frame, Path, Station, Stop};
pub(crate) use seismic::{Capacity, Demand, Equivalent, GRAVITY, LimitState, Oscillator, SpectralDisplacement, Wall};
pub(crate) use settle::settle;
pub(crate) use spectrum::{Soil, Spectrum};
pub(crate) use structure::{Contact, Control, Force, Pose, Rod, Structure};
pub(crate) use trace::{Findings, trace};
