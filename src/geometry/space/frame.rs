//! Local axes on a plane in space.

use super::points::Point3;
use crate::geometry::plane::Point;

/// A plane with axes of its own. The third is its normal.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Frame {
    pub origin: Point3,
    pub axes: [Point3; 3],
}

impl Frame {
    /// `normal` is a unit vector.
    pub fn new(origin: Point3, normal: Point3) -> Self {
        // The global axis that is furthest from the normal gives the best-conditioned product.
        let furthest_axis = Point3::ith(normal.iamin(), 1.0);
        let first = normal.cross(&furthest_axis).normalize();
        Self {
            origin,
            axes: [first, normal.cross(&first), normal],
        }
    }

    pub(super) fn normal(&self) -> Point3 {
        self.axes[2]
    }

    /// A vector's components along the axes.
    pub fn components(&self, vector: Point3) -> Point3 {
        self.axes.map(|axis| axis.dot(&vector)).into()
    }

    /// A point's coordinates in the frame. The last is its height above the plane.
    pub fn local(&self, point: Point3) -> Point3 {
        self.components(point - self.origin)
    }

    /// The vector that has these components along the axes.
    pub fn vector(&self, components: Point3) -> Point3 {
        let parts = self.axes.iter().zip(&components);
        parts.map(|(axis, &length)| axis * length).sum()
    }

    /// Where a point of the plane lies in space.
    pub fn place(&self, point: Point) -> Point3 {
        self.origin + self.vector(point.push(0.0))
    }

    /// Some points as they are seen from above the plane.
    pub(super) fn project(&self, points: &[Point3]) -> Vec<Point> {
        points.iter().map(|&point| self.local(point).xy()).collect()
    }
}
