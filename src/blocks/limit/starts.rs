//! The ways in which a descent can begin.

use super::descent::{Descent, Pair, State};
use super::noise::{Grain, Noise};
use crate::base::error::Result;
use crate::numerics::conic::{Iterate, Path};

/// The accuracies of the annealing turns, each about half the last.
const ANNEALING: [f64; 7] = [0.05, 0.03, 0.016, 0.009, 0.005, 0.003, 0.0016];
/// Annealing from the best state leaves out this many of the roughest turns.
const SKIPPED_FROM_BEST: usize = 3;
/// A start needs only to point the way.
const ROUGH: f64 = 1e-2;
const FAIR: f64 = 1e-3;
/// With this ρ the force step simply raises the load.
const NO_PENALTY: f64 = 1e9;
/// The spread of the central path's weights, which breaks any symmetry that could make it fork.
const PATH_SPREAD: f64 = 0.3;
/// A loose path draws the forces towards this share of their typical size, and is left after so many steps.
const LOOSE: f64 = 0.03;
const LOOSE_STEPS: usize = 25;
/// A path has slowed down if so many steps do not bring its gap to this share.
const STRETCH: usize = 60;
const GAIN_IN_A_STRETCH: f64 = 0.3;

/// Where a start takes its forces from. Each number is the spread of its noise.
#[derive(Debug, Clone, Copy)]
pub(super) enum Origin {
    /// The best state so far.
    Best,
    /// The same with less friction in a random patch.
    Patch,
    /// The same, annealed.
    NearBest(f64, Grain),
    /// The associative forces, annealed: the first turns are solved only roughly and with noisy friction, so that the
    /// interior-point method returns a blend of many mechanisms, which then sharpens into one.
    Associative(f64),
    /// The forces that press the joints least, at noisy prices.
    Loosest(f64, Grain),
    /// Part of the way along a central path that keeps the joints loose.
    LoosePath(f64),
    /// The end of another central path, at this pressure. That is a state already, with no descent.
    CentralPath(f64),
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

    fn factors(&mut self, spread: f64, grain: Grain) -> impl Fn(usize) -> f64 + use<D> {
        self.descent
            .problem
            .by_variable(self.noise.factors(spread, grain))
    }

    /// Follows the central path to its end, with its forces drawn towards `pressure` times their typical size. If it
    /// gives no state within so many steps, or slows down when the caller `is_impatient`, the
    /// point that it came to is returned.
    pub fn central_path(
        &mut self,
        pressure: f64,
        mut most_steps: usize,
        is_impatient: bool,
    ) -> Result<(Option<State<D>>, Option<Iterate>)> {
        let problem = self.descent.problem;
        let weights = self.factors(PATH_SPREAD, Grain::Fine);
        let Some(mut path) = Path::new(&problem.coupled, &|_| pressure, &weights) else {
            return Ok((None, None));
        };

        while is_impatient && path.steps < most_steps && !path.has_arrived() {
            let goal = problem.coupled.relative_gap(&path.iterate) * GAIN_IN_A_STRETCH;
            path.follow(
                goal,
                path.steps + STRETCH,
                self.descent.monitor.part(0.0, 0.0),
            )?;
            if !(..goal).contains(&problem.coupled.relative_gap(&path.iterate)) {
                most_steps = path.steps;
            }
        }

        let state = |iterate: &Iterate| {
            let limit = problem.state(iterate)?;
            Some(State {
                limit,
                pair: Pair {
                    iterate: iterate.clone(),
                    load: problem.coupled.load(iterate),
                    gap: 0.0,
                },
            })
        };
        let found = path.finish(most_steps, self.descent.monitor, state)?;
        self.descent.count(&path);
        Ok((found, Some(path.iterate)))
    }

    /// Forces and a mechanism to descend from.
    pub fn begin(
        &mut self,
        origin: Origin,
        penalty: f64,
        best: Option<&Iterate>,
    ) -> Result<Option<Iterate>> {
        let problem = self.descent.problem;
        let forces = match (origin, best) {
            (Origin::Best | Origin::Patch | Origin::NearBest(..), None)
            | (Origin::CentralPath(_), _) => None,
            (Origin::Best, Some(best)) => return Ok(Some(best.clone())),
            (Origin::Patch, Some(best)) => {
                let radius = self.noise.between(0.15, 0.6);
                let factor = self.noise.between(0.1, 0.7);
                let shares = problem.by_variable(self.noise.patch(radius, factor));
                return Ok(self
                    .descent
                    .mechanism(best.clone(), &shares, FAIR)?
                    .map(|pair| pair.iterate));
            }
            (Origin::NearBest(spread, grain), Some(best)) => Some(self.anneal(
                best.clone(),
                &ANNEALING[SKIPPED_FROM_BEST..],
                penalty,
                spread,
                grain,
            )?),
            (Origin::Associative(spread), _) => {
                if self.associative.is_none() {
                    self.associative = self.descent.loosest(&|_| 0.0, NO_PENALTY, ROUGH)?;
                }
                let Some(forces) = self.associative.clone() else {
                    return Ok(None);
                };
                Some(self.anneal(forces, &ANNEALING, penalty, spread, Grain::Fine)?)
            }
            (Origin::Loosest(spread, grain), _) => {
                let prices = self.factors(spread, grain);
                self.descent
                    .loosest(&prices, 1.0, if spread == 0.0 { FAIR } else { ROUGH })?
            }
            (Origin::LoosePath(spread), _) => return self.loose_path(spread),
        };

        let Some(forces) = forces else {
            return Ok(None);
        };
        Ok(self
            .descent
            .mechanism(forces, &|_| 1.0, FAIR)?
            .map(|pair| pair.iterate))
    }

    fn loose_path(&mut self, spread: f64) -> Result<Option<Iterate>> {
        let weights = self.factors(PATH_SPREAD, Grain::Fine);
        let pressures = self.factors(spread, Grain::Fine);
        let pressure = |variable| LOOSE * pressures(variable);
        let Some(mut path) = Path::new(&self.descent.problem.coupled, &pressure, &weights) else {
            return Ok(None);
        };
        path.follow(ROUGH, LOOSE_STEPS, self.descent.monitor)?;
        self.descent.count(&path);
        Ok(Some(path.iterate))
    }

    fn anneal(
        &mut self,
        mut forces: Iterate,
        accuracies: &[f64],
        penalty: f64,
        spread: f64,
        grain: Grain,
    ) -> Result<Iterate> {
        let roughness = self.noise.between(0.4, 1.8);
        for (turn, accuracy) in accuracies
            .iter()
            .map(|accuracy| accuracy * roughness)
            .enumerate()
        {
            let shares = self.factors(
                spread * (1.0 - turn as f64 / accuracies.len() as f64),
                grain,
            );
            if let Some(pair) = self.descent.mechanism(forces.clone(), &shares, accuracy)? {
                forces = self
                    .descent
                    .forces(&pair.iterate, penalty, accuracy)?
                    .unwrap_or(forces);
            }
        }
        Ok(forces)
    }
}
