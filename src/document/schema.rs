//! The document's JSON Schema.

use std::sync::LazyLock;

use schemars::Schema;
use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use serde_json::Value;

use super::Document;

/// The schema with every definition written in place and every object closed to unknown keys.
pub(crate) static SCHEMA: LazyLock<Value> = LazyLock::new(|| {
    let close = RecursiveTransform(|schema: &mut Schema| {
        if schema.get("properties").is_some() {
            schema.insert("additionalProperties".to_owned(), false.into());
        }
    });
    let settings = SchemaSettings::draft07().with(|settings| settings.inline_subschemas = true).with_transform(close);
    settings.into_generator().into_root_schema_for::<Document>().to_value()
});
