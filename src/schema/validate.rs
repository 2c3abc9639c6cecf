//! Validation against a JSON Schema.
//!
//! serde cannot name a key inside a tagged enum, nor check a range, so documents are checked
//! against the schema first. Only the keywords that our own types produce are understood.

use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use schemars::{JsonSchema, Schema};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use crate::base::error::{Error, Result};
use crate::base::words::{listed, nearest, quoted};

/// Larger numbers are mistakes, and their products would overflow.
const LARGEST_NUMBER: f64 = 1e15;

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

/// Also rewrites whole numbers such as 9.0 as integers where the format wants a count.
pub(crate) fn validate(schema: &Value, value: &mut Value) -> Result<()> {
    check(schema, value).map_err(|fault| {
        let place: String = fault.path.into_iter().rev().collect();
        Error::input(place.trim_start_matches('.'), fault.message)
    })
}

struct Fault {
    /// From the innermost key outwards.
    path: Vec<String>,
    message: String,
}

type Checked<T = ()> = std::result::Result<T, Fault>;

fn fault<T>(message: String) -> Checked<T> {
    Err(Fault {
        path: Vec::new(),
        message,
    })
}

fn within<T>(checked: Checked<T>, step: impl FnOnce() -> String) -> Checked<T> {
    checked.map_err(|mut fault| {
        fault.path.push(step());
        fault
    })
}

pub(super) fn list<'a>(schema: &'a Value, key: &str) -> &'a [Value] {
    schema
        .get(key)
        .and_then(Value::as_array)
        .map_or(&[], Vec::as_slice)
}

fn describe(value: &Value) -> String {
    match value {
        Value::String(text) => format!("the text {}", quoted(text)),
        Value::Array(_) => "a list".to_owned(),
        Value::Object(_) => "an object".to_owned(),
        other => other.to_string(),
    }
}

fn check(schema: &Value, value: &mut Value) -> Checked {
    // An optional key is either its own schema or null.
    if let [inner, _] = list(schema, "anyOf") {
        return if value.is_null() {
            Ok(())
        } else {
            check(inner, value)
        };
    }
    let variants = list(schema, "oneOf");
    if variants
        .iter()
        .any(|variant| variant.get("properties").is_some())
    {
        return check(variant(variants, value)?, value);
    }
    let kinds = schema.get("type").map_or(&[][..], |kind| {
        kind.as_array()
            .map_or(std::slice::from_ref(kind), Vec::as_slice)
    });
    if value.is_null() && kinds.iter().any(|kind| kind == "null") {
        return Ok(());
    }
    // A couple is a number in the plane, and a list in space.
    let kind = kinds
        .iter()
        .find(|kind| *kind == "array" && value.is_array())
        .or(kinds.first());
    match (kind.and_then(Value::as_str).unwrap_or("string"), value) {
        ("object", Value::Object(keys)) => check_object(schema, keys),
        ("array", Value::Array(items)) => {
            check_count(schema, ["minItems", "maxItems"], items.len(), "items")
                .map_err(|fault| with_comma_hint(fault, schema, items))?;
            items.iter_mut().enumerate().try_for_each(|(index, item)| {
                within(check(&schema["items"], item), || format!("[{index}]"))
            })
        }
        ("string", Value::String(text)) => {
            check_count(
                schema,
                ["minLength", "maxLength"],
                text.chars().count(),
                "characters",
            )?;
            let names = variants
                .iter()
                .chain([schema])
                .flat_map(|variant| list(variant, "enum").iter().chain(variant.get("const")));
            choose(text, &names.filter_map(Value::as_str).collect::<Vec<_>>()).map(drop)
        }
        ("boolean", Value::Bool(_)) => Ok(()),
        (kind @ ("number" | "integer"), Value::Number(number)) => {
            let size = number.as_f64().unwrap_or(f64::INFINITY);
            check_range(schema, size)?;
            match kind == "integer" {
                true if size.fract() != 0.0 => {
                    return fault(format!("must be a whole number, not {size}"));
                }
                true => *number = (size as i64).into(),
                false => {}
            }
            Ok(())
        }
        (kind, value) => {
            let wanted = match kind {
                "object" => "an object in braces",
                "array" => "a list in square brackets",
                "string" => "text in quotes",
                "boolean" => "true or false",
                _ => "a finite number, without quotes",
            };
            fault(format!("must be {wanted}, not {}", describe(value)))
        }
    }
}

/// Decimal commas turn a point such as [0,5, 1] into valid JSON with too many whole numbers.
fn with_comma_hint(mut fault: Fault, schema: &Value, items: &[Value]) -> Fault {
    let too_many = schema["maxItems"]
        .as_u64()
        .is_some_and(|most| items.len() as u64 > most);
    if too_many && items.len() <= 6 && items.iter().all(Value::is_i64) {
        fault.message += ". If a number has a decimal comma, write it with a point";
    }
    fault
}

/// The variant that an object's `type` names.
fn variant<'a>(variants: &'a [Value], value: &Value) -> Checked<&'a Value> {
    let names: Vec<&str> = variants
        .iter()
        .filter_map(|variant| variant["properties"]["type"]["const"].as_str())
        .collect();
    match value.get("type").and_then(Value::as_str) {
        Some(name) => {
            within(choose(name, &names), || ".type".to_owned()).map(|index| &variants[index])
        }
        None => fault(format!(
            "must be an object with a `type` of {}",
            choices(&names)
        )),
    }
}

fn choices(names: &[&str]) -> String {
    listed(
        &names.iter().map(|name| quoted(name)).collect::<Vec<_>>(),
        "or",
    )
}

/// The position of `text` among `names`. With no names, any text will do.
fn choose(text: &str, names: &[&str]) -> Checked<usize> {
    match (
        names.iter().position(|name| *name == text),
        nearest(text, names.iter().copied()),
    ) {
        (None, Some(near)) => fault(format!(
            "{} is unknown. Did you mean \"{near}\"? Use {}",
            quoted(text),
            choices(names)
        )),
        (position, _) => Ok(position.unwrap_or(0)),
    }
}

fn check_object(schema: &Value, keys: &mut Map<String, Value>) -> Checked {
    let Some(known) = schema["properties"].as_object() else {
        return Ok(());
    };
    for (key, value) in keys.iter_mut() {
        let checked = match known.get(key) {
            Some(schema) => check(schema, value),
            None if schema["x-refuses"][key].is_string() => fault(
                schema["x-refuses"][key]
                    .as_str()
                    .unwrap_or_default()
                    .to_owned(),
            ),
            None => {
                let names = known.keys().map(String::as_str);
                let near = nearest(key, names.clone()).unwrap_or_default();
                fault(format!(
                    "unknown key. Did you mean `{near}`? The keys here are {}",
                    names.collect::<Vec<_>>().join(", ")
                ))
            }
        };
        within(checked, || format!(".{}", quoted(key).trim_matches('"')))?;
    }
    match list(schema, "required")
        .iter()
        .filter_map(Value::as_str)
        .find(|key| !keys.contains_key(*key))
    {
        None => Ok(()),
        Some("version") => fault("the key `version` is missing; add \"version\": 1".to_owned()),
        Some(key) => {
            let help = known[key]["description"]
                .as_str()
                .unwrap_or_default()
                .replace('\n', " ");
            fault(
                format!("the key `{key}` is missing; add it. {help}")
                    .trim_end()
                    .to_owned(),
            )
        }
    }
}

fn check_count(schema: &Value, keys: [&str; 2], count: usize, noun: &str) -> Checked {
    match keys.map(|key| {
        schema
            .get(key)
            .and_then(Value::as_u64)
            .map(|limit| limit as usize)
    }) {
        [Some(least), Some(most)] if least == most && count != least => {
            fault(format!("must have {least} {noun}, not {count}"))
        }
        [Some(least), _] if count < least => {
            fault(format!("must have at least {least} {noun}, not {count}"))
        }
        [_, Some(most)] if count > most => fault(format!(
            "has {count} {noun}, and the limit is {most}; use fewer"
        )),
        _ => Ok(()),
    }
}

fn check_range(schema: &Value, value: f64) -> Checked {
    if value.abs() > LARGEST_NUMBER {
        return fault(format!(
            "{value:e} is beyond the limit of {LARGEST_NUMBER:e}; check it, or use a larger unit"
        ));
    }
    for (key, limit) in schema.as_object().into_iter().flatten() {
        let Some(limit) = limit.as_f64() else {
            continue;
        };
        let words = match key.as_str() {
            "minimum" if value < limit => "at least",
            "maximum" if value > limit => "at most",
            "exclusiveMinimum" if value <= limit => "greater than",
            "exclusiveMaximum" if value >= limit => "less than",
            _ => continue,
        };
        return fault(format!("must be {words} {limit}, not {value}"));
    }
    Ok(())
}

/// The schema of this very value: without the choice of null, or of other variants.
pub(super) fn resolved<'a>(schema: &'a Value, value: &Value) -> &'a Value {
    let schema = list(schema, "anyOf").first().unwrap_or(schema);
    variant(list(schema, "oneOf"), value).unwrap_or(schema)
}
