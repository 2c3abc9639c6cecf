//! Sparse linear functions, as lists of terms.

use std::ops::AddAssign;

/// A linear function of a programme's variables: each variable with its coefficient.
pub(crate) type Terms = Vec<(usize, f64)>;

/// The same function with each variable once, in order, as a programme's row must have them.
pub(super) fn merged(mut terms: Terms) -> Terms {
    terms.sort_by_key(|&(variable, _)| variable);
    terms
        .chunk_by(|(first, _), (second, _)| first == second)
        .map(|alike| {
            let (variable, _) = alike[0];
            (variable, alike.iter().map(|(_, value)| value).sum())
        })
        .collect()
}

/// Adds to the coefficient of an unknown, which gets a term if it has none yet.
pub(super) fn accumulate<T: AddAssign>(terms: &mut Vec<(usize, T)>, unknown: usize, value: T) {
    match terms.iter_mut().find(|(listed, _)| *listed == unknown) {
        Some((_, coefficient)) => *coefficient += value,
        None => terms.push((unknown, value)),
    }
}
