//! Validation against a JSON Schema.
//!
//! serde cannot name a key inside a tagged enum, nor check a range, so documents are checked
//! against the schema first. Only the keywords that our own types produce are understood.

use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use schemars::{JsonSchema, Schema};
use serde::de::DeserializeOwned;
use serde_json::{Map, Number, Value};

use super::keywords::{
    allowed_texts, allowed_types, inside_option, items_of, tag_of, tagged_variants,
};
use crate::base::error::{Error, Result};
use crate::base::words::{listed, nearest, quoted};

/// Larger numbers are mistakes, and their products would overflow.
const MAX_NUMBER: f64 = 1e15;
/// A point in space has this many items if each of its numbers has a decimal comma.
const MAX_ITEMS_FROM_COMMAS: usize = 6;

/// A type's schema, with every definition written in place and every object closed to unknown keys.
pub(crate) fn closed_schema<T: JsonSchema>() -> Value {
    let close = RecursiveTransform(|schema: &mut Schema| {
        if schema.get("properties").is_some() {
            schema.insert("additionalProperties".to_owned(), false.into());
        }
    });
    let settings = SchemaSettings::draft07()
        .with(|settings| settings.inline_subschemas = true)
        .with_transform(close);
    settings
        .into_generator()
        .into_root_schema_for::<T>()
        .to_value()
}

/// Validates a value, and then reads it as the type whose schema this is.
pub(crate) fn read_checked<T: DeserializeOwned>(schema: &Value, mut value: Value) -> Result<T> {
    validate(schema, &mut value)?;
    read_valid(value)
}

/// Reads a value that has been validated.
pub(crate) fn read_valid<T: DeserializeOwned>(value: Value) -> Result<T> {
    serde_json::from_value(value).map_err(|error| Error::input("", error.to_string()))
}

/// Reports the first thing that is wrong, with its path. It also rewrites whole numbers such as 9.0
/// as integers where the format wants a count.
pub(crate) fn validate(schema: &Value, value: &mut Value) -> Result<()> {
    check(schema, value).map_err(|violation| {
        Error::input(violation.path.trim_start_matches('.'), violation.message)
    })
}

/// What is wrong with a value. The path grows as this is handed outwards, so a sound document
/// costs no text.
struct Violation {
    /// Such as `.loads[2].force`.
    path: String,
    message: String,
}

type Checked<T = ()> = std::result::Result<T, Violation>;

impl Violation {
    fn new(message: impl Into<String>) -> Self {
        Self {
            path: String::new(),
            message: message.into(),
        }
    }

    fn under_key(mut self, key: &str) -> Self {
        // An unknown key may be any text, so it is made fit to print as all quoted text is.
        self.path = format!(".{}{}", quoted(key).trim_matches('"'), self.path);
        self
    }

    fn under_index(mut self, index: usize) -> Self {
        self.path = format!("[{index}]{}", self.path);
        self
    }
}

fn check(schema: &Value, value: &mut Value) -> Checked {
    // An optional key is either its own schema or null.
    if let Some(inner) = inside_option(schema) {
        return if value.is_null() {
            Ok(())
        } else {
            check(inner, value)
        };
    }
    if let Some(variants) = tagged_variants(schema) {
        return check(named_variant(variants, value)?, value);
    }
    let types = allowed_types(schema);
    if value.is_null() && types.iter().any(|name| name == "null") {
        return Ok(());
    }

    match (expected_type(types, value), value) {
        ("object", Value::Object(object)) => check_object(schema, object),
        ("array", Value::Array(items)) => check_array(schema, items),
        ("string", Value::String(text)) => check_text(schema, text),
        ("boolean", Value::Bool(_)) => Ok(()),
        ("number", Value::Number(number)) => check_range(schema, as_float(number)),
        ("integer", Value::Number(number)) => check_integer(schema, number),
        (expected, value) => Err(wrong_type(expected, value)),
    }
}

/// The one of a schema's types that a value is held to.
fn expected_type<'a>(types: &'a [Value], value: &Value) -> &'a str {
    // A couple is a number in the plane, and a list in space.
    if value.is_array() && types.iter().any(|name| name == "array") {
        return "array";
    }
    // An enum whose names have help of their own declares no type.
    types.first().and_then(Value::as_str).unwrap_or("string")
}

fn wrong_type(expected: &str, value: &Value) -> Violation {
    let wanted = match expected {
        "object" => "an object in braces",
        "array" => "a list in square brackets",
        "string" => "text in quotes",
        "boolean" => "true or false",
        _ => "a finite number, without quotes",
    };
    let found = match value {
        Value::String(text) => format!("the text {}", quoted(text)),
        Value::Array(_) => "a list".to_owned(),
        Value::Object(_) => "an object".to_owned(),
        other => other.to_string(),
    };
    Violation::new(format!("must be {wanted}, not {found}"))
}

/// The variant that an object's `type` names.
fn named_variant<'a>(variants: &'a [Value], value: &Value) -> Checked<&'a Value> {
    let tags: Vec<&str> = variants.iter().filter_map(tag_of).collect();
    let Some(tag) = value.get("type").and_then(Value::as_str) else {
        let message = format!("must be an object with a `type` of {}", choices(&tags));
        return Err(Violation::new(message));
    };
    variants
        .iter()
        .find(|variant| tag_of(variant) == Some(tag))
        .ok_or_else(|| unknown_name(tag, &tags).under_key("type"))
}

fn unknown_name(text: &str, names: &[&str]) -> Violation {
    let suggestion = nearest(text, names.iter().copied()).unwrap_or_default();
    Violation::new(format!(
        "{} is unknown. Did you mean \"{suggestion}\"? Use {}",
        quoted(text),
        choices(names)
    ))
}

fn choices(names: &[&str]) -> String {
    let names: Vec<String> = names.iter().map(|name| quoted(name)).collect();
    listed(&names, "or")
}

fn check_object(schema: &Value, object: &mut Map<String, Value>) -> Checked {
    let Some(properties) = schema["properties"].as_object() else {
        return Ok(());
    };

    // The given keys come first, since a key that seems to be missing is often misspelt.
    for (key, value) in object.iter_mut() {
        let checked = match properties.get(key) {
            Some(property) => check(property, value),
            None => Err(unknown_key(schema, properties, key)),
        };
        checked.map_err(|violation| violation.under_key(key))?;
    }

    let mut required = items_of(schema, "required")
        .iter()
        .filter_map(Value::as_str);
    match required.find(|key| !object.contains_key(*key)) {
        Some(key) => Err(missing_key(key, &properties[key])),
        None => Ok(()),
    }
}

fn unknown_key(schema: &Value, properties: &Map<String, Value>, key: &str) -> Violation {
    // A schema may have its own answer to a key that users expect to find there.
    if let Some(reason) = schema["x-refuses"][key].as_str() {
        return Violation::new(reason);
    }
    let known: Vec<&str> = properties.keys().map(String::as_str).collect();
    let suggestion = nearest(key, known.iter().copied()).unwrap_or_default();
    Violation::new(format!(
        "unknown key. Did you mean `{suggestion}`? The keys here are {}",
        known.join(", ")
    ))
}

fn missing_key(key: &str, property: &Value) -> Violation {
    if key == "version" {
        return Violation::new("the key `version` is missing; add \"version\": 1");
    }
    let help = property["description"].as_str().unwrap_or_default();
    let message = format!(
        "the key `{key}` is missing; add it. {}",
        help.replace('\n', " ")
    );
    Violation::new(message.trim_end())
}

fn check_array(schema: &Value, items: &mut [Value]) -> Checked {
    let limits = CountLimits::read(schema, "minItems", "maxItems");
    if let Err(mut violation) = limits.check(items.len(), "items") {
        // Decimal commas turn a point such as [0,5, 1] into valid JSON with too many whole numbers.
        let has_too_many = limits.max.is_some_and(|max| items.len() > max);
        if has_too_many && items.len() <= MAX_ITEMS_FROM_COMMAS && items.iter().all(Value::is_i64) {
            violation.message += ". If a number has a decimal comma, write it with a point";
        }
        return Err(violation);
    }

    for (index, item) in items.iter_mut().enumerate() {
        check(&schema["items"], item).map_err(|violation| violation.under_index(index))?;
    }
    Ok(())
}

fn check_text(schema: &Value, text: &str) -> Checked {
    let limits = CountLimits::read(schema, "minLength", "maxLength");
    limits.check(text.chars().count(), "characters")?;

    // With no names, any text will do.
    let names = allowed_texts(schema);
    if names.is_empty() || names.contains(&text) {
        Ok(())
    } else {
        Err(unknown_name(text, &names))
    }
}

/// The limits on the length of a list or a text.
struct CountLimits {
    min: Option<usize>,
    max: Option<usize>,
}

impl CountLimits {
    fn read(schema: &Value, min_keyword: &str, max_keyword: &str) -> Self {
        let limit = |keyword: &str| schema[keyword].as_u64().map(|limit| limit as usize);
        Self {
            min: limit(min_keyword),
            max: limit(max_keyword),
        }
    }

    fn check(&self, count: usize, noun: &str) -> Checked {
        let message = match (self.min, self.max) {
            (Some(min), Some(max)) if min == max && count != min => {
                format!("must have {min} {noun}, not {count}")
            }
            (Some(min), _) if count < min => {
                format!("must have at least {min} {noun}, not {count}")
            }
            (_, Some(max)) if count > max => {
                format!("has {count} {noun}, and the limit is {max}; use fewer")
            }
            _ => return Ok(()),
        };
        Err(Violation::new(message))
    }
}

fn as_float(number: &Number) -> f64 {
    number.as_f64().unwrap_or(f64::INFINITY)
}

/// Rewrites the number as an integer, since serde would refuse 9.0 for a count.
fn check_integer(schema: &Value, number: &mut Number) -> Checked {
    let value = as_float(number);
    check_range(schema, value)?;
    if value.fract() != 0.0 {
        return Err(Violation::new(format!(
            "must be a whole number, not {value}"
        )));
    }
    *number = (value as i64).into();
    Ok(())
}

fn check_range(schema: &Value, value: f64) -> Checked {
    if value.abs() > MAX_NUMBER {
        return Err(Violation::new(format!(
            "{value:e} is beyond the limit of {MAX_NUMBER:e}; check it, or use a larger unit"
        )));
    }

    for (keyword, limit) in schema.as_object().into_iter().flatten() {
        let Some(limit) = limit.as_f64() else {
            continue;
        };
        let relation = match keyword.as_str() {
            "minimum" if value < limit => "at least",
            "maximum" if value > limit => "at most",
            "exclusiveMinimum" if value <= limit => "greater than",
            "exclusiveMaximum" if value >= limit => "less than",
            _ => continue,
        };
        return Err(Violation::new(format!(
            "must be {relation} {limit}, not {value}"
        )));
    }
    Ok(())
}
