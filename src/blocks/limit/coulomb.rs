//! Collapse under true Coulomb friction, where many states of collapse exist and the least is safe.

use super::certificate::check_collapse;
use super::descent::{Descent, Pair};
use super::load_path::follow_load_path;
use super::loading::Loading;
use super::problem::{Problem, SearchOptions};
use super::proof::{can_prove, prove_least};
use super::restarts::Restarts;
use super::ring::settle_ring;
use super::standard::Standard;
use super::verdict::{Limit, Verdict};
use super::wedging::{Wedging, find_wedging};
use crate::base::error::{Error, Result};
use crate::base::pool::{once, parallel_map};
use crate::base::progress::Monitor;
use crate::base::words::figure;
use crate::blocks::mechanics::{Statics, Strengths, System};
use crate::numerics::conic::{FINAL_ACCURACY, Method, Outcome, Solver};

/// The tries at a first state, whatever the effort. With no associative collapse there may be none to find.
const ATTEMPTS: usize = 12;
const ATTEMPTS_IF_UNBOUNDED: usize = 2;
/// On more joints than this, at an effort of 1, the load path would take too long.
const MAX_PATH_JOINTS: f64 = 1500.0;
const MAX_PATH_JOINTS_IN_SPACE: f64 = 300.0;
/// Multipliers within this share of one another are the same, as far as a proof can tell.
const SAME: f64 = 1e-5;

/// The least state found so far, and what is known about it.
#[derive(Debug, Clone)]
pub(crate) struct Search<const D: usize = 3> {
    /// The associative verdict, until a state is `attained`.
    pub limit: Limit<D>,
    pub attained: bool,
    pub associative: Option<f64>,
    pub load_path: Option<f64>,
    /// Whether no lower state exists.
    pub proven: bool,
    /// Whether the blocks, when let go, neither came to rest nor clearly fell.
    pub is_unsettled: bool,
}

impl<const D: usize> From<Limit<D>> for Search<D> {
    fn from(limit: Limit<D>) -> Self {
        Self {
            associative: limit.verdict.multiplier(),
            limit,
            attained: false,
            load_path: None,
            proven: false,
            is_unsettled: false,
        }
    }
}

impl<const D: usize> Search<D> {
    /// Whether a mechanism exists with no live load: only locked-in forces hold the structure up.
    pub fn wedged(&self) -> bool {
        self.attained && self.limit.verdict.multiplier() == Some(0.0)
    }

    /// Orders verdicts: negative if unstable, and infinite if unbounded.
    pub fn strength(&self) -> f64 {
        self.limit.verdict.strength()
    }

    /// Starts from the associative verdict, and tells `on_better` of that and of each lower state.
    pub fn run(
        system: &System<D>,
        associative: Limit<D>,
        options: SearchOptions,
        monitor: Monitor,
        on_better: &dyn Fn(&Self),
    ) -> Result<Self> {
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
        let proven = run.settle(monitor)?;
        let search = Self {
            proven: proven || run.search.wedged(),
            ..run.search
        };
        match search.associative.filter(|_| !search.attained) {
            None => Ok(search),
            Some(bound) => Err(Error::solver(format!(
                "no state of collapse under Coulomb friction passed the check. The associative multiplier, {}, is only \
                 an upper bound and is not the answer. A model of fewer and larger blocks is easier to settle",
                figure(bound, 4)
            ))),
        }
    }
}

impl<const D: usize> Limit<D> {
    /// For a structure that can carry its dead load: how it falls all the same if it stands only by wedging.
    pub fn wedged(system: &System<D>, monitor: Monitor) -> Result<Option<Self>> {
        let options = SearchOptions {
            dilation: 0.0,
            effort: 1.0,
            complete: true,
        };
        Ok(
            match find_wedging(&Statics::new(system), None, options, monitor.named(WEDGING))? {
                Wedging::Falls(fall) => Some(fall),
                _ => None,
            },
        )
    }
}

const WEDGING: &str = "Checking for wedging";

/// A search under way.
struct Run<'a, const D: usize> {
    statics: Statics<'a, D>,
    associative: Limit<D>,
    options: SearchOptions,
    search: Search<D>,
    on_better: &'a dyn Fn(&Search<D>),
}

impl<const D: usize> Run<'_, D> {
    /// Every state rests on the associative verdict's proof that the dead load is carried.
    fn keep(&mut self, state: &Limit<D>) {
        if !self.search.attained || state.verdict.strength() < self.search.strength() {
            self.search.limit = Limit {
                certificate: state.certificate.and(self.associative.certificate),
                ..state.clone()
            };
            self.search.attained = true;
            (self.on_better)(&self.search);
        }
    }

    /// Finds the least state that it can, and says whether that is proven least.
    fn settle(&mut self, monitor: Monitor) -> Result<bool> {
        let SearchOptions {
            dilation, complete, ..
        } = self.options;
        let early = monitor.part(0.0, 0.05).named(WEDGING);
        let late = monitor.part(0.05, 1.0);

        // No multiplier is told of until it is known that the blocks do not fall without one.
        let ring = settle_ring(&self.statics, &self.associative, dilation, early)?;
        let wedging = find_wedging(&self.statics, ring.as_ref(), self.options, early)?;
        if let Wedging::Falls(fall) = &wedging {
            self.keep(fall);
            return Ok(true);
        }
        self.search.is_unsettled = matches!(wedging, Wedging::Unsettled);
        let is_unwedged = matches!(wedging, Wedging::RuledOut);

        let is_ring_proven = ring.as_ref().is_some_and(|ring| ring.proven);
        for state in [ring.and_then(|ring| ring.state), self.unsliding()]
            .iter()
            .flatten()
        {
            self.keep(state);
        }
        if self.search.wedged() || !self.statics.system.has_live_load() {
            return Ok(is_unwedged);
        }

        // If the least state is the greatest too, every way of loading ends there.
        let ceiling = self.associative.verdict.strength();
        let is_only_state =
            !self.search.attained || self.search.strength() >= ceiling * (1.0 - SAME);
        if is_ring_proven && (is_only_state || !complete) {
            self.search.load_path = self.search.limit.verdict.multiplier().filter(|_| complete);
            return Ok(is_unwedged);
        }
        if self.search.associative.is_none()
            && !self.search.attained
            && self.is_locked(late.part(0.0, 0.0))?
        {
            return Ok(is_unwedged);
        }

        let wants_proof = !is_ring_proven && complete && can_prove(self.statics.system);
        let searching = if wants_proof { 0.4 } else { 1.0 };
        self.explore(!is_ring_proven, late.part(0.0, searching))?;
        let is_proven = is_ring_proven || wants_proof && self.prove(late.part(searching, 1.0))?;
        Ok(is_proven && is_unwedged)
    }

    /// The associative state, if its mechanism obeys this flow rule too, as it does where nothing slides.
    fn unsliding(&self) -> Option<Limit<D>> {
        let Verdict::Collapse {
            multiplier,
            forces,
            velocities,
        } = &self.associative.verdict
        else {
            return None;
        };
        let dilation = self.options.dilation;
        let certificate = check_collapse(
            self.statics.system,
            *multiplier,
            forces,
            velocities,
            dilation,
        )?;
        Some(Limit {
            verdict: self.associative.verdict.clone(),
            certificate,
            dilation,
        })
    }

    /// Whether the live load drives no mechanism of this flow rule, whatever the friction.
    fn is_locked(&self, monitor: Monitor) -> Result<bool> {
        let loading = Loading::live(&self.statics);
        let at_rest = loading.within(&self.statics, Strengths::Real, [0.0; 2]);
        let Some(standing) = Solver::default().optimum(&at_rest, 1e-2, monitor)? else {
            return Ok(false);
        };

        let frozen = Strengths::Frozen {
            values: &standing.values,
            dilation: self.options.dilation,
        };
        let programme = loading.maximising(&self.statics, frozen);
        let outcome =
            Solver::default().solve(&programme, Method::General, FINAL_ACCURACY, monitor)?;
        Ok(matches!(outcome, Outcome::Unbounded(ray) if programme.falls_along(&ray)))
    }

    /// Searches among the states of the standard form, if that is still needed, and follows its load path.
    fn explore(&mut self, needs_search: bool, monitor: Monitor) -> Result<()> {
        let SearchOptions {
            dilation,
            effort,
            complete,
        } = self.options;
        let standard = Standard::of(self.statics.system);
        let system = standard.system();
        let statics = Statics::new(&system);
        let Some(problem) = Problem::new(
            &standard,
            &statics,
            Loading::live(&statics),
            dilation,
            self.search.associative,
        ) else {
            return Ok(());
        };

        if needs_search {
            self.search_chains(
                &problem,
                monitor.part(0.0, 0.8).named("Searching for lower states"),
            )?;
        }

        let most_joints = effort
            * if D == 3 {
                MAX_PATH_JOINTS
            } else {
                MAX_PATH_JOINTS_IN_SPACE
            };
        if complete
            && self.search.attained
            && system.joints.len() as f64 <= most_joints
            && let Some(state) = follow_load_path(
                &problem,
                monitor.part(0.8, 1.0).named("Following the load path"),
            )?
        {
            self.search.load_path = state.verdict.multiplier();
            self.keep(&state);
        }
        Ok(())
    }

    /// Each start learns from those before it, so it is whole chains of them that are independent. There is one for each
    /// unit of effort, and all but the first begin from the first's best state.
    fn search_chains(&mut self, problem: &Problem<D>, monitor: Monitor) -> Result<()> {
        let chains = self.options.effort.ceil().max(1.0);
        let effort = self.options.effort / chains;
        let attempts = if self.search.associative.is_some() {
            ATTEMPTS
        } else {
            ATTEMPTS_IF_UNBOUNDED
        };

        let chain = |seed: usize,
                     known: Option<Pair>,
                     monitor: Monitor,
                     keep: &mut dyn FnMut(&Limit<D>)| {
            let mut restarts = Restarts::new(Descent::new(problem, monitor.part(0.0, 0.1)), seed);
            if restarts.adopt(known).is_none() && seed == 0 {
                restarts.find_first(attempts, keep)?;
            }
            restarts.starts.descent.monitor = monitor.part(0.1, 1.0);
            restarts.find_least(effort, keep)?;
            Ok(restarts.best.map(|best| best.pair))
        };
        let first = once(|| {
            chain(0, None, monitor.part(0.0, chains.recip()), &mut |state| {
                self.keep(state)
            })
        })?;
        let others = parallel_map(
            chains as usize - 1,
            monitor.part(chains.recip(), 1.0),
            |index, monitor| chain(index + 1, first.clone(), monitor, &mut |_| ()),
        )?;

        // A chain that another worker ran comes back as numbers, which are checked again here.
        for pair in [first].into_iter().chain(others).flatten() {
            problem
                .state(&pair.iterate)
                .iter()
                .for_each(|state| self.keep(state));
        }
        Ok(())
    }

    fn prove(&mut self, monitor: Monitor) -> Result<bool> {
        let SearchOptions {
            dilation, effort, ..
        } = self.options;
        let loading = Loading::live(&self.statics);
        let margin = if self.search.attained {
            1.0
        } else {
            1.0 + 1e-3
        };
        let cutoff = margin * self.search.strength() / loading.unit;

        let mut lower = None;
        let mut keep = |state: &Limit<D>| lower = Some(state.clone());
        let monitor = monitor.named("Proving the least");
        let is_complete = prove_least(
            &self.statics,
            &loading,
            dilation,
            cutoff,
            effort,
            monitor,
            &mut keep,
        )?;
        lower.iter().for_each(|state| self.keep(state));
        Ok(is_complete)
    }
}
