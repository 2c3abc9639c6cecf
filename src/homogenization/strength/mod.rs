//! Failure surfaces of masonry by lower-bound programmes on its cell (Milani's method, as Lourenço
//! 2009 reviews it). Flow is associated, and every part is ductile.

mod bending;
mod cell;
mod envelope;
mod masonry;
mod probe;
mod survey;

pub(crate) use bending::Section;
pub(crate) use cell::{Cell, Failure};
pub(crate) use envelope::Envelope;
pub(crate) use masonry::{Masonry, Scale};
pub(crate) use probe::Probe;
pub(crate) use survey::{slice, spread};
