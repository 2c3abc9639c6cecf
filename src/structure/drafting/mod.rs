//! Checks and changes a drawing of blocks that need not be fit to solve yet.

mod disturb;
mod gaps;
mod ground;
mod loops;
mod mortar;
pub(crate) mod preview;
mod solids;
mod split;
mod survey;

use std::collections::HashSet;

pub(crate) use disturb::{Corners, is_irregular, likely_accuracy};
pub(crate) use gaps::{close_gaps, close_surveyed_joints};
pub(crate) use ground::{Grounding, add_ground, bare_feet, bare_plane_feet};
pub(crate) use loops::remove_loops;
pub(crate) use mortar::{Joints, measure_joints};
pub(crate) use solids::{has_level_base, lowest_blocks, suitable_tolerance};
pub(crate) use split::{cut_at, split};
pub(crate) use survey::{ProblemKind, Survey};

use super::keys::blocks::Block;
use crate::geometry::plane::Point;

/// `stem`, and then the same with numbers after it, leaving out the ids that blocks have already.
fn fresh_ids(blocks: &[Block], stem: &str) -> impl Iterator<Item = String> + use<> {
    let taken: HashSet<String> = blocks
        .iter()
        .map(|block| &block.id)
        .filter(|id| id.starts_with(stem))
        .cloned()
        .collect();
    let stem = stem.to_owned();
    let ids = (1..).map(move |number| {
        if number == 1 {
            stem.clone()
        } else {
            format!("{stem}-{number}")
        }
    });
    ids.filter(move |id| !taken.contains(id))
}

fn fresh_id(blocks: &[Block], stem: &str) -> String {
    fresh_ids(blocks, stem).next().unwrap_or_default()
}

/// Corners in the document's coordinates, without the digits that only rounding put there.
pub(crate) fn written(corners: &[Point], origin: Point) -> Vec<[f64; 2]> {
    let largest = corners
        .iter()
        .map(|corner| (corner + origin).amax())
        .fold(origin.amax(), f64::max);
    let scale = 10f64.powi(13 - largest.max(1.0).log10().floor() as i32);
    corners
        .iter()
        .map(|corner| {
            (corner + origin)
                .map(|value| (value * scale).round() / scale + 0.0)
                .into()
        })
        .collect()
}
