//! A wall that spans from floor to floor and bends out of its plane.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::MESOSCALE;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
pub(crate) use options::OneWayOptions;
use run::OneWayResult;

const ONE_WAY: &str =
    "The wall spans upwards only. Its top is held sideways, and is free to rise and to turn.";

impl Analysis for OneWayOptions {
    const TITLE: &str = "One-way wall";
    const PURPOSE: &str = "Such a wall bending out of its plane between two floors, or buckling.";
    const NEEDS: &[&str] = &["block"];

    type Input = ();
    type Result = OneWayResult;

    fn run(
        &self,
        job: &mut Job,
        _: &(),
        on_interim: Interim<OneWayResult>,
    ) -> Result<OneWayResult> {
        run::run(job, self, on_interim)
    }

    fn present(result: &OneWayResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![MESOSCALE, ONE_WAY]
    }
}
