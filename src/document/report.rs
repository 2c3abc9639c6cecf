//! A calculation report to print, as one HTML file with no scripts.

use super::Document;
use super::inputs::inputs;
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

fn element(tag: &str, text: &str) -> String {
    format!("<{tag}>{}</{tag}>\n", escape(text))
}

fn pairs(pairs: &[(String, String)]) -> String {
    let row = |(label, value): &(String, String)| {
        format!(
            "<tr>{}{}</tr>\n",
            element("th", label),
            element("td", value)
        )
    };
    format!(
        "<table>\n{}</table>\n",
        pairs.iter().map(row).collect::<String>()
    )
}

fn table(
    Table {
        title,
        columns,
        rows,
    }: &Table,
) -> String {
    let numeric = |column: usize| {
        rows.iter()
            .any(|row| matches!(row.get(column), Some(Entry::Number(_))))
    };
    let classes: Vec<_> = (0..columns.len())
        .map(|column| {
            if numeric(column) {
                " class=\"number\""
            } else {
                ""
            }
        })
        .collect();
    let row = |tag: &str, cells: Vec<String>| {
        let cell =
            |(text, class): (&String, &&str)| format!("<{tag}{class}>{}</{tag}>", escape(text));
        format!(
            "<tr>{}</tr>\n",
            cells.iter().zip(&classes).map(cell).collect::<String>()
        )
    };
    let body: String = rows
        .iter()
        .map(|entries| row("td", entries.iter().map(Entry::text).collect()))
        .collect();
    format!(
        "{}<table>\n<thead>{}</thead>\n{body}</table>\n",
        element("h2", title),
        row("th", columns.clone())
    )
}

impl Presentation {
    pub fn to_html(&self, document: &Document) -> String {
        let title = self.title.as_deref().unwrap_or("Calculation report");
        let mut html = format!(
            "<!doctype html>\n<html lang=\"en\">\n{HEAD}\n{}",
            element("title", title)
        );
        html += &element("h1", title);
        html += &element(
            "p",
            concat!("Calculated with voussoir ", env!("CARGO_PKG_VERSION")),
        );
        html += &element("h2", "Result");
        html += &format!(
            "<p><strong>{}</strong> {}</p>\n",
            escape(&self.headline),
            escape(&self.caption)
        );
        html += &element("p", format!("{} {}", self.sentence, self.note).trim_end());
        html.extend(
            self.warnings
                .iter()
                .map(|text| format!("<p class=\"warning\">Warning: {}</p>\n", escape(text))),
        );
        html += &pairs(&self.facts);
        for figure in &self.figures {
            html += &format!(
                "<figure>{}{}</figure>\n",
                element("figcaption", figure.title()),
                figure.to_svg()
            );
        }
        html += &element("h2", "Assumptions");
        let assumed: String = document
            .question()
            .assumptions(&document.description)
            .iter()
            .map(|text| element("li", text))
            .collect();
        html += &format!("<ul>\n{assumed}</ul>\n");
        if !self.checks.is_empty() {
            html += &element("h2", "Certificate");
            html += &element(
                "p",
                "These residuals were recomputed from the result, apart from the solver that found it.",
            );
            html += &pairs(&self.checks);
        }
        html += &table(&inputs(document));
        html.extend(self.tables.iter().map(table));
        html.extend(self.listings.iter().map(|(title, text)| {
            element("h2", title)
                + "<pre>"
                + &text.lines().map(escape).collect::<Vec<_>>().join("\n")
                + "</pre>\n"
        }));
        html + "</html>\n"
    }
}
