//! A wall of courses, with openings under lintels.

mod blocks;
mod bond;
mod keys;

pub(super) use blocks::parts;
pub(super) use bond::{Coursing, HALF_UNIT, MIN_PIECE, course_count};
pub(crate) use bond::{laid, AsBuilt, as_built};
pub(super) use keys::Opening;
pub(crate) use keys::{Wall, WallBond};
