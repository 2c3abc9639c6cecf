//! The elastoplastic layered medium of Lourenço, with von Mises layers stacked along y.
//!
//! In a step Δε, layer i takes Δε + xᵢ, where the jumps xᵢ act on the faces only and Σ pᵢ xᵢ = 0.
//! Each layer returns to its yield surface by backward Euler, and all must end with the same
//! stress on their faces. Lourenço solves these equations for the plastic multipliers. Here they
//! are solved for the jumps, which minimise the step's energy: Newton's method can then search
//! along a line, and need not guess which layers yield. Each correction, and the tangent, is the
//! elastic formula of [`super::stack`] applied to the layers' tangents.

use nalgebra::{Matrix6, Vector6};

use super::ACROSS;
use super::stack::{balance, localise, on_face, stack};
use crate::materials::material_point::{MaterialPoint, Update};
use crate::materials::solids::elasticity::hooke;
use crate::materials::solids::von_mises::{LayerState, VonMises};

/// The faces balance to this share of the largest stress, well inside what callers ask of the whole.
const ACCURACY: f64 = 1e-10;
/// What rounding leaves of the stress that a layer's strain increment would cause elastically.
const ROUNDING: f64 = 1e-14;
/// Besides one for each layer, since an iteration may find only one layer that unloads.
const MAX_ITERATIONS: usize = 40;
/// Enough halvings to undo the least stiffness of a layer that flows, and then to find the minimum.
const MAX_HALVINGS: usize = 70;
/// A line search ends when the energy's slope is down to this share.
const FLAT: f64 = 0.1;
/// A step may take no more than this share of a layer's first strength. Cutting the step cures
/// that unless the path snaps back, which is thus never passed unnoticed.
const GREATEST_LOSS: f64 = 0.05;
/// A larger increment comes from a caller's iteration that has diverged.
const GREATEST_STRAIN: f64 = 10.0;

pub(crate) struct PlasticStack {
    /// Each with its share of the thickness.
    pub layers: Vec<(f64, VonMises)>,
}

/// Every layer at some guess of its strain increment.
struct Guess {
    increments: Vec<Vector6<f64>>,
    states: Vec<LayerState>,
    tangents: Vec<(f64, Matrix6<f64>)>,
    /// How far the stress on each layer's faces is from the mean.
    excess: Vec<Vector6<f64>>,
}

impl PlasticStack {
    fn mean_stress(&self, states: &[LayerState]) -> Vector6<f64> {
        self.layers
            .iter()
            .zip(states)
            .map(|((share, _), state)| state.stress * *share)
            .sum()
    }

    fn guess(&self, from: &[LayerState], increments: Vec<Vector6<f64>>, soften: bool) -> Guess {
        let steps = self.layers.iter().zip(from).zip(&increments).map(
            |(((share, layer), from), increment)| {
                let (state, tangent) = layer.step(from, increment, soften);
                (state, (*share, tangent))
            },
        );
        let (states, tangents): (Vec<_>, _) = steps.unzip();
        let (mean, face) = (self.mean_stress(&states), on_face(ACROSS));
        let excess = states
            .iter()
            .map(|state| face * (state.stress - mean))
            .collect();
        Guess {
            increments,
            states,
            tangents,
            excess,
        }
    }

    fn balanced(&self, from: &[LayerState], guess: &Guess) -> bool {
        let stress = from
            .iter()
            .chain(&guess.states)
            .map(|state| state.stress.amax())
            .fold(0.0, f64::max);
        let trials = self.layers.iter().zip(&guess.increments);
        let trial = trials
            .map(|((_, layer), step)| hooke(layer.elasticity).amax() * step.amax())
            .fold(0.0, f64::max);
        guess
            .excess
            .iter()
            .flatten()
            .all(|excess| excess.abs() <= ACCURACY * stress + ROUNDING * trial)
    }

    fn solve(
        &self,
        from: &[LayerState],
        increments: Vec<Vector6<f64>>,
        soften: bool,
    ) -> Option<Guess> {
        let mut guess = self.guess(from, increments, soften);
        for _ in 0..MAX_ITERATIONS + self.layers.len() {
            if self.balanced(from, &guess) {
                return Some(guess);
            }
            guess = self.search(
                from,
                &guess,
                &balance(&guess.tangents, &guess.excess, ACROSS)?,
                soften,
            );
        }
        None
    }

    /// Goes along `jumps`, stopping short where the energy is least.
    fn search(
        &self,
        from: &[LayerState],
        start: &Guess,
        jumps: &[Vector6<f64>],
        soften: bool,
    ) -> Guess {
        let at = |length: f64| {
            let increments = start
                .increments
                .iter()
                .zip(jumps)
                .map(|(increment, jump)| increment + jump * length);
            self.guess(from, increments.collect(), soften)
        };
        let slope = |guess: &Guess| -> f64 {
            let terms = self.layers.iter().zip(&guess.excess).zip(jumps);
            terms
                .map(|(((share, _), excess), jump)| share * excess.dot(jump))
                .sum()
        };
        let (flat, mut guess) = (-FLAT * slope(start), at(1.0));
        if flat <= 0.0 || slope(&guess) <= flat {
            return guess;
        }
        let (mut short, mut long) = (0.0, 1.0);
        for _ in 0..MAX_HALVINGS {
            let length = f64::midpoint(short, long);
            guess = at(length);
            match slope(&guess) {
                slope if slope > flat => long = length,
                slope if slope < -flat => short = length,
                _ => break,
            }
        }
        guess
    }
}

impl MaterialPoint<6> for PlasticStack {
    type State = Vec<LayerState>;

    fn virgin(&self) -> Self::State {
        vec![LayerState::default(); self.layers.len()]
    }

    fn update(
        &self,
        from: &Self::State,
        increment: &Vector6<f64>,
    ) -> Option<Update<6, Self::State>> {
        let elastic: Vec<_> = self
            .layers
            .iter()
            .map(|(share, layer)| (*share, hooke(layer.elasticity)))
            .collect();
        if increment.iter().all(|&strain| strain == 0.0) {
            // Otherwise rounding would decide whether a layer at its strength loads or unloads.
            let tangent = stack(&elastic, ACROSS)?;
            return Some(Update {
                stress: self.mean_stress(from),
                tangent,
                state: from.clone(),
            });
        } else if !increment
            .iter()
            .all(|strain| strain.abs() <= GREATEST_STRAIN)
        {
            return None;
        }
        // Without softening the stresses are unique. Starting from them keeps a layer that only
        // the elastic guess overloads from being the one that softens.
        let firm = self.solve(from, localise(&elastic, increment, ACROSS)?, false)?;
        let Guess {
            states, tangents, ..
        } = self.solve(from, firm.increments, true)?;
        let sudden = self
            .layers
            .iter()
            .zip(from)
            .zip(&states)
            .any(|(((_, layer), from), to)| {
                layer.hardening < 0.0
                    && layer.strength(from) - layer.strength(to)
                        > GREATEST_LOSS * layer.yield_stress
            });
        let tangent = stack(&tangents, ACROSS).filter(|_| !sudden)?;
        Some(Update {
            stress: self.mean_stress(&states),
            tangent,
            state: states,
        })
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;
    use crate::materials::solids::elasticity::Isotropic;

    #[test]
    fn the_tangent_is_the_derivative_of_the_stress() {
        let layer = |share, young, poisson, yield_stress, hardening| {
            (
                share,
                VonMises {
                    elasticity: Isotropic { young, poisson },
                    yield_stress,
                    hardening,
                },
            )
        };
        let layers = vec![
            layer(0.5, 900.0, 0.2, 1.0, 50.0),
            layer(0.3, 300.0, 0.35, 0.8, -2.0),
            layer(0.2, 2e3, 0.1, 2.0, 0.0),
        ];
        let material = PlasticStack { layers };
        let first = material
            .update(
                &material.virgin(),
                &(Vector6::new(3.0, -2.0, 0.0, 1.0, 0.5, 2.0) * 1e-3),
            )
            .unwrap();
        let increment = Vector6::new(2.0, -1.0, -1.0, 2.0, 0.0, 1.0) * 1e-3;
        let update = |change: Vector6<f64>| {
            material
                .update(&first.state, &(increment + change))
                .unwrap()
        };
        let found = update(Vector6::zeros());
        assert!(
            found
                .state
                .iter()
                .zip(&first.state)
                .all(|(to, from)| to.plastic_strain > from.plastic_strain)
        );
        for column in 0..6 {
            let change = Vector6::ith(column, 1e-6);
            let slope = (update(change).stress - update(-change).stress) / 2e-6;
            assert_relative_eq!(
                slope,
                found.tangent.column(column).into_owned(),
                epsilon = 1e-3
            );
        }
    }
}
