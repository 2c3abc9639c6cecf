//! Numbers and lists as they are written in messages.

use std::ops::Range;

/// A number whose power of ten is outside this range is written with an exponent.
const PLAIN_EXPONENTS: Range<i32> = -5..9;
/// Coordinates of this size are a survey's, and keep two decimals. Smaller ones keep four figures.
const SURVEY_COORDINATES: Range<f64> = 1e3..1e15;
const COORDINATE_FIGURES: usize = 4;
/// A number is raised by this factor before it is rounded up, so that a round one goes up too.
const ROUNDING_MARGIN: f64 = 1.001;
/// No more of a user's text than this is quoted or compared.
const MAX_CHARACTERS: usize = 60;

/// A number to `digits` significant figures, without trailing zeros.
pub(crate) fn figure(value: f64, digits: usize) -> String {
    if value == 0.0 || !value.is_finite() {
        // Adding zero turns −0 into 0.
        return format!("{}", value + 0.0);
    }
    let exponent = value.abs().log10().floor() as i32;
    if !PLAIN_EXPONENTS.contains(&exponent) {
        return format!("{value:.*e}", digits.saturating_sub(1));
    }

    let decimals = (digits as i32 - 1 - exponent).max(0) as usize;
    let text = format!("{value:.decimals$}");
    if text.contains('.') {
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        text
    }
}

/// A point of a drawing, as "(1.25, 0.5)". Survey coordinates keep the digits by which it can be
/// found.
pub(crate) fn position([x, y]: [f64; 2]) -> String {
    let coordinate = |value: f64| {
        if SURVEY_COORDINATES.contains(&value.abs()) {
            format!("{}", (100.0 * value).round() / 100.0)
        } else {
            figure(value, COORDINATE_FIGURES)
        }
    };
    format!("({}, {})", coordinate(x), coordinate(y))
}

/// The next number above a positive one that has this many significant figures.
pub(crate) fn rounded_up(value: f64, digits: usize) -> f64 {
    let step = 10f64.powf(value.log10().floor() + 1.0 - digits as f64);
    let rounded = (ROUNDING_MARGIN * value / step).ceil() * step;

    // Going through the text clears the product of its round-off.
    figure(rounded, digits).parse().unwrap_or(value)
}

/// "one hinge", "four hinges", "23 hinges".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    const NAMES: [&str; 10] = [
        "no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine",
    ];
    let number = NAMES
        .get(count)
        .map_or_else(|| count.to_string(), |name| (*name).to_owned());
    format!("{number} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "a", "a and b", "a, b and c".
pub(crate) fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [head @ .., last] => format!("{} {conjunction} {last}", head.join(", ")),
    }
}

/// The first few of some names in quotes, and how many more there are.
pub(crate) fn named<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const MAX_NAMED: usize = 6;
    first_few(names.into_iter().map(quoted), MAX_NAMED)
}

/// "a, b and 3 more".
pub(crate) fn first_few(mut items: impl Iterator<Item = String>, max_shown: usize) -> String {
    let mut shown: Vec<String> = items.by_ref().take(max_shown).collect();
    let more = items.count();
    if more > 0 {
        shown.push(format!("{more} more"));
    }
    listed(&shown, "and")
}

/// The candidate that `word` is most likely a misspelling of.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word: String = word
        .chars()
        .take(MAX_CHARACTERS)
        .flat_map(char::to_lowercase)
        .collect();
    let score = |candidate: &str| strsim::jaro_winkler(&word, &candidate.to_lowercase());
    candidates
        .into_iter()
        .max_by(|a, b| score(a).total_cmp(&score(b)))
}

/// A user's text in quotes, cut short and with control characters escaped.
pub(crate) fn quoted(text: &str) -> String {
    let mut shown: String = text.chars().take(MAX_CHARACTERS).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    format!("{shown:?}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_keep_significant_digits() {
        assert_eq!(figure(0.283774, 3), "0.284");
        assert_eq!(figure(8942.7, 3), "8943");
        assert_eq!(figure(100.0, 3), "100");
        assert_eq!(figure(-0.0, 3), "0");
        assert_eq!(figure(2.5e-9, 2), "2.5e-9");
    }
}
