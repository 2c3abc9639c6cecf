//! The collapse multiplier of a block model.

use schemars::JsonSchema;
use serde::Serialize;

use crate::assembly::Wrench;
use crate::document::analysis::{Flow, LimitOptions};
use crate::document::{Document, Model};
use crate::error::{Error, Result};
use crate::limit::{Certificate, JointState, Limit, Verdict, joint_states};
use crate::progress::Monitor;
use crate::templates::expand;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Status {
    /// A mechanism forms at `multiplier` times the live load.
    Collapse,
    /// No multiple of the live load brings it down.
    Unbounded,
    /// It cannot carry the dead load alone, whatever the live load would do.
    Unstable,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct LimitResult {
    pub status: Status,
    /// The collapse multiplier. Present only with `collapse`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplier: Option<f64>,
    pub flow: Flow,
    /// The free blocks.
    pub blocks: Vec<BlockResult>,
    pub joints: Vec<JointResult>,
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
        Self { force: wrench.xy().into(), moment: wrench.z }
    }
}

/// The model of a document that must have a live load.
pub(crate) fn loaded_model(document: &Document) -> Result<Model> {
    let model = expand(document)?.model()?;
    if model.assembly.total(&model.assembly.live()) == 0.0 {
        let message = "there is no live load on any free block, so there is nothing to multiply; add one such as \
                       {\"type\": \"body\", \"case\": \"live\", \"factor\": [1, 0]}";
        return Err(Error::input("loads", message));
    }
    Ok(model)
}

pub(super) fn run(
    document: &Document,
    options: &LimitOptions,
    warnings: &mut Vec<String>,
    monitor: Monitor,
) -> Result<LimitResult> {
    monitor.named("Finding the joints").report(0.0)?;
    let mut model = loaded_model(document)?;
    warnings.append(&mut model.warnings);
    let limit = Limit::associative(&model.assembly, monitor)?;
    let result = LimitResult::new(model, limit, options.flow);
    if result.status == Status::Unbounded {
        warnings.push(
            "No mechanism exists for this load. In reality the masonry would crush or its supports would move."
                .to_owned(),
        );
    } else if result.status == Status::Collapse && result.count(JointState::Sliding) > 0 {
        warnings.push(
            "Joints slide in this mechanism. Associative friction can then overestimate the collapse load.".to_owned(),
        );
    }
    Ok(result)
}

impl LimitResult {
    pub fn new(model: Model, Limit { verdict, certificate }: Limit, flow: Flow) -> Self {
        let assembly = &model.assembly;
        let (status, increase) = match &verdict {
            Verdict::Collapse { .. } => (Status::Collapse, None),
            Verdict::Unbounded { increase, .. } => (Status::Unbounded, Some(increase)),
            Verdict::Unstable { .. } => (Status::Unstable, None),
        };
        let blocks = assembly.free_blocks().map(|(index, block)| BlockResult {
            id: block.id.clone(),
            centroid: (block.polygon.centroid + assembly.origin).into(),
            weight: block.weight,
            velocity: verdict.velocities().map_or([0.0; 3], |velocities| velocities[index].into()),
        });
        let states = verdict.velocities().map(|velocities| joint_states(assembly, velocities));
        let joints = assembly.joints.iter().enumerate().map(|(index, joint)| {
            let (state, pivot) = states.as_ref().map_or((JointState::Closed, None), |states| states[index]);
            JointResult {
                blocks: joint.blocks.map(|block| assembly.blocks[block].id.clone()),
                ends: joint.ends.map(|end| (end + assembly.origin).into()),
                resultant: verdict.forces().map(|forces| forces.joints[index].into()),
                per_multiplier: increase.map(|increase| increase.joints[index].into()),
                state,
                hinge: pivot.map(|along| (joint.ends[0].lerp(&joint.ends[1], along) + assembly.origin).into()),
            }
        });
        let (blocks, joints) = (blocks.collect(), joints.collect());
        Self { status, multiplier: verdict.multiplier(), flow, blocks, joints, certificate, model, verdict }
    }

    pub fn count(&self, state: JointState) -> usize {
        self.joints.iter().filter(|joint| joint.state == state).count()
    }
}
