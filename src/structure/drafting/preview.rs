//! Draws the blocks of a model in space before they are checked.

use crate::geometry::space::{Point3, extent};
use crate::present::scene::{Faces, Scene};
use crate::structure::Description;

/// A document's blocks as they are listed, sound or not, for picking supports.
pub(crate) fn preview(description: &Description) -> Scene {
    let [low, high] = extent(
        description
            .blocks
            .iter()
            .flat_map(|block| &block.vertices)
            .map(|&vertex| vertex.into()),
        0.0,
    );
    let mut faces = Faces::new();
    for (index, block) in description.blocks.iter().enumerate() {
        for face in &block.faces {
            let corners = face.iter().filter_map(|&vertex| {
                Some((
                    Point3::from(*block.vertices.get(vertex)?) - low,
                    Point3::zeros(),
                ))
            });
            faces.add(index, block.fixed, !block.restrained.is_empty(), corners);
        }
    }
    faces.with(
        "Blocks",
        [Point3::zeros(), high - low],
        &description.units,
        Vec::new(),
    )
}
