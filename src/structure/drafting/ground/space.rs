//! Puts ground under blocks in space.

use std::collections::HashSet;

use super::grounding::Grounding;
use crate::blocks::space::prism;
use crate::geometry::space::{Point3, Sole};
use crate::structure::Description;
use crate::structure::build::solid_tolerance;
use crate::structure::drafting::solids::Solids;
use crate::structure::drafting::writing::{fresh_id, fresh_ids};
use crate::structure::keys::blocks::Block;
use crate::structure::templates::{ground_under, solid_support};

/// A pad's depth, as a share of the distance from the middle of its top to the nearest corner.
const PAD_DEPTH: f64 = 0.3;
/// The size of its underside over that of its top. It narrows to keep clear of lower blocks.
const PAD_TAPER: f64 = 0.6;

pub(super) fn bare_feet(description: &Description) -> Vec<usize> {
    let solids = Solids::of(description);
    let soles = solids.bare_soles(description.tolerance);
    let ids: HashSet<&String> = soles
        .iter()
        .map(|sole| &solids.blocks[sole.block].id)
        .collect();
    (0..description.blocks.len())
        .filter(|&block| ids.contains(&description.blocks[block].id))
        .collect()
}

/// One level ground if all the feet are at one level, and otherwise a pad under each.
pub(super) fn add_ground(description: &mut Description) -> Grounding {
    let solids = Solids::of(description);
    let soles = solids.bare_soles(description.tolerance);

    let has_support = description.blocks.iter().any(|block| block.fixed);
    if !has_support && are_on_one_floor(&soles, &solids, description.tolerance) {
        let id = fresh_id(&description.blocks, "ground");
        description
            .blocks
            .push(ground_under(&description.blocks, id));
        return Grounding::Level;
    }

    let origin = solids.origin;
    for (sole, id) in soles.iter().zip(fresh_ids(&description.blocks, "ground")) {
        description.blocks.push(pad_under(sole, origin, id));
    }
    Grounding::Pads(soles.len())
}

/// Whether level ground at the model's lowest point would touch every sole with room to spare.
fn are_on_one_floor(soles: &[Sole], solids: &Solids, tolerance: Option<f64>) -> bool {
    let lowest_corners = solids.shapes.iter().map(|shape| shape.bounds[0].z);
    let floor = lowest_corners.fold(f64::INFINITY, f64::min);
    soles.iter().all(|sole| {
        let tolerance = solid_tolerance(tolerance, &solids.shapes[sole.block]);
        sole.corners
            .iter()
            .all(|corner| corner.z - floor <= tolerance / 2.0)
    })
}

fn pad_under(sole: &Sole, origin: Point3, id: String) -> Block {
    let top: Vec<Point3> = sole.corners.iter().map(|corner| corner + origin).collect();
    let middle = top.iter().sum::<Point3>() / top.len() as f64;
    let to_nearest_corner = top
        .iter()
        .map(|corner| (corner - middle).norm())
        .fold(f64::INFINITY, f64::min);

    let down = PAD_DEPTH * to_nearest_corner * sole.outward;
    let bottom = top
        .iter()
        .map(|corner| middle.lerp(corner, PAD_TAPER) + down)
        .collect();
    solid_support(id, prism(top, bottom))
}
