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
        if let Some(title) = &self.title {
            writeln!(out, "{}\n", plain(title))?;
        }
        writeln!(out, "{}", plain(&self.sentence))?;
        if !self.note.is_empty() {
            writeln!(out, "{}", self.note)?;
        }

        let facts = summary_facts(self);
        let width = widest(facts.iter().map(|(label, _)| label));
        for (label, value) in &facts {
            writeln!(out, "  {:width$}  {}", plain(label), plain(value))?;
        }

        for table in self
            .tables
            .iter()
            .filter(|table| table.rows.len() <= MAX_ROWS)
        {
            write!(out, "\n{table}")?;
        }
        for (title, text) in &self.listings {
            write!(out, "\n{title}\n{}\n", text.trim_end())?;
        }
        for warning in &self.warnings {
            write!(out, "\nWarning: {}\n", plain(warning))?;
        }
        Ok(())
    }
}

impl Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut lines = vec![self.columns.clone()];
        for row in &self.rows {
            lines.push(row.iter().map(|entry| plain(&entry.text())).collect());
        }

        writeln!(out, "{}", self.title)?;
        for line in &lines {
            let mut text = String::new();
            for (column, cell) in line.iter().enumerate() {
                let width = widest(lines.iter().filter_map(|line| line.get(column)));
                text += &format!("  {cell:width$}");
            }
            writeln!(out, "{}", text.trim_end())?;
        }
        Ok(())
    }
}

/// The headline under its caption, the further facts, and the checks on one line.
fn summary_facts(shown: &Presentation) -> Vec<(String, String)> {
    let mut facts = Vec::new();
    let mut caption = shown.caption.chars();
    if let Some(initial) = caption.next() {
        let capitalised = initial.to_uppercase().chain(caption).collect();
        facts.push((capitalised, shown.headline.clone()));
    }
    facts.extend(shown.facts.iter().cloned());

    if !shown.checks.is_empty() {
        let phrase = |(name, value): &(String, String)| format!("{} {value}", name.to_lowercase());
        let checks: Vec<_> = shown.checks.iter().map(phrase).collect();
        facts.push(("Checked".to_owned(), checks.join(", ")));
    }
    facts
}

/// The number of letters in the longest text.
fn widest<'a>(texts: impl Iterator<Item = &'a String>) -> usize {
    texts.map(|text| text.chars().count()).max().unwrap_or(0)
}
