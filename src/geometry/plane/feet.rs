//! Finds the feet of a plane structure: the undersides that the ground must carry.
//!
//! Seen from below, each leg of a structure is a low point of its profile. Soffits, corbels and cornices are not, and
//! must never be given a support, since that would make the structure look stronger than it is.

use std::collections::BTreeMap;

use super::boxes::BoxIndex;
use super::points::{Point, bounds, distance_to_segment, typical};
use super::{Contact, Line, Polygon};
use crate::numerics::sets::Sets;

/// The sine of 6°. A face that overhangs by less than that is a side.
const LEAST_OVERHANG: f64 = 0.1;
/// Steps and humps under this share of a block's height are only the unevenness of one base.
const UNEVEN: f64 = 0.3;
/// The cosine of 50°. A sharper turn parts two undersides.
const CONTINUING: f64 = 0.64;
/// The sine of 12°. A flatter underside is level for our purpose.
const LEVEL: f64 = 0.2;
/// The cosine of 6°. Faces closer in direction than that are one straight face.
const STRAIGHT: f64 = 0.9945;
/// A leg must hang below the soffit beside it by this share of its height above the lowest foot.
const PROMINENCE: f64 = 0.15;
/// The cosine of 60°. A block rests on a joint that is flatter than that.
const BED: f64 = 0.5;
/// The gap that a lost stone leaves is up to this many times the height of the next.
const LOST_STONE: f64 = 1.5;

/// A face that looks down, with nothing below it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Underside {
    pub block: usize,
    /// From left to right.
    pub ends: [Point; 2],
    /// The height of its block.
    pub height: f64,
}

/// Undersides that follow one another, from left to right.
pub(crate) type Foot = Vec<Underside>;

impl Underside {
    pub fn direction(&self) -> Point {
        (self.ends[1] - self.ends[0]).normalize()
    }

    pub fn length(&self) -> f64 {
        (self.ends[1] - self.ends[0]).norm()
    }

    fn lowest(&self) -> f64 {
        self.ends[0].y.min(self.ends[1].y)
    }

    fn highest(&self) -> f64 {
        self.ends[0].y.max(self.ends[1].y)
    }

    fn adjoins(&self, next: &Self) -> bool {
        (next.ends[0] - self.ends[1]).norm() <= UNEVEN * self.height.min(next.height)
    }
}

/// `contacts` are those among these polygons.
pub(crate) fn find_feet(polygons: &[&Polygon], contacts: &[Contact]) -> Vec<Foot> {
    let mut parts = Sets::new(polygons.len());
    contacts
        .iter()
        .for_each(|contact| parts.join(contact.polygons[0], contact.polygons[1]));
    let mut boxes = BTreeMap::<usize, [Point; 2]>::new();
    for (block, polygon) in polygons.iter().enumerate() {
        let around = boxes
            .entry(parts.name(block))
            .or_insert(polygon.bounds(0.0));
        *around = bounds(polygon.bounds(0.0).into_iter().chain(*around), 0.0);
    }
    let mut profiles = BTreeMap::<usize, Vec<Underside>>::new();
    for face in profile(polygons, contacts) {
        profiles
            .entry(parts.name(face.block))
            .or_default()
            .push(face);
    }

    // A part that hovers over or within another has lost its joints. Ground under it would hide that.
    let bottoms: Vec<f64> = boxes.values().map(|[low, _]| low.y).collect();
    let floor = bottoms.iter().copied().fold(f64::INFINITY, f64::min);
    let index = BoxIndex::new(boxes.values().copied());
    let hovers = |part: usize, unevenness: f64| {
        let [low, high] = boxes[&part];
        let below = [Point::new(low.x, floor), Point::new(high.x, low.y)];
        index
            .meeting(below)
            .any(|other| bottoms[other] < low.y - unevenness)
    };

    // So would ground beside a crack, or beside the place of a lost stone, where a part only seems to end in a foot.
    let blocks = BoxIndex::new(polygons.iter().map(|polygon| polygon.bounds(0.0)));
    let part_of: Vec<usize> = (0..polygons.len()).map(|block| parts.name(block)).collect();
    let is_at_a_gap = |face: &Underside| {
        let part = part_of[face.block];
        let is_high = face.lowest() - boxes[&part][0].y > face.height;
        is_high
            && blocks
                .meeting(bounds(face.ends, LOST_STONE * face.height))
                .any(|other| part_of[other] != part)
    };

    let resting = resting(polygons.len(), contacts);
    let standing = profiles
        .iter()
        .filter(|(part, profile)| !hovers(**part, 2.0 * UNEVEN * profile[0].height));
    let feet =
        standing.flat_map(|(_, profile)| feet_of_part(profile, polygons, &resting, &is_at_a_gap));
    feet.filter(|foot| !foot.iter().any(is_at_a_gap)).collect()
}

fn feet_of_part(
    profile: &[Underside],
    polygons: &[&Polygon],
    resting: &[bool],
    is_at_a_gap: &dyn Fn(&Underside) -> bool,
) -> Vec<Foot> {
    let stretches = stretches(profile);
    let mut lows = low_points(profile, polygons);
    lows.retain(|&low| !is_at_a_gap(&profile[low]));

    let mut on_ground = vec![false; profile.len()];
    for (rank, &low) in lows.iter().enumerate() {
        let before = rank.checked_sub(1).map(|rank| lows[rank]);
        let seed = bearing_face(profile, low, [before, lows.get(rank + 1).copied()]);
        let stretch = stretches
            .iter()
            .find(|stretch| stretch.contains(&seed))
            .cloned()
            .unwrap_or(seed..seed + 1);
        let is_base = is_flat(&profile[stretch.clone()]);
        for index in stretch {
            let between = &profile[index.min(seed)..=index.max(seed)];
            on_ground[index] |= is_base
                || between
                    .iter()
                    .all(|face| face.direction().dot(&profile[seed].direction()) >= STRAIGHT);
        }
    }
    add_treads(profile, resting, &mut on_ground);

    let chosen: Vec<Underside> = profile
        .iter()
        .zip(on_ground)
        .filter(|(_, on)| *on)
        .map(|(face, _)| *face)
        .collect();
    chosen
        .chunk_by(Underside::adjoins)
        .map(<[Underside]>::to_vec)
        .collect()
}

/// The undersides from left to right.
fn profile(polygons: &[&Polygon], contacts: &[Contact]) -> Vec<Underside> {
    let mut joints = vec![Vec::new(); polygons.len()];
    for contact in contacts {
        contact
            .polygons
            .iter()
            .for_each(|&block| joints[block].push(contact));
    }
    let index = BoxIndex::new(polygons.iter().map(|polygon| polygon.bounds(0.0)));
    let floor = polygons
        .iter()
        .map(|polygon| polygon.bounds(0.0)[0].y)
        .fold(f64::INFINITY, f64::min);

    let mut profile = Vec::new();
    for (block, polygon) in polygons.iter().enumerate() {
        let [low, high] = polygon.bounds(0.0);
        let slack = 1e-3 * polygon.size();
        let is_clear_below = |at: Point| {
            let passes_below = |[a, b]: [Point; 2]| {
                a.x <= at.x
                    && at.x < b.x
                    && a.y + (at.x - a.x) / (b.x - a.x) * (b.y - a.y) < at.y - slack
            };
            !index
                .meeting([Point::new(at.x, floor), at])
                .any(|other| polygons[other].edges().any(passes_below))
        };
        // Anticlockwise, an underside runs to the right.
        let looking_down = polygon
            .edges()
            .filter(|[a, b]| b.x - a.x > LEAST_OVERHANG * (b - a).norm());
        let exposed = looking_down.flat_map(|edge| exposed_parts(edge, &joints[block], slack));
        let visible = exposed.filter(|[a, b]| is_clear_below(a.lerp(b, 0.5)));
        profile.extend(visible.map(|ends| Underside {
            block,
            ends,
            height: (high.y - low.y).min(polygon.size()),
        }));
    }
    profile.sort_by(|a, b| (a.ends[0].x + a.ends[1].x).total_cmp(&(b.ends[0].x + b.ends[1].x)));
    profile
}

/// The parts of an edge that no joint takes up.
fn exposed_parts(edge: [Point; 2], joints: &[&Contact], slack: f64) -> Vec<[Point; 2]> {
    let Some(line) = Line::between(edge[0], edge[1]) else {
        return Vec::new();
    };
    let length = line.station(edge[1]);
    let along_edge = joints.iter().filter(|joint| {
        joint
            .ends
            .iter()
            .all(|&end| line.offset(end).abs() <= slack + joint.gap)
    });
    let mut taken: Vec<[f64; 2]> = along_edge
        .map(|joint| joint.ends.map(|end| line.station(end).clamp(0.0, length)))
        .map(|[a, b]| [a.min(b), a.max(b)])
        .collect();
    taken.sort_by(|a, b| a[0].total_cmp(&b[0]));

    let mut parts = Vec::new();
    let mut reached = 0.0;
    for [from, to] in taken.into_iter().chain([[length, length]]) {
        if from - reached > slack {
            let end = if from == length {
                edge[1]
            } else {
                line.at(from)
            };
            parts.push([line.at(reached), end]);
        }
        reached = to.max(reached);
    }
    parts
}

/// Parts the profile wherever it jumps or turns a sharp corner.
fn stretches(profile: &[Underside]) -> Vec<std::ops::Range<usize>> {
    let is_scrap = |face: &Underside| face.length() < UNEVEN * face.height / 2.0;
    let continues = |a: &Underside, b: &Underside| {
        let both_level = [a, b]
            .iter()
            .all(|face| is_scrap(face) || face.direction().y.abs() < LEVEL);
        a.adjoins(b) && (both_level || a.direction().dot(&b.direction()) >= CONTINUING)
    };
    let mut start = 0;
    let range = |stretch: &[Underside]| {
        start += stretch.len();
        start - stretch.len()..start
    };
    profile.chunk_by(continues).map(range).collect()
}

/// Whether a stretch is one base, however uneven, and has no arch in it.
fn is_flat(stretch: &[Underside]) -> bool {
    let chord = [stretch[0].ends[0], stretch[stretch.len() - 1].ends[1]];
    let unevenness = UNEVEN * typical(stretch.iter().map(|face| face.height));
    stretch
        .iter()
        .flat_map(|face| face.ends)
        .all(|end| distance_to_segment(end, chord) <= 2.0 * unevenness)
}

/// The undersides that are the lowest of a leg.
fn low_points(profile: &[Underside], polygons: &[&Polygon]) -> Vec<usize> {
    let floor = profile
        .iter()
        .map(Underside::lowest)
        .fold(f64::INFINITY, f64::min);

    // How high the profile climbs, one way, before it comes down lower. `None` if it never does.
    // `side` is 0 for leftwards, and 1 for rightwards.
    let crest = |from: usize, side: usize, onwards: &mut dyn Iterator<Item = usize>| {
        let mut crest = profile[from].ends[side].y;
        for index in onwards {
            if (profile[index].lowest(), index) < (profile[from].lowest(), from) {
                return Some(crest.max(profile[index].ends[1 - side].y));
            }
            crest = crest.max(profile[index].highest());
        }
        None
    };

    let is_leg = |&index: &usize| {
        let face = &profile[index];
        let above_floor = face.lowest() - floor;
        let least_drop = (UNEVEN * face.height).max(PROMINENCE * above_floor);
        match [
            crest(index, 0, &mut (0..index).rev()),
            crest(index, 1, &mut (index + 1..profile.len())),
        ] {
            [None, None] => true,
            [Some(crest), None] | [None, Some(crest)] => crest - face.lowest() >= least_drop,
            // Between two lower legs this may be a dropped keystone, unless its whole block is below the soffits.
            [Some(left), Some(right)] => {
                let is_whole_leg =
                    polygons[face.block].bounds(0.0)[1].y <= left.min(right) + UNEVEN * face.height;
                left.min(right) - face.lowest() >= least_drop
                    && (is_whole_leg || above_floor <= UNEVEN * face.height)
            }
        }
    };
    (0..profile.len()).filter(is_leg).collect()
}

/// Where a leg ends in a corner, as at the springing of a segmental arch, one face is the soffit and the other bears.
/// `neighbours` are the low points of the legs on either side.
fn bearing_face(profile: &[Underside], low: usize, neighbours: [Option<usize>; 2]) -> usize {
    let descends = profile[low].direction().y < 0.0;
    let Some(first) = (if descends {
        Some(low)
    } else {
        low.checked_sub(1)
    }) else {
        return low;
    };
    let Some([left, right]) = profile.get(first..first + 2) else {
        return low;
    };
    if !left.adjoins(right) || left.direction().y > LEVEL || right.direction().y < -LEVEL {
        return low;
    }

    // The soffit is the face that leads over a span to the next leg.
    let corner = left.ends[1].x;
    let spans =
        neighbours.map(|leg| leg.map_or(0.0, |leg| (profile[leg].ends[0].x - corner).abs()));
    let slopes = [left, right].map(|face| face.direction().y.abs());
    let left_bears = if slopes[0].min(slopes[1]) < LEVEL || neighbours == [None, None] {
        slopes[0] < slopes[1]
    } else {
        spans[0] < spans[1]
    };
    if left_bears { first } else { first + 1 }
}

/// For each block, whether it has a bed joint under it.
fn resting(count: usize, contacts: &[Contact]) -> Vec<bool> {
    let mut resting = vec![false; count];
    for Contact {
        polygons,
        ends: [start, end],
        ..
    } in contacts
    {
        let along = (end - start).normalize();
        if along.x.abs() >= BED {
            resting[polygons[usize::from(along.x < 0.0)]] = true;
        }
    }
    resting
}

/// A base that climbs in steps looks like corbelling from below. It is a base as far as its last block that has
/// nothing else to rest on. Between two feet, such a block is more likely to be part of a flat arch.
fn add_treads(profile: &[Underside], resting: &[bool], on_ground: &mut [bool]) {
    let Some(first) = on_ground.iter().position(|&on| on) else {
        return;
    };
    let last = on_ground.iter().rposition(|&on| on).unwrap_or(first);
    let is_level = |index: usize| profile[index].direction().y.abs() < LEVEL;
    let is_step =
        |index: usize| is_level(index) || profile[index].length() < UNEVEN * profile[index].height;
    let hangs = |&index: &usize| is_level(index) && !resting[profile[index].block];

    let leftmost = (0..first)
        .rev()
        .take_while(|&index| is_step(index))
        .filter(hangs)
        .last()
        .unwrap_or(first);
    let rightmost = (last..profile.len())
        .take_while(|&index| index == last || is_step(index))
        .filter(hangs)
        .last()
        .unwrap_or(last);
    for index in (leftmost..first).chain(last + 1..=rightmost) {
        on_ground[index] = is_level(index);
    }
}
