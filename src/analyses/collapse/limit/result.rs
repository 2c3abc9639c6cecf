//! What a limit analysis finds, and the warnings that go with it.

use schemars::JsonSchema;
use serde::Serialize;

use crate::analyses::collapse::both_ways::Ways;
use crate::analyses::collapse::options::Flow;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::state::Mechanism;
use crate::analyses::collapse::status::{Status, WEDGED};
use crate::base::error::Result;
use crate::base::words::figure;
use crate::blocks::limit::{JointState, Limit, Search};

/// How the words on an unproven multiplier end.
pub(crate) const NOT_PROVEN: &str = "is attained, but not proven least.";

const UNSETTLED: &str = "When the blocks were let go with no locked-in forces, they neither came \
    to rest nor clearly fell. The structure may stand only by wedging.";
const NONE_FOUND: &str = "No state of collapse under Coulomb friction was found, but it is not \
    proven that none exists.";
const NO_MECHANISM: &str = "No mechanism forms under this load. In reality the masonry would \
    crush or its supports would move.";
const JOINTS_SLIDE: &str = "Joints slide in this mechanism. Associative friction can then \
    overestimate the collapse load.";

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct LimitResult<S = State> {
    pub status: Status,
    /// The collapse multiplier: under non-associative flow, the least found. Present only with `collapse`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplier: Option<f64>,
    pub flow: Flow,
    /// Present under non-associative flow.
    #[serde(flatten)]
    pub range: Option<Range>,
    /// Present with `both_ways`.
    #[serde(flatten)]
    pub ways: Option<Ways>,
    #[serde(flatten)]
    pub state: S,
    /// Whether a search for lower states is still under way.
    #[serde(skip)]
    pub interim: bool,
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct Range {
    /// The upper end of the range of states of collapse. Null if there is none.
    pub associative_multiplier: Option<f64>,
    /// The state reached by raising the load from rest. Null if none passed the check.
    pub load_path_multiplier: Option<f64>,
    /// Whether it is proven that no lower state exists.
    pub proven: bool,
    /// Whether a mechanism exists with no live load, so that only locked-in forces hold the structure up.
    pub wedged: bool,
    #[serde(skip)]
    pub is_unsettled: bool,
}

/// Whether a result is the answer, or is shown while the search for it goes on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    Interim,
    Final,
}

impl<S: Mechanism> LimitResult<S> {
    /// `into_state` makes the state of the search's collapse, in the plane or in space.
    pub(super) fn new<const D: usize>(
        search: Search<D>,
        flow: Flow,
        stage: Stage,
        into_state: impl FnOnce(Limit<D>) -> Result<S>,
    ) -> Result<Self> {
        // Until a state is attained, what there is to show is the associative one, named as such.
        let interim = stage == Stage::Interim;
        let flow = if interim && !search.attained {
            Flow::Associative
        } else {
            flow
        };

        let range = (flow == Flow::NonAssociative).then(|| Range {
            associative_multiplier: search.associative,
            load_path_multiplier: search.load_path,
            proven: search.proven,
            wedged: search.is_wedged(),
            is_unsettled: search.is_unsettled,
        });
        Ok(Self {
            status: Status::of(&search.limit.verdict),
            multiplier: search.limit.verdict.multiplier(),
            flow,
            range,
            ways: None,
            state: into_state(search.limit)?,
            interim,
        })
    }

    /// Whether it has a mechanism with no live load, so that only locked-in forces hold it up.
    pub fn is_wedged(&self) -> bool {
        self.range.is_some_and(|range| range.wedged)
    }

    /// Whether it can fall with no live load.
    pub fn falls(&self) -> bool {
        self.status == Status::Unstable || self.is_wedged()
    }

    /// Whether all that there is to show so far is the associative upper bound.
    pub(super) fn is_upper_bound_only(&self) -> bool {
        self.interim && self.range.is_none()
    }

    /// The warnings to show with an interim result. A mere upper bound earns none of its own.
    pub(super) fn interim_warnings(&self, so_far: &[String]) -> Vec<String> {
        let mut warnings = so_far.to_vec();
        if self.range.is_some() {
            warnings.extend(self.caveats());
        }
        warnings
    }

    /// The warnings that this result calls for.
    pub(super) fn caveats(&self) -> Vec<String> {
        let mut caveats = Vec::new();
        if self.is_wedged() {
            caveats.push(WEDGED.to_owned());
        }
        if self.range.is_some_and(|range| range.is_unsettled) {
            caveats.push(UNSETTLED.to_owned());
        }

        let unproven = self.range.filter(|range| !range.proven);
        if self.status == Status::Unbounded && self.state.is_loaded() {
            if unproven.is_some() {
                caveats.push(NONE_FOUND.to_owned());
            }
            caveats.push(NO_MECHANISM.to_owned());
        }

        let slides = self.status == Status::Collapse && self.state.count(JointState::Sliding) > 0;
        if slides && self.flow == Flow::Associative {
            caveats.push(JOINTS_SLIDE.to_owned());
        }
        if let (Some(least), Some(range)) = (self.multiplier, unproven) {
            caveats.push(range.unproven_text(least, &four_figures));
        }
        caveats
    }
}

impl Range {
    /// What is known of an unproven multiplier, with each number written by `number`.
    pub(super) fn unproven_text(&self, least: f64, number: &dyn Fn(f64) -> String) -> String {
        let least = number(least);
        let upper = self
            .associative_multiplier
            .map_or("no limit".to_owned(), number);
        if least == upper {
            return format!(
                "The least state of collapse found has the associative value, {least}. It \
                 {NOT_PROVEN}"
            );
        }
        format!(
            "The range runs from {least}, the least state of collapse found, to {upper} under \
             associative flow. The first {NOT_PROVEN}"
        )
    }
}

/// How a multiplier is usually written.
pub(crate) fn four_figures(multiplier: f64) -> String {
    figure(multiplier, 4)
}
