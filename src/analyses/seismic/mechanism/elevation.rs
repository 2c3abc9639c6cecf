//! How far above the ground a mechanism starts. Shaking grows with height, so the ground's spectrum
//! is then too weak.

use crate::geometry::plane::{Point, bounds};
use crate::structure::Description;
use crate::structure::build::Model;

/// Supports this deep, in metres, or this share of the structure's size, are taken for ground that
/// was drawn. Deeper ones are a building.
const MAX_FOUNDATION_METRES: f64 = 1.5;
const MAX_FOUNDATION_SHARE: f64 = 0.07;
/// A mechanism is at ground level within this share of the model's height, or within this many
/// metres.
const GROUND_ZONE_SHARE: f64 = 0.1;
const GROUND_ZONE_METRES: f64 = 0.5;

/// Levels in the model's local coordinates.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Levels {
    /// The level from which reported heights count.
    datum: f64,
    /// The level at which the ground shakes the structure. It is the foot of the free blocks if
    /// they stand on shallow supports and no ground level was given, and otherwise the datum.
    pub ground: f64,
    /// A mechanism that starts above this is not at ground level.
    pub ground_zone_top: f64,
    pub top: f64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Elevation {
    /// Of the mechanism's lowest point.
    pub height: f64,
    pub is_above_ground: bool,
}

/// The level of the lowest point of some blocks.
pub(super) fn base_level(model: &Model, blocks: &[usize]) -> f64 {
    let [lowest, _] = extent(model, blocks.iter().copied());
    lowest.y
}

/// The lower left and the upper right corner of the box around some blocks.
fn extent(model: &Model, blocks: impl IntoIterator<Item = usize>) -> [Point; 2] {
    let corners = |block: usize| model.assembly.blocks[block].polygon.bounds(0.0);
    bounds(blocks.into_iter().flat_map(corners), 0.0)
}

impl Levels {
    /// Heights count from `ground_level`, or else from the lowest point of the whole model.
    pub fn new(description: &Description, model: &Model, ground_level: Option<f64>) -> Self {
        let [lowest, highest] = extent(model, 0..model.assembly.blocks.len());
        let [foot, head] = extent(model, model.assembly.free_blocks().map(|(index, _)| index));
        let datum = ground_level.map_or(lowest.y, |level| level - model.assembly.origin.y);

        // Unless the ground is given, a structure on shallow supports stands on it.
        let metre = description.units.length.size().recip();
        let deepest_foundation =
            (MAX_FOUNDATION_METRES * metre).max(MAX_FOUNDATION_SHARE * (head - foot).max());
        let stands_on_ground = ground_level.is_none() && foot.y - lowest.y <= deepest_foundation;
        let ground = if stands_on_ground { foot.y } else { datum };

        let ground_zone_top =
            ground + (GROUND_ZONE_SHARE * (highest.y - ground)).max(GROUND_ZONE_METRES * metre);
        Self {
            datum,
            ground,
            ground_zone_top,
            top: highest.y,
        }
    }

    /// `base_level` is the level of a mechanism's lowest point.
    pub fn elevation(&self, base_level: f64) -> Elevation {
        Elevation {
            height: (base_level - self.datum).max(0.0),
            is_above_ground: base_level > self.ground_zone_top,
        }
    }
}
