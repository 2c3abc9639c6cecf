//! The multiple of the live load at which a block model collapses.
//!
//! Under associative flow it is the greatest multiplier α for which forces c exist with
//!
//! ```text
//! A c = dead + α · live,    c within the strength of every joint and link
//! ```
//!
//! (Livesley 1978), and compression is positive. Under Coulomb friction that is only an upper
//! bound, and the answer is the least state of collapse that a search finds. In space, joints also
//! twist (Orduña & Lourenço 2005). `blocks::limit` solves and checks both.
//!
//! The files for space start with `solid_`. The page's first module links `run` and `view` alone,
//! so nothing that those call may reach the code for space.

mod hoops;
pub(crate) mod result;
pub(crate) mod run;
pub(super) mod solid_result;
pub(super) mod solid_run;
pub(super) mod solid_view;
pub(crate) mod view;

use result::LimitResult;
use schemars::JsonSchema;
use serde::Serialize;
use solid_result::SolidResult;

use super::options::{Flow, LimitOptions};
use super::space::vtk::to_vtk;
use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ASSOCIATIVE, COULOMB, DUCTILE, LOADS, RIGID};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

#[derive(Debug, Clone, Serialize, JsonSchema)]
#[serde(untagged)]
pub(crate) enum Collapse {
    Plane(Box<LimitResult>),
    Space(Box<SolidResult>),
}

impl Analysis for LimitOptions {
    const TITLE: &str = "Collapse load";
    const PURPOSE: &str = "The multiple of the live load at which the blocks collapse.";
    const NEEDS: &[&str] = &["blocks", "space"];
    const IN_SPACE: bool = true;

    type Input = ();
    type Result = Collapse;

    fn run(&self, job: &mut Job, _: &(), on_interim: Interim<Collapse>) -> Result<Collapse> {
        if job.description.is_spatial() {
            let wrap = |result| Collapse::Space(Box::new(result));
            let on_interim =
                on_interim.map(|listener| move |result, warnings| listener(wrap(result), warnings));
            solid_run::run(job, self, on_interim).map(wrap)
        } else {
            let wrap = |result| Collapse::Plane(Box::new(result));
            let on_interim =
                on_interim.map(|listener| move |result, warnings| listener(wrap(result), warnings));
            run::run(job, self, on_interim).map(wrap)
        }
    }

    fn present(result: &Collapse, units: &Units) -> Presentation {
        match result {
            Collapse::Plane(result) => view::present(result, units),
            Collapse::Space(result) => solid_view::present(result, units),
        }
    }

    fn assumptions(&self) -> Vec<&'static str> {
        let flow = match self.flow {
            Flow::Associative => ASSOCIATIVE,
            Flow::NonAssociative => COULOMB,
        };
        vec![RIGID, DUCTILE, flow, LOADS]
    }

    fn to_vtk(result: &Collapse, units: &Units) -> Option<String> {
        match result {
            Collapse::Plane(_) => None,
            Collapse::Space(result) => Some(to_vtk(&result.limit.state, units)),
        }
    }
}
