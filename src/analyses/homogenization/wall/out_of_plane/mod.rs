//! An upper bound on the pressure that a homogenized wall carries.
//!
//! The wall is a plate whose deflection w is continuous, and which may hinge along any edge of its
//! mesh (Munro & da Fonseca 1978) and curve within any triangle. For any such mechanism,
//!
//! ```text
//! pressure ≤ (∫ π(κ) dA + Σ over hinges ∫ m |θ| ds) / ∫ w dA
//! ```
//!
//! π(κ) is the most power that an admissible moment does on the curvature κ, and m is a hinge's
//! moment and θ its rotation. w is positive in the direction of the pressure.

mod moments;
mod options;
mod panel;
mod result;
mod run;
mod view;

pub(crate) use options::PanelOptions;
use result::WallOutOfPlaneResult;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ASSOCIATIVE, DUCTILE, LOADS, PERIODIC};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

impl Analysis for PanelOptions {
    const TITLE: &str = "Out of plane";
    const PURPOSE: &str =
        "An upper bound on the pressure that a wall of the homogenized material carries.";
    const NEEDS: &[&str] = &["wall"];

    type Input = Option<CellKeys>;
    type Result = WallOutOfPlaneResult;

    fn run(
        &self,
        job: &mut Job,
        cell: &Option<CellKeys>,
        _: Interim<WallOutOfPlaneResult>,
    ) -> Result<WallOutOfPlaneResult> {
        run::run(job, cell.as_ref(), self)
    }

    fn present(result: &WallOutOfPlaneResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![PERIODIC, DUCTILE, ASSOCIATIVE, LOADS]
    }
}
