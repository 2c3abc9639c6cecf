//! Puts one point of a joint through a test, and fits a law to a measured curve.
//!
//! A test is a `plan` of straight legs, each of which imposes the two slips and either the opening
//! or the normal traction. The `rig` takes a law along them, and `check` verifies every sub-step.
//! Opening and tension are positive, and the mechanics is in N, mm and MPa. The laws' equations and
//! sources are in `materials::joints::interface`.

mod charts;
mod check;
mod curve;
mod fit;
pub(crate) mod options;
mod plan;
mod result;
mod rig;
mod run;
mod scales;
mod view;

pub(crate) use options::JointTestOptions;
use result::JointTestResult;

use super::analysis::{Analysis, Interim};
use super::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

const ONE_JOINT: &str = "The model describes one point of a joint, under uniform tractions.";

impl Analysis for JointTestOptions {
    const TITLE: &str = "Joint test";
    const PURPOSE: &str = "What one point of a joint does in a test.";
    const NEEDS: &[&str] = &["joint-test"];

    type Input = ();
    type Result = JointTestResult;

    fn run(&self, job: &mut Job, _: &(), _: Interim<JointTestResult>) -> Result<JointTestResult> {
        run::run(job, self)
    }

    fn present(result: &JointTestResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![ONE_JOINT]
    }
}
