//! A calculation report to print, as one HTML file with no scripts.

use super::inputs::inputs;
use super::model::Document;
use crate::present::presentation::{Entry, Presentation, Table};
use crate::present::write::svg::escape;

const HEAD: &str = r#"<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { max-width: 180mm; margin: 2em auto; padding: 0 1em; font: 10.5pt/1.4 system-ui, sans-serif; color: #26221c; background: #fff; overflow-wrap: anywhere }
h1 { margin-bottom: 0; font-size: 18pt }
h2 { margin: 1.4em 0 0.4em; border-bottom: 1px solid; font-size: 13pt; break-after: avoid }
strong { font-size: 20pt }
table { width: 100%; border-collapse: collapse; font-size: 9pt; font-variant-numeric: tabular-nums }
th, td { padding: 2px 6px; border-bottom: 1px solid #d8d2c6; text-align: left; vertical-align: top; overflow-wrap: break-word }
td:first-child { min-width: 6em }
.number { text-align: right; white-space: nowrap }
tr, figure { break-inside: avoid }
figure { margin: 1em 0 }
figure > svg { width: 100%; height: auto }
figcaption { font-weight: bold }
.warning { padding: 4px 8px; border-left: 4px solid #b83217 }
@page { margin: 16mm }
@media print { body { margin: 0; padding: 0 } }
</style>"#;

impl Presentation {
    pub fn to_html(&self, document: &Document) -> String {
        let title = self.title.as_deref().unwrap_or("Calculation report");
        let mut html = format!("<!doctype html>\n<html lang=\"en\">\n{HEAD}\n");
        html += &element("title", title);
        html += &element("h1", title);
        html += &element(
            "p",
            concat!("Calculated with voussoir ", env!("CARGO_PKG_VERSION")),
        );

        html += &result_section(self);
        html += &assumptions_section(document);
        if !self.checks.is_empty() {
            html += &certificate_section(&self.checks);
        }

        html += &table_section(&inputs(document));
        for table in &self.tables {
            html += &table_section(table);
        }
        for (title, text) in &self.listings {
            html += &listing_section(title, text);
        }
        html + "</html>\n"
    }
}

fn result_section(result: &Presentation) -> String {
    let mut html = element("h2", "Result");
    let headline = escape(&result.headline);
    html += &format!(
        "<p><strong>{headline}</strong> {}</p>\n",
        escape(&result.caption)
    );
    html += &element(
        "p",
        format!("{} {}", result.sentence, result.note).trim_end(),
    );

    for warning in &result.warnings {
        html += &format!("<p class=\"warning\">Warning: {}</p>\n", escape(warning));
    }
    html += &labelled_values(&result.facts);
    for figure in &result.figures {
        let caption = element("figcaption", figure.title());
        html += &format!("<figure>{caption}{}</figure>\n", figure.to_svg());
    }
    html
}

fn assumptions_section(document: &Document) -> String {
    let assumptions = document.question().assumptions(&document.description);
    let items: String = assumptions.iter().map(|text| element("li", text)).collect();
    element("h2", "Assumptions") + &format!("<ul>\n{items}</ul>\n")
}

fn certificate_section(residuals: &[(String, String)]) -> String {
    let preface =
        "These residuals were recomputed from the result, apart from the solver that found it.";
    element("h2", "Certificate") + &element("p", preface) + &labelled_values(residuals)
}

fn table_section(table: &Table) -> String {
    // A column that holds any number is set to the right, heading and all.
    let is_numeric = |column: usize| {
        let mut entries = table.rows.iter().filter_map(|row| row.get(column));
        entries.any(|entry| matches!(entry, Entry::Number(_)))
    };
    let classes: Vec<&str> = (0..table.columns.len())
        .map(|column| {
            if is_numeric(column) {
                " class=\"number\""
            } else {
                ""
            }
        })
        .collect();

    let mut html = element("h2", &table.title);
    html += &format!(
        "<table>\n<thead>{}</thead>\n",
        table_row("th", &table.columns, &classes)
    );
    for row in &table.rows {
        let cells: Vec<String> = row.iter().map(Entry::text).collect();
        html += &table_row("td", &cells, &classes);
    }
    html + "</table>\n"
}

/// `classes` has each column's class attribute, which may be empty.
fn table_row(tag: &str, cells: &[String], classes: &[&str]) -> String {
    let mut html = "<tr>".to_owned();
    for (text, class) in cells.iter().zip(classes) {
        html += &format!("<{tag}{class}>{}</{tag}>", escape(text));
    }
    html + "</tr>\n"
}

fn listing_section(title: &str, text: &str) -> String {
    let lines: Vec<_> = text.lines().map(escape).collect();
    element("h2", title) + &format!("<pre>{}</pre>\n", lines.join("\n"))
}

/// A table with a label and a value in each row.
fn labelled_values(rows: &[(String, String)]) -> String {
    let mut html = "<table>\n".to_owned();
    for (label, value) in rows {
        html += &format!(
            "<tr>{}{}</tr>\n",
            element("th", label),
            element("td", value)
        );
    }
    html + "</table>\n"
}

fn element(tag: &str, text: &str) -> String {
    format!("<{tag}>{}</{tag}>\n", escape(text))
}
