//! A wall in its plane, as elastic units on joints that soften. Its mechanics is in N, mm and MPa.

mod audit;
mod balance;
mod forces;
mod mesh;
pub(crate) mod options;
mod record;
pub(crate) mod run;
mod shear;
pub(crate) mod view;

use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{MESOSCALE, PLANE};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
pub(crate) use mesh::{Family, Layout};
pub(crate) use options::MesoscaleOptions;
pub(crate) use record::{Crack, Record, Snapshot, Station};
use run::MesoscaleResult;
pub(crate) use shear::{Top, Wall};

const BEAM: &str =
    "A rigid beam loads the top. Displacements are small, and too slow for inertia to count.";

impl Analysis for MesoscaleOptions {
    const TITLE: &str = "Mesoscale wall";
    const PURPOSE: &str = "The force and the cracks as a wall of elastic units and softening joints is sheared in its plane.";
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
