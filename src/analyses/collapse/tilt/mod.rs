//! The angle of collapse on a tilting table.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
pub(crate) use options::TiltOptions;
use run::TiltResult;

impl Analysis for TiltOptions {
    const TITLE: &str = "Tilt angle";
    const PURPOSE: &str =
        "The angle at which the structure collapses on a tilting table, under its dead load.";
    const NEEDS: &[&str] = &["blocks"];

    type Input = ();
    type Result = TiltResult;

    fn run(&self, job: &mut Job, _: &(), _: Interim<TiltResult>) -> Result<TiltResult> {
        run::run(job, self)
    }

    fn present(result: &TiltResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        self.limit.assumptions()
    }
}
