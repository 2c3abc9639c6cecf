//! A stack of von Mises layers, loaded along a path.
//!
//! It is Lourenço's elastoplastic layered medium, whose equations are in `material`. Tension is
//! positive.

mod material;
mod options;
mod result;
mod run;
mod view;

pub(crate) use options::LayeredPlasticityOptions;
use result::LayeredPlasticityResult;

use super::keys::Layers;
use crate::analyses::analysis::{Analysis, Interim};
use crate::analyses::assumptions::{ONE_POINT, PERIODIC};
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

impl Analysis for LayeredPlasticityOptions {
    const TITLE: &str = "Layered plasticity";
    const PURPOSE: &str = "A stack of layers that yield.";
    const NEEDS: &[&str] = &["layers"];

    type Input = Layers;
    type Result = LayeredPlasticityResult;

    fn run(
        &self,
        job: &mut Job,
        layers: &Layers,
        _: Interim<LayeredPlasticityResult>,
    ) -> Result<LayeredPlasticityResult> {
        run::run(job, layers, self)
    }

    fn present(result: &LayeredPlasticityResult, units: &Units) -> Presentation {
        view::present(result, units)
    }

    fn assumptions(&self) -> Vec<&'static str> {
        vec![PERIODIC, ONE_POINT]
    }
}
