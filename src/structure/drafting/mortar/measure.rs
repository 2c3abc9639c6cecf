//! Estimates from a drawing how wide its joints are, and how well it was surveyed.

use super::noise::{stone_noise, support_noise};
use super::probes::{Probe, probes_around};
use crate::geometry::plane::{Area, BoxIndex, Point, Polygon, median, nearest_on_segment};
use crate::structure::build::Shape;

/// Each stone is probed at this many places.
const PROBES: usize = 40;
/// Faces further apart than this share of a typical stone's breadth have no joint between them.
const MAX_JOINT: f64 = 0.8;
/// Among so few stones a gap is more likely to be meant, and counts as a joint only up to this
/// share.
const FEW_STONES: usize = 6;
const MAX_JOINT_AMONG_FEW: f64 = 0.2;
/// An overlap deeper than this share of a stone's breadth is a mistake in the drawing, and not in
/// the survey.
const MAX_SLIGHT_OVERLAP: f64 = 0.25;
/// Faces within this share of a stone's size were drawn to touch.
const TOUCHING: f64 = 2e-4;
/// The cosine of 25°. Faces that part more steeply are the sides of a void.
const PARALLEL_COSINE: f64 = 0.9;
/// A drawing has mortar joints if faces stand apart over more than this share of the length that
/// they face.
const MIN_SHARE_APART: f64 = 0.2;
/// Between stones whose beds touch, a gap over this share of their size is no joint.
const MAX_JOINT_IF_DRY: f64 = 0.05;
/// The limit up to which gaps count as joints lies between these multiples of the usual width.
const MIN_WIDEST: f64 = 4.0;
const MAX_WIDEST: f64 = 6.0;
/// A gap this many times the median may be a movement joint or a crack.
const FAR_WIDER: f64 = 2.5;
/// Such gaps are worth a mention if one probe in this many finds them.
const PROBES_PER_WIDE_GAP: usize = 50;

/// What a drawing shows of its joints.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct MeasuredJoints {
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
    /// Among stones that were drawn to touch, the median of the gaps that there are. Zero if there
    /// is none.
    pub stray_gap: f64,
    /// The median of the gaps that count as joints though they are far wider than the rest. Zero if
    /// there are few.
    pub wide_gap: f64,
    /// The side of a square with a typical stone's area.
    pub stone_size: f64,
}

impl MeasuredJoints {
    pub(super) fn of(stones: &[Shape]) -> Self {
        let free = stones.iter().filter(|stone| !stone.fixed);
        let stone_size = median(free.map(|stone| stone.polygon.size()));
        let supports = stones.iter().filter(|stone| stone.fixed);
        let noisiest_support = supports
            .filter_map(|support| support_noise(&support.polygon, stone_size))
            .fold(0.0, f64::max);

        let readings = Readings::take(stones, stone_size);
        let mut joints = Self {
            stone_size,
            noise: stone_noise(stones),
            support_noise: noisiest_support,
            overlap: readings.slight_overlap,
            deep_overlap: readings.deep_overlap,
            ..Self::default()
        };

        if readings.show_mortar() {
            joints.width = readings.median_gap();
            joints.widest = readings.widest_joint();
            joints.wide_gap = readings.wide_gap();
        } else {
            joints.stray_gap = readings.median_gap();
        }
        joints
    }

    /// The same, with the width that the user gave.
    pub fn with_width(self, width: f64) -> Self {
        Self {
            width,
            widest: MIN_WIDEST * width,
            ..self
        }
    }

    pub fn is_noisy(&self) -> bool {
        self.noise > 0.0 || self.support_noise > 0.0
    }

    /// The least detail that the drawing can be trusted for.
    pub fn grain(&self) -> f64 {
        let three_deviations = 3.0 * self.noise;
        let finest_drawn = self.stone_size / 100.0;
        self.width
            .max(three_deviations)
            .max(self.overlap)
            .max(finest_drawn)
    }
}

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
        self.apart as f64 > MIN_SHARE_APART * self.facing as f64
    }
}

/// What the probes around the free stones find.
#[derive(Default)]
struct Readings {
    stone_size: f64,
    /// Wider gaps are not joints.
    reach: f64,
    /// Those within reach, from the narrowest.
    gaps: Vec<f64>,
    all_faces: Tally,
    beds: Tally,
    slight_overlap: f64,
    deep_overlap: bool,
}

impl Readings {
    fn take(stones: &[Shape], stone_size: f64) -> Self {
        let reach = joint_reach(stones);
        let index = BoxIndex::new(stones.iter().map(|stone| stone.polygon.bounds(reach)));
        let mut readings = Self {
            stone_size,
            reach,
            ..Self::default()
        };

        for (number, stone) in stones.iter().enumerate().filter(|(_, stone)| !stone.fixed) {
            let polygon = &stone.polygon;
            let others_near = |at: Point| {
                let others = index.at(at).filter(move |&other| other != number);
                others.map(|other| &stones[other].polygon)
            };

            // Probes on the outline would miss a stone that is drawn twice.
            let inside = Area::new(polygon.vertices.clone()).inner_point();
            readings.deep_overlap |= others_near(inside).any(|other| other.covers(inside, 0.0));

            for probe in probes_around(polygon, PROBES) {
                let nearest = others_near(probe.at)
                    .filter_map(|other| Some((gap_to(other, &probe, polygon.size())?, other)))
                    .min_by(|(a, _), (b, _)| a.total_cmp(b));
                if let Some((gap, other)) = nearest {
                    readings.record(&probe, gap, polygon.breadth().min(other.breadth()));
                }
            }
        }
        readings.gaps.sort_by(f64::total_cmp);
        readings
    }

    /// A negative `gap` is an overlap. `breadth` is that of the narrower of the two stones.
    fn record(&mut self, probe: &Probe, gap: f64, breadth: f64) {
        let touching = TOUCHING * self.stone_size;
        if gap < -touching {
            let depth = -gap;
            if depth > MAX_SLIGHT_OVERLAP * breadth.max(self.reach) {
                self.deep_overlap = true;
            } else {
                self.slight_overlap = self.slight_overlap.max(depth);
            }
        } else if gap <= self.reach {
            let is_apart = gap > touching;
            self.all_faces.add(is_apart);
            if probe.outward.y.abs() > probe.outward.x.abs() {
                self.beds.add(is_apart);
            }
            if is_apart {
                self.gaps.push(gap);
            }
        }
    }

    fn median_gap(&self) -> f64 {
        self.gaps.get(self.gaps.len() / 2).copied().unwrap_or(0.0)
    }

    fn show_mortar(&self) -> bool {
        // Where the beds are dry, a wide gap is a cavity or the space between two piers.
        let has_dry_beds = self.beds.facing > 0 && !self.beds.has_mortar();
        let is_cavity = has_dry_beds && self.median_gap() > MAX_JOINT_IF_DRY * self.stone_size;
        self.all_faces.has_mortar() && !is_cavity
    }

    /// The limit up to which gaps count as joints. There must be some gaps.
    fn widest_joint(&self) -> f64 {
        let median = self.median_gap();
        let ninth_decile = self.gaps[self.gaps.len() * 9 / 10];
        (2.0 * ninth_decile).clamp(MIN_WIDEST * median, MAX_WIDEST * median)
    }

    /// The median of the joints that are far wider than the rest. Zero if there are few: under half
    /// of one stone's probes, or a small share of all.
    fn wide_gap(&self) -> f64 {
        let far_wider = FAR_WIDER * self.median_gap()..=self.widest_joint();
        let wide: Vec<f64> = self
            .gaps
            .iter()
            .copied()
            .filter(|gap| far_wider.contains(gap))
            .collect();
        let min_count = (PROBES / 2).max(self.all_faces.apart / PROBES_PER_WIDE_GAP);
        if wide.len() >= min_count {
            median(wide)
        } else {
            0.0
        }
    }
}

/// The widest gap that could be a joint.
fn joint_reach(stones: &[Shape]) -> f64 {
    let free = stones.iter().filter(|stone| !stone.fixed);
    let share = if free.clone().count() < FEW_STONES {
        MAX_JOINT_AMONG_FEW
    } else {
        MAX_JOINT
    };
    share * median(free.map(|stone| stone.polygon.breadth()))
}

/// The distance from a probe to another stone, negative inside it. `None` if that stone does not
/// face the probe. `probed_size` is the size of the probe's own stone.
fn gap_to(other: &Polygon, probe: &Probe, probed_size: f64) -> Option<f64> {
    let to_edges = other
        .edges()
        .map(|edge| nearest_on_segment(probe.at, edge) - probe.at);
    let to_nearest = to_edges.min_by(|a, b| a.norm_squared().total_cmp(&b.norm_squared()))?;
    let distance = to_nearest.norm();

    if distance <= TOUCHING * other.size().min(probed_size) {
        Some(0.0)
    } else if other.covers(probe.at, 0.0) {
        Some(-distance)
    } else {
        let is_facing = to_nearest.dot(&probe.outward) >= PARALLEL_COSINE * distance;
        is_facing.then_some(distance)
    }
}
