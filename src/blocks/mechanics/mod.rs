//! Rigid bodies, joints and links, as limit analysis sees them in the plane and in space alike.
//!
//! `D` is a body's number of freedoms: 3 in the plane, and 6 in space. Places and directions always
//! have three coordinates; in the plane the third is 0.

mod axes;
mod joint;
mod statics;

pub(crate) use axes::{Axes, OBLIQUE, on_grid, to_bits, wave};
pub(crate) use joint::{Action, Demands, Flow, Frozen, Interface, Rates, Strength};
use nalgebra::SVector;
pub(crate) use statics::{Statics, Strengths};

use crate::geometry::space::Point3;

/// A force and then its moment, or a velocity and then a spin.
pub(crate) type Screw<const D: usize> = SVector<f64, D>;

/// How many of a screw's components are not about an axis.
pub(crate) const fn translations(freedoms: usize) -> usize {
    freedoms / 3 + 1
}

pub(crate) fn join<const D: usize>(along: Point3, about: Point3) -> Screw<D> {
    Screw::from_fn(|index, _| {
        if index < translations(D) {
            along[index]
        } else {
            about[index + 3 - D]
        }
    })
}

pub(crate) fn part<const D: usize>(screw: &Screw<D>) -> (Point3, Point3) {
    let along = Point3::from_fn(|axis, _| {
        if axis < translations(D) {
            screw[axis]
        } else {
            0.0
        }
    });
    (
        along,
        Point3::from_fn(|axis, _| {
            if axis + D >= translations(D) + 3 {
                screw[axis + D - 3]
            } else {
                0.0
            }
        }),
    )
}

/// A force at the end of `arm`, together with a couple.
pub(crate) fn acting<const D: usize>(force: Point3, arm: Point3, couple: Point3) -> Screw<D> {
    join(force, arm.cross(&force) + couple)
}

#[derive(Debug, Clone)]
pub(crate) struct Body<const D: usize> {
    pub centroid: Point3,
    /// From the centroid to the furthest corner.
    pub radius: f64,
    /// The moment of inertia over the mass.
    pub gyration_squared: f64,
    pub weight: f64,
    pub fixed: bool,
    /// The freedoms that a restraint takes away.
    pub held: [bool; D],
    /// Loads about the centroid. The dead load includes the weight. Zero on a fixed body.
    pub dead: Screw<D>,
    pub live: Screw<D>,
}

impl<const D: usize> Body<D> {
    /// A fixed body with no shape of its own.
    pub fn ground() -> Self {
        Self {
            centroid: Point3::zeros(),
            radius: 1.0,
            gyration_squared: 1.0,
            weight: 0.0,
            fixed: true,
            held: [false; D],
            dead: Screw::zeros(),
            live: Screw::zeros(),
        }
    }

    /// The velocity of the material point at `point`.
    pub fn velocity_at(&self, velocity: &Screw<D>, point: Point3) -> Point3 {
        let (speed, spin) = part(velocity);
        speed + spin.cross(&(point - self.centroid))
    }

    /// The size of a load as one force, counting its moment as a force at the body's edge.
    pub fn magnitude(&self, load: &Screw<D>) -> f64 {
        let (force, moment) = part(load);
        force.norm() + moment.norm() / self.radius
    }

    /// A bound on the speed of any point of the body.
    pub fn speed(&self, velocity: &Screw<D>) -> f64 {
        let (speed, spin) = part(velocity);
        speed.norm() + spin.norm() * self.radius
    }

    /// What is left of a load once the restraints have taken their part.
    pub fn unheld(&self, load: &Screw<D>) -> Screw<D> {
        Screw::from_fn(|freedom, _| {
            if self.held[freedom] {
                0.0
            } else {
                load[freedom]
            }
        })
    }
}

/// A ductile element that carries one force within a range: a tie, a strip where it crosses a
/// joint, or fill that resists a block.
#[derive(Debug, Clone)]
pub(crate) struct Link<P = Point3> {
    /// Each block that it holds, with the point held and the force there per unit of its own.
    pub anchors: Vec<Anchor<P>>,
    /// The least force, which is not positive, and the greatest, which is.
    pub range: [f64; 2],
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Anchor<P = Point3> {
    pub block: usize,
    pub at: P,
    pub direction: P,
}

impl<P: Copy + std::ops::Neg<Output = P>> Link<P> {
    /// A link whose positive force pulls the first block along `direction`, and the second against it.
    pub fn between(blocks: [usize; 2], points: [P; 2], direction: P, range: [f64; 2]) -> Self {
        let anchor = |end: usize| Anchor {
            block: blocks[end],
            at: points[end],
            direction: [direction, -direction][end],
        };
        Self {
            anchors: vec![anchor(0), anchor(1)],
            range,
        }
    }

    /// In other coordinates with the same origin.
    pub fn map<Q>(&self, map: impl Fn(P) -> Q) -> Link<Q> {
        let anchor = |&Anchor {
                          block,
                          at,
                          direction,
                      }| Anchor {
            block,
            at: map(at),
            direction: map(direction),
        };
        Link {
            anchors: self.anchors.iter().map(anchor).collect(),
            range: self.range,
        }
    }
}

/// What the parts of a system carry.
#[derive(Debug, Clone)]
pub(crate) struct Forces<const D: usize = 3> {
    /// On each joint's B, about the joint's centre.
    pub joints: Vec<Screw<D>>,
    pub links: Vec<f64>,
}

pub(crate) struct System<'a, const D: usize> {
    pub blocks: Vec<Body<D>>,
    pub joints: Vec<&'a dyn Interface<D>>,
    pub links: Vec<Link>,
}

impl<const D: usize> System<'_, D> {
    pub fn free_blocks(&self) -> impl Iterator<Item = (usize, &Body<D>)> + Clone {
        self.blocks
            .iter()
            .enumerate()
            .filter(|(_, block)| !block.fixed)
    }

    pub fn dead(&self) -> Vec<Screw<D>> {
        self.blocks.iter().map(|block| block.dead).collect()
    }

    pub fn live(&self) -> Vec<Screw<D>> {
        self.blocks.iter().map(|block| block.live).collect()
    }

    /// The summed magnitude of one load for each block.
    pub fn total(&self, loads: &[Screw<D>]) -> f64 {
        self.blocks
            .iter()
            .zip(loads)
            .map(|(block, load)| block.magnitude(load))
            .sum()
    }

    pub fn has_live_load(&self) -> bool {
        self.total(&self.live()) > 0.0
    }

    pub fn top_speed(&self, velocities: &[Screw<D>]) -> f64 {
        self.blocks
            .iter()
            .zip(velocities)
            .map(|(block, velocity)| block.speed(velocity))
            .fold(0.0, f64::max)
    }

    /// What the joints and links put on each block, about its centroid.
    pub fn reactions(&self, forces: &Forces<D>) -> Vec<Screw<D>> {
        let mut sums = vec![Screw::zeros(); self.blocks.len()];
        let arm = |block: usize, at: Point3| at - self.blocks[block].centroid;
        for (joint, (force, moment)) in self.joints.iter().zip(forces.joints.iter().map(part)) {
            for (block, sign) in joint.blocks().into_iter().zip([-1.0, 1.0]) {
                sums[block] += sign * acting(force, arm(block, joint.centre()), moment);
            }
        }
        for (link, &force) in self.links.iter().zip(&forces.links) {
            for &Anchor {
                block,
                at,
                direction,
            } in &link.anchors
            {
                sums[block] += acting(force * direction, arm(block, at), Point3::zeros());
            }
        }
        sums
    }

    /// How fast a link's anchors move against its positive force: a tie's elongation.
    pub fn stretch(&self, link: &Link, velocities: &[Screw<D>]) -> f64 {
        let yielding = |anchor: &Anchor| {
            -anchor
                .direction
                .dot(&self.blocks[anchor.block].velocity_at(&velocities[anchor.block], anchor.at))
        };
        link.anchors.iter().map(yielding).sum()
    }

    /// How B moves relative to A, at the joint's centre.
    pub fn jump(&self, joint: usize, velocities: &[Screw<D>]) -> Screw<D> {
        let joint = self.joints[joint];
        let [a, b] = joint.blocks().map(|block| {
            join(
                self.blocks[block].velocity_at(&velocities[block], joint.centre()),
                part(&velocities[block]).1,
            )
        });
        b - a
    }

    /// What each joint does in a mechanism, under these forces if there are any.
    pub fn rates(
        &self,
        velocities: &[Screw<D>],
        dilation: f64,
        forces: Option<&Forces<D>>,
    ) -> Vec<Rates> {
        let force = |joint: usize| forces.map_or(Screw::zeros(), |forces| forces.joints[joint]);
        let rates = |joint: usize| {
            self.joints[joint].rates(&self.jump(joint, velocities), dilation, &force(joint))
        };
        (0..self.joints.len()).map(rates).collect()
    }
}
