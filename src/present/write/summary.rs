//! A presentation as plain text.

use std::fmt::{self, Display};

use crate::present::presentation::{Presentation, Table};

/// Longer tables are left to the JSON result and to CSV.
const MAX_ROWS: usize = 24;

/// A user's text must not be able to steer the terminal.
fn plain(text: &str) -> String {
    text.replace(char::is_control, " ")
}

impl Display for Presentation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.title
            .iter()
            .try_for_each(|title| writeln!(out, "{}\n", plain(title)))?;
        writeln!(out, "{}", plain(&self.sentence))?;
        if !self.note.is_empty() {
            writeln!(out, "{}", self.note)?;
        }
        let mut letters = self.caption.chars();
        let headline = letters.next().map(|first| {
            (
                first.to_uppercase().chain(letters).collect(),
                self.headline.clone(),
            )
        });
        let checks: Vec<_> = self
            .checks
            .iter()
            .map(|(name, value)| format!("{} {value}", name.to_lowercase()))
            .collect();
        let checks = (!checks.is_empty()).then(|| ("Checked".to_owned(), checks.join(", ")));
        let facts: Vec<(String, String)> = headline
            .into_iter()
            .chain(self.facts.clone())
            .chain(checks)
            .collect();
        let width = facts
            .iter()
            .map(|(label, _)| label.chars().count())
            .max()
            .unwrap_or(0);
        facts.iter().try_for_each(|(label, value)| {
            writeln!(out, "  {:width$}  {}", plain(label), plain(value))
        })?;
        self.tables
            .iter()
            .filter(|table| table.rows.len() <= MAX_ROWS)
            .try_for_each(|table| write!(out, "\n{table}"))?;
        self.listings
            .iter()
            .try_for_each(|(title, text)| write!(out, "\n{title}\n{}\n", text.trim_end()))?;
        self.warnings
            .iter()
            .try_for_each(|warning| write!(out, "\nWarning: {}\n", plain(warning)))
    }
}

impl Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let rows = self
            .rows
            .iter()
            .map(|row| row.iter().map(|entry| plain(&entry.text())).collect());
        let lines: Vec<Vec<String>> = [self.columns.clone()].into_iter().chain(rows).collect();
        let width = |column: usize| {
            lines
                .iter()
                .filter_map(|line| line.get(column))
                .map(|cell| cell.chars().count())
                .max()
        };
        writeln!(out, "{}", self.title)?;
        lines.iter().try_for_each(|line| {
            let cells = line
                .iter()
                .enumerate()
                .map(|(column, cell)| format!("  {cell:0$}", width(column).unwrap_or(0)));
            writeln!(out, "{}", cells.collect::<String>().trim_end())
        })
    }
}
