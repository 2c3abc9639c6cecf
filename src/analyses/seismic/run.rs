//! Checks a given curve, or the blocks shaken each way, and finds which way governs.

use super::capacity::curve::Curve;
use super::options::SeismicOptions;
use super::result::SeismicResult;
use super::rules::Rules;
use super::shaking::shake_blocks;
use super::way::Way;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::base::words::figure;

pub(super) fn run(job: &mut Job, options: &SeismicOptions) -> Result<SeismicResult> {
    let mut rules = Rules::new(options, job.description.units.length.size())?;
    let mut ways = match &options.capacity {
        Some(given) => {
            let check = Some(rules.check(job, Curve::given(given)?));
            vec![Way {
                check,
                ..Way::default()
            }]
        }
        None => shake_blocks(job, options, &mut rules)?,
    };

    move_worst_to_front(&mut ways);
    pass_on_warnings(job, &ways);
    warn_if_held_decides(job, &ways);

    // The figures are those of the way that governs, but each index is the least of all the ways.
    let governing = &ways[0];
    let mut check = governing.check.clone();
    if let Some(check) = &mut check {
        for other in ways[1..].iter().filter_map(|way| way.check.as_ref()) {
            check.lower_to(other);
        }
    }

    Ok(SeismicResult {
        passes: governing.verdict().ok(),
        no_verdict: governing.verdict().err(),
        direction: governing.side,
        check,
        pushover: governing
            .solutions
            .as_ref()
            .map(|solutions| solutions.pushover.clone()),
        ways,
    })
}

fn move_worst_to_front(ways: &mut [Way]) {
    let mut worst = 0;
    for index in 1..ways.len() {
        if ways[index].is_worse_than(&ways[worst]) {
            worst = index;
        }
    }
    ways.swap(0, worst);
}

/// A warning that does not hold for every way says which it is for.
fn pass_on_warnings(job: &mut Job, ways: &[Way]) {
    for way in ways {
        for warning in &way.warnings {
            if ways.iter().all(|other| other.warnings.contains(warning)) {
                job.warn(warning);
            } else {
                job.warn(format!("Pushed{}: {warning}", way.heading()));
            }
        }
    }
}

/// To take a wall as held by default is not cautious. This warns of it only where it decides the
/// verdict: the wall passes as held, and could fail by force if it stood free.
fn warn_if_held_decides(job: &mut Job, ways: &[Way]) {
    let if_free = ways
        .iter()
        .filter_map(|way| way.check.as_ref()?.force_index_if_free)
        .fold(f64::INFINITY, f64::min);
    if ways[0].verdict() == Ok(true) && if_free < 1.0 {
        job.warn(format!(
            "The wall was taken as held by its building. If it stands free, as a parapet or a \
             garden wall does, its force index may be as low as {}. Say which in `wall`.",
            figure(if_free, 3)
        ));
    }
}
