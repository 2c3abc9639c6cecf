//! A set of axles crossing a bridge.

use schemars::JsonSchema;
use serde::Serialize;

use super::options::MovingLoadOptions;
use crate::analyses::collapse::both_ways::Solved;
use crate::analyses::collapse::limit::run::{Depth, LimitResult, Status};
use crate::analyses::collapse::study::trial::{SweepPoint, Trial, warn_of_gaps};
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::pool::{once, parallel_map};
use crate::base::progress::Monitor;
use crate::structure::Description;
use crate::structure::keys::bridge::{Axle, Bridge};
use crate::structure::keys::template::Template;

const POSITIONS_PER_SPAN: u32 = 24;
/// The times that the step is halved around the worst position.
const REFINEMENTS: usize = 4;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct MovingLoadResult {
    /// Where the leading axle does most harm, from the left springing.
    pub critical_position: f64,
    /// In order. Each `value` is a position of the leading axle.
    pub positions: Vec<SweepPoint>,
    /// The collapse at the critical position.
    #[serde(flatten)]
    pub collapse: LimitResult,
}

fn severity(point: &SweepPoint) -> f64 {
    point
        .multiplier
        .unwrap_or(if point.status == Some(Status::Unstable) {
            -1.0
        } else {
            f64::INFINITY
        })
}

/// The axles cross one way only, which is enough only for a symmetric bridge.
fn one_way_traffic(bridge: &Bridge, description: &Description) -> Option<String> {
    let may_be_lopsided = !description.loads.is_empty()
        || !description.blocks.is_empty()
        || !description.ties.is_empty()
        || !description.strips.is_empty()
        || !description.restraints.is_empty()
        || !description.joints.overrides.is_empty()
        || description.joints.common.mortar_loss_near.is_some();

    let ends = bridge.axles.iter().map(|axle| axle.offset);
    let both_ends = ends.clone().fold(f64::INFINITY, f64::min) + ends.fold(0.0, f64::max);
    let has_twin = |axle: &Axle| {
        let is_opposite =
            |other: &Axle| (axle.offset + other.offset - both_ends).abs() <= 1e-9 * both_ends;
        bridge.axles.iter().any(|other| {
            is_opposite(other) && other.load == axle.load && other.length == axle.length
        })
    };

    (may_be_lopsided && !bridge.axles.iter().all(has_twin)).then(|| {
        "The axles cross to the right only. What you added to the bridge may make the other way worse, so try them in \
         the other order too."
            .to_owned()
    })
}

pub(crate) fn run(job: &mut Job, options: &MovingLoadOptions) -> Result<MovingLoadResult> {
    let Some(Template::Bridge(bridge)) = &job.description.template else {
        return Err(Error::input(
            "analysis.type",
            "a moving load needs a `bridge` template, which has the axles",
        ));
    };
    if let Some(caution) = one_way_traffic(bridge, job.description) {
        job.warn(caution);
    }

    let (description, flow, monitor) = (
        job.description,
        options.limit.flow,
        job.monitor.named("Moving the axles"),
    );
    let solve = |job: &mut Job, position: f64, depth: Depth, monitor: Monitor| -> Result<Solved> {
        let mut description = job.description.clone();
        description.template = Some(Template::Bridge(Bridge {
            position: Some(position),
            ..bridge.clone()
        }));
        let model = job.model(&description)?;
        options.limit.collapse(model, depth, monitor, &|_, _| {})
    };
    let offsets = bridge.axles.iter().map(|axle| axle.offset);
    let (first, last) = (
        offsets.clone().fold(f64::INFINITY, f64::min),
        offsets.fold(0.0, f64::max) + bridge.length(),
    );
    let usual = (f64::from(POSITIONS_PER_SPAN * bridge.spans) * (last - first) / bridge.length())
        .min(1000.0) as u32
        + 1;
    let count = options.positions.unwrap_or(usual) as usize;
    let (mut step, total) = (
        (last - first) / (count - 1) as f64,
        (count + 2 * REFINEMENTS + 4) as f64,
    );
    let stretch =
        |done: usize, more: usize| monitor.part(done as f64 / total, (done + more) as f64 / total);
    let trial = |position: f64, monitor: Monitor| {
        Trial::attempt(description, (position, flow), monitor, |job| {
            Ok(solve(job, position, Depth::Study, monitor)?.search)
        })
    };
    let worst = |points: &[SweepPoint]| {
        (0..points.len())
            .min_by(|&a, &b| severity(&points[a]).total_cmp(&severity(&points[b])))
            .unwrap_or(0)
    };
    let mut positions = Trial::gather(vec![once(|| trial(first, stretch(0, 1)))?], job).0;
    let mut queue: Vec<f64> = (1..count)
        .map(|index| first + step * index as f64)
        .collect();
    for _ in 0..=REFINEMENTS {
        // If it falls with no live load, the position does not matter.
        if severity(&positions[worst(&positions)]) <= 0.0 {
            break;
        }
        let trials = parallel_map(
            queue.len(),
            stretch(positions.len(), queue.len()),
            |index, monitor| trial(queue[index], monitor),
        )?;
        positions.extend(Trial::gather(trials, job).0);
        step /= 2.0;
        let critical = &positions[worst(&positions)];
        queue = critical
            .multiplier
            .iter()
            .flat_map(|_| [critical.value - step, critical.value + step])
            .collect();
    }
    let critical = worst(&positions);
    let critical_position = positions[critical].value;
    let mut solved = solve(
        job,
        critical_position,
        Depth::Full,
        monitor.part(1.0 - 4.0 / total, 1.0),
    )?;
    positions[critical] = SweepPoint::new(critical_position, &solved.search, flow);
    positions.sort_by(|a, b| a.value.total_cmp(&b.value));
    solved.search.proven &= !warn_of_gaps(job, &positions, "position");
    Ok(MovingLoadResult {
        critical_position,
        positions,
        collapse: options.limit.conclude(job, solved)?,
    })
}
