//! Writes what a reader is shown as files.

pub(crate) mod csv;
pub(crate) mod dxf;
mod summary;
pub(crate) mod svg;
pub(crate) mod vtk;
