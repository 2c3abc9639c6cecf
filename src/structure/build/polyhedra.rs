//! The shapes of a description's blocks in space, in local coordinates.

use super::site::{BlockFinder, Site};
use super::tolerance::{NEGLIGIBLE_GAP, solid_tolerance};
use crate::base::error::{Error, Result};
use crate::geometry::space::{MeshFault, Point3, Polyhedron};
use crate::structure::keys::blocks::Freedom;

/// One shape and one contact tolerance for each block.
pub(super) struct Polyhedra {
    pub shapes: Vec<Polyhedron>,
    pub tolerances: Vec<f64>,
}

impl Polyhedra {
    pub fn of(site: &Site) -> Result<Self> {
        let mut shapes = Vec::new();
        let mut tolerances = Vec::new();
        for block in 0..site.description.blocks.len() {
            check_keys(site, block)?;
            let shape = polyhedron(site, block)?;
            tolerances.push(solid_tolerance(site.description.tolerance, &shape));
            shapes.push(shape);
        }
        Ok(Self { shapes, tolerances })
    }

    /// The blocks that come within a share of their tolerances of a place.
    fn covering(&self, place: Point3, share: f64) -> Vec<usize> {
        (0..self.shapes.len())
            .filter(|&block| self.shapes[block].covers(place, share * self.tolerances[block]))
            .collect()
    }
}

impl BlockFinder for Polyhedra {
    fn at(&self, place: Point3) -> Vec<usize> {
        // Look first within round-off, and within the whole tolerance only if that finds nothing. A
        // load that is merely near a neighbour must not be shared with it.
        let exact = self.covering(place, NEGLIGIBLE_GAP);
        if exact.is_empty() {
            self.covering(place, 1.0)
        } else {
            exact
        }
    }

    fn cuts(&self, ends: [Point3; 2]) -> Vec<f64> {
        let mut cuts = vec![0.0, 1.0];
        for (shape, &tolerance) in self.shapes.iter().zip(&self.tolerances) {
            cuts.extend(shape.crossings(ends, tolerance));
        }
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        cuts
    }
}

/// The checks on a block that the schema cannot make.
fn check_keys(site: &Site, index: usize) -> Result<()> {
    let block = &site.description.blocks[index];
    if let Some(face) = block.first_bad_face() {
        let message = format!(
            "a face of block {} needs three or more of its vertices, which are numbered from 0 \
             to {}",
            site.name(index),
            block.vertices.len() - 1
        );
        return Err(Error::input(
            format!("blocks[{index}].faces[{face}]"),
            message,
        ));
    }

    let is_fully_restrained = Freedom::ALL
        .iter()
        .all(|freedom| block.restrained.contains(freedom));
    if is_fully_restrained && !block.fixed {
        let message = "nothing is left free; use \"fixed\": true instead";
        return Err(Error::input(format!("blocks[{index}].restrained"), message));
    }
    Ok(())
}

fn polyhedron(site: &Site, index: usize) -> Result<Polyhedron> {
    let block = &site.description.blocks[index];
    let vertices: Vec<Point3> = block
        .corners_in_space()
        .map(|vertex| site.local(vertex))
        .collect();
    Polyhedron::new(&vertices, &block.faces).map_err(|fault| mesh_error(site, index, fault))
}

fn mesh_error(site: &Site, index: usize, fault: MeshFault) -> Error {
    let problem = match fault {
        MeshFault::NoVolume => "has no volume; give it a thickness".to_owned(),
        MeshFault::Open(at) => format!(
            "is open at the edge near {}; add the missing face",
            site.position_text(at)
        ),
        MeshFault::Crossing(at) => format!(
            "crosses or meets itself near {}; make it one simple closed surface",
            site.position_text(at)
        ),
    };
    let message = format!("the mesh of block {} {problem}", site.name(index));
    Error::input(format!("blocks[{index}].faces"), message)
}
