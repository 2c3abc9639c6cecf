//! What the schema says of a document's numbers.

use serde_json::Value;

use super::keywords::{allowed_types, resolved};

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
        let parent_schema = resolved(self.schema, parent);
        let schema = if parent.is_array() {
            parent_schema.get("items")?
        } else {
            parent_schema["properties"].get(key)?
        };
        Some(Self {
            schema,
            quantity: schema["x-unit"].as_str().or(self.quantity),
        })
    }

    /// For the items of `list`, which is the value that this describes. `None` if it is no list.
    pub fn item(self, list: &Value) -> Option<Self> {
        if list.is_array() {
            self.child(list, "0")
        } else {
            None
        }
    }

    pub fn title(self) -> Option<&'static str> {
        self.schema["title"].as_str()
    }

    /// An optional key lists its own type before null.
    fn json_type(self) -> Option<&'static str> {
        allowed_types(self.schema).first()?.as_str()
    }

    pub fn is_whole(self) -> bool {
        self.json_type() == Some("integer")
    }
}

/// `None` unless the path, through this document's own variants, leads to a number.
pub(crate) fn number_at(root: Declared, document: &Value, path: &[&str]) -> Option<Declared> {
    let mut declared = root;
    let mut value = document;
    for key in path {
        declared = declared.child(value, key)?;
        value = if value.is_array() {
            value.get(key.parse::<usize>().ok()?)?
        } else {
            &value[key]
        };
    }
    matches!(declared.json_type()?, "number" | "integer").then_some(declared)
}
