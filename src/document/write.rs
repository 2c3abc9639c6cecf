//! Writes a document for people to read: one top-level key, block or load to a line.

use serde_json::Value;

use super::model::Document;

impl Document {
    pub fn to_json(&self) -> String {
        // Serializing fails only on maps whose keys are not text, and a document has none.
        let document = serde_json::to_value(self).unwrap_or_default();
        let keys = document.as_object().into_iter().flatten();
        let entries: Vec<String> = keys.map(|(key, value)| entry(key, value)).collect();
        format!("{{\n{}\n}}\n", entries.join(",\n"))
    }
}

fn entry(key: &str, value: &Value) -> String {
    match value {
        Value::Array(items) => {
            let lines: Vec<String> = items.iter().map(|item| format!("    {item}")).collect();
            format!("  \"{key}\": [\n{}\n  ]", lines.join(",\n"))
        }
        value => format!("  \"{key}\": {value}"),
    }
}
