//! Finds the collapse of one system of blocks as the options ask, in the plane or in space.
//!
//! The associative collapse always comes first. Under non-associative flow it is an upper bound,
//! from which a search looks for lower states.

use super::options::{Flow, LimitOptions};
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::blocks::limit::{Limit, Search, SearchOptions};
use crate::blocks::mechanics::System;
use crate::structure::Description;
use crate::structure::build::Model;
use crate::structure::templates::Template;

/// Each of a study's many models gets this share of the effort of a single one.
const STUDY_EFFORT: f64 = 0.25;
/// The associative solve's share of the progress bar, if a search follows it.
const ASSOCIATIVE_PROGRESS: f64 = 0.05;

/// How much work one model's collapse deserves.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Depth {
    /// It is the answer.
    Full,
    /// It is one of many.
    Study,
}

impl LimitOptions {
    /// `on_better` is given each state that a search finds to be lower than the last.
    pub fn solve<const D: usize>(
        &self,
        system: &System<D>,
        depth: Depth,
        monitor: Monitor,
        on_better: &dyn Fn(&Search<D>),
    ) -> Result<Search<D>> {
        let progress = match self.flow {
            Flow::Associative => 1.0,
            Flow::NonAssociative => ASSOCIATIVE_PROGRESS,
        };
        let associative = Limit::associative(system, monitor.part(0.0, progress))?;
        let monitor = monitor.part(progress, 1.0);
        self.search(system, associative, depth, monitor, on_better)
    }

    /// The rest of `solve`, for a caller that has the associative verdict already.
    pub fn search<const D: usize>(
        &self,
        system: &System<D>,
        associative: Limit<D>,
        depth: Depth,
        monitor: Monitor,
        on_better: &dyn Fn(&Search<D>),
    ) -> Result<Search<D>> {
        if self.flow == Flow::Associative {
            return Ok(associative.into());
        }

        let effort = self.effort.unwrap_or(1.0);
        let options = SearchOptions {
            dilation: self.dilation_angle.to_radians().tan(),
            effort: match depth {
                Depth::Full => effort,
                Depth::Study => effort * STUDY_EFFORT,
            },
            complete: depth == Depth::Full,
        };
        Search::run(system, associative, options, monitor, on_better)
    }
}

/// Fails if the multiplier would have nothing to multiply. Axles off their bridge are no mistake.
pub(crate) fn require_live_load(description: &Description, model: &Model) -> Result<()> {
    let is_bridge = matches!(description.template, Some(Template::Bridge(_)));
    if is_bridge || model.assembly.system().has_live_load() {
        return Ok(());
    }
    Err(Error::input(
        "loads",
        "there is no live load on any free block, so there is nothing to multiply; add one such \
         as {\"type\": \"body\", \"case\": \"live\", \"factor\": [1, 0]}",
    ))
}
