//! Gathers the straightened chains into the stones' new outlines, and sees that none overlap.

use std::collections::BTreeMap;

use i_overlay::core::fill_rule::FillRule;

use super::junctions::Layout;
use super::samples::Owner;
use crate::geometry::plane::{Area, Point, Polygon, find_contacts, left, signed_area};
use crate::structure::build::Shape;

/// A doubtful joint is left open by a notch in each stone, this share of its length deep.
const NOTCH: f64 = 0.15;
/// Corners closer than this share of a stone's size are one.
const ROUND_OFF: f64 = 1e-7;
/// Overlaps deeper than this share of a stone's size are cut away. It is well within the contact
/// tolerance.
const NEGLIGIBLE_OVERLAP: f64 = 2e-5;
/// A cut can bare another overlap, so the search is made up to this many times.
const MAX_CUTS: usize = 4;

/// A chain as one stone sees it, with that stone on its left.
struct Leg {
    finish: usize,
    corners: Vec<Point>,
}

/// Gives each free stone its new outline.
pub(super) fn replace(stones: &mut [Shape], layout: &Layout) {
    let legs = legs_by_stone(stones.len(), layout);
    for (stone, legs) in stones.iter_mut().zip(legs) {
        // A stone that is lost in the joints keeps its drawn outline, for which the others then
        // make room.
        if let Some(polygon) = outline(rings(legs), stone.polygon.size()) {
            stone.polygon = polygon;
        }
    }
    cut_overlaps(stones);
}

/// For each stone, its legs by the junctions that they start from.
fn legs_by_stone(stone_count: usize, layout: &Layout) -> Vec<BTreeMap<usize, Leg>> {
    let mut legs: Vec<_> = (0..stone_count).map(|_| BTreeMap::new()).collect();
    let doubtful = layout.doubtful();
    for (index, chain) in layout.chains.iter().enumerate() {
        let leg = |corners: Vec<Point>, finish: usize| Leg {
            finish,
            corners: if doubtful[index] {
                notched(&corners)
            } else {
                corners
            },
        };

        // The stone on the right runs along the chain backwards.
        let [start, finish] = chain.junctions;
        let corners = layout.corners(index);
        if let Owner::Stone(right) = chain.right {
            let backwards = corners.iter().rev().copied().collect();
            legs[right].insert(finish, leg(backwards, start));
        }
        legs[chain.left].insert(start, leg(corners, finish));
    }
    legs
}

/// The direction of a very short joint is a guess, and a wrong one could key two stones together.
/// With this notch it carries nothing.
fn notched(corners: &[Point]) -> Vec<Point> {
    let [start, finish] = [corners[0], corners[corners.len() - 1]];
    vec![
        start,
        start.lerp(&finish, 0.5) + NOTCH * left(finish - start),
        finish,
    ]
}

/// Joins a stone's legs end to end, into its outline and those of any holes.
fn rings(mut legs: BTreeMap<usize, Leg>) -> Vec<Vec<Point>> {
    let mut rings = Vec::new();
    while let Some((&start, _)) = legs.first_key_value() {
        let mut ring = Vec::new();
        let mut junction = start;
        while let Some(leg) = legs.remove(&junction) {
            ring.extend(leg.corners);
            junction = leg.finish;
        }
        rings.push(ring);
    }
    rings
}

/// The largest anticlockwise ring, less the clockwise ones, which are holes.
fn outline(mut rings: Vec<Vec<Point>>, size: f64) -> Option<Polygon> {
    rings.sort_by(|a, b| signed_area(a).total_cmp(&signed_area(b)));
    let outline = rings.pop().filter(|ring| signed_area(ring) > 0.0)?;
    rings.retain(|ring| signed_area(ring) < 0.0);
    let corners = Area {
        outline,
        holes: rings,
    }
    .slit_open();

    // Moving the junctions can twist a small part of the outline inside out.
    let untangled = || polygon_of(Area::untangled(&corners, FillRule::Positive), size);
    Polygon::new(corners.clone(), ROUND_OFF * size)
        .ok()
        .or_else(untangled)
}

/// The first of some parts, which is the largest.
fn polygon_of(parts: Vec<Area>, size: f64) -> Option<Polygon> {
    Polygon::new(parts.into_iter().next()?.slit_open(), ROUND_OFF * size).ok()
}

/// The middle lines never cross, but straightened ones may, here and there. The larger stone then
/// gives way.
fn cut_overlaps(stones: &mut [Shape]) {
    for _ in 0..MAX_CUTS {
        let polygons: Vec<&Polygon> = stones.iter().map(|stone| &stone.polygon).collect();
        let tolerances: Vec<f64> = polygons
            .iter()
            .map(|polygon| NEGLIGIBLE_OVERLAP * polygon.size())
            .collect();
        let can_interact = |a: usize, b: usize| !(stones[a].fixed && stones[b].fixed);
        let overlaps = find_contacts(&polygons, &tolerances, usize::MAX, can_interact).overlaps;
        if overlaps.is_empty() {
            return;
        }

        for [a, b] in overlaps.iter().map(|overlap| overlap.polygons) {
            let first_yields = stones[b].fixed
                || (!stones[a].fixed && stones[a].polygon.area >= stones[b].polygon.area);
            let [yielding, kept] = if first_yields { [a, b] } else { [b, a] };
            let rest = Area::new(stones[yielding].polygon.vertices.clone())
                .without(&stones[kept].polygon.vertices);
            if let Some(polygon) = polygon_of(rest, stones[yielding].polygon.size()) {
                stones[yielding].polygon = polygon;
            }
        }
    }
}
