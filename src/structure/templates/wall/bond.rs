//! Divides a wall into courses, and each course into units and lintels.
//!
//! Courses count from 0 at the base. Head joints lie on a grid that starts at the wall's left end,
//! so the bond carries on unbroken past an opening. A lintel is one piece, one course high.

use std::ops::Range;

use super::keys::{Wall, WallBond};
use crate::base::error::{Error, Result};
use crate::geometry::plane::Point;
use crate::structure::templates::interval::Interval;
use crate::structure::templates::parts::check_block_count;

/// A mason would not cut a piece shorter than this share of a unit; it joins its neighbour.
pub(crate) const MIN_PIECE: f64 = 0.2;
/// The shift between one course and the next in running bond, in units.
pub(crate) const HALF_UNIT: f64 = 0.5;
/// The round-off that a change of units may leave in a number of courses.
const COURSE_ROUND_OFF: f64 = 1e-9;

/// A wall's dimensions once they are fitted to whole courses.
pub(crate) struct AsBuilt {
    pub course_height: f64,
    /// The lowest and highest corners of each.
    pub openings: Vec<[Point; 2]>,
}

pub(crate) fn as_built(wall: &Wall) -> Result<AsBuilt> {
    let coursing = Coursing::new(wall)?;
    let corners = coursing.openings.iter().map(|opening| {
        [
            Point::new(opening.x.start, coursing.bed_level(opening.sill_course)),
            Point::new(opening.x.end, coursing.bed_level(opening.lintel_course)),
        ]
    });
    Ok(AsBuilt {
        course_height: wall.height / coursing.course_count,
        openings: corners.collect(),
    })
}

/// From the bottom, the left and right ends of each course's units and lintels.
pub(crate) fn laid(wall: &Wall) -> Result<Vec<Vec<[f64; 2]>>> {
    let coursing = Coursing::within_block_limit(wall)?;
    let ends_in = |course: usize| {
        let pieces = coursing.pieces(course);
        pieces
            .iter()
            .map(|piece| [piece.start, piece.end])
            .collect()
    };
    Ok(coursing.courses().map(ends_in).collect())
}

/// The number of courses. It is whole, but is kept as a float since it may be too large for an
/// integer until it has been checked.
pub(crate) fn course_count(wall: &Wall) -> f64 {
    nearest_whole(wall.height / wall.unit_height).max(1.0)
}

/// Halfway goes up, even where round-off in some units puts it just below.
fn nearest_whole(count: f64) -> f64 {
    (count + COURSE_ROUND_OFF).round()
}

/// An opening, with its sill and its head moved to the bed joints.
struct BuiltOpening {
    x: Interval,
    /// The lowest course that it interrupts.
    sill_course: usize,
    /// The course just above it.
    lintel_course: usize,
}

impl BuiltOpening {
    /// Whether two openings touch, counting their lintels' courses.
    fn meets(&self, other: &Self) -> bool {
        let meets_in_plan = other.x.start <= self.x.end && self.x.start <= other.x.end;
        let meets_in_height =
            other.sill_course <= self.lintel_course && self.sill_course <= other.lintel_course;
        meets_in_plan && meets_in_height
    }
}

/// A wall with its courses and its openings set out.
pub(crate) struct Coursing<'a> {
    wall: &'a Wall,
    course_count: f64,
    openings: Vec<BuiltOpening>,
}

impl<'a> Coursing<'a> {
    pub fn new(wall: &'a Wall) -> Result<Self> {
        let course_count = course_count(wall);
        let nearest_bed = |level: f64| nearest_whole(level / wall.height * course_count) as usize;

        let mut coursing = Self {
            wall,
            course_count,
            openings: Vec::new(),
        };
        for (index, opening) in wall.openings.iter().enumerate() {
            let built = BuiltOpening {
                x: Interval::new(opening.x, opening.x + opening.width),
                sill_course: nearest_bed(opening.y),
                lintel_course: nearest_bed(opening.y + opening.height),
            };
            if let Some(problem) = coursing.problem_with(&built) {
                let key = format!("template.openings[{index}]");
                return Err(Error::input(key, format!("the opening {problem}")));
            }
            coursing.openings.push(built);
        }
        Ok(coursing)
    }

    /// For a wall whose every unit is to be made.
    pub(super) fn within_block_limit(wall: &'a Wall) -> Result<Self> {
        let units_per_course = wall.length / wall.unit_length + 1.0;
        check_block_count(
            course_count(wall) * units_per_course,
            "the wall",
            "use larger units",
        )?;
        Self::new(wall)
    }

    /// Why an opening cannot be added to those so far, if it cannot.
    fn problem_with(&self, opening: &BuiltOpening) -> Option<String> {
        if opening.x.end >= self.wall.length {
            Some("reaches the end of the wall; move it left, narrow it or lengthen the wall".into())
        } else if opening.lintel_course as f64 >= self.course_count {
            Some("leaves no course for its lintel; lower it or raise the wall".into())
        } else if opening.sill_course == opening.lintel_course {
            Some("is lower than one course; make it taller".into())
        } else {
            let other = self
                .openings
                .iter()
                .position(|other| opening.meets(other))?;
            Some(format!(
                "meets openings[{other}] or its lintel; move them apart"
            ))
        }
    }

    pub fn courses(&self) -> Range<usize> {
        0..self.course_count as usize
    }

    fn bed_level(&self, course: usize) -> f64 {
        self.wall.height * course as f64 / self.course_count
    }

    /// From the bottom of a course to its top.
    pub fn levels(&self, course: usize) -> Interval {
        Interval::new(self.bed_level(course), self.bed_level(course + 1))
    }

    /// The units and lintels in one course, from the left.
    pub fn pieces(&self, course: usize) -> Vec<Interval> {
        let stretches = self.stretches(course);
        let mut pieces = Vec::new();

        // A lintel runs from its bearing on one stretch, over the opening, to its bearing on the
        // next.
        let mut lintel_start = 0.0;
        for stretch in stretches {
            let between_lintels = self.between_lintels(&stretch);
            if stretch.has_left_lintel {
                pieces.push(Interval::new(lintel_start, between_lintels.start));
            }
            if !self.is_filled_by_lintels(&stretch) {
                pieces.extend(self.units(course, between_lintels));
            }
            lintel_start = between_lintels.end;
        }
        pieces
    }

    /// What the openings leave of a course, from the left. A lintel's course is broken too.
    fn stretches(&self, course: usize) -> Vec<Stretch> {
        let mut openings: Vec<&BuiltOpening> = self
            .openings
            .iter()
            .filter(|opening| (opening.sill_course..=opening.lintel_course).contains(&course))
            .collect();
        openings.sort_by(|a, b| a.x.start.total_cmp(&b.x.start));

        let mut stretches = Vec::new();
        let mut start = 0.0;
        let mut has_left_lintel = false;
        for opening in openings {
            let is_lintel = opening.lintel_course == course;
            stretches.push(Stretch {
                x: Interval::new(start, opening.x.start),
                has_left_lintel,
                has_right_lintel: is_lintel,
            });
            start = opening.x.end;
            has_left_lintel = is_lintel;
        }
        stretches.push(Stretch {
            x: Interval::new(start, self.wall.length),
            has_left_lintel,
            has_right_lintel: false,
        });
        stretches
    }

    fn lintel_bearing(&self) -> f64 {
        self.wall
            .lintel_bearing
            .unwrap_or(self.wall.unit_length / 2.0)
    }

    fn shortest_piece(&self) -> f64 {
        MIN_PIECE * self.wall.unit_length
    }

    /// Whether the lintels' bearings would leave too little of a stretch for a unit.
    fn is_filled_by_lintels(&self, stretch: &Stretch) -> bool {
        let lintels = stretch.lintel_count();
        let room = stretch.x.length() - lintels * self.lintel_bearing();
        lintels > 0.0 && room < self.shortest_piece()
    }

    /// The part of a stretch that no lintel bears on. Lintels that fill it share it equally.
    fn between_lintels(&self, stretch: &Stretch) -> Interval {
        let bearing = if self.is_filled_by_lintels(stretch) {
            stretch.x.length() / stretch.lintel_count()
        } else {
            self.lintel_bearing()
        };

        let mut rest = stretch.x;
        if stretch.has_left_lintel {
            rest.start += bearing;
        }
        if stretch.has_right_lintel {
            rest.end -= bearing;
        }
        rest
    }

    /// Cuts a run of masonry at its head joints, but for those that would leave too short a piece.
    fn units(&self, course: usize, run: Interval) -> Vec<Interval> {
        let unit_length = self.wall.unit_length;
        let is_shifted = self.wall.bond == WallBond::Running && course.is_multiple_of(2);
        let shift = if is_shifted { HALF_UNIT } else { 0.0 };

        let first_unit = (run.start / unit_length) as usize;
        let head_joints = (first_unit..)
            .map(|unit| (unit as f64 + shift) * unit_length)
            .skip_while(|&x| x < run.start + self.shortest_piece())
            .take_while(|&x| x <= run.end - self.shortest_piece());

        let mut units = Vec::new();
        let mut start = run.start;
        for end in head_joints.chain([run.end]) {
            units.push(Interval::new(start, end));
            start = end;
        }
        units
    }
}

/// The part of a course between two openings or ends of the wall.
struct Stretch {
    x: Interval,
    /// Whether a lintel bears on that end.
    has_left_lintel: bool,
    has_right_lintel: bool,
}

impl Stretch {
    fn lintel_count(&self) -> f64 {
        f64::from(self.has_left_lintel) + f64::from(self.has_right_lintel)
    }
}
