//! The range of horizontal thrust that a structure can put on its supports.
//!
//! Many sets of forces can carry the dead load within the joints' strengths (Heyman 1966). The
//! least and the greatest thrust among them are two static programmes, whose duals are the
//! mechanisms as the support gives way and as it closes in. Thrust is the horizontal force on the
//! support, positive away from the structure's centre of weight.

mod options;
mod result;
mod run;
mod support;
mod view;

pub(crate) use options::ThrustOptions;
use result::ThrustResult;

use crate::analyses::analysis::{Analysis, Axles, Interim};
use crate::analyses::assumptions::{ASSOCIATIVE, DUCTILE, LOADS, RIGID};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
use crate::structure::Description;

impl Analysis for ThrustOptions {
    const TITLE: &str = "Thrust";
    const PURPOSE: &str =
        "The least and greatest horizontal thrust on the supports, under the dead load.";
    const NEEDS: &[&str] = &["blocks"];

    type Input = ();
    type Result = ThrustResult;

    fn run(&self, job: &mut Job, _: &(), _: Interim<ThrustResult>) -> Result<ThrustResult> {
        run::run(job, self)
    }

    fn present(result: &ThrustResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![RIGID, DUCTILE, ASSOCIATIVE, LOADS]
    }

    fn axles(&self, _: &Description) -> Axles {
        Axles::Unused
    }
}
