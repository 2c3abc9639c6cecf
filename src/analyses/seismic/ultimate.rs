//! The displacement that life safety may use (Circolare of 2019, C8.7.1.2.1.6).
//!
//! It is the least of 40% of d0, on the curve of those forces that are known to last until collapse; the point at
//! which a breaking tie leaves under half of the peak; and the point at which part of the structure falls.

use crate::analyses::collapse::limit::run::Status;
use crate::analyses::job::Job;
use crate::analyses::pushover::moving_blocks::Ending;
use crate::analyses::pushover::record::{Path, Stop};
use crate::analyses::pushover::rigid::options::PushoverOptions;
use crate::analyses::pushover::rigid::run::{ControlResult, PushoverResult, of_model};
use crate::base::error::{Error, Result};
use crate::base::words::{figure, first_few};
use crate::structure::Description;

/// The share of d0 that life safety may use.
pub(crate) const USABLE: f64 = 0.4;
/// A tie's failure ends life safety if it leaves less than this share of the peak.
const LEFT_AFTER_A_BREAK: f64 = 0.5;
/// Ties are worth a warning if the curve without them starts or ends under this share of the curve with them.
const MATTERS: f64 = 0.99;
const MAX_NAMED: usize = 6;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Governs {
    /// The share of this d0.
    Collapse(f64),
    /// By its number from 1.
    TieBreaks(usize),
    BlocksFall,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Ultimate {
    /// Of the control point.
    pub displacement: f64,
    pub multiplier: f64,
    pub governs: Governs,
}

/// Where a curve ends: at collapse, or where it still stands at the natural end of the run, which errs on the safe
/// side. `None` if the run stopped early.
fn reach(ending: &Ending, options: &PushoverOptions) -> Option<f64> {
    let ran_its_course = match ending.stop {
        Stop::Locked => true,
        Stop::DisplacementLimit => options.stepping.max_displacement.is_none(),
        _ => false,
    };
    let last = ending.path.stations.last().filter(|_| ran_its_course);
    ending
        .ultimate_displacement
        .or(last.map(|last| last.displacement))
}

/// The same pushover, watched at the same point, without the ties that are not `kept`.
fn with_ties(
    job: &Job,
    found: &PushoverResult,
    options: &PushoverOptions,
    kept: &[bool],
) -> Result<PushoverResult> {
    fn retain<T>(items: &mut Vec<T>, kept: &[bool]) {
        let mut kept = kept.iter();
        items.retain(|_| kept.next().copied().unwrap_or(true));
    }

    // The ties are the first of the links.
    let mut description: Description = job.description.clone();
    let mut model = found.first.model.clone();
    retain(&mut description.ties, kept);
    retain(&mut model.assembly.links, kept);
    retain(&mut model.roles, kept);

    let control = found.control.as_ref().map(ControlResult::as_given);
    let mut quiet = Job {
        description: job.description,
        monitor: job.monitor,
        warnings: Vec::new(),
    };
    of_model(
        &mut quiet,
        &description,
        model,
        &PushoverOptions {
            control,
            ..options.clone()
        },
        None::<fn(_, _)>,
    )
}

/// The pushover with only the ties that last until collapse, or `None` if they all do.
fn lasting(
    job: &Job,
    found: &PushoverResult,
    path: &Path,
    options: &PushoverOptions,
) -> Result<Option<PushoverResult>> {
    let mut kept: Vec<bool> = job
        .description
        .ties
        .iter()
        .map(|tie| tie.elongation_limit.is_some())
        .collect();
    for &(tie, _) in &path.broken {
        kept[tie] = false;
    }
    if !kept.contains(&false) {
        return Ok(None);
    }

    // Without those the blocks may move in another way, and break a tie that had lasted.
    loop {
        let without = with_ties(job, found, options, &kept)?;
        let left: Vec<usize> = (0..kept.len()).filter(|&tie| kept[tie]).collect();
        let broken = without
            .ending
            .as_ref()
            .map_or(&[][..], |ending| &ending.path.broken);
        if broken.is_empty() {
            return Ok(Some(without));
        }
        for &(place, _) in broken {
            kept[left[place]] = false;
        }
    }
}

/// The first tie whose failure leaves under half of the peak, with the state just before it.
fn fatal_break(path: &Path) -> Option<Ultimate> {
    let peak = path
        .stations
        .iter()
        .map(|station| station.multiplier)
        .fold(0.0, f64::max);
    path.broken.iter().find_map(|&(tie, displacement)| {
        let next = path
            .stations
            .iter()
            .position(|station| station.displacement > displacement);
        let after = next.map_or(0.0, |next| path.stations[next].multiplier);

        // The curve drops sheer, so its last two states may be at the same displacement.
        let mut so_far = path.stations[..next.unwrap_or(path.stations.len())]
            .iter()
            .rev();
        let multiplier = so_far
            .by_ref()
            .take(2)
            .map(|station| station.multiplier)
            .fold(0.0, f64::max);
        let governs = Governs::TieBreaks(tie + 1);
        (after < LEFT_AFTER_A_BREAK * peak).then_some(Ultimate {
            displacement,
            multiplier,
            governs,
        })
    })
}

fn warn_of_unstated_ties(job: &mut Job, unstated: &[usize]) {
    let numbers = first_few(unstated.iter().map(|tie| (tie + 1).to_string()), MAX_NAMED);
    let subject = if unstated.len() == 1 {
        format!("Tie {numbers} has")
    } else {
        format!("Ties {numbers} have")
    };
    job.warn(format!(
        "{subject} no `elongation_limit`. Only what is known to last until collapse may count towards the \
         displacement, so that index is of the structure without. Give the limit if you know it."
    ));
}

/// `None` if a pushover stopped early.
pub(super) fn of(
    job: &mut Job,
    found: &PushoverResult,
    options: &PushoverOptions,
) -> Result<Option<Ultimate>> {
    let Some(ending) = &found.ending else {
        return Ok(None);
    };
    let Some(tied_reach) = reach(ending, options) else {
        return Ok(None);
    };
    let without = match lasting(job, found, &ending.path, options) {
        Err(Error::Solver(_)) => return Ok(None),
        other => other?,
    };

    // A structure that cannot stand without its ties has no displacement of its own.
    let last_ending = without
        .as_ref()
        .map_or(Some(ending), |without| without.ending.as_ref());
    let d0 = match last_ending {
        Some(ending) => reach(ending, options),
        None => without
            .as_ref()
            .filter(|without| without.status == Status::Unstable)
            .map(|_| 0.0),
    };
    let Some(d0) = d0.map(|d0| d0.clamp(0.0, tied_reach.max(0.0))) else {
        return Ok(None);
    };
    if last_ending.is_some_and(|ending| ending.ultimate_displacement.is_none()) {
        job.warn(format!(
            "It still stands where the curve ends, at {} {}. That was taken as its displacement at collapse.",
            figure(d0, 3),
            job.description.units.length
        ));
    }

    // A tie pulls until it breaks, but one with no stated limit may not pull at all by then.
    let ties = &job.description.ties;
    let unstated: Vec<usize> = (0..ties.len())
        .filter(|&tie| ties[tie].elongation_limit.is_none())
        .collect();
    let trusted = if unstated.is_empty() {
        Some(ending)
    } else {
        last_ending
    };
    let is_weaker_without = without
        .as_ref()
        .is_some_and(|without| without.multiplier < found.multiplier.map(|tied| MATTERS * tied));
    if !unstated.is_empty() && (is_weaker_without || d0 < MATTERS * tied_reach) {
        warn_of_unstated_ties(job, &unstated);
    }

    let on_the_curve = |displacement: f64, governs: Governs| {
        let multiplier = trusted
            .and_then(|ending| ending.path.multiplier_at(displacement))
            .unwrap_or(0.0);
        Ultimate {
            displacement,
            multiplier,
            governs,
        }
    };
    let first_fall = ending
        .path
        .fallen
        .first()
        .map(|&(_, at)| on_the_curve(at, Governs::BlocksFall));
    let candidates = [
        Some(on_the_curve(USABLE * d0, Governs::Collapse(d0))),
        fatal_break(&ending.path),
        first_fall,
    ];
    Ok(candidates
        .into_iter()
        .flatten()
        .min_by(|a, b| a.displacement.total_cmp(&b.displacement)))
}
