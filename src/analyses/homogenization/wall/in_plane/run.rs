//! Bounds a wall's collapse under its loads, in one direction or both.

use super::loads::{Push, Sense, WallLoads};
use super::options::InPlaneOptions;
use super::result::WallInPlaneResult;
use super::scaled::{LoadedWall, ROUND_OFF, ScaledMasonry};
use crate::analyses::analysis::Interim;
use crate::analyses::collapse::status::Status;
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::strength::surface_view::DUCTILITY_CAVEAT;
use crate::analyses::homogenization::wall::smeared::Smeared;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::figure;

/// Bounds farther apart than this share of the upper deserve a warning.
const WIDE_GAP: f64 = 0.1;
/// The share of the progress bar for the failure surface: of a meshed cell, and of any other.
const MESHED_SURFACE_SHARE: f64 = 0.6;
const SURFACE_SHARE: f64 = 0.05;
/// The share of the rest that is kept for a look at the reverse direction.
const REVERSE_SHARE: f64 = 0.03;

/// `on_interim` is given the bounds on each coarser mesh, with the warnings so far.
pub(super) fn run(
    job: &mut Job,
    keys: Option<&CellKeys>,
    options: &InPlaneOptions,
    on_interim: Interim<WallInPlaneResult>,
) -> Result<WallInPlaneResult> {
    let smeared = Smeared::new(job, keys)?;
    let given_loads = WallLoads::new(job, &smeared, Sense::AsGiven)?;
    let reverse_loads = reverse_loads(job, &smeared, &given_loads)?;
    if given_loads.magnitudes().live == 0.0 {
        return Err(Error::input(
            "template.load",
            "the wall has no live load; choose one here, or add one to `loads`",
        ));
    }

    // One failure surface serves both directions.
    let surface_share = if smeared.masonry.is_meshed() {
        MESHED_SURFACE_SHARE
    } else {
        SURFACE_SHARE
    };
    let monitor = job.monitor.part(0.0, surface_share);
    let masonry = ScaledMasonry::new(&smeared, &given_loads, &job.description.units, monitor)?;
    let given = LoadedWall::new(&masonry, &given_loads);
    let reverse = reverse_loads
        .as_ref()
        .map(|loads| LoadedWall::new(&masonry, loads));
    given.refuse_stray_lines()?;
    job.warn(DUCTILITY_CAVEAT);

    let monitor = job
        .monitor
        .part(surface_share, 1.0)
        .named("Closing the bounds");
    let triangles = options.mesh.triangles();
    let on_mesh = |result| {
        if let Some(on_interim) = on_interim {
            on_interim(result, job.warnings.clone());
        }
    };
    let result = if options.both_ways {
        weaker_direction(&given, reverse.as_ref(), triangles, monitor, &on_mesh)?
    } else {
        let result = given.solve(triangles, monitor.part(0.0, 1.0 - REVERSE_SHARE), &on_mesh)?;
        if let Some(reverse) = &reverse {
            warn_if_weaker(
                job,
                &result,
                reverse,
                monitor.part(1.0 - REVERSE_SHARE, 1.0),
            )?;
        }
        result
    };
    warn_of_doubts(job, &result);
    Ok(result)
}

/// `None` if reversing the live loads changes nothing, or leaves nothing of them.
fn reverse_loads(job: &mut Job, smeared: &Smeared, given: &WallLoads) -> Result<Option<WallLoads>> {
    if given.push == Push::Vertical {
        return Ok(None);
    }
    let reverse = WallLoads::new(job, smeared, Sense::Reversed)?;
    Ok((reverse.magnitudes().live > 0.0).then_some(reverse))
}

/// Solves for both directions, and gives the result with the lesser lower bound. Its two bounds
/// then hold for a load that may act either way. `reverse` is `None` if there is only one to solve.
fn weaker_direction(
    given: &LoadedWall,
    reverse: Option<&LoadedWall>,
    triangles: Option<usize>,
    monitor: Monitor,
    on_mesh: &dyn Fn(WallInPlaneResult),
) -> Result<WallInPlaneResult> {
    let mut as_given = given.solve(triangles, monitor.part(0.0, 0.5), on_mesh)?;
    as_given.reversed = Some(false);

    // A wall that falls under its dead load does so whichever way the live load acts.
    if let Some(reverse) = reverse
        && as_given.status != Status::Unstable
    {
        let mut reversed = reverse.solve(triangles, monitor.part(0.5, 1.0), &|_| ())?;
        reversed.reversed = Some(true);
        if reversed.capacity() < as_given.capacity() {
            return Ok(reversed);
        }
    }
    Ok(as_given)
}

/// Warns if a mechanism of the reverse direction needs less than this direction is proven to carry.
fn warn_if_weaker(
    job: &mut Job,
    result: &WallInPlaneResult,
    reverse: &LoadedWall,
    monitor: Monitor,
) -> Result<()> {
    let carried = result.capacity().lower;
    if carried <= 0.0 {
        return Ok(());
    }
    let Some(upper) = reverse.wall.quick_upper_bound(monitor)? else {
        return Ok(());
    };

    // `upper` is a scaled multiplier, and `carried` is not.
    if (upper + ROUND_OFF) * reverse.unit_multiplier < carried {
        job.warn(format!(
            "With the live load{} the wall is weaker: it collapses by {} times it. \
             If the load can act either way, set `both_ways`.",
            reverse.loads.push.phrase(),
            figure(reverse.unscaled(upper), 3)
        ));
    }
    Ok(())
}

fn warn_of_doubts(job: &mut Job, result: &WallInPlaneResult) {
    let bounds = &result.picture.bounds;
    let remedy = if bounds.cut_short {
        "On the finest mesh, a bound failed its check."
    } else {
        "More `triangles` may help, or compare with the blocks."
    };
    match result.gap {
        Some(gap) if gap > WIDE_GAP => {
            let percent = figure(100.0 * gap, 2);
            job.warn(format!("The bounds are {percent}% apart. {remedy}"));
        }
        None if result.status == Status::Collapse => job.warn(format!(
            "No stress field was found that carries even the dead load, \
             so the wall may not stand. {remedy}"
        )),
        _ => {}
    }

    if bounds
        .upper
        .as_ref()
        .is_some_and(|upper| upper.rests_on_cap)
    {
        job.warn(
            "The wall fails by crushing, at a stress that was assumed. \
             Set `joints.compressive_strength`.",
        );
    }
}
