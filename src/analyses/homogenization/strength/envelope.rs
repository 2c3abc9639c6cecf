//! Closes a strength domain between two polytopes.
//!
//! The hull of checked points lies inside the domain, and the planes that touch the domain lie
//! outside it. Each face of the hull is pushed outwards: either the domain reaches well beyond it,
//! and the point found joins the hull, or the face is kept and the touching plane with it.
//!
//! For a face n·Σ ≤ b, the push finds the Σ* in the domain with the greatest n·Σ. The domain is
//! convex, so n·Σ ≤ n·Σ* holds all over it.

use nalgebra::Vector3;

use super::masonry::Masonry;
use super::probe::Probe;
use crate::base::error::{Error, Result};
use crate::fem::bounds::{Criterion, Residuals, STRESS_AXES, Stress};
use crate::geometry::hull::{Hull, Plane};

/// The relative distance left between the polytopes: for a meshed cell, whose points are slow to
/// find and less accurate than this, for another curved domain, and for one with corners.
const MESHED_TOLERANCE: f64 = 0.025;
const CURVED_TOLERANCE: f64 = 0.01;
const EXACT_TOLERANCE: f64 = 1e-7;
/// Near the origin, distances are relative to this share of the typical stress.
const MIN_STRESS: f64 = 0.05;
/// Past this many points the polytopes are left farther apart, which only widens the bounds.
const MAX_POINTS: usize = 400;
/// Unit normals this close are the same.
const PARALLEL: f64 = 1e-8;
/// A domain with no volume, such as that of dry stack bond in bending, is thickened by this share
/// of each point's size, so that it has a hull.
const FLAT_THICKNESS: f64 = 1e-5;
/// A stress over this share of the cap has reached it.
const AT_CAP: f64 = 0.99;
/// The number of pushes is not known beforehand. The progress bar is half way after this many.
const PUSHES_AT_HALF_WAY: usize = 300;

// A symmetry of a domain is given as the sign by which it multiplies each component.
const IDENTITY: Stress = Stress::new(1.0, 1.0, 1.0);
const MIRROR_IMAGE: Stress = Stress::new(1.0, 1.0, -1.0);
const OTHER_FACE: Stress = Stress::new(-1.0, -1.0, -1.0);
const MIRROR_OF_OTHER_FACE: Stress = Stress::new(-1.0, -1.0, 1.0);

pub(crate) struct Envelope {
    pub inner: Criterion,
    pub outer: Criterion,
    /// Whether the domain reaches the cap.
    pub capped: bool,
    /// The worst of all its points.
    pub residuals: Residuals,
}

/// The search for one domain's polytopes.
struct Search<'a> {
    probe: Probe<'a>,
    /// No component may exceed this in size.
    cap: f64,
    tolerance: f64,
    /// Each point found gives one for each of these.
    symmetries: &'a [Stress],
    /// For a face's normal n, gives the t with which it is pushed along n + `tolerance` × t.
    tilt: fn(&Stress) -> Stress,
    pushes: Vec<Push>,
}

/// One face pushed outwards.
struct Push {
    face_normal: Vector3<f64>,
    /// The plane through the farthest point found, which has the whole domain behind it.
    touching: Plane,
}

impl Envelope {
    /// For stresses in the wall's plane, cut off at ±`cap`. Every bond is its own mirror image.
    pub(super) fn in_plane(probe: Probe, cap: f64, masonry: &Masonry) -> Result<Self> {
        let tolerance = if probe.is_exact() {
            EXACT_TOLERANCE
        } else if masonry.is_meshed() {
            MESHED_TOLERANCE
        } else {
            CURVED_TOLERANCE
        };
        let search = Search {
            probe,
            cap,
            tolerance,
            symmetries: &[IDENTITY, MIRROR_IMAGE],
            // The surface widens into compression, and the distance allowed between the polytopes
            // should too. The tilt adds tolerance × (−Σyy) to it, and likewise for Σxx unless the
            // face limits tension along x.
            tilt: |normal| Stress::new(f64::from(normal.x <= 0.0), 1.0, 0.0),
            pushes: Vec::new(),
        };
        search.run()
    }

    /// For moments, which are also the same towards either face.
    pub fn bending(probe: Probe) -> Result<Self> {
        let search = Search {
            probe,
            cap: f64::INFINITY,
            tolerance: CURVED_TOLERANCE,
            symmetries: &[IDENTITY, MIRROR_IMAGE, MIRROR_OF_OTHER_FACE, OTHER_FACE],
            tilt: |_| Stress::zeros(),
            pushes: Vec::new(),
        };
        search.run()
    }
}

impl Search<'_> {
    fn run(mut self) -> Result<Envelope> {
        let monitor = self.probe.monitor;
        let mut hull = self.first_hull()?;
        while let Some(face) = self.unpushed_face(&hull) {
            let done = self.pushes.len();
            let progress = done as f64 / (done + PUSHES_AT_HALF_WAY) as f64;
            self.probe.monitor = monitor.part(progress, 1.0);
            self.push_face(face, &mut hull)?;
        }
        self.polytopes(&hull)
    }

    /// The hull of the strengths along a few directions, and of the farthest points towards them.
    fn first_hull(&mut self) -> Result<Hull> {
        // A free edge needs the uniaxial states exactly.
        let [x, y, shear] = STRESS_AXES;
        let mut seeds = vec![Stress::zeros()];
        for direction in [x, -x, y, -y, shear, -x - y] {
            seeds.push(direction * self.probe.reach(direction, self.cap)?);
            seeds.push(self.farthest_point(&direction)?);
        }

        let mut images = Vec::new();
        for symmetry in self.symmetries {
            images.extend(seeds.iter().map(|seed| seed.component_mul(symmetry)));
        }
        Hull::new(&images)
            .or_else(|| thickened_hull(&images))
            .ok_or_else(unclosed)
    }

    /// The point of the domain whose product with `normal` is greatest.
    fn farthest_point(&mut self, normal: &Stress) -> Result<Stress> {
        let components = self
            .probe
            .farthest(&STRESS_AXES, normal.as_slice(), self.cap)?;
        Ok(Stress::from_vec(components))
    }

    /// The index of the push that was made along a face's normal. `None` if there has been none.
    fn push_of(&self, face: &Plane) -> Option<usize> {
        self.pushes
            .iter()
            .position(|push| (push.face_normal - face.normal).norm() <= PARALLEL)
    }

    fn unpushed_face(&self, hull: &Hull) -> Option<Plane> {
        face_planes(hull).find(|face| self.push_of(face).is_none())
    }

    /// Finds where the domain ends beyond a face and its images under the symmetries. If that is
    /// further than the tolerance allows, the point found joins the hull.
    fn push_face(&mut self, face: Plane, hull: &mut Hull) -> Result<()> {
        let tilt = (self.tilt)(&face.normal);
        let normal = face.normal + self.tolerance * tilt;
        let point = self.farthest_point(&normal)?;

        // The slack allowed is relative to the stresses there: the face's distance from the origin,
        // and the compression that the tilt measures.
        let compression = (-tilt.dot(&point)).max(0.0);
        let slack = self.tolerance * (MIN_STRESS + face.limit.max(0.0) + compression);
        let is_far = face.normal.dot(&point) > face.limit + slack;
        let grows = is_far && hull.points.len() < MAX_POINTS;

        for symmetry in self.symmetries {
            self.pushes.push(Push {
                face_normal: face.normal.component_mul(symmetry),
                touching: Plane {
                    normal: normal.component_mul(symmetry),
                    limit: normal.dot(&point),
                },
            });
            if grows {
                hull.add(point.component_mul(symmetry));
            }
        }
        Ok(())
    }

    /// The final hull, and the planes that touch the domain beyond its faces.
    fn polytopes(&self, hull: &Hull) -> Result<Envelope> {
        // A flat side of the hull may be several triangles, which share one push.
        let mut faces: Vec<(usize, Plane)> = face_planes(hull)
            .filter_map(|face| Some((self.push_of(&face)?, face)))
            .collect();
        faces.sort_by_key(|&(push, _)| push);
        faces.dedup_by_key(|&mut (push, _)| push);

        // Each plane is moved out to the hull, so that round-off cannot cut off a corner.
        let vertices = hull.vertices();
        let enclosing = |Plane { normal, limit }: Plane| Plane {
            normal,
            limit: vertices
                .iter()
                .map(|vertex| normal.dot(vertex))
                .fold(limit, f64::max),
        };
        let mut inner_planes = Vec::new();
        let mut outer_planes = Vec::new();
        for (push, face) in faces {
            inner_planes.push(enclosing(face));
            outer_planes.push(enclosing(self.pushes[push].touching));
        }

        // `within` needs a point strictly inside, and the origin may lie on the surface.
        let centroid = vertices.iter().sum::<Stress>() / vertices.len() as f64;
        Ok(Envelope {
            outer: Criterion::within(outer_planes, centroid).ok_or_else(unclosed)?,
            capped: vertices
                .iter()
                .any(|vertex| vertex.amax() > AT_CAP * self.cap),
            inner: Criterion::polytope(inner_planes, vertices),
            residuals: self.probe.worst,
        })
    }
}

fn face_planes(hull: &Hull) -> impl Iterator<Item = Plane> {
    hull.faces.iter().filter_map(|face| hull.plane(face))
}

/// The hull of points that lie in one plane, each grown to a tiny octahedron.
fn thickened_hull(points: &[Stress]) -> Option<Hull> {
    let mut corners = Vec::new();
    for point in points {
        let size = FLAT_THICKNESS * point.norm().max(MIN_STRESS);
        for offset in [size, -size] {
            corners.extend((0..3).map(|axis| point + Stress::ith(axis, offset)));
        }
    }
    Hull::new(&corners)
}

fn unclosed() -> Error {
    Error::solver(
        "the failure surface could not be closed; bring the masonry's strengths closer together",
    )
}
