//! Answers a document's question. Each file holds one analysis and the type of its result.

pub(crate) mod cell_stiffness;
pub(crate) mod limit;

use schemars::JsonSchema;
use serde::Serialize;

use crate::document::Document;
use crate::document::analysis::Analysis;
use crate::document::units::Units;
use crate::error::Result;
use crate::progress::Monitor;

/// The result of an analysis, in the document's units.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct AnalysisResult {
    /// The document's title.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    #[serde(flatten)]
    pub findings: Findings,
    pub units: Units,
    /// Anything that the user should know, in plain words.
    pub warnings: Vec<String>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
#[serde(tag = "analysis", rename_all = "kebab-case")]
pub(crate) enum Findings {
    Limit(Box<limit::LimitResult>),
    CellStiffness(Box<cell_stiffness::StiffnessResult>),
}

/// `warnings` are those from reading the document.
pub(crate) fn run(document: &Document, mut warnings: Vec<String>, monitor: Monitor) -> Result<AnalysisResult> {
    let findings = match document.analysis() {
        Analysis::Limit(options) => Findings::Limit(limit::run(document, &options, &mut warnings, monitor)?.into()),
        Analysis::CellStiffness(options) => {
            Findings::CellStiffness(cell_stiffness::run(document, &options, &mut warnings, monitor)?.into())
        }
    };
    Ok(AnalysisResult { title: document.title.clone(), findings, units: document.units, warnings })
}
