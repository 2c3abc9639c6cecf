//! Elements other than joints that hold blocks.

use std::ops::Neg;

use crate::geometry::space::Point3;
use crate::numerics::vector::worst;

/// A ductile element that carries one force within a range: a tie, a strip where it crosses a
/// joint, or fill that resists a block.
#[derive(Debug, Clone)]
pub(crate) struct Link<P = Point3> {
    pub anchors: Vec<Anchor<P>>,
    pub range: ForceRange,
}

/// The forces that a link can carry.
#[derive(Debug, Clone, Copy)]
pub(crate) struct ForceRange {
    /// Not positive.
    pub least: f64,
    /// Positive.
    pub greatest: f64,
}

impl ForceRange {
    /// For a link that acts one way only, as a tie does.
    pub fn up_to(capacity: f64) -> Self {
        Self {
            least: 0.0,
            greatest: capacity,
        }
    }

    pub fn map(self, scale: impl Fn(f64) -> f64) -> Self {
        Self {
            least: scale(self.least),
            greatest: scale(self.greatest),
        }
    }
}

/// Where a link holds one block.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Anchor<P = Point3> {
    pub block: usize,
    pub at: P,
    /// The force on the block per unit of the link's force.
    pub direction: P,
}

impl<P: Copy + Neg<Output = P>> Link<P> {
    /// A link whose positive force pulls the first block along `direction`, and the second against
    /// it.
    pub fn between(blocks: [usize; 2], points: [P; 2], direction: P, range: ForceRange) -> Self {
        let first = Anchor {
            block: blocks[0],
            at: points[0],
            direction,
        };
        let second = Anchor {
            block: blocks[1],
            at: points[1],
            direction: -direction,
        };
        Self {
            anchors: vec![first, second],
            range,
        }
    }

    /// In other coordinates with the same origin.
    pub fn map<Q>(&self, transform: impl Fn(P) -> Q) -> Link<Q> {
        let anchors = self.anchors.iter().map(|anchor| Anchor {
            block: anchor.block,
            at: transform(anchor.at),
            direction: transform(anchor.direction),
        });
        Link {
            anchors: anchors.collect(),
            range: self.range,
        }
    }

    /// The plastic work of a stretch, which takes the force to the end of its range.
    pub fn dissipation(&self, stretch: f64) -> f64 {
        let ForceRange { least, greatest } = self.range;
        worst(least * stretch, greatest * stretch)
    }
}
