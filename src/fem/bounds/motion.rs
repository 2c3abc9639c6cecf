//! A sheet's mechanism, in the form in which it is drawn.

use super::kinematics::Kinematics;
use super::sheet::Sheet;
use crate::geometry::plane::Point;

/// A point and its velocity.
pub(crate) type Moving = (Point, Point);

#[derive(Debug, Clone)]
pub(crate) struct Patch {
    pub corners: [Moving; 3],
    /// The size of its strain rate, with its share of the jumps around it. `None` if it is rigid.
    pub straining: Option<f64>,
}

#[derive(Debug, Clone)]
pub(crate) struct Motion {
    pub patches: Vec<Patch>,
    /// The outlines of the sheet and of its units.
    pub borders: Vec<[Moving; 2]>,
}

impl Motion {
    /// Draws the sheet once for each of `shifts`.
    pub fn new(
        sheet: &Sheet,
        kinematics: &Kinematics,
        velocities: &[f64],
        shifts: &[Point],
    ) -> Self {
        let rates = kinematics.by_triangle(
            sheet,
            kinematics
                .sites
                .iter()
                .map(|site| site.rate(velocities).norm()),
        );
        let mut motion = Self {
            patches: Vec::new(),
            borders: Vec::new(),
        };
        for &shift in shifts {
            let moving = |triangle: usize, corner: usize| {
                let velocity = kinematics.velocity(sheet, triangle, corner % 3, shift, velocities);
                (sheet.mesh.corners(triangle)[corner % 3] + shift, velocity)
            };
            motion
                .patches
                .extend(rates.iter().enumerate().map(|(triangle, rate)| {
                    Patch {
                        corners: [0, 1, 2].map(|corner| moving(triangle, corner)),
                        straining: sheet
                            .region(triangle)
                            .criterion
                            .as_ref()
                            .map(|_| rate / sheet.mesh.area(triangle)),
                    }
                }));
            let seams = sheet
                .seams
                .iter()
                .filter(|seam| seam.joint || seam.edge.outer.is_none());
            let sides = seams.flat_map(|seam| [seam.edge.inner].into_iter().chain(seam.edge.outer));
            motion.borders.extend(
                sides.map(|side| [0, 1].map(|end| moving(side.triangle, side.corner + end))),
            );
        }
        motion
    }
}
