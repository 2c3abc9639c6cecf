//! Gives a plane assembly its thickness. Its y becomes z, and it is centred on y = 0.

use super::{Block, Joint, Solid, Torsion};
use crate::base::error::{Error, Result};
use crate::base::words::quoted;
use crate::blocks::plane::Assembly;
use crate::geometry::plane::{Point, corners};
use crate::geometry::space::{Frame, Patch, Point3, Polyhedron, around};

pub(crate) fn upright(point: Point) -> Point3 {
    Point3::new(point.x, 0.0, point.y)
}

/// The vertices and faces of the solid between two polygons of as many corners.
pub(crate) fn prism(front: Vec<Point3>, back: Vec<Point3>) -> (Vec<Point3>, Vec<Vec<usize>>) {
    let (count, ring): (_, Vec<usize>) = (front.len(), (0..front.len()).collect());
    let mut faces = vec![ring.clone(), (count..2 * count).rev().collect()];
    faces.extend(around(&ring).map(|[a, b]| vec![b, a, a + count, b + count]));
    ([front, back].concat(), faces)
}

/// With no loads but the blocks' weights.
pub(crate) fn extruded(assembly: &Assembly, thickness: impl Fn(usize) -> f64) -> Result<Solid> {
    let too_thin = |block: usize| {
        let message = format!(
            "block {} is too thin beside its size to extrude; check the units",
            quoted(&assembly.blocks[block].id)
        );
        Error::input("thickness", message)
    };
    let blocks = assembly.blocks.iter().enumerate().map(|(index, block)| {
        let face = |side: f64| {
            block
                .polygon
                .vertices
                .iter()
                .map(|&at| upright(at) + Point3::y() * side * thickness(index))
                .collect()
        };
        let (vertices, faces) = prism(face(-0.5), face(0.5));
        let shape = Polyhedron::new(&vertices, &faces).map_err(|_| too_thin(index))?;
        Ok(Block::new(
            block.id.clone(),
            shape,
            block.weight,
            block.fixed,
            [false; 6],
        ))
    });
    let joints = assembly.joints.iter().map(|joint| {
        let ([a, b], [along, normal]) =
            (joint.blocks, [joint.tangent(), joint.normal()].map(upright));
        let corner = Point::new(joint.half_length(), thickness(a).min(thickness(b)) / 2.0);
        let patch =
            Patch::new(vec![corners([-corner, corner]).into()]).ok_or_else(|| too_thin(b))?;
        let frame = Frame {
            origin: upright(joint.midpoint()),
            axes: [along, normal.cross(&along), normal],
        };
        Ok(Joint {
            blocks: joint.blocks,
            frame,
            torsion: Torsion::piecewise_linear(&patch),
            patch,
            strength: joint.strength,
        })
    });
    Ok(Solid {
        origin: upright(assembly.origin),
        blocks: blocks.collect::<Result<_>>()?,
        joints: joints.collect::<Result<_>>()?,
        links: assembly
            .links
            .iter()
            .map(|link| link.map(upright))
            .collect(),
    })
}
