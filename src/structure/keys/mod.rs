//! The keys of a description, apart from its template's. Their doc comments are the help that the
//! page shows.

pub(crate) mod blocks;
pub(super) mod extrusion;
pub(crate) mod side;
pub(crate) mod strengthening;
pub(super) mod subjects;
