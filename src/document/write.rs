//! Writes a document for people to read: one top-level key, block or load to a line.

use serde_json::Value;

use super::Document;

impl Document {
    pub fn to_json(&self) -> String {
        // Serializing fails only on maps whose keys are not text, and a document has none.
        let value = serde_json::to_value(self).unwrap_or_default();
        let entries = value
            .as_object()
            .into_iter()
            .flatten()
            .map(|(key, value)| match value {
                Value::Array(items) => {
                    let items: Vec<String> =
                        items.iter().map(|item| format!("    {item}")).collect();
                    format!("  \"{key}\": [\n{}\n  ]", items.join(",\n"))
                }
                value => format!("  \"{key}\": {value}"),
            });
        format!("{{\n{}\n}}\n", entries.collect::<Vec<_>>().join(",\n"))
    }
}
