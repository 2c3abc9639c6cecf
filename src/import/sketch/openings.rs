//! Tells doors, windows and the spaces under arches from stones, where nothing but their shapes
//! does.

use std::collections::BTreeMap;

use super::region::{Region, Source};
use crate::base::words::{listed, position};
use crate::geometry::plane::{
    Area, BoxIndex, Point, bounds, edges_of, encloses, left, spaced_around, typical,
};
use crate::import::options::Role;

/// A region is looked at from this many places around it.
const PROBES: usize = 60;
/// The probes reach out by this share of a typical stone's breadth, which takes them across a
/// joint.
const PROBE_REACH: f64 = 0.4;
/// Of the probes that do not look down, this share may meet nothing, in joints.
const MAX_MISSES: f64 = 0.15;
const FEWEST_NEIGHBOURS: usize = 3;
/// How many times as large as its neighbours an opening is, in area and in breadth. A lintel is as
/// large, but not as broad. One that is drawn as an outline, just like a stone, must be larger.
const LARGER: [f64; 2] = [2.8, 1.8];
const LARGER_AS_OUTLINE: [f64; 2] = [5.0, 2.3];
/// One that is upright and reaches the base is a door on less evidence.
const LARGER_AS_DOOR: [f64; 2] = [1.5, 1.4];
/// With no level sill it may be a boulder, unless its area is this many times theirs.
const FAR_LARGER: f64 = 10.0;
/// Only this many of the largest regions are looked at.
const MAX_CANDIDATES: usize = 500;

pub(super) fn mark(regions: &mut [Region], tidy: bool, notes: &mut Vec<String>) {
    let index = BoxIndex::new(regions.iter().map(|region| region.area.bounds(0.0)));
    mark_holes(regions, &index);
    mark_fans(regions);

    let stones = || {
        regions
            .iter()
            .enumerate()
            .filter(|(_, region)| region.role == Role::Stone)
    };
    let usual_area = typical(stones().map(|(_, region)| region.area.area()));
    let reach = PROBE_REACH * typical(stones().map(|(_, region)| region.area.breadth()));
    let may_change = |region: &Region| tidy || region.source == Source::Lines { borrows: true };
    let mut candidates: Vec<(f64, usize)> = stones()
        .filter(|(_, region)| may_change(region))
        .map(|(number, region)| (region.area.area(), number))
        .filter(|(area, _)| *area > LARGER_AS_DOOR[0] * usual_area)
        .collect();
    candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
    let candidates = candidates
        .into_iter()
        .take(MAX_CANDIDATES)
        .map(|(_, number)| number);
    for number in candidates
        .filter(|&number| is_opening(number, regions, &index, reach))
        .collect::<Vec<_>>()
    {
        regions[number].role = Role::Opening;
    }

    const MAX_PLACED: usize = 5;
    let openings: Vec<&Region> = regions
        .iter()
        .filter(|region| region.role == Role::Opening)
        .collect();
    let place = |region: &&Region| position(region.area.inner_point().into());
    let mut places: Vec<String> = openings.iter().take(MAX_PLACED).map(place).collect();
    places.extend(
        (openings.len() > MAX_PLACED)
            .then(|| format!("{} more places", openings.len() - MAX_PLACED)),
    );
    if !places.is_empty() {
        notes.push(format!(
            "Left open, as a door, a window or the space under an arch: near {}.",
            listed(&places, "and")
        ));
    }
}

/// What lies in a hole of a stone that loose lines draw is an opening.
fn mark_holes(regions: &mut [Region], index: &BoxIndex) {
    let mut holes = Vec::new();
    for region in regions.iter().filter(|region| {
        region.role == Role::Stone && matches!(region.source, Source::Lines { .. })
    }) {
        for hole in &region.area.holes {
            let inside = index.meeting(bounds(hole.iter().copied(), 0.0));
            holes.extend(inside.filter(|&other| encloses(hole, regions[other].area.inner_point())));
        }
    }
    for number in holes {
        regions[number].role = regions[number].role.max(Role::Opening);
    }
}

/// Joints that are ruled from an arch's centre fill its opening with wedges, whose points all meet
/// there.
fn mark_fans(regions: &mut [Region]) {
    /// The cosine of 50°, which a wedge's point is sharper than.
    const POINTED: f64 = 0.64;
    const MIN_WEDGES: usize = 4;

    // The regions that have a sharp point at each corner.
    let mut fans = BTreeMap::<[u64; 2], Vec<usize>>::new();
    for (number, region) in regions
        .iter()
        .enumerate()
        .filter(|(_, region)| matches!(region.source, Source::Lines { .. }))
    {
        let edges: Vec<[Point; 2]> = edges_of(&region.area.outline).collect();
        for (&[before, corner], &[_, after]) in edges.iter().zip(edges.iter().cycle().skip(1)) {
            let cosine = (before - corner)
                .normalize()
                .dot(&(after - corner).normalize());
            if cosine > POINTED {
                fans.entry([corner.x.to_bits(), corner.y.to_bits()])
                    .or_default()
                    .push(number);
            }
        }
    }

    for number in fans
        .into_values()
        .filter(|wedges| wedges.len() >= MIN_WEDGES)
        .flatten()
    {
        regions[number].role = regions[number].role.max(Role::Opening);
    }
}

/// An opening is much larger than the stones around it, and they surround it, except from below.
fn is_opening(number: usize, regions: &[Region], index: &BoxIndex, reach: f64) -> bool {
    let own = &regions[number];
    let mut neighbours = Vec::new();
    let mut misses = 0;
    let mut is_open_below = false;
    for (at, [start, end]) in spaced_around(&own.area.outline, PROBES) {
        let outward = -left(end - start).normalize();
        let at = at + reach * outward;
        match index
            .at(at)
            .find(|&other| regions[other].role != Role::Support && regions[other].area.contains(at))
        {
            Some(other) => neighbours.push(other),
            None if outward.y < -0.5 => is_open_below = true,
            None => misses += 1,
        }
    }
    let is_surrounded = f64::from(misses) <= MAX_MISSES * neighbours.len() as f64;
    neighbours.sort_unstable();
    neighbours.dedup();
    neighbours.retain(|&other| other != number);
    if !is_surrounded || neighbours.len() < FEWEST_NEIGHBOURS {
        return false;
    }

    let ratio = |measure: fn(&Area) -> f64| {
        measure(&own.area)
            / typical(
                neighbours
                    .iter()
                    .map(|&other| measure(&regions[other].area)),
            )
    };
    let [low, high] = own.area.bounds(0.0);
    let [least_area, least_breadth] = match own.source {
        Source::Outline => LARGER_AS_OUTLINE,
        _ if is_open_below && high.y - low.y > high.x - low.x => LARGER_AS_DOOR,
        _ => LARGER,
    };
    let is_on_sill =
        |[start, end]: &[Point; 2]| start.y.max(end.y) - low.y <= 0.05 * (high - low).min();
    let sill: f64 = edges_of(&own.area.outline)
        .filter(is_on_sill)
        .map(|[start, end]| end.x - start.x)
        .sum();
    let has_sill = sill >= 0.8 * (high.x - low.x);

    // The space under a flat segmental arch is not broad, but no stone has that shape.
    let is_arched = is_open_below && has_sill && own.area.area() < 0.85 * (high - low).product();
    let is_large = ratio(Area::area) >= if has_sill { least_area } else { FAR_LARGER };
    is_large && (ratio(Area::breadth) >= least_breadth || is_arched)
}
