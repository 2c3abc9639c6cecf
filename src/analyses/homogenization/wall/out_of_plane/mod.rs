//! An upper bound on the pressure that a homogenized wall carries.

mod bounds;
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
pub(crate) use options::PanelOptions;
use run::WallOutOfPlaneResult;

impl Analysis for PanelOptions {
    const TITLE: &str = "Out of plane";
    const PURPOSE: &str =
        "An upper bound on the pressure that a wall of the homogenized material carries.";
    const NEEDS: &[&str] = &["wall"];

    type Input = Option<CellKeys>;
    type Result = WallOutOfPlaneResult;

    fn run(
        &self,
        job: &mut Job,
        cell: &Option<CellKeys>,
        _: Interim<WallOutOfPlaneResult>,
    ) -> Result<WallOutOfPlaneResult> {
        run::run(job, cell.as_ref(), self)
    }

    fn present(result: &WallOutOfPlaneResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![PERIODIC, DUCTILE, ASSOCIATIVE, LOADS]
    }
}
