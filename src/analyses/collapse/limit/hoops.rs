//! Tells whether a dome or a vault owes its strength to its bond.
//!
//! Where blocks break joint, friction on their beds ties each course into a hoop, and rigid blocks
//! never break under that tension. Real domes crack along their meridians (Heyman 1967), as the
//! same dome with its joints in line does.

use super::result::LimitResult;
use super::solid_result::HoopTension;
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::collapse::solve::Depth;
use crate::analyses::collapse::space::state::SolidState;
use crate::analyses::collapse::status::Status;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::blocks::limit::{Limit, Verdict};
use crate::blocks::mechanics::SPACE;
use crate::structure::Description;
use crate::structure::build::Direction;
use crate::structure::expansion::expand;
use crate::structure::templates::{Template, WallBond};

/// The bond carries the answer if less than this share of it is left with the joints in line.
const MIN_SHARE_WITHOUT_BOND: f64 = 0.9;
/// A cracked dome is modelled with at least this many lunes, the slices between meridians. Wider
/// ones are curved enough in plan to stand by that alone.
const MIN_LUNES: u32 = 32;
/// A search through more joints could take minutes, which a check on the side is not worth.
const MAX_JOINTS_TO_SEARCH: usize = 450;

/// Warns if the bond carries the answer, and says what is left without it. `None` if it does not,
/// if the check does not apply, or if it reached no verdict.
pub(super) fn check_hoop_tension(
    job: &mut Job,
    options: &LimitOptions,
    bonded: &LimitResult<SolidState>,
) -> Result<Option<HoopTension>> {
    if bonded.falls() {
        return Ok(None);
    }
    let Some(stacked) = with_joints_in_line(job.description) else {
        return Ok(None);
    };
    let remedy = remedy(job.description);

    // This check was not asked for, so its failure must not cost the user the answer.
    let monitor = job
        .monitor
        .part(1.0, 1.0)
        .named("Trying the joints in line");
    let verdict = match stacked_verdict(&stacked, options, bonded, monitor) {
        Ok(verdict) => verdict,
        Err(Error::Cancelled) => return Err(Error::Cancelled),
        Err(_) => {
            job.warn(format!(
                "The answer may rest on hoop tension: with its joints in line it has no verdict. \
                 {remedy}"
            ));
            return Ok(None);
        }
    };
    if !is_much_weaker(
        verdict.ranking_multiplier(),
        bonded.state.verdict.ranking_multiplier(),
    ) {
        return Ok(None);
    }

    let in_line = HoopTension {
        status: Status::of(&verdict),
        multiplier: verdict.multiplier(),
    };
    job.warn(format!(
        "The answer rests on hoop tension, through friction between blocks that cannot break. \
         With its joints in line it {}. {remedy}",
        in_line.outcome()
    ));
    Ok(Some(in_line))
}

/// Each strength is a ranking multiplier: −1 if unstable, and infinite if unbounded.
fn is_much_weaker(stacked_strength: f64, bonded_strength: f64) -> bool {
    stacked_strength < MIN_SHARE_WITHOUT_BOND * bonded_strength
}

/// The same dome or vault in stack bond. `None` for any other document, or if it is so already.
fn with_joints_in_line(description: &Description) -> Option<Description> {
    let mut template = description.template.clone()?;
    match &mut template {
        Template::Dome(dome) if dome.bond == WallBond::Running || dome.units_around < MIN_LUNES => {
            dome.bond = WallBond::Stack;
            dome.units_around = dome.units_around.max(MIN_LUNES);
        }
        Template::Vault(vault) if vault.bond == WallBond::Running => vault.bond = WallBond::Stack,
        _ => return None,
    }
    Some(Description {
        template: Some(template),
        ..description.clone()
    })
}

/// Solves `stacked` under the load of `bonded`, no further than is needed to tell whether it is
/// much weaker.
fn stacked_verdict(
    stacked: &Description,
    options: &LimitOptions,
    bonded: &LimitResult<SolidState>,
    monitor: Monitor,
) -> Result<Verdict<SPACE>> {
    // The answer may be for another direction than the document's.
    let mut model = expand(stacked)?.solid_model()?;
    if let Some(Direction::InSpace(from)) = model.direction()
        && let Some(Direction::InSpace(to)) = bonded.state.model.direction()
    {
        model.turn_live_load(to - from);
    }

    // The associative multiplier of the stacked model is an upper bound, and often saves the
    // search. If it is far under the bonded answer, the stacked model is surely much weaker. If it
    // is not far under the bonded model's own upper bound, the bond is taken not to matter. Where
    // the bonded result gives no such bound, 0 stands in, so that no search is made.
    let system = model.solid.system();
    let associative = Limit::associative(&system, monitor)?;
    let bound = associative.verdict.ranking_multiplier();
    let bonded_bound = bonded
        .range
        .and_then(|range| range.associative_multiplier)
        .unwrap_or(0.0);
    let is_decided = is_much_weaker(bound, bonded.state.verdict.ranking_multiplier())
        || !is_much_weaker(bound, bonded_bound);
    if is_decided || system.joints.len() > MAX_JOINTS_TO_SEARCH {
        return Ok(associative.verdict);
    }

    let search = options.search(&system, associative, Depth::Study, monitor, &|_| {})?;
    Ok(search.limit.verdict)
}

/// The sentence that says how to put the joints in line.
fn remedy(description: &Description) -> String {
    let change = match &description.template {
        Some(Template::Dome(dome)) if dome.bond == WallBond::Stack => {
            format!("raise `units_around` to {MIN_LUNES} or more")
        }
        Some(Template::Dome(_)) => {
            format!("set `bond` to \"stack\", with `units_around` at {MIN_LUNES} or more")
        }
        _ => "set `bond` to \"stack\"".to_owned(),
    };
    format!("Unless the real masonry can carry that, {change}.")
}
