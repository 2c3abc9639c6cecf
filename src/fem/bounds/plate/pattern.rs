//! A plate's mechanism, read as yield lines.

use super::{EdgeSupport, Plate};
use crate::geometry::plane::{Point, left};

/// Rotations under this share of the largest are left out.
const FAINTEST: f64 = 0.02;

#[derive(Debug, Clone)]
pub(crate) struct YieldPattern {
    /// Each triangle with its mean deflection, relative to the largest.
    pub triangles: Vec<([Point; 3], f64)>,
    /// Hinges, and for each curved triangle the hinges that would bend it as much. Rotations are
    /// relative to the largest, and positive where the plate sags.
    pub lines: Vec<([Point; 2], f64)>,
    pub boundary: Vec<([Point; 2], EdgeSupport)>,
}

impl Plate {
    pub fn pattern(&self, unknowns: &[f64]) -> YieldPattern {
        let (mut triangles, mut lines) = (Vec::new(), Vec::new());
        for (triangle, nodes) in self.nodes.iter().enumerate() {
            triangles.push((
                self.mesh.corners(triangle),
                nodes[3..]
                    .iter()
                    .flatten()
                    .map(|&at| unknowns[at])
                    .sum::<f64>(),
            ));
            let bend: nalgebra::Vector3<f64> = self
                .curvature(triangle)
                .map(|(at, rate)| -rate * unknowns[at])
                .sum();
            let (angle, radius) = (
                bend.z.atan2(bend.x - bend.y) / 2.0,
                bend.z.hypot(bend.x - bend.y) / 2.0,
            );
            let (across, length) = (
                Point::new(angle.cos(), angle.sin()),
                self.mesh.area(triangle).sqrt(),
            );
            for (along, sign) in [(left(across), 1.0), (across, -1.0)] {
                let ends =
                    [-0.5, 0.5].map(|side| self.mesh.centroid(triangle) + side * length * along);
                lines.push((ends, ((bend.x + bend.y) / 2.0 + sign * radius) * length));
            }
        }
        for (index, edge) in self.edges.iter().enumerate() {
            let terms = [0, 1].into_iter().flat_map(|end| self.rotation(index, end));
            lines.push((
                edge.ends,
                terms.map(|(at, turn)| -turn * unknowns[at] / 2.0).sum(),
            ));
        }
        let deepest = triangles
            .iter()
            .map(|triangle| triangle.1.abs())
            .fold(f64::MIN_POSITIVE, f64::max);
        triangles
            .iter_mut()
            .for_each(|triangle| triangle.1 /= deepest);
        // The deflection sets a floor, so that round-off in a plate that moves whole is not drawn.
        let sharpest = lines
            .iter()
            .map(|line| line.1.abs())
            .fold(0.01 * deepest, f64::max);
        lines.iter_mut().for_each(|line| line.1 /= sharpest);
        lines.retain(|line| line.1.abs() >= FAINTEST);
        let boundary = self
            .edges
            .iter()
            .zip(&self.restraints)
            .filter(|(edge, _)| edge.outer.is_none());
        YieldPattern {
            triangles,
            lines,
            boundary: boundary
                .map(|(edge, &restraint)| (edge.ends, restraint))
                .collect(),
        }
    }
}
