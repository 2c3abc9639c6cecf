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
}

impl Block {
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

    pub fn normal(&self) -> Point {
        -left(self.tangent())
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

    pub fn rates(&self, joint: &Joint, velocities: &[Velocity]) -> JointRates {
        let [a, b] = joint.blocks;
        let jump =
            |end| self.blocks[b].velocity_at(&velocities[b], end) - self.blocks[a].velocity_at(&velocities[a], end);
        let jumps = joint.ends.map(jump);
        JointRates { opening: jumps.map(|jump| jump.dot(&joint.normal())), slip: jumps[0].dot(&joint.tangent()) }
    }
}
