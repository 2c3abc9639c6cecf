//! The collapse multiplier of a model in space for every direction of the horizontal load.
//!
//! The live load is turned about the vertical, and each direction is a limit analysis. Directions
//! are in degrees, anticlockwise from x.

mod options;
mod result;
mod run;
mod view;

pub(crate) use options::DirectionOptions;
use result::DirectionResult;

use super::space::vtk::to_vtk;
use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

impl Analysis for DirectionOptions {
    const TITLE: &str = "Weakest direction";
    const PURPOSE: &str = "In 3D: the collapse multiplier for every direction of the horizontal \
        live load, and the least of them.";
    const NEEDS: &[&str] = &["space"];
    const IN_SPACE: bool = true;

    type Input = ();
    type Result = DirectionResult;

    fn run(&self, job: &mut Job, _: &(), _: Interim<DirectionResult>) -> Result<DirectionResult> {
        run::run(job, self)
    }

    fn present(result: &DirectionResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        self.limit.assumptions()
    }

    fn to_vtk(result: &DirectionResult, units: &Units) -> Option<String> {
        Some(to_vtk(&result.weakest.limit.state, units))
    }
}
