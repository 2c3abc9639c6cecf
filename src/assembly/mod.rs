//! Rigid blocks, the joints between them and their loads, in one consistent set of units.
//!
//! A joint's normal points from its first block, A, into its second, B. Its tangent is the normal
//! turned anticlockwise, and runs from its first end to its second. Compression is positive.

mod statics;

pub(crate) use statics::{Statics, Strengths};

use crate::geometry::{Point, Polygon, left};

/// A force and its moment, (fx, fy, m), about a point that the context names.
pub(crate) type Wrench = nalgebra::Vector3<f64>;
/// The velocity of a block's centroid and its spin, (vx, vy, ω), anticlockwise positive.
pub(crate) type Velocity = nalgebra::Vector3<f64>;

/// A force with the moment that it has at the end of `arm`.
pub(crate) fn wrench(force: Point, arm: Point) -> Wrench {
    Wrench::new(force.x, force.y, arm.perp(&force))
}

#[derive(Debug, Clone)]
pub(crate) struct Assembly {
    /// Where the local origin is in the document's coordinates.
    pub origin: Point,
    pub blocks: Vec<Block>,
    pub joints: Vec<Joint>,
    pub links: Vec<Link>,
}

#[derive(Debug, Clone)]
pub(crate) struct Block {
    pub id: String,
    pub polygon: Polygon,
    pub fixed: bool,
    pub weight: f64,
    /// Loads about the centroid. The dead load includes the weight. Zero on a fixed block.
    pub dead: Wrench,
    pub live: Wrench,
    /// The force of the dead and of the live body loads, per unit of weight. Gravity is one of them.
    pub body: [Point; 2],
}

impl Block {
    /// Gives the block another outline. Its body loads follow its weight, and other loads stay put.
    pub fn reshape(&mut self, polygon: Polygon) {
        let weight = self.weight * polygon.area / self.polygon.area;
        for (load, body) in [&mut self.dead, &mut self.live].into_iter().zip(self.body) {
            let applied = load.xy() - body * self.weight;
            *load = wrench(applied, self.polygon.centroid - polygon.centroid) + (body * weight).push(load.z);
        }
        (self.polygon, self.weight) = (polygon, weight);
    }

    /// The velocity of the material point at `point`.
    pub fn velocity_at(&self, velocity: &Velocity, point: Point) -> Point {
        velocity.xy() + velocity.z * left(point - self.polygon.centroid)
    }

    /// The size of a load as one force, counting its moment as a force at the block's edge.
    pub fn magnitude(&self, load: &Wrench) -> f64 {
        load.xy().norm() + if load.z == 0.0 { 0.0 } else { load.z.abs() / self.polygon.radius() }
    }

    /// A bound on the speed of any point of the block.
    pub fn speed(&self, velocity: &Velocity) -> f64 {
        velocity.xy().norm() + velocity.z.abs() * self.polygon.radius()
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Joint {
    pub blocks: [usize; 2],
    pub ends: [Point; 2],
    pub friction: f64,
    /// Strengths as forces: each stress times the joint's area. Compression may be infinite.
    pub cohesion: f64,
    pub tension: f64,
    pub compression: f64,
}

impl Joint {
    pub fn midpoint(&self) -> Point {
        self.ends[0].lerp(&self.ends[1], 0.5)
    }

    pub fn half_length(&self) -> f64 {
        (self.ends[1] - self.ends[0]).norm() / 2.0
    }

    pub fn tangent(&self) -> Point {
        (self.ends[1] - self.ends[0]).normalize()
    }

    /// The opening per unit of slip, under a flow rule whose dilation is at most `dilation`.
    pub fn dilation(&self, dilation: f64) -> f64 {
        self.friction.min(dilation)
    }

    pub fn normal(&self) -> Point {
        -left(self.tangent())
    }
}

/// A ductile element that carries one force within a range: a tie, a strip where it crosses a
/// joint, or fill that resists a block.
#[derive(Debug, Clone)]
pub(crate) struct Link {
    /// Each block that it holds, with the point held and the force there per unit of its own.
    pub anchors: Vec<Anchor>,
    /// The least force, which is not positive, and the greatest, which is.
    pub range: [f64; 2],
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Anchor {
    pub block: usize,
    pub at: Point,
    pub direction: Point,
}

impl Link {
    /// A link whose positive force pulls the first block along `direction`, and the second against it.
    pub fn between(blocks: [usize; 2], points: [Point; 2], direction: Point, range: [f64; 2]) -> Self {
        let anchor =
            |end: usize| Anchor { block: blocks[end], at: points[end], direction: [direction, -direction][end] };
        Self { anchors: vec![anchor(0), anchor(1)], range }
    }
}

/// How B moves relative to A at a joint.
#[derive(Debug, Clone, Copy)]
pub(crate) struct JointRates {
    /// At each end.
    pub opening: [f64; 2],
    pub slip: f64,
}

/// What the parts of an assembly carry.
#[derive(Debug, Clone)]
pub(crate) struct Forces {
    /// On each joint's B, about the joint's midpoint.
    pub joints: Vec<Wrench>,
    pub links: Vec<f64>,
}

impl Assembly {
    pub fn free_blocks(&self) -> impl Iterator<Item = (usize, &Block)> + Clone {
        self.blocks.iter().enumerate().filter(|(_, block)| !block.fixed)
    }

    pub fn dead(&self) -> Vec<Wrench> {
        self.blocks.iter().map(|block| block.dead).collect()
    }

    pub fn live(&self) -> Vec<Wrench> {
        self.blocks.iter().map(|block| block.live).collect()
    }

    /// The summed magnitude of one load for each block.
    pub fn total(&self, loads: &[Wrench]) -> f64 {
        self.blocks.iter().zip(loads).map(|(block, load)| block.magnitude(load)).sum()
    }

    pub fn top_speed(&self, velocities: &[Velocity]) -> f64 {
        self.blocks.iter().zip(velocities).map(|(block, velocity)| block.speed(velocity)).fold(0.0, f64::max)
    }

    /// What the joints and links put on each block, about its centroid.
    pub fn reactions(&self, forces: &Forces) -> Vec<Wrench> {
        let mut sums = vec![Wrench::zeros(); self.blocks.len()];
        let arm = |block: usize, at: Point| at - self.blocks[block].polygon.centroid;
        for (joint, force) in self.joints.iter().zip(&forces.joints) {
            for (block, sign) in joint.blocks.into_iter().zip([-1.0, 1.0]) {
                sums[block] += sign * (wrench(force.xy(), arm(block, joint.midpoint())) + Wrench::z() * force.z);
            }
        }
        for (link, force) in self.links.iter().zip(&forces.links) {
            link.anchors
                .iter()
                .for_each(|&Anchor { block, at, direction }| sums[block] += wrench(*force * direction, arm(block, at)));
        }
        sums
    }

    /// How fast a link's anchors move against its positive force: a tie's elongation.
    pub fn stretch(&self, link: &Link, velocities: &[Velocity]) -> f64 {
        let yielding =
            |&Anchor { block, at, direction }| -direction.dot(&self.blocks[block].velocity_at(&velocities[block], at));
        link.anchors.iter().map(yielding).sum()
    }

    pub fn rates(&self, joint: &Joint, velocities: &[Velocity]) -> JointRates {
        let [a, b] = joint.blocks;
        let jump =
            |end| self.blocks[b].velocity_at(&velocities[b], end) - self.blocks[a].velocity_at(&velocities[a], end);
        let jumps = joint.ends.map(jump);
        JointRates { opening: jumps.map(|jump| jump.dot(&joint.normal())), slip: jumps[0].dot(&joint.tangent()) }
    }
}
