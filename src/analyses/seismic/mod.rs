//! The safety indexes of a mechanism against earthquakes, by NTC 2018 and its Circolare of 2019,
//! following Portioli, Godio, Calderini & Lourenço (2021).
//!
//! A `mechanism` has the mass ratio e* and the participation factor Γ*. With the confidence factor
//! CF, they turn its `capacity` curve, of the multiplier α against the displacement d, into that of
//! a single degree of freedom:
//!
//! ```text
//! a* = α / (e* CF)      d* = Γ* d
//! ```
//!
//! The `rules` set that against the `demand` of a spectrum, by force and by displacement. An index
//! is capacity over demand, so 1 or more passes. Displacements and multipliers are positive the way
//! that the structure is pushed, and accelerations are in g.

mod capacity;
mod check;
mod demand;
mod mechanism;
mod options;
mod result;
mod rules;
mod run;
mod shaking;
mod view;
mod way;

pub(crate) use options::SeismicOptions;
use result::SeismicResult;

use super::analysis::{Analysis, Interim};
use super::assumptions::{DRY, MOVING, PLANE};
use super::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

const GROUND_LEVEL: &str = "The mechanisms that start first are checked by NTC 2018 and its \
    Circolare of 2019, with the ground's spectrum. Those higher up are only screened by force, \
    and joists that lose their bearing are not checked.";
const SCALED: &str = "The curve is for associative flow, brought down to the least multiplier \
    under Coulomb friction.";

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
