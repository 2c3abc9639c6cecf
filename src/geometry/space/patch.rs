//! A flat area of contact, and its resistance to twisting under uniform pressure (Orduña & Lourenço 2005).
//!
//! As a joint twists about a centre, friction acts at right angles to the radius r from it. Over the
//! triangle (0, 0), (a, 0), (a, b), with c = √(a² + b²) and L = asinh(b / a):
//!
//! ```text
//! ∫ r dA = (abc + a³L) / 6      ∫ (x, y) / r dA = (a²L, a(c − a)) / 2      ∫ dA / r = aL
//! ```
//!
//! Signed sums of such triangles cover any polygon, about any centre.

use super::around;
use crate::geometry::hull::outline;
use crate::geometry::plane::{Point, left};

/// The centre of pressure is kept this far inside the edge, so that an effective area is left to twist on.
const FURTHEST: f64 = 0.99;
const MAX_STEPS: usize = 200;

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
    /// Of the direction away from the centre. The shear per unit of friction is this, turned a quarter.
    pub outward: Point,
    /// Of 1 / r.
    nearness: f64,
}

/// The area of some polygons, and their centroid.
pub(super) fn area_and_centroid(pieces: &[Vec<Point>]) -> (f64, Point) {
    let pole = pieces.iter().flatten().next().copied().unwrap_or_default();
    let edges = pieces
        .iter()
        .flat_map(|piece| around(piece))
        .map(|edge| edge.map(|end| end - pole));
    let (area, moment) = edges.fold((0.0, Point::zeros()), |sum, [a, b]| {
        (sum.0 + a.perp(&b) / 2.0, sum.1 + (a + b) * a.perp(&b) / 6.0)
    });
    (area, pole + moment / area)
}

/// The part of a polygon to the left of every edge (Sutherland & Hodgman 1974).
pub(super) fn clipped(polygon: &[Point], edges: impl Iterator<Item = [Point; 2]>) -> Vec<Point> {
    edges.fold(polygon.to_vec(), |polygon, [from, to]| {
        let kept = |[a, b]: [Point; 2]| {
            let [p, q] = [a, b].map(|point| (to - from).perp(&(point - from)));
            [
                (p >= 0.0).then_some(a),
                (p * q < 0.0).then(|| a.lerp(&b, p / (p - q))),
            ]
        };
        around(&polygon).flat_map(kept).flatten().collect()
    })
}

fn twisting(pieces: &[Vec<Point>], area: f64, centre: Point) -> Twisting {
    let mut sum = Twisting {
        radius: 0.0,
        outward: Point::zeros(),
        nearness: 0.0,
    };
    for [from, to] in pieces.iter().flat_map(|piece| around(piece)) {
        let Some(along) = (to - from).try_normalize(0.0) else {
            continue;
        };
        let (across, a) = (-left(along), (from - centre).perp(&along));
        // An edge in line with the centre makes no triangle.
        for (end, share) in [(to, 1.0 / area), (from, -1.0 / area)]
            .into_iter()
            .filter(|_| a.abs() > 1e-100)
        {
            let b = (end - centre).dot(&along);
            let (c, log) = (a.hypot(b), (b / a.abs()).asinh());
            sum.radius += share * (a * b * c + a.powi(3) * log) / 6.0;
            sum.outward += share * (a * a * log * across + a * c * along) / 2.0;
            sum.nearness += share * a * log;
        }
    }
    sum
}

/// The least mean radius, which is that of twisting with no shear. The steps are Weiszfeld's.
fn least_radius(pieces: &[Vec<Point>]) -> f64 {
    let (area, mut centre) = area_and_centroid(pieces);
    let mut found = twisting(pieces, area, centre);
    for _ in 0..MAX_STEPS {
        if found.outward.norm() > 1e-6 {
            centre += found.outward / found.nearness;
            found = twisting(pieces, area, centre);
        }
    }
    found.radius
}

impl Patch {
    /// `None` if the pieces, which are about their centroid, have no area.
    pub fn new(pieces: Vec<Vec<Point>>) -> Option<Self> {
        let area = area_and_centroid(&pieces).0;
        let hull = outline(pieces.concat());
        let sound = area > 0.0 && hull.len() > 2 && around(&hull).all(|[a, b]| a.perp(&b) > 0.0);
        sound.then(|| Self::with_hull(pieces, area, hull))
    }

    /// From the corners of a convex polygon around the origin, whichever comes first and whichever way they run.
    pub fn convex(mut hull: Vec<Point>) -> Self {
        if around(&hull).map(|[a, b]| a.perp(&b)).sum::<f64>() < 0.0 {
            hull.reverse();
        }
        let by_place = |&a: &usize, &b: &usize| {
            hull[a]
                .x
                .total_cmp(&hull[b].x)
                .then(hull[a].y.total_cmp(&hull[b].y))
        };
        let first = (0..hull.len()).min_by(by_place).unwrap_or(0);
        hull.rotate_left(first);

        let pieces = vec![hull.clone()];
        let area = area_and_centroid(&pieces).0;
        Self::with_hull(pieces, area, hull)
    }

    fn with_hull(pieces: Vec<Vec<Point>>, area: f64, hull: Vec<Point>) -> Self {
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

    /// How far towards the hull's edge a point is: 0 at the centroid and 1 on it.
    pub fn gauge(&self, point: Point) -> f64 {
        self.edges
            .iter()
            .map(|edge| edge.dot(&point))
            .fold(f64::NEG_INFINITY, crate::numerics::vector::worst)
    }

    pub fn twisting(&self, centre: Point) -> Twisting {
        twisting(&self.pieces, self.area, centre)
    }

    /// The torque per unit of friction in pure torsion.
    pub fn torsion_radius(&self) -> f64 {
        least_radius(&self.pieces)
    }

    /// A centre of pressure brought within the hull, and the torsion radius of the area that bears under it.
    /// That is where the patch overlaps its hull moved by twice the eccentricity, which for a rectangle is
    /// Portioli's effective rectangle.
    pub fn effective(&self, eccentricity: Point) -> (Point, f64) {
        let centre = eccentricity / self.gauge(eccentricity).max(1.0);
        let shift = 2.0 * centre / (self.gauge(centre) / FURTHEST).max(1.0);
        let bearing = |piece: &Vec<Point>| {
            clipped(
                piece,
                around(&self.hull).map(|edge| edge.map(|end| end + shift)),
            )
        };
        let pieces: Vec<_> = self.pieces.iter().map(bearing).collect();
        let radius = if area_and_centroid(&pieces).0 > 1e-9 * self.area {
            least_radius(&pieces)
        } else {
            0.0
        };
        (centre, radius.max((1.0 - FURTHEST) * self.torsion_radius()))
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;
    use proptest::prelude::*;

    use super::*;
    use crate::geometry::plane::{Polygon, corners};

    fn rectangle(x: f64, y: f64) -> Patch {
        Patch::new(vec![corners([Point::new(-x, -y), Point::new(x, y)]).into()]).unwrap()
    }

    #[test]
    fn rectangles_have_their_closed_form_radii() {
        assert_relative_eq!(
            rectangle(0.5, 0.5).torsion_radius(),
            0.382_598,
            epsilon = 1e-6
        );
        assert_relative_eq!(
            rectangle(0.15, 0.1).torsion_radius(),
            0.096_810_6,
            epsilon = 1e-7
        );
        let effective = rectangle(0.15, 0.1).effective(Point::new(-0.1, 0.05)).1;
        assert_relative_eq!(effective, 0.038_259_8, epsilon = 1e-7);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(12))]

        #[test]
        fn the_integrals_match_quadrature(radii in prop::collection::vec(0.3..1.0f64, 3..9), x in -1.5..1.5f64, y in -1.5..1.5f64) {
            let turn = std::f64::consts::TAU / radii.len() as f64;
            let star = radii.iter().zip(0..).map(|(radius, at)| *radius * Point::new((turn * f64::from(at)).cos(), (turn * f64::from(at)).sin()));
            let (polygon, centre) = (Polygon::new(star.collect(), 0.0).unwrap(), Point::new(x, y));
            let cells = (0..1_000_000).map(|cell| Point::new(f64::from(cell % 1000) - 499.5, f64::from(cell / 1000) - 499.5) / 500.0);
            let arms: Vec<Point> = cells.filter(|&cell| polygon.covers(cell, 0.0)).map(|cell| cell - centre).collect();
            let found = twisting(std::slice::from_ref(&polygon.vertices), polygon.area, centre);
            prop_assert!((found.radius - arms.iter().map(|arm| arm.norm()).sum::<f64>() / arms.len() as f64).abs() < 2e-4);
            prop_assert!((found.outward - arms.iter().map(|arm| arm.normalize()).sum::<Point>() / arms.len() as f64).norm() < 5e-4);
        }
    }
}
