//! A model in space as layers of like marks. They are those of a drawing, with three coordinates
//! to a point.

use schemars::JsonSchema;
use serde::Serialize;

use super::drawing::Layer;
use super::style;
use crate::geometry::space::Point3;
use crate::schema::units::Units;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Scene {
    pub title: String,
    /// The lowest and highest corners of what should be in view. z is up.
    pub bounds: [[f64; 3]; 2],
    pub unit: String,
    /// An area is one face of a block.
    pub layers: Vec<Layer>,
    /// For each layer of faces, the block that each belongs to, by its place in the document.
    pub owners: Vec<Vec<u32>>,
}

impl Layer {
    /// Adds an item in space, whose points each come with their motion.
    pub fn push_solid(&mut self, item: impl IntoIterator<Item = (Point3, Point3)>) {
        let before = self.points.len();
        for (point, motion) in item {
            self.points.extend(point.iter());
            self.motion
                .extend(motion.iter().map(|&distance| distance as f32));
        }
        self.counts.push((self.points.len() - before) as u32 / 3);
    }
}

/// How a block is held.
#[derive(Clone, Copy)]
pub(crate) enum Fixity {
    Support,
    /// Some of its freedoms are held.
    Restrained,
    Free,
}

/// The faces of a scene's blocks, sorted by how each block is held.
pub(crate) struct Faces {
    supports: FaceLayer,
    restrained: FaceLayer,
    free: FaceLayer,
}

struct FaceLayer {
    layer: Layer,
    /// The block of each face.
    owners: Vec<u32>,
}

impl Faces {
    pub fn new() -> Self {
        let empty = |label, style| FaceLayer {
            layer: Layer::new(label, style),
            owners: Vec::new(),
        };
        Self {
            supports: empty("Support", style::SUPPORT),
            restrained: empty("Restrained block", style::HELD),
            free: empty("Block", style::BLOCK),
        }
    }

    /// Adds a face whose points each come with their motion.
    pub fn add(
        &mut self,
        block: usize,
        fixity: Fixity,
        face: impl IntoIterator<Item = (Point3, Point3)>,
    ) {
        let faces = match fixity {
            Fixity::Support => &mut self.supports,
            Fixity::Restrained => &mut self.restrained,
            Fixity::Free => &mut self.free,
        };
        faces.layer.push_solid(face);
        faces.owners.push(block as u32);
    }

    /// The scene of these faces and further `marks`, leaving out empty layers.
    pub fn into_scene(
        self,
        title: &str,
        bounds: [Point3; 2],
        units: &Units,
        marks: Vec<Layer>,
    ) -> Scene {
        let faces = [self.supports, self.restrained, self.free];
        let marks = marks.into_iter().map(|layer| FaceLayer {
            layer,
            owners: Vec::new(),
        });
        let (layers, owners) = faces
            .into_iter()
            .chain(marks)
            .filter(|faces| !faces.layer.counts.is_empty())
            .map(|faces| (faces.layer, faces.owners))
            .unzip();
        Scene {
            title: title.to_owned(),
            bounds: bounds.map(Into::into),
            unit: units.length.to_string(),
            layers,
            owners,
        }
    }
}
