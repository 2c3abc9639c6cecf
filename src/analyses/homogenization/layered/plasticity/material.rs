//! The elastoplastic layered medium of Lourenço, with von Mises layers stacked along y.
//!
//! In a step Δε, layer i takes Δε + xᵢ, where the jumps xᵢ act on the faces only and Σ pᵢ xᵢ = 0.
//! Each layer returns to its yield surface by backward Euler, and all must end with the same
//! stress on their faces. Lourenço solves these equations for the plastic multipliers. Here they
//! are solved for the jumps, which minimise the step's energy: Newton's method can then search
//! along a line, and need not guess which layers yield. Each correction, and the tangent, is the
//! elastic formula of [`stack_stiffness`] applied to the layers' tangents.

use std::iter::zip;

use nalgebra::Vector6;

use crate::analyses::homogenization::layered::stack::{
    LinearLayer, MaterialLayer, STACKING_AXIS, balancing_strains, face_projection, layer_strains,
    stack_stiffness,
};
use crate::materials::material_point::{MaterialPoint, Update};
use crate::materials::solids::von_mises::{LayerState, Softening};

/// The faces balance to this share of the largest stress, well inside what callers ask of the
/// whole.
const ACCURACY: f64 = 1e-10;
/// Round-off, as a share of the stress that a layer's strain increment would cause elastically.
const ROUNDING: f64 = 1e-14;
/// Newton's method gets this many and one more for each layer, since an iteration may find only one
/// layer that unloads.
const MAX_ITERATIONS: usize = 40;
/// A layer that flows has almost no stiffness, so Newton's step may be far too long. This is enough
/// halvings to shorten it, and then to find the minimum.
const MAX_HALVINGS: usize = 70;
/// A line search ends when the energy's slope is down to this share of its size at the start.
const LINE_SEARCH_TOLERANCE: f64 = 0.1;
/// A step fails if a layer loses more than this share of its first yield stress. The caller then
/// cuts the step, which cures that unless the path snaps back. So no snap-back is passed unnoticed.
const MAX_STRENGTH_LOSS: f64 = 0.05;
/// A larger increment comes from a caller's iteration that has diverged.
const MAX_INCREMENT: f64 = 10.0;

pub(super) struct PlasticStack {
    pub layers: Vec<MaterialLayer>,
}

/// The search for the layers' strain increments in one step.
struct StepProblem<'a> {
    stack: &'a PlasticStack,
    /// The layers before the step.
    from: &'a [LayerState],
    softening: Softening,
}

/// Every layer at some guess of its strain increment.
struct Guess {
    increments: Vec<Vector6<f64>>,
    states: Vec<LayerState>,
    tangents: Vec<LinearLayer>,
    /// How far the stress on each layer's faces is from the mean.
    residuals: Vec<Vector6<f64>>,
}

impl PlasticStack {
    fn mean_stress(&self, states: &[LayerState]) -> Vector6<f64> {
        zip(&self.layers, states)
            .map(|(layer, state)| state.stress * layer.share)
            .sum()
    }

    /// Whether a layer loses more strength between two states than one step may take.
    fn softens_too_fast(&self, from: &[LayerState], to: &[LayerState]) -> bool {
        zip(&self.layers, zip(from, to)).any(|(layer, (before, after))| {
            let material = &layer.material;
            let loss = material.strength(before) - material.strength(after);
            material.hardening < 0.0 && loss > MAX_STRENGTH_LOSS * material.yield_stress
        })
    }
}

impl StepProblem<'_> {
    /// Newton's method from some first `increments`. `None` if it does not converge.
    fn solve(&self, increments: Vec<Vector6<f64>>) -> Option<Guess> {
        let mut guess = self.evaluate(increments);
        for _ in 0..MAX_ITERATIONS + self.stack.layers.len() {
            if self.is_balanced(&guess) {
                return Some(guess);
            }
            let jumps = balancing_strains(&guess.tangents, &guess.residuals, STACKING_AXIS)?;
            guess = self.line_search(&guess, &jumps);
        }
        None
    }

    /// Takes each layer through its increment.
    fn evaluate(&self, increments: Vec<Vector6<f64>>) -> Guess {
        let mut states = Vec::with_capacity(increments.len());
        let mut tangents = Vec::with_capacity(increments.len());
        for (index, layer) in self.stack.layers.iter().enumerate() {
            let (state, tangent) =
                layer
                    .material
                    .step(&self.from[index], &increments[index], self.softening);
            states.push(state);
            tangents.push(LinearLayer::new(layer.share, tangent));
        }

        let mean = self.stack.mean_stress(&states);
        let on_face = face_projection(STACKING_AXIS);
        let residuals = states
            .iter()
            .map(|state| on_face * (state.stress - mean))
            .collect();
        Guess {
            increments,
            states,
            tangents,
            residuals,
        }
    }

    fn is_balanced(&self, guess: &Guess) -> bool {
        let states = self.from.iter().chain(&guess.states);
        let largest_stress = states.map(|state| state.stress.amax()).fold(0.0, f64::max);
        let largest_trial_stress = zip(&self.stack.layers, &guess.increments)
            .map(|(layer, increment)| layer.elastic().stiffness.amax() * increment.amax())
            .fold(0.0, f64::max);

        let tolerance = ACCURACY * largest_stress + ROUNDING * largest_trial_stress;
        let mut residuals = guess.residuals.iter().flatten();
        residuals.all(|residual| residual.abs() <= tolerance)
    }

    /// Goes along `jumps`, stopping short where the energy is least.
    fn line_search(&self, start: &Guess, jumps: &[Vector6<f64>]) -> Guess {
        let guess_at = |length: f64| {
            let increments =
                zip(&start.increments, jumps).map(|(increment, jump)| increment + jump * length);
            self.evaluate(increments.collect())
        };

        // Take the whole step unless it starts downhill and ends steeply uphill. Downhill the slope
        // is negative, so the tolerance is positive just when the step starts that way.
        let tolerance = -LINE_SEARCH_TOLERANCE * self.energy_slope(start, jumps);
        let mut guess = guess_at(1.0);
        if tolerance <= 0.0 || self.energy_slope(&guess, jumps) <= tolerance {
            return guess;
        }

        // The minimum lies between, so bisect on the slope.
        let mut too_short = 0.0;
        let mut too_long = 1.0;
        for _ in 0..MAX_HALVINGS {
            let length = f64::midpoint(too_short, too_long);
            guess = guess_at(length);
            let slope = self.energy_slope(&guess, jumps);
            if slope > tolerance {
                too_long = length;
            } else if slope < -tolerance {
                too_short = length;
            } else {
                break;
            }
        }
        guess
    }

    /// The rate of the step's energy along `jumps`, which is the residuals' work on them.
    fn energy_slope(&self, guess: &Guess, jumps: &[Vector6<f64>]) -> f64 {
        zip(&self.stack.layers, zip(&guess.residuals, jumps))
            .map(|(layer, (residual, jump))| layer.share * residual.dot(jump))
            .sum()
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
        let elastic: Vec<_> = self.layers.iter().map(MaterialLayer::elastic).collect();

        // With no increment the tangent is elastic. Otherwise rounding would decide whether a
        // layer at its strength loads or unloads.
        if increment.iter().all(|&strain| strain == 0.0) {
            return Some(Update {
                stress: self.mean_stress(from),
                tangent: stack_stiffness(&elastic, STACKING_AXIS)?,
                state: from.clone(),
            });
        }
        if !increment.iter().all(|strain| strain.abs() <= MAX_INCREMENT) {
            return None;
        }

        // Solve twice. The elastic guess may overload a layer that should not yield at all, and
        // softening could then settle in that layer. Without softening the stresses are unique, so
        // find those first, and start from them.
        let problem = |softening| StepProblem {
            stack: self,
            from,
            softening,
        };
        let elastic_guess = layer_strains(&elastic, increment, STACKING_AXIS)?;
        let unsoftened = problem(Softening::Suppressed).solve(elastic_guess)?;
        let solution = problem(Softening::Allowed).solve(unsoftened.increments)?;
        if self.softens_too_fast(from, &solution.states) {
            return None;
        }

        Some(Update {
            stress: self.mean_stress(&solution.states),
            tangent: stack_stiffness(&solution.tangents, STACKING_AXIS)?,
            state: solution.states,
        })
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;
    use crate::materials::solids::elasticity::Isotropic;
    use crate::materials::solids::von_mises::VonMises;

    /// One layer hardens, one softens and one does neither.
    fn mixed_stack() -> PlasticStack {
        let layer = |share, young, poisson, yield_stress, hardening| MaterialLayer {
            share,
            material: VonMises {
                elasticity: Isotropic { young, poisson },
                yield_stress,
                hardening,
            },
        };
        let layers = vec![
            layer(0.5, 900.0, 0.2, 1.0, 50.0),
            layer(0.3, 300.0, 0.35, 0.8, -2.0),
            layer(0.2, 2e3, 0.1, 2.0, 0.0),
        ];
        PlasticStack { layers }
    }

    #[test]
    fn the_tangent_is_the_derivative_of_the_stress() {
        let stack = mixed_stack();
        let preload = Vector6::new(3.0, -2.0, 0.0, 1.0, 0.5, 2.0) * 1e-3;
        let start = stack.update(&stack.virgin(), &preload).unwrap().state;
        let increment = Vector6::new(2.0, -1.0, -1.0, 2.0, 0.0, 1.0) * 1e-3;
        let update = |change: Vector6<f64>| stack.update(&start, &(increment + change)).unwrap();

        // Every layer flows, so that no tangent is merely elastic.
        let found = update(Vector6::zeros());
        for (before, after) in zip(&start, &found.state) {
            assert!(after.plastic_strain > before.plastic_strain);
        }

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
