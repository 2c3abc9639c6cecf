//! The elastic stiffness of a cell, by finite elements (Luciano & Sacco 1997).
//!
//! The stiffness C gives the mean stress from the mean strain, σ = C ε, in the order xx, yy, xy
//! with engineering shear strain. Tension is positive. `cell` has the equations, and `estimates`
//! the closed forms that are shown beside their answer.

mod cell;
mod check;
mod comparison;
mod constants;
mod drawing;
mod estimates;
mod material_lines;
mod mesh;
mod nodes;
mod options;
mod problem;
mod refine;
mod result;
mod run;
mod solid;
mod solution;
mod view;

pub(super) use cell::solve_cell;
pub(super) use check::CellCertificate;
pub(crate) use options::StiffnessOptions;
pub(super) use problem::{Boundary, CellProblem, Cuts, Slit};
pub(super) use refine::{ConvergenceRate, Refined, TARGET_ERROR};
use result::StiffnessResult;
pub(super) use solution::{ElasticCell, relative_difference};
pub(super) use view::checks;

use super::cell::keys::CellKeys;
use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ELASTIC, PERIODIC};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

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
