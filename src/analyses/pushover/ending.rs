//! How a run of large movements ended, and the warnings about what happened on the way.

use schemars::JsonSchema;
use serde::Serialize;

use super::record::{BrokenTie, FallenBlock, Path, Stop};
use crate::analyses::job::Job;
use crate::base::certificate::Certificate;
use crate::base::words::{figure, listed, quoted};
use crate::structure::build::Model;

/// A warning names no more fallen blocks than this.
const MAX_NAMED_BLOCKS: usize = 8;

const JOINTS_SLIDE: &str = "Joints slide, and the method makes them ride up as they do. The \
    reactions and the cracks are less sure than where joints only hinge.";
const STEP_FAILED: &str = "The curve is incomplete: a step failed even when cut, or failed its \
    check. That is not a collapse. Try another `step`.";
const TOO_MANY_STEPS: &str = "The curve is incomplete: it has too many steps. Raise `step`, or \
    lower `max_displacement`.";

/// How a run ended.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Ending {
    /// The displacement at collapse. Null unless the run reached it.
    pub ultimate_displacement: Option<f64>,
    pub stop: Stop,
    /// False if a step failed or there were too many. The curve then says nothing of what comes after it.
    pub complete: bool,
    /// The programmes or Newton steps tried, cut ones too.
    pub steps: usize,
    /// The worst residuals of any point of the curve.
    pub certificate: Certificate,
    #[serde(skip)]
    pub path: Path,
    #[serde(skip)]
    pub model: Model,
}

impl Ending {
    pub fn new(model: &Model, path: Path) -> Self {
        Self {
            ultimate_displacement: path.ultimate_displacement,
            stop: path.stop,
            complete: !matches!(
                path.stop,
                Stop::NoConvergence | Stop::StepLimit | Stop::Running
            ),
            steps: path.steps,
            certificate: path.certificate,
            path,
            model: model.clone(),
        }
    }

    /// Tells the job what happened on the way.
    pub fn warn(&self, job: &mut Job) {
        let path = &self.path;
        let unit = job.description.units.length;
        let length = |displacement: f64| format!("{} {unit}", figure(displacement, 3));

        for &BrokenTie { tie, displacement } in &path.broken_ties {
            job.warn(format!(
                "Tie {} breaks at {}.",
                tie + 1,
                length(displacement)
            ));
        }

        if !path.fallen_blocks.is_empty() {
            let mut falls = Vec::new();
            for &FallenBlock {
                block,
                displacement,
            } in path.fallen_blocks.iter().take(MAX_NAMED_BLOCKS)
            {
                let id = &self.model.assembly.blocks[block].id;
                falls.push(format!("{} at {}", quoted(id), length(displacement)));
            }
            job.warn(format!(
                "Loose blocks fall off, {} in all, and the run goes on without them or their \
                 loads: {}.",
                path.fallen_blocks.len(),
                listed(&falls, "and")
            ));
        }

        if let Some(&first_jump) = path.snaps.first() {
            job.warn(format!(
                "The blocks jump by themselves, first at {}. The run follows them as if slowly, \
                 but a real jump could bring them down.",
                length(first_jump)
            ));
        }
        if path.slid {
            job.warn(JOINTS_SLIDE);
        }
        match self.stop {
            Stop::NoConvergence => job.warn(STEP_FAILED),
            Stop::StepLimit => job.warn(TOO_MANY_STEPS),
            _ => {}
        }
    }
}
