//! An arch on abutments or piers.

mod blocks;
mod keys;
mod strips;
mod supports;

pub(super) use blocks::parts;
pub(crate) use blocks::voussoir_id;
pub(crate) use keys::Arch;
pub(super) use keys::ArchLoad;
pub(crate) use strips::{reaches_a_springing, strip_path};
pub(crate) use supports::{is_pier, ring_overhang, seat_depth, supports, thickest_seated};
