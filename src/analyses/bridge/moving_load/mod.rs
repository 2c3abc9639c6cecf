//! A set of axles crossing a bridge from left to right.
//!
//! Each position is a limit analysis, with the axles as its live load. A position is that of the
//! leading axle, from the left springing. The answer is the least multiplier of any.

mod options;
mod result;
mod run;
mod view;

pub(crate) use options::MovingLoadOptions;
use result::MovingLoadResult;

use crate::analyses::analysis::{Analysis, Axles, Interim};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
use crate::structure::Description;

impl Analysis for MovingLoadOptions {
    const TITLE: &str = "Moving load";
    const PURPOSE: &str = "The least collapse multiplier as the axles cross a bridge.";
    const NEEDS: &[&str] = &["bridge"];

    type Input = ();
    type Result = MovingLoadResult;

    fn run(&self, job: &mut Job, _: &(), _: Interim<MovingLoadResult>) -> Result<MovingLoadResult> {
        run::run(job, self)
    }

    fn present(result: &MovingLoadResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        self.limit.assumptions()
    }

    fn axles(&self, _: &Description) -> Axles {
        Axles::Moved
    }
}
