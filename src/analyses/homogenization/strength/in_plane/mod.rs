//! The stresses in the wall's plane at which masonry fails.
//!
//! The strength along a direction D is the greatest λ for which the cell carries the mean stress
//! λ D (Milani's method, as Lourenço 2009 reviews it). Tension is positive, and x runs along the
//! bed joints. With rigid units in running bond, this gives the domain of de Buhan & de Felice.

mod options;
mod result;
mod run;
mod view;

pub(crate) use options::StrengthOptions;
use result::CellStrengthResult;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ASSOCIATIVE, DUCTILE, PERIODIC};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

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
