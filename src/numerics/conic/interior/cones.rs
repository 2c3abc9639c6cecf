//! The algebra of half-lines and second-order cones, and their Nesterov-Todd scaling W, the
//! symmetric matrix with W z = W⁻¹ s = λ (Alizadeh & Goldfarb 2003).

use std::ops::Range;

use super::layout::Layout;
use crate::numerics::vector::{add_scaled, dot, set_scaled};

pub(super) struct Scaling<'a> {
    half_lines: &'a [Range<usize>],
    pub cones: &'a [Range<usize>],
    /// The diagonal part of W⁻¹: √(z/s) on a half-line, and one factor throughout each cone.
    pub inverse: Vec<f64>,
    /// In each cone, the unit point of the hyperbolic rotation that completes W.
    rotation: Vec<f64>,
    pub lambda: Vec<f64>,
}

fn hyperbolic_norm(v: &[f64]) -> f64 {
    let tail = dot(&v[1..], &v[1..]).sqrt();
    ((v[0] - tail) * (v[0] + tail)).sqrt()
}

/// Applies the hyperbolic rotation through `point`, or its inverse if `sign` is −1.
fn rotate(point: &[f64], sign: f64, v: &mut [f64]) {
    let along = sign * dot(&point[1..], &v[1..]);
    let factor = sign * (v[0] + along / (1.0 + point[0]));
    v[0] = point[0] * v[0] + along;
    add_scaled(&mut v[1..], factor, &point[1..]);
}

impl<'a> Scaling<'a> {
    /// The identity scaling.
    pub fn new(layout: &'a Layout) -> Self {
        let (half_lines, cones, size) = (&layout.half_lines[..], &layout.cones[..], layout.h.len());
        let mut scaling = Self {
            half_lines,
            cones,
            inverse: vec![1.0; size],
            rotation: vec![],
            lambda: vec![0.0; size],
        };
        scaling.rotation = scaling.identity(1.0);
        scaling
    }

    /// The number of half-lines and cones.
    pub fn degree(&self) -> usize {
        self.half_lines.iter().map(Range::len).sum::<usize>() + self.cones.len()
    }

    /// A multiple of the point on every cone's axis.
    pub fn identity(&self, multiple: f64) -> Vec<f64> {
        let mut v = vec![0.0; self.inverse.len()];
        self.add_identity(multiple, &mut v);
        v
    }

    pub fn add_identity(&self, multiple: f64, v: &mut [f64]) {
        self.half_lines
            .iter()
            .for_each(|run| v[run.clone()].iter_mut().for_each(|v| *v += multiple));
        self.cones.iter().for_each(|cone| v[cone.start] += multiple);
    }

    pub fn update(&mut self, s: &[f64], z: &[f64]) {
        for i in self.half_lines.iter().cloned().flatten() {
            self.inverse[i] = (z[i] / s[i]).sqrt();
            self.lambda[i] = s[i] * self.inverse[i];
        }
        for cone in self.cones {
            let (s, z, point) = (
                &s[cone.clone()],
                &z[cone.clone()],
                &mut self.rotation[cone.clone()],
            );
            let (s_norm, z_norm) = (hyperbolic_norm(s), hyperbolic_norm(z));
            let twice_gamma = (2.0 + 2.0 * dot(s, z) / (s_norm * z_norm)).sqrt();
            set_scaled(point, 1.0 / (s_norm * twice_gamma), s);
            add_scaled(&mut point[1..], -1.0 / (z_norm * twice_gamma), &z[1..]);
            point[0] = (1.0 + dot(&point[1..], &point[1..])).sqrt();
            let inverse = (z_norm / s_norm).sqrt();
            self.inverse[cone.clone()].fill(inverse);
            set_scaled(&mut self.lambda[cone.clone()], inverse.recip(), z);
            rotate(point, 1.0, &mut self.lambda[cone.clone()]);
        }
    }

    /// Completes W⁻¹ on one cone's rows, once they have been multiplied by [`Self::inverse`].
    pub fn rotate_back(&self, cone: &Range<usize>, v: &mut [f64]) {
        rotate(&self.rotation[cone.clone()], -1.0, v);
    }

    /// v ← W⁻¹ v.
    pub fn apply_inverse(&self, v: &mut [f64]) {
        v.iter_mut()
            .zip(&self.inverse)
            .for_each(|(v, inverse)| *v *= inverse);
        self.cones
            .iter()
            .for_each(|cone| self.rotate_back(cone, &mut v[cone.clone()]));
    }

    /// v ← W v.
    pub fn apply(&self, v: &mut [f64]) {
        v.iter_mut()
            .zip(&self.inverse)
            .for_each(|(v, inverse)| *v /= inverse);
        self.cones
            .iter()
            .for_each(|cone| rotate(&self.rotation[cone.clone()], 1.0, &mut v[cone.clone()]));
    }

    /// v ← u ∘ v, the Jordan product.
    pub fn multiply(&self, u: &[f64], v: &mut [f64]) {
        for run in self.half_lines {
            v[run.clone()]
                .iter_mut()
                .zip(&u[run.clone()])
                .for_each(|(v, u)| *v *= u);
        }
        for cone in self.cones {
            let (u, v) = (&u[cone.clone()], &mut v[cone.clone()]);
            let (head, first) = (dot(u, v), v[0]);
            v.iter_mut()
                .zip(u)
                .for_each(|(v, tail)| *v = u[0] * *v + first * tail);
            v[0] = head;
        }
    }

    /// λ ∘ λ, which on a half-line is s·z.
    pub fn products(&self) -> Vec<f64> {
        let mut products = self.lambda.clone();
        self.multiply(&self.lambda, &mut products);
        products
    }

    /// v ← the w for which λ ∘ w = v.
    pub fn divide(&self, v: &mut [f64]) {
        for run in self.half_lines {
            v[run.clone()]
                .iter_mut()
                .zip(&self.lambda[run.clone()])
                .for_each(|(v, lambda)| *v /= lambda);
        }
        for cone in self.cones {
            let (lambda, v) = (&self.lambda[cone.clone()], &mut v[cone.clone()]);
            let head =
                (lambda[0] * v[0] - dot(&lambda[1..], &v[1..])) / hyperbolic_norm(lambda).powi(2);
            v.iter_mut()
                .zip(lambda)
                .for_each(|(v, tail)| *v = (*v - head * tail) / lambda[0]);
            v[0] = head;
        }
    }

    /// Sets `push` to the change in the sum of the scaled steps that would bring each half-line's
    /// s·z, after a step of `length`, back within a factor of ten of `target`.
    pub fn recentre(&self, [s, z]: [&[f64]; 2], length: f64, target: f64, push: &mut [f64]) {
        self.cones
            .iter()
            .for_each(|cone| push[cone.clone()].fill(0.0));
        for run in self.half_lines {
            let steps = s[run.clone()]
                .iter()
                .zip(&z[run.clone()])
                .zip(&self.lambda[run.clone()]);
            for (push, ((s, z), lambda)) in push[run.clone()].iter_mut().zip(steps) {
                let product = (lambda + length * s) * (lambda + length * z);
                *push = (product.max(0.1 * target).min(10.0 * target) - product)
                    .max(-10.0 * target)
                    / lambda;
            }
        }
    }

    /// The reciprocal of the longest step along `direction` that keeps λ in the cones.
    pub fn step_reciprocal(&self, direction: &[f64]) -> f64 {
        let mut most = 0.0_f64;
        for run in self.half_lines {
            for (d, lambda) in direction[run.clone()].iter().zip(&self.lambda[run.clone()]) {
                if -d > most * lambda {
                    most = -d / lambda;
                }
            }
        }
        for cone in self.cones {
            // Rotate λ onto the axis; the direction then leaves the cone at a rate that is plain to see.
            let (lambda, d) = (&self.lambda[cone.clone()], &direction[cone.clone()]);
            let norm = hyperbolic_norm(lambda);
            let head = (lambda[0] * d[0] - dot(&lambda[1..], &d[1..])) / norm;
            let factor = (head + d[0]) / (lambda[0] + norm);
            let tail: f64 = d[1..]
                .iter()
                .zip(&lambda[1..])
                .map(|(d, lambda)| (d - factor * lambda).powi(2))
                .sum();
            most = most.max((tail.sqrt() - head) / norm);
        }
        most
    }
}
