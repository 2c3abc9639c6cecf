//! Axes and units that a structure fixes for itself, and the rounding that goes with them.
//!
//! In them a model has the same numbers, to the last bit, wherever it stands, in any units, and in a mirror. Rounding
//! takes away the round-off by which those would differ, and is three orders finer than any check.

use super::{Screw, System, join, part, translations};
use crate::geometry::space::Point3;

/// A structure that leans by less than this share of its size is symmetric.
const SYMMETRIC: f64 = 1e-6;
/// Numbers of order one are rounded to multiples of this.
const GRID: f64 = 1.0 / (1_u64 << 31) as f64;
/// Others keep this many bits.
const SIGNIFICANT_BITS: u32 = 30;
/// A direction that no ordinary structure is symmetric about.
pub(crate) const OBLIQUE: Point3 = Point3::new(0.8314159, 0.5271828, 0.3141421);

/// A triangular wave between −1 and 1, with a period of 1. Unlike a sine it rounds alike on every platform.
pub(crate) fn wave(phase: f64) -> f64 {
    4.0 * (phase - phase.round()).abs() - 1.0
}

/// For a number of order one. Adding zero turns −0 into 0.
pub(crate) fn on_grid(value: f64) -> f64 {
    (value / GRID).round() * GRID + 0.0
}

/// To the nearest number with so many significant bits.
pub(crate) fn to_bits(value: f64, bits: u32) -> f64 {
    let last = 1 << (f64::MANTISSA_DIGITS - bits);
    if value.is_finite() {
        f64::from_bits((value.to_bits() + last / 2) & !(last - 1)) + 0.0
    } else {
        value
    }
}

pub(crate) struct Axes {
    origin: Point3,
    /// Each lies along one of the model's own, and the vertical stays as it is.
    directions: [Point3; 3],
    /// −1 in a mirror.
    hand: f64,
    pub length_unit: f64,
    pub force_unit: f64,
}

impl Axes {
    pub fn of<const D: usize>(system: &System<D>) -> Self {
        let centres = system.joints.iter().map(|joint| joint.centre());
        let origin = centres.sum::<Point3>() / system.joints.len().max(1) as f64;
        let reaches = system
            .free_blocks()
            .map(|(_, block)| (block.centroid - origin).norm() + block.radius);
        let length_unit = reaches.fold(f64::MIN_POSITIVE, f64::max);
        let force_unit =
            (system.total(&system.dead()) + system.total(&system.live())).max(f64::MIN_POSITIVE);

        let marks = marks(system, |place| (place - origin) / length_unit, force_unit);
        let up = Point3::ith(translations(D) - 1, 1.0);
        let level = |vector: Point3| vector - up * up.dot(&vector);
        // Which way the marks lean, once weighted by a wave in their height and in one other measure.
        let lean = |measure: &dyn Fn(Point3) -> f64| -> Point3 {
            let phase =
                |at: Point3| (OBLIQUE.x * at.dot(&up) + OBLIQUE.y * measure(at)) / OBLIQUE.z;
            marks
                .iter()
                .map(|&(at, weight)| weight * (2.0 + wave(phase(at))) * at)
                .sum()
        };

        // The first axis is the nearest to the live load's push, or failing that to the structure's lean.
        let push: Point3 = system.blocks.iter().map(|block| part(&block.live).0).sum();
        let leanings = [
            push / system.total(&system.live()),
            lean(&|at| level(at).norm()),
        ];
        let heading = leanings
            .into_iter()
            .map(level)
            .find(|leaning| leaning.norm() > SYMMETRIC)
            .unwrap_or(Point3::x());
        let nearest = usize::from(heading.y.abs() > heading.x.abs() * (1.0 + SYMMETRIC));
        let first = Point3::ith(nearest, heading[nearest].signum());

        let directions = if D == 3 {
            [first, up, Point3::z()]
        } else {
            let across = up.cross(&first);

            // An oblique push tells the sides apart even where the structure is symmetric.
            let sideways =
                [leanings[0], lean(&|at| at.dot(&first))].map(|leaning| leaning.dot(&across));
            let leans_back = sideways
                .into_iter()
                .find(|side| side.abs() > SYMMETRIC)
                .is_some_and(|side| side < 0.0);
            [first, if leans_back { -across } else { across }, up]
        };
        let hand = directions[0].cross(&directions[1]).dot(&directions[2]);
        Self {
            origin,
            directions,
            hand,
            length_unit,
            force_unit,
        }
    }

    /// Not rounded.
    pub fn turned(&self, vector: Point3) -> Point3 {
        self.directions
            .map(|direction| direction.dot(&vector))
            .into()
    }

    pub fn place(&self, place: Point3) -> Point3 {
        self.turned((place - self.origin) / self.length_unit)
            .map(on_grid)
    }

    pub fn direction(&self, direction: Point3) -> Point3 {
        self.turned(direction).map(on_grid)
    }

    pub fn length(&self, length: f64) -> f64 {
        Self::ratio(length / self.length_unit)
    }

    pub fn force(&self, force: f64) -> f64 {
        Self::ratio(force / self.force_unit)
    }

    pub fn ratio(ratio: f64) -> f64 {
        to_bits(ratio, SIGNIFICANT_BITS)
    }

    /// A load on a block with this radius. Each part is rounded in proportion to the whole.
    pub fn load<const D: usize>(&self, load: &Screw<D>, radius: f64) -> Screw<D> {
        let (force, moment) = part(load);
        let size = (force.norm() + moment.norm() / radius).max(f64::MIN_POSITIVE);
        let force = self.direction(force / size);
        let moment = self.direction(moment * self.hand / radius / size) * self.length(radius);
        join(force, moment) * self.force(size)
    }

    /// Back in the model's axes, with a unit for what acts along them and another for what acts about them.
    pub fn restored<const D: usize>(
        &self,
        screw: &Screw<D>,
        along_unit: f64,
        about_unit: f64,
    ) -> Screw<D> {
        let back = |vector: Point3| -> Point3 {
            self.directions
                .iter()
                .zip(&vector)
                .map(|(axis, &size)| axis * size)
                .sum()
        };
        let (along, about) = part(screw);
        join(
            back(along) * along_unit,
            back(about) * about_unit * self.hand,
        )
    }
}

/// The places of the joints, anchors and loads, each with a weight that no symmetry changes.
fn marks<const D: usize>(
    system: &System<D>,
    relative: impl Fn(Point3) -> Point3,
    loads: f64,
) -> Vec<(Point3, f64)> {
    let share = 1.0 / system.joints.len().max(1) as f64;
    let live = system.total(&system.live()).max(f64::MIN_POSITIVE);

    let joints = system
        .joints
        .iter()
        .map(|joint| (joint.centre(), share * (1.0 + joint.strength().friction)));
    let anchors = system
        .links
        .iter()
        .flat_map(|link| &link.anchors)
        .map(|anchor| (anchor.at, share));
    let blocks = system.free_blocks().map(|(_, block)| {
        let held = block.held.iter().filter(|&&is_held| is_held).count() as f64;
        (
            block.centroid,
            block.magnitude(&block.live) / live
                + block.magnitude(&block.dead) / loads
                + held * share,
        )
    });
    joints
        .chain(anchors)
        .chain(blocks)
        .map(|(at, weight)| (relative(at), weight))
        .collect()
}
