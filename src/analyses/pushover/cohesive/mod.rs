//! The pushover of blocks on deformable joints, which may be bonded (Di Mare 2024).
//!
//! The blocks are rigid, and each joint turns with its two blocks. Opening and tension are
//! positive. At each point of the curve, the joints' forces S balance the dead load and a multiple
//! λ of the live load, in the position that the blocks have moved to:
//!
//! ```text
//! B(u)ᵀ S = dead(u) + λ live(u)
//! ```
//!
//! `kinematics` gives B, `corotational` assembles the equation, `trace` follows it, and `audit`
//! checks each state by statics.

mod audit;
pub(crate) mod corotational;
mod frame;
mod kinematics;
mod laws;
pub(crate) mod options;
pub(crate) mod prop;
mod run;
pub(crate) mod trace;

pub(crate) use options::CohesiveOptions;

use super::rigid::result::PushoverResult;
use super::rigid::view;
use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{LOADS, MOVING, PLANE};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

const PAIRED: &str =
    "Each joint keeps its two blocks and its full length, however far it slides. None crushes.";

impl Analysis for CohesiveOptions {
    const TITLE: &str = "Cohesive pushover";
    const PURPOSE: &str = "The same on deformable joints, which may be bonded.";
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
        vec![MOVING, PAIRED, LOADS, PLANE]
    }
}
