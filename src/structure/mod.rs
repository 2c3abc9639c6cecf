//! What the user describes: blocks, joints, loads and ties, and the models that are built from
//! them.
//!
//! A `Description` holds the `keys` and perhaps one of the `templates`. `expansion` writes the
//! template out as blocks and loads, and `build` turns those into an assembly to solve.

pub(crate) mod build;
mod description;
mod dimensions;
pub(crate) mod drafting;
pub(crate) mod expansion;
pub(crate) mod keys;
pub(crate) mod load_mark;
pub(crate) mod magnitudes;
pub(crate) mod templates;
pub(crate) mod thinning;

pub(crate) use description::Description;
