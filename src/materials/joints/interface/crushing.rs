//! A strength in compression that rises along an ellipse, falls along a parabola, and then decays
//! to a residual (Oktiovan et al. 2024).
//!
//! With x running from 0 to 1 between first yield and the peak, and y from 0 to 1 between the peak
//! and halfway down to the residual:
//!
//! ```text
//! x ≤ 1:   fc = fi + (fp − fi) √(x (2 − x))
//! y ≤ 1:   fc = fp − (fp − fr) y² / 2
//! y > 1:   fc = fr + (fp − fr) e^(2 − 2y) / 2
//! ```

#[derive(Debug, Clone, Copy)]
pub(super) struct CrushingCurve {
    /// fi, at first yield.
    pub initial_strength: f64,
    /// fp.
    pub peak_strength: f64,
    /// fr.
    pub residual_strength: f64,
    pub initial_closure: f64,
    pub peak_closure: f64,
    /// Where the strength is midway between fp and fr.
    pub halfway_closure: f64,
}

impl CrushingCurve {
    /// fc at a closure. Short of first yield it is fi.
    pub fn strength(&self, closure: f64) -> f64 {
        let hardening_span = self.peak_closure - self.initial_closure;
        let x = ((closure - self.initial_closure) / hardening_span).max(0.0);
        if x <= 1.0 {
            let gain = self.peak_strength - self.initial_strength;
            return self.initial_strength + gain * (x * (2.0 - x)).sqrt();
        }

        let y = (closure - self.peak_closure) / (self.halfway_closure - self.peak_closure);
        let half_loss = (self.peak_strength - self.residual_strength) / 2.0;
        if y <= 1.0 {
            self.peak_strength - half_loss * y * y
        } else {
            self.residual_strength + half_loss * (2.0 - 2.0 * y).exp()
        }
    }

    /// The share of the peak strength that is lost.
    pub fn damage(&self, closure: f64) -> f64 {
        if closure > self.peak_closure {
            1.0 - self.strength(closure) / self.peak_strength
        } else {
            0.0
        }
    }
}
