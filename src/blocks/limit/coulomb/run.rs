//! The steps of the search for the least state, from the cheapest to the dearest.

use super::local::{Problem, Settings, Standard, follow_load_path, search_chains};
use super::proof::{Proof, can_prove};
use super::ring::settle_ring;
use super::search::{Search, SearchOptions};
use super::wedging::{Wedging, find_wedging};
use crate::base::error::{Error, Result};
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::blocks::limit::loading::Loading;
use crate::blocks::limit::verdict::{Limit, Verdict};
use crate::blocks::mechanics::{Statics, Strengths, System};
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Solver};

/// The tries at a first state, whatever the effort. With no associative collapse there may be none
/// to find.
const ATTEMPTS: usize = 12;
const ATTEMPTS_IF_UNBOUNDED: usize = 2;
/// Multipliers within this share of one another are the same, as far as a proof can tell.
const SAME_MULTIPLIER: f64 = 1e-5;
/// Until a state is known, a proof looks this share above the associative load, so that it finds
/// one that lies there.
const PROOF_HEADROOM: f64 = 1e-3;
/// Any forces that about carry the dead load will do to test for locking.
const STANDING_ACCURACY: f64 = 1e-2;

/// Shares of the progress bar: of the whole for wedging, of the rest for the local search if a
/// proof follows it, and of that for the restarts.
const WEDGING_PROGRESS: f64 = 0.05;
const LOCAL_PROGRESS: f64 = 0.4;
const RESTARTS_PROGRESS: f64 = 0.8;
const WEDGING_STAGE: &str = "Checking for wedging";

impl<const D: usize> Search<D> {
    /// Starts from the associative verdict, and tells `on_better` of that and of each lower state.
    pub fn run(
        system: &System<D>,
        associative: Limit<D>,
        options: SearchOptions,
        monitor: Monitor,
        on_better: &dyn Fn(&Self),
    ) -> Result<Self> {
        // If no forces carry the dead load, the flow rule makes no difference.
        let search = Self::from(associative.clone());
        if matches!(associative.verdict, Verdict::Unstable { .. }) {
            return Ok(Self {
                proven: true,
                ..search
            });
        }
        on_better(&search);

        let mut run = Run {
            statics: Statics::new(system),
            associative,
            options,
            search,
            on_better,
        };
        let is_proven = run.find_least_state(monitor)?;

        // No state can be lower than one with no live load.
        let mut search = run.search;
        search.proven = is_proven || search.is_wedged();

        // The associative multiplier is only an upper bound, so it is never given as the answer.
        match search.associative {
            Some(upper_bound) if !search.attained => Err(no_state_found(upper_bound)),
            _ => Ok(search),
        }
    }
}

impl<const D: usize> Limit<D> {
    /// For a structure that can carry its dead load: how it falls all the same if it stands only by
    /// wedging.
    pub fn fall_if_wedged(system: &System<D>, monitor: Monitor) -> Result<Option<Self>> {
        let options = SearchOptions {
            dilation: 0.0,
            effort: 1.0,
            complete: true,
        };
        let statics = Statics::new(system);
        match find_wedging(&statics, None, options, monitor.named(WEDGING_STAGE))? {
            Wedging::Falls(fall) => Ok(Some(fall)),
            Wedging::RuledOut | Wedging::NotFound | Wedging::Unsettled => Ok(None),
        }
    }
}

fn no_state_found(upper_bound: f64) -> Error {
    Error::solver(format!(
        "no state of collapse under Coulomb friction passed the check. The associative \
         multiplier, {}, is only an upper bound and is not the answer. A model of fewer and \
         larger blocks is easier to settle",
        figure(upper_bound, 4)
    ))
}

/// A search under way.
struct Run<'a, const D: usize> {
    statics: Statics<'a, D>,
    associative: Limit<D>,
    options: SearchOptions,
    search: Search<D>,
    on_better: &'a dyn Fn(&Search<D>),
}

/// What is still to be done on the standard form.
#[derive(Clone, Copy, PartialEq)]
enum LocalWork {
    SearchAndLoadPath,
    LoadPathOnly,
}

impl<const D: usize> Run<'_, D> {
    /// Finds the least state that it can, and says whether that is proven least.
    fn find_least_state(&mut self, monitor: Monitor) -> Result<bool> {
        let system = self.statics.system;
        let dilation = self.options.dilation;
        let wedging_part = monitor.part(0.0, WEDGING_PROGRESS).named(WEDGING_STAGE);
        let live_part = monitor.part(WEDGING_PROGRESS, 1.0);

        // No multiplier is reported until it is known that the blocks do not fall without one.
        let ring = settle_ring(&self.statics, &self.associative, dilation, wedging_part)?;
        let wedging = find_wedging(&self.statics, ring.as_ref(), self.options, wedging_part)?;
        if let Wedging::Falls(fall) = &wedging {
            self.keep_if_least(fall);
            return Ok(true);
        }
        self.search.is_unsettled = matches!(wedging, Wedging::Unsettled);
        let is_wedging_ruled_out = matches!(wedging, Wedging::RuledOut);

        // Two states need no search: the ring's, and the associative one if nothing slides in it.
        let is_ring_proven = ring.as_ref().is_some_and(|ring| ring.proven);
        if let Some(state) = ring.and_then(|ring| ring.state) {
            self.keep_if_least(&state);
        }
        if let Some(state) = self.associative.under_flow_rule(system, dilation) {
            self.keep_if_least(&state);
        }

        // A state at zero cannot be bettered, and with no live load there is nothing to raise.
        if self.search.is_wedged() || !system.has_live_load() {
            return Ok(is_wedging_ruled_out);
        }

        let is_least = if is_ring_proven {
            self.finish_proven_ring(live_part)?;
            true
        } else {
            self.search_and_prove(live_part)?
        };
        Ok(is_least && is_wedging_ruled_out)
    }

    /// Keeps a state if it is the first or the least so far. Its certificate takes in the
    /// associative verdict's, which has the proof that the dead load is carried.
    fn keep_if_least(&mut self, state: &Limit<D>) {
        if !self.search.attained
            || state.verdict.ranking_multiplier() < self.search.ranking_multiplier()
        {
            self.search.limit = state.clone().resting_on(self.associative.certificate);
            self.search.attained = true;
            (self.on_better)(&self.search);
        }
    }

    /// Once the least state is proven, only the load path is left to find.
    fn finish_proven_ring(&mut self, monitor: Monitor) -> Result<()> {
        if !self.options.complete {
            return Ok(());
        }

        // If the least state is the greatest too, every way of loading ends there. If there is no
        // state at all, the load path has no multiplier either.
        let greatest = self.associative.verdict.ranking_multiplier();
        let is_greatest = self.search.ranking_multiplier() >= greatest * (1.0 - SAME_MULTIPLIER);
        if !self.search.attained || is_greatest {
            self.search.load_path = self.search.limit.verdict.multiplier();
            return Ok(());
        }
        self.work_on_standard_form(LocalWork::LoadPathOnly, monitor)
    }

    /// Searches for lower states, and says whether the least of them is proven to be the least of
    /// all.
    fn search_and_prove(&mut self, monitor: Monitor) -> Result<bool> {
        // With no collapse known, first try to show that there can be none.
        let has_no_collapse = self.search.associative.is_none() && !self.search.attained;
        if has_no_collapse && self.is_locked(monitor.part(0.0, 0.0))? {
            return Ok(true);
        }

        let wants_proof = self.options.complete && can_prove(self.statics.system);
        if !wants_proof {
            self.work_on_standard_form(LocalWork::SearchAndLoadPath, monitor)?;
            return Ok(false);
        }
        self.work_on_standard_form(
            LocalWork::SearchAndLoadPath,
            monitor.part(0.0, LOCAL_PROGRESS),
        )?;
        self.prove(monitor.part(LOCAL_PROGRESS, 1.0).named("Proving the least"))
    }

    /// Whether the live load drives no mechanism of this flow rule, whatever the friction.
    fn is_locked(&self, monitor: Monitor) -> Result<bool> {
        let loading = Loading::live(&self.statics);
        let at_rest = loading.at_load(&self.statics, Strengths::Real, 0.0);
        let Some(standing) = Solver::default().optimum(&at_rest, STANDING_ACCURACY, monitor)?
        else {
            return Ok(false);
        };

        // With friction frozen, every mechanism dissipates a finite amount, and any that the live
        // load drives would bound the load. So an unbounded load shows that there is none.
        let frozen = Strengths::Frozen {
            values: &standing.values,
            dilation: self.options.dilation,
        };
        let programme = loading.maximising(&self.statics, frozen);
        let outcome =
            Solver::default().solve(&programme, Method::General, FINAL_ACCURACY, monitor)?;
        Ok(matches!(outcome, Outcome::Unbounded(ray) if programme.falls_along(&ray)))
    }

    /// Searches among the states of the standard form, if that is still needed, and follows its
    /// load path.
    fn work_on_standard_form(&mut self, work: LocalWork, monitor: Monitor) -> Result<()> {
        let SearchOptions {
            dilation,
            effort,
            complete,
        } = self.options;
        let associative = self.search.associative;

        let standard = Standard::new(self.statics.system);
        let system = standard.system();
        let statics = Statics::new(&system);
        let loading = Loading::live(&statics);
        let Some(problem) = Problem::new(&standard, &statics, loading, dilation, associative)
        else {
            return Ok(());
        };

        if work == LocalWork::SearchAndLoadPath {
            let attempts = if associative.is_some() {
                ATTEMPTS
            } else {
                ATTEMPTS_IF_UNBOUNDED
            };
            let part = monitor
                .part(0.0, RESTARTS_PROGRESS)
                .named("Searching for lower states");
            let mut keep = |state: &Limit<D>| self.keep_if_least(state);
            search_chains(&problem, effort, attempts, part, &mut keep)?;
        }

        let max_joints = effort * Settings::of::<D>().max_load_path_joints;
        let is_affordable = system.joints.len() as f64 <= max_joints;
        if complete && self.search.attained && is_affordable {
            let part = monitor
                .part(RESTARTS_PROGRESS, 1.0)
                .named("Following the load path");
            if let Some(state) = follow_load_path(&problem, part)? {
                self.search.load_path = state.verdict.multiplier();
                self.keep_if_least(&state);
            }
        }
        Ok(())
    }

    /// Whether branch and bound went through every state below the least so far. It keeps any that
    /// it finds.
    fn prove(&mut self, monitor: Monitor) -> Result<bool> {
        let loading = Loading::live(&self.statics);
        let headroom = if self.search.attained {
            0.0
        } else {
            PROOF_HEADROOM
        };
        let proof = Proof {
            statics: &self.statics,
            loading: &loading,
            dilation: self.options.dilation,
            cutoff: (1.0 + headroom) * self.search.ranking_multiplier() / loading.unit,
        };

        let outcome = proof.run(self.options.effort, monitor)?;
        if let Some(state) = &outcome.least {
            self.keep_if_least(state);
        }
        Ok(outcome.is_complete)
    }
}
