//! A closed polyhedron, convex or not.

use super::facet::Facet;
use super::mesh::{Mesh, MeshFault, fan, moments, winding};
use super::{Point3, around, boxes_meet, extent};

/// Vertices closer than this share of the mesh's size are one. It is a little over single precision.
const WELD: f64 = 1e-6;

#[derive(Debug, Clone)]
pub(crate) struct Polyhedron {
    pub facets: Vec<Facet>,
    pub volume: f64,
    pub centroid: Point3,
    pub bounds: [Point3; 2],
}

impl Polyhedron {
    /// Each face's indices must be those of vertices. Faces may run either way round.
    pub fn new(vertices: &[Point3], faces: &[Vec<usize>]) -> Result<Self, MeshFault> {
        let bounds = extent(faces.iter().flatten().map(|&vertex| vertices[vertex]), 0.0);
        let diagonal = (bounds[1] - bounds[0]).norm();
        let reach = WELD * diagonal;
        let mesh = Mesh::mended(vertices, faces, reach)?;
        let all: Vec<usize> = (0..mesh.faces.len()).collect();
        let facets = all
            .iter()
            .filter_map(|&face| Facet::new(mesh.corners(face), 1e-3 * reach).transpose());
        let facets: Vec<Facet> = facets
            .collect::<Result<_, _>>()
            .map_err(MeshFault::Crossing)?;
        let (volume, moment) = moments(mesh.triangles(&all), bounds[0]);
        let polyhedron = Self {
            facets,
            volume,
            centroid: bounds[0] + moment / volume,
            bounds,
        };
        match polyhedron.self_crossing(reach) {
            Some(at) => Err(MeshFault::Crossing(at)),
            None if volume > 1e-3 * reach * diagonal * diagonal => Ok(polyhedron),
            None => Err(MeshFault::NoVolume),
        }
    }

    fn self_crossing(&self, reach: f64) -> Option<Point3> {
        let pairs = self
            .facets
            .iter()
            .flat_map(|one| self.facets.iter().map(move |other| (one, other)));
        pairs
            .filter(|(one, other)| boxes_meet(one.bounds, other.bounds, 0.0))
            .find_map(|(one, other)| {
                let clear = reach + 2.0 * other.warp;
                let through =
                    |[a, b]: [Point3; 2]| Some(a.lerp(&b, other.crossing([a, b], clear, 0.0)?));
                around(&one.corners)
                    .filter_map(through)
                    .find(|&at| other.distance_to_rim(at) > clear)
            })
    }

    pub fn corners(&self) -> impl Iterator<Item = Point3> + Clone {
        self.facets
            .iter()
            .flat_map(|facet| facet.corners.iter().copied())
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

    /// How far inside a place is. Negative outside.
    pub fn depth(&self, place: Point3) -> f64 {
        let distance = self
            .facets
            .iter()
            .map(|facet| facet.distance(place))
            .fold(f64::INFINITY, f64::min);
        if winding(
            self.facets.iter().flat_map(|facet| fan(&facet.corners)),
            place,
        ) > 0.5
        {
            distance
        } else {
            -distance
        }
    }

    /// Whether a place is inside, or within `tolerance` of the surface.
    pub fn covers(&self, place: Point3, tolerance: f64) -> bool {
        boxes_meet(self.bounds, [place; 2], tolerance) && self.depth(place) >= -tolerance
    }

    /// The shares of a segment at which it passes through the surface, or within `reach` of it.
    pub fn crossings(&self, ends: [Point3; 2], reach: f64) -> impl Iterator<Item = f64> {
        let span = extent(ends, reach);
        let facets = if boxes_meet(self.bounds, span, 0.0) {
            &self.facets[..]
        } else {
            &[]
        };
        facets
            .iter()
            .filter(move |facet| boxes_meet(facet.bounds, span, 0.0))
            .filter_map(move |facet| facet.crossing(ends, 0.0, reach))
    }
}
