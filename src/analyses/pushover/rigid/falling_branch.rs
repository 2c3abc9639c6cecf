//! The falling branch of the curve, on rigid contacts (Portioli et al. 2021).
//!
//! Each step solves a linear programme for the multiplier that holds the blocks where they are, and
//! moves them along its mechanism. Two numbers set a step's length. Its *share* is the part of a
//! full step that is planned, and shrinks where the curve is abrupt or a step fails. Its *size* is
//! the work asked of the live load in a full step, per unit of that load, and is adjusted so that
//! the blocks go as far as planned.
//!
//! A *jump* is a movement that the blocks make by themselves, as when a hinge moves to the next
//! joint. It shows as a step that goes too far however small its size.

use super::tracer::Tracer;
use crate::analyses::pushover::record::{BrokenTie, FallenBlock, MAX_STEPS, Path, Stop};
use crate::analyses::pushover::stepper::{
    Configuration, Drive, Increment, MIN_STEP_SHARE, OVERSHOOT, Snapshot, StepOutcome,
};
use crate::base::error::Result;
use crate::blocks::plane::Velocity;

/// The most that a step's size is multiplied by, or divided by, from one solve to the next.
const MAX_STEP_GROWTH: f64 = 2.0;
const MAX_STEP_CUT: f64 = 1e3;
/// After an overshoot, the size is divided by at least this.
const MIN_CUT_AFTER_OVERSHOOT: f64 = 2.0;
/// If a step that overshot still goes more than this share as far after a cut, it is not the load
/// that moves the blocks: they jump by themselves.
const PERSISTENT_OVERSHOOT: f64 = 0.7;
/// The curve is abrupt where one step changes the multiplier by more than this share of its peak.
const ABRUPT_CHANGE: f64 = 0.06;
/// To place an abrupt change or a fall, steps are halved down to this share of a full one.
const MIN_SHARE_WHERE_ABRUPT: f64 = 0.25;
/// A step that is aimed at a limit lands only near it, since blocks move on arcs. Within this share
/// of the limit, it has arrived.
const LANDING_TOLERANCE: f64 = 1e-4;
/// A block takes part in a fall if it moves at over this share of the greatest speed.
const MIN_FALLING_SPEED: f64 = 0.05;
/// Blocks of up to this share of the weight may fall off without ending the run.
const MAX_LOOSE_WEIGHT: f64 = 0.05;

/// Adds the branch that starts at `configuration` to the tracer's path, and says why it ends.
pub(super) fn trace(
    tracer: &mut Tracer,
    configuration: Configuration,
    on_step: &dyn Fn(&Path),
) -> Result<Stop> {
    let mut branch = FallingBranch {
        step_size: tracer.lengths.full_step,
        step_share: 1.0,
        last_step: None,
        configuration,
        tracer,
    };
    while branch.tracer.path.steps < MAX_STEPS {
        if let Some(stop) = branch.advance(on_step)? {
            return Ok(stop);
        }
    }
    Ok(Stop::StepLimit)
}

struct FallingBranch<'t, 'a> {
    tracer: &'t mut Tracer<'a>,
    configuration: Configuration,
    step_size: f64,
    step_share: f64,
    /// `None` at the start, and after a jump, a broken tie or a fallen block, which are not undone.
    last_step: Option<TakenStep>,
}

/// A step that can be taken again at half its length.
struct TakenStep {
    snapshot: Snapshot,
    start: Configuration,
    increment: Increment,
    /// The share of the increment that was applied.
    taken: f64,
}

struct SizedStep {
    outcome: StepOutcome,
    /// How far it goes, as a share of a full step. Zero unless it was solved.
    travel: f64,
}

impl FallingBranch<'_, '_> {
    /// Tries one step. Gives the reason for stopping, if the branch ends here.
    fn advance(&mut self, on_step: &dyn Fn(&Path)) -> Result<Option<Stop>> {
        let snapshot = self.tracer.snapshot(&self.configuration);
        let SizedStep { outcome, travel } = self.solve_step(&snapshot)?;

        // An abrupt change, a fall or a failure arose somewhere within the last step. So that step
        // is taken again at half its length, to find where.
        let is_smooth = self.continues_smoothly(&outcome);
        if !is_smooth && self.halve_last_step(&outcome) {
            return Ok(None);
        }

        // At a multiplier of zero or less the blocks need no live load to move on, so they have no
        // strength left. But a jump is followed to its end, even through such states.
        let is_jumping = travel > OVERSHOOT * self.step_share;
        let increment = match outcome {
            StepOutcome::Solved(increment) if increment.multiplier > 0.0 || is_jumping => increment,
            impasse => return Ok(self.recover_or_stop(&snapshot, impasse)),
        };

        // In mid-jump, forces would act across open gaps, so that is no point of the curve.
        let displacement = self.tracer.displacement(&self.configuration);
        if !is_jumping {
            let station = self
                .tracer
                .station(&snapshot, &self.configuration, &increment);
            self.tracer.path.stations.push(station);
            on_step(&self.tracer.path);
        } else if self.last_step.is_some() {
            // Only the start of a jump is noted: within one there is no `last_step`.
            self.tracer.path.snaps.push(displacement);
        }

        // Once a tie breaks, the same configuration is solved again without it.
        if self.break_tie(&snapshot, displacement) {
            return Ok(None);
        }
        if has_reached(displacement, self.tracer.lengths.max_displacement) {
            return Ok(Some(Stop::DisplacementLimit));
        }

        // Move on by one full step at most, and not beyond the next limit.
        let taken = self
            .share_to_next_limit(&snapshot, &increment)
            .min(travel.recip());
        let next = self
            .tracer
            .stepper
            .advanced(&snapshot, &self.configuration, &increment, taken);
        let start = std::mem::replace(&mut self.configuration, next);
        self.last_step = (!is_jumping).then_some(TakenStep {
            snapshot,
            start,
            increment,
            taken,
        });

        // Where the curve is smooth again, steps grow back to full ones.
        if is_smooth {
            self.step_share = (2.0 * self.step_share).min(1.0);
        }
        Ok(None)
    }

    /// Solves for a step that goes about as far as planned. It goes further only if the blocks jump
    /// by themselves, however little the load drives them.
    fn solve_step(&mut self, snapshot: &Snapshot) -> Result<SizedStep> {
        let system = snapshot.assembly.system();
        let progress = self.progress();
        let monitor = self.tracer.monitor.part(progress, progress);
        let first_size = self.step_size;
        let mut last_overshoot: Option<f64> = None;

        loop {
            self.tracer.path.steps += 1;
            let size = self.step_size * self.step_share;
            let outcome = self.tracer.stepper.solve(
                snapshot,
                &self.configuration,
                Drive::Load,
                size,
                monitor,
            )?;
            let StepOutcome::Solved(increment) = &outcome else {
                return Ok(SizedStep {
                    outcome,
                    travel: 0.0,
                });
            };

            // How far the blocks go, over how far they were planned to.
            let travel_ratio =
                increment.travel(&system, self.tracer.lengths.full_step) / self.step_share;
            let travel = travel_ratio * self.step_share;
            let overshoots = travel_ratio > OVERSHOOT;

            // The cut has barely shortened the step, so this is a jump. The size is restored for
            // the steps that come after it.
            if overshoots
                && last_overshoot.is_some_and(|last| travel_ratio > PERSISTENT_OVERSHOOT * last)
            {
                self.step_size = first_size;
                return Ok(SizedStep { outcome, travel });
            }

            // Resize the next step to go as far as planned. After an overshoot, at least halve it.
            let least_cut = if overshoots {
                MIN_CUT_AFTER_OVERSHOOT
            } else {
                1.0 / MAX_STEP_GROWTH
            };
            self.step_size /= travel_ratio.clamp(least_cut, MAX_STEP_CUT);
            if !overshoots {
                return Ok(SizedStep { outcome, travel });
            }
            last_overshoot = Some(travel_ratio);
        }
    }

    /// The branch ends when its strength or its displacement runs out, whichever is first.
    fn progress(&self) -> f64 {
        let stations = &self.tracer.path.stations;
        let (Some(first), Some(last)) = (stations.first(), stations.last()) else {
            return 0.0;
        };
        let strength_lost = 1.0 - last.multiplier / first.multiplier;
        let distance_covered = last.displacement / self.tracer.lengths.max_displacement;
        strength_lost.max(distance_covered).clamp(0.0, 1.0)
    }

    /// Whether the step was solved, with a multiplier close to that of the last point of the curve.
    fn continues_smoothly(&self, outcome: &StepOutcome) -> bool {
        let path = &self.tracer.path;
        let (StepOutcome::Solved(increment), Some(last)) = (outcome, path.stations.last()) else {
            return false;
        };
        (increment.multiplier - last.multiplier).abs() <= ABRUPT_CHANGE * path.peak_multiplier()
    }

    /// Takes the last step again at half its length, unless it is already as short as `outcome`
    /// calls for. Says whether it did.
    fn halve_last_step(&mut self, outcome: &StepOutcome) -> bool {
        let min_share = match outcome {
            StepOutcome::Solved(_) | StepOutcome::Falls(_) => MIN_SHARE_WHERE_ABRUPT,
            StepOutcome::Locked | StepOutcome::Failed => MIN_STEP_SHARE,
        };
        let Some(last) = &mut self.last_step else {
            return false;
        };
        if self.step_share <= min_share {
            return false;
        }

        self.step_share /= 2.0;
        last.taken /= 2.0;
        self.configuration =
            self.tracer
                .stepper
                .advanced(&last.snapshot, &last.start, &last.increment, last.taken);
        true
    }

    /// Deals with a step that failed or found no strength. `None` if the run can go on.
    fn recover_or_stop(&mut self, snapshot: &Snapshot, outcome: StepOutcome) -> Option<Stop> {
        // The mechanism that has no strength may be only a few loose blocks, which fall off a
        // structure that still stands.
        if let StepOutcome::Solved(Increment { moves, .. }) | StepOutcome::Falls(moves) = &outcome
            && self.shed_loose_blocks(snapshot, moves)
        {
            self.last_step = None;
            return None;
        }

        match outcome {
            // The blocks jumped and were left with no strength, so they collapsed where the jump
            // began. It is then no longer listed as a jump.
            StepOutcome::Solved(_) if self.has_just_jumped() => {
                self.tracer.path.ultimate_displacement = self.tracer.path.snaps.pop();
                Some(Stop::Collapse)
            }
            // The multiplier has fallen through zero since the last point.
            StepOutcome::Solved(increment) => {
                let beyond = self
                    .tracer
                    .station(snapshot, &self.configuration, &increment);
                self.tracer.path.end_at_zero(beyond);
                Some(Stop::ZeroLoad)
            }
            StepOutcome::Falls(_) => {
                self.tracer.path.ultimate_displacement = self.tracer.path.last_displacement();
                Some(Stop::Collapse)
            }
            // The blocks may jam only because so long a step closes a gap. So a jam, like a
            // failure, is accepted only at the shortest step.
            StepOutcome::Locked | StepOutcome::Failed if self.step_share > MIN_STEP_SHARE => {
                self.step_share /= 2.0;
                None
            }
            StepOutcome::Locked => Some(Stop::Locked),
            StepOutcome::Failed => Some(Stop::NoConvergence),
        }
    }

    /// Whether a jump has begun since the last point of the curve.
    fn has_just_jumped(&self) -> bool {
        let path = &self.tracer.path;
        let (Some(&jump_start), Some(curve_end)) = (path.snaps.last(), path.last_displacement())
        else {
            return false;
        };
        self.last_step.is_none() && curve_end < jump_start
    }

    /// Lets go of the blocks that move, if they are only a small part of the structure and do not
    /// carry the control point. Says whether it did.
    fn shed_loose_blocks(&mut self, snapshot: &Snapshot, moves: &[Velocity]) -> bool {
        let system = snapshot.assembly.system();
        let least_speed = MIN_FALLING_SPEED * system.top_speed(moves);
        let loose: Vec<usize> = system
            .free_blocks()
            .filter(|(index, block)| block.speed(&moves[*index]) > least_speed)
            .map(|(index, _)| index)
            .collect();

        // The allowance is for the whole run, so those that fell earlier count too.
        let blocks = &self.tracer.stepper.structure.assembly.blocks;
        let fallen = &self.tracer.path.fallen_blocks;
        let lost_weight: f64 = loose
            .iter()
            .chain(fallen.iter().map(|fall| &fall.block))
            .map(|&block| blocks[block].weight)
            .sum();
        let total_weight: f64 = blocks.iter().map(|block| block.weight).sum();
        let is_light = lost_weight <= MAX_LOOSE_WEIGHT * total_weight;
        if !is_light || loose.is_empty() || loose.contains(&self.tracer.control.block) {
            return false;
        }

        let displacement = self.tracer.displacement(&self.configuration);
        for block in loose {
            self.configuration.fallen[block] = true;
            self.tracer.path.fallen_blocks.push(FallenBlock {
                block,
                displacement,
            });
        }
        true
    }

    /// Breaks the first tie that has reached its limit of elongation. Says whether there was one.
    fn break_tie(&mut self, snapshot: &Snapshot, displacement: f64) -> bool {
        let rods = &self.tracer.stepper.structure.rods;
        for stretch in &snapshot.stretches {
            if has_reached(stretch.elongation, rods[stretch.link].elongation_limit) {
                self.configuration.taut_at[stretch.link] = None;
                self.tracer.path.broken_ties.push(BrokenTie {
                    tie: stretch.link,
                    displacement,
                });
                self.last_step = None;
                return true;
            }
        }
        false
    }

    /// The share of an increment that just breaks a tie or reaches the greatest displacement, by
    /// linear interpolation. It is 1 if the whole increment does neither.
    fn share_to_next_limit(&self, snapshot: &Snapshot, increment: &Increment) -> f64 {
        let structure = self.tracer.stepper.structure;
        let end = self.configuration.moved(structure, &increment.moves, 1.0);

        let mut share: f64 = 1.0;
        let mut stop_at_limit = |from: f64, to: f64, limit: f64| {
            if to > limit {
                share = share.min((limit - from) / (to - from));
            }
        };
        for stretch in &snapshot.stretches {
            stop_at_limit(
                stretch.elongation,
                end.moved_link(structure, stretch.link).elongation,
                structure.rods[stretch.link].elongation_limit,
            );
        }
        stop_at_limit(
            self.tracer.displacement(&self.configuration),
            self.tracer.displacement(&end),
            self.tracer.lengths.max_displacement,
        );
        share
    }
}

fn has_reached(value: f64, limit: f64) -> bool {
    value >= (1.0 - LANDING_TOLERANCE) * limit
}
