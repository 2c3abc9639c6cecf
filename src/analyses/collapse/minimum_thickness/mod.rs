//! The thinnest ring that stands, and Heyman's (1969) geometric factor of safety: the ring's own
//! thickness over that one.
//!
//! The ring is thinned about its centre line, and weighs less as it thins. Bisection ends with two
//! checked states a hair apart: forces in the thicker, and a mechanism of the thinner.

mod options;
mod result;
mod run;
mod thinning;
mod trial;
mod view;

pub(crate) use options::ThicknessOptions;
use result::ThicknessResult;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ASSOCIATIVE, DUCTILE, LOADS, RIGID};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

impl Analysis for ThicknessOptions {
    const TITLE: &str = "Minimum thickness";
    const PURPOSE: &str = "The thinnest ring that stands, and the geometric factor of safety.";
    const NEEDS: &[&str] = &["arch"];

    type Input = ();
    type Result = ThicknessResult;

    fn run(&self, job: &mut Job, _: &(), _: Interim<ThicknessResult>) -> Result<ThicknessResult> {
        run::run(job, self)
    }

    fn present(result: &ThicknessResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![RIGID, DUCTILE, ASSOCIATIVE, LOADS]
    }
}
