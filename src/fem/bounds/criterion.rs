//! Convex sets of admissible stress.

use nalgebra::Vector3;

use crate::geometry::hull::{Hull, Plane, outline};
use crate::geometry::plane::{Point, corners, left};
use crate::numerics::conic::Programme;

/// (σxx, σyy, σxy), or in a plate (Mxx, Myy, Mxy).
pub(crate) type Stress = Vector3<f64>;

pub(super) const AXES: [Point; 2] = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)];

/// Corners closer than this share of a polygon's size are one corner.
const COINCIDENT: f64 = 1e-11;

/// The symmetric part of a ⊗ b as a strain, so that its product with a stress σ is a·σ b.
pub(crate) fn tensor(a: Point, b: Point) -> Vector3<f64> {
    Vector3::new(a.x * b.x, a.y * b.y, a.x * b.y + a.y * b.x)
}

/// A unit tension at an angle, in radians, to x.
pub(crate) fn uniaxial(angle: f64) -> Stress {
    // Round-off must not leave a speck of tension across joints that carry none.
    let exact = |value: f64| if value.abs() < 1e-15 { 0.0 } else { value };
    tractions(Point::new(angle.cos(), angle.sin()).map(exact))[0]
}

/// The stresses that put a unit normal and a unit shear traction on a plane, and nothing else.
pub(super) fn tractions(normal: Point) -> [Stress; 2] {
    let halved = |strain: Vector3<f64>| Stress::new(strain.x, strain.y, strain.z / 2.0);
    [
        halved(tensor(normal, normal)),
        2.0 * halved(tensor(normal, left(normal))),
    ]
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Criterion {
    pub planes: Vec<Plane>,
    /// Limits r + slope·p ≤ limit on Mohr's circle, whose centre is p and radius r.
    pub circles: Vec<[f64; 2]>,
    /// The corners, if it is a polytope whose corners are known.
    pub vertices: Vec<Stress>,
}

fn radius(stress: &Stress) -> f64 {
    ((stress.x - stress.y) / 2.0).hypot(stress.z)
}

/// Leaves out points that only round-off parts from another. A side between two such points would
/// have an arbitrary direction.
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

impl Criterion {
    /// The bounded polytope within `planes`, all of which have `inside` strictly within them.
    pub fn within(planes: Vec<Plane>, inside: Stress) -> Option<Self> {
        // By polar duality, its corners are the faces of the hull of its planes.
        let poles: Vec<_> = planes
            .iter()
            .map(|plane| plane.normal / (plane.limit - plane.normal.dot(&inside)))
            .collect();
        let hull = Hull::new(&poles)?;
        let faces = hull.faces.iter().filter_map(|face| hull.plane(face));
        let corner = |face: Plane| (face.limit > 0.0).then(|| inside + face.normal / face.limit);
        Some(Self {
            vertices: faces.map(corner).collect::<Option<_>>()?,
            planes,
            circles: Vec::new(),
        })
    }

    /// Mohr-Coulomb in plane stress, from the uniaxial strengths, of which either may be infinite.
    pub fn add_uniaxial(&mut self, tension: f64, compression: f64) {
        let (difference, sum) = (compression - tension, compression + tension);
        let limits = [
            [1.0, tension],
            [-1.0, compression],
            [difference / sum, tension * compression / sum],
        ];
        self.circles.extend(
            limits
                .into_iter()
                .filter(|limit| limit.iter().all(|value| value.is_finite())),
        );
    }

    /// Adds variables whose sum over `basis` is an admissible stress, and returns the first.
    pub fn admit(&self, programme: &mut Programme, basis: &[Stress]) -> usize {
        let first = programme.costs.len();
        basis.iter().for_each(|_| _ = programme.variable(0.0));
        let terms = |normal: Vector3<f64>| {
            (first..).zip(basis.iter().map(move |stress| stress.dot(&normal)))
        };
        self.planes
            .iter()
            .for_each(|plane| programme.at_most(terms(plane.normal), plane.limit));
        if !self.circles.is_empty() {
            let radius = programme.variable(0.0);
            let [across, shear] =
                [Vector3::new(0.5, -0.5, 0.0), Vector3::z()].map(|normal| terms(normal).collect());
            programme.cone([vec![(radius, 1.0)], across, shear].map(|terms| (terms, 0.0)));
            for &[slope, limit] in &self.circles {
                programme.at_most(
                    terms(Vector3::new(slope, slope, 0.0) / 2.0).chain([(radius, 1.0)]),
                    limit,
                );
            }
        }
        first
    }

    /// How far a stress is outside. Not positive if it is admissible.
    pub fn excess(&self, stress: &Stress) -> f64 {
        let planes = self
            .planes
            .iter()
            .map(|plane| plane.normal.dot(stress) - plane.limit);
        let circles = self
            .circles
            .iter()
            .map(|[slope, limit]| radius(stress) + slope * (stress.x + stress.y) / 2.0 - limit);
        planes.chain(circles).fold(0.0, f64::max)
    }

    /// The power of a strain rate: the most that any corner does.
    pub fn dissipation(&self, rate: &Vector3<f64>) -> f64 {
        self.vertices
            .iter()
            .map(|vertex| vertex.dot(rate))
            .fold(0.0, f64::max)
    }

    /// The tractions that a polytope can put on a plane: its shadow, a polygon of (σ, τ).
    pub(super) fn on_plane(&self, normal: Point) -> Self {
        let measures = [normal, left(normal)].map(|along| tensor(normal, along));
        let traction = |vertex: &Stress| Point::from(measures.map(|measure| measure.dot(vertex)));
        let shadows: Vec<Point> = self.vertices.iter().map(traction).collect();
        let polygon = outline(distinct(&shadows));

        // Each side is moved out to the farthest shadow, so that round-off cannot cut off a corner.
        let side = |(&from, &to): (&Point, &Point)| {
            let outward = left(from - to).try_normalize(0.0)?;
            let limit = shadows
                .iter()
                .map(|shadow| outward.dot(shadow))
                .fold(f64::NEG_INFINITY, f64::max);
            Some(Plane {
                normal: tensor(normal, outward.x * normal + outward.y * left(normal)),
                limit,
            })
        };
        let [direct, shear] = tractions(normal);
        Self {
            planes: polygon
                .iter()
                .zip(polygon.iter().cycle().skip(1))
                .filter_map(side)
                .collect(),
            circles: Vec::new(),
            vertices: shadows
                .iter()
                .map(|corner| corner.x * direct + corner.y * shear)
                .collect(),
        }
    }

    /// The normal stress on a plane lies within ±`limit`.
    pub(super) fn of_hinge(normal: Point, limit: f64) -> Self {
        let planes = [1.0, -1.0].map(|sign| Plane {
            normal: sign * tensor(normal, normal),
            limit,
        });
        let vertices = [limit, -limit].map(|limit| limit * tractions(normal)[0]);
        Self {
            planes: planes.into(),
            circles: Vec::new(),
            vertices: vertices.into(),
        }
    }
}

/// −compression ≤ σ ≤ tension and |τ| ≤ cohesion − friction·σ, on a joint.
#[derive(Debug, Clone, Copy)]
pub(crate) struct JointLaw {
    pub friction: f64,
    pub cohesion: f64,
    /// No more than cohesion / friction.
    pub tension: f64,
    /// May be infinite.
    pub compression: f64,
}

impl JointLaw {
    /// Its corners are known only if its compressive strength is finite.
    pub fn on_plane(&self, normal: Point) -> Criterion {
        let (direct, shear) = (tensor(normal, normal), tensor(normal, left(normal)));
        let slant = self.friction.hypot(1.0);
        let sliding = [shear, -shear].map(|shear| {
            (
                (shear + self.friction * direct) / slant,
                self.cohesion / slant,
            )
        });
        let limits = sliding
            .into_iter()
            .chain([(direct, self.tension), (-direct, self.compression)]);
        let [direct, shear] = tractions(normal);
        let ends = corners([
            Point::new(-self.compression, -1.0),
            Point::new(self.tension, 1.0),
        ]);
        let vertices = ends
            .map(|end| end.x * direct + end.y * (self.cohesion - self.friction * end.x) * shear);
        Criterion {
            planes: limits
                .filter(|limit| limit.1.is_finite())
                .map(|(normal, limit)| Plane { normal, limit })
                .collect(),
            circles: Vec::new(),
            vertices: if self.compression.is_finite() {
                vertices.into()
            } else {
                Vec::new()
            },
        }
    }

    /// A mortar that slides by this law on every plane, and has its direct strengths along x and y.
    pub fn as_mortar(&self) -> Criterion {
        let limits = [Vector3::x(), Vector3::y()]
            .map(|axis| [(axis, self.tension), (-axis, self.compression)]);
        let finite = limits
            .into_iter()
            .flatten()
            .filter(|limit| limit.1.is_finite());
        let slant = self.friction.hypot(1.0);
        Criterion {
            planes: finite
                .map(|(normal, limit)| Plane { normal, limit })
                .collect(),
            circles: vec![[self.friction / slant, self.cohesion / slant]],
            vertices: Vec::new(),
        }
    }

    /// Adds the resultants of a joint between rigid bodies, and returns the first: the normal force
    /// lumped at each end over half the length, then the mean shear stress.
    ///
    /// With p the mean and e half the difference of (tension − σ) at the ends, a rectangular stress
    /// block allows |e| ≤ p − p² / (tension + compression).
    pub(super) fn admit(&self, programme: &mut Programme) -> usize {
        let [first, second, shear] = [(); 3].map(|()| programme.variable(0.0));
        let range = self.tension + self.compression;
        for (end, sign) in [(first, 1.0), (second, -1.0)] {
            let half = self.friction / 2.0;
            programme.at_most(
                [(first, half), (second, half), (shear, sign)],
                self.cohesion,
            );
            if range.is_finite() {
                let (mean, root) = (-range.sqrt().recip(), range.sqrt());
                programme.cone([
                    (vec![(end, -1.0)], self.tension + 1.0),
                    (vec![(end, -1.0)], self.tension - 1.0),
                    (
                        vec![(first, mean), (second, mean)],
                        2.0 * self.tension / root,
                    ),
                ]);
            } else {
                programme.at_most([(end, 1.0)], self.tension);
            }
        }
        first
    }

    /// How far such resultants are outside the law.
    pub(super) fn excess(&self, [first, second, shear]: [f64; 3]) -> f64 {
        let (mean, uneven) = ((first + second) / 2.0, (first - second).abs() / 2.0);
        let pressure = self.tension - mean;
        let rocking = uneven - pressure + pressure.powi(2) / (self.tension + self.compression);
        rocking.max(shear.abs() + self.friction * mean - self.cohesion)
    }
}
