//! Plane sections of a failure surface.
//!
//! A section is convex, so the polygon of any of its points lies inside it. The polygon's coarsest
//! side is pushed outwards, again and again, and gains a corner if the section reaches beyond it.

use super::probe::Probe;
use crate::base::error::Result;
use crate::fem::bounds::Stress;
use crate::geometry::hull::outline;
use crate::geometry::plane::{Point, left};

/// A section's straight sides are within this relative distance of the surface, unless `max_solves`
/// is reached first.
const TOLERANCE: f64 = 2e-3;
/// An exact domain has true corners, which are all worth finding.
const EXACT_TOLERANCE: f64 = 1e-9;
/// A side whose middle is beyond this share of the window lies on the window's edge.
const ON_WINDOW: f64 = 0.999_995;

/// The first polygon is of the strengths along each axis, and under both in compression.
const FIRST_DIRECTIONS: [Point; 5] = [
    Point::new(1.0, 0.0),
    Point::new(0.0, 1.0),
    Point::new(-1.0, 0.0),
    Point::new(0.0, -1.0),
    Point::new(-1.0, -1.0),
];

/// A side of an anticlockwise polygon.
#[derive(Clone, Copy, PartialEq)]
struct Side {
    from: Point,
    to: Point,
}

impl Side {
    /// Its length, discounted far from the origin, where less detail is needed.
    fn coarseness(&self) -> f64 {
        (self.to - self.from).norm() / (1.0 + (self.from + self.to).norm()).sqrt()
    }

    fn outward_normal(&self) -> Point {
        left(self.from - self.to).normalize()
    }

    /// Whether it runs along the edge of the square that reaches to ±`window`.
    fn lies_on(&self, window: f64) -> bool {
        let middle = (self.from + self.to) / 2.0;
        middle.amax() > ON_WINDOW * window
    }
}

/// The section of the surface by the plane of `basis`, as a polygon just inside it and cut off at
/// ±`window`. A point (a, b) stands for a times the first of `basis` plus b times the second. The
/// result is one closed curve, or as many open ones as the window leaves.
pub(super) fn section_curves(
    probe: &mut Probe,
    basis: [Stress; 2],
    window: f64,
    max_solves: usize,
) -> Result<Vec<Vec<Point>>> {
    let mut points = vec![Point::zeros()];
    for along in FIRST_DIRECTIONS {
        let direction = basis[0] * along.x + basis[1] * along.y;
        if let Some(reach) = probe.unless_missed(|probe| probe.reach(direction, window))? {
            points.push(along * reach);
        }
    }

    // Push the coarsest side outwards, until each has been tried or the solves run out.
    let tolerance = if probe.is_exact() {
        EXACT_TOLERANCE
    } else {
        TOLERANCE
    };
    let mut tried = Vec::new();
    for _ in 0..max_solves {
        let untried = hull_sides(&points)
            .into_iter()
            .filter(|side| !tried.contains(side));
        let Some(side) = untried.max_by(|a, b| a.coarseness().total_cmp(&b.coarseness())) else {
            break;
        };
        tried.push(side);

        let outward = side.outward_normal();
        let found =
            probe.unless_missed(|probe| probe.farthest(&basis, outward.as_slice(), window))?;
        if let Some(point) = found.map(Point::from_vec)
            && outward.dot(&(point - side.from)) > tolerance * (point.norm() + 1.0)
        {
            points.push(point);
        }
    }

    Ok(curves_within(hull_sides(&points), window))
}

/// The sides of the convex hull of some points.
fn hull_sides(points: &[Point]) -> Vec<Side> {
    let corners = outline(points.to_vec());
    let pairs = corners.iter().zip(corners.iter().cycle().skip(1));
    pairs
        .map(|(&from, &to)| Side { from, to })
        .filter(|side| side.from != side.to)
        .collect()
}

/// Joins a polygon's sides into curves. Those on the window are no part of the surface.
fn curves_within(mut sides: Vec<Side>, window: f64) -> Vec<Vec<Point>> {
    if sides.is_empty() {
        return vec![vec![Point::zeros()]];
    }

    // Start on the window, so that no curve is split by the end of the list.
    let start = sides
        .iter()
        .position(|side| side.lies_on(window))
        .unwrap_or(0);
    sides.rotate_left(start);

    let mut curves = Vec::new();
    for run in sides.split(|side| side.lies_on(window)) {
        if let Some(first) = run.first() {
            let mut curve = vec![first.from];
            curve.extend(run.iter().map(|side| side.to));
            curves.push(curve);
        }
    }
    curves
}
