//! A grid of rectangles over one period, with lines on every face and mid-line of a joint.
//!
//! Stress is singular at the corners of the units, so the grid closes in on each face
//! geometrically. Each level adds a ring of elements there and coarsens more slowly away from it.
//! Cracks end on the joints' mid-lines, so a grid that is to hold cracks closes in on those too.

use crate::analyses::homogenization::cell::pattern::{Pattern, periodic_distance};
use crate::fem::Rectangle;
use crate::geometry::plane::Point;

/// Grid lines closer than this share of the period are one line.
const COINCIDENT: f64 = 1e-9;
/// Each level makes the elements beside a face this share of their size on the level before.
const REFINEMENT_PER_LEVEL: f64 = 0.25;
/// From one line to the next, the distance from a face grows by up to this many times itself on
/// level 0, by half as much on level 1, and so on.
const COARSEST_GROWTH: f64 = 12.0;
/// Keeps round-off from adding a step where a whole number of them fits exactly.
const COUNT_SLACK: f64 = 1e-6;

/// What a grid must resolve.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Stiffness,
    /// Also the tips of cracks, and the stresses that cause them.
    Cracking,
}

/// Its rectangles are numbered row by row from the lower left.
pub(super) struct Grid {
    /// The lines' x, from 0 to the period.
    pub x: Vec<f64>,
    /// The same for y.
    pub y: Vec<f64>,
}

impl Grid {
    /// Level 0 is the coarsest.
    pub fn new(pattern: &Pattern, level: u32, purpose: Purpose) -> Self {
        let thinnest_part = [pattern.head_thickness, pattern.bed_thickness]
            .into_iter()
            .filter(|&thickness| thickness > 0.0)
            .fold(pattern.unit_height, f64::min);
        let grading = Grading {
            thinnest_part,
            level,
            purpose,
        };

        let heads = pattern.head_joint_lines();
        let beds = pattern.bed_joint_lines();
        Self {
            x: grading.lines(&heads.mid_lines, heads.thickness, pattern.size().x),
            y: grading.lines(&beds.mid_lines, beds.thickness, pattern.size().y),
        }
    }

    pub fn columns(&self) -> usize {
        self.x.len() - 1
    }

    pub fn rows(&self) -> usize {
        self.y.len() - 1
    }

    pub fn rectangles(&self) -> usize {
        self.columns() * self.rows()
    }

    pub fn column_and_row(&self, rectangle: usize) -> (usize, usize) {
        (rectangle % self.columns(), rectangle / self.columns())
    }

    /// The rectangle in a column and row, which may be in a later period.
    pub fn rectangle_at(&self, column: usize, row: usize) -> usize {
        row % self.rows() * self.columns() + column % self.columns()
    }

    /// The lower left corner.
    pub fn corner(&self, rectangle: usize) -> Point {
        let (column, row) = self.column_and_row(rectangle);
        Point::new(self.x[column], self.y[row])
    }

    fn upper_right(&self, rectangle: usize) -> Point {
        let (column, row) = self.column_and_row(rectangle);
        Point::new(self.x[column + 1], self.y[row + 1])
    }

    pub fn centre(&self, rectangle: usize) -> Point {
        (self.corner(rectangle) + self.upper_right(rectangle)) / 2.0
    }

    pub fn shape(&self, rectangle: usize) -> Rectangle {
        let size = self.upper_right(rectangle) - self.corner(rectangle);
        Rectangle {
            width: size.x,
            height: size.y,
        }
    }
}

/// How the lines close in on a singular one.
struct Grading {
    /// The least thickness of any joint or unit, which sets the size of the smallest elements.
    thinnest_part: f64,
    level: u32,
    purpose: Purpose,
}

impl Grading {
    /// The lines along one axis, for joints of one thickness on some mid-lines.
    fn lines(&self, mid_lines: &[f64], thickness: f64, period: f64) -> Vec<f64> {
        let tolerance = COINCIDENT * period;
        let faces: Vec<f64> = mid_lines
            .iter()
            .flat_map(|x| [x - thickness / 2.0, x + thickness / 2.0])
            .map(|x| x.rem_euclid(period))
            .collect();

        let mut singular = faces.clone();
        if self.purpose == Purpose::Cracking {
            singular.extend(mid_lines);
        }
        let is_singular = |x: f64| {
            singular
                .iter()
                .any(|&line| periodic_distance(line, x, period) <= tolerance)
        };

        // The lines that every level has.
        let mut breaks = [&[0.0, period], mid_lines, &faces[..]].concat();
        breaks.sort_by(f64::total_cmp);
        breaks.dedup_by(|a, b| *a - *b <= tolerance);

        // Between two of them, the elements grow away from each singular end.
        let mut lines = vec![0.0];
        for pair in breaks.windows(2) {
            let start = pair[0];
            let end = pair[1];

            // Where the elements are longest: at the far end from a singular one, or else half way.
            let coarsest = match (is_singular(start), is_singular(end)) {
                (true, false) => end,
                (false, true) => start,
                _ => (start + end) / 2.0,
            };
            let from_start = self.distances(coarsest - start);
            lines.extend(from_start.iter().map(|distance| start + distance));

            // The furthest line from the end is at `coarsest`, and is there already.
            if let Some((_, from_end)) = self.distances(end - coarsest).split_last() {
                lines.extend(from_end.iter().rev().map(|distance| end - distance));
                lines.push(end);
            }
        }
        lines
    }

    /// Distances from a singular line up to `length`, in geometric progression but with long steps
    /// divided. Empty if the length is zero.
    fn distances(&self, length: f64) -> Vec<f64> {
        if length <= 0.0 {
            return Vec::new();
        }

        // The smallest element, and then the fewest steps that reach `length` from it with no ratio
        // between two distances over `max_ratio`.
        let first =
            (self.thinnest_part / 2.0).min(length) * REFINEMENT_PER_LEVEL.powi(self.level as i32);
        let max_ratio = 1.0 + COARSEST_GROWTH / (1.0 + f64::from(self.level));
        let steps = count_up((length / first).ln() / max_ratio.ln());

        // No element may be longer than `length` over this number. The stresses that crack a joint
        // are read half way along it, where the elements are longest, so those too must shrink with
        // the level.
        let min_elements = match self.purpose {
            Purpose::Stiffness => 1,
            Purpose::Cracking => self.level + 1,
        };

        let mut distances = Vec::new();
        let mut previous = 0.0;
        for steps_left in (0..=steps).rev() {
            let next =
                length * (first / length).powf(f64::from(steps_left) / f64::from(steps.max(1)));
            let gap = next - previous;
            let parts = count_up(gap / length * f64::from(min_elements)).max(1);
            for parts_left in (0..parts).rev() {
                distances.push(next - gap * f64::from(parts_left) / f64::from(parts));
            }
            previous = next;
        }
        distances
    }
}

/// Rounds up to a count, unless round-off alone has taken the value past one.
fn count_up(value: f64) -> u32 {
    (value - COUNT_SLACK).ceil().max(0.0) as u32
}
