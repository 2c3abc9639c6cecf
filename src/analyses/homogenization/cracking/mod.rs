//! Running bond whose joints crack one family at a time (Luciano & Sacco 1997).
//!
//! The units stay elastic. In each of eight states the cell is linear, σ = C ε, with every crack
//! open and free of traction. Tension is positive, and strains are (εxx, εyy, γxy).

mod criterion;
mod figures;
mod limits;
mod material;
mod options;
mod path;
mod result;
mod run;
mod solutions;
mod state;
mod view;

pub(crate) use options::CrackingOptions;
use result::CellCrackingResult;

use super::cell::keys::CellKeys;
use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ONE_POINT, PERIODIC};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

impl Analysis for CrackingOptions {
    const TITLE: &str = "Crack states";
    const PURPOSE: &str = "Luciano & Sacco's cell, whose joints crack one family at a time.";
    const NEEDS: &[&str] = &["cell"];

    type Input = CellKeys;
    type Result = CellCrackingResult;

    fn run(
        &self,
        job: &mut Job,
        cell: &CellKeys,
        _: Interim<CellCrackingResult>,
    ) -> Result<CellCrackingResult> {
        run::run(job, cell, self)
    }

    fn present(result: &CellCrackingResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![PERIODIC, ONE_POINT]
    }
}
