//! Moves the axles across the bridge, and closes in on their worst position.

use super::options::MovingLoadOptions;
use super::result::MovingLoadResult;
use crate::analyses::collapse::both_ways::Solved;
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::collapse::solve::Depth;
use crate::analyses::collapse::study::point::{Gaps, SweepPoint, weakest_index};
use crate::analyses::collapse::study::trial::{Study, Tolerates, Trial, gather};
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::base::pool::{once, parallel_map};
use crate::base::progress::Monitor;
use crate::structure::Description;
use crate::structure::templates::{Axle, Bridge, Template};

/// By default the axles move by this many steps to a span, up to a greatest number in all.
const DEFAULT_STEPS_PER_SPAN: u32 = 24;
const MAX_DEFAULT_STEPS: f64 = 1000.0;
/// The times that the step is halved around the worst position. Each tries two more positions.
const REFINEMENTS: usize = 4;
/// On the progress bar, the full solve at the worst position counts as this many of the others.
const FULL_SOLVE_COST: usize = 4;
/// Axles mirror one another if their offsets do so within this share, which allows for rounding.
const OFFSET_TOLERANCE: f64 = 1e-9;

pub(super) fn run(job: &mut Job, options: &MovingLoadOptions) -> Result<MovingLoadResult> {
    let description = job.description;
    let Some(Template::Bridge(bridge)) = &description.template else {
        return Err(Error::input(
            "analysis.type",
            "a moving load needs a `bridge` template, which has the axles",
        ));
    };

    // The axles cross one way only, which is enough if either they or the bridge are symmetric.
    if may_be_lopsided(description) && !is_symmetric(&bridge.axles) {
        job.warn(
            "The axles cross to the right only. What you added to the bridge may make the other \
             way worse, so try them in the other order too.",
        );
    }

    let crossing = Crossing::new(description, bridge, options);
    let monitor = job.monitor.named("Moving the axles");
    let mut positions = crossing.scan(job, monitor)?;

    // The scan gave each position only a study's share of the search effort, so the worst is solved
    // again in full.
    let critical = weakest_index(&positions);
    let critical_position = positions[critical].value;
    let stage = monitor.part(1.0 - crossing.progress(FULL_SOLVE_COST), 1.0);
    let mut solved = crossing.collapse(job, critical_position, Depth::Full, stage)?;
    positions[critical] = SweepPoint::new(critical_position, &solved.search, options.limit.flow);
    positions.sort_by(|a, b| a.value.total_cmp(&b.value));

    // Nothing is proven while a position that may be worse has no verdict.
    if let Some(gaps) = Gaps::among(&positions) {
        gaps.warn_may_be_weaker(job, "position");
        solved.search.proven = false;
    }
    Ok(MovingLoadResult {
        critical_position,
        positions,
        collapse: options.limit.conclude(job, solved)?,
    })
}

/// The positions of the leading axle, from when the first comes on until the last goes off.
struct Crossing<'a> {
    description: &'a Description,
    bridge: &'a Bridge,
    options: &'a LimitOptions,
    first_position: f64,
    step: f64,
    /// The number of evenly spaced positions.
    count: usize,
}

impl<'a> Crossing<'a> {
    fn new(
        description: &'a Description,
        bridge: &'a Bridge,
        options: &'a MovingLoadOptions,
    ) -> Self {
        let first_position = least_offset(&bridge.axles);
        let last_position = greatest_offset(&bridge.axles) + bridge.length();
        let distance = last_position - first_position;

        // The default step depends on the bridge alone, so a longer set of axles takes more steps.
        let steps_over_bridge = f64::from(DEFAULT_STEPS_PER_SPAN * bridge.spans);
        let default_steps = (steps_over_bridge * distance / bridge.length()).min(MAX_DEFAULT_STEPS);
        let count = options.positions.unwrap_or(default_steps as u32 + 1) as usize;
        Self {
            description,
            bridge,
            options: &options.limit,
            first_position,
            step: distance / (count - 1) as f64,
            count,
        }
    }

    /// The evenly spaced positions, and then ever closer ones on each side of the worst so far.
    fn scan(&self, job: &mut Job, monitor: Monitor) -> Result<Vec<SweepPoint>> {
        // One position is solved before the rest, in case the bridge cannot stand at all.
        let first = once(|| self.trial(self.first_position, monitor.part(0.0, self.progress(1))))?;
        let mut points = gather(vec![first], job).points;

        let mut step = self.step;
        let mut untried: Vec<f64> = (1..self.count)
            .map(|index| self.first_position + step * index as f64)
            .collect();
        for _ in 0..=REFINEMENTS {
            // A bridge that is unstable (−1) or wedged (0) falls with no live load, so the position
            // does not matter.
            if points[weakest_index(&points)].ranking_multiplier() <= 0.0 {
                break;
            }

            let done = points.len();
            let stage = monitor.part(self.progress(done), self.progress(done + untried.len()));
            let trials = parallel_map(untried.len(), stage, |index, monitor| {
                self.trial(untried[index], monitor)
            })?;
            points.extend(gather(trials, job).points);

            // Next try half a step to each side of the worst. If even that has no multiplier, no
            // position gave a collapse, and there is nothing to close in on.
            step /= 2.0;
            let worst = &points[weakest_index(&points)];
            untried = match worst.multiplier {
                Some(_) => vec![worst.value - step, worst.value + step],
                None => Vec::new(),
            };
        }
        Ok(points)
    }

    /// The share of the progress bar that this many solves take.
    fn progress(&self, solves: usize) -> f64 {
        solves as f64 / (self.count + 2 * REFINEMENTS + FULL_SOLVE_COST) as f64
    }

    fn trial(&self, position: f64, monitor: Monitor) -> Result<Trial> {
        let study = Study {
            description: self.description,
            flow: self.options.flow,
            tolerates: Tolerates::SolverFailure,
        };
        study.trial(position, monitor, |job| {
            Ok(self.collapse(job, position, Depth::Study, monitor)?.search)
        })
    }

    fn collapse(
        &self,
        job: &mut Job,
        position: f64,
        depth: Depth,
        monitor: Monitor,
    ) -> Result<Solved> {
        let mut description = self.description.clone();
        description.template = Some(Template::Bridge(Bridge {
            position: Some(position),
            ..self.bridge.clone()
        }));
        let model = job.model(&description)?;
        self.options.collapse(model, depth, monitor, &|_, _| {})
    }
}

fn least_offset(axles: &[Axle]) -> f64 {
    axles
        .iter()
        .map(|axle| axle.offset)
        .fold(f64::INFINITY, f64::min)
}

fn greatest_offset(axles: &[Axle]) -> f64 {
    axles.iter().map(|axle| axle.offset).fold(0.0, f64::max)
}

/// The template's own bridge is symmetric, but what the document adds to it need not be.
fn may_be_lopsided(description: &Description) -> bool {
    !description.loads.is_empty()
        || !description.blocks.is_empty()
        || !description.ties.is_empty()
        || !description.strips.is_empty()
        || !description.restraints.is_empty()
        || !description.joints.overrides.is_empty()
        || description.joints.common.mortar_loss_near.is_some()
}

/// Whether the axles are the same in reverse order.
fn is_symmetric(axles: &[Axle]) -> bool {
    // Reversing the order takes an offset x to (least + greatest) − x.
    let sum_of_ends = least_offset(axles) + greatest_offset(axles);
    let are_mirrored = |a: &Axle, b: &Axle| {
        let misfit = (a.offset + b.offset - sum_of_ends).abs();
        misfit <= OFFSET_TOLERANCE * sum_of_ends && a.load == b.load && a.length == b.length
    };
    axles
        .iter()
        .all(|axle| axles.iter().any(|other| are_mirrored(axle, other)))
}
