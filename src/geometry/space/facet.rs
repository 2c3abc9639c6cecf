//! One face of a polyhedron. A slightly warped face is taken in its mean plane.

use super::{Frame, Point3, around, distance_to_edge, extent};
use crate::geometry::plane::{Polygon, PolygonFault};

#[derive(Debug, Clone)]
pub(crate) struct Facet {
    /// Anticlockwise, seen from outside.
    pub corners: Vec<Point3>,
    pub frame: Frame,
    pub outline: Polygon,
    pub bounds: [Point3; 2],
    /// How far the corners stray from the plane.
    pub warp: f64,
}

/// Twice the area, along the normal (Newell's method).
pub(super) fn area_vector(corners: &[Point3]) -> Point3 {
    around(corners)
        .map(|[a, b]| (a - corners[0]).cross(&(b - corners[0])))
        .sum()
}

pub(super) fn mean(corners: &[Point3]) -> Point3 {
    corners.iter().sum::<Point3>() / corners.len() as f64
}

impl Facet {
    /// `Ok(None)` if it has no area, and an error with the place if it crosses itself.
    pub fn new(corners: Vec<Point3>, round_off: f64) -> Result<Option<Self>, Point3> {
        // The two halves of a bow tie may cancel, and leave only a corner to give the plane.
        let corner = || {
            around(&corners)
                .map(|[a, b]| (a - corners[0]).cross(&(b - corners[0])))
                .find_map(unit)
        };
        let Some(normal) = unit(area_vector(&corners)).or_else(corner) else {
            return Ok(None);
        };
        let frame = Frame::new(mean(&corners), normal);
        let outline = match Polygon::new(
            corners
                .iter()
                .map(|&corner| frame.local(corner).xy())
                .collect(),
            round_off,
        ) {
            Ok(outline) => outline,
            Err(PolygonFault::NoArea) => return Ok(None),
            Err(PolygonFault::Crossing(at)) => return Err(frame.place(at)),
        };
        let warp = corners
            .iter()
            .map(|&corner| frame.local(corner).z.abs())
            .fold(0.0, f64::max);
        Ok(Some(Self {
            bounds: extent(corners.iter().copied(), 0.0),
            corners,
            frame,
            outline,
            warp,
        }))
    }

    pub fn normal(&self) -> Point3 {
        self.frame.axes[2]
    }

    pub fn distance_to_rim(&self, place: Point3) -> f64 {
        around(&self.corners)
            .map(|edge| distance_to_edge(place, edge))
            .fold(f64::INFINITY, f64::min)
    }

    pub fn distance(&self, place: Point3) -> f64 {
        let local = self.frame.local(place);
        if self.outline.covers(local.xy(), 0.0) {
            local.z.abs()
        } else {
            self.distance_to_rim(place)
        }
    }

    /// The share of a segment at which it passes through, if its ends are more than `clear` either side.
    pub fn crossing(&self, ends: [Point3; 2], clear: f64, reach: f64) -> Option<f64> {
        let [a, b] = ends.map(|end| self.frame.local(end));
        let share = a.z / (a.z - b.z);
        let passes = a.z * b.z < 0.0 && a.z.abs().min(b.z.abs()) > clear;
        (passes && self.outline.covers(a.lerp(&b, share).xy(), reach)).then_some(share)
    }
}

fn unit(vector: Point3) -> Option<Point3> {
    vector.try_normalize(0.0)
}
