//! Reads the shapes that schemars gives to our options and enums.

use serde_json::Value;

/// The list under a keyword. It is empty if the schema does not have the keyword.
pub(super) fn items_of<'a>(schema: &'a Value, keyword: &str) -> &'a [Value] {
    schema[keyword].as_array().map_or(&[], Vec::as_slice)
}

/// The schema of `T`, if this is that of an `Option<T>` written as a choice between `T` and null.
pub(super) fn inside_option(schema: &Value) -> Option<&Value> {
    match items_of(schema, "anyOf") {
        [inner, _null] => Some(inner),
        _ => None,
    }
}

/// The variants, if this is the schema of an enum of objects that a `type` tells apart.
pub(super) fn tagged_variants(schema: &Value) -> Option<&[Value]> {
    let variants = items_of(schema, "oneOf");
    let has_objects = variants
        .iter()
        .any(|variant| variant.get("properties").is_some());
    has_objects.then_some(variants)
}

/// The `type` that chooses a variant.
pub(super) fn tag_of(variant: &Value) -> Option<&str> {
    variant["properties"]["type"]["const"].as_str()
}

/// The names of the JSON types that a value may have, whether the schema gives one or a list.
pub(super) fn allowed_types(schema: &Value) -> &[Value] {
    match schema.get("type") {
        Some(Value::Array(names)) => names,
        Some(name) => std::slice::from_ref(name),
        None => &[],
    }
}

/// The names of an enum that is written as text. A name that has help of its own is a variant.
pub(super) fn allowed_texts(schema: &Value) -> Vec<&str> {
    items_of(schema, "oneOf")
        .iter()
        .chain([schema])
        .flat_map(|variant| items_of(variant, "enum").iter().chain(variant.get("const")))
        .filter_map(Value::as_str)
        .collect()
}

/// The schema of this very value: without the choice of null, or of other variants.
pub(super) fn resolved<'a>(schema: &'a Value, value: &Value) -> &'a Value {
    let schema = inside_option(schema).unwrap_or(schema);
    let Some(tag) = value["type"].as_str() else {
        return schema;
    };
    let mut variants = items_of(schema, "oneOf").iter();
    variants
        .find(|variant| tag_of(variant) == Some(tag))
        .unwrap_or(schema)
}
