//! The strongest layout for each length of strip (Hua & Milani 2023).
//!
//! A layout is one unbroken strip, or none, on each face of an arch. They are taken in order of
//! length. By the kinematic theorem, any mechanism bounds the multiplier of every layout:
//!
//! ```text
//! α ≤ (work against the dead load + dissipation in the joints and in the layout's strips)
//!     / work of the live load
//! ```
//!
//! So the mechanisms met so far rule most layouts out without their being solved.

mod candidates;
mod front;
mod options;
mod result;
mod run;
mod view;

pub(crate) use options::LayoutOptions;
use result::LayoutsResult;

use super::analysis::{Analysis, Interim};
use super::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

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
