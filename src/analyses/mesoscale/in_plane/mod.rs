//! A wall in its plane, as elastic units on joints that soften (Lourenço and Rots 1997; Macorini
//! and Izzuddin 2011). A rigid beam presses it down, and is then moved sideways.
//!
//! The mechanics is in N, mm and MPa. x runs to the right and y upwards, and opening and tension
//! are positive. Displacements u are small. With K the units' stiffness, and t the traction at a
//! point of a joint whose area is A and whose jump is B u,
//!
//! ```text
//! K u + Σ A Bᵀ t(B u) = dead load + the beam's reactions
//! ```
//!
//! `mesh` gives B, `forces` the left side and `secant` a stiffness to iterate on. `problem` puts
//! them to the nonlinear driver, `shear` takes it along the history, and `audit` checks each state.

mod audit;
mod drawing;
mod family;
mod forces;
mod layout;
mod limit_load;
mod mesh;
mod options;
mod part;
mod problem;
mod record;
mod result;
mod run;
mod secant;
mod shear;
mod sways;
mod view;
mod wall;

pub(crate) use options::MesoscaleOptions;
use result::MesoscaleResult;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{MESOSCALE, PLANE};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

const BEAM: &str =
    "A rigid beam loads the top. Displacements are small, and too slow for inertia to count.";

impl Analysis for MesoscaleOptions {
    const TITLE: &str = "Mesoscale wall";
    const PURPOSE: &str = "The force and the cracks as a wall of elastic units and \
                           softening joints is sheared in its plane.";
    const NEEDS: &[&str] = &["wall"];

    type Input = ();
    type Result = MesoscaleResult;

    fn run(
        &self,
        job: &mut Job,
        _: &(),
        on_interim: Interim<MesoscaleResult>,
    ) -> Result<MesoscaleResult> {
        run::run(job, self, on_interim)
    }

    fn present(result: &MesoscaleResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![MESOSCALE, BEAM, PLANE]
    }
}
