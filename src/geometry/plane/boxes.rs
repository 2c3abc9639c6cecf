//! An index of bounding boxes, for finding what lies near a place.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::points::Point;

/// A box that carries its number, for a spatial index.
pub(crate) type Boxed = GeomWithData<Rectangle<[f64; 2]>, usize>;

pub(crate) fn envelope([low, high]: [Point; 2]) -> AABB<[f64; 2]> {
    AABB::from_corners(low.into(), high.into())
}

/// Finds boxes by position. They go by their numbers in the order given.
pub(crate) struct BoxIndex {
    tree: RTree<Boxed>,
}

impl BoxIndex {
    pub fn new(boxes: impl Iterator<Item = [Point; 2]>) -> Self {
        let numbered = boxes
            .enumerate()
            .map(|(number, corners)| Boxed::new(envelope(corners).into(), number));
        Self {
            tree: RTree::bulk_load(numbered.collect()),
        }
    }

    /// The boxes that touch or overlap this one, in no particular order.
    pub fn meeting(&self, corners: [Point; 2]) -> impl Iterator<Item = usize> + use<'_> {
        self.tree
            .locate_in_envelope_intersecting(&envelope(corners))
            .map(|found| found.data)
    }

    pub fn at(&self, point: Point) -> impl Iterator<Item = usize> + use<'_> {
        self.meeting([point; 2])
    }
}
