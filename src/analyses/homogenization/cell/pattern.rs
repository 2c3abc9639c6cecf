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
    /// For each course from the bottom, the x of its head joints' mid-lines, from 0 up to the
    /// width.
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

    /// The height of a unit with one bed joint.
    pub fn course_height(&self) -> f64 {
        self.unit_height + self.bed_thickness
    }

    /// The width and height of the period.
    pub fn size(&self) -> Point {
        Point::new(self.width, self.course_height() * self.courses.len() as f64)
    }

    /// What lies at a point, which may be in any period.
    pub fn part_at(&self, point: Point) -> Part {
        // The courses' mid-heights are at whole multiples of the course height.
        let course = (point.y / self.course_height()).round();
        let from_mid_height = point.y - course * self.course_height();
        if from_mid_height.abs() > self.unit_height / 2.0 {
            return Part::BedJoint;
        }

        let head_joints = &self.courses[course.rem_euclid(self.courses.len() as f64) as usize];
        let in_head_joint = head_joints
            .iter()
            .any(|&x| periodic_distance(point.x, x, self.width) < self.head_thickness / 2.0);
        if in_head_joint {
            Part::HeadJoint
        } else {
            Part::Unit
        }
    }

    /// The head joints of all courses, placed along x.
    pub fn head_joint_lines(&self) -> JointLines {
        JointLines {
            mid_lines: self.courses.concat(),
            thickness: self.head_thickness,
        }
    }

    /// The bed joints, placed along y.
    pub fn bed_joint_lines(&self) -> JointLines {
        let beds =
            (0..self.courses.len()).map(|course| (course as f64 + 0.5) * self.course_height());
        JointLines {
            mid_lines: beds.collect(),
            thickness: self.bed_thickness,
        }
    }
}

/// A family of parallel joints.
pub(crate) struct JointLines {
    /// The coordinate of each joint's middle, across the joints.
    pub mid_lines: Vec<f64>,
    pub thickness: f64,
}

/// The distance between two coordinates that repeat with a period.
pub(crate) fn periodic_distance(a: f64, b: f64, period: f64) -> f64 {
    let offset = a - b;
    (offset - period * (offset / period).round()).abs()
}
