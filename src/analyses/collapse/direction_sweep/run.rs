//! Turns the live load through every direction, and solves the weakest in full.

use super::options::DirectionOptions;
use super::result::DirectionResult;
use crate::analyses::collapse::limit::solid_run::{SolvedSolid, loaded_model, solve};
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::collapse::solve::Depth;
use crate::analyses::collapse::study::point::{Gaps, SweepPoint};
use crate::analyses::collapse::study::trial::{Gathered, Study, Tolerates, gather};
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::pool::{once, parallel_map};
use crate::base::progress::Monitor;
use crate::geometry::plane::Point;
use crate::structure::build::SolidModel;
use crate::structure::keys::blocks::Case;

const DEFAULT_DIRECTIONS: u32 = 16;
/// A horizontal resultant under this share of all the live forces is only rounding.
const MIN_RESULTANT: f64 = 1e-9;
/// Multipliers within this share of one another are the same, and the first direction is kept.
const TIE_TOLERANCE: f64 = 1e-6;

pub(super) fn run(job: &mut Job, options: &DirectionOptions) -> Result<DirectionResult> {
    let model = TurnableModel::new(loaded_model(job)?)?;
    let limit = &options.limit;
    let count = options.directions.unwrap_or(DEFAULT_DIRECTIONS) as usize;
    let study = Study {
        description: job.description,
        flow: limit.flow,
        tolerates: Tolerates::SolverFailure,
    };
    let trial = |index: usize, monitor: Monitor| {
        let direction = 360.0 * index as f64 / count as f64;
        study.trial(direction, monitor, |_| {
            let solved = model.collapse(direction, limit, Depth::Study, monitor)?;
            Ok(solved.search)
        })
    };

    // What cannot carry its dead load falls in every direction, so one is tried before the rest.
    let monitor = job.monitor.named("Turning the load");
    let one_solve = 1.0 / (count + 1) as f64;
    let mut trials = vec![once(|| trial(0, monitor.part(0.0, one_solve)))?];
    if !trials[0].point.is_unstable() {
        let stage = monitor.part(one_solve, 1.0 - one_solve);
        let rest = parallel_map(count - 1, stage, |index, monitor| trial(index + 1, monitor))?;
        trials.extend(rest);
    }
    let Gathered {
        mut points,
        certificate,
    } = gather(trials, job);

    // Each direction had only a study's share of the search effort. The weakest is solved again in
    // full, so that the answer is never above that of a limit analysis in the same direction.
    let weakest = first_weakest(&points);
    let weakest_direction = points[weakest].value;
    let stage = monitor.part(1.0 - one_solve, 1.0);
    let mut solved = model.collapse(weakest_direction, limit, Depth::Full, stage)?;
    solved.search.limit.certificate = solved.search.limit.certificate.and(certificate);
    points[weakest] = SweepPoint::new(weakest_direction, &solved.search, limit.flow);

    if let Some(gaps) = Gaps::among(&points) {
        gaps.warn_may_be_weaker(job, "direction");
    }
    Ok(DirectionResult {
        points,
        weakest_direction,
        weakest: solved.conclude(job, limit)?,
    })
}

/// The index of the least multiplier. A symmetric structure is equally weak in several directions,
/// and the first is taken so that rounding does not choose among them.
fn first_weakest(points: &[SweepPoint]) -> usize {
    let mut weakest = 0;
    for (index, point) in points.iter().enumerate() {
        let least = points[weakest].multiplier_or_infinity();
        if point.multiplier_or_infinity() < (1.0 - TIE_TOLERANCE) * least {
            weakest = index;
        }
    }
    weakest
}

/// A model whose live load has a horizontal resultant.
struct TurnableModel {
    given: SolidModel,
    /// Of that resultant, in degrees anticlockwise from x.
    given_direction: f64,
}

impl TurnableModel {
    fn new(given: SolidModel) -> Result<Self> {
        let live_loads = || given.applied.iter().filter(|load| load.case == Case::Live);
        let resultant: Point = live_loads().map(|load| load.force.xy()).sum();
        let total: f64 = live_loads().map(|load| load.force.norm()).sum();
        if resultant.norm() <= MIN_RESULTANT * total {
            return Err(Error::input(
                "loads",
                "the live load has no horizontal resultant to turn; add a sideways `body` load",
            ));
        }
        Ok(Self {
            given,
            given_direction: resultant.y.atan2(resultant.x).to_degrees(),
        })
    }

    fn collapse(
        &self,
        direction: f64,
        options: &LimitOptions,
        depth: Depth,
        monitor: Monitor,
    ) -> Result<SolvedSolid> {
        let mut turned = self.given.clone();
        turned.turn_live_load(direction - self.given_direction);
        solve(turned, options, depth, monitor, &|_, _| {})
    }
}
