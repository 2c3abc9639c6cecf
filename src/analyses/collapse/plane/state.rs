//! One checked state of a block model, as it appears in results.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::collapse::links::Links;
use crate::analyses::collapse::state::{Mechanism, forces_per_multiplier, with_contact_check};
use crate::base::certificate::Certificate;
use crate::base::error::Result;
use crate::blocks::limit::{JointState, Limit, Verdict, joint_motions};
use crate::blocks::plane::{Assembly, Wrench, to_point3};
use crate::structure::build::{Direction, Model};

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct State {
    /// The free blocks.
    pub blocks: Vec<BlockResult>,
    pub joints: Vec<JointResult>,
    #[serde(flatten)]
    pub links: Links,
    pub certificate: Certificate,
    #[serde(skip)]
    pub model: Model,
    #[serde(skip)]
    pub verdict: Verdict,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct BlockResult {
    pub id: String,
    pub centroid: [f64; 2],
    pub weight: f64,
    /// [vx, vy, ω] at the centroid, anticlockwise positive, at any positive scale. Zero if `unbounded`.
    pub velocity: [f64; 3],
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct JointResult {
    /// The ids of blocks A and B.
    pub blocks: [String; 2],
    pub ends: [[f64; 2]; 2],
    /// At collapse, or under the dead load if `unbounded`. Absent if `unstable`: no forces balance.
    #[serde(flatten)]
    pub resultant: Option<Resultant>,
    /// If `unbounded`, what each unit of the multiplier adds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub per_multiplier: Option<Resultant>,
    pub state: JointState,
    /// The point that the blocks turn about, if they turn.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hinge: Option<[f64; 2]>,
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct Resultant {
    /// The force on B.
    pub force: [f64; 2],
    /// The moment on B about the joint's midpoint, anticlockwise positive.
    pub moment: f64,
}

impl From<Wrench> for Resultant {
    fn from(wrench: Wrench) -> Self {
        Self {
            force: wrench.xy().into(),
            moment: wrench.z,
        }
    }
}

impl State {
    /// Fails if a joint does not lie on its blocks, since the verdict is then not about this model.
    pub fn new(model: Model, limit: Limit) -> Result<Self> {
        let contact = model.contact();
        Self::on_parted_supports(model, limit, contact)
    }

    /// For a model whose joints have been regrouped by support. `contact` is that of the model as
    /// it was drawn.
    pub fn on_parted_supports(model: Model, limit: Limit, contact: f64) -> Result<Self> {
        let certificate = with_contact_check(limit.certificate, contact)?;
        let assembly = &model.assembly;
        let links = Links::new(
            &assembly.system(),
            &model.roles,
            limit.verdict.forces(),
            to_point3(assembly.origin),
            &|block| assembly.blocks[block].id.clone(),
        );
        Ok(Self {
            blocks: block_results(assembly, &limit.verdict),
            joints: joint_results(assembly, &limit),
            links,
            certificate,
            model,
            verdict: limit.verdict,
        })
    }
}

fn block_results(assembly: &Assembly, verdict: &Verdict) -> Vec<BlockResult> {
    let velocities = verdict.velocities();
    let blocks = assembly.free_blocks().map(|(index, block)| BlockResult {
        id: block.id.clone(),
        centroid: (block.polygon.centroid + assembly.origin).into(),
        weight: block.weight,
        velocity: velocities.map_or([0.0; 3], |velocities| velocities[index].into()),
    });
    blocks.collect()
}

fn joint_results(assembly: &Assembly, limit: &Limit) -> Vec<JointResult> {
    let motions = joint_motions(&assembly.system(), limit);
    let forces = limit.verdict.forces();
    let increase = forces_per_multiplier(&limit.verdict);

    let joints = assembly.joints.iter().enumerate().map(|(index, joint)| {
        let motion = motions[index];
        let hinge = motion
            .pivot
            .map(|share| joint.ends[0].lerp(&joint.ends[1], share));
        JointResult {
            blocks: joint.blocks.map(|block| assembly.blocks[block].id.clone()),
            ends: joint.ends.map(|end| (end + assembly.origin).into()),
            resultant: forces.map(|forces| forces.joints[index].into()),
            per_multiplier: increase.map(|increase| increase.joints[index].into()),
            state: motion.state,
            hinge: hinge.map(|hinge| (hinge + assembly.origin).into()),
        }
    });
    joints.collect()
}

impl Mechanism for State {
    fn joint_states(&self) -> impl Iterator<Item = JointState> {
        self.joints.iter().map(|joint| joint.state)
    }

    fn links(&self) -> &Links {
        &self.links
    }

    fn is_loaded(&self) -> bool {
        let blocks = &self.model.assembly.blocks;
        blocks.iter().any(|block| block.live != Wrench::zeros())
    }

    fn direction(&self) -> Option<Direction> {
        self.model.direction()
    }

    fn crushing_hinges(&self) -> usize {
        self.joints
            .iter()
            .filter(|joint| joint.state == JointState::Crushing && joint.hinge.is_some())
            .count()
    }

    // Counts the blocks whose only two joints both hinge and open the same face. Each such pair is
    // one hinge of the ideal arch.
    fn doubled_hinges(&self) -> usize {
        let Verdict::Unstable { velocities } = &self.verdict else {
            return 0;
        };
        let assembly = &self.model.assembly;

        // For each block and each of its joints: how the neighbour turns about it, if they hinge.
        let mut turns = vec![Vec::new(); velocities.len()];
        for (joint, found) in assembly.joints.iter().zip(&self.joints) {
            let [a, b] = joint.blocks;
            let is_hinge = found.state == JointState::Hinge;
            let turn = is_hinge.then_some(velocities[b].z - velocities[a].z);
            turns[a].push(turn);
            turns[b].push(turn.map(|turn| -turn));
        }

        // Between two hinges that open the same face, a block's neighbours turn opposite ways.
        let is_within_a_hinge = |block: usize| match turns[block][..] {
            [Some(one), Some(other)] => one * other < 0.0,
            _ => false,
        };
        assembly
            .free_blocks()
            .filter(|(block, _)| is_within_a_hinge(*block))
            .count()
    }
}
