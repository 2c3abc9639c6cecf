//! An enclosed part of the drawing: a stone, a support or an opening.

use crate::geometry::plane::Area;
use crate::import::options::Role;

pub(super) struct Region {
    pub area: Area,
    pub role: Role,
    pub source: Source,
    pub layer: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    Outline,
    /// A part of an outline.
    Division,
    /// Loose lines, which may borrow a side from outlines.
    Lines {
        borrows: bool,
    },
}
