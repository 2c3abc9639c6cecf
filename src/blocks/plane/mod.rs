//! Rigid blocks in the plane, the joints between them and their loads, in one consistent set of units.

mod joint;
mod symmetry;

pub(crate) use joint::Joint;

use super::mechanics::{self, Body, Forces, Interface, System};
use crate::geometry::plane::{Point, Polygon, left};
use crate::geometry::space::Point3;

/// Forces under this share of the largest have no centre of pressure worth drawing.
pub(crate) const FAINTEST_FORCE: f64 = 2e-3;

pub(crate) type Link = mechanics::Link<Point>;
pub(crate) type Anchor = mechanics::Anchor<Point>;
/// A force and its moment, (fx, fy, m), about a point that the context names.
pub(crate) type Wrench = nalgebra::Vector3<f64>;
/// The velocity of a block's centroid and its spin, (vx, vy, ω), anticlockwise positive.
pub(crate) type Velocity = nalgebra::Vector3<f64>;

/// A force with the moment that it has at the end of `arm`.
pub(crate) fn wrench(force: Point, arm: Point) -> Wrench {
    Wrench::new(force.x, force.y, arm.perp(&force))
}

pub(crate) fn place(point: Point) -> Point3 {
    point.push(0.0)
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
            *load = wrench(applied, self.polygon.centroid - polygon.centroid)
                + (body * weight).push(load.z);
        }
        (self.polygon, self.weight) = (polygon, weight);
    }

    /// The velocity of the material point at `point`.
    pub fn velocity_at(&self, velocity: &Velocity, point: Point) -> Point {
        velocity.xy() + velocity.z * left(point - self.polygon.centroid)
    }
}

impl Assembly {
    pub fn free_blocks(&self) -> impl Iterator<Item = (usize, &Block)> + Clone {
        self.blocks
            .iter()
            .enumerate()
            .filter(|(_, block)| !block.fixed)
    }

    /// Each compressed joint's blocks, its centre of pressure, and its force as a share of the largest.
    pub fn pressures(&self, forces: &Forces) -> Vec<([usize; 2], Point, f64)> {
        let largest = forces
            .joints
            .iter()
            .map(|force| force.xy().norm())
            .fold(0.0, f64::max);
        let centre = |(joint, force): (&Joint, &Wrench)| {
            let (normal, reach) = (force.xy().dot(&joint.normal()), 4.0 * joint.half_length());
            let centre =
                joint.midpoint() - joint.tangent() * (force.z / normal).clamp(-reach, reach);
            (normal > FAINTEST_FORCE * largest)
                .then(|| (joint.blocks, centre, force.xy().norm() / largest))
        };
        self.joints
            .iter()
            .zip(&forces.joints)
            .filter_map(centre)
            .collect()
    }

    pub fn system(&self) -> System<'_, 3> {
        let body = |&Block {
                        ref polygon,
                        fixed,
                        weight,
                        dead,
                        live,
                        ..
                    }: &Block| Body {
            centroid: place(polygon.centroid),
            radius: polygon.radius(),
            gyration_squared: polygon.gyration_squared(),
            held: [false; 3],
            weight,
            fixed,
            dead,
            live,
        };
        System {
            blocks: self.blocks.iter().map(body).collect(),
            joints: self
                .joints
                .iter()
                .map(|joint| joint as &dyn Interface<3>)
                .collect(),
            links: self.links.iter().map(|link| link.map(place)).collect(),
        }
    }
}
