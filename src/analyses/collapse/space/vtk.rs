//! A result in space as legacy VTK polygons: the blocks' faces, and then the joints.

use super::state::SolidState;
use crate::blocks::mechanics::{Screw, part};
use crate::geometry::space::Point3;
use crate::schema::units::Units;

struct Cell {
    /// Each with its velocity.
    corners: Vec<(Point3, Point3)>,
    /// Whether it is a joint, the number of its block or joint, and its state or whether it is fixed.
    numbers: [usize; 3],
    force: Screw<6>,
}

pub(crate) fn to_vtk(state: &SolidState, units: &Units) -> String {
    let solid = &state.model.solid;
    let velocity = |block: usize, at: Point3| {
        state.verdict.velocities().map_or(Point3::zeros(), |all| {
            solid.blocks[block].body.velocity_at(&all[block], at)
        })
    };
    let faces = solid.blocks.iter().enumerate().flat_map(|(index, block)| {
        block.shape.facets.iter().map(move |facet| Cell {
            corners: facet
                .corners
                .iter()
                .map(|&at| (at, velocity(index, at)))
                .collect(),
            numbers: [0, index, usize::from(block.body.fixed)],
            force: Screw::zeros(),
        })
    });
    let joints = solid.joints.iter().enumerate().map(|(index, joint)| {
        let ([a, b], places) = (
            joint.blocks,
            joint
                .patch
                .hull
                .iter()
                .map(|&corner| joint.frame.place(corner)),
        );
        Cell {
            corners: places
                .map(|at| (at, velocity(a, at).lerp(&velocity(b, at), 0.5)))
                .collect(),
            numbers: [1, index, state.joints[index].state as usize],
            force: state
                .verdict
                .forces()
                .map_or(Screw::zeros(), |forces| forces.joints[index]),
        }
    });
    let cells: Vec<Cell> = faces.chain(joints).collect();
    let corners = || cells.iter().flat_map(|cell| &cell.corners);
    let (points, count) = (corners().count(), cells.len());
    let line = |vector: Point3| format!("{:?} {:?} {:?}\n", vector.x, vector.y, vector.z);
    let mut text = format!(
        "# vtk DataFile Version 3.0\nvoussoir, in {} and {}\n",
        units.length, units.force
    );
    text += &format!("ASCII\nDATASET POLYDATA\nPOINTS {points} double\n");
    text.extend(corners().map(|(at, _)| line(at + solid.origin)));
    text += &format!("POLYGONS {count} {}\n", count + points);
    let mut next = 0..;
    for Cell { corners, .. } in &cells {
        let indices: String = next
            .by_ref()
            .take(corners.len())
            .map(|index| format!(" {index}"))
            .collect();
        text += &format!("{}{indices}\n", corners.len());
    }
    text += &format!("POINT_DATA {points}\nVECTORS velocity double\n");
    text.extend(corners().map(|&(_, velocity)| line(velocity)));
    // As fields, since by default a reader takes only the first of several scalars or vectors.
    text += &format!("CELL_DATA {count}\nFIELD results 5\n");
    for (column, name) in ["is_joint", "number", "state"].into_iter().enumerate() {
        text += &format!("{name} 1 {count} int\n");
        text.extend(
            cells
                .iter()
                .map(|cell| format!("{}\n", cell.numbers[column])),
        );
    }
    text += &format!("force 3 {count} double\n");
    text.extend(cells.iter().map(|cell| line(part(&cell.force).0)));
    text += &format!("moment 3 {count} double\n");
    text.extend(cells.iter().map(|cell| line(part(&cell.force).1)));
    text
}
