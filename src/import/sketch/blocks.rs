//! Names the regions of a drawing, and writes them as blocks.

use std::collections::BTreeSet;

use super::curve::SAME_POINT;
use super::region::{Region, Source};
use crate::base::error::{Error, Result};
use crate::base::words::{counted, named, position};
use crate::geometry::plane::{Point, Polygon, PolygonFault, median};
use crate::import::drawn::{Drawn, Layer};
use crate::import::options::Role;
use crate::import::skipped::Skipped;
use crate::structure::drafting::written;
use crate::structure::keys::blocks::{Block, MAX_BLOCKS, MAX_VERTICES};

/// A region this many times as large as the typical one may well be an opening.
const SUSPECT: f64 = 3.0;
/// Corners merge within this share of their outline's size, far closer than curves meet.
const SAME_CORNER: f64 = 1e-3 * SAME_POINT;

pub(super) fn from_regions(
    regions: Vec<Region>,
    layers: &[Layer],
    skipped: &mut Skipped,
    notes: &mut Vec<String>,
) -> Result<Drawn> {
    if regions.len() > MAX_BLOCKS {
        return Err(Error::input(
            "",
            format!("the drawing has more than the limit of {MAX_BLOCKS} blocks; split it"),
        ));
    }
    let mut drawn = Drawn::default();
    let mut counts = [0; 3];
    let mut support_layers = BTreeSet::new();
    let mut from_lines = Vec::new();
    for Region {
        area,
        role,
        source,
        layer,
    } in regions
    {
        let measure = area.area();
        let Some(polygon) = corners(area.slit_open())? else {
            skipped.add("outline with no area", 1);
            continue;
        };
        counts[role as usize] += 1;
        let stem = ["block", "region", "support"][role as usize];
        let id = format!("{stem}-{}", counts[role as usize]);

        match role {
            Role::Support => {
                support_layers.extend(layers.get(layer).map(|layer| layer.name.as_str()))
            }
            Role::Stone if source != Source::Outline => from_lines.push((id.clone(), measure)),
            _ => {}
        }
        let list = if role == Role::Opening {
            &mut drawn.openings
        } else {
            &mut drawn.blocks
        };
        list.push(Block {
            id,
            polygon,
            fixed: role == Role::Support,
            ..Block::default()
        });
    }

    notes.extend(caution(from_lines));
    if !support_layers.is_empty() {
        notes.push(format!(
            "The supports are drawn on {}.",
            named(support_layers)
        ));
    }
    Ok(drawn)
}

/// `None` if the ring has no area.
fn corners(ring: Vec<Point>) -> Result<Option<Vec<[f64; 2]>>> {
    let origin = ring[0];
    let local: Vec<Point> = ring.iter().map(|corner| corner - origin).collect();
    let size = local.iter().map(Point::norm).fold(0.0, f64::max);
    let corners = match Polygon::new(local.clone(), SAME_CORNER * size) {
        Ok(polygon) => polygon.vertices,
        // Kept, so that it is marked where it can be mended.
        Err(PolygonFault::Crossing(_)) => local,
        Err(PolygonFault::NoArea) => return Ok(None),
    };
    if corners.len() > MAX_VERTICES {
        let place = format!("near {}", position(origin.into()));
        return Err(Error::input(
            place,
            format!("an outline has over {MAX_VERTICES} corners; simplify it"),
        ));
    }
    Ok(Some(written(&corners, origin)))
}

/// Lines cannot always tell a window from a stone. `blocks` has the ids and areas of those made
/// from them.
fn caution(mut blocks: Vec<(String, f64)>) -> Option<String> {
    blocks.sort_by(|a, b| b.1.total_cmp(&a.1));
    let usual = median(blocks.iter().map(|(_, area)| *area));
    let large: Vec<&str> = blocks
        .iter()
        .filter(|(_, area)| *area > SUSPECT * usual)
        .map(|(id, _)| id.as_str())
        .collect();
    let suspects = if large.is_empty() {
        String::new()
    } else {
        format!(
            " These are far larger than the rest, so see that each is really one stone: {}.",
            named(large)
        )
    };
    (!blocks.is_empty()).then(|| {
        format!(
            "Lines, and not outlines of their own, enclose {}. A small window among them would \
             be a block too.{suspects}",
            counted(blocks.len(), "block")
        )
    })
}
