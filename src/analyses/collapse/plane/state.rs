//! One checked state of a block model, as it appears in results.

use schemars::JsonSchema;
use serde::Serialize;

use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::blocks::limit::{JointState, Limit, Verdict, joint_states};
use crate::blocks::mechanics::{Forces, System, translations};
use crate::blocks::plane::{Wrench, place};
use crate::geometry::space::Point3;
use crate::schema::vector::Vector;
use crate::structure::build::{Direction, LinkRole, Model};

/// A link within this share of its capacity is at it.
const AT_CAPACITY: f64 = 1e-5;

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

#[derive(Debug, Clone, Default, Serialize, JsonSchema)]
pub(crate) struct Links {
    /// In the document's order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub ties: Vec<LinkResult>,
    /// In the document's order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub strips: Vec<StripResult>,
    /// Those of the document, and then those of a bridge's fill.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub restraints: Vec<LinkResult>,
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

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct LinkResult {
    /// The ids of the blocks that it holds.
    pub blocks: Vec<String>,
    /// Where it holds the first, and the direction of a positive force on that block.
    pub at: Vector,
    pub direction: Vector,
    /// Absent if `unstable`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub force: Option<f64>,
    pub capacity: f64,
}

impl LinkResult {
    pub fn is_at_capacity(&self) -> bool {
        self.force
            .is_some_and(|force| force.abs() >= (1.0 - AT_CAPACITY) * self.capacity)
    }
}

#[derive(Debug, Clone, Default, Serialize, JsonSchema)]
pub(crate) struct StripResult {
    pub tension_capacity: f64,
    pub peeling_capacity: f64,
    /// The strip's pull at each joint that it crosses.
    pub tension: Vec<LinkResult>,
    /// Its shear there, if it has any capacity for that.
    pub peeling: Vec<LinkResult>,
}

impl State {
    /// Fails if a joint does not lie on its blocks, since the verdict is then not about this model.
    pub fn new(model: Model, limit: Limit) -> Result<Self> {
        let contact = model.contact();
        Self::on_parted_supports(model, limit, contact)
    }

    /// For a model whose joints have been regrouped by support. `contact` is that of the model as it was drawn.
    pub fn on_parted_supports(model: Model, limit: Limit, contact: f64) -> Result<Self> {
        let assembly = &model.assembly;
        let system = assembly.system();
        let states = joint_states(&system, &limit);
        let Limit {
            verdict,
            certificate,
            ..
        } = limit;
        let certificate = with_contact(certificate, contact)?;
        let increase = if let Verdict::Unbounded { increase, .. } = &verdict {
            Some(increase)
        } else {
            None
        };
        let blocks = assembly.free_blocks().map(|(index, block)| BlockResult {
            id: block.id.clone(),
            centroid: (block.polygon.centroid + assembly.origin).into(),
            weight: block.weight,
            velocity: verdict
                .velocities()
                .map_or([0.0; 3], |velocities| velocities[index].into()),
        });
        let joints = assembly.joints.iter().enumerate().map(|(index, joint)| {
            let (state, pivot) = states[index];
            JointResult {
                blocks: joint.blocks.map(|block| assembly.blocks[block].id.clone()),
                ends: joint.ends.map(|end| (end + assembly.origin).into()),
                resultant: verdict.forces().map(|forces| forces.joints[index].into()),
                per_multiplier: increase.map(|increase| increase.joints[index].into()),
                state,
                hinge: pivot.map(|along| {
                    (joint.ends[0].lerp(&joint.ends[1], along) + assembly.origin).into()
                }),
            }
        });
        let id = |block: usize| assembly.blocks[block].id.clone();
        let links = Links::new(
            &system,
            &model.roles,
            verdict.forces(),
            place(assembly.origin),
            &id,
        );
        Ok(Self {
            blocks: blocks.collect(),
            joints: joints.collect(),
            links,
            certificate,
            model,
            verdict,
        })
    }
}

/// Adds the check of the geometry to that of the forces and the mechanism.
pub(crate) fn with_contact(certificate: Certificate, contact: f64) -> Result<Certificate> {
    let geometry = Certificate {
        contact: Some(contact),
        ..Certificate::default()
    }
    .passed();
    let stray = || {
        Error::solver("a joint does not lie on both of its blocks, so the result failed its check")
    };
    Ok(certificate.and(geometry.ok_or_else(stray)?))
}

impl Links {
    pub fn new<const D: usize>(
        system: &System<D>,
        roles: &[LinkRole],
        forces: Option<&Forces<D>>,
        origin: Point3,
        id: &dyn Fn(usize) -> String,
    ) -> Self {
        let (mut links, vector) = (Self::default(), |place| Vector {
            place,
            components: translations(D),
        });
        for (index, (link, role)) in system.links.iter().zip(roles).enumerate() {
            let result = LinkResult {
                blocks: link.anchors.iter().map(|anchor| id(anchor.block)).collect(),
                at: vector(link.anchors[0].at + origin),
                direction: vector(link.anchors[0].direction),
                force: forces.map(|forces| forces.links[index]),
                capacity: link.range[1],
            };
            match *role {
                LinkRole::Tie => links.ties.push(result),
                LinkRole::Restraint => links.restraints.push(result),
                LinkRole::Strip { strip, peeling, .. } => {
                    links
                        .strips
                        .resize(links.strips.len().max(strip + 1), StripResult::default());
                    let strip = &mut links.strips[strip];
                    let (capacity, list) = match peeling {
                        true => (&mut strip.peeling_capacity, &mut strip.peeling),
                        false => (&mut strip.tension_capacity, &mut strip.tension),
                    };
                    *capacity = result.capacity;
                    list.push(result);
                }
            }
        }
        links
    }
}

/// What the words for a result need of its state, in the plane or in space.
pub(crate) trait Mechanism {
    /// Each joint's state, and whether it turns about a point within it.
    fn joint_states(&self) -> impl Iterator<Item = (JointState, bool)>;
    fn links(&self) -> &Links;
    fn is_loaded(&self) -> bool;
    /// The way that the live load pushes, if it has a horizontal resultant.
    fn direction(&self) -> Option<Direction>;

    /// How many hinges only continue the one at the next joint. A fall opens such pairs where the ideal hinge is
    /// between them.
    fn doubled_hinges(&self) -> usize {
        0
    }

    fn count(&self, state: JointState) -> usize {
        self.joint_states()
            .filter(|(found, _)| *found == state)
            .count()
    }
}

impl Mechanism for State {
    fn joint_states(&self) -> impl Iterator<Item = (JointState, bool)> {
        self.joints
            .iter()
            .map(|joint| (joint.state, joint.hinge.is_some()))
    }

    fn links(&self) -> &Links {
        &self.links
    }

    fn direction(&self) -> Option<Direction> {
        self.model.direction()
    }

    fn doubled_hinges(&self) -> usize {
        let Verdict::Unstable { velocities } = &self.verdict else {
            return 0;
        };
        let mut turns = vec![Vec::new(); velocities.len()];
        for (joint, found) in self.model.assembly.joints.iter().zip(&self.joints) {
            let [a, b] = joint.blocks;
            let turn =
                (found.state == JointState::Hinge).then_some(velocities[b].z - velocities[a].z);
            turns[a].push(turn);
            turns[b].push(turn.map(|turn| -turn));
        }

        // Such a block lies between two hinges that open the same face: its neighbours turn opposite ways about it.
        let is_between = |block: usize| matches!(turns[block][..], [Some(one), Some(other)] if one * other < 0.0);
        self.model
            .assembly
            .free_blocks()
            .filter(|(block, _)| is_between(*block))
            .count()
    }

    fn is_loaded(&self) -> bool {
        self.model
            .assembly
            .blocks
            .iter()
            .any(|block| block.live.iter().any(|&part| part != 0.0))
    }
}
