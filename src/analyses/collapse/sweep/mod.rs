//! The collapse multiplier over a range of one parameter.
//!
//! Each value is written into the document, and the model built afresh for a limit analysis.

mod options;
mod parameter;
mod result;
mod run;
mod view;

pub(crate) use options::SweepOptions;
use result::SweepResult;

use crate::analyses::analysis::{Analysis, Axles, Interim};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
use crate::structure::Description;

impl Analysis for SweepOptions {
    const TITLE: &str = "Sweep";
    const PURPOSE: &str = "The collapse multiplier over a range of one of the template's numbers.";
    const NEEDS: &[&str] = &["template"];

    type Input = ();
    type Result = SweepResult;

    fn run(&self, job: &mut Job, _: &(), _: Interim<SweepResult>) -> Result<SweepResult> {
        run::run(job, self)
    }

    fn present(result: &SweepResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        self.limit.assumptions()
    }

    fn axles(&self, description: &Description) -> Axles {
        if description.swept_path(self) == ["template", "position"] {
            Axles::Moved
        } else {
            Axles::Placed
        }
    }
}
