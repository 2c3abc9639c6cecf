//! Bounds on the collapse of a homogenized wall in its plane.

pub(crate) mod bounds;
mod loads;
pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ASSOCIATIVE, DUCTILE, LOADS, PERIODIC};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
pub(crate) use options::InPlaneOptions;
use run::WallInPlaneResult;

impl Analysis for InPlaneOptions {
    const TITLE: &str = "Homogenized wall";
    const PURPOSE: &str =
        "Bounds on the collapse load of a wall of the homogenized material, in its plane.";
    const NEEDS: &[&str] = &["wall"];

    type Input = Option<CellKeys>;
    type Result = WallInPlaneResult;

    fn run(
        &self,
        job: &mut Job,
        cell: &Option<CellKeys>,
        on_interim: Interim<WallInPlaneResult>,
    ) -> Result<WallInPlaneResult> {
        run::run(job, cell.as_ref(), self, on_interim)
    }

    fn present(result: &WallInPlaneResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![PERIODIC, DUCTILE, ASSOCIATIVE, LOADS]
    }
}
