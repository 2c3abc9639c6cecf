//! A set of axles crossing a bridge.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;

use crate::analyses::analysis::{Analysis, Axles, Interim};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
use crate::structure::Description;
pub(crate) use options::MovingLoadOptions;
use run::MovingLoadResult;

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
