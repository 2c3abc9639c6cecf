//! Splits the text of a table into rows and cells, whatever its separator.

use crate::base::error::{Error, Result};
use crate::base::words::{counted, listed};

/// From the least likely to appear by chance. A space stands for any run of them.
const SEPARATORS: [u8; 5] = [b'\t', b';', b'|', b',', b' '];
/// The separator is judged on this many rows.
pub(super) const SAMPLE: usize = 200;
const MAX_ROWS: usize = 1_000_000;
const MAX_CELLS: usize = 10_000_000;
const COMMENT_MARKS: [&str; 3] = ["#", "//", "%"];
const SPREADSHEET_ERRORS: [&str; 7] = [
    "#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!",
];

#[derive(Clone)]
pub(super) struct Row {
    pub cells: Vec<String>,
    pub line: u64,
    /// Whether it began with a comment's mark, which its cells then lack.
    pub is_comment: bool,
}

pub(super) struct Sheet {
    pub rows: Vec<Row>,
    pub separator: u8,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// Whether it only sums up the rows above.
    pub fn is_total(&self) -> bool {
        const WORDS: [&str; 8] = [
            "total", "totals", "sum", "average", "mean", "totale", "summe", "gesamt",
        ];
        let first = self.cells.iter().find(|cell| !cell.is_empty());
        first.is_some_and(|cell| {
            WORDS
                .iter()
                .any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word))
        })
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::input(format!("line {}", self.line), message)
    }
}

impl Sheet {
    /// The separator is that which gives the most rows of data.
    pub fn read(text: &str, is_data: fn(&Row) -> bool) -> Result<Self> {
        let text = text
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        let text = text.replace(['\u{feff}', '\u{200b}', '\u{1a}', '\0'], "");
        let too_large = || {
            Error::input(
                "",
                format!("the table is past the limit of {MAX_CELLS} cells; split it"),
            )
        };
        if text
            .bytes()
            .filter(|byte| SEPARATORS[..4].contains(byte))
            .count()
            > MAX_CELLS
        {
            return Err(too_large());
        }

        let score = |separator: &&u8| {
            rows(&text, **separator)
                .take(SAMPLE)
                .filter(is_data)
                .count()
        };
        let separator = SEPARATORS
            .iter()
            .rev()
            .max_by_key(score)
            .map_or(b',', |&separator| separator);
        let mut rows: Vec<Row> = rows(&text, separator).take(MAX_ROWS + 1).collect();
        if let Some(row) = rows.get(MAX_ROWS) {
            return Err(row.error(format!(
                "the table is past the limit of {MAX_ROWS} rows; split it"
            )));
        }
        if rows.is_empty() {
            return Err(Error::input("", "the file is empty; choose another"));
        }
        mark_comments(&mut rows, separator, is_data);
        Ok(Self { rows, separator })
    }

    /// The one that goes with the separator.
    pub fn decimal_mark(&self) -> char {
        if self.separator == b';' { ',' } else { '.' }
    }
}

/// "#3" may be a block's name. It is a row that was commented out if the other rows start with
/// plain numbers.
fn mark_comments(rows: &mut [Row], separator: u8, is_data: fn(&Row) -> bool) {
    let starts_with_digit = |text: &str| text.starts_with(|letter: char| letter.is_ascii_digit());
    let has_plain_numbers = rows
        .iter()
        .any(|row| starts_with_digit(&row.cells[0]) && is_data(row));
    for row in rows {
        let first = &row.cells[0];
        let Some(rest) = COMMENT_MARKS
            .iter()
            .find_map(|mark| first.strip_prefix(mark))
        else {
            continue;
        };
        let is_name =
            first.starts_with('#') && starts_with_digit(rest) && !has_plain_numbers && is_data(row);
        if is_name || SPREADSHEET_ERRORS.contains(&first.as_str()) {
            continue;
        }
        row.cells[0] = rest.trim_start_matches(['#', ' ']).to_owned();
        row.is_comment = true;
        if separator == b' ' && row.cells[0].is_empty() && row.cells.len() > 1 {
            row.cells.remove(0);
        }
    }
}

/// The rows that are not blank, without their trailing empty cells.
fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    let reader = builder
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    reader.into_records().flatten().filter_map(move |record| {
        let mut cells = Vec::<String>::new();
        let mut open_brackets = 0;
        for cell in record
            .iter()
            .map(unquoted)
            .filter(|cell| separator != b' ' || !cell.is_empty())
        {
            // A polygon that is not in quotes has separators of its own, and so has "x (mm)"
            // between spaces.
            match cells.last_mut() {
                Some(last)
                    if open_brackets > 0 || separator == b' ' && cell.starts_with(['(', '[']) =>
                {
                    last.extend([char::from(separator)].into_iter().chain(cell.chars()));
                }
                _ => cells.push(cell.replace('\u{a0}', " ")),
            }
            if cells.last().is_some_and(|last| is_polygon(last)) {
                open_brackets +=
                    cell.matches('(').count() as i64 - cell.matches(')').count() as i64;
            }
        }
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);

        // The reader's position is before any blank lines that it skipped.
        let start = record.position()?;
        let blank = text.as_bytes()[start.byte() as usize..]
            .iter()
            .take_while(|&&byte| byte == b'\n')
            .count();
        Some(Row {
            cells,
            line: start.line() + blank as u64,
            is_comment: false,
        })
    })
}

/// A quotation mark at the end alone stands for inches.
fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    if cell.starts_with('"') {
        cell.trim_matches('"').trim()
    } else {
        cell
    }
}

/// Whether a cell holds a polygon as well-known text.
pub(super) fn is_polygon(cell: &str) -> bool {
    let start = cell
        .chars()
        .take(40)
        .collect::<String>()
        .to_ascii_uppercase();
    let after_system = start
        .split_once(';')
        .filter(|(system, _)| system.starts_with("SRID="));
    let kind = after_system
        .map_or(start.as_str(), |(_, rest)| rest)
        .trim_start_matches("MULTI");
    kind.strip_prefix("POLYGON")
        .is_some_and(|rest| rest.trim_start_matches([' ', 'Z', 'M']).starts_with('('))
}

/// A note that counts some rows which were not used.
pub(super) fn skipped_rows(rows: &[&Row], what: &str) -> Option<String> {
    const MAX_NAMED: usize = 10;
    let mut lines: Vec<String> = rows
        .iter()
        .take(MAX_NAMED)
        .map(|row| row.line.to_string())
        .collect();
    lines.extend((rows.len() > MAX_NAMED).then(|| "others".to_owned()));
    let noun = if rows.len() == 1 { "line" } else { "lines" };
    (!rows.is_empty()).then(|| {
        format!(
            "Skipped {} {what}: {noun} {}.",
            counted(rows.len(), "row"),
            listed(&lines, "and")
        )
    })
}
