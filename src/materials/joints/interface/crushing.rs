//! A strength in compression that rises along an ellipse, falls along a parabola, and then decays to a residual.

#[derive(Debug, Clone, Copy)]
pub(super) struct Crushing {
    /// The first, the peak and the residual strength.
    pub strengths: [f64; 3],
    /// The closures at first yield, at the peak, and halfway down to the residual.
    pub closures: [f64; 3],
}

impl Crushing {
    pub fn strength(&self, closure: f64) -> f64 {
        let ([first, peak, residual], [start, top, halfway]) = (self.strengths, self.closures);
        let (rise, fall) = (
            ((closure - start) / (top - start)).max(0.0),
            (closure - top) / (halfway - top),
        );
        if rise <= 1.0 {
            first + (peak - first) * (rise * (2.0 - rise)).sqrt()
        } else if fall <= 1.0 {
            peak - (peak - residual) / 2.0 * fall * fall
        } else {
            residual + (peak - residual) / 2.0 * (2.0 - 2.0 * fall).exp()
        }
    }

    pub fn lost(&self, closure: f64) -> f64 {
        if closure > self.closures[1] {
            1.0 - self.strength(closure) / self.strengths[1]
        } else {
            0.0
        }
    }
}
