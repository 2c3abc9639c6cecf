//! Whether one ring carries its loads.

use crate::base::certificate::Certificate;
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::limit::{AtRest, Limit};
use crate::blocks::mechanics::Forces;
use crate::blocks::plane::Wrench;
use crate::structure::build::Model;
use crate::structure::keys::blocks::Case;

/// What a ring must pass to stand.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Criterion {
    /// Some forces must carry the loads.
    Statics,
    /// No mechanism may exist under Coulomb friction either, which takes a search.
    Coulomb,
}

pub(super) enum Trial {
    Stands(Box<StandingRing>),
    Falls { model: Box<Model>, fall: Limit },
}

/// A ring, with the checked forces that carry its loads.
#[derive(Clone)]
pub(super) struct StandingRing {
    pub model: Model,
    pub forces: Forces,
    pub certificate: Certificate,
}

impl Trial {
    /// Tries a ring under its dead load and a multiple of its live load.
    pub fn new(
        model: Model,
        live_factor: f64,
        criterion: Criterion,
        monitor: Monitor,
    ) -> Result<Self> {
        let model = with_live_load_held(model, live_factor);
        let system = model.assembly.system();
        let (forces, certificate) = match AtRest::with_any_fall(&system, monitor)? {
            AtRest::Stands(forces, certificate) => (forces, certificate),
            AtRest::Falls(fall) => return Ok(Self::falls(model, fall)),
        };

        if criterion == Criterion::Coulomb
            && let Some(fall) = Limit::fall_if_wedged(&system, monitor)?
        {
            return Ok(Self::falls(model, fall));
        }
        Ok(Self::Stands(Box::new(StandingRing {
            model,
            forces,
            certificate,
        })))
    }

    fn falls(model: Model, fall: Limit) -> Self {
        let model = Box::new(model);
        Self::Falls { model, fall }
    }

    pub fn stands(&self) -> bool {
        matches!(self, Self::Stands(_))
    }

    /// Whether it can fall although forces exist that carry it.
    pub fn is_wedged(&self) -> bool {
        matches!(self, Self::Falls { fall, .. } if fall.verdict.forces().is_some())
    }
}

/// With a multiple of the live load made part of the dead load.
fn with_live_load_held(mut model: Model, live_factor: f64) -> Model {
    for block in &mut model.assembly.blocks {
        block.dead += live_factor * block.live;
        block.live = Wrench::zeros();
    }
    if live_factor <= 0.0 {
        model.marks.retain(|load| load.case == Case::Dead);
    }
    model
}
