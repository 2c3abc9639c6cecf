//! A state in space as a mesh for VTK: the blocks' faces, and then the joints.

use super::state::SolidState;
use crate::blocks::mechanics::{Screw, split_screw};
use crate::geometry::space::Point3;
use crate::present::write::vtk::{Field, Mesh};
use crate::schema::units::Units;

/// One face of a block, or one joint.
struct Cell {
    corners: Vec<Point3>,
    /// One for each corner.
    velocities: Vec<Point3>,
    is_joint: bool,
    /// The number of its block or joint.
    number: usize,
    /// A joint's state by its place in `JointState`. For a block, 1 if it is fixed.
    state: usize,
    force: Point3,
    moment: Point3,
}

pub(crate) fn to_vtk(state: &SolidState, units: &Units) -> String {
    let mut cells = face_cells(state);
    cells.extend(joint_cells(state));

    let mut mesh = Mesh::default();
    let origin = state.model.solid.origin;
    for cell in &cells {
        mesh.add_separate_polygon(cell.corners.iter().map(|corner| corner + origin));
    }

    let velocities = cells.iter().flat_map(|cell| &cell.velocities).copied();
    mesh.point_fields = vec![Field::vectors("velocity", velocities)];
    mesh.cell_fields = vec![
        Field::integers("is_joint", cells.iter().map(|cell| cell.is_joint.into())),
        Field::integers("number", cells.iter().map(|cell| cell.number)),
        Field::integers("state", cells.iter().map(|cell| cell.state)),
        Field::vectors("force", cells.iter().map(|cell| cell.force)),
        Field::vectors("moment", cells.iter().map(|cell| cell.moment)),
    ];
    mesh.to_vtk(&format!(
        "voussoir, in {} and {}",
        units.length, units.force
    ))
}

fn face_cells(state: &SolidState) -> Vec<Cell> {
    let mut cells = Vec::new();
    for (index, block) in state.model.solid.blocks.iter().enumerate() {
        for facet in &block.shape.facets {
            let corners = facet.corners.to_vec();
            cells.push(Cell {
                velocities: corners
                    .iter()
                    .map(|&at| velocity(state, index, at))
                    .collect(),
                corners,
                is_joint: false,
                number: index,
                state: usize::from(block.body.fixed),
                force: Point3::zeros(),
                moment: Point3::zeros(),
            });
        }
    }
    cells
}

/// A joint stays half way between its two blocks.
fn joint_cells(state: &SolidState) -> Vec<Cell> {
    let forces = state.verdict.forces();
    let mut cells = Vec::new();
    for (index, joint) in state.model.solid.joints.iter().enumerate() {
        let [a, b] = joint.blocks;
        let mean_velocity =
            |&at: &Point3| velocity(state, a, at).lerp(&velocity(state, b, at), 0.5);
        let corners: Vec<Point3> = joint
            .patch
            .hull
            .iter()
            .map(|&corner| joint.frame.place(corner))
            .collect();
        let resultant = forces.map_or(Screw::zeros(), |forces| forces.joints[index]);
        let (force, moment) = split_screw(&resultant);
        cells.push(Cell {
            velocities: corners.iter().map(mean_velocity).collect(),
            corners,
            is_joint: true,
            number: index,
            state: state.joints[index].state as usize,
            force,
            moment,
        });
    }
    cells
}

fn velocity(state: &SolidState, block: usize, at: Point3) -> Point3 {
    let body = &state.model.solid.blocks[block].body;
    match state.verdict.velocities() {
        Some(velocities) => body.velocity_at(&velocities[block], at),
        None => Point3::zeros(),
    }
}
