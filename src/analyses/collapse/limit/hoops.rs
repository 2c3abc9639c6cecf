//! Tells whether a dome or a vault owes its strength to its bond.
//!
//! Where blocks break joint, friction on their beds ties each course into a hoop, and rigid blocks never break under
//! that tension. Real domes crack along their meridians (Heyman 1967), as the same dome with its joints in line does.

use schemars::JsonSchema;
use serde::Serialize;

use super::run::{Depth, LimitResult, Status};
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::collapse::space::state::SolidState;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::blocks::limit::{Limit, Verdict};
use crate::structure::Description;
use crate::structure::build::Direction;
use crate::structure::keys::template::{Template, WallBond};
use crate::structure::templates::expand;

/// The bond carries the answer if less than this share of it is left with the joints in line.
const MOSTLY: f64 = 0.9;
/// A cracked dome has at least this many lunes. Wider ones are curved enough in plan to stand by that alone.
const LUNES: u32 = 32;
/// A search through more joints could take minutes, which a check on the side is not worth.
const MAX_JOINTS_TO_SEARCH: usize = 450;

/// What the same structure comes to with its joints in line.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct HoopTension {
    pub status: Status,
    /// A multiplier that it does not exceed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplier: Option<f64>,
}

impl HoopTension {
    /// Follows "with its joints in line it".
    pub fn outcome(&self) -> String {
        match self.multiplier.filter(|&multiplier| multiplier > 0.0) {
            Some(multiplier) => format!("has a multiplier of {} at most", figure(multiplier, 3)),
            None => "does not stand".to_owned(),
        }
    }
}

/// The same dome or vault with its joints in line. `None` for any other document, or if they are so already.
fn cracked(description: &Description) -> Option<Description> {
    let mut template = description.template.clone()?;
    match &mut template {
        Template::Dome(dome) if dome.bond == WallBond::Running || dome.units_around < LUNES => {
            dome.bond = WallBond::Stack;
            dome.units_around = dome.units_around.max(LUNES);
        }
        Template::Vault(vault) if vault.bond == WallBond::Running => vault.bond = WallBond::Stack,
        _ => return None,
    }
    Some(Description {
        template: Some(template),
        ..description.clone()
    })
}

/// Solves `stacked` under the load of `found`, no further than is needed to tell whether it is much weaker.
fn verdict(
    stacked: &Description,
    options: &LimitOptions,
    found: &LimitResult<SolidState>,
    monitor: Monitor,
) -> Result<Verdict<6>> {
    let mut model = expand(stacked)?.solid_model()?;
    if let (Some(Direction::InSpace(from)), Some(Direction::InSpace(to))) =
        (model.direction(), found.state.model.direction())
    {
        model.turn_live_load(to - from);
    }

    let system = model.solid.system();
    let associative = Limit::associative(&system, monitor)?;
    let bound = associative.verdict.strength();
    let bonded_bound = found
        .range
        .and_then(|range| range.associative_multiplier)
        .unwrap_or(0.0);
    let is_decided =
        bound < MOSTLY * found.state.verdict.strength() || bound >= MOSTLY * bonded_bound;
    if is_decided || system.joints.len() > MAX_JOINTS_TO_SEARCH {
        return Ok(associative.verdict);
    }
    Ok(options
        .search(&system, associative, Depth::Study, monitor, &|_| {})?
        .limit
        .verdict)
}

/// Warns if the bond carries the answer, and says what is left without it.
pub(super) fn examine(
    job: &mut Job,
    options: &LimitOptions,
    found: &LimitResult<SolidState>,
) -> Result<Option<HoopTension>> {
    let Some(stacked) = cracked(job.description).filter(|_| !found.falls()) else {
        return Ok(None);
    };
    let cause =
        "The answer rests on hoop tension, through friction between blocks that cannot break.";
    let change = match &job.description.template {
        Some(Template::Dome(dome)) if dome.bond == WallBond::Stack => {
            format!("raise `units_around` to {LUNES} or more")
        }
        Some(Template::Dome(_)) => {
            format!("set `bond` to \"stack\", with `units_around` at {LUNES} or more")
        }
        _ => "set `bond` to \"stack\"".to_owned(),
    };
    let remedy = format!("Unless the real masonry can carry that, {change}.");

    let monitor = job
        .monitor
        .part(1.0, 1.0)
        .named("Trying the joints in line");
    match verdict(&stacked, options, found, monitor) {
        Ok(verdict) if verdict.strength() < MOSTLY * found.state.verdict.strength() => {
            let stacked = HoopTension {
                status: Status::of(&verdict),
                multiplier: verdict.multiplier(),
            };
            job.warn(format!(
                "{cause} With its joints in line it {}. {remedy}",
                stacked.outcome()
            ));
            Ok(Some(stacked))
        }
        Ok(_) => Ok(None),
        Err(Error::Cancelled) => Err(Error::Cancelled),
        Err(_) => {
            job.warn(format!(
                "The answer may rest on hoop tension: with its joints in line it has no verdict. {remedy}"
            ));
            Ok(None)
        }
    }
}
