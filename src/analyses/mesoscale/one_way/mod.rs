//! A wall that spans from floor to floor and bends out of its plane, with its movement taken into
//! account (after Macorini and Izzuddin 2011, and Minga et al. 2018).
//!
//! Each unit is two rigid halves, with the unit's whole elasticity in a joint between them. The bed
//! joints follow their law at points across the wall. All are the co-rotational joints of the
//! cohesive pushover, so opening and tension are positive. A lateral load pushes to the right.
//!
//! With E the units' modulus, kₙ the bed joints' stiffness and h the height of a course, an
//! uncracked wall of height H between two hinges buckles under
//!
//! ```text
//! P = π² E′ I / H²      where 1 / E′ = 1 / E + 1 / (kₙ h)
//! ```

mod options;
mod result;
mod run;
mod strip;
mod view;

pub(crate) use options::OneWayOptions;
use result::OneWayResult;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::MESOSCALE;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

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
