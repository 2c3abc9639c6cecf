//! The stresses in the wall's plane at which masonry fails.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ASSOCIATIVE, DUCTILE, PERIODIC};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
pub(crate) use options::StrengthOptions;
use run::CellStrengthResult;

impl Analysis for StrengthOptions {
    const TITLE: &str = "In-plane strength";
    const PURPOSE: &str = "The stresses in the wall's plane at which the masonry fails.";
    const NEEDS: &[&str] = &["cell"];

    type Input = CellKeys;
    type Result = CellStrengthResult;

    fn run(
        &self,
        job: &mut Job,
        cell: &CellKeys,
        _: Interim<CellStrengthResult>,
    ) -> Result<CellStrengthResult> {
        run::run(job, cell, self)
    }

    fn present(result: &CellStrengthResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![PERIODIC, DUCTILE, ASSOCIATIVE]
    }
}
