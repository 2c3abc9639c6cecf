//! The safety indexes of a mechanism against earthquakes, by NTC 2018 and its Circolare of 2019.

mod check;
mod curve;
mod earthquake;
mod elevation;
mod higher;
mod mode;
pub(crate) mod options;
mod oscillator;
mod others;
mod parts;
pub(crate) mod run;
mod sliding;
mod spectrum;
mod ultimate;
pub(crate) mod view;
mod working;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{DRY, MOVING, PLANE};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
pub(crate) use options::SeismicOptions;
use run::SeismicResult;

const GROUND_LEVEL: &str = "The mechanisms that start first are checked by NTC 2018 and its Circolare of 2019, with the ground's \
    spectrum. Those higher up are only screened by force, and joists that lose their bearing are not checked.";
const SCALED: &str = "The curve is for associative flow, brought down to the least multiplier under Coulomb friction.";

impl Analysis for SeismicOptions {
    const TITLE: &str = "Seismic check";
    const PURPOSE: &str = "The safety indexes of the mechanism against earthquakes.";
    const NEEDS: &[&str] = &["blocks"];

    type Input = ();
    type Result = SeismicResult;

    fn run(&self, job: &mut Job, _: &(), _: Interim<SeismicResult>) -> Result<SeismicResult> {
        run::run(job, self)
    }

    fn present(result: &SeismicResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![GROUND_LEVEL, MOVING, DRY, SCALED, PLANE]
    }
}
