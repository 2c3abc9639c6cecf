//! Tilts a structure towards the side that was asked for, and looks at the other side too.

use super::options::TiltOptions;
use super::result::{TiltResult, tilt_in_degrees};
use super::table::{MAX_ANGLE, TiltingTable, collapse_angle};
use crate::analyses::collapse::both_ways::{
    CLEARLY_WEAKER, GIVEN_WAY_PROGRESS, Reversal, Solved, other_way_progress, solve_weaker_way,
};
use crate::analyses::collapse::solve::Depth;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::structure::build::Direction;

pub(super) fn run(job: &mut Job, options: &TiltOptions) -> Result<TiltResult> {
    let drawn = job.model(job.description)?;
    let given = TiltingTable::new(job.description, &drawn, options.towards)?;
    let other = TiltingTable::new(job.description, &drawn, options.towards.opposite())?;
    if !given.has_weight() {
        return Err(Error::input(
            "unit_weight",
            "nothing has any weight, so tilting does nothing; give a unit weight",
        ));
    }

    // With `both_ways` the answer is the weaker side.
    let limit = &options.limit;
    let reversal = given.reversal(&other);
    let monitor = job.monitor.part(0.0, GIVEN_WAY_PROGRESS);
    let Solved {
        model: tilted,
        search,
        ways,
    } = solve_weaker_way(limit.both_ways.then_some(reversal), monitor, |way| {
        let table = if way.reversed { &other } else { &given };
        table.collapse(limit, Depth::Full, way.monitor)
    })?;
    let towards = match ways {
        Some(ways) if ways.reversed => options.towards.opposite(),
        _ => options.towards,
    };

    // Without it, the answer must not hide a weaker side.
    if !limit.both_ways && reversal == Reversal::Differs {
        warn_if_other_side_is_weaker(job, options, &other, collapse_angle(&search))?;
    }
    if tilted.assumed_angle > MAX_ANGLE {
        job.warn(
            "The structure holds until the table is all but upright. Larger tilts were not \
             examined.",
        );
    }

    let model = tilted.model;
    let collapse = limit.conclude(
        job,
        Solved {
            model,
            search,
            ways,
        },
    )?;
    Ok(TiltResult {
        angle: collapse.multiplier.map(tilt_in_degrees),
        towards,
        collapse,
    })
}

/// `given_angle` is the tilt at collapse towards the side that was asked for, in radians.
fn warn_if_other_side_is_weaker(
    job: &mut Job,
    options: &TiltOptions,
    other: &TiltingTable,
    given_angle: f64,
) -> Result<()> {
    // Nothing is weaker than falling on a level table.
    if given_angle <= 0.0 {
        return Ok(());
    }

    // This side was not asked for, so its failure must not cost the user the answer.
    let other_angle = match other.collapse(&options.limit, Depth::Study, other_way_progress(job)) {
        Ok(solved) => collapse_angle(&solved.search),
        Err(Error::Solver(_)) => return Ok(()),
        Err(error) => return Err(error),
    };
    if other_angle < CLEARLY_WEAKER * given_angle {
        job.warn(format!(
            "Tilted {} it is weaker: it falls at {:.2}° at most. If it can lean either way, set \
             `both_ways`.",
            Direction::InPlane(options.towards.opposite()),
            other_angle.to_degrees()
        ));
    }
    Ok(())
}
