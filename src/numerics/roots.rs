//! Finds the root of a function of one variable.

/// A value counts as zero within this share of the function's value at 0. That tolerance is kept
/// between the two that follow.
const RELATIVE_TOLERANCE: f64 = 1e-11;
const MIN_TOLERANCE: f64 = 1e-14;
const MAX_TOLERANCE: f64 = 1e-11;
/// A bracket this narrow, as a share of its distance from 0, is down to round-off.
const MIN_BRACKET: f64 = 1e-15;
/// The factor by which the search widens until it has a bracket.
const WIDENING: f64 = 4.0;
/// For widening, and again for closing in.
const MAX_ITERATIONS: usize = 120;
/// A smooth function needs no more than this many secants. After them every second step is a
/// bisection, for functions with a kink or a plateau.
const PLAIN_SECANTS: usize = 7;

#[derive(Clone, Copy)]
struct Sample {
    at: f64,
    value: f64,
}

/// A positive root of a function whose value at 0 is `at_zero`, which is positive.
///
/// The search widens from `guess` until the sign changes, and closes in by the regula falsi of
/// Anderson & Björck (1973). `guess` must be positive. `None` if the sign never changes, if the
/// search does not converge, or if it ends on a value that is not finite.
pub(crate) fn first_root(
    mut function: impl FnMut(f64) -> f64,
    at_zero: f64,
    guess: f64,
) -> Option<f64> {
    let tolerance = (RELATIVE_TOLERANCE * at_zero).clamp(MIN_TOLERANCE, MAX_TOLERANCE);
    let mut sample = |at: f64| Sample {
        at,
        value: function(at),
    };

    // Widen until the root lies between the latest sample and the other end of the bracket.
    let mut other_end = Sample {
        at: 0.0,
        value: at_zero,
    };
    let mut latest = sample(guess);
    let mut widenings = 0..MAX_ITERATIONS;
    while latest.value > tolerance {
        widenings.next()?;
        other_end = latest;
        latest = sample(WIDENING * latest.at);
    }

    for iteration in 0..MAX_ITERATIONS {
        let width = other_end.at - latest.at;
        if latest.value.abs() <= tolerance || width.abs() <= MIN_BRACKET * latest.at {
            return latest.value.is_finite().then_some(latest.at);
        }

        let bisects = iteration >= PLAIN_SECANTS && iteration % 2 == 0;
        let share = if bisects {
            0.5
        } else {
            latest.value / (latest.value - other_end.value)
        };
        let next = sample(latest.at + share * width);

        // An end that stays would slow the secants down, so its value is scaled towards zero.
        if (next.value > 0.0) == (latest.value > 0.0) {
            let scale = 1.0 - next.value / latest.value;
            other_end.value *= if scale > 0.0 { scale } else { 0.5 };
        } else {
            other_end = latest;
        }
        latest = next;
    }
    None
}
