//! The collapse multiplier for every direction of the horizontal load.

use schemars::JsonSchema;
use serde::Serialize;

use super::options::DirectionOptions;
use crate::analyses::collapse::both_ways::Solved;
use crate::analyses::collapse::limit::run::{Depth, Status};
use crate::analyses::collapse::limit::solid_run::{SolidResult, model, solve};
use crate::analyses::collapse::study::trial::{SweepPoint, Trial, warn_of_gaps};
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::pool::{once, parallel_map};
use crate::base::progress::Monitor;
use crate::geometry::plane::Point;
use crate::structure::keys::blocks::Case;

const DIRECTIONS: u32 = 16;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct DirectionResult {
    /// Each `value` is a direction in degrees, anticlockwise from x.
    pub points: Vec<SweepPoint>,
    pub weakest_direction: f64,
    /// The collapse in that direction. Its certificate covers every point.
    #[serde(flatten)]
    pub weakest: SolidResult,
}

pub(crate) fn run(job: &mut Job, options: &DirectionOptions) -> Result<DirectionResult> {
    let given = model(job)?;
    let live = || given.applied.iter().filter(|load| load.case == Case::Live);
    let push: Point = live().map(|load| load.force.xy()).sum();
    if push.norm() <= 1e-9 * live().map(|load| load.force.norm()).sum::<f64>() {
        return Err(Error::input(
            "loads",
            "the live load has no horizontal resultant to turn; add a sideways `body` load",
        ));
    }
    let (description, flow, count) = (
        job.description,
        options.limit.flow,
        options.directions.unwrap_or(DIRECTIONS) as usize,
    );
    let towards = |direction: f64, depth: Depth, monitor: Monitor| {
        let mut turned = given.clone();
        turned.turn_live_load(direction - push.y.atan2(push.x).to_degrees());
        solve(turned, &options.limit, depth, monitor, &|_, _| {})
    };
    let trial = |step: usize, monitor: Monitor| {
        let direction = 360.0 * step as f64 / count as f64;
        Trial::attempt(description, (direction, flow), monitor, |_| {
            Ok(towards(direction, Depth::Study, monitor)?.1)
        })
    };
    let (monitor, share) = (
        job.monitor.named("Turning the load"),
        1.0 / (count + 1) as f64,
    );
    let mut trials = vec![once(|| trial(0, monitor.part(0.0, share)))?];
    if trials[0].point.status != Some(Status::Unstable) {
        trials.extend(parallel_map(
            count - 1,
            monitor.part(share, 1.0 - share),
            |step, monitor| trial(step + 1, monitor),
        )?);
    }
    let (mut points, certificate) = Trial::gather(trials, job);
    let strength = |point: &SweepPoint| point.multiplier.unwrap_or(f64::INFINITY);
    let weaker = |weakest, point| {
        if strength(point) < (1.0 - 1e-6) * strength(weakest) {
            point
        } else {
            weakest
        }
    };
    let weakest_direction = points.iter().fold(&points[0], weaker).value;

    // The answer gets the whole search, so that it is never above that of a limit analysis in the same direction.
    let (model, mut search) = towards(
        weakest_direction,
        Depth::Full,
        monitor.part(1.0 - share, 1.0),
    )?;
    search.limit.certificate = search.limit.certificate.and(certificate);
    if let Some(point) = points
        .iter_mut()
        .find(|point| point.value == weakest_direction)
    {
        *point = SweepPoint::new(weakest_direction, &search, flow);
    }
    warn_of_gaps(job, &points, "direction");
    let weakest = Solved::one_way(model, search).conclude(job, &options.limit)?;
    Ok(DirectionResult {
        points,
        weakest_direction,
        weakest,
    })
}
