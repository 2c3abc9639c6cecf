//! The curves of a plane drawing, and finding those near a place.

use std::cell::Cell;

use crate::base::error::{Error, Result};
use crate::geometry::plane::{BoxIndex, Line, Point, Stroke, bounds, distance_to_segment, median};
use crate::import::options::Role;

/// Points closer than this share of a curve's size are the same point.
pub(super) const SAME_POINT: f64 = 1e-6;
/// Curves meet if they are within this share of a typical one's size. It forgives rounded
/// coordinates, and is well under the width of a mortar joint.
const MEETING: f64 = 2e-3;
/// Past this many strokes looked at, a drawing is a scribble.
const MAX_VISITS: usize = 100_000_000;

/// A line, an arc or a polyline, as straight strokes end to end. It has at least one.
#[derive(Clone)]
pub(super) struct Curve {
    pub strokes: Vec<Stroke>,
    /// The box around it as it was drawn.
    pub bounds: [Point; 2],
    pub layer: usize,
    pub role: Role,
    /// Whether tidying would have left it out. It then never divides an outline.
    pub doubtful: bool,
    /// Whether its layer's name says that it is masonry.
    pub named_masonry: bool,
}

impl Curve {
    pub fn new(strokes: Vec<Stroke>, layer: usize, role: Role) -> Self {
        let bounds = bounds(strokes.iter().flat_map(|stroke| stroke.ends), 0.0);
        Self {
            strokes,
            bounds,
            layer,
            role,
            doubtful: false,
            named_masonry: false,
        }
    }

    pub fn size(&self) -> f64 {
        (self.bounds[1] - self.bounds[0]).norm()
    }

    pub fn length(&self) -> f64 {
        self.strokes
            .iter()
            .map(|stroke| (stroke.ends[1] - stroke.ends[0]).norm())
            .sum()
    }

    pub fn ends(&self) -> [Point; 2] {
        [
            self.strokes[0].ends[0],
            self.strokes[self.strokes.len() - 1].ends[1],
        ]
    }

    pub fn points(&self) -> Vec<Point> {
        self.strokes
            .iter()
            .map(|stroke| stroke.ends[0])
            .chain([self.ends()[1]])
            .collect()
    }

    pub fn is_closed(&self) -> bool {
        let [start, end] = self.ends();
        self.strokes.len() > 1 && (end - start).norm() <= SAME_POINT * self.size()
    }

    /// Its line, if it is a single stroke.
    pub fn line(&self) -> Option<Line> {
        let [
            Stroke {
                ends: [start, end], ..
            },
        ] = self.strokes[..]
        else {
            return None;
        };
        Line::between(start, end)
    }
}

pub(super) fn typical_size<'a>(curves: impl IntoIterator<Item = &'a Curve>) -> f64 {
    median(curves.into_iter().map(Curve::size))
}

/// How close curves must come to meet.
pub(super) fn meeting_tolerance<'a>(curves: impl IntoIterator<Item = &'a Curve>) -> f64 {
    MEETING * typical_size(curves)
}

pub(super) fn too_tangled() -> Error {
    Error::input(
        "",
        "the loose lines cross too often to be joined; leave out the hatching, or draw closed \
         polylines",
    )
}

/// Finds curves by position. They go by their numbers in the order given.
pub(super) struct CurveIndex<'a> {
    pub curves: Vec<&'a Curve>,
    boxes: BoxIndex,
    visits: Cell<usize>,
}

impl<'a> CurveIndex<'a> {
    pub fn new(curves: impl IntoIterator<Item = &'a Curve>) -> Self {
        let curves = Vec::from_iter(curves);
        Self {
            boxes: BoxIndex::new(curves.iter().map(|curve| curve.bounds)),
            curves,
            visits: Cell::new(0),
        }
    }

    /// The curves whose boxes meet one. Once too much work has been done there are none, and
    /// `check` fails.
    pub fn meeting(&self, corners: [Point; 2]) -> impl Iterator<Item = usize> {
        /// Finding a curve is as much work as looking at this many strokes.
        const LOOKUP: usize = 20;
        self.boxes.meeting(corners).take_while(|&curve| {
            self.visits.set(
                self.visits
                    .get()
                    .saturating_add(LOOKUP + self.curves[curve].strokes.len()),
            );
            self.visits.get() <= MAX_VISITS
        })
    }

    /// The strokes within reach of a point, each with its curve.
    pub fn near(&self, at: Point, reach: f64) -> impl Iterator<Item = (usize, &'a Stroke)> {
        let strokes = |curve: usize| {
            self.curves[curve]
                .strokes
                .iter()
                .map(move |stroke| (curve, stroke))
        };
        let is_near = move |(_, stroke): &(usize, &Stroke)| {
            distance_to_segment(at, stroke.ends) <= reach + stroke.sag
        };
        self.meeting(bounds([at], reach))
            .flat_map(strokes)
            .filter(is_near)
    }

    /// Whether a point of one curve lies on no other.
    pub fn is_free(&self, number: usize, at: Point, tolerance: f64) -> bool {
        self.near(at, tolerance).all(|(curve, _)| curve == number)
    }

    pub fn check(&self) -> Result<()> {
        if self.visits.get() > MAX_VISITS {
            Err(too_tangled())
        } else {
            Ok(())
        }
    }
}
