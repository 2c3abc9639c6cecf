//! A meshed sheet of unit thickness, made of yielding materials and rigid bodies, and its loads.

use std::sync::Arc;

use nalgebra::Vector3;

use super::criterion::{Criterion, JointLaw};
use super::mesh::{Edge, Mesh};
use crate::geometry::plane::{Point, distance_to_segment};

/// Points closer than this, in a sheet of unit size, are one point.
const COINCIDENT: f64 = 1e-9;

#[derive(Debug, Clone)]
pub(crate) struct Region {
    /// `None` if the region is rigid.
    pub criterion: Option<Arc<Criterion>>,
    /// The unit that it belongs to, and that unit's centre. Mortar and homogenized masonry have none.
    /// A unit cut by the edge of a periodic cell has a region, and a centre, for each part.
    pub unit: Option<(usize, Point)>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Seam {
    pub edge: Edge,
    /// Whether fixed ground lies beyond it.
    pub grounded: bool,
    /// Whether a unit ends there, so that the joint law applies.
    pub joint: bool,
}

#[derive(Debug, Clone)]
pub(crate) struct Sheet {
    pub mesh: Mesh,
    pub regions: Vec<Region>,
    pub seams: Vec<Seam>,
    pub law: JointLaw,
    /// The number of rigid units.
    pub bodies: usize,
}

impl Sheet {
    /// A `periodic` sheet meets its own copies. Any other stands on the ground at y = 0.
    pub fn new(mesh: Mesh, regions: Vec<Region>, law: JointLaw, periodic: bool) -> Self {
        let seam = |edge: Edge| {
            let grounded = !periodic && edge.ends.iter().all(|end| end.y == 0.0);
            let arms: Vec<_> = (edge.at(0))
                .map(|(triangle, corner, _)| {
                    let unit = regions[mesh.regions[triangle]].unit;
                    unit.map(|(unit, centre)| (unit, mesh.corners(triangle)[corner] - centre))
                })
                .collect();
            let joint = match arms[..] {
                [Some(inner), Some(outer)] => {
                    inner.0 != outer.0 || (inner.1 - outer.1).norm() > COINCIDENT
                }
                [inner, outer] => inner.or(outer).is_some(),
                _ => grounded && arms[0].is_some(),
            };
            Seam {
                edge,
                grounded,
                joint,
            }
        };
        let rigid = regions
            .iter()
            .filter(|region| region.criterion.is_none())
            .filter_map(|region| region.unit);
        let bodies = rigid.map(|(unit, _)| unit + 1).max().unwrap_or(0);
        Self {
            seams: mesh.edges(periodic).into_iter().map(seam).collect(),
            mesh,
            regions,
            law,
            bodies,
        }
    }

    /// Parts the two sides of each chosen joint, so that it carries nothing.
    pub fn open_joints(&mut self, chosen: impl Fn(&Edge) -> bool) {
        for Seam { edge, .. } in self
            .seams
            .extract_if(.., |seam| seam.joint && chosen(&seam.edge))
            .collect::<Vec<_>>()
        {
            for side in [edge.inner].into_iter().chain(edge.outer) {
                let ends =
                    [0, 1].map(|end| self.mesh.corners(side.triangle)[(side.corner + end) % 3]);
                self.seams.push(Seam {
                    edge: Edge {
                        inner: side,
                        outer: None,
                        ends,
                    },
                    grounded: false,
                    joint: false,
                });
            }
        }
    }

    pub fn region(&self, triangle: usize) -> &Region {
        &self.regions[self.mesh.regions[triangle]]
    }

    /// The rigid body that a triangle belongs to, and the arm from its centre to a corner.
    pub fn rigid(&self, triangle: usize, corner: usize) -> Option<(usize, Point)> {
        let Region { criterion, unit } = self.region(triangle);
        unit.filter(|_| criterion.is_none())
            .map(|(body, centre)| (body, self.mesh.corners(triangle)[corner] - centre))
    }

    /// Whether a joint has only rigid bodies or the ground on its sides.
    pub fn is_contact(&self, seam: &Seam) -> bool {
        seam.joint
            && seam
                .edge
                .at(0)
                .all(|(triangle, ..)| self.region(triangle).criterion.is_none())
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct LineLoad {
    pub ends: [Point; 2],
    /// Force per length at each end.
    pub intensities: [Point; 2],
}

impl LineLoad {
    /// Whether all of a free edge lies on the line.
    pub fn covers(&self, seam: &Seam) -> bool {
        let on_line = |&end: &Point| distance_to_segment(end, self.ends) <= COINCIDENT;
        seam.edge.outer.is_none() && !seam.grounded && seam.edge.ends.iter().all(on_line)
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Loading {
    /// Force per area.
    pub body: Point,
    pub lines: Vec<LineLoad>,
    /// A force and a moment about the centre of a rigid body.
    pub wrenches: Vec<(usize, Vector3<f64>)>,
}

impl Loading {
    /// The sum of the sizes of its forces, on a sheet of this area.
    pub fn total(&self, area: f64) -> f64 {
        let line = |LineLoad { ends, intensities }: &LineLoad| {
            (ends[1] - ends[0]).norm() * (intensities[0].norm() + intensities[1].norm()) / 2.0
        };
        self.body.norm() * area
            + self
                .lines
                .iter()
                .map(line)
                .chain(self.wrenches.iter().map(|load| load.1.norm()))
                .sum::<f64>()
    }

    /// The sum of its forces, on a sheet of this area.
    pub fn resultant(&self, area: f64) -> Point {
        let line = |LineLoad { ends, intensities }: &LineLoad| {
            (ends[1] - ends[0]).norm() * (intensities[0] + intensities[1]) / 2.0
        };
        let on_lines: Point = self.lines.iter().map(line).sum();
        let on_bodies: Point = self.wrenches.iter().map(|(_, wrench)| wrench.xy()).sum();
        self.body * area + on_lines + on_bodies
    }

    /// With `factor` times another loading added.
    pub fn plus(mut self, factor: f64, other: &Self) -> Self {
        let line = |line: &LineLoad| LineLoad {
            intensities: line.intensities.map(|at| at * factor),
            ..*line
        };
        self.body += other.body * factor;
        self.lines.extend(other.lines.iter().map(line));
        self.wrenches.extend(
            other
                .wrenches
                .iter()
                .map(|&(body, wrench)| (body, wrench * factor)),
        );
        self
    }

    /// The force per length at each end of a seam.
    pub(super) fn on(&self, seam: &Seam) -> [Point; 2] {
        seam.edge.ends.map(|at| {
            let there = |&LineLoad {
                             ends: [from, to],
                             intensities,
                         }: &LineLoad| {
                intensities[0].lerp(&intensities[1], (at - from).norm() / (to - from).norm())
            };
            self.lines
                .iter()
                .filter(|line| line.covers(seam))
                .map(there)
                .sum()
        })
    }
}
