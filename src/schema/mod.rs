//! What any JSON format of ours is made of: units, vectors, hints for forms, the decoding of text,
//! and validation.

pub(crate) mod defaults;
pub(crate) mod hint;
pub(crate) mod json;
mod keywords;
pub(crate) mod quantities;
pub(crate) mod text;
pub(crate) mod units;
pub(crate) mod validate;
pub(crate) mod vector;
