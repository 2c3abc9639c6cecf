//! A flat area of contact, and its resistance to twisting under uniform pressure (Orduña & Lourenço
//! 2005).
//!
//! As a joint twists about a centre, friction acts at right angles to the radius r from it. Over
//! the triangle (0, 0), (a, 0), (a, b), with c = √(a² + b²) and L = asinh(b / a):
//!
//! ```text
//! ∫ r dA = (abc + a³L) / 6      ∫ (x, y) / r dA = (a²L, a(c − a)) / 2      ∫ dA / r = aL
//! ```
//!
//! Signed sums of such triangles cover any polygon, about any centre.

use crate::geometry::cyclic::around;
use crate::geometry::hull::outline;
use crate::geometry::plane::{Point, by_x_then_y, left};
use crate::numerics::vector::worst;

/// The centre of pressure is kept within this share of the way to the edge, so that an effective
/// area is left to twist on.
const MAX_GAUGE: f64 = 0.99;
/// An effective area under this share of the whole is round-off.
const MIN_EFFECTIVE_AREA: f64 = 1e-9;
/// The centre of pure torsion is found once the shear is under this share of the friction.
const SHEAR_TOLERANCE: f64 = 1e-6;
const MAX_CENTRE_STEPS: usize = 200;
/// An edge whose line passes closer to the centre than this makes no triangle, and b / a might
/// overflow.
const MIN_EDGE_DISTANCE: f64 = 1e-100;

#[derive(Debug, Clone)]
pub(crate) struct Patch {
    /// Anticlockwise polygons that do not overlap, about their common centroid.
    pub pieces: Vec<Vec<Point>>,
    pub area: f64,
    /// Their convex hull.
    pub hull: Vec<Point>,
    /// For each edge of the hull, its outward normal over its distance from the centroid.
    pub edges: Vec<Point>,
}

/// Means over an area, about a centre of twist.
pub(crate) struct Twisting {
    /// Of r: the torque about that centre per unit of friction.
    pub radius: f64,
    /// Of the direction away from the centre. The shear per unit of friction is this, turned a
    /// quarter.
    pub outward: Point,
    /// Of 1 / r.
    inverse_radius: f64,
}

impl Patch {
    /// `None` if the pieces, which are about their centroid, have no area.
    pub fn new(pieces: Vec<Vec<Point>>) -> Option<Self> {
        let area = area_of(&pieces);
        let hull = outline(pieces.concat());
        let surrounds_centroid = hull.len() > 2 && around(&hull).all(|[a, b]| a.perp(&b) > 0.0);
        (area > 0.0 && surrounds_centroid).then(|| Self::with_hull(pieces, area, hull))
    }

    /// From the corners of a convex polygon around the origin, whichever comes first and whichever
    /// way they run.
    pub fn convex(mut hull: Vec<Point>) -> Self {
        let twice_area: f64 = around(&hull).map(|[a, b]| a.perp(&b)).sum();
        if twice_area < 0.0 {
            hull.reverse();
        }

        // Start from the same corner as `outline` would.
        let first = (0..hull.len()).min_by(|&a, &b| by_x_then_y(&hull[a], &hull[b]));
        hull.rotate_left(first.unwrap_or(0));

        let pieces = vec![hull.clone()];
        let area = area_of(&pieces);
        Self::with_hull(pieces, area, hull)
    }

    fn with_hull(pieces: Vec<Vec<Point>>, area: f64, hull: Vec<Point>) -> Self {
        // −left(b − a) is the outward normal times the edge's length, and a × b is the edge's
        // distance from the centroid times that length.
        let edges = around(&hull)
            .map(|[a, b]| -left(b - a) / a.perp(&b))
            .collect();
        Self {
            pieces,
            area,
            hull,
            edges,
        }
    }

    /// How far towards the hull's edge a point is: 0 at the centroid and 1 on the edge. It is over
    /// 1 outside, and in proportion along any ray, so `point / gauge` is on the edge.
    pub fn gauge(&self, point: Point) -> f64 {
        let shares = self.edges.iter().map(|edge| edge.dot(&point));
        shares.fold(f64::NEG_INFINITY, worst)
    }

    pub fn twisting(&self, centre: Point) -> Twisting {
        twisting(&self.pieces, self.area, centre)
    }

    /// The torque per unit of friction in pure torsion.
    pub fn torsion_radius(&self) -> f64 {
        torsion_radius_of(&self.pieces)
    }

    /// The area that bears under a centre of pressure. It is where the patch overlaps its hull
    /// moved by twice the eccentricity, which for a rectangle is Portioli's effective rectangle.
    pub fn effective_area(&self, eccentricity: Point) -> EffectiveArea {
        // Bring the centre of pressure back to the hull if it is outside. For the shift, keep it a
        // little further in, so that some overlap is left.
        let centre = eccentricity / self.gauge(eccentricity).max(1.0);
        let shift = 2.0 * centre / (self.gauge(centre) / MAX_GAUGE).max(1.0);
        let moved_hull = around(&self.hull).map(|edge| edge.map(|end| end + shift));
        let bearing: Vec<Vec<Point>> = (self.pieces.iter())
            .map(|piece| clipped(piece, moved_hull.clone()))
            .collect();

        // If the patch is in separate pieces, the moved hull may miss them all. So the radius is
        // never less than what a convex patch keeps with its centre of pressure at a corner.
        let min_radius = (1.0 - MAX_GAUGE) * self.torsion_radius();
        let torsion_radius = if area_of(&bearing) > MIN_EFFECTIVE_AREA * self.area {
            torsion_radius_of(&bearing).max(min_radius)
        } else {
            min_radius
        };
        EffectiveArea {
            centre,
            torsion_radius,
        }
    }
}

/// The part of a patch that bears under an eccentric force.
pub(crate) struct EffectiveArea {
    /// The centre of pressure, brought within the hull.
    pub centre: Point,
    pub torsion_radius: f64,
}

fn edges_of_all(pieces: &[Vec<Point>]) -> impl Iterator<Item = [Point; 2]> {
    pieces.iter().flat_map(|piece| around(piece))
}

/// Moments are taken about a corner, which keeps the digits that a distant origin would waste.
fn pole_of(pieces: &[Vec<Point>]) -> Point {
    pieces.iter().flatten().next().copied().unwrap_or_default()
}

fn area_of(pieces: &[Vec<Point>]) -> f64 {
    let pole = pole_of(pieces);
    let mut area = 0.0;
    for [start, end] in edges_of_all(pieces) {
        area += (start - pole).perp(&(end - pole)) / 2.0;
    }
    area
}

pub(super) fn centroid_of(pieces: &[Vec<Point>]) -> Point {
    let pole = pole_of(pieces);
    let mut moment = Point::zeros();
    for edge in edges_of_all(pieces) {
        let [a, b] = edge.map(|end| end - pole);
        moment += (a + b) * a.perp(&b) / 6.0;
    }
    pole + moment / area_of(pieces)
}

/// The part of a polygon to the left of every edge (Sutherland & Hodgman 1974).
pub(super) fn clipped(polygon: &[Point], edges: impl Iterator<Item = [Point; 2]>) -> Vec<Point> {
    let mut remaining = polygon.to_vec();
    for [from, to] in edges {
        let leftness = |point: Point| (to - from).perp(&(point - from));
        let mut kept = Vec::new();
        for [start, end] in around(&remaining) {
            let at_start = leftness(start);
            let at_end = leftness(end);
            if at_start >= 0.0 {
                kept.push(start);
            }
            if at_start * at_end < 0.0 {
                kept.push(start.lerp(&end, at_start / (at_start - at_end)));
            }
        }
        remaining = kept;
    }
    remaining
}

/// The integrals at the top of this module, over some polygons of this total area.
fn twisting(pieces: &[Vec<Point>], area: f64, centre: Point) -> Twisting {
    let mut mean = Twisting {
        radius: 0.0,
        outward: Point::zeros(),
        inverse_radius: 0.0,
    };
    for [from, to] in edges_of_all(pieces) {
        // The triangle's x runs from the centre at right angles to the edge, and its y along the
        // edge. So a is the distance to the edge's line, negative if the centre is outside it.
        let Some(y_axis) = (to - from).try_normalize(0.0) else {
            continue;
        };
        let x_axis = -left(y_axis);
        let a = (from - centre).perp(&y_axis);
        if a.is_nan() || a.abs() <= MIN_EDGE_DISTANCE {
            continue;
        }

        // Take the triangle to the edge's end, less that to its start. The term −a² of a(c − a) is
        // the same in both, and is left out. Dividing by the area makes each integral a mean.
        for (end, weight) in [(to, 1.0 / area), (from, -1.0 / area)] {
            let b = (end - centre).dot(&y_axis);
            let c = a.hypot(b);
            let log = (b / a.abs()).asinh();
            mean.radius += weight * (a * b * c + a.powi(3) * log) / 6.0;
            mean.outward += weight * (a * a * log * x_axis + a * c * y_axis) / 2.0;
            mean.inverse_radius += weight * a * log;
        }
    }
    mean
}

/// The least mean distance r from any centre, which is the torque per unit of friction in twisting
/// with no shear. The slope of that mean is −`outward`, so the shear vanishes where it is least.
/// Weiszfeld's iteration finds that centre: each step moves to the mean of the area's points,
/// weighted by 1 / r.
fn torsion_radius_of(pieces: &[Vec<Point>]) -> f64 {
    let area = area_of(pieces);
    let mut centre = centroid_of(pieces);
    let mut mean = twisting(pieces, area, centre);
    let mut steps = 0;
    while steps < MAX_CENTRE_STEPS && mean.outward.norm() > SHEAR_TOLERANCE {
        centre += mean.outward / mean.inverse_radius;
        mean = twisting(pieces, area, centre);
        steps += 1;
    }
    mean.radius
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use approx::assert_relative_eq;
    use proptest::prelude::*;

    use super::*;
    use crate::geometry::plane::{Polygon, corners};

    fn rectangle(half_length: f64, half_width: f64) -> Patch {
        let corner = Point::new(half_length, half_width);
        Patch::new(vec![corners([-corner, corner]).into()]).unwrap()
    }

    /// A polygon with its corners at these radii, evenly spaced in angle.
    fn star(radii: &[f64]) -> Polygon {
        let turn = TAU / radii.len() as f64;
        let corners = radii.iter().zip(0..).map(|(&radius, index)| {
            let (sin, cos) = (turn * f64::from(index)).sin_cos();
            radius * Point::new(cos, sin)
        });
        Polygon::new(corners.collect(), 0.0).unwrap()
    }

    /// The middles of a million cells over the square from −1 to 1.
    fn grid() -> impl Iterator<Item = Point> {
        let coordinate = |index: i32| (f64::from(index) - 499.5) / 500.0;
        (0..1_000_000).map(move |cell| Point::new(coordinate(cell % 1000), coordinate(cell / 1000)))
    }

    #[test]
    fn rectangles_have_their_closed_form_radii() {
        let square = rectangle(0.5, 0.5);
        assert_relative_eq!(square.torsion_radius(), 0.382_598, epsilon = 1e-6);

        let oblong = rectangle(0.15, 0.1);
        assert_relative_eq!(oblong.torsion_radius(), 0.096_810_6, epsilon = 1e-7);
        let effective = oblong.effective_area(Point::new(-0.1, 0.05));
        assert_relative_eq!(effective.torsion_radius, 0.038_259_8, epsilon = 1e-7);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(12))]

        #[test]
        fn the_integrals_match_quadrature(
            radii in prop::collection::vec(0.3..1.0f64, 3..9),
            x in -1.5..1.5f64,
            y in -1.5..1.5f64,
        ) {
            let polygon = star(&radii);
            let centre = Point::new(x, y);
            let found = twisting(std::slice::from_ref(&polygon.vertices), polygon.area, centre);

            let cells = grid().filter(|&cell| polygon.covers(cell, 0.0));
            let arms: Vec<Point> = cells.map(|cell| cell - centre).collect();
            let count = arms.len() as f64;
            let radius = arms.iter().map(|arm| arm.norm()).sum::<f64>() / count;
            let outward = arms.iter().map(|arm| arm.normalize()).sum::<Point>() / count;

            prop_assert!((found.radius - radius).abs() < 2e-4);
            prop_assert!((found.outward - outward).norm() < 5e-4);
        }
    }
}
