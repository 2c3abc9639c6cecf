//! Polynomials on a triangle in Bernstein's form: means of control values, with positive weights.
//!
//! At barycentric coordinates (L₀, L₁, L₂), a polynomial of degree n is
//!
//! ```text
//! f = Σ f_ijk · n! / (i! j! k!) · L₀ⁱ L₁ʲ L₂ᵏ        over i + j + k = n
//! ```
//!
//! The weights add up to 1, so f stays within any convex set that holds its control values f_ijk.
//! Every weight has the same integral, and a side depends only on the control values along it.

/// The powers (i, j, k) that name a control value: one for each corner, adding up to the degree.
pub(super) type Powers = [usize; 3];

#[derive(Debug, Clone, Copy)]
pub(crate) struct Degree {
    /// n: 1 for a linear polynomial, and 2 for a quadratic.
    pub(super) order: usize,
}

impl Degree {
    pub const LINEAR: Self = Self { order: 1 };
    pub const QUADRATIC: Self = Self { order: 2 };

    /// The degree of a derivative.
    pub(super) fn lowered(self) -> Self {
        Self {
            order: self.order - 1,
        }
    }

    /// The powers of each control value in turn.
    pub(super) fn powers(self) -> impl Iterator<Item = Powers> {
        (0..=self.order).flat_map(move |rest| {
            (0..=rest).map(move |last| [self.order - rest, rest - last, last])
        })
    }

    /// The number of control values in a triangle.
    pub(super) fn control_count(self) -> usize {
        (self.order + 1) * (self.order + 2) / 2
    }

    /// The steps along a side at which it has a control value.
    pub(super) fn steps(self) -> impl Iterator<Item = usize> {
        0..=self.order
    }

    /// How far along a side, from 0 to 1, the control value at `step` lies.
    pub(super) fn position(self, step: usize) -> f64 {
        step as f64 / self.order as f64
    }

    /// The powers of the control value that is `step` along the side from one corner to another.
    pub(super) fn on_side(self, from: usize, to: usize, step: usize) -> Powers {
        let mut powers = [0; 3];
        powers[from] = self.order - step;
        powers[to] = step;
        powers
    }

    /// The mean along a side of the weight at `step`, times the linear function that is 1 at `end`
    /// and 0 at the other end. `end` is 0 or 1. This lumps a traction onto the ends of the side, or
    /// a linear load onto its control values.
    pub(super) fn end_share(self, step: usize, end: usize) -> f64 {
        let power_of_end = if end == 0 { self.order - step } else { step };
        (1 + power_of_end) as f64 / ((self.order + 1) * (self.order + 2)) as f64
    }

    /// The weight of each control value at a point.
    pub(super) fn weights(self, barycentric: [f64; 3]) -> impl Iterator<Item = f64> {
        self.powers().map(move |powers| {
            let mut weight = factorial(self.order);
            for (coordinate, power) in barycentric.into_iter().zip(powers) {
                weight = weight * coordinate.powi(power as i32) / factorial(power);
            }
            weight
        })
    }
}

/// A control value's place in the order of [`Degree::powers`].
pub(super) fn control_index([_, second, last]: Powers) -> usize {
    (second + last) * (second + last + 1) / 2 + last
}

/// The powers with each corner's raised by one in turn. They name the three control values of f
/// that make this control value of its gradient: n Σ f(raised at corner c) ∇L_c.
pub(super) fn raised(powers: Powers) -> [Powers; 3] {
    [0, 1, 2].map(|corner| {
        let mut raised = powers;
        raised[corner] += 1;
        raised
    })
}

/// The integral of the product of two weights, up to a factor that depends only on their degrees.
pub(super) fn overlap(first: Powers, second: Powers) -> f64 {
    (0..3)
        .map(|i| factorial(first[i] + second[i]) / (factorial(first[i]) * factorial(second[i])))
        .product()
}

fn factorial(number: usize) -> f64 {
    (1..=number).product::<usize>() as f64
}
