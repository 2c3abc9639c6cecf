//! Failure surfaces of masonry by lower-bound programmes on its cell (Milani's method, as Lourenço
//! 2009 reviews it). Flow is associated, and every part is ductile.

pub(crate) mod bending;
pub(crate) mod capacity;
mod cell;
mod envelope;
pub(crate) mod in_plane;
pub(crate) mod keys;
mod masonry;
mod options;
mod probe;
mod section;
pub(crate) mod surface;
pub(crate) mod surface_view;
mod survey;

pub(crate) use cell::{Cell, Failure};
pub(crate) use envelope::Envelope;
pub(crate) use masonry::{Masonry, Scale};
pub(crate) use probe::Probe;
pub(crate) use section::Section;
pub(crate) use survey::{slice, spread};
