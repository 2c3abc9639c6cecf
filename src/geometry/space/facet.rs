//! One face of a polyhedron. A slightly warped face is taken in its mean plane.

use super::frame::Frame;
use super::points::{Point3, distance_to_edge, extent, mean};
use crate::geometry::cyclic::around;
use crate::geometry::plane::{Polygon, PolygonFault};

#[derive(Debug, Clone)]
pub(crate) struct Facet {
    /// Anticlockwise, seen from outside.
    pub corners: Vec<Point3>,
    pub frame: Frame,
    /// In that frame.
    pub outline: Polygon,
    pub bounds: [Point3; 2],
    /// How far the corners stray from the plane.
    pub warp: f64,
}

/// Twice the area of each triangle that an edge makes with the first corner, along its normal.
fn wedges(corners: &[Point3]) -> impl Iterator<Item = Point3> {
    around(corners).map(|[a, b]| (a - corners[0]).cross(&(b - corners[0])))
}

/// Twice the area, along the normal (Newell's method).
pub(super) fn area_vector(corners: &[Point3]) -> Point3 {
    wedges(corners).sum()
}

/// `None` if the corners are in one line.
fn unit_normal(corners: &[Point3]) -> Option<Point3> {
    // The two halves of a bow tie may cancel, and leave only a corner to give the plane.
    let unit = |vector: Point3| vector.try_normalize(0.0);
    unit(area_vector(corners)).or_else(|| wedges(corners).find_map(unit))
}

impl Facet {
    /// `Ok(None)` if it has no area, and an error with the place if it crosses itself.
    pub fn new(corners: Vec<Point3>, round_off: f64) -> Result<Option<Self>, Point3> {
        let Some(normal) = unit_normal(&corners) else {
            return Ok(None);
        };
        let frame = Frame::new(mean(&corners), normal);
        let outline = match Polygon::new(frame.project(&corners), round_off) {
            Ok(outline) => outline,
            Err(PolygonFault::NoArea) => return Ok(None),
            Err(PolygonFault::Crossing(at)) => return Err(frame.place(at)),
        };

        let heights = corners.iter().map(|&corner| frame.local(corner).z.abs());
        let warp = heights.fold(0.0, f64::max);
        Ok(Some(Self {
            bounds: extent(corners.iter().copied(), 0.0),
            corners,
            frame,
            outline,
            warp,
        }))
    }

    /// Out of the polyhedron.
    pub fn normal(&self) -> Point3 {
        self.frame.normal()
    }

    pub fn distance_to_rim(&self, point: Point3) -> f64 {
        around(&self.corners)
            .map(|edge| distance_to_edge(point, edge))
            .fold(f64::INFINITY, f64::min)
    }

    pub fn distance(&self, point: Point3) -> f64 {
        let local = self.frame.local(point);
        if self.outline.covers(local.xy(), 0.0) {
            local.z.abs()
        } else {
            self.distance_to_rim(point)
        }
    }

    /// The share of a segment at which it passes through the face, or within `reach` of its rim.
    /// The ends must be on either side of the plane by more than `clearance`.
    pub fn crossing(&self, ends: [Point3; 2], clearance: f64, reach: f64) -> Option<f64> {
        let [a, b] = ends.map(|end| self.frame.local(end));
        let crosses_plane = a.z * b.z < 0.0 && a.z.abs().min(b.z.abs()) > clearance;
        if !crosses_plane {
            return None;
        }
        let share = a.z / (a.z - b.z);
        let in_plane = a.lerp(&b, share).xy();
        self.outline.covers(in_plane, reach).then_some(share)
    }
}
