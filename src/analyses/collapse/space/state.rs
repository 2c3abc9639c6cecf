//! One checked state of a block model in space, as it appears in results.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::collapse::plane::state::{Links, Mechanism, with_contact};
use crate::base::certificate::Certificate;
use crate::base::error::Result;
use crate::blocks::limit::{JointState, Limit, Verdict, joint_states};
use crate::blocks::mechanics::{Screw, part};
use crate::blocks::space::Interaction;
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
    pub verdict: Verdict<6>,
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

impl From<Screw<6>> for SolidResultant {
    fn from(screw: Screw<6>) -> Self {
        let (force, moment) = part(&screw);
        Self {
            force: force.into(),
            moment: moment.into(),
        }
    }
}

impl SolidState {
    /// `chosen` is the joint whose curves are wanted. By default it is the one that does most work in twisting.
    pub fn new(model: SolidModel, limit: Limit<6>, chosen: Option<usize>) -> Result<Self> {
        let (solid, system) = (&model.solid, model.solid.system());
        let states = joint_states(&system, &limit);
        let Limit {
            verdict,
            certificate,
            ..
        } = limit;
        let certificate = with_contact(certificate, model.contact)?;
        let (forces, velocities) = (verdict.forces(), verdict.velocities());
        let increase = if let Verdict::Unbounded { increase, .. } = &verdict {
            Some(increase)
        } else {
            None
        };
        let reactions = forces.map(|forces| system.reactions(forces));
        let global = |place: Point3| (place + solid.origin).into();
        let blocks = system.free_blocks().map(|(index, body)| {
            let loads = body.dead + verdict.multiplier().unwrap_or(0.0) * body.live;
            let unbalanced = reactions
                .as_ref()
                .filter(|_| body.held.contains(&true))
                .map(|sums| sums[index] + loads);
            SolidBlock {
                id: solid.blocks[index].id.clone(),
                centroid: global(body.centroid),
                weight: body.weight,
                velocity: velocities.map_or([0.0; 6], |velocities| velocities[index].into()),
                reaction: unbalanced.map(|sum| (body.unheld(&sum) - sum).into()),
            }
        });
        let joints = solid
            .joints
            .iter()
            .enumerate()
            .map(|(index, joint)| SolidJoint {
                blocks: joint.blocks.map(|block| solid.blocks[block].id.clone()),
                centroid: global(joint.frame.origin),
                normal: joint.frame.axes[2].into(),
                area: joint.patch.area,
                outline: joint
                    .patch
                    .hull
                    .iter()
                    .map(|&corner| global(joint.frame.place(corner)))
                    .collect(),
                resultant: forces.map(|forces| forces.joints[index].into()),
                per_multiplier: increase.map(|increase| increase.joints[index].into()),
                state: states[index].0,
            });
        let force = |joint: usize| {
            solid.joints[joint].local(&forces.map_or(Screw::zeros(), |forces| forces.joints[joint]))
        };
        let twisting = |&joint: &usize| {
            let twist = velocities.map_or(1.0, |velocities| {
                solid.joints[joint]
                    .local(&system.jump(joint, velocities))
                    .torque
            });
            (twist * force(joint).torque).abs()
        };
        let busiest = || (0..solid.joints.len()).max_by(|a, b| twisting(a).total_cmp(&twisting(b)));
        let interaction = (chosen
            .filter(|&joint| joint < solid.joints.len())
            .or_else(busiest))
        .map(|joint| {
            Interaction::new(
                joint,
                &solid.joints[joint],
                force(joint).shear,
                force(joint).tilt,
            )
        });
        let id = |block: usize| solid.blocks[block].id.clone();
        let links = Links::new(&system, &model.roles, forces, solid.origin, &id);
        Ok(Self {
            blocks: blocks.collect(),
            joints: joints.collect(),
            links,
            interaction,
            certificate,
            model,
            verdict,
        })
    }
}

impl Mechanism for SolidState {
    fn joint_states(&self) -> impl Iterator<Item = (JointState, bool)> {
        self.joints.iter().map(|joint| (joint.state, false))
    }

    fn links(&self) -> &Links {
        &self.links
    }

    fn direction(&self) -> Option<Direction> {
        self.model.direction()
    }

    fn is_loaded(&self) -> bool {
        true
    }
}
