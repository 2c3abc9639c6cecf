//! Estimates from a drawing how wide its joints are, and how well it was surveyed.

use super::samples::{Sample, around};
use super::{Stone, supports};
use crate::geometry::plane::{
    Area, BoxIndex, Point, Polygon, edges_of, nearest_on_segment, typical,
};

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
/// Between stones whose beds touch, a gap over this share of their size is no joint.
const WIDEST_IF_DRY: f64 = 0.05;
/// A gap this many times the median may be a movement joint or a crack.
const FAR_WIDER: f64 = 2.5;

/// The numbers of probes that face another stone, and of those that stand apart from it.
#[derive(Default)]
struct Tally {
    facing: usize,
    apart: usize,
}

impl Tally {
    fn add(&mut self, is_apart: bool) {
        self.facing += 1;
        self.apart += usize::from(is_apart);
    }

    fn has_mortar(&self) -> bool {
        self.apart as f64 > APART * self.facing as f64
    }
}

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
    /// The same for the noisiest support.
    pub support_noise: f64,
    /// Among stones that were drawn to touch, the median of the gaps that there are. Zero if there is none.
    pub stray_gap: f64,
    /// The median of the gaps that count as joints though they are far wider than the rest. Zero if there are few.
    pub wide_gap: f64,
    /// The side of a square with a typical stone's area.
    pub stone_size: f64,
}

impl Joints {
    pub(super) fn of(stones: &[Stone]) -> Self {
        let free = || stones.iter().enumerate().filter(|(_, stone)| !stone.fixed);
        let stone_size = typical(free().map(|(_, stone)| stone.polygon.size()));
        let share = if free().count() < FEW_STONES {
            WIDEST_AMONG_FEW
        } else {
            WIDEST_JOINT
        };
        let reach = share * typical(free().map(|(_, stone)| stone.polygon.breadth()));
        let index = BoxIndex::new(stones.iter().map(|stone| stone.polygon.bounds(reach)));

        let noisy_supports = stones
            .iter()
            .filter(|stone| stone.fixed)
            .filter_map(|stone| supports::noise(&stone.polygon, stone_size));
        let support_noise = noisy_supports.fold(0.0, f64::max);
        let mut joints = Self {
            stone_size,
            noise: noise(stones),
            support_noise,
            ..Self::default()
        };

        let mut gaps = Vec::new();
        let mut all = Tally::default();
        let mut beds = Tally::default();
        for (own, stone) in free() {
            let others = |at: Point| {
                index
                    .at(at)
                    .filter(move |&other| other != own)
                    .map(|other| &stones[other])
            };
            let inside = Area::new(stone.polygon.vertices.clone()).inner_point();
            joints.deep_overlap |= others(inside).any(|other| other.polygon.covers(inside, 0.0));

            for probe in around(&stone.polygon, PROBES) {
                let gaps_here =
                    others(probe.drawn).filter_map(|other| Some((gap(&probe, other)?, other)));
                let Some((gap, other)) = gaps_here.min_by(|a, b| a.0.total_cmp(&b.0)) else {
                    continue;
                };
                let breadth = stone.polygon.breadth().min(other.polygon.breadth());
                let is_apart = gap > TOUCHING * stone_size;
                if gap <= reach && gap >= -TOUCHING * stone_size {
                    all.add(is_apart);
                    if probe.outward.y.abs() > probe.outward.x.abs() {
                        beds.add(is_apart);
                    }
                }

                if gap.abs() <= TOUCHING * stone_size {
                    continue;
                } else if -gap > SLIGHT_OVERLAP * breadth.max(reach) {
                    joints.deep_overlap = true;
                } else if gap < 0.0 {
                    joints.overlap = joints.overlap.max(-gap);
                } else if gap <= reach {
                    gaps.push(gap);
                }
            }
        }

        // Where the beds are dry, a wide gap is a cavity or the space between two piers.
        gaps.sort_by(f64::total_cmp);
        let median = gaps.get(gaps.len() / 2).copied().unwrap_or(0.0);
        let is_cavity =
            beds.facing > 0 && !beds.has_mortar() && median > WIDEST_IF_DRY * stone_size;
        if !all.has_mortar() || is_cavity {
            joints.stray_gap = median;
        } else {
            joints.width = median;
            let wide = gaps[gaps.len() * 9 / 10];
            joints.widest = (2.0 * wide).clamp(4.0 * joints.width, 6.0 * joints.width);
            gaps.retain(|gap| (FAR_WIDER * median..=joints.widest).contains(gap));
            if gaps.len() >= (PROBES / 2).max(all.apart / 50) {
                joints.wide_gap = typical(gaps);
            }
        }
        joints
    }

    /// The same, with the width that the user gave.
    pub fn with_width(self, width: f64) -> Self {
        Self {
            width,
            widest: 4.0 * width,
            ..self
        }
    }

    pub fn is_noisy(&self) -> bool {
        self.noise > 0.0 || self.support_noise > 0.0
    }

    /// The least detail that the drawing can be trusted for.
    pub fn grain(&self) -> f64 {
        self.width
            .max(3.0 * self.noise)
            .max(self.overlap)
            .max(self.stone_size / 100.0)
    }
}

/// The distance to another stone, negative inside it. `None` if it does not face the probe.
fn gap(probe: &Sample, other: &Stone) -> Option<f64> {
    let to_edges = other
        .polygon
        .edges()
        .map(|edge| nearest_on_segment(probe.drawn, edge) - probe.drawn);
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

/// The offsets of an outline's wavering corners from their neighbours' chords. For independent errors, their median is
/// about one deviation. A true curve turns one way throughout, so only corners that turn against both neighbours count.
pub(super) fn wavers(polygon: &Polygon, stone_size: f64) -> Vec<f64> {
    let edges: Vec<Point> = edges_of(&polygon.vertices).map(|[a, b]| b - a).collect();
    let offsets: Vec<f64> = edges_of(&edges)
        .map(|[a, b]| a.perp(&b) / (a + b).norm())
        .collect();
    let is_waver = |&index: &usize| {
        let turns_against =
            |step: usize| offsets[index] * offsets[(index + step) % offsets.len()] < 0.0;
        let is_slight = (TOUCHING..LARGEST_WAVER).contains(&(offsets[index].abs() / stone_size));
        is_slight && turns_against(1) && turns_against(offsets.len() - 1)
    };
    (0..offsets.len())
        .filter(is_waver)
        .map(|index| offsets[index].abs())
        .collect()
}

/// That of the free stones, if they waver once each on average.
fn noise(stones: &[Stone]) -> f64 {
    let free = stones.iter().filter(|stone| !stone.fixed);
    let wavers: Vec<f64> = free
        .clone()
        .flat_map(|stone| wavers(&stone.polygon, stone.polygon.size()))
        .collect();
    if wavers.len() >= free.count() {
        typical(wavers)
    } else {
        0.0
    }
}
