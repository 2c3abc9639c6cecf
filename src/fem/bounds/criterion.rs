//! Convex sets of admissible stress, with tension positive.
//!
//! A criterion is the intersection of two kinds of limit:
//!
//! ```text
//! planes     normal·σ ≤ limit
//! circles    r + slope·p ≤ limit,    p = (σxx + σyy) / 2,    r = ‖((σxx − σyy) / 2, σxy)‖
//! ```
//!
//! p and r are the centre and the radius of Mohr's circle, so the principal stresses are p ± r.

use nalgebra::Vector3;

use super::stress::{StrainRate, Stress, mohr_radius, tensor, unit_shear, unit_tension};
use crate::geometry::hull::{Hull, Plane, outline};
use crate::geometry::plane::{Point, left};
use crate::numerics::conic::Programme;

/// Corners closer than this share of a polygon's size are one corner.
const COINCIDENT: f64 = 1e-11;

#[derive(Debug, Clone, Default)]
pub(crate) struct Criterion {
    pub planes: Vec<Plane>,
    pub circles: Vec<CircleLimit>,
    /// The corners, if it is a polytope whose corners are known.
    pub vertices: Vec<Stress>,
}

/// r + slope·p ≤ limit on Mohr's circle, whose centre is p and radius r.
#[derive(Debug, Clone, Copy)]
pub(crate) struct CircleLimit {
    pub slope: f64,
    pub limit: f64,
}

impl CircleLimit {
    fn excess(&self, stress: &Stress) -> f64 {
        mohr_radius(stress) + self.slope * (stress.x + stress.y) / 2.0 - self.limit
    }
}

impl Criterion {
    pub fn polytope(planes: Vec<Plane>, vertices: Vec<Stress>) -> Self {
        Self {
            planes,
            circles: Vec::new(),
            vertices,
        }
    }

    /// The bounded polytope within `planes`, all of which have `inside` strictly within them.
    /// `None` if they do not close it.
    pub fn within(planes: Vec<Plane>, inside: Stress) -> Option<Self> {
        // Polar duality about `inside` turns each plane into a point, its pole, and each corner of
        // the polytope into a face of the poles' convex hull.
        let pole = |plane: &Plane| plane.normal / (plane.limit - plane.normal.dot(&inside));
        let poles: Vec<_> = planes.iter().map(pole).collect();
        let hull = Hull::new(&poles)?;

        // A face that does not enclose the origin has no corner: the polytope is open there.
        let corner = |face: Plane| (face.limit > 0.0).then(|| inside + face.normal / face.limit);
        let faces = hull.faces.iter().filter_map(|face| hull.plane(face));
        let vertices = faces.map(corner).collect::<Option<_>>()?;
        Some(Self::polytope(planes, vertices))
    }

    /// The bending moment on a hinge line with this normal lies within ±`limit`.
    pub(super) fn of_hinge(normal: Point, limit: f64) -> Self {
        let planes = [1.0, -1.0].map(|sign| Plane {
            normal: sign * tensor(normal, normal),
            limit,
        });
        let vertices = [limit, -limit].map(|moment| moment * unit_tension(normal));
        Self::polytope(planes.into(), vertices.into())
    }

    /// Whether its corners are known, so that a strain rate's dissipation can be found from them.
    pub(super) fn is_polytope(&self) -> bool {
        !self.vertices.is_empty()
    }

    /// Mohr-Coulomb in plane stress, from the uniaxial strengths, of which either may be infinite.
    pub fn add_uniaxial(&mut self, tension: f64, compression: f64) {
        // σ₁ ≤ ft, −σ₂ ≤ fc and σ₁ / ft − σ₂ / fc ≤ 1, each written with σ₁ = p + r and σ₂ = p − r.
        let cracking = CircleLimit {
            slope: 1.0,
            limit: tension,
        };
        let crushing = CircleLimit {
            slope: -1.0,
            limit: compression,
        };
        let sum = compression + tension;
        let shearing = CircleLimit {
            slope: (compression - tension) / sum,
            limit: tension * compression / sum,
        };

        // An infinite strength drops its own limit. It also drops the third, which then only
        // repeats the other.
        for circle in [cracking, crushing, shearing] {
            if circle.slope.is_finite() && circle.limit.is_finite() {
                self.circles.push(circle);
            }
        }
    }

    /// Adds variables tᵢ for which Σ tᵢ basisᵢ is an admissible stress, and returns the index of
    /// the first. The others follow it in order.
    pub fn add_stress(&self, programme: &mut Programme, basis: &[Stress]) -> usize {
        let first = programme.costs.len();
        for _ in basis {
            programme.variable(0.0);
        }

        // measure·σ, as terms in those variables.
        let component = |measure: Vector3<f64>| {
            (first..).zip(basis.iter().map(move |stress| stress.dot(&measure)))
        };

        for plane in &self.planes {
            programme.at_most(component(plane.normal), plane.limit);
        }

        // One cone keeps a further variable above Mohr's radius. Each circle's limit is then
        // linear.
        if !self.circles.is_empty() {
            let radius = programme.variable(0.0);
            let half_difference = component(Vector3::new(0.5, -0.5, 0.0)).collect();
            let shear = component(Vector3::z()).collect();
            programme.cone([vec![(radius, 1.0)], half_difference, shear].map(|terms| (terms, 0.0)));
            for &CircleLimit { slope, limit } in &self.circles {
                let sloped_centre = component(Vector3::new(slope, slope, 0.0) / 2.0);
                programme.at_most(sloped_centre.chain([(radius, 1.0)]), limit);
            }
        }
        first
    }

    /// The most by which a stress passes any limit. Zero if it is admissible.
    pub fn excess(&self, stress: &Stress) -> f64 {
        let planes = self
            .planes
            .iter()
            .map(|plane| plane.normal.dot(stress) - plane.limit);
        let circles = self.circles.iter().map(|circle| circle.excess(stress));
        planes.chain(circles).fold(0.0, f64::max)
    }

    /// The power that a strain rate dissipates: the greatest σ·ε̇ of any corner σ. It is only for a
    /// polytope whose corners are known.
    pub fn dissipation(&self, rate: &StrainRate) -> f64 {
        self.vertices
            .iter()
            .map(|vertex| vertex.dot(rate))
            .fold(0.0, f64::max)
    }

    /// The criterion on the tractions of a plane with this normal. It is the polytope's shadow: the
    /// polygon that the (σ, τ) of its corners span.
    pub(super) fn on_plane(&self, normal: Point) -> Self {
        let tangent = left(normal);
        let direct = tensor(normal, normal);
        let shear = tensor(normal, tangent);
        let traction = |vertex: &Stress| Point::new(direct.dot(vertex), shear.dot(vertex));
        let shadows: Vec<Point> = self.vertices.iter().map(traction).collect();
        let polygon = outline(distinct(&shadows));

        // Each side of the polygon limits outward·(σ, τ). It is moved out to the farthest shadow,
        // so that round-off cannot cut off a corner.
        let mut planes = Vec::new();
        for (from, to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let Some(outward) = left(from - to).try_normalize(0.0) else {
                continue;
            };
            let reaches = shadows.iter().map(|shadow| outward.dot(shadow));
            planes.push(Plane {
                normal: tensor(normal, outward.x * normal + outward.y * tangent),
                limit: reaches.fold(f64::NEG_INFINITY, f64::max),
            });
        }

        let tension = unit_tension(normal);
        let sliding = unit_shear(normal);
        let vertices = shadows
            .iter()
            .map(|shadow| shadow.x * tension + shadow.y * sliding);
        Self::polytope(planes, vertices.collect())
    }
}

/// Leaves out each point that differs from an earlier one only by round-off. A side between two
/// such points would have an arbitrary direction.
fn distinct(points: &[Point]) -> Vec<Point> {
    let resolution = COINCIDENT * points.iter().map(|point| point.norm()).fold(0.0, f64::max);
    let mut kept: Vec<Point> = Vec::new();
    for point in points {
        if kept.iter().all(|other| (other - point).norm() > resolution) {
            kept.push(*point);
        }
    }
    kept
}
