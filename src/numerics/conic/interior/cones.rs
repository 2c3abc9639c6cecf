//! The algebra of half-lines and second-order cones (Alizadeh & Goldfarb 2003).
//!
//! A half-line is one row with v ≥ 0. A cone is a run of rows v = (v₀, v₁) with v₀ ≥ ‖v₁‖, where v₀
//! is its *head* and v₁ its *tail*. On a cone,
//!
//! ```text
//! u ∘ v = (u·v, u₀v₁ + v₀u₁)      the Jordan product, whose identity is the axis e = (1, 0)
//! |v| = √(v₀² − ‖v₁‖²)            the hyperbolic norm, which is zero on the boundary
//! ```
//!
//! and on a half-line these are the ordinary product and size.
//!
//! The Nesterov-Todd scaling W is the symmetric matrix that takes the slacks s and their duals z to
//! one point, W z = W⁻¹s = λ. On a half-line it is √(s/z). On a cone it is √(|s|/|z|) times the
//! hyperbolic rotation that takes e to the point
//!
//! ```text
//! w = (s/|s| + (z₀, −z₁)/|z|) / 2γ      where (2γ)² = 2 + 2 s·z / (|s| |z|)
//! ```

use std::ops::Range;

use super::layout::Layout;
use crate::numerics::vector::{add_scaled, dot, set_scaled};

/// A product between these multiples of its target is central enough to be left alone.
const MIN_PRODUCT_RATIO: f64 = 0.1;
const MAX_PRODUCT_RATIO: f64 = 10.0;

pub(super) struct Scaling<'a> {
    half_lines: &'a [Range<usize>],
    pub cones: &'a [Range<usize>],
    /// The diagonal part of W⁻¹: √(z/s) on a half-line, and √(|z|/|s|) throughout a cone.
    pub inverse_diagonal: Vec<f64>,
    /// Each cone's point w.
    rotation: Vec<f64>,
    pub lambda: Vec<f64>,
}

fn hyperbolic_norm(v: &[f64]) -> f64 {
    // The difference of squares is factorised, since it would cancel near the boundary.
    let tail = dot(&v[1..], &v[1..]).sqrt();
    ((v[0] - tail) * (v[0] + tail)).sqrt()
}

/// u₀v₀ − u₁·v₁.
fn hyperbolic_dot(u: &[f64], v: &[f64]) -> f64 {
    u[0] * v[0] - dot(&u[1..], &v[1..])
}

#[derive(Clone, Copy)]
enum Rotation {
    /// The one that takes the axis to w.
    Forward,
    Back,
}

/// Applies to v the hyperbolic rotation between the axis and w. Forward, that is
///
/// ```text
/// v₀ ← w₀v₀ + w₁·v₁      v₁ ← v₁ + (v₀ + w₁·v₁ / (1 + w₀)) w₁
/// ```
///
/// and going back reverses the sign of w₁.
fn rotate(w: &[f64], rotation: Rotation, v: &mut [f64]) {
    let sign = match rotation {
        Rotation::Forward => 1.0,
        Rotation::Back => -1.0,
    };
    let along = sign * dot(&w[1..], &v[1..]);
    let factor = sign * (v[0] + along / (1.0 + w[0]));
    v[0] = w[0] * v[0] + along;
    add_scaled(&mut v[1..], factor, &w[1..]);
}

impl<'a> Scaling<'a> {
    /// The scaling W = I.
    pub fn new(layout: &'a Layout) -> Self {
        let rows = layout.h.len();
        let mut scaling = Self {
            half_lines: &layout.half_lines,
            cones: &layout.cones,
            inverse_diagonal: vec![1.0; rows],
            rotation: Vec::new(),
            lambda: vec![0.0; rows],
        };
        scaling.rotation = scaling.identity();
        scaling
    }

    /// e: 1 on every half-line and at the head of every cone.
    pub fn identity(&self) -> Vec<f64> {
        let mut e = vec![0.0; self.lambda.len()];
        self.add_identity(1.0, &mut e);
        e
    }

    /// v ← v + multiple · e.
    pub fn add_identity(&self, multiple: f64, v: &mut [f64]) {
        for run in self.half_lines {
            for v in &mut v[run.clone()] {
                *v += multiple;
            }
        }
        for cone in self.cones {
            v[cone.start] += multiple;
        }
    }

    /// Sets W and λ for slacks and duals that are strictly inside the cones.
    pub fn update(&mut self, s: &[f64], z: &[f64]) {
        for run in self.half_lines {
            for row in run.clone() {
                self.inverse_diagonal[row] = (z[row] / s[row]).sqrt();
                self.lambda[row] = s[row] * self.inverse_diagonal[row];
            }
        }
        for cone in self.cones {
            self.update_cone(cone, &s[cone.clone()], &z[cone.clone()]);
        }
    }

    fn update_cone(&mut self, cone: &Range<usize>, s: &[f64], z: &[f64]) {
        let s_norm = hyperbolic_norm(s);
        let z_norm = hyperbolic_norm(z);
        let twice_gamma = (2.0 + 2.0 * dot(s, z) / (s_norm * z_norm)).sqrt();

        // The head of w is taken from its tail, so that |w| = 1 in spite of round-off.
        let w = &mut self.rotation[cone.clone()];
        set_scaled(w, 1.0 / (s_norm * twice_gamma), s);
        add_scaled(&mut w[1..], -1.0 / (z_norm * twice_gamma), &z[1..]);
        w[0] = (1.0 + dot(&w[1..], &w[1..])).sqrt();

        let inverse_factor = (z_norm / s_norm).sqrt();
        self.inverse_diagonal[cone.clone()].fill(inverse_factor);

        // λ = W z.
        let lambda = &mut self.lambda[cone.clone()];
        set_scaled(lambda, inverse_factor.recip(), z);
        rotate(w, Rotation::Forward, lambda);
    }

    /// Completes W⁻¹ on one cone's rows, once they have been multiplied by its diagonal part.
    pub fn rotate_back(&self, cone: &Range<usize>, v: &mut [f64]) {
        rotate(&self.rotation[cone.clone()], Rotation::Back, v);
    }

    /// v ← W⁻¹v.
    pub fn apply_inverse(&self, v: &mut [f64]) {
        for (v, inverse) in v.iter_mut().zip(&self.inverse_diagonal) {
            *v *= inverse;
        }
        for cone in self.cones {
            self.rotate_back(cone, &mut v[cone.clone()]);
        }
    }

    /// v ← W v.
    pub fn apply(&self, v: &mut [f64]) {
        for (v, inverse) in v.iter_mut().zip(&self.inverse_diagonal) {
            *v /= inverse;
        }
        for cone in self.cones {
            let w = &self.rotation[cone.clone()];
            rotate(w, Rotation::Forward, &mut v[cone.clone()]);
        }
    }

    /// v ← u ∘ v.
    pub fn multiply(&self, u: &[f64], v: &mut [f64]) {
        for run in self.half_lines {
            for (v, u) in v[run.clone()].iter_mut().zip(&u[run.clone()]) {
                *v *= u;
            }
        }

        for cone in self.cones {
            let u = &u[cone.clone()];
            let v = &mut v[cone.clone()];
            let product_head = dot(u, v);
            let v_head = v[0];
            for (v_tail, u_tail) in v[1..].iter_mut().zip(&u[1..]) {
                *v_tail = u[0] * *v_tail + v_head * u_tail;
            }
            v[0] = product_head;
        }
    }

    /// λ ∘ λ, which on a half-line is s·z.
    pub fn products(&self) -> Vec<f64> {
        let mut products = self.lambda.clone();
        self.multiply(&self.lambda, &mut products);
        products
    }

    /// v ← the quotient q for which λ ∘ q = v.
    pub fn divide(&self, v: &mut [f64]) {
        for run in self.half_lines {
            for (v, lambda) in v[run.clone()].iter_mut().zip(&self.lambda[run.clone()]) {
                *v /= lambda;
            }
        }

        for cone in self.cones {
            let lambda = &self.lambda[cone.clone()];
            let v = &mut v[cone.clone()];
            let quotient_head = hyperbolic_dot(lambda, v) / hyperbolic_norm(lambda).powi(2);
            for (v_tail, lambda_tail) in v[1..].iter_mut().zip(&lambda[1..]) {
                *v_tail = (*v_tail - quotient_head * lambda_tail) / lambda[0];
            }
            v[0] = quotient_head;
        }
    }

    /// Sets `push` to the change in Δŝ + Δẑ that would bring each half-line's product, after a step
    /// of `length`, back near `target`. Cones are left alone. `s_step` and `z_step` are the scaled
    /// steps Δŝ = W⁻¹Δs and Δẑ = W Δz.
    pub fn recentre(
        &self,
        s_step: &[f64],
        z_step: &[f64],
        length: f64,
        target: f64,
        push: &mut [f64],
    ) {
        let least = MIN_PRODUCT_RATIO * target;
        let most = MAX_PRODUCT_RATIO * target;
        for cone in self.cones {
            push[cone.clone()].fill(0.0);
        }

        for run in self.half_lines {
            let steps = s_step[run.clone()].iter().zip(&z_step[run.clone()]);
            let rows = steps.zip(&self.lambda[run.clone()]);
            for (push, ((s_step, z_step), lambda)) in push[run.clone()].iter_mut().zip(rows) {
                let product = (lambda + length * s_step) * (lambda + length * z_step);
                *push = change_into_range(product, least, most) / lambda;
            }
        }
    }

    /// The reciprocal of the longest step along `direction` that keeps λ in the cones. It is zero
    /// if nothing stops the step.
    pub fn step_reciprocal(&self, direction: &[f64]) -> f64 {
        let mut reciprocal = 0.0_f64;
        for run in self.half_lines {
            for (step, lambda) in direction[run.clone()].iter().zip(&self.lambda[run.clone()]) {
                // Few rows set a new limit, so the others are spared the division.
                if -step > reciprocal * lambda {
                    reciprocal = -step / lambda;
                }
            }
        }

        for cone in self.cones {
            let rate = rate_of_leaving(&self.lambda[cone.clone()], &direction[cone.clone()]);
            reciprocal = reciprocal.max(rate);
        }
        reciprocal
    }
}

/// Gondzio's (1996) change that brings a product into a range. A huge product does no harm, so it
/// is lowered by no more than `most`, lest it take over the direction.
pub(super) fn change_into_range(product: f64, least: f64, most: f64) -> f64 {
    (product.max(least).min(most) - product).max(-most)
}

/// The reciprocal of the step at which λ leaves one cone. It is negative if λ never does.
fn rate_of_leaving(lambda: &[f64], direction: &[f64]) -> f64 {
    // Rotate the direction by what takes λ onto the axis, at a height of |λ|.
    let norm = hyperbolic_norm(lambda);
    let head = hyperbolic_dot(lambda, direction) / norm;
    let factor = (head + direction[0]) / (lambda[0] + norm);
    let tails = direction[1..].iter().zip(&lambda[1..]);
    let tail_squared: f64 = tails
        .map(|(step, lambda)| (step - factor * lambda).powi(2))
        .sum();

    // After a step of length t from there, the head is |λ| + t·head and the tail is t·‖tail‖. The
    // boundary is met where the two are equal.
    (tail_squared.sqrt() - head) / norm
}
