//! What the schema says of a document's numbers.

use serde_json::Value;

use super::validate::resolved;

/// A value's schema, and the quantity that it or the nearest key above it declares.
#[derive(Clone, Copy)]
pub(crate) struct Declared {
    schema: &'static Value,
    pub quantity: Option<&'static str>,
}

impl Declared {
    pub fn root(schema: &'static Value) -> Self {
        Self {
            schema,
            quantity: None,
        }
    }

    /// For a key or an index of `parent`, which is the value that this describes.
    pub fn child(self, parent: &Value, key: &str) -> Option<Self> {
        let own = resolved(self.schema, parent);
        let schema = if parent.is_array() {
            own.get("items")?
        } else {
            own["properties"].get(key)?
        };
        Some(Self {
            schema,
            quantity: schema["x-unit"].as_str().or(self.quantity),
        })
    }

    pub fn title(self) -> Option<&'static str> {
        self.schema["title"].as_str()
    }

    fn kind(self) -> Option<&'static str> {
        self.schema["type"]
            .as_str()
            .or(self.schema["type"][0].as_str())
    }

    pub fn is_whole(self) -> bool {
        self.kind() == Some("integer")
    }
}

/// `None` unless the path, through this document's own variants, leads to a number.
pub(crate) fn number_at(root: Declared, document: &Value, path: &[&str]) -> Option<Declared> {
    let (mut declared, mut value) = (root, document);
    for key in path {
        declared = declared.child(value, key)?;
        value = if value.is_array() {
            value.get(key.parse::<usize>().ok()?)?
        } else {
            &value[key]
        };
    }
    matches!(declared.kind()?, "number" | "integer").then_some(declared)
}
