//! The ring that an arch, a bridge and a vault are all made of.

mod curve;
mod intrados;
mod keys;

pub(crate) use curve::RingCurve;
pub(super) use keys::Ring;
