//! Polynomials on a triangle in Bernstein's form: means of control values, with positive weights.

/// A degree of 1 or more. Each control value has three powers, one for each corner, that add up to it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Degree(pub usize);

fn factorial(number: usize) -> f64 {
    (1..=number).product::<usize>() as f64
}

impl Degree {
    /// The powers of each control value in turn.
    pub(super) fn powers(self) -> impl Iterator<Item = [usize; 3]> {
        (0..=self.0)
            .flat_map(move |rest| (0..=rest).map(move |last| [self.0 - rest, rest - last, last]))
    }

    pub(super) fn index([_, second, last]: [usize; 3]) -> usize {
        (second + last) * (second + last + 1) / 2 + last
    }

    /// The powers of the control value that is `step` along the side from one corner to another.
    pub(super) fn between(self, from: usize, to: usize, step: usize) -> [usize; 3] {
        let mut powers = [0; 3];
        (powers[from], powers[to]) = (self.0 - step, step);
        powers
    }

    /// The control values whose differences make one control value of a derivative, which has a degree less.
    pub(super) fn around(powers: [usize; 3]) -> [[usize; 3]; 3] {
        [0, 1, 2]
            .map(|corner| std::array::from_fn(|other| powers[other] + usize::from(other == corner)))
    }

    /// The integral of the product of two weights, up to a factor that depends only on their degrees.
    pub(super) fn overlap(first: [usize; 3], second: [usize; 3]) -> f64 {
        (0..3)
            .map(|i| factorial(first[i] + second[i]) / (factorial(first[i]) * factorial(second[i])))
            .product()
    }

    /// The mean along a side of that control value's weight, times the linear function that is 1 at `end`.
    pub(super) fn share(self, step: usize, end: usize) -> f64 {
        (1 + if end == 0 { self.0 - step } else { step }) as f64
            / ((self.0 + 1) * (self.0 + 2)) as f64
    }

    /// The weight of each control value at a point, given by its barycentric coordinates.
    pub(super) fn weights(self, at: [f64; 3]) -> impl Iterator<Item = f64> {
        self.powers().map(move |powers| {
            (0..3).fold(factorial(self.0), |weight, i| {
                weight * at[i].powi(powers[i] as i32) / factorial(powers[i])
            })
        })
    }
}
