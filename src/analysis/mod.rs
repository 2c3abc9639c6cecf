//! Answers a document's question. Each file holds one analysis and the type of its result.

pub(crate) mod cell_stiffness;
pub(crate) mod job;
pub(crate) mod limit;
pub(crate) mod minimum_thickness;
pub(crate) mod moving_load;
pub(crate) mod state;
pub(crate) mod strip_layouts;
pub(crate) mod sweep;
pub(crate) mod thrust;
pub(crate) mod tilt;

use job::Job;
use schemars::JsonSchema;
use serde::Serialize;

use crate::document::analysis::Analysis;
use crate::document::units::Units;
use crate::error::Result;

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
    Tilt(Box<tilt::TiltResult>),
    Thrust(Box<thrust::ThrustResult>),
    MinimumThickness(Box<minimum_thickness::ThicknessResult>),
    Sweep(Box<sweep::SweepResult>),
    MovingLoad(Box<moving_load::MovingLoadResult>),
    StripLayouts(Box<strip_layouts::LayoutsResult>),
    CellStiffness(Box<cell_stiffness::StiffnessResult>),
}

/// `on_interim` hears of results that are checked but not final, from analyses that have them.
pub(crate) fn run(mut job: Job, on_interim: Option<&dyn Fn(AnalysisResult)>) -> Result<AnalysisResult> {
    let document = job.document;
    let finish = |findings, warnings| AnalysisResult {
        title: document.title.clone(),
        findings,
        units: document.units,
        warnings,
    };
    let job = &mut job;
    let findings = match document.analysis() {
        Analysis::Limit(options) => {
            let tell =
                on_interim.map(|hear| move |found, warnings| hear(finish(Findings::Limit(Box::new(found)), warnings)));
            Findings::Limit(limit::run(job, &options, tell)?.into())
        }
        Analysis::Tilt(options) => Findings::Tilt(tilt::run(job, &options)?.into()),
        Analysis::Thrust(options) => Findings::Thrust(thrust::run(job, &options)?.into()),
        Analysis::MinimumThickness(options) => {
            Findings::MinimumThickness(minimum_thickness::run(job, &options)?.into())
        }
        Analysis::Sweep(options) => Findings::Sweep(sweep::run(job, &options)?.into()),
        Analysis::MovingLoad(options) => Findings::MovingLoad(moving_load::run(job, &options)?.into()),
        Analysis::StripLayouts(options) => Findings::StripLayouts(strip_layouts::run(job, &options)?.into()),
        Analysis::CellStiffness(options) => Findings::CellStiffness(cell_stiffness::run(job, &options)?.into()),
    };
    Ok(finish(findings, std::mem::take(&mut job.warnings)))
}
