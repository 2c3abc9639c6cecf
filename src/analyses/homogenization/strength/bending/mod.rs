//! The moments at which masonry fails out of its plane.
//!
//! The wall is cut into layers, each with a stress Σ within the cell's in-plane surface (Milani's
//! method, as Lourenço 2009 reviews it). Together they carry the precompression and no other force,
//! and their moments are ∫z Σ dz. Myy opens the bed joints, and Mxx opens vertical cracks.

mod options;
mod result;
mod run;
mod view;

pub(crate) use options::BendingOptions;
use result::CellBendingResult;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ASSOCIATIVE, DUCTILE, PERIODIC};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

impl Analysis for BendingOptions {
    const TITLE: &str = "Bending strength";
    const PURPOSE: &str = "The moments at which the masonry fails out of its plane.";
    const NEEDS: &[&str] = &["cell"];

    type Input = CellKeys;
    type Result = CellBendingResult;

    fn run(
        &self,
        job: &mut Job,
        cell: &CellKeys,
        _: Interim<CellBendingResult>,
    ) -> Result<CellBendingResult> {
        run::run(job, cell, self)
    }

    fn present(result: &CellBendingResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![PERIODIC, DUCTILE, ASSOCIATIVE]
    }
}
