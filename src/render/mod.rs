//! Turns a result into words, drawings and tables, for the page and the command line alike.

mod assumptions;
mod cell;
mod cell_bending;
mod cell_cracking;
mod cell_damage;
mod cell_field;
mod cell_mazars;
mod cell_strength;
mod components;
mod crack_figures;
mod damaged_cell;
mod inputs;
mod layered_drawing;
mod layered_plasticity;
mod layered_stiffness;
mod report;
mod response;
mod review;
mod surface;
mod wall_in_plane;
mod wall_out_of_plane;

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
        Findings::CellStrength(found) => cell_strength::present(found, &result.units),
        Findings::CellBending(found) => cell_bending::present(found, &result.units),
        Findings::WallInPlane(found) => wall_in_plane::present(found, &result.units),
        Findings::WallOutOfPlane(found) => wall_out_of_plane::present(found, &result.units),
        Findings::CellCracking(found) => cell_cracking::present(found, &result.units),
        Findings::CellDamage(found) => cell_damage::present(found, &result.units),
        Findings::CellMazars(found) => cell_mazars::present(found, &result.units),
        Findings::LayeredStiffness(found) => layered_stiffness::present(found, &result.units),
        Findings::LayeredPlasticity(found) => layered_plasticity::present(found, &result.units),
        Findings::CellStiffness(found) => cell::present(found, &result.units),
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
