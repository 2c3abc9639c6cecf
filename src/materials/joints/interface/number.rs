//! Lets one formula give a value, or its exact derivative by dual numbers.

use num_dual::DualNum;

/// A plain number, or a dual one that carries its derivative.
pub(super) trait Number: DualNum<Primitive = f64> + Copy {
    fn constant(value: f64) -> Self {
        Self::one() * value
    }

    fn is_above_zero(self) -> bool {
        self.re() > 0.0
    }

    fn at_least(self, least: Self) -> Self {
        if self.re() > least.re() { self } else { least }
    }

    fn at_most(self, most: Self) -> Self {
        if self.re() < most.re() { self } else { most }
    }

    /// Zero if there is no `whole`, as for the strengths of a dry joint.
    fn share_of(self, whole: Self) -> Self {
        if whole.is_above_zero() {
            self / whole
        } else {
            Self::zero()
        }
    }
}

impl<N: DualNum<Primitive = f64> + Copy> Number for N {}
