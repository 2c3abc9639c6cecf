//! A curve as a reader gives it, before it is seen in elevation.

use crate::geometry::space::Point3;
use crate::import::options::Role;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Pen {
    Solid,
    Dashed,
    /// Dashes and dots, as for a centre line.
    Chain,
}

/// A curve in space, as chords end to end.
pub(crate) struct Trace {
    pub points: Vec<Point3>,
    /// How far the curve may stray from each chord.
    pub sags: Vec<f64>,
    pub layer: usize,
    pub pen: Pen,
    pub role: Role,
}
