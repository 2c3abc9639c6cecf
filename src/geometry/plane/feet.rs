//! Finds the feet of a plane structure: the undersides that the ground must carry.
//!
//! Seen from below, each leg of a structure is a low point of its *profile*, which is its
//! undersides from left to right. Soffits, corbels and cornices are not, and must never be given a
//! support, since that would make the structure look stronger than it is.

use std::collections::BTreeMap;
use std::ops::Range;

use super::boxes::BoxIndex;
use super::contact::Contact;
use super::points::{Point, bounds, distance_to_segment, median};
use super::polygon::Polygon;
use super::undersides::{Underside, undersides};
use crate::numerics::sets::DisjointSets;

/// Steps and humps under this share of a block's height are only the unevenness of one base.
const UNEVEN: f64 = 0.3;
/// A whole base may stray from its chord, or stand above another's, by this share of that height.
const MAX_BASE_UNEVENNESS: f64 = 2.0 * UNEVEN;
/// A face shorter than this share of that height is a chip, whose direction means nothing.
const MAX_CHIP: f64 = UNEVEN / 2.0;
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

/// Undersides that follow one another, from left to right.
pub(crate) type Foot = Vec<Underside>;

/// `contacts` are those among these polygons.
pub(crate) fn find_feet(polygons: &[&Polygon], contacts: &[Contact]) -> Vec<Foot> {
    let structure = Structure::new(polygons, contacts);
    let mut profiles = BTreeMap::<usize, Vec<Underside>>::new();
    for face in undersides(polygons, &structure.blocks, contacts) {
        let part = structure.part_of[face.block];
        profiles.entry(part).or_default().push(face);
    }

    // A part that hovers over or within another has lost its joints. Ground under it would hide
    // that.
    let part_index = BoxIndex::new(structure.part_boxes.values().copied());
    let bottoms: Vec<f64> = (structure.part_boxes.values().map(|[low, _]| low.y)).collect();
    let floor = bottoms.iter().copied().fold(f64::INFINITY, f64::min);
    let hovers = |part: usize, unevenness: f64| {
        let [low, high] = structure.part_boxes[&part];
        let mut below = part_index.meeting([Point::new(low.x, floor), Point::new(high.x, low.y)]);
        below.any(|other| bottoms[other] < low.y - unevenness)
    };

    let mut feet = Vec::new();
    for (&part, profile) in &profiles {
        if !hovers(part, MAX_BASE_UNEVENNESS * profile[0].height) {
            feet.extend(structure.feet_of_part(profile));
        }
    }
    feet.retain(|foot| !foot.iter().any(|face| structure.is_at_a_gap(face)));
    feet
}

/// The blocks, and the *parts* into which their joints link them.
struct Structure<'a> {
    polygons: &'a [&'a Polygon],
    blocks: BoxIndex,
    /// For each block, whether it has a bed joint under it.
    is_resting: Vec<bool>,
    /// For each block, the first block of its part.
    part_of: Vec<usize>,
    part_boxes: BTreeMap<usize, [Point; 2]>,
}

impl<'a> Structure<'a> {
    fn new(polygons: &'a [&'a Polygon], contacts: &[Contact]) -> Self {
        let mut parts = DisjointSets::new(polygons.len());
        let mut is_resting = vec![false; polygons.len()];
        for contact in contacts {
            let [first, second] = contact.polygons;
            parts.join(first, second);

            // A contact runs anticlockwise around its first block, so to the right underneath it.
            let along = (contact.ends[1] - contact.ends[0]).normalize();
            if along.x.abs() >= BED {
                let upper = if along.x < 0.0 { second } else { first };
                is_resting[upper] = true;
            }
        }

        let part_of: Vec<usize> = (0..polygons.len())
            .map(|block| parts.leader(block))
            .collect();
        let mut part_boxes = BTreeMap::new();
        for (polygon, &part) in polygons.iter().zip(&part_of) {
            let block_box = polygon.bounds(0.0);
            let part_box = part_boxes.entry(part).or_insert(block_box);
            *part_box = bounds(block_box.into_iter().chain(*part_box), 0.0);
        }

        Self {
            polygons,
            blocks: BoxIndex::new(polygons.iter().map(|polygon| polygon.bounds(0.0))),
            is_resting,
            part_of,
            part_boxes,
        }
    }

    /// Whether a face is high up and close to another part. Beside a crack, or the place of a lost
    /// stone, a part only seems to end in a foot, and ground there would hide the fault.
    fn is_at_a_gap(&self, face: &Underside) -> bool {
        let part = self.part_of[face.block];
        let [part_low, _] = self.part_boxes[&part];
        let is_high = face.lowest() - part_low.y > face.height;

        let surroundings = bounds(face.ends, LOST_STONE * face.height);
        let is_of_another_part = |block: usize| self.part_of[block] != part;
        is_high && self.blocks.meeting(surroundings).any(is_of_another_part)
    }

    /// Finds the lowest face of each leg, and extends it along the base that it belongs to.
    fn feet_of_part(&self, profile: &[Underside]) -> Vec<Foot> {
        let stretches = stretches(profile);
        let mut legs = low_points(profile, self.polygons);
        legs.retain(|&low| !self.is_at_a_gap(&profile[low]));

        let mut on_ground = vec![false; profile.len()];
        for (rank, &low) in legs.iter().enumerate() {
            let left_leg = legs[..rank].last().copied();
            let right_leg = legs.get(rank + 1).copied();
            let bearing = bearing_face(profile, low, left_leg, right_leg);
            let stretch = stretches.iter().find(|stretch| stretch.contains(&bearing));
            let stretch = stretch.cloned().unwrap_or(bearing..bearing + 1);

            // A stretch that curves into an arch bears only as far as it stays straight.
            let is_base = is_flat(&profile[stretch.clone()]);
            let is_in_line =
                |face: &Underside| face.direction().dot(&profile[bearing].direction()) >= STRAIGHT;
            for index in stretch {
                let between = &profile[index.min(bearing)..=index.max(bearing)];
                on_ground[index] |= is_base || between.iter().all(is_in_line);
            }
        }
        add_treads(profile, &self.is_resting, &mut on_ground);

        let grounded: Vec<Underside> = (0..profile.len())
            .filter(|&index| on_ground[index])
            .map(|index| profile[index])
            .collect();
        grounded.chunk_by(adjoin).map(Vec::from).collect()
    }
}

fn adjoin(face: &Underside, next: &Underside) -> bool {
    (next.left_end() - face.right_end()).norm() <= UNEVEN * face.height.min(next.height)
}

fn is_level(face: &Underside) -> bool {
    face.slope().abs() < LEVEL
}

/// Parts the profile wherever it jumps or turns a sharp corner.
fn stretches(profile: &[Underside]) -> Vec<Range<usize>> {
    let may_be_level = |face: &Underside| face.length() < MAX_CHIP * face.height || is_level(face);
    let continues = |face: &Underside, next: &Underside| {
        let are_level = may_be_level(face) && may_be_level(next);
        let turns_gently = face.direction().dot(&next.direction()) >= CONTINUING;
        adjoin(face, next) && (are_level || turns_gently)
    };

    let mut stretches = Vec::new();
    let mut start = 0;
    for faces in profile.chunk_by(continues) {
        stretches.push(start..start + faces.len());
        start += faces.len();
    }
    stretches
}

/// Whether a stretch is one base, however uneven, and has no arch in it.
fn is_flat(stretch: &[Underside]) -> bool {
    let chord = [
        stretch[0].left_end(),
        stretch[stretch.len() - 1].right_end(),
    ];
    let unevenness = MAX_BASE_UNEVENNESS * median(stretch.iter().map(|face| face.height));
    let mut ends = stretch.iter().flat_map(|face| face.ends);
    ends.all(|end| distance_to_segment(end, chord) <= unevenness)
}

/// The undersides that are the lowest of a leg.
fn low_points(profile: &[Underside], polygons: &[&Polygon]) -> Vec<usize> {
    let levels = profile.iter().map(Underside::lowest);
    let floor = levels.fold(f64::INFINITY, f64::min);

    let is_leg = |&index: &usize| {
        let face = &profile[index];
        let unevenness = UNEVEN * face.height;
        let above_floor = face.lowest() - floor;

        // A leg must hang by this much below the crests that part it from lower ground. With no
        // such crest on either side, it is the lowest point of the whole profile.
        let min_drop = unevenness.max(PROMINENCE * above_floor);

        match (
            crest_to_left(profile, index),
            crest_to_right(profile, index),
        ) {
            (None, None) => true,
            (Some(crest), None) | (None, Some(crest)) => crest - face.lowest() >= min_drop,
            // Between two lower legs this may be a dropped keystone, unless its whole block is
            // below the soffits.
            (Some(left), Some(right)) => {
                let soffit = left.min(right);
                let [_, block_top] = polygons[face.block].bounds(0.0);
                let is_whole_leg = block_top.y <= soffit + unevenness;
                soffit - face.lowest() >= min_drop && (is_whole_leg || above_floor <= unevenness)
            }
        }
    };
    (0..profile.len()).filter(is_leg).collect()
}

/// How high the profile climbs to the left of a face before it comes down as low. `None` if it
/// never does.
fn crest_to_left(profile: &[Underside], from: usize) -> Option<f64> {
    let mut crest = profile[from].left_end().y;
    for face in profile[..from].iter().rev() {
        if face.lowest() <= profile[from].lowest() {
            return Some(crest.max(face.right_end().y));
        }
        crest = crest.max(face.highest());
    }
    None
}

/// The same to the right, but it must come down lower, so that a level base has one low point.
fn crest_to_right(profile: &[Underside], from: usize) -> Option<f64> {
    let mut crest = profile[from].right_end().y;
    for face in &profile[from + 1..] {
        if face.lowest() < profile[from].lowest() {
            return Some(crest.max(face.left_end().y));
        }
        crest = crest.max(face.highest());
    }
    None
}

/// The index in the profile of the face on which a leg bears. Where a leg ends in a corner, as at
/// the springing of a segmental arch, one face is the soffit and the other bears. `low` is this
/// leg's lowest face, and `left_leg` and `right_leg` are those of its neighbours, if it has any.
fn bearing_face(
    profile: &[Underside],
    low: usize,
    left_leg: Option<usize>,
    right_leg: Option<usize>,
) -> usize {
    // The corner, if there is one, is at the lower end of the lowest face.
    let left_index = if profile[low].slope() < 0.0 {
        low
    } else if low > 0 {
        low - 1
    } else {
        return low;
    };
    let Some([left, right]) = profile.get(left_index..left_index + 2) else {
        return low;
    };

    // The two faces make a corner only if they meet in a V, of which either arm may be level.
    if !adjoin(left, right) || left.slope() > LEVEL || right.slope() < -LEVEL {
        return low;
    }

    // If either face is level, or there is no other leg, the flatter face bears. Otherwise the
    // soffit is on the side of the longer span to a neighbouring leg, and the other face bears.
    let corner = left.right_end().x;
    let span_to = |leg: usize| (profile[leg].left_end().x - corner).abs();
    let is_only_leg = left_leg.is_none() && right_leg.is_none();
    let left_bears = if is_level(left) || is_level(right) || is_only_leg {
        left.slope().abs() < right.slope().abs()
    } else {
        left_leg.map_or(0.0, span_to) < right_leg.map_or(0.0, span_to)
    };
    if left_bears {
        left_index
    } else {
        left_index + 1
    }
}

/// Marks the treads of a stepped base as `on_ground`. From below, such a base looks like
/// corbelling, but its blocks rest on no others. So the steps are followed outwards as far as the
/// last block with no bed joint under it. Only those beyond the outermost feet are taken: between
/// two feet, such a block is more likely to be part of a flat arch.
fn add_treads(profile: &[Underside], is_resting: &[bool], on_ground: &mut [bool]) {
    let Some(first) = on_ground.iter().position(|&on| on) else {
        return;
    };
    let last = on_ground.iter().rposition(|&on| on).unwrap_or(first);

    let is_step = |&index: &usize| {
        let face = &profile[index];
        is_level(face) || face.length() < UNEVEN * face.height
    };
    let hangs = |&index: &usize| is_level(&profile[index]) && !is_resting[profile[index].block];
    let steps_to_left = (0..first).rev().take_while(is_step);
    let steps_to_right = (last + 1..profile.len()).take_while(is_step);
    let leftmost = steps_to_left.filter(hangs).last().unwrap_or(first);
    let rightmost = steps_to_right.filter(hangs).last().unwrap_or(last);

    for index in (leftmost..first).chain(last + 1..=rightmost) {
        on_ground[index] = is_level(&profile[index]);
    }
}
