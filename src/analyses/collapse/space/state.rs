//! One checked state of a block model in space, as it appears in results.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::collapse::links::Links;
use crate::analyses::collapse::state::{Mechanism, forces_per_multiplier, with_contact_check};
use crate::base::certificate::Certificate;
use crate::base::error::Result;
use crate::blocks::limit::{JointState, Limit, Verdict, joint_motions};
use crate::blocks::mechanics::{SPACE, Screw, System, split_screw};
use crate::blocks::space::{Interaction, Local, Solid};
use crate::geometry::space::Point3;
use crate::structure::build::{Direction, SolidModel};

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct SolidState {
    /// The free blocks.
    pub blocks: Vec<SolidBlock>,
    pub joints: Vec<SolidJoint>,
    #[serde(flatten)]
    pub links: Links,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interaction: Option<Interaction>,
    pub certificate: Certificate,
    #[serde(skip)]
    pub model: SolidModel,
    #[serde(skip)]
    pub verdict: Verdict<SPACE>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct SolidBlock {
    pub id: String,
    pub centroid: [f64; 3],
    pub weight: f64,
    /// [vx, vy, vz, ωx, ωy, ωz] at the centroid, at any positive scale. Zero if `unbounded`.
    pub velocity: [f64; 6],
    /// If it is `restrained`: the force and moment that the restraints put on it, at its centroid.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reaction: Option<[f64; 6]>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct SolidJoint {
    /// The ids of blocks A and B.
    pub blocks: [String; 2],
    pub centroid: [f64; 3],
    /// From A into B.
    pub normal: [f64; 3],
    pub area: f64,
    /// The corners of the area's convex hull.
    pub outline: Vec<[f64; 3]>,
    /// At collapse, or under the dead load if `unbounded`. Absent if `unstable`: no forces balance.
    #[serde(flatten)]
    pub resultant: Option<SolidResultant>,
    /// If `unbounded`, what each unit of the multiplier adds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub per_multiplier: Option<SolidResultant>,
    pub state: JointState,
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct SolidResultant {
    /// The force on B.
    pub force: [f64; 3],
    /// The moment on B about the joint's centroid.
    pub moment: [f64; 3],
}

impl From<Screw<SPACE>> for SolidResultant {
    fn from(screw: Screw<SPACE>) -> Self {
        let (force, moment) = split_screw(&screw);
        Self {
            force: force.into(),
            moment: moment.into(),
        }
    }
}

impl SolidState {
    /// `chosen_joint` is the one whose curves are wanted. By default it is the one that does most
    /// work in twisting.
    pub fn new(
        model: SolidModel,
        limit: Limit<SPACE>,
        chosen_joint: Option<usize>,
    ) -> Result<Self> {
        let certificate = with_contact_check(limit.certificate, model.contact)?;
        let solid = &model.solid;
        let system = solid.system();
        let verdict = &limit.verdict;

        let curves_joint = chosen_joint
            .filter(|&joint| joint < solid.joints.len())
            .or_else(|| most_twisted_joint(solid, &system, verdict));
        let interaction = curves_joint.map(|joint| {
            let force = local_force(solid, verdict, joint);
            Interaction::new(joint, &solid.joints[joint], force.shear, force.tilt)
        });

        let block_id = |block: usize| solid.blocks[block].id.clone();
        Ok(Self {
            blocks: block_results(solid, &system, verdict),
            joints: joint_results(solid, &system, &limit),
            links: Links::new(
                &system,
                &model.roles,
                verdict.forces(),
                solid.origin,
                &block_id,
            ),
            interaction,
            certificate,
            model,
            verdict: limit.verdict,
        })
    }
}

fn block_results(
    solid: &Solid,
    system: &System<SPACE>,
    verdict: &Verdict<SPACE>,
) -> Vec<SolidBlock> {
    let velocities = verdict.velocities();
    let joint_forces = verdict.forces().map(|forces| system.reactions(forces));
    let multiplier = verdict.multiplier().unwrap_or(0.0);

    let mut blocks = Vec::new();
    for (index, body) in system.free_blocks() {
        // Restraints carry whatever is out of balance in the freedoms that they hold: the reaction
        // is minus the unbalanced load in those, and zero in the others.
        let mut reaction = None;
        if let Some(joint_forces) = &joint_forces
            && body.held.contains(&true)
        {
            let loads = body.dead + multiplier * body.live;
            let unbalanced = joint_forces[index] + loads;
            reaction = Some((body.unheld(&unbalanced) - unbalanced).into());
        }
        blocks.push(SolidBlock {
            id: solid.blocks[index].id.clone(),
            centroid: (body.centroid + solid.origin).into(),
            weight: body.weight,
            velocity: velocities.map_or([0.0; 6], |velocities| velocities[index].into()),
            reaction,
        });
    }
    blocks
}

fn joint_results(solid: &Solid, system: &System<SPACE>, limit: &Limit<SPACE>) -> Vec<SolidJoint> {
    let motions = joint_motions(system, limit);
    let forces = limit.verdict.forces();
    let increase = forces_per_multiplier(&limit.verdict);
    let in_document_axes = |point: Point3| (point + solid.origin).into();

    let joints = solid.joints.iter().enumerate().map(|(index, joint)| {
        let state = motions[index].state;
        let [_, _, normal] = joint.frame.axes;
        let corners = joint.patch.hull.iter().map(|&at| joint.frame.place(at));
        SolidJoint {
            blocks: joint.blocks.map(|block| solid.blocks[block].id.clone()),
            centroid: in_document_axes(joint.frame.origin),
            normal: normal.into(),
            area: joint.patch.area,
            outline: corners.map(in_document_axes).collect(),
            resultant: forces.map(|forces| forces.joints[index].into()),
            per_multiplier: increase.map(|increase| increase.joints[index].into()),
            state,
        }
    });
    joints.collect()
}

/// A joint's force in its own axes. Zero if the structure is unstable.
fn local_force(solid: &Solid, verdict: &Verdict<SPACE>, joint: usize) -> Local {
    let force = verdict
        .forces()
        .map_or(Screw::zeros(), |forces| forces.joints[joint]);
    solid.joints[joint].local(&force)
}

/// The joint whose torque does most work, or is greatest if there is no mechanism.
fn most_twisted_joint(
    solid: &Solid,
    system: &System<SPACE>,
    verdict: &Verdict<SPACE>,
) -> Option<usize> {
    let twisting_work = |joint: usize| {
        let twist = match verdict.velocities() {
            Some(velocities) => {
                solid.joints[joint]
                    .local(&system.jump(joint, velocities))
                    .torque
            }
            None => 1.0,
        };
        (twist * local_force(solid, verdict, joint).torque).abs()
    };
    (0..solid.joints.len()).max_by(|&a, &b| twisting_work(a).total_cmp(&twisting_work(b)))
}

impl Mechanism for SolidState {
    fn joint_states(&self) -> impl Iterator<Item = JointState> {
        self.joints.iter().map(|joint| joint.state)
    }

    fn links(&self) -> &Links {
        &self.links
    }

    /// A model in space with no live load is refused before it is solved.
    fn is_loaded(&self) -> bool {
        true
    }

    fn direction(&self) -> Option<Direction> {
        self.model.direction()
    }
}
