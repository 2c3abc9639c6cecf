//! An arch bridge with fill, under a set of axles.
//!
//! `blocks` lays out the masonry, and the `surface` that the fill rests on. The fill has no blocks:
//! `fill` turns it into loads and restraints on that surface, with the axles spread by `dispersal`.

mod blocks;
mod dispersal;
mod fill;
mod keys;
mod surface;

pub(super) use blocks::parts;
pub(crate) use fill::Masonry;
pub(crate) use keys::{Axle, Bridge};
