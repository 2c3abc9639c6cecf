//! Estimates from a drawing how wide its joints are, and how well it was surveyed.

use super::samples::{Sample, around};
use super::{Stone, typical};
use crate::geometry::{Area, BoxIndex, Point, edges_of, nearest_on_segment};

/// Each stone is probed at this many places.
const PROBES: usize = 40;
/// Faces further apart than this share of a typical stone's breadth have no joint between them.
const WIDEST_JOINT: f64 = 0.8;
/// Among so few stones a gap is more likely to be meant, and counts as a joint only up to this share.
const FEW_STONES: usize = 6;
const WIDEST_AMONG_FEW: f64 = 0.2;
/// An overlap deeper than this share of a stone's breadth is a mistake in the drawing, and not in the survey.
const SLIGHT_OVERLAP: f64 = 0.25;
/// Faces within this share of a stone's size were drawn to touch.
const TOUCHING: f64 = 2e-4;
/// The cosine of 25°. Faces that part more steeply are the sides of a void.
const PARALLEL: f64 = 0.9;
/// An outline that zigzags by less than this share of its size does so by error.
const LARGEST_WAVER: f64 = 0.04;
/// A drawing has mortar joints if faces stand apart over more than this share of the length that they face.
const APART: f64 = 0.2;

/// What a drawing shows of its joints.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Joints {
    /// The median gap between stones. Zero if they were drawn to touch.
    pub width: f64,
    /// Gaps up to this count as joints.
    pub widest: f64,
    /// The depth of the deepest slight overlap.
    pub overlap: f64,
    /// Whether some overlap is too deep to be an error of the survey.
    pub deep_overlap: bool,
    /// The standard deviation of the outlines about a smooth line. Zero if they do not waver.
    pub noise: f64,
    /// The side of a square with a typical stone's area.
    pub stone_size: f64,
}

impl Joints {
    pub(super) fn of(stones: &[Stone]) -> Self {
        let free = || stones.iter().enumerate().filter(|(_, stone)| !stone.fixed);
        let stone_size = typical(free().map(|(_, stone)| stone.polygon.size()));
        let share = if free().count() < FEW_STONES { WIDEST_AMONG_FEW } else { WIDEST_JOINT };
        let reach = share * typical(free().map(|(_, stone)| stone.polygon.breadth()));
        let index = BoxIndex::new(stones.iter().map(|stone| stone.polygon.bounds(reach)));

        let mut joints = Self { stone_size, noise: noise(stones), ..Self::default() };
        let mut gaps = Vec::new();
        let mut touching = 0;
        for (own, stone) in free() {
            let others = |at: Point| index.at(at).filter(move |&other| other != own).map(|other| &stones[other]);
            let inside = Area::new(stone.polygon.vertices.clone()).inner_point();
            joints.deep_overlap |= others(inside).any(|other| other.polygon.covers(inside, 0.0));

            for probe in around(&stone.polygon, PROBES) {
                let gaps_here = others(probe.drawn).filter_map(|other| Some((gap(&probe, other)?, other)));
                let Some((gap, other)) = gaps_here.min_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
                let breadth = stone.polygon.breadth().min(other.polygon.breadth());
                if gap.abs() <= TOUCHING * stone_size {
                    touching += 1;
                } else if -gap > SLIGHT_OVERLAP * breadth.max(reach) {
                    joints.deep_overlap = true;
                } else if gap < 0.0 {
                    joints.overlap = joints.overlap.max(-gap);
                } else if gap <= reach {
                    gaps.push(gap);
                }
            }
        }

        if gaps.len() as f64 > APART * (gaps.len() + touching) as f64 {
            gaps.sort_by(f64::total_cmp);
            joints.width = gaps[gaps.len() / 2];
            let wide = gaps[gaps.len() * 9 / 10];
            joints.widest = (2.0 * wide).clamp(4.0 * joints.width, 6.0 * joints.width);
        }
        joints
    }

    /// The same, with the width that the user gave.
    pub fn with_width(self, width: f64) -> Self {
        Self { width, widest: 4.0 * width, ..self }
    }

    /// The least detail that the drawing can be trusted for.
    pub fn grain(&self) -> f64 {
        self.width.max(3.0 * self.noise).max(self.overlap).max(self.stone_size / 100.0)
    }
}

/// The distance to another stone, negative inside it. `None` if it does not face the probe.
fn gap(probe: &Sample, other: &Stone) -> Option<f64> {
    let to_edges = other.polygon.edges().map(|edge| nearest_on_segment(probe.drawn, edge) - probe.drawn);
    let nearest = to_edges.min_by(|a, b| a.norm_squared().total_cmp(&b.norm_squared()))?;
    let distance = nearest.norm();
    if distance <= TOUCHING * other.polygon.size().min(probe.stone_size) {
        return Some(0.0);
    }
    if other.polygon.covers(probe.drawn, 0.0) {
        return Some(-distance);
    }
    (nearest.dot(&probe.outward) >= PARALLEL * distance).then_some(distance)
}

/// A true curve turns one way throughout, so only corners that turn against both their neighbours count.
fn noise(stones: &[Stone]) -> f64 {
    let mut wavers = Vec::new();
    let mut count = 0;
    for stone in stones.iter().filter(|stone| !stone.fixed) {
        let edges: Vec<Point> = edges_of(&stone.polygon.vertices).map(|[a, b]| b - a).collect();
        let offsets: Vec<f64> = edges_of(&edges).map(|[a, b]| a.perp(&b) / (a + b).norm()).collect();
        let is_slight = |offset: f64| (TOUCHING..LARGEST_WAVER).contains(&(offset.abs() / stone.polygon.size()));
        for (index, &offset) in offsets.iter().enumerate() {
            let turns_against = |step: usize| offset * offsets[(index + step) % offsets.len()] < 0.0;
            if is_slight(offset) && turns_against(1) && turns_against(offsets.len() - 1) {
                wavers.push(offset.abs());
            }
        }
        count += 1;
    }
    // For independent errors, the median offset of such a corner from its neighbours' chord is about one deviation.
    if wavers.len() >= count { typical(wavers) } else { 0.0 }
}
