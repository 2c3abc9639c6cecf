//! A sideways load can come from either side. This finds the weaker way, or warns that it was not
//! asked for.

use schemars::JsonSchema;
use serde::Serialize;

use super::options::{Flow, LimitOptions};
use super::solve::Depth;
use super::status::Status;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::blocks::limit::{Search, rough_multiplier};
use crate::blocks::mechanics::{Dimension, System};
use crate::structure::Description;
use crate::structure::build::{Direction, Model};
use crate::structure::templates::{LateralLoad, Template};

/// The share of the progress bar for what was asked. The rest is for a look at the other way.
pub(crate) const GIVEN_WAY_PROGRESS: f64 = 0.95;
/// Multipliers within this share of one another are the same, and the way that was given is kept.
const TIE_TOLERANCE: f64 = 1e-6;
/// The other way is clearly weaker under this share of the multiplier.
pub(super) const CLEARLY_WEAKER: f64 = 0.95;
/// The other way is worth solving if a rough estimate of its associative multiplier is under this
/// share of the given way's.
const POSSIBLY_WEAKER: f64 = 0.97;
/// Under Coulomb friction, the other way of a plane model with up to this many joints is solved
/// without that estimate: it may be the weaker way even if its associative multiplier is not lower.
const MAX_JOINTS_ALWAYS_SOLVED: usize = 100;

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
    /// Present if both ways were asked for.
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

/// One of the two ways that the load can act, as it is handed to the solver.
#[derive(Clone, Copy)]
pub(super) struct Way<'a> {
    pub reversed: bool,
    pub monitor: Monitor<'a>,
    /// The ranking multiplier of the way that was given. `None` while that way is being solved.
    strength_to_beat: Option<f64>,
}

impl Way<'_> {
    /// Whether to show a state that the search has just found. In the first way, always. In the
    /// second, only if it is an attained state of collapse below the first way's answer.
    pub fn is_weakest_yet<const D: usize>(&self, search: &Search<D>) -> bool {
        self.strength_to_beat
            .is_none_or(|first| search.attained && search.ranking_multiplier() < first)
    }
}

/// Solves the way that was given, and the other way too if it differs. Gives the weaker. `reversal`
/// is `None` if only the given way was asked for.
pub(super) fn solve_weaker_way<M, const D: usize>(
    reversal: Option<Reversal>,
    monitor: Monitor,
    mut solve: impl FnMut(Way) -> Result<Solved<M, D>>,
) -> Result<Solved<M, D>> {
    let differs = reversal == Some(Reversal::Differs);
    let progress = if differs { 0.5 } else { 1.0 };
    let mut given = solve(Way {
        reversed: false,
        monitor: monitor.part(0.0, progress),
        strength_to_beat: None,
    })?;
    let Some(reversal) = reversal else {
        return Ok(given);
    };

    // Two cases need no second solve. A structure that falls with no live load does so whichever
    // way that load would act, and a symmetric one has the same multiplier both ways.
    let falls = falls_unloaded(&given.search);
    if falls || !differs {
        let is_mirror = reversal == Reversal::Mirror && !falls;
        given.ways = Some(Ways {
            reversed: false,
            other_way: is_mirror.then(|| OtherWay::new(&given.search)),
        });
        return Ok(given);
    }

    let other = solve(Way {
        reversed: true,
        monitor: monitor.part(progress, 1.0),
        strength_to_beat: Some(given.search.ranking_multiplier()),
    })?;
    let reversed = other.search.ranking_multiplier()
        < (1.0 - TIE_TOLERANCE) * given.search.ranking_multiplier();
    let (mut weaker, stronger) = if reversed {
        (other, given)
    } else {
        (given, other)
    };

    // The answer claims to be the least of both ways, so it needs the checks and the proofs of
    // both. A wedged structure is the exception: no multiplier is below its zero.
    let search = &mut weaker.search;
    search.limit.certificate = search
        .limit
        .certificate
        .and(stronger.search.limit.certificate);
    search.proven = search.is_wedged() || (search.proven && stronger.search.proven);
    weaker.ways = Some(Ways {
        reversed,
        other_way: Some(OtherWay::new(&stronger.search)),
    });
    Ok(weaker)
}

/// Whether it is unstable, or stands only by wedging.
fn falls_unloaded<const D: usize>(search: &Search<D>) -> bool {
    search.ranking_multiplier() < 0.0 || search.is_wedged()
}

/// Whether the reverse of a plane model's load could be weaker, and could happen.
pub(crate) fn is_worth_a_look(description: &Description, model: &Model) -> bool {
    // The reverse of a jack at a wall's corner would only pull one unit off.
    let is_jacked = matches!(
        &description.template,
        Some(Template::Wall(wall)) if wall.load == LateralLoad::Top
    );
    !is_jacked && Reversal::of(model) == Reversal::Differs
}

/// The multiplier of the `reverse` system, if that is clearly under that of the given way. `None`
/// if it is not, or if that could not be found out.
pub(crate) fn clearly_weaker<const D: usize>(
    options: &LimitOptions,
    given: &Search<D>,
    reverse: &System<D>,
    monitor: Monitor,
) -> Result<Option<f64>> {
    if falls_unloaded(given) {
        return Ok(None);
    }

    // A large model is solved only if a rough estimate gives cause.
    let is_plane = Dimension::of::<D>() == Dimension::Plane;
    let is_always_solved = is_plane
        && reverse.joints.len() <= MAX_JOINTS_ALWAYS_SOLVED
        && options.flow == Flow::NonAssociative;
    if !is_always_solved {
        let Some(estimate) = rough_multiplier(reverse, monitor)? else {
            return Ok(None);
        };
        let may_be_weaker = given
            .associative
            .is_none_or(|multiplier| estimate < POSSIBLY_WEAKER * multiplier);
        if !may_be_weaker {
            return Ok(None);
        }
    }

    // This way was not asked for, so its failure must not cost the user the answer.
    let search = match options.solve(reverse, Depth::Study, monitor, &|_| {}) {
        Err(Error::Solver(_)) => return Ok(None),
        other => other?,
    };
    let multiplier = search.limit.verdict.multiplier();
    Ok(multiplier.filter(|&multiplier| multiplier < CLEARLY_WEAKER * given.ranking_multiplier()))
}

/// "Pushed to the left", for the reverse of the load that was given.
pub(crate) fn pushed(direction: Option<Direction>) -> String {
    direction.map_or(
        "With the horizontal live loads reversed".to_owned(),
        |direction| format!("Pushed {direction}"),
    )
}

/// The part of a job's progress in which to look at the other way.
pub(crate) fn other_way_progress<'a>(job: &Job<'a>) -> Monitor<'a> {
    job.monitor
        .part(GIVEN_WAY_PROGRESS, 1.0)
        .named("Trying the other way")
}

/// `direction` is the way that the `reverse` system's load pushes.
pub(super) fn warn_if_weaker<const D: usize>(
    job: &mut Job,
    options: &LimitOptions,
    given: &Search<D>,
    reverse: &System<D>,
    direction: Option<Direction>,
) -> Result<()> {
    if let Some(multiplier) = clearly_weaker(options, given, reverse, other_way_progress(job))? {
        job.warn(format!(
            "{} it is weaker: the multiplier is then {} at most. If the load can act either way, \
             set `both_ways`.",
            pushed(direction),
            figure(multiplier, 3)
        ));
    }
    Ok(())
}
