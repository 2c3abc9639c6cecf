//! What a finite-element cell is made of, where it is cut, and how it is held.

use nalgebra::Matrix3;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::homogenization::cell::materials::CellMaterials;
use crate::analyses::homogenization::cell::pattern::{Pattern, periodic_distance};
use crate::geometry::plane::Point;

/// A narrower bridge between two head joints than this share of the period is beyond the mesh.
const MIN_BRIDGE: f64 = 1e-6;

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

/// A cut of no width. It runs to the right or upwards, for less than a period.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Slit {
    pub start: Point,
    pub end: Point,
}

impl Slit {
    pub fn length(&self) -> f64 {
        (self.end - self.start).norm()
    }

    pub fn middle(&self) -> Point {
        (self.start + self.end) / 2.0
    }
}

/// Open cracks on the mid-lines of joints.
#[derive(Debug, Clone)]
pub(crate) struct Cuts {
    pub slits: Vec<Slit>,
    /// The orthogonal projection onto the mean stresses that can cross them.
    pub carried: Matrix3<f64>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct CellProblem<'a> {
    pub pattern: &'a Pattern,
    pub materials: &'a CellMaterials,
    pub boundary: Boundary,
    /// `None` for a cell that is not to crack. Any cuts, even with no slits, select the finer grid
    /// for cracking, which is the same for all cells of one pattern and level.
    pub cuts: Option<&'a Cuts>,
}

impl CellProblem<'_> {
    /// The cracks, and any unfilled head joints of no thickness.
    pub(super) fn slits(&self) -> Vec<Slit> {
        let pattern = self.pattern;
        let mut slits = self.cuts.map_or_else(Vec::new, |cuts| cuts.slits.clone());
        if self.materials.unfilled() && pattern.head_thickness == 0.0 {
            for (course, joints) in pattern.courses.iter().enumerate() {
                let mid_height = course as f64 * pattern.course_height();
                let half_height = pattern.unit_height / 2.0;
                slits.extend(joints.iter().map(|&x| Slit {
                    start: Point::new(x, mid_height - half_height),
                    end: Point::new(x, mid_height + half_height),
                }));
            }
        }
        slits
    }

    /// Whether unfilled head joints meet from course to course, and so part the wall into columns.
    pub(super) fn falls_apart(&self) -> bool {
        let pattern = self.pattern;
        if !self.materials.unfilled() || pattern.bed_thickness != 0.0 {
            return false;
        }

        let max_offset = pattern.head_thickness + MIN_BRIDGE * pattern.width;
        let has_joint_at = |course: &[f64], x: f64| {
            course
                .iter()
                .any(|&joint| periodic_distance(x, joint, pattern.width) <= max_offset)
        };
        let runs_through = |&x: &f64| pattern.courses.iter().all(|course| has_joint_at(course, x));
        pattern.courses.iter().flatten().any(runs_through)
    }
}
