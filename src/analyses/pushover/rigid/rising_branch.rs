//! The rising branch of the curve, on elastic contacts (Portioli et al. 2021).
//!
//! The paper raises the force, which cannot pass a peak. Here each step prescribes the work of the
//! live load, and a second solve balances the blocks where the first has moved them. Rigid contacts
//! are the stronger, so the falling branch bounds this one, which ends where they meet.
//!
//! Changes of the multiplier are given as shares of the *rigid strength*: the multiplier at which
//! rigid blocks start to move.

use super::falling_branch;
use super::tracer::Tracer;
use crate::analyses::pushover::record::{MAX_STEPS, Path, Station, Stop};
use crate::analyses::pushover::stepper::{
    Configuration, Contacts, Drive, Increment, OVERSHOOT, Snapshot, StepOutcome, Uplifts,
};
use crate::base::error::Result;
use crate::geometry::plane::Point;

/// The solves that settle the blocks under the dead load, each from where the last left them.
const DEAD_LOAD_SOLVES: usize = 3;

/// The size of the first step, as a share of a full one. Elastic movements are small.
const FIRST_STEP: f64 = 1.0 / 64.0;
/// Where rigid parts bear first, the curve rises vertically, and no step is short enough to limit
/// the change of the multiplier. So under this share of a full step, any change is accepted.
const SHEER_STEP: f64 = 1e-5;
/// The branch is given up at this share of a full step.
const MIN_STEP: f64 = 1e-9;

/// Steps are sized for this change of the multiplier, and rejected beyond the greatest.
const PLANNED_LOAD_CHANGE: f64 = 0.06;
const MAX_LOAD_CHANGE: f64 = 0.1;
/// A step's size is divided by the first of these if it fails or changes the multiplier too much,
/// and by the second if it goes too far or cuts the corner where the branches meet.
const CUT_AFTER_FAILURE: f64 = 3.0;
const CUT_AFTER_OVERSHOOT: f64 = 2.0;
/// The range of what it is divided by after a step that is accepted. Under 1, the next is longer.
const MIN_STEP_DIVISOR: f64 = 0.6;
const MAX_STEP_DIVISOR: f64 = 2.0;

/// The branches have met when the elastic one is within this share of the rigid one.
const MEETING_TOLERANCE: f64 = 0.01;
/// The step that meets the rigid branch must start within this share of it, or else make at most
/// this share of the planned change of the multiplier.
const MAX_MEETING_APPROACH: f64 = 3.0 * MEETING_TOLERANCE;
const MAX_MEETING_LOAD_RATIO: f64 = 0.1;
/// The curve is past its peak once it is this share below it.
const PAST_PEAK_DROP: f64 = 0.01;
/// A curve that has lost all strength with fewer points than this never had any.
const MIN_STATIONS_WITH_STRENGTH: usize = 3;

/// The number of steps is not known beforehand, so the progress bar waits half way.
const PROGRESS: f64 = 0.5;

pub(super) enum RisingEnd {
    /// The curve goes on along the falling branch.
    MetFallingBranch,
    /// The whole curve ends here.
    Stopped(Stop),
}

/// Adds the rising branch to the tracer's path. `falling` must have at least one station.
pub(super) fn trace(tracer: &mut Tracer, falling: &Path) -> Result<RisingEnd> {
    // The curve starts from where the dead load leaves the blocks.
    let Some(settled) = settle_under_dead_load(tracer)? else {
        return Ok(RisingEnd::Stopped(Stop::NoConvergence));
    };
    tracer.datum = tracer.control.displacement(&settled.configuration.poses);
    let origin = settled.station(tracer);
    tracer.path.stations.push(origin);

    let full_step = tracer.lengths.full_step;
    let mut branch = RisingBranch {
        tracer,
        falling,
        rigid_strength: falling.stations[0].multiplier,
        configuration: settled.configuration,
        multiplier: 0.0,
        step_size: FIRST_STEP * full_step,
        uplift_rates: Uplifts::new(),
    };
    while branch.tracer.path.steps < MAX_STEPS && branch.step_size > MIN_STEP * full_step {
        if let Some(station) = branch.try_step()?
            && let Some(end) = branch.record(station)
        {
            return Ok(end);
        }
    }
    branch.give_up().map(RisingEnd::Stopped)
}

/// The last of a sequence of solves, and where it leaves the blocks.
struct Equilibrium {
    snapshot: Snapshot,
    increment: Increment,
    configuration: Configuration,
}

impl Equilibrium {
    fn station(&self, tracer: &mut Tracer) -> Station {
        tracer.station(&self.snapshot, &self.configuration, &self.increment)
    }
}

/// `None` if the elastic contacts find no equilibrium under the dead load.
fn settle_under_dead_load(tracer: &mut Tracer) -> Result<Option<Equilibrium>> {
    let structure = tracer.stepper.structure;

    // A support that moves by nothing leaves the dead load to act alone.
    let support = structure
        .assembly
        .blocks
        .iter()
        .position(|block| block.fixed);
    let dead_load = Drive::Support {
        block: support.unwrap_or(0),
        shift: Point::zeros(),
    };
    let at_rest = Configuration::at_rest(structure);
    let step_size = tracer.lengths.full_step;
    equilibrate(tracer, &at_rest, &[dead_load; DEAD_LOAD_SOLVES], step_size)
}

/// Solves once for each drive. The first moves the blocks, and those after it balance them where
/// they then are. `None` if any of them fails.
fn equilibrate(
    tracer: &mut Tracer,
    start: &Configuration,
    drives: &[Drive],
    step_size: f64,
) -> Result<Option<Equilibrium>> {
    let monitor = tracer.monitor.part(PROGRESS, PROGRESS);
    let mut reached: Option<Equilibrium> = None;
    for &drive in drives {
        let from = reached.as_ref().map_or(start, |last| &last.configuration);

        // Crushing belongs to the falling branch alone.
        let mut snapshot = tracer.snapshot(from);
        for joint in &mut snapshot.assembly.joints {
            joint.strength.compression = f64::INFINITY;
        }

        tracer.path.steps += 1;
        let outcome = tracer
            .stepper
            .solve(&snapshot, from, drive, step_size, monitor)?;
        let StepOutcome::Solved(increment) = outcome else {
            return Ok(None);
        };
        let configuration = tracer.stepper.advanced(&snapshot, from, &increment, 1.0);
        reached = Some(Equilibrium {
            snapshot,
            increment,
            configuration,
        });
    }
    Ok(reached)
}

struct RisingBranch<'t, 'a> {
    tracer: &'t mut Tracer<'a>,
    falling: &'t Path,
    rigid_strength: f64,
    /// The last state that was accepted, and its multiplier.
    configuration: Configuration,
    multiplier: f64,
    step_size: f64,
    /// How fast the contacts rode up in the step that led there.
    uplift_rates: Uplifts,
}

impl RisingBranch<'_, '_> {
    /// Takes one step and sizes the next. `None` if the step was rejected, and has been cut.
    fn try_step(&mut self) -> Result<Option<Station>> {
        let full_step = self.tracer.lengths.full_step;
        let is_sheer = self.step_size < SHEER_STEP * full_step;

        // Past the peak the blocks move steadily, so each step gives back the uplift that it is
        // about to make, and they slide level.
        let mut start = self.configuration.clone();
        let stations = &self.tracer.path.stations;
        if stations
            .iter()
            .any(|station| station.multiplier > self.multiplier)
        {
            start.lower_contacts(&self.uplift_rates, self.step_size);
        }

        // A solve balances the blocks where they were before it. So the first moves them, and the
        // second finds the multiplier that holds them where they have moved to.
        let drives = [Drive::Load, Drive::Hold];
        let Some(next) = equilibrate(self.tracer, &start, &drives, self.step_size)? else {
            return Ok(self.reject_step(CUT_AFTER_FAILURE));
        };
        let load_change = (next.increment.multiplier - self.multiplier).abs();
        if load_change > MAX_LOAD_CHANGE * self.rigid_strength && !is_sheer {
            return Ok(self.reject_step(CUT_AFTER_FAILURE));
        }

        // A step is also rejected if it moves the blocks too far, or reaches the falling branch in
        // one long rise, which would cut off the corner where the two meet. `load_ratio` is the
        // change of the multiplier over the planned one.
        let station = next.station(self.tracer);
        let structure = self.tracer.stepper.structure;
        let distance =
            structure.furthest_between(&self.configuration.poses, &next.configuration.poses);
        let load_ratio = load_change / (PLANNED_LOAD_CHANGE * self.rigid_strength);
        let cuts_corner =
            self.meets_from_afar(&station) && load_ratio > MAX_MEETING_LOAD_RATIO && !is_sheer;
        if distance > OVERSHOOT * full_step || cuts_corner {
            return Ok(self.reject_step(CUT_AFTER_OVERSHOOT));
        }

        // Accept it, and size the next by the load or by the distance, whichever is the stricter.
        self.uplift_rates = next
            .configuration
            .uplift_rates_since(&start, self.step_size);
        self.configuration = next.configuration;
        self.multiplier = station.multiplier;
        let ratio_to_plan = load_ratio.max(distance / full_step);
        self.step_size /= ratio_to_plan.clamp(MIN_STEP_DIVISOR, MAX_STEP_DIVISOR);
        Ok(Some(station))
    }

    fn reject_step(&mut self, cut: f64) -> Option<Station> {
        self.step_size /= cut;
        None
    }

    /// Whether the step to this station reaches the falling branch from well below it.
    fn meets_from_afar(&self, station: &Station) -> bool {
        let Some(bound) = self.falling.multiplier_at(station.displacement) else {
            return false;
        };
        station.multiplier > (1.0 - MEETING_TOLERANCE) * bound
            && self.multiplier < (1.0 - MAX_MEETING_APPROACH) * bound
    }

    /// Adds an accepted station to the curve, and says how the branch ends if it ends there.
    fn record(&mut self, station: Station) -> Option<RisingEnd> {
        let path = &mut self.tracer.path;
        if station.multiplier <= 0.0 {
            // With no strength from the first steps, the joints are so soft that the structure
            // buckles under its dead load as soon as it leans.
            if path.stations.len() < MIN_STATIONS_WITH_STRENGTH {
                path.ultimate_displacement = Some(0.0);
                return Some(RisingEnd::Stopped(Stop::Collapse));
            }
            path.end_at_zero(station);
            return Some(RisingEnd::Stopped(Stop::ZeroLoad));
        }

        // `bound` is the falling branch's multiplier at this displacement. Where that branch has
        // ended, so does this one: elastic blocks get no further than rigid ones.
        let Some(bound) = self.falling.multiplier_at(station.displacement) else {
            if self.falling.ultimate_displacement.is_none() {
                return Some(RisingEnd::Stopped(self.falling.stop));
            }
            path.ultimate_displacement = path.last_displacement();
            return Some(RisingEnd::Stopped(Stop::Collapse));
        };

        // The branch goes on while it is below the falling one. Ties break on the falling branch
        // alone, so the curve also joins that at the first break.
        let is_below = station.multiplier < (1.0 - MEETING_TOLERANCE) * bound;
        let ties_hold = self
            .falling
            .broken_ties
            .iter()
            .all(|broken| station.displacement < broken.displacement);
        if is_below && ties_hold {
            path.stations.push(station);
            return None;
        }
        path.stations.push(Station {
            multiplier: station.multiplier.min(bound),
            ..station
        });
        Some(RisingEnd::MetFallingBranch)
    }

    /// Why the curve ends, once no more elastic steps can be taken.
    fn give_up(self) -> Result<Stop> {
        let path = &self.tracer.path;
        let failure = if path.steps < MAX_STEPS {
            Stop::NoConvergence
        } else {
            Stop::StepLimit
        };

        let is_past_peak = self.multiplier > 0.0
            && (1.0 - PAST_PEAK_DROP) * path.peak_multiplier() > self.multiplier;
        if !is_past_peak {
            return Ok(failure);
        }
        Ok(self.continue_on_rigid_contacts()?.unwrap_or(failure))
    }

    /// Sliding can lead the two branches apart for good, so this goes on with rigid contacts from
    /// where the elastic ones stopped. They are stronger, and count only once they have come down
    /// to the last elastic multiplier. `None` if they never do.
    fn continue_on_rigid_contacts(self) -> Result<Option<Stop>> {
        let tracer = self.tracer;
        let elastic_path = tracer.path.clone();
        let first_rigid = elastic_path.stations.len();
        tracer.stepper.contacts = Contacts::Rigid;
        let stop = falling_branch::trace(tracer, self.configuration, &|_| ())?;

        // Drop the rigid stations that are still above the last elastic multiplier.
        let rigid_stations = &tracer.path.stations[first_rigid..];
        let has_come_down = |station: &Station| station.multiplier <= self.multiplier;
        if let Some(too_strong) = rigid_stations.iter().position(has_come_down) {
            tracer
                .path
                .stations
                .drain(first_rigid..first_rigid + too_strong);
            return Ok(Some(stop));
        }

        // If even rigid contacts cannot take one more step, the elastic ones failed because the
        // structure had collapsed.
        let collapses_at_once = stop == Stop::Collapse && rigid_stations.len() <= 1;
        tracer.path = elastic_path;
        if !collapses_at_once {
            return Ok(None);
        }
        tracer.path.ultimate_displacement = tracer.path.last_displacement();
        Ok(Some(Stop::Collapse))
    }
}
