//! How far the collapse multiplier moves within the accuracy of a survey.
//!
//! Each trial moves the stones' corners at random by up to that accuracy, and is a limit analysis.
//! A trial's number is its seed, so the same document always gives the same spread.

mod options;
mod result;
mod run;
mod view;

pub(crate) use options::SpreadOptions;
use result::SpreadResult;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

impl Analysis for SpreadOptions {
    const TITLE: &str = "Survey spread";
    const PURPOSE: &str = "How far the collapse multiplier moves when the stones' corners are \
        disturbed by the survey's accuracy.";
    const NEEDS: &[&str] = &["drawing"];

    type Input = ();
    type Result = SpreadResult;

    fn run(&self, job: &mut Job, _: &(), _: Interim<SpreadResult>) -> Result<SpreadResult> {
        run::run(job, self)
    }

    fn present(result: &SpreadResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        self.limit.assumptions()
    }
}
