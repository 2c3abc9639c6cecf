//! The keys of the whole file, and the answer to its question.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::answer::AnalysisResult;
use crate::analyses::catalogue::{Findings, Inputs, Question};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::layered::keys::Layers;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::schema::hint;
use crate::structure::Description;

/// A model and the question to ask of it.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Document {
    /// The version of the format.
    #[schemars(transform = hint::number().hidden())]
    pub version: u32,
    /// A name for the model.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(length(max = 500), transform = hint::number().advanced())]
    pub title: Option<String>,
    #[serde(flatten)]
    pub description: Description,
    /// The repeating pattern of units and mortar, for homogenization.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::needs(&["cell"]))]
    pub cell: Option<CellKeys>,
    /// A stack of layers, for homogenization.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::needs(&["layers"]))]
    pub layers: Option<Layers>,
    /// The question to answer. The default is `limit`, or the stiffness of a lone cell or stack of layers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub analysis: Option<Question>,
    /// Warnings about the values that it was read with.
    #[serde(skip)]
    pub suspect: Vec<String>,
}

impl Document {
    /// The question that it asks, or else the usual one for what it describes.
    pub fn question(&self) -> Question {
        if let Some(question) = &self.analysis {
            return question.clone();
        }
        match (self.description.has_structure(), &self.cell, &self.layers) {
            (false, Some(_), _) => Question::CellStiffness(Box::default()),
            (false, None, Some(_)) => Question::LayeredStiffness(Box::default()),
            _ => Question::Limit(Box::default()),
        }
    }

    /// Answers its question. `warnings` are those that came of reading it.
    pub fn answer(
        &self,
        warnings: Vec<String>,
        monitor: Monitor,
        on_interim: Option<&dyn Fn(AnalysisResult<Findings>)>,
    ) -> Result<AnalysisResult<Findings>> {
        let mut job = Job {
            description: &self.description,
            monitor,
            warnings,
        };
        for warning in &self.suspect {
            job.warn(warning);
        }
        let inputs = Inputs {
            title: self.title.as_deref(),
            cell: self.cell.as_ref(),
            layers: self.layers.as_ref(),
        };
        self.question().answer(job, &inputs, on_interim)
    }
}
