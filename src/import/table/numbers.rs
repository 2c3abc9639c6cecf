//! Reads numbers as spreadsheets write them, with either decimal mark.

use crate::base::error::{Error, Result};
use crate::base::words::quoted;

/// A cell's text, and the line that it is on.
pub(super) type Cell<'a> = (&'a str, u64);

/// A number under this is small beside one that has thousands.
const LARGE: f64 = 100.0;
/// A decimal reading is doubtful beside a plain number that is this many times larger.
const DWARFING: f64 = 10.0;
const INCHES_PER_FOOT: f64 = 12.0;

/// Without the spaces and apostrophes that part the thousands, and with a plain minus sign.
fn bare(text: &str) -> String {
    let text = text.replace(['−', '–'], "-");
    let is_group = |part: &str| part.chars().take_while(char::is_ascii_digit).count() == 3;
    let mut parts = text.split(|letter: char| letter.is_whitespace() || "'’".contains(letter));
    let first = parts.next().unwrap_or_default();
    if ["-", "+"].contains(&first) || parts.clone().all(is_group) {
        parts.fold(first.to_owned(), |all, part| all + part)
    } else {
        text
    }
}

/// Whether `mark` could be what parts the thousands in a whole number.
fn groups(digits: &str, mark: char) -> bool {
    let mut parts = digits.trim_start_matches(['-', '+']).split(mark);
    let first = parts.next().unwrap_or_default();
    (1..=3).contains(&first.len()) && !first.starts_with('0') && parts.all(|part| part.len() == 3)
}

fn other(mark: char) -> char {
    if mark == '.' { ',' } else { '.' }
}

fn with_decimal_mark(text: &str, mark: char) -> Option<f64> {
    let text = bare(text);
    let whole = text.split(mark).next().unwrap_or_default();
    if whole.contains(other(mark)) && !groups(whole, other(mark)) {
        return None;
    }
    let rest = text[whole.len()..].replacen(mark, ".", 1);
    (whole.replace(other(mark), "") + &rest)
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
}

pub(super) fn is_number(text: &str) -> bool {
    ['.', ',']
        .iter()
        .any(|&mark| with_decimal_mark(text, mark).is_some())
}

/// How to read a number such as 1,250, if the other numbers do not show the decimal mark.
#[derive(Clone, Copy)]
pub(super) struct Habit {
    /// The decimal mark that goes with the file's separator.
    pub usual_mark: char,
    /// Whether they are millimetres of a drawing, which nobody gives to three decimals beside whole
    /// numbers.
    pub millimetres: bool,
}

/// A number that can be read in two ways takes the decimal mark that the others show, or else
/// follows `habit`. If that leaves doubt, it is refused.
pub(super) fn read(cells: &[Cell], habit: Habit, notes: &mut Vec<String>) -> Result<Vec<f64>> {
    let readings: Vec<_> = cells
        .iter()
        .map(|(text, _)| ['.', ','].map(|mark| with_decimal_mark(text, mark)))
        .collect();

    // For the point and the comma: whether some cell can be read only with it as the decimal mark.
    let shown = [0, 1].map(|mark| {
        readings
            .iter()
            .any(|both| both[mark].is_some() && both[1 - mark].is_none())
    });

    // Beside a plain 500, a 3.500 is more likely to be 3500.
    let plain = readings
        .iter()
        .filter_map(|&[point, comma]| if point == comma { point } else { None });
    let largest_plain = plain.map(f64::abs).reduce(f64::max);
    let mut grouped = None;

    let mut number = |(&(text, line), both): (&Cell, &[Option<f64>; 2])| {
        let fault = |problem: &str| {
            Err(Error::input(
                format!("line {line}"),
                format!("{} {problem}", quoted(text)),
            ))
        };
        let doubt = "may have a decimal mark or a thousands separator; write it with fewer or \
            more decimals, or none";
        match (*both, shown) {
            ([None, None], _) if text.is_empty() => fault("is no number; fill in the cell"),
            ([None, None], _) => fault("is not a number; correct it"),
            ([Some(number), None] | [None, Some(number)], _) => Ok(number),
            ([Some(number), Some(same)], _) if number == same => Ok(number),
            ([Some(number), _], [true, false]) | ([_, Some(number)], [false, true]) => Ok(number),
            ([Some(point), Some(comma)], [false, false]) => {
                let [decimal, thousands] = if point.abs() < comma.abs() {
                    [point, comma]
                } else {
                    [comma, point]
                };
                let is_dwarfed = largest_plain
                    .is_some_and(|plain| plain >= LARGE && plain > DWARFING * decimal.abs());
                let has_whole_millimetres = habit.millimetres && largest_plain.is_some();

                if has_whole_millimetres && decimal.abs() < LARGE {
                    grouped.get_or_insert(format!(
                        "{} was read as {thousands} mm, and others like it too.",
                        quoted(text)
                    ));
                    Ok(thousands)
                } else if text.contains(habit.usual_mark) && !is_dwarfed && !has_whole_millimetres {
                    Ok(decimal)
                } else {
                    fault(doubt)
                }
            }
            _ => fault(doubt),
        }
    };
    let numbers = cells.iter().zip(&readings).map(&mut number).collect();
    notes.extend(grouped);
    numbers
}

/// A length such as `1'6`, `1' 6 1/2"`, `1'-6"` or `18"`, in feet.
pub(super) fn feet_and_inches(text: &str) -> Option<f64> {
    let text = text
        .replace(['′', '’'], "'")
        .replace(['″', '”'], "\"")
        .replace("''", "\"")
        .replace("ft", "'")
        .replace("in", "\"");
    let (sign, text) = text
        .strip_prefix(['-', '−'])
        .map_or((1.0, text.as_str()), |rest| (-1.0, rest));
    let unsigned = |word: &str| {
        word.trim()
            .parse()
            .ok()
            .filter(|value: &f64| value.is_finite() && *value >= 0.0)
    };
    let (feet, rest) = match text.split_once('\'') {
        Some((feet, rest)) => (Some(unsigned(feet)?), rest),
        None => (None, text.strip_suffix('"')?),
    };

    let part = |word: &str| match word.split_once('/') {
        Some((above, below)) => {
            Some(unsigned(above)? / unsigned(below).filter(|&below| below >= 1.0)?)
        }
        None => unsigned(word),
    };
    let words: Vec<&str> = rest
        .trim_end_matches('"')
        .split([' ', '-'])
        .filter(|word| !word.is_empty())
        .collect();
    let is_plain = words.len() < 2 || words.len() == 2 && words[1].contains('/');
    let inches = words.iter().map(|word| part(word)).sum::<Option<f64>>()?;
    if !is_plain {
        return None;
    }
    match feet {
        Some(feet) => (inches < INCHES_PER_FOOT && !is_number(text))
            .then_some(sign * (feet + inches / INCHES_PER_FOOT)),
        None => (!words.is_empty()).then_some(sign * inches / INCHES_PER_FOOT),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(texts: &[&str], usual: char) -> Option<Vec<f64>> {
        read(
            &texts.iter().map(|&text| (text, 1)).collect::<Vec<_>>(),
            Habit {
                usual_mark: usual,
                millimetres: false,
            },
            &mut Vec::new(),
        )
        .ok()
    }

    #[test]
    fn the_other_numbers_settle_a_doubtful_mark() {
        assert_eq!(numbers(&["1,250", "0,5"], '.'), Some(vec![1.25, 0.5]));
        assert_eq!(
            numbers(&["1,250", "0.5", "−1 000"], ','),
            Some(vec![1250.0, 0.5, -1000.0])
        );
        assert_eq!(
            numbers(&["1.250", "1.250,5", "1,5E-1"], '.'),
            Some(vec![1250.0, 1250.5, 0.15])
        );
        assert_eq!(numbers(&["1.250", "3"], '.'), Some(vec![1.25, 3.0]));
        assert_eq!(numbers(&["1,250", "3"], '.'), None);
        assert_eq!(numbers(&["1,250", "0.5", "0,5"], ','), None);
        assert_eq!(numbers(&["3.500", "500"], '.'), None);
        assert_eq!(numbers(&["NaN"], '.'), None);
        assert_eq!(numbers(&["1 6"], '.'), None);
    }

    #[test]
    fn feet_and_inches_are_told_from_swiss_thousands() {
        for text in [
            "1'6",
            "1' 6\"",
            "1'-6\"",
            "18\"",
            "1′6″",
            "1 ft 6 in",
            "1.5'",
        ] {
            assert_eq!(feet_and_inches(text), Some(1.5), "{text}");
        }
        assert_eq!(feet_and_inches("-0' 1 1/2\""), Some(-0.125));
        assert_eq!(feet_and_inches("1'000"), None);
        assert_eq!(numbers(&["1'000"], '.'), Some(vec![1000.0]));
    }
}
