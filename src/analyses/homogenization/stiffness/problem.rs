//! What a finite-element cell is made of, where it is cut, and how it is held.

use nalgebra::Matrix3;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::mesh::separation;
use crate::analyses::homogenization::cell::materials::CellMaterials;
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::geometry::plane::Point;

/// How the edges of the cell move.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Boundary {
    /// Opposite edges take the same shape, as they do in a wall.
    #[default]
    Periodic,
    /// The edges follow the mean strain and stay straight, which is too stiff.
    Straight,
}

/// Open cracks on the mid-lines of joints.
#[derive(Debug, Clone)]
pub(crate) struct Cuts {
    /// Each runs to the right or upwards, for less than a period.
    pub slits: Vec<[Point; 2]>,
    /// The orthogonal projection onto the mean stresses that can cross them.
    pub carried: Matrix3<f64>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct CellProblem<'a> {
    pub pattern: &'a Pattern,
    pub materials: &'a CellMaterials,
    pub boundary: Boundary,
    /// Cells of one pattern and level that have these share a grid, whatever the slits.
    pub cuts: Option<&'a Cuts>,
}

impl CellProblem<'_> {
    /// The cracks, and any unfilled head joints of no thickness.
    pub(super) fn slits(&self) -> Vec<[Point; 2]> {
        let pattern = self.pattern;
        let mut slits = self.cuts.map_or_else(Vec::new, |cuts| cuts.slits.clone());
        if self.materials.unfilled() && pattern.head_thickness == 0.0 {
            for (course, joints) in pattern.courses.iter().enumerate() {
                let ends = [-0.5, 0.5].map(|side| {
                    course as f64 * pattern.course_height() + side * pattern.unit_height
                });
                slits.extend(joints.iter().map(|&x| ends.map(|y| Point::new(x, y))));
            }
        }
        slits
    }

    /// Whether unfilled head joints meet from course to course, and so part the wall into columns.
    pub fn falls_apart(&self) -> bool {
        let Pattern {
            width,
            head_thickness,
            bed_thickness,
            courses,
            ..
        } = self.pattern;
        // A narrower bridge than this share of the period is beyond the mesh.
        let gap = head_thickness + 1e-6 * width;
        let meets = |x: &f64| {
            courses
                .iter()
                .all(|course| course.iter().any(|y| separation(*x, *y, *width) <= gap))
        };
        self.materials.unfilled() && *bed_thickness == 0.0 && courses.iter().flatten().any(meets)
    }
}
