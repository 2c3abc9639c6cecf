//! When a chain of starts should end. Work is counted in iterations, so that is the same on every
//! run.

use super::settings::Settings;
use crate::blocks::mechanics::System;

/// Starts that end within this share of the best agree with it, and a smaller gain does not prolong
/// the search.
const AGREEMENT: f64 = 1e-3;
/// Once so many starts are made, and this share of them agree, there is little else to find.
const QUORUM: usize = 6;
const AGREEING_SHARE: f64 = 0.75;
/// The search then has only this share of its patience.
const PATIENCE_IF_AGREED: f64 = 0.25;
/// A loop of joints adds three redundant forces in the plane, and a link adds one.
const LINKS_PER_LOOP: usize = 3;

pub(super) struct StoppingRule {
    effort: f64,
    /// The work allowed at an effort of 1: in all, and since the last gain.
    max_work: f64,
    patience: f64,
    load_at_last_gain: f64,
    work_at_last_gain: f64,
    /// The load at which each start ended, if it came to one.
    end_loads: Vec<Option<f64>>,
}

impl StoppingRule {
    /// `best_load` is that of the chain's least state so far, and is infinite if it has none.
    pub fn new<const D: usize>(system: &System<D>, effort: f64, best_load: f64) -> Self {
        let settings = Settings::of::<D>();
        let joints = system.joints.len().max(1) as f64;
        let loops = (system.loop_count() + system.links.len() / LINKS_PER_LOOP) as f64;
        let small_model_factor =
            (settings.small_model_joints / joints).clamp(1.0, settings.max_small_model_factor);

        let max_work = small_model_factor * settings.max_work;
        let min_patience = small_model_factor * settings.min_patience;
        Self {
            effort,
            max_work: max_work.min(settings.max_work_times_joints / joints),
            patience: min_patience.max(settings.patience_per_loop * loops),
            load_at_last_gain: best_load,
            work_at_last_gain: 0.0,
            end_loads: Vec::new(),
        }
    }

    /// Takes note of a start: the load at which it ended, and the chain's best load and work after
    /// it.
    pub fn record(&mut self, end_load: Option<f64>, best_load: f64, work: f64) {
        self.end_loads.push(end_load);
        if best_load < self.load_at_last_gain * (1.0 - AGREEMENT) {
            self.load_at_last_gain = best_load;
            self.work_at_last_gain = work;
        }
    }

    /// The share of the allowed work that is done, or `None` if the chain should end. `best_load`
    /// is that of its least state so far, and `work` its iterations since this rule was made.
    pub fn progress(&self, best_load: f64, work: f64) -> Option<f64> {
        let patience = if self.is_agreed(best_load) {
            self.patience * PATIENCE_IF_AGREED
        } else {
            self.patience
        };

        // The chain ends at its limit on work in all, or once it has gone too long with no gain.
        let allowed =
            (self.effort * self.max_work).min(self.work_at_last_gain + self.effort * patience);

        // A start that cannot begin does no iterations, so a run of them would never use up the
        // allowance. The same number therefore limits the starts, as if each cost one iteration.
        let is_spent = work >= allowed || self.end_loads.len() as f64 >= allowed;

        // No state has a negative load, so one at zero cannot be bettered.
        if is_spent || best_load <= 0.0 {
            return None;
        }
        Some(work / allowed)
    }

    /// Whether enough starts have been made, and most of them ended at the best load.
    fn is_agreed(&self, best_load: f64) -> bool {
        let agrees = |load: &&f64| (*load / best_load - 1.0).abs() < AGREEMENT;
        let agreeing = self.end_loads.iter().flatten().filter(agrees).count();
        let starts = self.end_loads.len();
        starts >= QUORUM && agreeing as f64 >= AGREEING_SHARE * starts as f64
    }
}
