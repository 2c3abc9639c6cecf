//! The ways in which a descent can begin, and the central path, which leads to a state with no
//! descent.

use std::ops::Range;

use super::descent::{Descent, Pair, State};
use super::noise::{Grain, Noise};
use super::settings::Origin;
use crate::base::error::Result;
use crate::numerics::conic::{ByGroup, Iterate, Path};

/// A start needs only to point the way. Noisy forces are solved to the first of these, and the rest
/// to the second.
const ROUGH_ACCURACY: f64 = 1e-2;
const FAIR_ACCURACY: f64 = 1e-3;

/// The accuracies of the annealing turns, each about half the last.
const ANNEALING_ACCURACIES: [f64; 7] = [0.05, 0.03, 0.016, 0.009, 0.005, 0.003, 0.0016];
/// They are all multiplied by a random factor in this range, so that each annealing takes another
/// course.
const ANNEALING_ROUGHNESS: Range<f64> = 0.4..1.8;
/// Annealing from the best state leaves out this many of the roughest turns.
const TURNS_SKIPPED_FROM_BEST: usize = 3;

/// The radius of a patch, as a share of the structure's, and the share of its friction that it
/// keeps.
const PATCH_RADIUS: Range<f64> = 0.15..0.6;
const PATCH_FRICTION: Range<f64> = 0.1..0.7;

/// With this ρ and no costs, the force step simply raises the load.
const LOAD_RAISING_PENALTY: f64 = 1e9;
/// With this ρ the load drops out of the merit, and only the costs count.
const NEUTRAL_PENALTY: f64 = 1.0;

/// The spread of the central path's weights, which breaks any symmetry that could make it fork.
const PATH_SPREAD: f64 = 0.3;
/// A loose path draws the forces towards this share of their typical size, and is left after so
/// many steps.
const LOOSE_PRESSURE: f64 = 0.03;
const LOOSE_PATH_STEPS: usize = 25;
/// A path has slowed down if a stretch of so many steps does not bring its gap to this share.
const STRETCH_STEPS: usize = 60;
const STRETCH_GAP_RATIO: f64 = 0.3;

/// How far a central path is followed.
#[derive(Clone, Copy)]
pub(super) struct PathLimit {
    pub max_steps: usize,
    /// Whether it is left sooner than that if it slows down.
    pub stops_if_slow: bool,
}

/// Where a central path led.
pub(super) enum PathEnd<const D: usize> {
    State(Box<State<D>>),
    /// It was lost or left at this point.
    Short(Iterate),
    /// There was not the memory for it.
    NotBegun,
}

/// Turns that are solved only roughly and with noisy friction, so that the interior-point method
/// returns a blend of many mechanisms, which then sharpens into one.
struct Annealing {
    accuracies: &'static [f64],
    penalty: f64,
    /// Of the noise in the first turn.
    spread: f64,
    grain: Grain,
}

pub(super) struct Starts<'a, const D: usize> {
    pub descent: Descent<'a, D>,
    noise: Noise,
    /// A rough associative optimum, which is a blend of all the forces that carry that load.
    associative: Option<Iterate>,
}

impl<'a, const D: usize> Starts<'a, D> {
    pub fn new(descent: Descent<'a, D>, seed: usize) -> Self {
        Self {
            noise: Noise::new(descent.problem.statics.system, seed),
            descent,
            associative: None,
        }
    }

    /// Follows the central path towards its end, with its forces drawn towards `pressure` times
    /// their typical size.
    pub fn central_path(&mut self, pressure: f64, limit: PathLimit) -> Result<PathEnd<D>> {
        let problem = self.descent.problem;
        let monitor = self.descent.monitor;
        let weights = self.random_factors(PATH_SPREAD, Grain::Fine);
        let Some(mut path) = Path::new(&problem.coupled, &|_| pressure, &weights) else {
            return Ok(PathEnd::NotBegun);
        };

        let max_steps = if limit.stops_if_slow {
            self.follow_until_slow(&mut path, limit.max_steps)?
        } else {
            limit.max_steps
        };

        // The path needs an `Option` to tell it when to stop, so an error is carried out inside
        // one.
        let state = path.finish(max_steps, monitor, |iterate| {
            self.state_on_path(iterate).transpose()
        })?;
        self.descent.count_work_of(&path);

        Ok(match state.transpose()? {
            Some(state) => PathEnd::State(Box::new(state)),
            None => PathEnd::Short(path.iterate),
        })
    }

    /// Follows a path stretch by stretch. Returns the steps that it is allowed in all, which are
    /// those taken if it has slowed down.
    fn follow_until_slow(&self, path: &mut Path, max_steps: usize) -> Result<usize> {
        let coupled = &self.descent.problem.coupled;
        let monitor = self.descent.monitor.part(0.0, 0.0);
        while path.steps < max_steps && !path.has_arrived() {
            let goal = coupled.relative_gap(&path.iterate) * STRETCH_GAP_RATIO;
            path.follow(goal, path.steps + STRETCH_STEPS, monitor)?;

            let has_reached_goal = coupled.relative_gap(&path.iterate) < goal;
            if !has_reached_goal {
                return Ok(path.steps);
            }
        }
        Ok(max_steps)
    }

    /// The state at a point near the end of a central path, if it passes the certificate.
    fn state_on_path(&self, iterate: &Iterate) -> Result<Option<State<D>>> {
        let problem = self.descent.problem;
        let limit = problem.checked_state(iterate, self.descent.monitor.part(1.0, 1.0))?;
        Ok(limit.map(|limit| {
            let pair = Pair {
                iterate: iterate.clone(),
                load: problem.coupled.load(iterate),
                gap: 0.0,
            };
            State { limit, pair }
        }))
    }

    /// Forces and a mechanism to descend from. `None` if a programme failed, or if the origin needs
    /// a `best` state and there is none.
    pub fn begin(
        &mut self,
        origin: Origin,
        penalty: f64,
        best: Option<&Iterate>,
    ) -> Result<Option<Iterate>> {
        match (origin, best) {
            (Origin::Best | Origin::Patch | Origin::NearBest { .. }, None) => Ok(None),
            (Origin::Best, Some(best)) => Ok(Some(best.clone())),
            (Origin::Patch, Some(best)) => self.weaken_patch(best.clone()),
            (Origin::NearBest { spread, grain }, Some(best)) => {
                let accuracies = &ANNEALING_ACCURACIES[TURNS_SKIPPED_FROM_BEST..];
                self.anneal(
                    best.clone(),
                    Annealing {
                        accuracies,
                        penalty,
                        spread,
                        grain,
                    },
                )
            }
            (Origin::Associative { spread }, _) => self.anneal_associative(penalty, spread),
            (Origin::Loosest { spread, grain }, _) => self.loosest(spread, grain),
            (Origin::LoosePath { spread }, _) => self.loose_path(spread),
        }
    }

    /// These forces, with the mechanism that would be weakest if a random patch had less friction.
    fn weaken_patch(&mut self, forces: Iterate) -> Result<Option<Iterate>> {
        let radius = self.noise.uniform(PATCH_RADIUS);
        let friction_share = self.noise.uniform(PATCH_FRICTION);
        let factors = self
            .descent
            .problem
            .by_variable(self.noise.patch(radius, friction_share));
        let pair = self
            .descent
            .perturbed_mechanism_step(forces, &factors, FAIR_ACCURACY)?;
        Ok(pair.map(|pair| pair.iterate))
    }

    fn anneal_associative(&mut self, penalty: f64, spread: f64) -> Result<Option<Iterate>> {
        if self.associative.is_none() {
            // With no price on pressure the force step maximises the load, as the associative
            // programme does. That is solved once and kept.
            let no_price: ByGroup = &|_| 0.0;
            self.associative =
                self.descent
                    .loosest_forces(no_price, LOAD_RAISING_PENALTY, ROUGH_ACCURACY)?;
        }
        let Some(forces) = self.associative.clone() else {
            return Ok(None);
        };
        let annealing = Annealing {
            accuracies: &ANNEALING_ACCURACIES,
            penalty,
            spread,
            grain: Grain::Fine,
        };
        self.anneal(forces, annealing)
    }

    fn anneal(&mut self, mut forces: Iterate, annealing: Annealing) -> Result<Option<Iterate>> {
        let Annealing {
            accuracies,
            penalty,
            spread,
            grain,
        } = annealing;
        let roughness = self.noise.uniform(ANNEALING_ROUGHNESS);

        for (turn, accuracy) in accuracies.iter().enumerate() {
            // The noise fades as the accuracy tightens.
            let accuracy = accuracy * roughness;
            let noise_left = 1.0 - turn as f64 / accuracies.len() as f64;
            let factors = self.random_factors(spread * noise_left, grain);

            // A turn in which either step fails leaves the forces as they were.
            let pair = self
                .descent
                .perturbed_mechanism_step(forces.clone(), &factors, accuracy)?;
            if let Some(pair) = pair
                && let Some(next) = self.descent.force_step(&pair.iterate, penalty, accuracy)?
            {
                forces = next;
            }
        }
        self.with_weakest_mechanism(forces)
    }

    /// The forces that press the joints least, at prices with this `spread` of noise, and their
    /// weakest mechanism.
    fn loosest(&mut self, spread: f64, grain: Grain) -> Result<Option<Iterate>> {
        let prices = self.random_factors(spread, grain);
        let accuracy = if spread == 0.0 {
            FAIR_ACCURACY
        } else {
            ROUGH_ACCURACY
        };
        let Some(forces) = self
            .descent
            .loosest_forces(&prices, NEUTRAL_PENALTY, accuracy)?
        else {
            return Ok(None);
        };
        self.with_weakest_mechanism(forces)
    }

    /// A point part of the way along a central path that draws the forces towards small values,
    /// which differ from joint to joint by this `spread`.
    fn loose_path(&mut self, spread: f64) -> Result<Option<Iterate>> {
        let weights = self.random_factors(PATH_SPREAD, Grain::Fine);
        let pressure_factors = self.random_factors(spread, Grain::Fine);
        let pressure = |variable| LOOSE_PRESSURE * pressure_factors(variable);
        let Some(mut path) = Path::new(&self.descent.problem.coupled, &pressure, &weights) else {
            return Ok(None);
        };
        path.follow(ROUGH_ACCURACY, LOOSE_PATH_STEPS, self.descent.monitor)?;
        self.descent.count_work_of(&path);
        Ok(Some(path.iterate))
    }

    fn with_weakest_mechanism(&mut self, forces: Iterate) -> Result<Option<Iterate>> {
        let pair = self.descent.mechanism_step(forces, FAIR_ACCURACY)?;
        Ok(pair.map(|pair| pair.iterate))
    }

    /// For each variable, a random factor that belongs to its joint.
    fn random_factors(&mut self, spread: f64, grain: Grain) -> impl Fn(usize) -> f64 + use<D> {
        let by_joint = self.noise.factors(spread, grain);
        self.descent.problem.by_variable(by_joint)
    }
}
