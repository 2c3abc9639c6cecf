//! Bodies, joints and links together: what their forces put on each body, and how a mechanism moves
//! each of them.

use super::body::Body;
use super::dimension::PLANE;
use super::joint::Interface;
use super::link::Link;
use super::screw::{Screw, acting, join_screw, split_screw};
use super::strength::Rates;
use crate::geometry::space::Point3;

/// What the parts of a system carry.
#[derive(Debug, Clone)]
pub(crate) struct Forces<const D: usize = PLANE> {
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
    /// Each with its index among all the blocks.
    pub fn free_blocks(&self) -> impl Iterator<Item = (usize, &Body<D>)> + Clone {
        self.blocks
            .iter()
            .enumerate()
            .filter(|(_, block)| !block.fixed)
    }

    /// The closed loops of joints, counting those through the ground. One joint ties each free
    /// block to the ground, and every further joint closes a loop.
    pub fn loop_count(&self) -> usize {
        self.joints.len().saturating_sub(self.free_blocks().count())
    }

    /// The dead load on each block.
    pub fn dead(&self) -> Vec<Screw<D>> {
        self.blocks.iter().map(|block| block.dead).collect()
    }

    /// The live load on each block.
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

    pub fn total_dead(&self) -> f64 {
        self.total(&self.dead())
    }

    pub fn total_live(&self) -> f64 {
        self.total(&self.live())
    }

    pub fn has_live_load(&self) -> bool {
        self.total_live() > 0.0
    }

    /// A bound on the speed of any point in a mechanism.
    pub fn top_speed(&self, velocities: &[Screw<D>]) -> f64 {
        self.blocks
            .iter()
            .zip(velocities)
            .map(|(block, velocity)| block.speed(velocity))
            .fold(0.0, f64::max)
    }

    /// What the joints and links put on each block, about its centroid.
    pub fn reactions(&self, forces: &Forces<D>) -> Vec<Screw<D>> {
        let mut reactions = vec![Screw::zeros(); self.blocks.len()];
        let arm = |block: usize, at: Point3| at - self.blocks[block].centroid;

        // A joint's resultant acts on B, and its opposite on A.
        for (joint, resultant) in self.joints.iter().zip(&forces.joints) {
            let (force, moment) = split_screw(resultant);
            let [a, b] = joint.blocks();
            reactions[a] -= acting(force, arm(a, joint.centre()), moment);
            reactions[b] += acting(force, arm(b, joint.centre()), moment);
        }

        for (link, &force) in self.links.iter().zip(&forces.links) {
            for anchor in &link.anchors {
                let pull = force * anchor.direction;
                reactions[anchor.block] +=
                    acting(pull, arm(anchor.block, anchor.at), Point3::zeros());
            }
        }
        reactions
    }

    /// How fast a link's anchors move against its positive force: a tie's elongation.
    pub fn stretch(&self, link: &Link, velocities: &[Screw<D>]) -> f64 {
        link.anchors
            .iter()
            .map(|anchor| {
                let block = &self.blocks[anchor.block];
                let velocity = block.velocity_at(&velocities[anchor.block], anchor.at);
                -anchor.direction.dot(&velocity)
            })
            .sum()
    }

    /// How B moves relative to A, at the joint's centre.
    pub fn jump(&self, joint: usize, velocities: &[Screw<D>]) -> Screw<D> {
        let joint = self.joints[joint];
        let at_centre = |block: usize| -> Screw<D> {
            let velocity = &velocities[block];
            let (_, spin) = split_screw(velocity);
            join_screw(
                self.blocks[block].velocity_at(velocity, joint.centre()),
                spin,
            )
        };
        let [a, b] = joint.blocks();
        at_centre(b) - at_centre(a)
    }

    /// Each joint's openings and slip in a mechanism. The `forces` matter only in space, and `None`
    /// stands for zero.
    pub fn rates(
        &self,
        velocities: &[Screw<D>],
        dilation: f64,
        forces: Option<&Forces<D>>,
    ) -> Vec<Rates> {
        self.joints
            .iter()
            .enumerate()
            .map(|(index, joint)| {
                let force = forces.map_or(Screw::zeros(), |forces| forces.joints[index]);
                joint.rates(&self.jump(index, velocities), dilation, &force)
            })
            .collect()
    }
}
