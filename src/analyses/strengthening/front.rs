//! Builds the Pareto front of strength against length, solving as few layouts as it can.

use super::candidates::{Candidate, WrappedArch};
use crate::analyses::collapse::both_ways::Solved;
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::collapse::solve::Depth;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::blocks::limit::{Limit, Resistance, Verdict, resistance};

/// A longer layout joins the front only if it is stronger by this share.
const MIN_GAIN: f64 = 1e-3;
/// A strength here is a ranking multiplier. This is that of a structure that cannot stand.
const UNSTABLE: f64 = -1.0;
/// The best so far while the front is empty, so that even an unstable bare arch joins it.
const BELOW_ANY_STRENGTH: f64 = -2.0;

/// A layout that is stronger than every shorter one.
pub(super) struct FrontMember<'a> {
    pub candidate: &'a Candidate,
    pub solved: Solved,
}

/// `candidates` must be in order of length, from the bare arch on.
pub(super) fn pareto_front<'a>(
    job: &mut Job,
    arch: &WrappedArch,
    candidates: &'a [Candidate],
    options: &LimitOptions,
) -> Result<Vec<FrontMember<'a>>> {
    let mut front: Vec<FrontMember> = Vec::new();
    let mut mechanisms: Vec<Resistance> = Vec::new();

    for (index, candidate) in candidates.iter().enumerate() {
        let best = front.last().map_or(BELOW_ANY_STRENGTH, |last| {
            last.solved.search.ranking_multiplier()
        });

        // No longer layout can beat one that never collapses.
        if best.is_infinite() {
            break;
        }
        let to_beat = best + MIN_GAIN * best.abs();

        // Skip a layout whose upper bound from a known mechanism is already too low. The latest
        // mechanisms are the likeliest to show that, so they are tried first.
        let rules_out =
            |mechanism: &Resistance| mechanism.upper_bound(arch.links_of(candidate)) <= to_beat;
        if mechanisms.iter().rev().any(rules_out) {
            continue;
        }

        // The associative collapse is cheap, bounds this layout, and gives one more mechanism.
        let monitor = job
            .monitor
            .named("Comparing layouts")
            .step(index, candidates.len());
        let model = arch.model_of(candidate);
        let associative = Limit::associative(&model.assembly.system(), monitor)?;
        if let Verdict::Collapse { velocities, .. } = &associative.verdict {
            // Work it out on the arch with every strip, so that it can bound any layout.
            mechanisms.push(resistance(&arch.model.assembly.system(), velocities));
        }
        let is_bare = front.is_empty();
        if !is_bare && associative.verdict.ranking_multiplier() <= to_beat.max(UNSTABLE) {
            continue;
        }

        // The bare arch starts the front, so it alone must have a verdict.
        let solved = match options.collapse(model, Depth::Study, monitor, &|_, _| {}) {
            Err(Error::Solver(_)) if !is_bare => {
                job.warn(
                    "Some layouts gave no verdict and are left out, so a better one may exist.",
                );
                continue;
            }
            other => other?,
        };
        if solved.search.ranking_multiplier() > to_beat {
            // It displaces a weaker layout of the same length.
            front.pop_if(|last| last.candidate.length == candidate.length);
            front.push(FrontMember { candidate, solved });
        }
    }
    Ok(front)
}
