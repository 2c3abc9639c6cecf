//! What a structure does as one of its supports settles or spreads.

pub(crate) mod options;
pub(crate) mod run;
mod settle;
pub(crate) mod view;

use crate::analyses::analysis::{Analysis, Axles, Interim};
use crate::analyses::assumptions::{ASSOCIATIVE, DRY, LOADS, MOVING, PLANE};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
use crate::structure::Description;
pub(crate) use options::SupportOptions;
use run::MovementResult;

impl Analysis for SupportOptions {
    const TITLE: &str = "Support movement";
    const PURPOSE: &str =
        "The cracks and reactions as a support settles or spreads, up to collapse.";
    const NEEDS: &[&str] = &["blocks"];

    type Input = ();
    type Result = MovementResult;

    fn run(
        &self,
        job: &mut Job,
        _: &(),
        on_interim: Interim<MovementResult>,
    ) -> Result<MovementResult> {
        run::run(job, self, on_interim)
    }

    fn present(result: &MovementResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![MOVING, DRY, ASSOCIATIVE, LOADS, PLANE]
    }

    fn axles(&self, _: &Description) -> Axles {
        Axles::Unused
    }
}
