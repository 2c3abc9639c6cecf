//! Parts a column's heading into its name and its unit.

use super::units;
use crate::base::words::{first_few, quoted};

/// Short words that may end a name, and so are no unit.
const NOT_UNITS: &[&str] = &[
    "x",
    "y",
    "z",
    "axis",
    "pos",
    "val",
    "east",
    "north",
    "up",
    "min",
    "max",
    "mean",
    "avg",
    "left",
    "right",
    "top",
    "slip",
    "disp",
    "tau",
    "load",
    "id",
    "no",
    "name",
    "lvdt",
    "c",
    "s",
    "t",
    "h",
    "v",
    "xy",
    "net",
    "local",
    "global",
    "horizontal",
    "vertical",
    "height",
    "centre",
    "center",
    "easting",
    "northing",
];
/// A last word that is longer than this is part of the name, unless it is a unit that we know.
const LONGEST_SYMBOL: usize = 4;

#[derive(Debug, Clone, Default)]
pub(super) struct Heading {
    pub text: String,
    /// Those of its name, in lower case. Digits stand apart from letters.
    pub words: Vec<String>,
    /// What it states as its unit, whether or not we know it.
    pub unit: Option<String>,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let text = text
            .trim()
            .chars()
            .take(200)
            .collect::<String>()
            .replace('（', "(")
            .replace('）', ")");
        let (name, unit) = parted(&text);
        let unit = unit.map(str::trim).filter(|unit| !["", "-"].contains(unit));
        let unit = unit.map(|unit| unit.strip_prefix("in ").unwrap_or(unit).to_owned());
        Self {
            words: words(name),
            unit,
            text,
        }
    }

    pub fn has(&self, names: &[&str]) -> bool {
        self.words.iter().any(|word| names.contains(&word.as_str()))
    }

    /// The number in a heading such as "x3".
    pub fn number(&self) -> Option<usize> {
        self.words.iter().find_map(|word| word.parse().ok())
    }

    /// As a note names it.
    pub fn label(&self, column: usize) -> String {
        if self.text.is_empty() {
            format!("column {}", column + 1)
        } else {
            quoted(&self.text)
        }
    }
}

/// Some columns, as a note lists them.
pub(super) fn labels(headings: &[Heading], columns: &[usize]) -> String {
    const MAX_NAMED: usize = 20;
    first_few(
        columns.iter().map(|&column| headings[column].label(column)),
        MAX_NAMED,
    )
}

fn parted(text: &str) -> (&str, Option<&str>) {
    let is_name = |word: &str| NOT_UNITS.contains(&word.trim().to_lowercase().as_str());
    if let Some((name, rest)) = text.rsplit_once(['(', '[']) {
        let inside = rest.split([')', ']']).next().unwrap_or_default();
        return if is_name(inside) && inside.len() > 1 {
            (text, None)
        } else {
            (name, Some(inside))
        };
    }
    for joining in [" in ", " IN ", " In ", "_in_", " en "] {
        if let Some((name, unit)) = text.split_once(joining) {
            return (name, Some(unit));
        }
    }

    // The longest ending that is a unit, as in "stress / N/mm2".
    let is_break = |letter: char| " _/,:-".contains(letter);
    let mut splits = text
        .match_indices(is_break)
        .map(|(at, _)| (&text[..at], &text[at + 1..]));
    let last = splits.clone().next_back();
    let is_symbol = |(_, word): &(&str, &str)| {
        word.chars().all(char::is_alphabetic)
            && word.chars().count() <= LONGEST_SYMBOL
            && !is_name(word)
    };
    let ratio = text
        .rsplit_once([' ', '_'])
        .filter(|(_, word)| word.len() > 2 && word.contains('/'));
    let known = splits.find(|(_, ending)| units::is_known(ending));
    match ratio
        .filter(|(name, _)| known.is_none_or(|(found, _)| found.len() > name.len()))
        .or(known)
        .or(last.filter(is_symbol))
    {
        Some((name, unit)) if !name.trim().is_empty() => (name, Some(unit)),
        _ => (text, None),
    }
}

fn words(name: &str) -> Vec<String> {
    let mut parted = String::new();
    for letter in name.chars() {
        let starts_word = parted.ends_with(|last: char| {
            last.is_numeric() != letter.is_numeric() || last.is_lowercase() && letter.is_uppercase()
        });
        parted.extend(starts_word.then_some(' ').into_iter().chain([letter]));
    }
    parted
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::Heading;

    #[test]
    fn the_unit_is_found_however_it_is_joined_to_the_name() {
        let cases = [
            ("x in mm", Some("mm")),
            ("x in", Some("in")),
            ("X [in metres]", Some("metres")),
            ("shear_kPa", Some("kPa")),
            ("stress / N/mm2", Some("N/mm2")),
            ("stress tonf/m2", Some("tonf/m2")),
            ("y_km", Some("km")),
            ("x in cubits", Some("cubits")),
            ("Corner X", None),
            ("Shear stress", None),
        ];
        for (text, unit) in cases {
            assert_eq!(Heading::new(text).unit.as_deref(), unit, "{text}");
        }
    }
}
