//! The elastic stiffness of a cell.

mod cell;
mod check;
mod comparison;
mod constants;
mod drawing;
mod estimates;
mod material_lines;
mod mesh;
mod nodes;
pub(crate) mod options;
mod problem;
mod refine;
pub(crate) mod run;
mod solid;
pub(crate) mod view;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ELASTIC, PERIODIC};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
pub(crate) use cell::{ElasticCell, relative_difference};
pub(crate) use check::CellCertificate;
pub(crate) use constants::{Constants, young_at};
pub(crate) use options::StiffnessOptions;
pub(crate) use problem::{Boundary, CellProblem, Cuts};
pub(crate) use refine::{Refined, TARGET_ERROR};
use run::StiffnessResult;
pub(crate) use solid::SolidConstants;

impl Analysis for StiffnessOptions {
    const TITLE: &str = "Stiffness";
    const PURPOSE: &str = "The elastic stiffness of the masonry as one material.";
    const NEEDS: &[&str] = &["cell"];

    type Input = CellKeys;
    type Result = StiffnessResult;

    fn run(
        &self,
        job: &mut Job,
        cell: &CellKeys,
        _: Interim<StiffnessResult>,
    ) -> Result<StiffnessResult> {
        run::run(job, cell, self)
    }

    fn present(result: &StiffnessResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![PERIODIC, ELASTIC]
    }
}
