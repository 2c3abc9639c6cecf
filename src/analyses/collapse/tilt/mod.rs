//! The angle of collapse on a tilting table.
//!
//! The structure stays level, and its loads are turned instead. Seen from a table tilted by θ, each
//! dead load D becomes
//!
//! ```text
//! D cos θ + D⊥ sin θ  =  cos θ · (D + α D⊥),    α = tan θ
//! ```
//!
//! where D⊥ is D turned a quarter turn towards the side that goes down, and θ is positive that way.
//! So a tilt is a limit analysis (Livesley 1978) with D⊥ for its live load, and the angle is the
//! arctangent of its multiplier. The document's own live loads take no part.
//!
//! Friction is in proportion to the forces, so on dry joints the factor cos θ drops out and one
//! solve is enough. Ties, cohesion and crushing have fixed strengths, and with those `table`
//! iterates on θ.

mod options;
mod result;
mod run;
mod table;
mod view;

pub(crate) use options::TiltOptions;
use result::TiltResult;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

impl Analysis for TiltOptions {
    const TITLE: &str = "Tilt angle";
    const PURPOSE: &str =
        "The angle at which the structure collapses on a tilting table, under its dead load.";
    const NEEDS: &[&str] = &["blocks"];

    type Input = ();
    type Result = TiltResult;

    fn run(&self, job: &mut Job, _: &(), _: Interim<TiltResult>) -> Result<TiltResult> {
        run::run(job, self)
    }

    fn present(result: &TiltResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        self.limit.assumptions()
    }
}
