//! Tells whether one assembly is the mirror image of another, so that only one of them need be
//! solved.

use super::assembly::{Assembly, Block};
use super::joint::Joint;
use super::vectors::Wrench;
use crate::blocks::mechanics::Strength;
use crate::geometry::plane::{Point, bounds};

/// Numbers are compared in steps of about this share of their scale. It is not round, so that round
/// numbers do not fall between two steps. One that does only makes equal models look different.
const STEP: f64 = 1.234_567e-8;
/// What stands for the place of any support, since one is like another.
const SUPPORT: [i64; 2] = [i64::MIN; 2];

/// What statics knows of one block or joint, in steps.
type Feature = Vec<i64>;

/// How the numbers of an assembly, or those of its mirror image, are turned into steps.
#[derive(Clone, Copy)]
struct Gauge {
    /// The x of the mirror.
    axis: f64,
    /// 1 for the assembly as it is, and −1 for its image.
    sense: f64,
    length_scale: f64,
    dead_scale: f64,
    live_scale: f64,
}

impl Assembly {
    /// Whether it has the blocks, joints and loads of `other`, mirrored about their middle. Links
    /// are not compared, so with any the answer is no.
    pub fn mirrors(&self, other: &Self) -> bool {
        if !self.links.is_empty() || !other.links.is_empty() {
            return false;
        }
        let direct = Gauge::new(self);
        let mirrored = Gauge {
            sense: -1.0,
            ..direct
        };
        direct.features(self) == mirrored.features(other)
    }
}

fn steps(value: f64, scale: f64) -> i64 {
    (value / scale / STEP).round() as i64
}

impl Gauge {
    fn new(assembly: &Assembly) -> Self {
        let corners = assembly
            .free_blocks()
            .flat_map(|(_, block)| block.polygon.bounds(0.0));
        let [low, high] = bounds(corners, 0.0);
        let largest_force = |load_on: fn(&Block) -> Wrench| {
            let forces = assembly
                .blocks
                .iter()
                .map(|block| load_on(block).xy().norm());
            forces.fold(f64::MIN_POSITIVE, f64::max)
        };
        Self {
            axis: (low.x + high.x) / 2.0,
            sense: 1.0,
            length_scale: (high - low).norm(),
            dead_scale: largest_force(|block| block.dead),
            live_scale: largest_force(|block| block.live),
        }
    }

    /// Sorted, so that the order of the blocks and joints does not count.
    fn features(&self, assembly: &Assembly) -> Vec<Feature> {
        let blocks = assembly
            .free_blocks()
            .map(|(_, block)| self.block_feature(block));
        let joints = assembly
            .joints
            .iter()
            .map(|joint| self.joint_feature(joint, &assembly.blocks));
        let mut features: Vec<Feature> = blocks.chain(joints).collect();
        features.sort_unstable();
        features
    }

    fn block_feature(&self, block: &Block) -> Feature {
        let mut feature = self.point(block.polygon.centroid).to_vec();
        feature.extend(self.load(block.dead, self.dead_scale));
        feature.extend(self.load(block.live, self.live_scale));
        feature
    }

    fn joint_feature(&self, joint: &Joint, blocks: &[Block]) -> Feature {
        // Neither the ends nor the blocks have an order.
        let mut ends = joint.ends.map(|end| self.point(end));
        let mut sides = joint.blocks.map(|index| {
            let block = &blocks[index];
            if block.fixed {
                SUPPORT
            } else {
                self.point(block.polygon.centroid)
            }
        });
        ends.sort_unstable();
        sides.sort_unstable();

        // Strengths span many orders, so it is their logarithms that are compared. A strength of
        // zero or infinity becomes the least or the greatest integer.
        let Strength {
            friction,
            cohesion,
            tension,
            compression,
        } = joint.strength;
        let strengths =
            [friction, cohesion, tension, compression].map(|size| steps(size.ln(), 1.0));
        [ends.concat(), sides.concat(), strengths.to_vec()].concat()
    }

    fn point(&self, at: Point) -> [i64; 2] {
        let x = self.sense * (at.x - self.axis);
        [x, at.y].map(|coordinate| steps(coordinate, self.length_scale))
    }

    /// A mirror reverses the horizontal force and the moment.
    fn load(&self, load: Wrench, scale: f64) -> [i64; 3] {
        let horizontal = self.sense * load.x;
        let moment = self.sense * load.z / self.length_scale;
        [horizontal, load.y, moment].map(|component| steps(component, scale))
    }
}
