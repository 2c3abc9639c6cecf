//! An index of bounding boxes, for finding what lies near a place.

use super::points::Point;

/// A box that carries an index, for a spatial index.
pub(crate) type Boxed =
    rstar::primitives::GeomWithData<rstar::primitives::Rectangle<[f64; 2]>, usize>;

pub(crate) fn envelope([low, high]: [Point; 2]) -> rstar::AABB<[f64; 2]> {
    rstar::AABB::from_corners(low.into(), high.into())
}

pub(super) fn index_boxes(boxes: impl Iterator<Item = [Point; 2]>) -> rstar::RTree<Boxed> {
    rstar::RTree::bulk_load(
        boxes
            .enumerate()
            .map(|(index, corners)| Boxed::new(envelope(corners).into(), index))
            .collect(),
    )
}

/// Finds boxes by position. They go by their numbers in the order given.
pub(crate) struct BoxIndex(rstar::RTree<Boxed>);

impl BoxIndex {
    pub fn new(boxes: impl Iterator<Item = [Point; 2]>) -> Self {
        Self(index_boxes(boxes))
    }

    pub fn meeting(&self, corners: [Point; 2]) -> impl Iterator<Item = usize> + use<'_> {
        self.0
            .locate_in_envelope_intersecting(&envelope(corners))
            .map(|found| found.data)
    }

    pub fn at(&self, point: Point) -> impl Iterator<Item = usize> + use<'_> {
        self.meeting([point; 2])
    }
}
