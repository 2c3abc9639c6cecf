//! Where the units of a wall lie, and how finely each is meshed.

/// A piece longer than this share of a unit has a plane at its middle where it may crack.
const MIN_CRACKING_LENGTH: f64 = 0.75;

/// A stretch along x or along y.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub from: f64,
    pub to: f64,
}

impl Span {
    pub fn length(self) -> f64 {
        self.to - self.from
    }

    /// Its length is negative if the two lie apart.
    pub fn overlap(self, other: Self) -> Self {
        Self {
            from: self.from.max(other.from),
            to: self.to.min(other.to),
        }
    }
}

/// The wall's lower left corner is at the origin.
pub(super) struct Layout {
    /// From the bottom, the extents of each course's units.
    pub courses: Vec<Vec<Span>>,
    pub course_height: f64,
    pub unit_length: f64,
    pub length: f64,
    pub thickness: f64,
    pub units_crack: bool,
    /// The elements along each side of half a unit.
    pub refinement: usize,
}

impl Layout {
    /// The elastic parts of a unit: its two halves if it may crack, or else the whole of it.
    pub fn parts(&self, unit: Span) -> Vec<Span> {
        if self.units_crack && unit.length() > MIN_CRACKING_LENGTH * self.unit_length {
            let middle = (unit.from + unit.to) / 2.0;
            vec![
                Span { to: middle, ..unit },
                Span {
                    from: middle,
                    ..unit
                },
            ]
        } else {
            vec![unit]
        }
    }

    /// The columns of elements in a part: `refinement` for each half unit of its length, to the
    /// nearest and at least one.
    pub fn columns(&self, part: Span) -> usize {
        let half_units = (2.0 * part.length() / self.unit_length).round() as usize;
        self.refinement * half_units.max(1)
    }

    pub fn element_count(&self) -> usize {
        let units = self.courses.iter().flatten();
        let parts = units.flat_map(|&unit| self.parts(unit));
        parts.map(|part| self.refinement * self.columns(part)).sum()
    }

    /// The height of the bottom of a course.
    pub fn level(&self, course: usize) -> f64 {
        course as f64 * self.course_height
    }
}
