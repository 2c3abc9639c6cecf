//! A closed polyhedron, convex or not.

use super::facet::Facet;
use super::mesh::{Mesh, MeshFault};
use super::points::{Point3, boxes_meet, extent};
use super::triangles::{fan, moments, winding_number};
use crate::geometry::cyclic::around;

/// Vertices closer than this share of the mesh's size are one. It is a little over single
/// precision.
const WELD: f64 = 1e-6;
/// A length under this share of the welding distance is round-off.
const ROUND_OFF: f64 = 1e-3;
/// An edge passes through a face only if it clears it by this many times the face's warp.
const WARP_MARGIN: f64 = 2.0;
/// Half way between the winding numbers outside and inside.
const MIN_WINDING_INSIDE: f64 = 0.5;

#[derive(Debug, Clone)]
pub(crate) struct Polyhedron {
    pub facets: Vec<Facet>,
    pub volume: f64,
    pub centroid: Point3,
    /// The lowest and the highest corner of its box.
    pub bounds: [Point3; 2],
}

impl Polyhedron {
    /// Each face's indices must be those of vertices. Faces may run either way round.
    pub fn new(vertices: &[Point3], faces: &[Vec<usize>]) -> Result<Self, MeshFault> {
        let [low, high] = extent(faces.iter().flatten().map(|&vertex| vertices[vertex]), 0.0);
        let diagonal = (high - low).norm();
        let weld_distance = WELD * diagonal;
        let round_off = ROUND_OFF * weld_distance;

        // A face with no area helps to close the mesh, but nothing can touch it.
        let mesh = Mesh::mended(vertices, faces, weld_distance)?;
        let all_faces: Vec<usize> = (0..mesh.faces.len()).collect();
        let mut facets = Vec::new();
        for &face in &all_faces {
            facets.extend(Facet::new(mesh.corners(face), round_off).map_err(MeshFault::Crossing)?);
        }
        if let Some(at) = self_crossing(&facets, weld_distance) {
            return Err(MeshFault::Crossing(at));
        }

        let moments = moments(mesh.triangles(&all_faces), low);
        let has_volume = moments.volume > round_off * diagonal * diagonal;
        if !has_volume {
            return Err(MeshFault::NoVolume);
        }
        Ok(Self {
            facets,
            volume: moments.volume,
            centroid: low + moments.first / moments.volume,
            bounds: [low, high],
        })
    }

    /// Each corner, once for every face that has it.
    pub fn corners(&self) -> impl Iterator<Item = Point3> + Clone {
        let facets = self.facets.iter();
        facets.flat_map(|facet| facet.corners.iter().copied())
    }

    /// The level of its lowest point.
    pub(super) fn bottom(&self) -> f64 {
        self.bounds[0].z
    }

    /// The side of the cube of the same volume.
    pub fn size(&self) -> f64 {
        self.volume.cbrt()
    }

    /// The distance from the centroid to the furthest corner.
    pub fn radius(&self) -> f64 {
        self.corners()
            .map(|corner| (corner - self.centroid).norm())
            .fold(0.0, f64::max)
    }

    /// How far inside a point is. Negative outside.
    pub fn depth(&self, point: Point3) -> f64 {
        let distances = self.facets.iter().map(|facet| facet.distance(point));
        let distance = distances.fold(f64::INFINITY, f64::min);

        let triangles = self.facets.iter().flat_map(|facet| fan(&facet.corners));
        let is_inside = winding_number(triangles, point) > MIN_WINDING_INSIDE;
        if is_inside { distance } else { -distance }
    }

    /// Whether a point is inside, or within `tolerance` of the surface.
    pub fn covers(&self, point: Point3, tolerance: f64) -> bool {
        boxes_meet(self.bounds, [point; 2], tolerance) && self.depth(point) >= -tolerance
    }

    /// The shares of a segment at which it passes through the surface, or within `reach` of it.
    pub fn crossings(&self, ends: [Point3; 2], reach: f64) -> impl Iterator<Item = f64> {
        let segment_box = extent(ends, reach);
        let facets = if boxes_meet(self.bounds, segment_box, 0.0) {
            &self.facets[..]
        } else {
            &[]
        };
        facets
            .iter()
            .filter(move |facet| boxes_meet(facet.bounds, segment_box, 0.0))
            .filter_map(move |facet| facet.crossing(ends, 0.0, reach))
    }
}

/// A place where an edge of one face passes through another, well clear of its rim.
fn self_crossing(facets: &[Facet], weld_distance: f64) -> Option<Point3> {
    for facet in facets {
        for pierced in facets {
            if !boxes_meet(facet.bounds, pierced.bounds, 0.0) {
                continue;
            }
            let clearance = weld_distance + WARP_MARGIN * pierced.warp;
            for [start, end] in around(&facet.corners) {
                if let Some(share) = pierced.crossing([start, end], clearance, 0.0) {
                    let at = start.lerp(&end, share);
                    if pierced.distance_to_rim(at) > clearance {
                        return Some(at);
                    }
                }
            }
        }
    }
    None
}
