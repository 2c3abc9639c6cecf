//! Gives a plane assembly its thickness. Its y becomes z, and it is centred on y = 0.

use super::joint::Joint;
use super::solid::{Block, Solid};
use super::torsion::Torsion;
use crate::base::error::{Error, Result};
use crate::base::words::quoted;
use crate::blocks::mechanics::SPACE;
use crate::blocks::plane::{self, Assembly};
use crate::geometry::cyclic::around;
use crate::geometry::plane::{Point, corners};
use crate::geometry::space::{Frame, Patch, Point3, Polyhedron};

/// A point of the plane, stood up in space.
pub(crate) fn upright(point: Point) -> Point3 {
    Point3::new(point.x, 0.0, point.y)
}

/// The surface of a solid, as yet unchecked.
pub(crate) struct SurfaceMesh {
    pub vertices: Vec<Point3>,
    /// The numbers of the vertices around each face.
    pub faces: Vec<Vec<usize>>,
}

/// The solid between two polygons of as many corners.
pub(crate) fn prism(front: Vec<Point3>, back: Vec<Point3>) -> SurfaceMesh {
    let count = front.len();
    let front_face: Vec<usize> = (0..count).collect();
    // The back is seen from the other side, so its corners go the other way round.
    let back_face = (count..2 * count).rev().collect();

    let mut faces = vec![front_face.clone(), back_face];
    faces.extend(around(&front_face).map(|[a, b]| vec![b, a, a + count, b + count]));
    SurfaceMesh {
        vertices: [front, back].concat(),
        faces,
    }
}

/// With no loads but the blocks' weights. `thickness` gives that of each block.
pub(crate) fn extruded(assembly: &Assembly, thickness: impl Fn(usize) -> f64) -> Result<Solid> {
    let mut blocks = Vec::new();
    for (index, block) in assembly.blocks.iter().enumerate() {
        blocks.push(extruded_block(block, thickness(index)).ok_or_else(|| too_thin(block))?);
    }

    let mut joints = Vec::new();
    for joint in &assembly.joints {
        // Two blocks touch only across the thinner one.
        let [a, b] = joint.blocks;
        let width = thickness(a).min(thickness(b));
        joints.push(extruded_joint(joint, width).ok_or_else(|| too_thin(&assembly.blocks[b]))?);
    }

    Ok(Solid {
        origin: upright(assembly.origin),
        blocks,
        joints,
        links: assembly
            .links
            .iter()
            .map(|link| link.map(upright))
            .collect(),
    })
}

/// `None` if it is too thin to be a solid.
fn extruded_block(block: &plane::Block, thickness: f64) -> Option<Block> {
    let face = |side: f64| {
        let offset = Point3::y() * side * thickness;
        block
            .polygon
            .vertices
            .iter()
            .map(|&at| upright(at) + offset)
            .collect()
    };
    let SurfaceMesh { vertices, faces } = prism(face(-0.5), face(0.5));
    let shape = Polyhedron::new(&vertices, &faces).ok()?;
    let held = [false; SPACE];
    Some(Block::new(
        block.id.clone(),
        shape,
        block.weight,
        block.fixed,
        held,
    ))
}

/// `None` if it is too narrow to have an area.
fn extruded_joint(joint: &plane::Joint, width: f64) -> Option<Joint> {
    let corner = Point::new(joint.half_length(), width / 2.0);
    let patch = Patch::new(vec![corners([-corner, corner]).into()])?;

    let tangent = upright(joint.tangent());
    let normal = upright(joint.normal());
    let frame = Frame {
        origin: upright(joint.midpoint()),
        axes: [tangent, normal.cross(&tangent), normal],
    };
    Some(Joint {
        blocks: joint.blocks,
        frame,
        torsion: Torsion::piecewise_linear(&patch),
        patch,
        strength: joint.strength,
    })
}

fn too_thin(block: &plane::Block) -> Error {
    let message = format!(
        "block {} is too thin beside its size to extrude; check the units",
        quoted(&block.id)
    );
    Error::input("thickness", message)
}
