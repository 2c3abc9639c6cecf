//! What a reader found in a file, before it is made a structure.

use schemars::JsonSchema;
use serde::Serialize;

use super::options::{Role, Tap, Target};
use crate::geometry::plane::{Point, distance_to_segment, edges_of, encloses, signed_area};
use crate::schema::units::LengthUnit;
use crate::structure::keys::blocks::Block;

/// A tap in a mortar joint goes to the nearest region, if that is within this share of its size.
const TAP_REACH: f64 = 0.2;

#[derive(Default)]
pub(super) struct Drawn {
    pub blocks: Vec<Block>,
    /// Regions that were taken for openings. The user may still make blocks of them.
    pub openings: Vec<Block>,
    /// Lines that were not used, to be shown. Text and the like have a single point.
    pub unused: Vec<Vec<Point>>,
    pub layers: Vec<Layer>,
    /// `None` if the file does not say.
    pub unit: Option<LengthUnit>,
    /// What the file lacks if it has no unit.
    pub missing_unit_hint: &'static str,
    /// How this kind of file marks supports.
    pub marking: &'static str,
    /// Whether its lowest blocks are meant as supports if none is marked.
    pub rests_on_lowest: bool,
    /// Whether meshes were turned to stand up.
    pub y_is_up: bool,
}

/// A layer of a DXF file, or a part of one that can be chosen by itself.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[schemars(rename = "DrawingLayer")]
pub(crate) struct Layer {
    pub name: String,
    /// The number of its curves and solids.
    pub count: usize,
    pub used: bool,
    /// What it seems to hold, if that is not masonry.
    pub holds: Option<&'static str>,
}

impl Drawn {
    pub fn is_solid(&self) -> bool {
        self.blocks.iter().any(|block| !block.vertices.is_empty())
    }

    /// Returns the taps that met no region.
    pub fn apply<'a>(&mut self, taps: &'a [Tap]) -> Vec<&'a Tap> {
        let mut missed = Vec::new();
        for tap in taps {
            let Some(index) = find(self.blocks.iter().chain(&self.openings), &tap.target) else {
                missed.push(tap);
                continue;
            };
            let count = self.blocks.len();
            let is_opening = tap.role == Role::Opening;
            let region = if index < count {
                &mut self.blocks[index]
            } else {
                &mut self.openings[index - count]
            };
            region.fixed = tap.role == Role::Support;
            if index < count && is_opening {
                self.openings.push(self.blocks.remove(index));
            } else if index >= count && !is_opening {
                self.blocks.push(self.openings.remove(index - count));
            }
        }
        missed
    }
}

/// The place among some blocks of the one that was tapped. Of several at a point, it is the
/// smallest.
pub(super) fn find<'a>(
    mut blocks: impl Iterator<Item = &'a Block>,
    target: &Target,
) -> Option<usize> {
    let at = match target {
        Target::Block(id) => return blocks.position(|block| block.id == *id),
        Target::At(at) => Point::from(*at),
    };
    let candidate = |(index, block): (usize, &Block)| {
        let ring: Vec<Point> = block.polygon.iter().map(|&corner| corner.into()).collect();
        let to_outline = edges_of(&ring)
            .map(|edge| distance_to_segment(at, edge))
            .reduce(f64::min)?;
        let distance = if encloses(&ring, at) { 0.0 } else { to_outline };
        let size = signed_area(&ring).abs().sqrt();
        (distance <= TAP_REACH * size).then_some((distance, size, index))
    };
    let nearest = blocks
        .enumerate()
        .filter_map(candidate)
        .min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    nearest.map(|(_, _, index)| index)
}
