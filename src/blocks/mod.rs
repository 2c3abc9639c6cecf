//! Rigid blocks: their bodies, joints and links in either dimension, and their limit analysis.

pub(crate) mod limit;
pub(crate) mod mechanics;
pub(crate) mod plane;
pub(crate) mod space;
