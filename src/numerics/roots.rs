//! Finds the root of a function of one variable.

/// A value that is no further than this from zero counts as a root.
const NEARLY_ZERO: f64 = 1e-11;
const MAX_TRIES: usize = 120;

/// A root of a function that is `at_zero`, which is positive, at 0. The search widens from `guess` until the sign
/// changes, and closes in by the method of Anderson & Björck (1973).
pub(crate) fn first_root(
    mut function: impl FnMut(f64) -> f64,
    at_zero: f64,
    guess: f64,
) -> Option<f64> {
    let small = (1e-11 * at_zero).clamp(1e-14, NEARLY_ZERO);
    let (mut old, mut new, mut tries) = ((0.0, at_zero), (guess, function(guess)), 0..MAX_TRIES);
    while new.1 > small {
        tries.next()?;
        (old, new) = (new, (4.0 * new.0, function(4.0 * new.0)));
    }
    for attempt in 0..MAX_TRIES {
        if new.1.abs() <= small || (new.0 - old.0).abs() <= 1e-15 * new.0 {
            return Some(new.0).filter(|_| new.1.is_finite());
        }
        // Now and then a bisection, for functions with a kink or a plateau.
        let share = if attempt > 6 && attempt % 2 == 0 {
            0.5
        } else {
            new.1 / (new.1 - old.1)
        };
        let at = new.0 + share * (old.0 - new.0);
        let value = function(at);
        match (value > 0.0) == (new.1 > 0.0) {
            true => {
                old.1 *= Some(1.0 - value / new.1)
                    .filter(|scale| *scale > 0.0)
                    .unwrap_or(0.5)
            }
            false => old = new,
        }
        new = (at, value);
    }
    None
}
