//! A sideways load can come from either side. This finds the weaker way, or warns that it was not asked for.

use schemars::JsonSchema;
use serde::Serialize;

use super::limit::run::{BEFORE_THE_REVERSE, Depth, Status};
use super::options::{Flow, LimitOptions};
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::blocks::limit::{Search, rough_multiplier};
use crate::blocks::mechanics::System;
use crate::structure::Description;
use crate::structure::build::{Direction, Model};
use crate::structure::keys::template::{LateralLoad, Template};

/// Multipliers within this share of one another are the same, and the way that was given is kept.
const SAME: f64 = 1e-6;
/// The other way is clearly weaker under this share of the multiplier.
pub(super) const CLEARLY_WEAKER: f64 = 0.95;
/// It is worth solving if a rough associative multiplier is under this share of that of the way given.
const SUSPECT: f64 = 0.97;
/// A plane model of up to this many joints is always solved, since Coulomb friction may be weaker where associative
/// friction is not.
const FEW_JOINTS: usize = 100;

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct Ways {
    /// Whether the result is for the live loads with their horizontal parts reversed.
    pub reversed: bool,
    /// The stronger way. Absent if no live load is horizontal, or if the structure falls with none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub other_way: Option<OtherWay>,
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct OtherWay {
    pub status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplier: Option<f64>,
}

impl OtherWay {
    fn new<const D: usize>(search: &Search<D>) -> Self {
        Self {
            status: Status::of(&search.limit.verdict),
            multiplier: search.limit.verdict.multiplier(),
        }
    }
}

/// A model with the loads that it was solved for, and its collapse.
pub(crate) struct Solved<M = Model, const D: usize = 3> {
    pub model: M,
    pub search: Search<D>,
    pub ways: Option<Ways>,
}

impl<M, const D: usize> Solved<M, D> {
    pub fn one_way(model: M, search: Search<D>) -> Self {
        Self {
            model,
            search,
            ways: None,
        }
    }
}

/// What reversing the live load comes to.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reversal {
    /// No live load is horizontal.
    Nothing,
    /// The same problem, mirrored or turned.
    Mirror,
    Differs,
}

impl Reversal {
    pub fn of(model: &Model) -> Self {
        if !model.has_horizontal_live_load() {
            Self::Nothing
        } else if model.assembly.mirrors(&model.reversed().assembly) {
            Self::Mirror
        } else {
            Self::Differs
        }
    }
}

/// One way to solve.
#[derive(Clone, Copy)]
pub(super) struct Way<'a> {
    pub reversed: bool,
    pub monitor: Monitor<'a>,
    /// The strength of the first way, once that is known.
    to_beat: Option<f64>,
}

impl Way<'_> {
    /// Whether a state found on the way is weaker than what has been shown.
    pub fn is_news<const D: usize>(&self, search: &Search<D>) -> bool {
        self.to_beat
            .is_none_or(|first| search.attained && search.strength() < first)
    }
}

/// Solves the way that was given, and with a `reversal` the other way too. The result is the weaker.
pub(super) fn weaker<M, const D: usize>(
    reversal: Option<Reversal>,
    monitor: Monitor,
    mut solve: impl FnMut(Way) -> Result<(M, Search<D>)>,
) -> Result<Solved<M, D>> {
    let halfway = if reversal == Some(Reversal::Differs) {
        0.5
    } else {
        1.0
    };
    let (model, search) = solve(Way {
        reversed: false,
        monitor: monitor.part(0.0, halfway),
        to_beat: None,
    })?;
    let Some(reversal) = reversal else {
        return Ok(Solved::one_way(model, search));
    };

    // What falls with no live load does so whichever way that would act.
    let falls = search.strength() < 0.0 || search.wedged();
    if falls || reversal != Reversal::Differs {
        let other_way = (reversal == Reversal::Mirror && !falls).then(|| OtherWay::new(&search));
        return Ok(Solved {
            model,
            search,
            ways: Some(Ways {
                reversed: false,
                other_way,
            }),
        });
    }

    let back = solve(Way {
        reversed: true,
        monitor: monitor.part(halfway, 1.0),
        to_beat: Some(search.strength()),
    })?;
    let reversed = back.1.strength() < (1.0 - SAME) * search.strength();
    let ((model, mut search), stronger) = if reversed {
        (back, search)
    } else {
        ((model, search), back.1)
    };

    // The claim is about both ways, so it is only as good as the checks of both.
    search.limit.certificate = search.limit.certificate.and(stronger.limit.certificate);
    search.proven = search.wedged() || search.proven && stronger.proven;
    Ok(Solved {
        model,
        search,
        ways: Some(Ways {
            reversed,
            other_way: Some(OtherWay::new(&stronger)),
        }),
    })
}

/// Whether the reverse of a plane model's load could be weaker, and could happen.
pub(crate) fn is_worth_a_look(description: &Description, model: &Model) -> bool {
    // The reverse of a jack at a wall's corner would only pull one unit off.
    let is_jacked = matches!(&description.template, Some(Template::Wall(wall)) if wall.load == LateralLoad::Top);
    !is_jacked && Reversal::of(model) == Reversal::Differs
}

/// The multiplier of the `reverse` system, if that is clearly under the one that was `found`.
pub(crate) fn clearly_weaker<const D: usize>(
    options: &LimitOptions,
    found: &Search<D>,
    reverse: &System<D>,
    monitor: Monitor,
) -> Result<Option<f64>> {
    if found.strength() < 0.0 || found.wedged() {
        return Ok(None);
    }

    let is_cheap =
        D == 3 && reverse.joints.len() <= FEW_JOINTS && options.flow == Flow::NonAssociative;
    let is_suspect = |rough: f64| {
        found
            .associative
            .is_none_or(|given| rough < SUSPECT * given)
    };
    if !is_cheap && !rough_multiplier(reverse, monitor)?.is_some_and(is_suspect) {
        return Ok(None);
    }

    // This way was not asked for, so its failure must not cost the user the answer.
    match options.solve(reverse, Depth::Study, monitor, &|_| {}) {
        Ok(back) => Ok(back
            .limit
            .verdict
            .multiplier()
            .filter(|&back| back < CLEARLY_WEAKER * found.strength())),
        Err(Error::Solver(_)) => Ok(None),
        Err(error) => Err(error),
    }
}

/// "Pushed to the left", for the reverse of the load that was given.
pub(crate) fn pushed(direction: Option<Direction>) -> String {
    direction.map_or(
        "With the horizontal live loads reversed".to_owned(),
        |direction| format!("Pushed {direction}"),
    )
}

/// The part of a job's progress in which to look at the other way.
pub(crate) fn last_look<'a>(job: &Job<'a>) -> Monitor<'a> {
    job.monitor
        .part(BEFORE_THE_REVERSE, 1.0)
        .named("Trying the other way")
}

pub(super) fn warn_if_weaker<const D: usize>(
    job: &mut Job,
    options: &LimitOptions,
    found: &Search<D>,
    reverse: &System<D>,
    direction: Option<Direction>,
) -> Result<()> {
    if let Some(multiplier) = clearly_weaker(options, found, reverse, last_look(job))? {
        job.warn(format!(
            "{} it is weaker: the multiplier is then {} at most. If the load can act either way, set `both_ways`.",
            pushed(direction),
            figure(multiplier, 3)
        ));
    }
    Ok(())
}
