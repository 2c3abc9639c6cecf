//! The cell of Moreno Regan et al. (2017), with Mazars damage, loaded along a path.
//!
//! Its units and mortar are damaged by their extension, and nothing slides. `cell` has the laws,
//! and `build` takes their constants from the document. Tension is positive.

mod build;
mod cell;
mod options;
mod result;
mod run;
mod view;

pub(crate) use options::MazarsOptions;
use result::CellMazarsResult;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ONE_POINT, PERIODIC};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

impl Analysis for MazarsOptions {
    const TITLE: &str = "Mazars damage";
    const PURPOSE: &str = "Moreno Regan's cell with Mazars damage.";
    const NEEDS: &[&str] = &["cell"];

    type Input = CellKeys;
    type Result = CellMazarsResult;

    fn run(
        &self,
        job: &mut Job,
        cell: &CellKeys,
        _: Interim<CellMazarsResult>,
    ) -> Result<CellMazarsResult> {
        run::run(job, cell, &self.damage)
    }

    fn present(result: &CellMazarsResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![PERIODIC, ONE_POINT]
    }
}
