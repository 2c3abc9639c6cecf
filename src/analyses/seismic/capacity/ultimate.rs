//! The displacement that life safety may use (Circolare of 2019, C8.7.1.2.1.6).
//!
//! It is the least of 40% of the displacement at collapse d0, on the curve of those forces that are
//! known to last until collapse; the point at which a breaking tie leaves under half of the peak;
//! and the point at which part of the structure falls.

use super::curve::{CapacityPoint, Governs, USABLE_SHARE, Ultimate};
use crate::analyses::collapse::status::Status;
use crate::analyses::job::Job;
use crate::analyses::pushover::ending::Ending;
use crate::analyses::pushover::record::{BrokenTie, Path, Stop};
use crate::analyses::pushover::rigid::options::PushoverOptions;
use crate::analyses::pushover::rigid::result::{ControlResult, PushoverResult};
use crate::analyses::pushover::rigid::run::dry_pushover;
use crate::base::error::{Error, Result};
use crate::base::words::{figure, first_few};

/// A tie's failure ends life safety if it leaves less than this share of the peak.
const MIN_LEFT_AFTER_BREAK: f64 = 0.5;
/// Ties are worth a warning if the curve without them starts or ends under this share of the curve
/// with them.
const MIN_SHARE_WITHOUT_TIES: f64 = 0.99;
/// A warning names no more ties than this.
const MAX_NAMED: usize = 6;

/// `options` are those that the pushover was run with. `None` if a pushover stopped early.
pub(super) fn ultimate(
    job: &mut Job,
    pushover: &PushoverResult,
    options: &PushoverOptions,
) -> Result<Option<Ultimate>> {
    let Some(ending) = &pushover.ending else {
        return Ok(None);
    };
    let Some(tied_d0) = final_displacement(ending, options) else {
        return Ok(None);
    };

    // d0 is that of the structure with only the ties that last. If that pushover fails, d0 is
    // unknown, as it is when one stops early.
    let rerun = match with_lasting_ties(job, pushover, &ending.path, options) {
        Err(Error::Solver(_)) => return Ok(None),
        other => other?,
    };
    let lasting = rerun.as_ref().unwrap_or(pushover);
    let Some(d0) = collapse_displacement(job, lasting, options, tied_d0) else {
        return Ok(None);
    };

    // The multiplier at the usable displacement is read off the `trusted` curve. A tie with a
    // stated limit pulls until it breaks, so the curve with all the ties will do. One with no
    // stated limit may have broken by then, so the curve with only the lasting ties is taken
    // instead.
    let unstated = ties_without_limit(job);
    let trusted = if unstated.is_empty() {
        pushover
    } else {
        lasting
    };

    // Warn if leaving ties out makes a difference. A structure that is unstable without them has
    // the multiplier `None`, which compares as less than any other.
    let starts_lower = rerun.is_some()
        && lasting.multiplier
            < pushover
                .multiplier
                .map(|tied| MIN_SHARE_WITHOUT_TIES * tied);
    let ends_sooner = d0 < MIN_SHARE_WITHOUT_TIES * tied_d0;
    if !unstated.is_empty() && (starts_lower || ends_sooner) {
        warn_of_unstated_ties(job, &unstated);
    }

    // Whichever comes first governs.
    let usable = on_curve(trusted, USABLE_SHARE * d0, Governs::Collapse { d0 });
    let mut candidates = vec![usable];
    candidates.extend(fatal_break(&ending.path));
    if let Some(first_fall) = ending.path.fallen_blocks.first() {
        candidates.push(on_curve(
            trusted,
            first_fall.displacement,
            Governs::BlocksFall,
        ));
    }
    Ok(candidates
        .into_iter()
        .min_by(|a, b| a.point.displacement.total_cmp(&b.point.displacement)))
}

/// The displacement at collapse. If the blocks jam, or still stand at the default greatest
/// displacement, it is the last one reached, which errs on the safe side. `None` if the run failed,
/// or stopped at the user's `max_displacement`.
fn final_displacement(ending: &Ending, options: &PushoverOptions) -> Option<f64> {
    let ran_its_course = match ending.stop {
        Stop::Locked => true,
        Stop::DisplacementLimit => options.stepping.max_displacement.is_none(),
        _ => false,
    };
    if ending.ultimate_displacement.is_none() && ran_its_course {
        return ending.path.stations.last().map(|last| last.displacement);
    }
    ending.ultimate_displacement
}

/// d0 of the pushover with the lasting ties, limited to `tied_d0`, which is that with all of them.
/// `None` if that pushover stopped early, or nothing moves in it.
fn collapse_displacement(
    job: &mut Job,
    lasting: &PushoverResult,
    options: &PushoverOptions,
    tied_d0: f64,
) -> Option<f64> {
    // A structure that cannot stand without its ties has no displacement of its own.
    let Some(ending) = &lasting.ending else {
        return (lasting.status == Status::Unstable).then_some(0.0);
    };

    let d0 = final_displacement(ending, options)?.clamp(0.0, tied_d0.max(0.0));
    if ending.ultimate_displacement.is_none() {
        job.warn(format!(
            "It still stands where the curve ends, at {} {}. That was taken as its displacement \
             at collapse.",
            figure(d0, 3),
            job.description.units.length
        ));
    }
    Some(d0)
}

/// The point of a pushover's curve at a displacement. Beyond the curve, the multiplier is 0.
fn on_curve(pushover: &PushoverResult, displacement: f64, governs: Governs) -> Ultimate {
    let ending = pushover.ending.as_ref();
    let multiplier = ending.and_then(|ending| ending.path.multiplier_at(displacement));
    Ultimate {
        point: CapacityPoint {
            displacement,
            multiplier: multiplier.unwrap_or(0.0),
        },
        governs,
    }
}

/// The pushover with only the ties that last until collapse, or `None` if they all do. A tie lasts
/// if it has an `elongation_limit` and does not reach it.
fn with_lasting_ties(
    job: &Job,
    pushover: &PushoverResult,
    path: &Path,
    options: &PushoverOptions,
) -> Result<Option<PushoverResult>> {
    let ties = &job.description.ties;
    let mut is_kept: Vec<bool> = ties
        .iter()
        .map(|tie| tie.elongation_limit.is_some())
        .collect();
    for broken in &path.broken_ties {
        is_kept[broken.tie] = false;
    }
    if !is_kept.contains(&false) {
        return Ok(None);
    }

    // Without those the blocks may move in another way, and break a tie that had lasted.
    loop {
        let rerun = with_ties(job, pushover, options, &is_kept)?;
        let broken_ties = match &rerun.ending {
            Some(ending) if !ending.path.broken_ties.is_empty() => &ending.path.broken_ties,
            _ => return Ok(Some(rerun)),
        };

        // That run numbers only the ties that it has.
        let kept: Vec<usize> = (0..ties.len()).filter(|&tie| is_kept[tie]).collect();
        for broken in broken_ties {
            is_kept[kept[broken.tie]] = false;
        }
    }
}

/// The same pushover, watched at the same point, with only the ties that are kept.
fn with_ties(
    job: &Job,
    pushover: &PushoverResult,
    options: &PushoverOptions,
    is_kept: &[bool],
) -> Result<PushoverResult> {
    let mut description = job.description.clone();
    let mut model = pushover.first.model.clone();
    retain_ties(&mut description.ties, is_kept);
    retain_ties(&mut model.assembly.links, is_kept);
    retain_ties(&mut model.roles, is_kept);

    // Its warnings are of a structure that the user did not describe, so they are dropped.
    let mut quiet = Job {
        description: job.description,
        monitor: job.monitor,
        warnings: Vec::new(),
    };
    let options = PushoverOptions {
        control: pushover.control.as_ref().map(ControlResult::as_given),
        ..options.clone()
    };
    dry_pushover(&mut quiet, &description, model, &options, None::<fn(_, _)>)
}

/// The ties are the first of the links, and any links after them stay.
fn retain_ties<T>(links: &mut Vec<T>, is_kept: &[bool]) {
    let mut is_kept = is_kept.iter().copied();
    links.retain(|_| is_kept.next().unwrap_or(true));
}

/// The first tie whose failure leaves under half of the peak, with the state just before it.
fn fatal_break(path: &Path) -> Option<Ultimate> {
    let stations = &path.stations;
    let peak = stations
        .iter()
        .map(|station| station.multiplier)
        .fold(0.0, f64::max);

    for &BrokenTie { tie, displacement } in &path.broken_ties {
        // What is left is the multiplier of the first station past the break, or 0 if there is
        // none.
        let next = stations
            .iter()
            .position(|station| station.displacement > displacement);
        let (before, after) = stations.split_at(next.unwrap_or(stations.len()));
        let left = after.first().map_or(0.0, |station| station.multiplier);

        if left < MIN_LEFT_AFTER_BREAK * peak {
            // The curve drops vertically at a break, so its last two stations may be at the same
            // displacement, one with the tie and one without. The greater is that with it.
            let last_two = before.iter().rev().take(2);
            let multiplier = last_two
                .map(|station| station.multiplier)
                .fold(0.0, f64::max);
            return Some(Ultimate {
                point: CapacityPoint {
                    displacement,
                    multiplier,
                },
                governs: Governs::TieBreaks { number: tie + 1 },
            });
        }
    }
    None
}

fn ties_without_limit(job: &Job) -> Vec<usize> {
    let ties = &job.description.ties;
    (0..ties.len())
        .filter(|&tie| ties[tie].elongation_limit.is_none())
        .collect()
}

fn warn_of_unstated_ties(job: &mut Job, unstated: &[usize]) {
    let numbers = first_few(unstated.iter().map(|tie| (tie + 1).to_string()), MAX_NAMED);
    let subject = if unstated.len() == 1 {
        format!("Tie {numbers} has")
    } else {
        format!("Ties {numbers} have")
    };
    job.warn(format!(
        "{subject} no `elongation_limit`. Only what is known to last until collapse may count \
         towards the displacement, so that index is of the structure without. Give the limit if \
         you know it."
    ));
}
