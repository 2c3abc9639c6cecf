//! Turns a result into words, drawings and tables, for the page and the command line alike.

mod assumptions;
mod inputs;
mod report;
mod review;

pub(crate) use review::review_drawing;

use crate::analyses::bridge::moving_load::view::moving_load;
use crate::analyses::collapse::direction_sweep::view::direction_sweep;
use crate::analyses::collapse::limit::run::NOT_PROVEN;
use crate::analyses::collapse::minimum_thickness::view::minimum_thickness;
use crate::analyses::collapse::survey_spread::view::survey_spread;
use crate::analyses::collapse::sweep::view::sweep;
use crate::analyses::collapse::thrust::view::thrust;
use crate::analyses::collapse::tilt::view::tilt;
use crate::analyses::mesoscale::one_way::view::one_way_wall;
use crate::analyses::pushover::support_movement::view::support_movement;
use crate::analyses::strengthening::view::strip_layouts;
use crate::analysis::{AnalysisResult, Findings};
use crate::present::presentation::{self, Presentation};

pub(crate) fn present(result: &AnalysisResult) -> Presentation {
    let mut presentation = match &result.findings {
        Findings::Limit(found) => crate::analyses::collapse::limit::view::present(found, &result.units),
        _ if cfg!(starter) => Presentation::default(),
        Findings::SolidLimit(found) => crate::analyses::collapse::limit::solid_view::present(found, &result.units),
        Findings::DirectionSweep(found) => direction_sweep(found, &result.units),
        Findings::Tilt(found) => tilt(found, &result.units),
        Findings::Thrust(found) => thrust(found, &result.units),
        Findings::MinimumThickness(found) => minimum_thickness(found, &result.units),
        Findings::Sweep(found) => sweep(found, &result.units),
        Findings::SurveySpread(found) => survey_spread(found, &result.units),
        Findings::MovingLoad(found) => moving_load(found, &result.units),
        Findings::StripLayouts(found) => strip_layouts(found, &result.units),
        Findings::Pushover(found) | Findings::CohesivePushover(found) => {
            crate::analyses::pushover::rigid::view::present(found, &result.units)
        }
        Findings::SupportMovement(found) => support_movement(found, &result.units),
        Findings::SeismicCheck(found) => crate::analyses::seismic::view::present(found, &result.units),
        Findings::MesoscaleWall(found) => crate::analyses::mesoscale::in_plane::view::present(found, &result.units),
        Findings::OneWayWall(found) => one_way_wall(found, &result.units),
        Findings::JointTest(found) => crate::analyses::joint_test::view::present(found, &result.units),
        Findings::CellStrength(found) => {
            crate::analyses::homogenization::strength::in_plane::view::present(found, &result.units)
        }
        Findings::CellBending(found) => {
            crate::analyses::homogenization::strength::bending::view::present(found, &result.units)
        }
        Findings::WallInPlane(found) => {
            crate::analyses::homogenization::wall::in_plane::view::present(found, &result.units)
        }
        Findings::WallOutOfPlane(found) => {
            crate::analyses::homogenization::wall::out_of_plane::view::present(found, &result.units)
        }
        Findings::CellCracking(found) => crate::analyses::homogenization::cracking::view::present(found, &result.units),
        Findings::CellDamage(found) => {
            crate::analyses::homogenization::damage::friction::view::present(found, &result.units)
        }
        Findings::CellMazars(found) => {
            crate::analyses::homogenization::damage::mazars::view::present(found, &result.units)
        }
        Findings::LayeredStiffness(found) => {
            crate::analyses::homogenization::layered::stiffness::view::present(found, &result.units)
        }
        Findings::LayeredPlasticity(found) => {
            crate::analyses::homogenization::layered::plasticity::view::present(found, &result.units)
        }
        Findings::CellStiffness(found) => {
            crate::analyses::homogenization::stiffness::view::present(found, &result.units)
        }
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
