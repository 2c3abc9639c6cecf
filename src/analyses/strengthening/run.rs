//! Compares the layouts of an arch's strips, and concludes on the strongest.

use std::ops::Range;

use super::candidates::{WrappedArch, candidates};
use super::front::{FrontMember, pareto_front};
use super::options::LayoutOptions;
use super::result::{Layout, LayoutsResult};
use crate::analyses::collapse::status::Status;
use crate::analyses::job::Job;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::structure::templates::Template;

const DEFAULT_STATIONS: u32 = 10;

pub(super) fn run(job: &mut Job, options: &LayoutOptions) -> Result<LayoutsResult> {
    let description = job.description;
    let (Some(Template::Arch(arch)), Some(strip)) =
        (&description.template, description.strips.first())
    else {
        return Err(Error::input(
            "analysis.type",
            "this study needs an `arch` template, and one entry in `strips` for the material",
        ));
    };
    let limit = &options.limit;
    let wrapped = WrappedArch::new(job, &strip.material)?;
    let candidates = candidates(arch, options.stations.unwrap_or(DEFAULT_STATIONS))?;
    let mut members = pareto_front(job, &wrapped, &candidates, limit)?;

    let mut front = Vec::new();
    let mut certificate = Certificate::default();
    for member in &members {
        front.push(layout(member, arch.ring.voussoirs));
        certificate = certificate.and(member.solved.search.limit.certificate);
    }

    // The last is the strongest, which is the one that is drawn and warned of.
    let Some(FrontMember { solved, .. }) = members.pop() else {
        return Err(Error::solver("no layout was solved"));
    };
    limit.warn_if_reverse_is_weaker(job, &solved)?;
    let strongest = limit.conclude(job, solved)?.state;
    Ok(LayoutsResult {
        flow: limit.flow,
        layouts: candidates.len(),
        front,
        certificate: certificate.and(strongest.certificate),
        both_ways: limit.both_ways,
        strongest,
    })
}

fn layout(member: &FrontMember, voussoirs: u32) -> Layout {
    let verdict = &member.solved.search.limit.verdict;
    Layout {
        length: member.candidate.length,
        intrados: ends_along_ring(&member.candidate.intrados, voussoirs),
        extrados: ends_along_ring(&member.candidate.extrados, voussoirs),
        status: Status::of(verdict),
        multiplier: verdict.multiplier(),
    }
}

/// The `from` and `to` of a strip that holds these joints. `None` if it holds none.
fn ends_along_ring(joints: &Range<u32>, voussoirs: u32) -> Option<[f64; 2]> {
    if joints.is_empty() {
        return None;
    }
    let ends = [joints.start, joints.end - 1];
    Some(ends.map(|joint| f64::from(joint) / f64::from(voussoirs)))
}
