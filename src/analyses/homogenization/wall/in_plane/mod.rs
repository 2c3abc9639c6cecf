//! Bounds on the collapse of a homogenized wall in its plane.
//!
//! The wall stands on fixed ground and carries dead + λ·live. The lower bound on λ is a stress
//! field in equilibrium within the masonry's surface (Sloan 1988). The upper bound is a mechanism
//! that may also jump across any edge (Sloan & Kleeman 1995). Both are quadratic in each triangle,
//! and `fem::bounds` has their equations. Tension is positive, x is to the right and y is up.
//!
//! `loads` and `scaled` make the `problem`. `meshed` solves it on one mesh, and `bounds` refines
//! that until the two bounds are close.

mod bounds;
mod drawing;
mod loads;
mod meshed;
mod options;
mod problem;
mod result;
mod run;
mod scaled;
mod view;

pub(crate) use options::InPlaneOptions;
use result::WallInPlaneResult;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ASSOCIATIVE, DUCTILE, LOADS, PERIODIC};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

impl Analysis for InPlaneOptions {
    const TITLE: &str = "Homogenized wall";
    const PURPOSE: &str =
        "Bounds on the collapse load of a wall of the homogenized material, in its plane.";
    const NEEDS: &[&str] = &["wall"];

    type Input = Option<CellKeys>;
    type Result = WallInPlaneResult;

    fn run(
        &self,
        job: &mut Job,
        cell: &Option<CellKeys>,
        on_interim: Interim<WallInPlaneResult>,
    ) -> Result<WallInPlaneResult> {
        run::run(job, cell.as_ref(), self, on_interim)
    }

    fn present(result: &WallInPlaneResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![PERIODIC, DUCTILE, ASSOCIATIVE, LOADS]
    }
}
