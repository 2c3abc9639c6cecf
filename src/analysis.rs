//! Answers a document's question. Each file holds one analysis and the type of its result.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::bridge::moving_load::run::MovingLoadResult;
use crate::analyses::cautions;
use crate::analyses::collapse::direction_sweep::run::DirectionResult;
use crate::analyses::collapse::limit::run::LimitResult;
use crate::analyses::collapse::limit::solid_run::SolidResult;
use crate::analyses::collapse::minimum_thickness::run::ThicknessResult;
use crate::analyses::collapse::survey_spread::run::SpreadResult;
use crate::analyses::collapse::sweep::run::SweepResult;
use crate::analyses::collapse::thrust::run::ThrustResult;
use crate::analyses::collapse::tilt::run::TiltResult;
use crate::analyses::homogenization::cracking::run::CellCrackingResult;
use crate::analyses::homogenization::damage::friction::run::CellDamageResult;
use crate::analyses::homogenization::damage::mazars::run::CellMazarsResult;
use crate::analyses::homogenization::layered::plasticity::run::LayeredPlasticityResult;
use crate::analyses::homogenization::layered::stiffness::run::LayeredStiffnessResult;
use crate::analyses::homogenization::stiffness::run::StiffnessResult;
use crate::analyses::homogenization::strength::bending::run::CellBendingResult;
use crate::analyses::homogenization::strength::in_plane::run::CellStrengthResult;
use crate::analyses::homogenization::wall::in_plane::run::WallInPlaneResult;
use crate::analyses::homogenization::wall::out_of_plane::run::WallOutOfPlaneResult;
use crate::analyses::job::Job;
use crate::analyses::joint_test::run::JointTestResult;
use crate::analyses::mesoscale::in_plane::run::MesoscaleResult;
use crate::analyses::mesoscale::one_way::run::OneWayResult;
use crate::analyses::pushover::rigid::run::PushoverResult;
use crate::analyses::pushover::support_movement::run::MovementResult;
use crate::analyses::seismic::run::SeismicResult;
use crate::analyses::strengthening::run::LayoutsResult;
use crate::base::error::{Error, Result};
use crate::document::analysis::Analysis;
use crate::schema::units::Units;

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
    /// The defaults that a structure's answer rests on, in words.
    #[serde(skip)]
    pub assumed: Option<String>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
#[serde(tag = "analysis", rename_all = "kebab-case")]
pub(crate) enum Findings {
    Limit(Box<LimitResult>),
    #[serde(rename = "limit")]
    SolidLimit(Box<SolidResult>),
    DirectionSweep(Box<DirectionResult>),
    Tilt(Box<TiltResult>),
    Thrust(Box<ThrustResult>),
    MinimumThickness(Box<ThicknessResult>),
    Sweep(Box<SweepResult>),
    SurveySpread(Box<SpreadResult>),
    MovingLoad(Box<MovingLoadResult>),
    StripLayouts(Box<LayoutsResult>),
    Pushover(Box<PushoverResult>),
    CohesivePushover(Box<PushoverResult>),
    SupportMovement(Box<MovementResult>),
    SeismicCheck(Box<SeismicResult>),
    MesoscaleWall(Box<MesoscaleResult>),
    OneWayWall(Box<OneWayResult>),
    JointTest(Box<JointTestResult>),
    CellStrength(Box<CellStrengthResult>),
    CellBending(Box<CellBendingResult>),
    WallInPlane(Box<WallInPlaneResult>),
    WallOutOfPlane(Box<WallOutOfPlaneResult>),
    CellCracking(Box<CellCrackingResult>),
    CellDamage(Box<CellDamageResult>),
    CellMazars(Box<CellMazarsResult>),
    LayeredStiffness(Box<LayeredStiffnessResult>),
    LayeredPlasticity(Box<LayeredPlasticityResult>),
    CellStiffness(Box<StiffnessResult>),
}

/// Passes one analysis's results, with the warnings so far, to a listener for any.
fn telling<T>(
    hear: Option<&impl Fn(Findings, Vec<String>)>,
    kind: fn(Box<T>) -> Findings,
) -> Option<impl Fn(T, Vec<String>)> {
    hear.map(|hear| move |found, warnings| hear(kind(Box::new(found)), warnings))
}

/// `on_interim` hears of results that are checked but not final, from analyses that have them.
pub(crate) fn run(mut job: Job, on_interim: Option<&dyn Fn(AnalysisResult)>) -> Result<AnalysisResult> {
    let document = job.document;
    cautions::of(document).into_iter().for_each(|caution| job.warn(caution));

    let finish = |findings, warnings| AnalysisResult {
        title: document.title.clone(),
        findings,
        units: document.units,
        warnings,
        assumed: cautions::assumed(document),
    };
    let tell = on_interim.map(|hear| move |findings, warnings| hear(finish(findings, warnings)));
    let (job, hear) = (&mut job, tell.as_ref());
    let findings = match document.analysis() {
        Analysis::Limit(options) if !document.is_spatial() => Findings::Limit(
            crate::analyses::collapse::limit::run::run(job, &options, telling(hear, Findings::Limit))?.into(),
        ),
        _ if cfg!(starter) => return Err(Error::solver("the starter module does limit analysis only")),
        Analysis::Limit(options) => Findings::SolidLimit(
            crate::analyses::collapse::limit::solid_run::run(job, &options, telling(hear, Findings::SolidLimit))?
                .into(),
        ),
        Analysis::DirectionSweep(options) => {
            Findings::DirectionSweep(crate::analyses::collapse::direction_sweep::run::run(job, &options)?.into())
        }
        _ if document.is_spatial() => {
            return Err(Error::input(
                "analysis.type",
                "this is for plane models; in 3D use \"limit\" or \"direction-sweep\"",
            ));
        }
        Analysis::Tilt(options) => Findings::Tilt(crate::analyses::collapse::tilt::run::run(job, &options)?.into()),
        Analysis::Thrust(options) => {
            Findings::Thrust(crate::analyses::collapse::thrust::run::run(job, &options)?.into())
        }
        Analysis::MinimumThickness(options) => {
            Findings::MinimumThickness(crate::analyses::collapse::minimum_thickness::run::run(job, &options)?.into())
        }
        Analysis::Sweep(options) => Findings::Sweep(crate::analyses::collapse::sweep::run::run(job, &options)?.into()),
        Analysis::SurveySpread(options) => {
            Findings::SurveySpread(crate::analyses::collapse::survey_spread::run::run(job, &options)?.into())
        }
        Analysis::MovingLoad(options) => {
            Findings::MovingLoad(crate::analyses::bridge::moving_load::run::run(job, &options)?.into())
        }
        Analysis::StripLayouts(options) => {
            Findings::StripLayouts(crate::analyses::strengthening::run::run(job, &options)?.into())
        }
        Analysis::Pushover(options) => Findings::Pushover(
            crate::analyses::pushover::rigid::run::run(job, &options, telling(hear, Findings::Pushover))?.into(),
        ),
        Analysis::CohesivePushover(options) => Findings::CohesivePushover(
            crate::analyses::pushover::cohesive::run::run(job, &options, telling(hear, Findings::CohesivePushover))?
                .into(),
        ),
        Analysis::SupportMovement(options) => Findings::SupportMovement(
            crate::analyses::pushover::support_movement::run::run(
                job,
                &options,
                telling(hear, Findings::SupportMovement),
            )?
            .into(),
        ),
        Analysis::SeismicCheck(options) => {
            Findings::SeismicCheck(crate::analyses::seismic::run::run(job, &options)?.into())
        }
        Analysis::MesoscaleWall(options) => Findings::MesoscaleWall(
            crate::analyses::mesoscale::in_plane::run::run(job, &options, telling(hear, Findings::MesoscaleWall))?
                .into(),
        ),
        Analysis::OneWayWall(options) => Findings::OneWayWall(
            crate::analyses::mesoscale::one_way::run::run(job, &options, telling(hear, Findings::OneWayWall))?.into(),
        ),
        Analysis::JointTest(options) => {
            Findings::JointTest(crate::analyses::joint_test::run::run(job, &options)?.into())
        }
        Analysis::CellStrength(options) => {
            Findings::CellStrength(crate::analyses::homogenization::strength::in_plane::run::run(job, &options)?.into())
        }
        Analysis::CellBending(options) => {
            Findings::CellBending(crate::analyses::homogenization::strength::bending::run::run(job, &options)?.into())
        }
        Analysis::WallInPlane(options) => Findings::WallInPlane(
            crate::analyses::homogenization::wall::in_plane::run::run(
                job,
                &options,
                telling(hear, Findings::WallInPlane),
            )?
            .into(),
        ),
        Analysis::WallOutOfPlane(options) => Findings::WallOutOfPlane(
            crate::analyses::homogenization::wall::out_of_plane::run::run(job, &options)?.into(),
        ),
        Analysis::CellCracking(options) => {
            Findings::CellCracking(crate::analyses::homogenization::cracking::run::run(job, &options)?.into())
        }
        Analysis::CellDamage(options) => {
            Findings::CellDamage(crate::analyses::homogenization::damage::friction::run::run(job, &options)?.into())
        }
        Analysis::CellMazars(options) => {
            Findings::CellMazars(crate::analyses::homogenization::damage::mazars::run::run(job, &options)?.into())
        }
        Analysis::LayeredStiffness(options) => Findings::LayeredStiffness(
            crate::analyses::homogenization::layered::stiffness::run::run(job, &options)?.into(),
        ),
        Analysis::LayeredPlasticity(options) => Findings::LayeredPlasticity(
            crate::analyses::homogenization::layered::plasticity::run::run(job, &options)?.into(),
        ),
        Analysis::CellStiffness(options) => {
            Findings::CellStiffness(crate::analyses::homogenization::stiffness::run::run(job, &options)?.into())
        }
    };
    Ok(finish(findings, std::mem::take(&mut job.warnings)))
}
