//! The pushover of rigid blocks on dry joints, after Portioli, Godio, Calderini & Lourenço (2021).
//!
//! The curve is the multiplier of the live load against the displacement of a control point, which
//! is positive along the control direction. It has a falling branch on rigid contacts, and before
//! that a rising branch if contacts or ties are elastic. Each step finds the contacts afresh and
//! solves one programme, whose equations are in `pushover::stepper`.

pub(crate) mod control;
mod falling_branch;
pub(crate) mod options;
mod push;
pub(crate) mod result;
mod rising_branch;
pub(crate) mod run;
mod tracer;
pub(crate) mod view;

pub(crate) use options::PushoverOptions;
use result::PushoverResult;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ASSOCIATIVE, DRY, LOADS, MOVING, PLANE};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

impl Analysis for PushoverOptions {
    const TITLE: &str = "Pushover";
    const PURPOSE: &str =
        "The multiplier against the displacement, from the first movement to collapse.";
    const NEEDS: &[&str] = &["blocks"];

    type Input = ();
    type Result = PushoverResult;

    fn run(
        &self,
        job: &mut Job,
        _: &(),
        on_interim: Interim<PushoverResult>,
    ) -> Result<PushoverResult> {
        run::run(job, self, on_interim)
    }

    fn present(result: &PushoverResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![MOVING, DRY, ASSOCIATIVE, LOADS, PLANE]
    }
}
