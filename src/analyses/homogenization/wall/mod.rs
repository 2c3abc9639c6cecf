//! Limit analysis of a whole wall on its masonry's failure surfaces. Lengths are divided by the
//! wall's longer side, and stresses by the masonry's [`Scale`](super::strength::masonry::Scale).
//!
//! x runs along the wall and y up it, from the lower left corner. Tension is positive.

mod certificate;
pub(crate) mod in_plane;
mod layout;
mod options;
pub(crate) mod out_of_plane;
mod rounding;
mod smeared;
