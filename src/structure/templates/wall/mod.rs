//! A wall of courses, with openings under lintels.

mod blocks;
mod bond;
mod keys;

pub(super) use blocks::parts;
pub(crate) use bond::{AsBuilt, as_built, laid};
pub(super) use bond::{Coursing, HALF_UNIT, MIN_PIECE, course_count};
pub(super) use keys::Opening;
pub(crate) use keys::{Wall, WallBond};
