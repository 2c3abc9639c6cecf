//! Masonry arch bridges under traffic.

pub(crate) mod moving_load;
