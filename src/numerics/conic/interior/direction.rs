//! A search direction, in the scaled space where s and z both stand at λ.

use super::cones::Scaling;
use super::layout::{Layout, Triple};
use crate::numerics::vector::add_scaled;

pub(super) struct Direction {
    /// Δx, Δy and Δẑ = W Δz.
    pub point: Triple,
    /// Δŝ = W⁻¹Δs.
    pub s: Vec<f64>,
}

impl Direction {
    pub fn zeros(layout: &Layout) -> Self {
        Self {
            point: layout.zeros(),
            s: vec![0.0; layout.h.len()],
        }
    }

    pub fn add_scaled(&mut self, factor: f64, other: &Self) {
        self.point.add_scaled(factor, &other.point);
        add_scaled(&mut self.s, factor, &other.s);
    }

    /// The reciprocal of the longest step that keeps both s and z in the cones.
    pub fn step_reciprocal(&self, scaling: &Scaling) -> f64 {
        let for_slacks = scaling.step_reciprocal(&self.s);
        let for_duals = scaling.step_reciprocal(&self.point.z);
        for_slacks.max(for_duals)
    }

    /// Moves a point and its slacks by a step of `length`. The direction's Δŝ and Δẑ are turned
    /// back into Δs and Δz in place, so it cannot be used again.
    pub fn take(&mut self, length: f64, scaling: &Scaling, point: &mut Triple, s: &mut [f64]) {
        scaling.apply_inverse(&mut self.point.z);
        scaling.apply(&mut self.s);
        point.add_scaled(length, &self.point);
        add_scaled(s, length, &self.s);
    }
}
