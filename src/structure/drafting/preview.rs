//! Draws the blocks of a model in space before they are checked.

use crate::geometry::space::{Point3, extent};
use crate::present::scene::{Faces, Fixity, Scene};
use crate::structure::Description;
use crate::structure::keys::blocks::Block;

/// A document's blocks as they are listed, sound or not, for picking supports.
pub(crate) fn preview(description: &Description) -> Scene {
    let blocks = &description.blocks;
    let [low, high] = extent(blocks.iter().flat_map(Block::corners_in_space), 0.0);
    let no_movement = Point3::zeros();

    let mut faces = Faces::new();
    for (index, block) in blocks.iter().enumerate() {
        let fixity = if block.fixed {
            Fixity::Support
        } else if block.restrained.is_empty() {
            Fixity::Free
        } else {
            Fixity::Restrained
        };
        for face in &block.faces {
            // A face may name a vertex that the block does not have.
            let corners = face
                .iter()
                .filter_map(|&vertex| block.vertices.get(vertex))
                .map(|&corner| (Point3::from(corner) - low, no_movement));
            faces.add(index, fixity, corners);
        }
    }
    faces.into_scene(
        "Blocks",
        [Point3::zeros(), high - low],
        &description.units,
        Vec::new(),
    )
}
