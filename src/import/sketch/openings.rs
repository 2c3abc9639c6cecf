//! Tells doors, windows and the spaces under arches from stones, where nothing but their shapes
//! does.

use std::collections::BTreeMap;

use super::region::{Region, Source};
use crate::base::words::{listed, position};
use crate::geometry::plane::{
    Area, BoxIndex, Point, bounds, edges_of, encloses, left, median, spaced_around,
};
use crate::import::options::Role;

/// A region is looked at from this many places around it.
const PROBES: usize = 60;
/// The probes reach out by this share of a typical stone's breadth, which takes them across a
/// joint.
const PROBE_REACH: f64 = 0.4;
/// Of the probes that do not look down, this share may meet nothing, in joints.
const MAX_MISSES: f64 = 0.15;
const MIN_NEIGHBOURS: usize = 3;
/// How many times as large as its neighbours an opening is. A lintel is as large, but not as broad.
const LARGER: Ratios = Ratios {
    area: 2.8,
    breadth: 1.8,
};
/// One that is drawn as an outline, just like a stone, must be larger.
const LARGER_AS_OUTLINE: Ratios = Ratios {
    area: 5.0,
    breadth: 2.3,
};
/// One that is upright and reaches the base is a door on less evidence.
const LARGER_AS_DOOR: Ratios = Ratios {
    area: 1.5,
    breadth: 1.4,
};
/// With no level sill it may be a boulder, unless its area is this many times theirs.
const FAR_LARGER: f64 = 10.0;
/// Only this many of the largest regions are looked at.
const MAX_CANDIDATES: usize = 500;
/// A probe looks down if its direction falls by this, the sine of 30°.
const DOWNWARD: f64 = 0.5;
/// The space under an arch fills less than this share of its box.
const MAX_ARCH_FILLING: f64 = 0.85;

/// A region's size over that of its typical neighbour.
struct Ratios {
    area: f64,
    breadth: f64,
}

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
    let usual_area = median(stones().map(|(_, region)| region.area.area()));
    let reach = PROBE_REACH * median(stones().map(|(_, region)| region.area.breadth()));
    let may_change = |region: &Region| tidy || region.source == Source::Lines { borrows: true };
    let mut candidates: Vec<(f64, usize)> = stones()
        .filter(|(_, region)| may_change(region))
        .map(|(number, region)| (region.area.area(), number))
        .filter(|(area, _)| *area > LARGER_AS_DOOR.area * usual_area)
        .collect();
    candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
    let candidates = candidates
        .into_iter()
        .take(MAX_CANDIDATES)
        .map(|(_, number)| number);
    let openings: Vec<usize> = candidates
        .filter(|&number| is_opening(number, regions, &index, reach))
        .collect();
    for number in openings {
        regions[number].role = Role::Opening;
    }
    notes.extend(openings_note(regions));
}

fn openings_note(regions: &[Region]) -> Option<String> {
    const MAX_PLACED: usize = 5;
    let openings: Vec<&Region> = regions
        .iter()
        .filter(|region| region.role == Role::Opening)
        .collect();
    if openings.is_empty() {
        return None;
    }

    let place = |region: &&Region| position(region.area.inner_point().into());
    let mut places: Vec<String> = openings.iter().take(MAX_PLACED).map(place).collect();
    if openings.len() > MAX_PLACED {
        places.push(format!("{} more places", openings.len() - MAX_PLACED));
    }
    Some(format!(
        "Left open, as a door, a window or the space under an arch: near {}.",
        listed(&places, "and")
    ))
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
    let region = &regions[number];
    let mut neighbours = Vec::new();
    let mut misses = 0;
    let mut is_open_below = false;
    for (at, [start, end]) in spaced_around(&region.area.outline, PROBES) {
        let outward = -left(end - start).normalize();
        let at = at + reach * outward;
        match index
            .at(at)
            .find(|&other| regions[other].role != Role::Support && regions[other].area.contains(at))
        {
            Some(other) => neighbours.push(other),
            None if outward.y < -DOWNWARD => is_open_below = true,
            None => misses += 1,
        }
    }
    let is_surrounded = f64::from(misses) <= MAX_MISSES * neighbours.len() as f64;
    neighbours.sort_unstable();
    neighbours.dedup();
    neighbours.retain(|&other| other != number);
    if !is_surrounded || neighbours.len() < MIN_NEIGHBOURS {
        return false;
    }

    let ratio = |measure: fn(&Area) -> f64| {
        measure(&region.area)
            / median(
                neighbours
                    .iter()
                    .map(|&other| measure(&regions[other].area)),
            )
    };
    let [low, high] = region.area.bounds(0.0);
    let least = match region.source {
        Source::Outline => LARGER_AS_OUTLINE,
        _ if is_open_below && high.y - low.y > high.x - low.x => LARGER_AS_DOOR,
        _ => LARGER,
    };
    let has_sill = has_sill(&region.area);

    // The space under a flat segmental arch is not broad, but no stone has that shape.
    let is_arched =
        is_open_below && has_sill && region.area.area() < MAX_ARCH_FILLING * (high - low).product();
    let is_large = ratio(Area::area) >= if has_sill { least.area } else { FAR_LARGER };
    is_large && (ratio(Area::breadth) >= least.breadth || is_arched)
}

/// Whether most of an area's lower side is level.
fn has_sill(area: &Area) -> bool {
    /// A sill lies within this share of the area's lesser side from its lowest point.
    const MAX_RISE: f64 = 0.05;
    /// It spans this share of the width.
    const MIN_SPAN: f64 = 0.8;

    let [low, high] = area.bounds(0.0);
    let is_on_sill =
        |[start, end]: &[Point; 2]| start.y.max(end.y) - low.y <= MAX_RISE * (high - low).min();
    let sill: f64 = edges_of(&area.outline)
        .filter(is_on_sill)
        .map(|[start, end]| end.x - start.x)
        .sum();
    sill >= MIN_SPAN * (high.x - low.x)
}
