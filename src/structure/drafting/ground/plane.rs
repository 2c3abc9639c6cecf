//! Puts ground under a plane drawing.

use super::feet::{BareFeet, level_tolerance};
use super::grounding::Grounding;
use super::pads::pads;
use crate::base::error::{Error, Result};
use crate::geometry::plane::{Point, Underside, bounds, corners};
use crate::structure::Description;
use crate::structure::drafting::writing::{fresh_ids, written};
use crate::structure::keys::blocks::Block;
use crate::structure::templates::GROUND_MARGIN;

pub(super) fn add_ground(description: &mut Description, unevenness: f64) -> Result<Grounding> {
    if description.blocks.is_empty() {
        let message = "there is no block to put a ground under; draw one first";
        return Err(Error::input("blocks", message));
    }
    if unevenness > 0.0 {
        BareFeet::of(description).straighten(description, unevenness);
    }
    let bare = BareFeet::of(description);
    let shapes = &bare.outlines.shapes;
    if shapes.is_empty() {
        return Ok(Grounding::Pads(0));
    }

    let [low, high] = bounds(
        shapes.iter().flat_map(|shape| shape.polygon.bounds(0.0)),
        0.0,
    );
    let margin = GROUND_MARGIN * (high - low).max();
    let is_on_floor = |face: &Underside| {
        face.ends
            .iter()
            .all(|end| end.y - low.y <= level_tolerance(face))
    };
    let has_support = description.blocks.iter().any(|block| block.fixed);

    if !has_support && bare.feet.iter().flatten().all(is_on_floor) {
        let slab = corners([low.add_scalar(-margin), Point::new(high.x + margin, low.y)]);
        add_supports(description, &[slab.to_vec()], bare.outlines.origin);
        Ok(Grounding::Level)
    } else {
        let pads = pads(&bare, margin);
        add_supports(description, &pads, bare.outlines.origin);
        Ok(Grounding::Pads(pads.len()))
    }
}

fn add_supports(description: &mut Description, outlines: &[Vec<Point>], origin: Point) {
    for (outline, id) in outlines
        .iter()
        .zip(fresh_ids(&description.blocks, "ground"))
    {
        description.blocks.push(Block {
            id,
            polygon: written(outline, origin),
            fixed: true,
            ..Block::default()
        });
    }
}
