//! A model in space as layers of like marks. They are those of a drawing, with three coordinates to a point.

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
    pub fn push_solid(&mut self, item: impl IntoIterator<Item = (Point3, Point3)>) {
        let before = self.points.len();
        for (place, motion) in item {
            self.points.extend(place.iter());
            self.motion
                .extend(motion.iter().map(|&distance| distance as f32));
        }
        self.counts.push((self.points.len() - before) as u32 / 3);
    }
}

/// Supports, restrained blocks and the rest.
pub(crate) struct Faces([(Layer, Vec<u32>); 3]);

impl Faces {
    pub fn new() -> Self {
        let kinds = [
            ("Support", style::SUPPORT),
            ("Restrained block", style::HELD),
            ("Block", style::BLOCK),
        ];
        Self(kinds.map(|(label, style)| (Layer::new(label, style), Vec::new())))
    }

    pub fn add(
        &mut self,
        block: usize,
        fixed: bool,
        held: bool,
        face: impl IntoIterator<Item = (Point3, Point3)>,
    ) {
        let (layer, owners) = &mut self.0[if fixed { 0 } else { 2 - usize::from(held) }];
        layer.push_solid(face);
        owners.push(block as u32);
    }

    pub fn with(self, title: &str, bounds: [Point3; 2], units: &Units, marks: Vec<Layer>) -> Scene {
        let all = self
            .0
            .into_iter()
            .chain(marks.into_iter().map(|layer| (layer, Vec::new())));
        let (layers, owners) = all.filter(|(layer, _)| !layer.counts.is_empty()).unzip();
        Scene {
            title: title.to_owned(),
            bounds: bounds.map(Into::into),
            unit: units.length.to_string(),
            layers,
            owners,
        }
    }
}
