//! A meshed sheet of unit thickness, made of yielding materials and rigid bodies.

use std::sync::Arc;

use super::criterion::Criterion;
use super::joint_law::JointLaw;
use super::mesh::{Edge, EdgeCorner, Mesh, Topology};
use super::stress::AXES;
use crate::geometry::plane::{Point, left};

/// Points closer than this, in a sheet of unit size, are one point.
pub(super) const COINCIDENT: f64 = 1e-9;

/// A rigid body moves along x, along y, and anticlockwise about its centre.
pub(super) const BODY_FREEDOMS: usize = 3;

/// The velocity at an arm from a rigid body's centre, for a unit of each of its freedoms.
pub(super) fn rigid_modes(arm: Point) -> [Point; BODY_FREEDOMS] {
    [AXES[0], AXES[1], left(arm)]
}

/// A masonry unit. If it cannot yield, it is the rigid body of the same index.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Unit {
    pub index: usize,
    pub centre: Point,
}

#[derive(Debug, Clone)]
pub(crate) struct Region {
    /// `None` if the region is rigid.
    pub criterion: Option<Arc<Criterion>>,
    /// The unit that it belongs to. Mortar and homogenized masonry have none. A unit cut by the
    /// edge of a periodic cell has a region, and a centre, for each part.
    pub unit: Option<Unit>,
}

/// An edge of the mesh, with what it stands for in the sheet.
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
    pub seams: Vec<Seam>,
    pub law: JointLaw,
    pub(super) topology: Topology,
    regions: Vec<Region>,
    /// The number of rigid units.
    bodies: usize,
}

impl Region {
    fn rigid_body(&self) -> Option<Unit> {
        if self.criterion.is_none() {
            self.unit
        } else {
            None
        }
    }
}

impl Seam {
    /// Whether nothing lies beyond it.
    pub(super) fn is_free(&self) -> bool {
        self.edge.outer.is_none() && !self.grounded
    }
}

impl Sheet {
    /// A periodic sheet meets its own copies. A bounded one stands on the ground at y = 0.
    pub fn new(mesh: Mesh, regions: Vec<Region>, law: JointLaw, topology: Topology) -> Self {
        let rigid_units = regions.iter().filter_map(Region::rigid_body);
        let bodies = rigid_units.map(|unit| unit.index + 1).max().unwrap_or(0);
        let edges = mesh.edges(topology);
        let mut sheet = Self {
            mesh,
            seams: Vec::new(),
            law,
            topology,
            regions,
            bodies,
        };

        for edge in edges {
            let on_base = edge.ends.iter().all(|end| end.y == 0.0);
            let grounded = topology == Topology::Bounded && on_base;
            let joint = sheet.is_joint(&edge, grounded);
            sheet.seams.push(Seam {
                edge,
                grounded,
                joint,
            });
        }
        sheet
    }

    /// Whether a unit ends at an edge, against the ground or against anything but itself.
    fn is_joint(&self, edge: &Edge, grounded: bool) -> bool {
        // On each side, the unit if there is one, and the arm from its centre to the edge's start.
        let unit_and_arm = |EdgeCorner {
                                triangle, corner, ..
                            }| {
            let unit = self.region(triangle).unit?;
            Some((
                unit.index,
                self.mesh.corners(triangle)[corner] - unit.centre,
            ))
        };
        let sides: Vec<_> = edge.corners_at(0).map(unit_and_arm).collect();
        match sides[..] {
            // A unit may meet its own periodic copy, and then the arms from their centres differ.
            [Some((inner, inner_arm)), Some((outer, outer_arm))] => {
                inner != outer || (inner_arm - outer_arm).norm() > COINCIDENT
            }
            [inner, outer] => inner.is_some() || outer.is_some(),
            _ => grounded && sides[0].is_some(),
        }
    }

    /// Parts the two sides of each chosen joint, so that it carries nothing.
    pub fn open_joints(&mut self, is_chosen: impl Fn(&Edge) -> bool) {
        let opened: Vec<_> = self
            .seams
            .extract_if(.., |seam| seam.joint && is_chosen(&seam.edge))
            .collect();
        for side in opened.iter().flat_map(|seam| seam.edge.sides()) {
            let edge = Edge {
                inner: side,
                outer: None,
                ends: self.mesh.ends(side),
            };
            self.seams.push(Seam {
                edge,
                grounded: false,
                joint: false,
            });
        }
    }

    pub(super) fn region(&self, triangle: usize) -> &Region {
        &self.regions[self.mesh.regions[triangle]]
    }

    pub fn can_yield(&self, triangle: usize) -> bool {
        self.region(triangle).criterion.is_some()
    }

    /// The rigid body that a triangle belongs to.
    pub(super) fn rigid_body(&self, triangle: usize) -> Option<Unit> {
        self.region(triangle).rigid_body()
    }

    /// The number of freedoms of all the rigid bodies. They come first among a mechanism's
    /// unknowns, and among the equations of equilibrium.
    pub fn rigid_freedoms(&self) -> usize {
        BODY_FREEDOMS * self.bodies
    }

    /// Whether a joint has only rigid bodies or the ground on its sides.
    pub(super) fn is_contact(&self, seam: &Seam) -> bool {
        seam.joint && seam.edge.sides().all(|side| !self.can_yield(side.triangle))
    }

    /// Whether the ground or a rigid body lies beside a seam, and takes any traction there.
    pub(super) fn is_held(&self, seam: &Seam) -> bool {
        seam.grounded || seam.edge.sides().any(|side| !self.can_yield(side.triangle))
    }
}
