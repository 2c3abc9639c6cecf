//! The elastic stiffness of a stack of layers, by Lourenço's exact formula in `stack`, between the
//! bounds of Voigt and Reuss.

mod options;
mod result;
mod run;
mod view;

pub(crate) use options::LayeredStiffnessOptions;
use result::LayeredStiffnessResult;

use super::keys::Layers;
use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ELASTIC, PERIODIC};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

impl Analysis for LayeredStiffnessOptions {
    const TITLE: &str = "Layered stiffness";
    const PURPOSE: &str = "The stiffness of a stack of layers.";
    const NEEDS: &[&str] = &["layers"];

    type Input = Layers;
    type Result = LayeredStiffnessResult;

    fn run(
        &self,
        _: &mut Job,
        layers: &Layers,
        _: Interim<LayeredStiffnessResult>,
    ) -> Result<LayeredStiffnessResult> {
        run::run(layers)
    }

    fn present(result: &LayeredStiffnessResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![PERIODIC, ELASTIC]
    }
}
