//! How far above the ground a mechanism starts. Shaking grows with height, so the ground's spectrum is then too weak.

use crate::geometry::plane::{Point, bounds};
use crate::structure::Description;
use crate::structure::build::Model;

/// Supports this deep, in metres, or this share of the structure's size, are taken for ground that was drawn.
/// Deeper ones are a building.
const FOUNDATION: f64 = 1.5;
const FOUNDATION_PER_SIZE: f64 = 0.07;
/// A mechanism is at ground level within this share of the model's height, or within this many metres.
const LOW: f64 = 0.1;
const LOW_IN_METRES: f64 = 0.5;

/// Levels in the model's local coordinates.
#[derive(Debug, Clone, Copy)]
pub(super) struct Levels {
    /// From which heights count.
    datum: f64,
    pub ground: f64,
    /// A mechanism that starts above this is not at ground level.
    pub low: f64,
    pub top: f64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Elevation {
    /// Of the mechanism's lowest point.
    pub height: f64,
    pub is_above_ground: bool,
}

pub(super) fn extent(model: &Model, blocks: impl IntoIterator<Item = usize>) -> [Point; 2] {
    bounds(
        blocks
            .into_iter()
            .flat_map(|block| model.assembly.blocks[block].polygon.bounds(0.0)),
        0.0,
    )
}

impl Levels {
    /// Heights count from `ground_level`, or else from the lowest point of the whole model.
    pub fn of(description: &Description, model: &Model, ground_level: Option<f64>) -> Self {
        let [lowest, highest] = extent(model, 0..model.assembly.blocks.len());
        let [foot, head] = extent(model, model.assembly.free_blocks().map(|(index, _)| index));
        let datum = ground_level.map_or(lowest.y, |level| level - model.assembly.origin.y);

        let metre = description.units.length.size().recip();
        let deepest_foundation =
            (FOUNDATION * metre).max(FOUNDATION_PER_SIZE * (head - foot).max());
        let stands_on_ground = ground_level.is_none() && foot.y - lowest.y <= deepest_foundation;
        let ground = if stands_on_ground { foot.y } else { datum };

        let low = ground + (LOW * (highest.y - ground)).max(LOW_IN_METRES * metre);
        Self {
            datum,
            ground,
            low,
            top: highest.y,
        }
    }

    /// `start` is the level of a mechanism's lowest point.
    pub fn elevation(&self, start: f64) -> Elevation {
        Elevation {
            height: (start - self.datum).max(0.0),
            is_above_ground: start > self.low,
        }
    }
}
