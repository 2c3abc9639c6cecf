//! The blocks of a plane model, with their outlines and loads.

use super::joint::Joint;
use super::vectors::{Velocity, Wrench, to_point3, wrench};
use crate::blocks::mechanics::{self, Body, Forces, Interface, PLANE, System};
use crate::geometry::plane::{Point, Polygon, left};

/// Forces under this share of the largest have no centre of pressure worth drawing.
pub(crate) const FAINTEST_FORCE: f64 = 2e-3;
/// A joint with tensile strength can have its centre of pressure far outside it. That is drawn no
/// further from the middle than this many half lengths.
const MAX_DRAWN_ECCENTRICITY: f64 = 4.0;

pub(crate) type Link = mechanics::Link<Point>;
pub(crate) type Anchor = mechanics::Anchor<Point>;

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
    pub body_factors: BodyFactors,
}

/// The force of a block's body loads, per unit of its weight.
#[derive(Debug, Clone, Copy)]
pub(crate) struct BodyFactors {
    /// Gravity is among these.
    pub dead: Point,
    pub live: Point,
}

impl Block {
    /// Gives the block another outline. Its body loads follow its weight, and other loads stay put.
    pub fn reshape(&mut self, polygon: Polygon) {
        let weight = self.weight * polygon.area / self.polygon.area;
        let to_old_centroid = self.polygon.centroid - polygon.centroid;
        let reshaped = |load: Wrench, per_weight: Point| {
            // The body force acts at the new centroid. The rest stays where it was, so it gains a
            // moment about that centroid.
            let applied_force = load.xy() - per_weight * self.weight;
            let body_force = per_weight * weight;
            wrench(applied_force, to_old_centroid) + body_force.push(load.z)
        };

        self.dead = reshaped(self.dead, self.body_factors.dead);
        self.live = reshaped(self.live, self.body_factors.live);
        self.polygon = polygon;
        self.weight = weight;
    }

    /// The velocity of the material point at `point`.
    pub fn velocity_at(&self, velocity: &Velocity, point: Point) -> Point {
        velocity.xy() + velocity.z * left(point - self.polygon.centroid)
    }

    fn rigid_body(&self) -> Body<PLANE> {
        Body {
            centroid: to_point3(self.polygon.centroid),
            radius: self.polygon.radius(),
            gyration_squared: self.polygon.gyration_squared(),
            weight: self.weight,
            fixed: self.fixed,
            held: [false; PLANE],
            dead: self.dead,
            live: self.live,
        }
    }
}

impl Assembly {
    /// Each with its index among all the blocks.
    pub fn free_blocks(&self) -> impl Iterator<Item = (usize, &Block)> + Clone {
        self.blocks
            .iter()
            .enumerate()
            .filter(|(_, block)| !block.fixed)
    }

    /// Each compressed joint's blocks, its centre of pressure, and its force as a share of the
    /// largest.
    pub fn pressures(&self, forces: &Forces) -> Vec<([usize; 2], Point, f64)> {
        let sizes = forces.joints.iter().map(|force| force.xy().norm());
        let largest = sizes.fold(0.0, f64::max);

        let mut pressures = Vec::new();
        for (joint, force) in self.joints.iter().zip(&forces.joints) {
            let normal = force.xy().dot(&joint.normal());
            if normal > FAINTEST_FORCE * largest {
                // An anticlockwise moment puts the pressure towards the joint's first end.
                let reach = MAX_DRAWN_ECCENTRICITY * joint.half_length();
                let eccentricity = (force.z / normal).clamp(-reach, reach);
                let centre = joint.midpoint() - joint.tangent() * eccentricity;
                pressures.push((joint.blocks, centre, force.xy().norm() / largest));
            }
        }
        pressures
    }

    /// The model as limit analysis sees it.
    pub fn system(&self) -> System<'_, PLANE> {
        let joints = self
            .joints
            .iter()
            .map(|joint| joint as &dyn Interface<PLANE>);
        System {
            blocks: self.blocks.iter().map(Block::rigid_body).collect(),
            joints: joints.collect(),
            links: self.links.iter().map(|link| link.map(to_point3)).collect(),
        }
    }
}
