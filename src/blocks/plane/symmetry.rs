//! Tells whether one assembly is the mirror image of another, so that only one of them need be solved.

use super::Assembly;
use crate::geometry::plane::{Point, bounds};

/// Numbers are compared in steps of about this share of their scale. It is not round, so that round numbers do not
/// fall between two steps. One that does only makes equal models look different.
const STEP: f64 = 1.234_567e-8;

/// What statics knows of one block or joint, in steps.
type Feature = Vec<i64>;

struct Scales {
    axis: f64,
    length: f64,
    dead: f64,
    live: f64,
}

impl Assembly {
    /// Whether it has the blocks, joints and loads of `other`, mirrored about their middle. Links are not compared,
    /// so with any the answer is no.
    pub fn mirrors(&self, other: &Self) -> bool {
        let corners = self
            .free_blocks()
            .flat_map(|(_, block)| block.polygon.bounds(0.0));
        let [low, high] = bounds(corners, 0.0);
        let scales = Scales {
            axis: (low.x + high.x) / 2.0,
            length: (high - low).norm(),
            dead: self
                .blocks
                .iter()
                .map(|block| block.dead.xy().norm())
                .fold(f64::MIN_POSITIVE, f64::max),
            live: self
                .blocks
                .iter()
                .map(|block| block.live.xy().norm())
                .fold(f64::MIN_POSITIVE, f64::max),
        };
        self.links.is_empty()
            && other.links.is_empty()
            && self.features(&scales, 1.0) == other.features(&scales, -1.0)
    }

    /// In order. With a `sense` of −1, those of the mirror image.
    fn features(&self, scales: &Scales, sense: f64) -> Vec<Feature> {
        let steps = |value: f64, scale: f64| (value / scale / STEP).round() as i64;
        let point = |at: Point| {
            [
                steps(sense * (at.x - scales.axis), scales.length),
                steps(at.y, scales.length),
            ]
        };

        let mut features = Vec::new();
        for (_, block) in self.free_blocks() {
            let mut feature = point(block.polygon.centroid).to_vec();
            for (load, scale) in [(block.dead, scales.dead), (block.live, scales.live)] {
                let moment = sense * load.z / scales.length;
                feature.extend([sense * load.x, load.y, moment].map(|part| steps(part, scale)));
            }
            features.push(feature);
        }

        for joint in &self.joints {
            // Neither the ends nor the blocks have an order, and one support is like another.
            let mut ends = joint.ends.map(point);
            let blocks = joint.blocks.map(|block| &self.blocks[block]);
            let mut sides = blocks.map(|block| {
                if block.fixed {
                    [i64::MIN; 2]
                } else {
                    point(block.polygon.centroid)
                }
            });
            ends.sort_unstable();
            sides.sort_unstable();

            // Strengths span many orders, so it is their logarithms that are compared.
            let own = joint.strength;
            let strengths = [own.friction, own.cohesion, own.tension, own.compression]
                .map(|size| steps(size.ln(), 1.0));
            features.push([ends.concat(), sides.concat(), strengths.to_vec()].concat());
        }
        features.sort_unstable();
        features
    }
}
