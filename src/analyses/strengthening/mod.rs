//! The strongest layout for each length of strip (Hua & Milani 2023).

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
pub(crate) use options::LayoutOptions;
use run::LayoutsResult;

impl Analysis for LayoutOptions {
    const TITLE: &str = "Strip layouts";
    const PURPOSE: &str = "The strongest layout of an arch's strips for each length of strip.";
    const NEEDS: &[&str] = &["strips"];

    type Input = ();
    type Result = LayoutsResult;

    fn run(&self, job: &mut Job, _: &(), _: Interim<LayoutsResult>) -> Result<LayoutsResult> {
        run::run(job, self)
    }

    fn present(result: &LayoutsResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        self.limit.assumptions()
    }
}
