//! Numbers and lists as they are written in messages.

/// A number to `digits` significant figures, without trailing zeros.
pub(crate) fn figure(value: f64, digits: usize) -> String {
    if value == 0.0 || !value.is_finite() {
        return format!("{}", value + 0.0);
    }
    let magnitude = value.abs().log10().floor() as i32;
    if !(-5..9).contains(&magnitude) {
        return format!("{value:.*e}", digits.saturating_sub(1));
    }
    let text = format!(
        "{value:.*}",
        (digits as i32 - 1 - magnitude).max(0) as usize
    );
    if text.contains('.') {
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        text
    }
}

/// A point of a drawing, as "(1.25, 0.5)". Survey coordinates keep the digits by which it can be found.
pub(crate) fn position(at: [f64; 2]) -> String {
    let coordinate = |value: f64| {
        if (1e3..1e15).contains(&value.abs()) {
            format!("{}", (100.0 * value).round() / 100.0)
        } else {
            figure(value, 4)
        }
    };
    format!("({}, {})", coordinate(at[0]), coordinate(at[1]))
}

/// The next number above a positive one that has this many significant figures.
pub(crate) fn rounded_up(value: f64, digits: usize) -> f64 {
    let step = 10f64.powf(value.log10().floor() + 1.0 - digits as f64);
    figure((1.001 * value / step).ceil() * step, digits)
        .parse()
        .unwrap_or(value)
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
pub(crate) fn first_few(mut items: impl Iterator<Item = String>, most: usize) -> String {
    let mut shown: Vec<String> = items.by_ref().take(most).collect();
    match items.count() {
        0 => {}
        more => shown.push(format!("{more} more")),
    }
    listed(&shown, "and")
}

/// The candidate that `word` is most likely a misspelling of.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word: String = word.chars().take(60).flat_map(char::to_lowercase).collect();
    let score = |candidate: &str| strsim::jaro_winkler(&word, &candidate.to_lowercase());
    candidates
        .into_iter()
        .max_by(|a, b| score(a).total_cmp(&score(b)))
}

/// A user's text in quotes, cut short and with control characters escaped.
pub(crate) fn quoted(text: &str) -> String {
    let head: String = text.chars().take(60).collect();
    format!(
        "{:?}",
        if head.len() < text.len() {
            head + "…"
        } else {
            head
        }
    )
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
