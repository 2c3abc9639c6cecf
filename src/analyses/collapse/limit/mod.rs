//! The multiple of the live load at which a block model collapses.

mod hoops;
pub(crate) mod run;
pub(crate) mod solid_run;
pub(crate) mod solid_view;
pub(crate) mod view;

use super::options::Flow;
use super::options::LimitOptions;
use super::space::vtk::to_vtk;
use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ASSOCIATIVE, COULOMB, DUCTILE, LOADS, RIGID};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
use run::LimitResult;
use schemars::JsonSchema;
use serde::Serialize;
use solid_run::SolidResult;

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
                on_interim.map(|tell| move |result, warnings| tell(wrap(result), warnings));
            solid_run::run(job, self, on_interim).map(wrap)
        } else {
            let wrap = |result| Collapse::Plane(Box::new(result));
            let on_interim =
                on_interim.map(|tell| move |result, warnings| tell(wrap(result), warnings));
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
        let flow = if self.flow == Flow::Associative {
            ASSOCIATIVE
        } else {
            COULOMB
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
