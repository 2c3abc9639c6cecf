//! Functions that give the same bits on every platform.
//!
//! Rounding takes away the round-off by which two ways of writing down one model would differ. It
//! is three orders finer than any check.

/// Numbers of order one are rounded to multiples of this.
const GRID: f64 = 1.0 / (1_u64 << 31) as f64;

/// A wave between −1 and 1, with a period of 1. Unlike a sine it rounds alike on every platform.
pub(crate) fn triangular_wave(phase: f64) -> f64 {
    let from_trough = (phase - phase.round()).abs();
    4.0 * from_trough - 1.0
}

/// For a number of order one.
pub(crate) fn round_to_grid(value: f64) -> f64 {
    without_negative_zero((value / GRID).round() * GRID)
}

/// To the nearest number with so many significant bits.
pub(crate) fn round_to_bits(value: f64, bits: u32) -> f64 {
    if !value.is_finite() {
        return value;
    }
    // The mask cuts off the low bits. Adding half of the last bit that is kept first makes that
    // round to nearest.
    let last_bit = 1 << (f64::MANTISSA_DIGITS - bits);
    let kept = (value.to_bits() + last_bit / 2) & !(last_bit - 1);
    without_negative_zero(f64::from_bits(kept))
}

/// Adding zero turns −0 into 0, and leaves every other number as it is.
fn without_negative_zero(value: f64) -> f64 {
    value + 0.0
}
