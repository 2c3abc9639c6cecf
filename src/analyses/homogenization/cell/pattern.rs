//! One period of a bond, as seen in the wall's plane.
//!
//! The period starts half way up the first course, so a running bond gives the cell of Luciano &
//! Sacco (1997): a whole unit in the middle, with half courses below and above it.

use crate::geometry::plane::Point;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Unit,
    HeadJoint,
    /// Includes the crossings with head joints.
    BedJoint,
}

#[derive(Debug, Clone)]
pub(crate) struct Pattern {
    pub width: f64,
    pub unit_height: f64,
    pub head_thickness: f64,
    pub bed_thickness: f64,
    /// For each course from the bottom, the x of its head joints' mid-lines, from 0 up to the width.
    pub courses: Vec<Vec<f64>>,
}

impl Pattern {
    /// Units of one length, with alternate courses shifted by a share of that length plus a joint.
    pub fn shifted(unit: Point, head_thickness: f64, bed_thickness: f64, shift: f64) -> Self {
        let width = unit.x + head_thickness;
        Self {
            width,
            unit_height: unit.y,
            head_thickness,
            bed_thickness,
            courses: vec![vec![shift * width], vec![0.0]],
        }
    }

    pub fn course_height(&self) -> f64 {
        self.unit_height + self.bed_thickness
    }

    pub fn size(&self) -> Point {
        Point::new(self.width, self.course_height() * self.courses.len() as f64)
    }

    pub fn part_at(&self, point: Point) -> Part {
        let course = (point.y / self.course_height()).round();
        let from_joint =
            |x: &f64| (point.x - x) - self.width * ((point.x - x) / self.width).round();
        let joints = &self.courses[course.rem_euclid(self.courses.len() as f64) as usize];
        if (point.y - course * self.course_height()).abs() > self.unit_height / 2.0 {
            Part::BedJoint
        } else if joints
            .iter()
            .any(|x| from_joint(x).abs() < self.head_thickness / 2.0)
        {
            Part::HeadJoint
        } else {
            Part::Unit
        }
    }

    /// Along x and along y: the mid-lines of the joints, and the joints' thickness.
    pub fn joint_lines(&self) -> [(Vec<f64>, f64); 2] {
        let beds =
            (0..self.courses.len()).map(|course| (course as f64 + 0.5) * self.course_height());
        [
            (self.courses.concat(), self.head_thickness),
            (beds.collect(), self.bed_thickness),
        ]
    }
}
