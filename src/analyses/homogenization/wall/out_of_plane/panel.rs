//! A wall as a plate, and the least pressure that any of its mechanisms needs.

use std::sync::Arc;

use crate::analyses::homogenization::wall::layout::{Layout, Rectangle, next_mesh_size};
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::fem::bounds::plate::{CapacityShare, EdgeSupport, Plate};
use crate::fem::bounds::{Criterion, Edge, LoadCases, Mechanism, Mesh, least_mechanism};
use crate::geometry::plane::Point;

const DEFAULT_TRIANGLES: usize = 600;
const FIRST_TRIANGLES: usize = 200;
/// The progress bar is this far along when the last mesh starts.
const PROGRESS_AT_LAST_MESH: f64 = 0.8;

/// How each edge of the wall is held.
#[derive(Debug, Clone, Copy)]
pub(super) struct Supports {
    pub left: EdgeSupport,
    pub right: EdgeSupport,
    pub bottom: EdgeSupport,
    pub top: EdgeSupport,
}

pub(super) struct Panel<'a> {
    pub layout: &'a Layout,
    pub supports: Supports,
    /// Moment surfaces of order one at evenly spaced levels, from the base to the top.
    pub surfaces: &'a [Arc<Criterion>],
    /// Whether the pressure on each opening is passed evenly to its edges.
    pub closed_openings: bool,
}

/// The scaled collapse pressure on one mesh.
#[derive(Clone, Copy)]
pub(super) struct Stage {
    pub triangles: usize,
    pub pressure: f64,
}

pub(super) struct Collapse {
    pub plate: Plate,
    pub mechanism: Mechanism,
}

impl Supports {
    /// Each edge with its name.
    pub fn named(self) -> [(&'static str, EdgeSupport); 4] {
        [
            ("left", self.left),
            ("right", self.right),
            ("bottom", self.bottom),
            ("top", self.top),
        ]
    }

    pub fn are_all(self, kind: EdgeSupport) -> bool {
        self.named().iter().all(|&(_, support)| support == kind)
    }
}

impl Collapse {
    pub fn stage(&self) -> Stage {
        Stage {
            triangles: self.plate.mesh.triangles.len(),
            pressure: self.mechanism.multiplier,
        }
    }
}

impl Panel<'_> {
    /// The collapse on the finest mesh, and the stage of each mesh in turn.
    ///
    /// Refines where the most energy is dissipated. A mesh whose mechanism fails its check ends the
    /// refinement, and the one before it stands.
    pub fn collapse(
        &self,
        triangles: Option<usize>,
        monitor: Monitor,
    ) -> Result<(Collapse, Vec<Stage>)> {
        let last = triangles.unwrap_or(DEFAULT_TRIANGLES);
        let collapse_on = |mesh: Mesh| {
            let share = (mesh.triangles.len() as f64 / last as f64).min(1.0);
            self.collapse_on(mesh, monitor.part(share * PROGRESS_AT_LAST_MESH, 1.0))
        };

        let first_mesh = self.layout.mesh(last.min(FIRST_TRIANGLES))?;
        let mut collapse = collapse_on(first_mesh)?
            .ok_or_else(|| Error::solver("no mechanism passed its check; use more triangles"))?;
        let mut history = vec![collapse.stage()];

        while collapse.stage().triangles < last {
            let Collapse { plate, mechanism } = &collapse;
            let powers = plate.dissipation_by_triangle(&mechanism.velocities);
            let next_size = next_mesh_size(plate.mesh.triangles.len(), last);
            let Some(finer) = collapse_on(plate.mesh.refined(&powers, next_size))? else {
                break;
            };
            history.push(finer.stage());
            collapse = finer;
        }
        Ok((collapse, history))
    }

    /// `None` if no mechanism passed its check.
    fn collapse_on(&self, mesh: Mesh, monitor: Monitor) -> Result<Option<Collapse>> {
        let plate = Plate::new(
            mesh,
            |ends| self.support_of(ends),
            |at| self.capacity_at(at),
        );

        // The wall's weight is already in its moment surfaces, so it is no load here.
        let live = plate.forces(|edge| self.line_load_on(edge));
        let forces = LoadCases {
            dead: vec![0.0; live.len()],
            live,
        };
        let mechanism = least_mechanism(&plate.sites, &forces, f64::INFINITY, monitor)?;
        Ok(mechanism.map(|mechanism| Collapse { plate, mechanism }))
    }

    /// How a piece of the boundary is held. The edges of openings are free.
    fn support_of(&self, ends: [Point; 2]) -> EdgeSupport {
        let size = self.layout.size;
        if ends.iter().all(|end| end.x == 0.0) {
            self.supports.left
        } else if ends.iter().all(|end| end.x == size.x) {
            self.supports.right
        } else if ends.iter().all(|end| end.y == 0.0) {
            self.supports.bottom
        } else if ends.iter().all(|end| end.y == size.y) {
            self.supports.top
        } else {
            EdgeSupport::Free
        }
    }

    /// The moment surface at a point, interpolated linearly between the levels below and above it.
    fn capacity_at(&self, point: Point) -> Vec<CapacityShare> {
        // The point's height, counted in levels from the base.
        let level = point.y / self.layout.size.y * (self.surfaces.len() - 1) as f64;
        let mut capacity = Vec::new();
        for (index, surface) in self.surfaces.iter().enumerate() {
            let share = 1.0 - (level - index as f64).abs();
            if share > 0.0 {
                capacity.push(CapacityShare {
                    share,
                    surface: surface.clone(),
                });
            }
        }
        capacity
    }

    /// The force per length that the openings put on an edge under unit pressure.
    fn line_load_on(&self, edge: &Edge) -> f64 {
        // An edge with a triangle on its outer side is within the masonry, and not beside an
        // opening.
        if !self.closed_openings || edge.outer.is_some() {
            return 0.0;
        }
        let is_beside = |opening: &&Rectangle| edge.ends.iter().all(|&end| opening.touches(end));
        self.layout
            .openings
            .iter()
            .filter(is_beside)
            .map(area_per_perimeter)
            .sum()
    }
}

/// An opening's area, over the length of masonry around it. A door has no sill.
fn area_per_perimeter(opening: &Rectangle) -> f64 {
    let size = opening.size();
    let horizontal_edges = if opening.has_sill() { 2.0 } else { 1.0 };
    size.product() / (2.0 * size.y + horizontal_edges * size.x)
}
