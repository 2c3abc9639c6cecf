//! Answers a document's question. Each file holds one analysis and the type of its result.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::bridge::moving_load::options::MovingLoadOptions;
use super::bridge::moving_load::run::MovingLoadResult;
use super::bridge::moving_load::view::moving_load;
use super::cautions;
use super::collapse::direction_sweep::options::DirectionOptions;
use super::collapse::direction_sweep::run::DirectionResult;
use super::collapse::direction_sweep::view::direction_sweep;
use super::collapse::limit::run::{LimitResult, NOT_PROVEN};
use super::collapse::limit::solid_run::SolidResult;
use super::collapse::minimum_thickness::options::ThicknessOptions;
use super::collapse::minimum_thickness::run::ThicknessResult;
use super::collapse::minimum_thickness::view::minimum_thickness;
use super::collapse::options::LimitOptions;
use super::collapse::survey_spread::options::SpreadOptions;
use super::collapse::survey_spread::run::SpreadResult;
use super::collapse::survey_spread::view::survey_spread;
use super::collapse::sweep::options::SweepOptions;
use super::collapse::sweep::run::SweepResult;
use super::collapse::sweep::view::sweep;
use super::collapse::thrust::options::ThrustOptions;
use super::collapse::thrust::run::ThrustResult;
use super::collapse::thrust::view::thrust;
use super::collapse::tilt::options::TiltOptions;
use super::collapse::tilt::run::TiltResult;
use super::collapse::tilt::view::tilt;
use super::homogenization::cracking::run::CellCrackingResult;
use super::homogenization::damage::friction::run::CellDamageResult;
use super::homogenization::damage::mazars::run::CellMazarsResult;
use super::homogenization::layered::plasticity::run::LayeredPlasticityResult;
use super::homogenization::layered::stiffness::run::LayeredStiffnessResult;
use super::homogenization::stiffness::run::StiffnessResult;
use super::homogenization::strength::bending::run::CellBendingResult;
use super::homogenization::strength::in_plane::run::CellStrengthResult;
use super::homogenization::wall::in_plane::run::WallInPlaneResult;
use super::homogenization::wall::out_of_plane::run::WallOutOfPlaneResult;
use super::job::Job;
use super::joint_test::run::JointTestResult;
use super::mesoscale::in_plane::run::MesoscaleResult;
use super::mesoscale::one_way::run::OneWayResult;
use super::mesoscale::one_way::view::one_way_wall;
use super::pushover::rigid::run::PushoverResult;
use super::pushover::support_movement::run::MovementResult;
use super::pushover::support_movement::view::support_movement;
use super::seismic::run::SeismicResult;
use super::strengthening::options::LayoutOptions;
use super::strengthening::run::LayoutsResult;
use super::strengthening::view::strip_layouts;
use crate::base::error::{Error, Result};
use crate::present::presentation::{self, Presentation};
use crate::schema::hint;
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
        Analysis::Limit(options) if !document.is_spatial() => {
            Findings::Limit(super::collapse::limit::run::run(job, &options, telling(hear, Findings::Limit))?.into())
        }
        _ if cfg!(starter) => return Err(Error::solver("the starter module does limit analysis only")),
        Analysis::Limit(options) => Findings::SolidLimit(
            super::collapse::limit::solid_run::run(job, &options, telling(hear, Findings::SolidLimit))?.into(),
        ),
        Analysis::DirectionSweep(options) => {
            Findings::DirectionSweep(super::collapse::direction_sweep::run::run(job, &options)?.into())
        }
        _ if document.is_spatial() => {
            return Err(Error::input(
                "analysis.type",
                "this is for plane models; in 3D use \"limit\" or \"direction-sweep\"",
            ));
        }
        Analysis::Tilt(options) => Findings::Tilt(super::collapse::tilt::run::run(job, &options)?.into()),
        Analysis::Thrust(options) => Findings::Thrust(super::collapse::thrust::run::run(job, &options)?.into()),
        Analysis::MinimumThickness(options) => {
            Findings::MinimumThickness(super::collapse::minimum_thickness::run::run(job, &options)?.into())
        }
        Analysis::Sweep(options) => Findings::Sweep(super::collapse::sweep::run::run(job, &options)?.into()),
        Analysis::SurveySpread(options) => {
            Findings::SurveySpread(super::collapse::survey_spread::run::run(job, &options)?.into())
        }
        Analysis::MovingLoad(options) => {
            Findings::MovingLoad(super::bridge::moving_load::run::run(job, &options)?.into())
        }
        Analysis::StripLayouts(options) => {
            Findings::StripLayouts(super::strengthening::run::run(job, &options)?.into())
        }
        Analysis::Pushover(options) => Findings::Pushover(
            super::pushover::rigid::run::run(job, &options, telling(hear, Findings::Pushover))?.into(),
        ),
        Analysis::CohesivePushover(options) => Findings::CohesivePushover(
            super::pushover::cohesive::run::run(job, &options, telling(hear, Findings::CohesivePushover))?.into(),
        ),
        Analysis::SupportMovement(options) => Findings::SupportMovement(
            super::pushover::support_movement::run::run(job, &options, telling(hear, Findings::SupportMovement))?
                .into(),
        ),
        Analysis::SeismicCheck(options) => Findings::SeismicCheck(super::seismic::run::run(job, &options)?.into()),
        Analysis::MesoscaleWall(options) => Findings::MesoscaleWall(
            super::mesoscale::in_plane::run::run(job, &options, telling(hear, Findings::MesoscaleWall))?.into(),
        ),
        Analysis::OneWayWall(options) => Findings::OneWayWall(
            super::mesoscale::one_way::run::run(job, &options, telling(hear, Findings::OneWayWall))?.into(),
        ),
        Analysis::JointTest(options) => Findings::JointTest(super::joint_test::run::run(job, &options)?.into()),
        Analysis::CellStrength(options) => {
            Findings::CellStrength(super::homogenization::strength::in_plane::run::run(job, &options)?.into())
        }
        Analysis::CellBending(options) => {
            Findings::CellBending(super::homogenization::strength::bending::run::run(job, &options)?.into())
        }
        Analysis::WallInPlane(options) => Findings::WallInPlane(
            super::homogenization::wall::in_plane::run::run(job, &options, telling(hear, Findings::WallInPlane))?
                .into(),
        ),
        Analysis::WallOutOfPlane(options) => {
            Findings::WallOutOfPlane(super::homogenization::wall::out_of_plane::run::run(job, &options)?.into())
        }
        Analysis::CellCracking(options) => {
            Findings::CellCracking(super::homogenization::cracking::run::run(job, &options)?.into())
        }
        Analysis::CellDamage(options) => {
            Findings::CellDamage(super::homogenization::damage::friction::run::run(job, &options)?.into())
        }
        Analysis::CellMazars(options) => {
            Findings::CellMazars(super::homogenization::damage::mazars::run::run(job, &options)?.into())
        }
        Analysis::LayeredStiffness(options) => {
            Findings::LayeredStiffness(super::homogenization::layered::stiffness::run::run(job, &options)?.into())
        }
        Analysis::LayeredPlasticity(options) => {
            Findings::LayeredPlasticity(super::homogenization::layered::plasticity::run::run(job, &options)?.into())
        }
        Analysis::CellStiffness(options) => {
            Findings::CellStiffness(super::homogenization::stiffness::run::run(job, &options)?.into())
        }
    };
    Ok(finish(findings, std::mem::take(&mut job.warnings)))
}

/// The question to answer.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub(crate) enum Analysis {
    /// In 3D: the collapse multiplier for every direction of the horizontal live load, and the least of them.
    #[schemars(title = "Weakest direction", transform = hint::needs(&["space"]))]
    DirectionSweep(DirectionOptions),
    /// The multiple of the live load at which the blocks collapse.
    #[schemars(title = "Collapse load", transform = hint::needs(&["blocks", "space"]))]
    Limit(LimitOptions),
    /// The angle at which the structure collapses on a tilting table, under its dead load.
    #[schemars(title = "Tilt angle", transform = hint::needs(&["blocks"]))]
    Tilt(TiltOptions),
    /// The least and greatest horizontal thrust on the supports, under the dead load.
    #[schemars(title = "Thrust", transform = hint::needs(&["blocks"]))]
    Thrust(ThrustOptions),
    /// The thinnest ring that stands, and the geometric factor of safety.
    #[schemars(title = "Minimum thickness", transform = hint::needs(&["arch"]))]
    MinimumThickness(ThicknessOptions),
    /// The collapse multiplier over a range of one of the template's numbers.
    #[schemars(title = "Sweep", transform = hint::needs(&["template"]))]
    Sweep(SweepOptions),
    /// How far the collapse multiplier moves when the stones' corners are disturbed by the survey's accuracy.
    #[schemars(title = "Survey spread", transform = hint::needs(&["drawing"]))]
    SurveySpread(SpreadOptions),
    /// The least collapse multiplier as the axles cross a bridge.
    #[schemars(title = "Moving load", transform = hint::needs(&["bridge"]))]
    MovingLoad(MovingLoadOptions),
    /// The strongest layout of an arch's strips for each length of strip.
    #[schemars(title = "Strip layouts", transform = hint::needs(&["strips"]))]
    StripLayouts(LayoutOptions),
    /// The multiplier against the displacement, from the first movement to collapse.
    #[schemars(title = "Pushover", transform = hint::needs(&["blocks"]))]
    Pushover(super::pushover::rigid::options::PushoverOptions),
    /// The same on deformable joints, which may be bonded.
    #[schemars(title = "Cohesive pushover", transform = hint::needs(&["blocks"]))]
    CohesivePushover(super::pushover::cohesive::options::CohesiveOptions),
    /// The cracks and reactions as a support settles or spreads, up to collapse.
    #[schemars(title = "Support movement", transform = hint::needs(&["blocks"]))]
    SupportMovement(super::pushover::support_movement::options::SupportOptions),
    /// The safety indexes of the mechanism against earthquakes.
    #[schemars(title = "Seismic check", transform = hint::needs(&["blocks"]))]
    SeismicCheck(super::seismic::options::SeismicOptions),
    /// The force and the cracks as a wall of elastic units and softening joints is sheared in its plane.
    #[schemars(title = "Mesoscale wall", transform = hint::needs(&["wall"]))]
    MesoscaleWall(Box<super::mesoscale::in_plane::options::MesoscaleOptions>),
    /// Such a wall bending out of its plane between two floors, or buckling.
    #[schemars(title = "One-way wall", transform = hint::needs(&["block"]))]
    OneWayWall(super::mesoscale::one_way::options::OneWayOptions),
    /// What one point of a joint does in a test.
    #[schemars(title = "Joint test", transform = hint::needs(&["joint-test"]))]
    JointTest(super::joint_test::options::JointTestOptions),
    /// The elastic stiffness of the masonry as one material.
    #[schemars(title = "Stiffness", transform = hint::needs(&["cell"]))]
    CellStiffness(super::homogenization::stiffness::options::StiffnessOptions),
    /// The stresses in the wall's plane at which the masonry fails.
    #[schemars(title = "In-plane strength", transform = hint::needs(&["cell"]))]
    CellStrength(super::homogenization::strength::in_plane::options::StrengthOptions),
    /// The moments at which the masonry fails out of its plane.
    #[schemars(title = "Bending strength", transform = hint::needs(&["cell"]))]
    CellBending(super::homogenization::strength::bending::options::BendingOptions),
    /// Bounds on the collapse load of a wall of the homogenised material, in its plane.
    #[schemars(title = "Homogenised wall", transform = hint::needs(&["wall"]))]
    WallInPlane(super::homogenization::wall::in_plane::options::InPlaneOptions),
    /// An upper bound on the pressure that a wall of the homogenised material carries.
    #[schemars(title = "Out of plane", transform = hint::needs(&["wall"]))]
    WallOutOfPlane(super::homogenization::wall::out_of_plane::options::PanelOptions),
    /// Luciano & Sacco's cell, whose joints crack one family at a time.
    #[schemars(title = "Crack states", transform = hint::needs(&["cell"]))]
    CellCracking(super::homogenization::cracking::options::CrackingOptions),
    /// Zucchini & Lourenço's cell with damage and friction.
    #[schemars(title = "Damage and friction", transform = hint::needs(&["cell"]))]
    CellDamage(super::homogenization::damage::options::DamageOptions),
    /// Moreno Regan's cell with Mazars damage.
    #[schemars(title = "Mazars damage", transform = hint::needs(&["cell"]))]
    CellMazars(super::homogenization::damage::options::MazarsOptions),
    /// The stiffness of a stack of layers.
    #[schemars(title = "Layered stiffness", transform = hint::needs(&["layers"]))]
    LayeredStiffness(super::homogenization::layered::stiffness::options::LayeredStiffnessOptions),
    /// A stack of layers that yield.
    #[schemars(title = "Layered plasticity", transform = hint::needs(&["layers"]))]
    LayeredPlasticity(super::homogenization::layered::plasticity::options::LayeredPlasticityOptions),
}

pub(crate) fn present(result: &AnalysisResult) -> Presentation {
    let mut presentation = match &result.findings {
        Findings::Limit(found) => super::collapse::limit::view::present(found, &result.units),
        _ if cfg!(starter) => Presentation::default(),
        Findings::SolidLimit(found) => super::collapse::limit::solid_view::present(found, &result.units),
        Findings::DirectionSweep(found) => direction_sweep(found, &result.units),
        Findings::Tilt(found) => tilt(found, &result.units),
        Findings::Thrust(found) => thrust(found, &result.units),
        Findings::MinimumThickness(found) => minimum_thickness(found, &result.units),
        Findings::Sweep(found) => sweep(found, &result.units),
        Findings::SurveySpread(found) => survey_spread(found, &result.units),
        Findings::MovingLoad(found) => moving_load(found, &result.units),
        Findings::StripLayouts(found) => strip_layouts(found, &result.units),
        Findings::Pushover(found) | Findings::CohesivePushover(found) => {
            super::pushover::rigid::view::present(found, &result.units)
        }
        Findings::SupportMovement(found) => support_movement(found, &result.units),
        Findings::SeismicCheck(found) => super::seismic::view::present(found, &result.units),
        Findings::MesoscaleWall(found) => super::mesoscale::in_plane::view::present(found, &result.units),
        Findings::OneWayWall(found) => one_way_wall(found, &result.units),
        Findings::JointTest(found) => super::joint_test::view::present(found, &result.units),
        Findings::CellStrength(found) => super::homogenization::strength::in_plane::view::present(found, &result.units),
        Findings::CellBending(found) => super::homogenization::strength::bending::view::present(found, &result.units),
        Findings::WallInPlane(found) => super::homogenization::wall::in_plane::view::present(found, &result.units),
        Findings::WallOutOfPlane(found) => {
            super::homogenization::wall::out_of_plane::view::present(found, &result.units)
        }
        Findings::CellCracking(found) => super::homogenization::cracking::view::present(found, &result.units),
        Findings::CellDamage(found) => super::homogenization::damage::friction::view::present(found, &result.units),
        Findings::CellMazars(found) => super::homogenization::damage::mazars::view::present(found, &result.units),
        Findings::LayeredStiffness(found) => {
            super::homogenization::layered::stiffness::view::present(found, &result.units)
        }
        Findings::LayeredPlasticity(found) => {
            super::homogenization::layered::plasticity::view::present(found, &result.units)
        }
        Findings::CellStiffness(found) => super::homogenization::stiffness::view::present(found, &result.units),
    };
    presentation
        .facts
        .extend(result.assumed.as_ref().map(|assumed| presentation::fact("Not given, so assumed", assumed)));
    // The note gives the range of an unproven multiplier in the result's own terms, so its warning is not repeated.
    let is_noted = |warning: &str| {
        warning == presentation.note || warning.ends_with(NOT_PROVEN) && presentation.note.contains("not proven least")
    };
    let warnings = result.warnings.iter().filter(|warning| !is_noted(warning)).cloned().collect();
    Presentation { title: result.title.clone(), warnings, ..presentation }
}
