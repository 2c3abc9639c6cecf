//! A plate's mechanism, read as yield lines.

use super::element::{EdgeSupport, Plate};
use crate::fem::bounds::stress::StrainRate;
use crate::geometry::plane::{Point, left};

/// Rotations under this share of the largest are left out.
const MIN_ROTATION: f64 = 0.02;
/// Rotations are measured against at least this share of the greatest deflection, so that
/// round-off in a plate that moves whole is not drawn.
const MIN_ROTATION_SCALE: f64 = 0.01;

#[derive(Debug, Clone)]
pub(crate) struct YieldPattern {
    pub facets: Vec<Facet>,
    /// Hinges, and for each curved triangle the hinges that would bend it as much.
    pub hinges: Vec<Hinge>,
    pub boundary: Vec<BoundaryEdge>,
}

#[derive(Debug, Clone)]
pub(crate) struct Facet {
    pub corners: [Point; 3],
    /// Its mean, which in a pattern is relative to the largest.
    pub deflection: f64,
}

#[derive(Debug, Clone)]
pub(crate) struct Hinge {
    pub ends: [Point; 2],
    /// Positive where the plate sags. In a pattern it is relative to the largest.
    pub rotation: f64,
}

#[derive(Debug, Clone)]
pub(crate) struct BoundaryEdge {
    pub ends: [Point; 2],
    pub support: EdgeSupport,
}

impl Plate {
    pub fn pattern(&self, velocities: &[f64]) -> YieldPattern {
        let mut facets = Vec::new();
        let mut hinges = Vec::new();
        for triangle in 0..self.mesh.triangles.len() {
            facets.push(self.facet(triangle, velocities));
            hinges.extend(self.equivalent_hinges(triangle, velocities));
        }
        hinges.extend((0..self.edges.len()).map(|edge| self.hinge(edge, velocities)));

        // A mechanism has no scale of its own.
        let deflections = facets.iter().map(|facet| facet.deflection.abs());
        let deepest = deflections.fold(f64::MIN_POSITIVE, f64::max);
        for facet in &mut facets {
            facet.deflection /= deepest;
        }
        let rotations = hinges.iter().map(|hinge| hinge.rotation.abs());
        let sharpest = rotations.fold(MIN_ROTATION_SCALE * deepest, f64::max);
        for hinge in &mut hinges {
            hinge.rotation /= sharpest;
        }
        hinges.retain(|hinge| hinge.rotation.abs() >= MIN_ROTATION);

        YieldPattern {
            facets,
            hinges,
            boundary: self.boundary(),
        }
    }

    /// A triangle with three times its mean deflection, which for a quadratic is the sum of the
    /// values at the middles of the sides. Only ratios are shown, so the factor does not matter.
    fn facet(&self, triangle: usize, velocities: &[f64]) -> Facet {
        let middles = self.nodes[triangle].middles.iter().flatten();
        Facet {
            corners: self.mesh.corners(triangle),
            deflection: middles.map(|&unknown| velocities[unknown]).sum(),
        }
    }

    /// Two hinges through a triangle's centroid, one across each of its principal curvatures.
    fn equivalent_hinges(&self, triangle: usize, velocities: &[f64]) -> [Hinge; 2] {
        let curvatures = self.curvature(triangle);
        let sagging: StrainRate = curvatures
            .map(|(unknown, rate)| -rate * velocities[unknown])
            .sum();

        // Mohr's circle of curvature.
        let centre = (sagging.x + sagging.y) / 2.0;
        let radius = sagging.z.hypot(sagging.x - sagging.y) / 2.0;
        let angle = sagging.z.atan2(sagging.x - sagging.y) / 2.0;
        let major_axis = Point::new(angle.cos(), angle.sin());

        // Take a square with the triangle's area. Each hinge is as long as its side, and turns by
        // the curvature times that side.
        let length = self.mesh.area(triangle).sqrt();
        let centroid = self.mesh.centroid(triangle);
        let hinge = |along: Point, curvature: f64| Hinge {
            ends: [-0.5, 0.5].map(|side| centroid + side * length * along),
            rotation: curvature * length,
        };
        [
            hinge(left(major_axis), centre + radius),
            hinge(major_axis, centre - radius),
        ]
    }

    /// An edge, with the mean of the rotations at its ends. The slope falls across a sagging hinge,
    /// so the jump's sign is reversed.
    fn hinge(&self, edge: usize, velocities: &[f64]) -> Hinge {
        let terms = (0..2).flat_map(|end| self.rotation(edge, end));
        Hinge {
            ends: self.edges[edge].ends,
            rotation: terms
                .map(|(unknown, jump)| -jump * velocities[unknown] / 2.0)
                .sum(),
        }
    }

    fn boundary(&self) -> Vec<BoundaryEdge> {
        let edges = self.edges.iter().zip(&self.supports);
        edges
            .filter(|(edge, _)| edge.outer.is_none())
            .map(|(edge, &support)| BoundaryEdge {
                ends: edge.ends,
                support,
            })
            .collect()
    }
}
