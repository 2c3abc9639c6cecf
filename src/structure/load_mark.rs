//! Loads as they are drawn.

use super::keys::blocks::Case;
use crate::geometry::plane::Point;

/// A load's mark, with the case that it is drawn in.
#[derive(Debug, Clone)]
pub(crate) struct DrawnLoad {
    pub case: Case,
    pub mark: LoadMark,
}

/// A load as it is drawn in the plane, in local coordinates.
#[derive(Debug, Clone)]
pub(crate) enum LoadMark {
    Body {
        factor: Point,
    },
    /// Earth that weighs on the blocks, or with `backing`, masonry that does.
    Fill {
        outline: Vec<Point>,
        backing: bool,
    },
    Point {
        at: Point,
        force: Point,
    },
    Moment {
        at: Point,
        moment: f64,
    },
    Line {
        ends: [Point; 2],
        intensities: [Point; 2],
    },
}

impl LoadMark {
    /// The same mark, shifted.
    pub fn moved(&self, by: Point) -> Self {
        let mut mark = self.clone();
        let points = match &mut mark {
            Self::Body { .. } => &mut [],
            Self::Fill { outline, .. } => &mut outline[..],
            Self::Point { at, .. } | Self::Moment { at, .. } => std::slice::from_mut(at),
            Self::Line { ends, .. } => &mut ends[..],
        };
        for point in points {
            *point += by;
        }
        mark
    }

    /// Reverses the horizontal part of its force. A couple stays as it is.
    pub(super) fn reverse_horizontally(&mut self) {
        match self {
            Self::Body { factor } => factor.x *= -1.0,
            Self::Point { force, .. } => force.x *= -1.0,
            Self::Line { intensities, .. } => {
                for intensity in intensities {
                    intensity.x *= -1.0;
                }
            }
            Self::Moment { .. } | Self::Fill { .. } => {}
        }
    }
}
