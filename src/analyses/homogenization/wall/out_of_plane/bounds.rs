//! An upper bound on the uniform pressure that a wall carries out of its plane.

use std::sync::Arc;

use crate::analyses::homogenization::wall::layout::{Layout, contains, next_size};
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::fem::bounds::plate::{EdgeSupport, Plate};
use crate::fem::bounds::{Criterion, Edge, Mechanism, Stress, least_mechanism, tensor};
use crate::geometry::hull::Plane;
use crate::geometry::plane::{Point, bounds};

const USUAL_TRIANGLES: usize = 600;
const FIRST_TRIANGLES: usize = 200;
/// Johansen's criterion is checked on this many directions, which overstates it by under 0.5% between them.
const JOHANSEN_DIRECTIONS: u32 = 48;

pub(crate) struct Panel<'a> {
    pub layout: &'a Layout,
    /// Left, right, bottom and top.
    pub restraints: [EdgeSupport; 4],
    /// Moment surfaces of order one at evenly spaced levels, from the base to the top.
    pub surfaces: Vec<Arc<Criterion>>,
    /// Whether the pressure on each opening is passed evenly to its edges.
    pub closed_openings: bool,
}

pub(crate) struct Collapse {
    pub plate: Plate,
    pub mechanism: Mechanism,
    /// The triangles and the pressure of each mesh in turn.
    pub history: Vec<(usize, f64)>,
}

/// The moment about a line at θ to y is within ±(Mx cos²θ + My sin²θ) (Johansen's criterion).
pub(crate) fn johansen(capacities: Point) -> Option<Criterion> {
    let planes = (0..JOHANSEN_DIRECTIONS).flat_map(|step| {
        let angle = std::f64::consts::PI * f64::from(step) / f64::from(JOHANSEN_DIRECTIONS);
        // The directions are even for the isotropic plate to which this one is affine.
        let direction = Point::new(angle.cos(), angle.sin())
            .component_div(&capacities.map(f64::sqrt))
            .normalize();
        let normal = tensor(direction, direction);
        [normal, -normal].map(|signed| Plane {
            normal: signed,
            limit: normal.xy().dot(&capacities),
        })
    });
    Criterion::within(planes.collect(), Stress::zeros())
}

impl Panel<'_> {
    fn restraint(&self, [from, to]: [Point; 2]) -> EdgeSupport {
        let sides = [
            (0, 0.0),
            (0, self.layout.size.x),
            (1, 0.0),
            (1, self.layout.size.y),
        ];
        let side = sides
            .iter()
            .position(|&(axis, at)| from[axis] == at && to[axis] == at);
        side.map_or(EdgeSupport::Free, |side| self.restraints[side])
    }

    fn capacity(&self, at: Point) -> Vec<(f64, Arc<Criterion>)> {
        let level = at.y / self.layout.size.y * (self.surfaces.len() - 1) as f64;
        let shares = self
            .surfaces
            .iter()
            .enumerate()
            .map(|(index, surface)| (1.0 - (level - index as f64).abs(), surface.clone()));
        shares.filter(|share| share.0 > 0.0).collect()
    }

    /// The force per length that an opening puts on an edge under unit pressure. A door has no sill.
    fn on_edge(&self, edge: &Edge) -> f64 {
        let beside = |opening: &&[Point; 2]| {
            edge.ends
                .iter()
                .all(|&end| contains(&bounds(**opening, 1e-9), end))
        };
        let spread = |[low, high]: &[Point; 2]| {
            let size = high - low;
            size.product() / (2.0 * size.y + if low.y > 0.0 { 2.0 } else { 1.0 } * size.x)
        };
        self.layout
            .openings
            .iter()
            .filter(|_| self.closed_openings && edge.outer.is_none())
            .filter(beside)
            .map(spread)
            .sum()
    }

    /// Refines where the most energy is dissipated. A mesh whose mechanism fails its check ends the
    /// refinement, and the one before it stands.
    pub fn collapse(&self, triangles: Option<usize>, monitor: Monitor) -> Result<Collapse> {
        let last = triangles.unwrap_or(USUAL_TRIANGLES);
        let mut mesh = self.layout.mesh(last.min(FIRST_TRIANGLES))?;
        let mut coarser: Option<Collapse> = None;
        loop {
            let count = mesh.triangles.len();
            let monitor = monitor.part((count as f64 / last as f64).min(1.0) * 0.8, 1.0);
            let plate = Plate::new(mesh, |ends| self.restraint(ends), |at| self.capacity(at));
            let live = plate.forces(|edge| self.on_edge(edge));
            let dead = vec![0.0; live.len()];
            let Some(mechanism) =
                least_mechanism(&plate.sites, [&dead, &live], f64::INFINITY, monitor)?
            else {
                return coarser.ok_or_else(|| {
                    Error::solver("no mechanism passed its check; use more triangles")
                });
            };

            let mut history = coarser.map_or_else(Vec::new, |coarser| coarser.history);
            history.push((count, mechanism.multiplier));
            if count >= last {
                return Ok(Collapse {
                    plate,
                    mechanism,
                    history,
                });
            }

            let mut powers = vec![0.0; count];
            for (site, &owner) in plate.sites.iter().zip(&plate.owners) {
                powers[owner] += site
                    .criterion
                    .dissipation(&site.rate(&mechanism.velocities));
            }
            mesh = plate.mesh.refined(&powers, next_size(count, last));
            coarser = Some(Collapse {
                plate,
                mechanism,
                history,
            });
        }
    }
}
