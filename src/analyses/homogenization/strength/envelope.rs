//! Closes a strength domain between two polytopes.
//!
//! The hull of checked points lies inside the domain, and the planes that touch the domain lie
//! outside it. Each face of the hull is pushed outwards: either the domain reaches well beyond it,
//! and the point found joins the hull, or the face is kept and the touching plane with it.

use nalgebra::Vector3;

use super::probe::Probe;
use crate::base::error::{Error, Result};
use crate::fem::bounds::{Criterion, Stress};
use crate::geometry::hull::{Hull, Plane};

/// The relative distance left between the polytopes: for a meshed cell, whose points are slow to find
/// and less accurate than this, for another curved domain, and for one with corners.
const MESHED: f64 = 0.025;
const CURVED: f64 = 0.01;
const EXACT: f64 = 1e-7;
/// Near the origin, distances are relative to this share of the typical stress.
const FLOOR: f64 = 0.05;
/// Past this many points the polytopes are left farther apart, which only widens the bounds.
const MAX_POINTS: usize = 400;
/// Unit normals this close are the same.
const PARALLEL: f64 = 1e-8;
/// A domain with no volume, such as that of dry stack bond in bending, is given this much.
const SPECK: f64 = 1e-5;

pub(crate) struct Envelope {
    pub inner: Criterion,
    pub outer: Criterion,
    /// Whether the domain reaches the cap.
    pub capped: bool,
}

/// One face pushed outwards.
struct Push {
    face: Vector3<f64>,
    touching: Plane,
    point: Stress,
}

impl Envelope {
    /// For stresses in the wall's plane, cut off at ±`cap`. Every bond is its own mirror image.
    pub fn in_plane(probe: &mut Probe, cap: f64, meshed: bool) -> Result<Self> {
        // The surface widens into compression. Leaning each plane makes its slack grow likewise.
        let lean = |normal: &Stress| Stress::new(f64::from(normal.x <= 0.0), 1.0, 0.0);
        let tolerance = if probe.is_exact() {
            EXACT
        } else if meshed {
            MESHED
        } else {
            CURVED
        };
        Self::new(probe, cap, tolerance, &[Stress::new(1.0, 1.0, -1.0)], &lean)
    }

    /// For moments, which are also the same towards either face.
    pub fn bending(probe: &mut Probe) -> Result<Self> {
        let mirrors = [[1.0, 1.0, -1.0], [-1.0, -1.0, 1.0], [-1.0; 3]].map(Stress::from);
        Self::new(probe, f64::INFINITY, CURVED, &mirrors, &|_| Stress::zeros())
    }

    fn new(
        probe: &mut Probe,
        cap: f64,
        tolerance: f64,
        mirrors: &[Stress],
        lean: &dyn Fn(&Stress) -> Stress,
    ) -> Result<Self> {
        let axes = [Stress::x(), Stress::y(), Stress::z()];
        let mirrors = [&[Stress::repeat(1.0)], mirrors].concat();
        let (monitor, mut seeds) = (probe.monitor, vec![Stress::zeros()]);
        // A free edge needs the uniaxial states exactly.
        for axis in [
            axes[0],
            -axes[0],
            axes[1],
            -axes[1],
            axes[2],
            -axes[0] - axes[1],
        ] {
            let reach = probe.farthest(&[axis], &[1.0], cap)?[0];
            seeds.extend([
                axis * reach,
                Stress::from_vec(probe.farthest(&axes, axis.as_slice(), cap)?),
            ]);
        }
        seeds = mirrors
            .iter()
            .flat_map(|mirror| seeds.iter().map(|seed| seed.component_mul(mirror)))
            .collect();
        let mut hull = Hull::new(&seeds).map_or_else(|| around(&seeds), Ok)?;
        let mut pushes: Vec<Push> = Vec::new();
        let found = |pushes: &[Push], face: &Plane| {
            pushes
                .iter()
                .position(|push| (push.face - face.normal).norm() <= PARALLEL)
        };
        let faces = |hull: &Hull| {
            hull.faces
                .iter()
                .filter_map(|face| hull.plane(face))
                .collect::<Vec<_>>()
        };
        while let Some(face) = faces(&hull)
            .into_iter()
            .find(|face| found(&pushes, face).is_none())
        {
            probe.monitor = monitor.part(pushes.len() as f64 / (pushes.len() + 300) as f64, 1.0);
            let leaning = lean(&face.normal);
            let normal = face.normal + tolerance * leaning;
            let point = Stress::from_vec(probe.farthest(&axes, normal.as_slice(), cap)?);
            let slack = tolerance * (FLOOR + face.limit.max(0.0) + (-leaning.dot(&point)).max(0.0));
            let grows =
                face.normal.dot(&point) > face.limit + slack && hull.points.len() < MAX_POINTS;
            for mirror in &mirrors {
                let touching = Plane {
                    normal: normal.component_mul(mirror),
                    limit: normal.dot(&point),
                };
                pushes.push(Push {
                    face: face.normal.component_mul(mirror),
                    touching,
                    point: point.component_mul(mirror),
                });
            }
            if grows {
                pushes[pushes.len() - mirrors.len()..]
                    .iter()
                    .for_each(|push| hull.add(push.point));
            }
        }
        let mut kept: Vec<(usize, Plane)> = faces(&hull)
            .into_iter()
            .filter_map(|face| Some((found(&pushes, &face)?, face)))
            .collect();
        kept.sort_by_key(|kept| kept.0);
        kept.dedup_by_key(|kept| kept.0);
        let vertices = hull.vertices();
        // Each plane is moved out to the hull, so that round-off cannot cut off a corner.
        let around_hull = |Plane { normal, limit }: Plane| Plane {
            normal,
            limit: vertices
                .iter()
                .map(|vertex| normal.dot(vertex))
                .fold(limit, f64::max),
        };
        let touching = kept
            .iter()
            .map(|kept| around_hull(pushes[kept.0].touching))
            .collect();
        let outer = Criterion::within(
            touching,
            vertices.iter().sum::<Stress>() / vertices.len() as f64,
        )
        .ok_or_else(failure)?;
        let planes = kept.into_iter().map(|kept| around_hull(kept.1)).collect();
        let capped = vertices.iter().any(|vertex| vertex.amax() > 0.99 * cap);
        Ok(Self {
            inner: Criterion {
                planes,
                circles: Vec::new(),
                vertices,
            },
            outer,
            capped,
        })
    }
}

/// The hull of points that lie in one plane, each grown to a speck.
fn around(points: &[Stress]) -> Result<Hull> {
    let speck = |point: &Stress| {
        let (point, size) = (*point, SPECK * point.norm().max(FLOOR));
        (0..6).map(move |side| point + Stress::ith(side % 3, if side < 3 { size } else { -size }))
    };
    Hull::new(&points.iter().flat_map(speck).collect::<Vec<_>>()).ok_or_else(failure)
}

fn failure() -> Error {
    Error::solver(
        "the failure surface could not be closed; bring the masonry's strengths closer together",
    )
}
