//! Zucchini & Lourenço's (2009) cell with damage and friction, loaded along a path.
//!
//! Its joints crack, crush and slide, and its units crack. `cell` has the laws, and `build` takes
//! their constants from the document. Tension is positive.

mod build;
mod cell;
mod result;
mod run;
mod view;

use result::CellDamageResult;

use super::options::DamageOptions;
use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ONE_POINT, PERIODIC};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

impl Analysis for DamageOptions {
    const TITLE: &str = "Damage and friction";
    const PURPOSE: &str = "Zucchini & Lourenço's cell with damage and friction.";
    const NEEDS: &[&str] = &["cell"];

    type Input = CellKeys;
    type Result = CellDamageResult;

    fn run(
        &self,
        job: &mut Job,
        cell: &CellKeys,
        _: Interim<CellDamageResult>,
    ) -> Result<CellDamageResult> {
        run::run(job, cell, self)
    }

    fn present(result: &CellDamageResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![PERIODIC, ONE_POINT]
    }
}
