//! A presentation's tables as CSV files (RFC 4180).

use csv::{QuoteStyle, Terminator, WriterBuilder};
use serde::Serialize;

use crate::present::presentation::{Entry, Presentation, Table};

/// Without it, Excel reads the Greek letters in the headings as some other encoding.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// One table of a result, as a CSV file.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Csv {
    /// A file name made from the table's title, such as `curve.csv`. No two in a result are the
    /// same.
    pub name: String,
    /// A row of headings, then the numbers at full precision. It starts with a byte-order mark.
    pub text: String,
}

impl Presentation {
    pub fn to_csv(&self) -> Vec<Csv> {
        let mut files: Vec<Csv> = Vec::new();
        for (index, table) in self.tables.iter().enumerate() {
            let mut file = table.to_csv();
            while files.iter().any(|earlier| earlier.name == file.name) {
                file.name = format!("{}-{}", index + 1, file.name);
            }
            files.push(file);
        }
        files
    }
}

impl Table {
    pub fn to_csv(&self) -> Csv {
        // All text is quoted, so that a spreadsheet which splits at semicolons finds no formula
        // inside it.
        let mut writer = WriterBuilder::new()
            .quote_style(QuoteStyle::NonNumeric)
            .terminator(Terminator::CRLF)
            .flexible(true)
            .from_writer(Vec::from(BYTE_ORDER_MARK));

        // Writing rows of any length to memory has no way to fail.
        let _ = writer.write_record(self.columns.iter().map(|heading| inert(heading)));
        for row in &self.rows {
            let _ = writer.write_record(row.iter().map(field));
        }
        let text = String::from_utf8(writer.into_inner().unwrap_or_default()).unwrap_or_default();
        Csv {
            name: file_name(&self.title),
            text,
        }
    }
}

fn field(entry: &Entry) -> String {
    match entry {
        // Adding zero turns −0 into 0.
        Entry::Number(number) if number.is_finite() => format!("{:?}", number + 0.0),
        Entry::Number(_) => String::new(),
        Entry::Text(text) => inert(text),
    }
}

/// Text that a spreadsheet will not run as a formula, and that cannot steer a terminal.
fn inert(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    let starts_as_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    let is_number = text.parse().is_ok_and(f64::is_finite);
    if starts_as_formula && !is_number {
        format!("'{text}")
    } else {
        text
    }
}

/// The title's words, without any unit in brackets.
fn file_name(title: &str) -> String {
    let title = title
        .split(" (")
        .next()
        .unwrap_or_default()
        .to_ascii_lowercase();
    let words: Vec<_> = title
        .split(|letter: char| !letter.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    if words.is_empty() {
        "table.csv".to_owned()
    } else {
        format!("{}.csv", words.join("-"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(title: &str, row: Vec<Entry>) -> Table {
        Table {
            title: title.to_owned(),
            columns: vec!["σ".to_owned()],
            rows: vec![row],
        }
    }

    #[test]
    fn numbers_keep_every_digit_and_text_stays_text() {
        let numbers = [-1.0 / 3.0, 1e-300, -0.0, f64::NAN].map(Entry::from);
        let texts = ["=1+1", "\t@a", "-2+3", "-2", "a;=b,\"c\"\n"].map(Entry::from);
        let text = table("", numbers.into_iter().chain(texts).collect())
            .to_csv()
            .text;
        let row = r#"-0.3333333333333333,1e-300,0.0,"","'=1+1","' @a","'-2+3",-2,"a;=b,""c"" ""#;
        assert_eq!(text, format!("\u{feff}\"σ\"\r\n{row}\r\n"));
    }

    #[test]
    fn file_names_are_plain_and_distinct() {
        let tables = ["Joints, least (kN/m)", "../Joints least", "σ"]
            .map(|title| table(title, vec![]))
            .into();
        let files = Presentation {
            tables,
            ..Presentation::default()
        }
        .to_csv();
        let names: Vec<_> = files.iter().map(|file| file.name.as_str()).collect();
        assert_eq!(
            names,
            ["joints-least.csv", "2-joints-least.csv", "table.csv"]
        );
    }
}
