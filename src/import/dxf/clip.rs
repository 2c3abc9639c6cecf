//! The boundary to which XCLIP has cut an insert.

use nalgebra::{Matrix3x4, Matrix4};

use super::coordinates::points;
use super::course::{Chord, Course};
use super::pairs::Record;
use crate::base::error::Result;
use crate::geometry::plane::{
    Area, Point, bounds, corners, distance_to_segment, edges_of, encloses,
};
use crate::geometry::space::Point3;

/// A boundary drawn along a line misses it by up to this share of its size.
const ON_THE_BOUNDARY: f64 = 1e-6;

#[derive(Clone)]
pub(super) struct Clip {
    /// From the coordinates in which things are tested, to those of the boundary, and back.
    to_boundary: Matrix4<f64>,
    from_boundary: Matrix4<f64>,
    boundary: Vec<Point>,
    slack: f64,
}

impl Clip {
    /// From a SPATIAL_FILTER, for things in the coordinates of the insert's block. `None` if it is
    /// turned off.
    pub fn read(filter: Record) -> Result<Option<Self>> {
        let mut boundary: Vec<Point> = points(filter, 10)?.iter().map(|at| at.xy()).collect();
        if boundary.len() == 2 {
            boundary = corners(bounds(boundary, 0.0)).into();
        }

        // The last values are two matrices, each by rows. The first takes the boundary into the
        // block.
        let values = filter.numbers(40)?;
        let from_boundary = match values.len().checked_sub(24) {
            Some(start) => {
                let mut matrix = Matrix4::identity();
                matrix
                    .fixed_rows_mut::<3>(0)
                    .copy_from(&Matrix3x4::from_row_slice(&values[start..start + 12]));
                matrix
            }
            None => Matrix4::identity(),
        };
        if filter.number(71, 1.0)? == 0.0 || boundary.len() < 3 {
            return Ok(None);
        }
        let [low, high] = bounds(boundary.iter().copied(), 0.0);
        let slack = ON_THE_BOUNDARY * (high - low).norm();
        Ok(from_boundary.try_inverse().map(|to_boundary| Self {
            to_boundary,
            from_boundary,
            boundary,
            slack,
        }))
    }

    /// The same clip, for things in the coordinates to which `transform` leads.
    pub fn placed(&self, transform: &Matrix4<f64>) -> Option<Self> {
        let from_boundary = transform * self.from_boundary;
        Some(Self {
            to_boundary: from_boundary.try_inverse()?,
            from_boundary,
            ..self.clone()
        })
    }

    pub fn corner_count(&self) -> usize {
        self.boundary.len()
    }

    fn local(&self, at: Point3) -> Point3 {
        (self.to_boundary * at.push(1.0)).xyz()
    }

    pub fn shows(&self, at: Point3) -> bool {
        let at = self.local(at).xy();
        encloses(&self.boundary, at)
            || edges_of(&self.boundary).any(|edge| distance_to_segment(at, edge) <= self.slack)
    }

    /// The parts of a curve that are on show. An outline stays closed, along the boundary.
    pub fn cut(&self, course: Course) -> Vec<Course> {
        let parts: Vec<Chord> = course
            .iter()
            .flat_map(|chord| self.divided(*chord))
            .collect();
        let is_shown = |chord: &Chord| self.shows(chord.ends[0].lerp(&chord.ends[1], 0.5));
        if parts.iter().all(is_shown) {
            return vec![course];
        }

        let start = course[0].ends[0];
        if course.len() > 2 && (course[course.len() - 1].ends[1] - start).norm() <= self.slack {
            let depth = self.local(start).z;
            let outline = Area::new(
                course
                    .iter()
                    .map(|chord| self.local(chord.ends[0]).xy())
                    .collect(),
            );
            let placed = |at: Point| (self.from_boundary * at.push(depth).push(1.0)).xyz();
            let chords = |part: Area| {
                edges_of(&part.outline)
                    .map(|ends| Chord {
                        ends: ends.map(placed),
                        middle: None,
                    })
                    .collect()
            };
            return outline
                .within(&self.boundary)
                .into_iter()
                .map(chords)
                .collect();
        }
        parts
            .split(|chord| !is_shown(chord))
            .filter(|run| !run.is_empty())
            .map(<[Chord]>::to_vec)
            .collect()
    }

    /// A chord in pieces, none of which crosses the boundary.
    fn divided(&self, chord: Chord) -> Vec<Chord> {
        let [start, end] = chord.ends.map(|at| self.local(at).xy());
        let crossing = |[a, b]: [Point; 2]| {
            let share = (a - start).perp(&(b - a)) / (end - start).perp(&(b - a));
            let is_within = share * (end - start).norm() > self.slack
                && (1.0 - share) * (end - start).norm() > self.slack;
            (is_within && distance_to_segment(start.lerp(&end, share), [a, b]) <= self.slack)
                .then_some(share)
        };
        let mut shares: Vec<f64> = edges_of(&self.boundary).filter_map(crossing).collect();
        if shares.is_empty() {
            return vec![chord];
        }
        shares.extend([0.0, 1.0]);
        shares.sort_by(f64::total_cmp);
        let at = |share: f64| chord.ends[0].lerp(&chord.ends[1], share);
        shares
            .windows(2)
            .map(|pair| Chord {
                ends: [at(pair[0]), at(pair[1])],
                middle: None,
            })
            .collect()
    }
}
