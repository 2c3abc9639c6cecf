//! A sheet's mechanism, in the form in which it is drawn.

use super::kinematics::Kinematics;
use super::sheet::{Seam, Sheet};
use crate::geometry::plane::Point;

#[derive(Debug, Clone, Copy)]
pub(super) struct MovingPoint {
    pub position: Point,
    pub velocity: Point,
}

#[derive(Debug, Clone)]
pub(super) struct Patch {
    pub corners: [MovingPoint; 3],
    /// The size of its strain rate, with its share of the jumps around it. `None` if it is rigid.
    pub strain_rate: Option<f64>,
}

#[derive(Debug, Clone)]
pub(crate) struct Motion {
    pub(super) patches: Vec<Patch>,
    /// The outlines of the sheet and of its units.
    pub(super) borders: Vec<[MovingPoint; 2]>,
}

impl Motion {
    /// Draws the sheet once for each of `shifts`.
    pub fn new(
        sheet: &Sheet,
        kinematics: &Kinematics,
        velocities: &[f64],
        shifts: &[Point],
    ) -> Self {
        let integrated_rates = kinematics.strain_by_triangle(sheet, velocities);
        let mut patches = Vec::new();
        let mut borders = Vec::new();
        for &shift in shifts {
            let moving = |triangle: usize, corner: usize| MovingPoint {
                position: sheet.mesh.corners(triangle)[corner] + shift,
                velocity: kinematics.velocity(sheet, triangle, corner, shift, velocities),
            };

            for (triangle, integrated_rate) in integrated_rates.iter().enumerate() {
                let mean_rate = integrated_rate / sheet.mesh.area(triangle);
                patches.push(Patch {
                    corners: [0, 1, 2].map(|corner| moving(triangle, corner)),
                    strain_rate: sheet.can_yield(triangle).then_some(mean_rate),
                });
            }

            // A joint's two faces move apart, so each is drawn.
            let is_border = |seam: &&Seam| seam.joint || seam.edge.outer.is_none();
            for seam in sheet.seams.iter().filter(is_border) {
                for side in seam.edge.sides() {
                    borders.push(side.corners().map(|corner| moving(side.triangle, corner)));
                }
            }
        }
        Self { patches, borders }
    }
}
