//! How far above the ground a mechanism starts. Shaking grows with height, so the ground's spectrum is then too weak.

use crate::document::{Document, Model};
use crate::geometry::{Point, bounds};

/// Supports this deep, in metres, or this share of the structure's size, are taken for ground that was drawn.
/// Deeper ones are a building.
const FOUNDATION: f64 = 1.5;
const FOUNDATION_PER_SIZE: f64 = 0.07;
/// A mechanism is at ground level within this share of the model's height, or within this many metres.
const LOW: f64 = 0.1;
const LOW_IN_METRES: f64 = 0.5;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Elevation {
    /// Of the mechanism's lowest point.
    pub height: f64,
    pub is_above_ground: bool,
}

/// `moving` are the blocks of the mechanism. Heights count from `ground_level`, or else from the lowest point of the
/// whole model.
pub(super) fn of(document: &Document, model: &Model, moving: &[usize], ground_level: Option<f64>) -> Elevation {
    let blocks = &model.assembly.blocks;
    let extent = |chosen: &mut dyn Iterator<Item = usize>| -> [Point; 2] {
        bounds(chosen.flat_map(|block| blocks[block].polygon.bounds(0.0)), 0.0)
    };
    let [lowest, highest] = extent(&mut (0..blocks.len()));
    let [foot, top] = extent(&mut model.assembly.free_blocks().map(|(index, _)| index));
    let start = extent(&mut moving.iter().copied())[0].y;

    let metre = document.units.length.size().recip();
    let datum = ground_level.map_or(lowest.y, |level| level - model.assembly.origin.y);
    let deepest_foundation = (FOUNDATION * metre).max(FOUNDATION_PER_SIZE * (top - foot).max());
    let stands_on_ground = ground_level.is_none() && foot.y - lowest.y <= deepest_foundation;
    let ground = if stands_on_ground { foot.y } else { datum };

    let low = (LOW * (highest.y - ground)).max(LOW_IN_METRES * metre);
    Elevation { height: (start - datum).max(0.0), is_above_ground: start - ground > low }
}
