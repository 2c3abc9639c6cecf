//! What a structure does as one of its supports settles or spreads, under the dead load alone.
//!
//! The steps are those of Portioli, Godio, Calderini & Lourenço (2021) on rigid contacts, with the
//! support's move as a change of the gaps: see `pushover::stepper`. A reaction is the force on the
//! support, positive to the right and upwards.

mod options;
mod result;
mod run;
mod settle;
mod view;

pub(crate) use options::SupportOptions;
use result::MovementResult;

use crate::analyses::analysis::{Analysis, Axles, Interim};
use crate::analyses::assumptions::{ASSOCIATIVE, DRY, LOADS, MOVING, PLANE};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
use crate::structure::Description;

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
