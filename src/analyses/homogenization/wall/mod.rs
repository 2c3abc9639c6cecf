//! Limit analysis of a whole wall on its masonry's failure surfaces. Lengths are divided by the
//! wall's longer side, and stresses by the masonry's [`Scale`](super::strength::Scale).

pub(crate) mod in_plane;
mod layout;
mod meshed;
mod options;
pub(crate) mod out_of_plane;
mod rounding;
mod smeared;

pub(crate) use layout::{Layout, MAX_TRIANGLES, contains};
pub(crate) use meshed::Lower;
pub(crate) use rounding::{rounded, rounded_loading, rounded_masonry};
