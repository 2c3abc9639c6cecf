//! Reads tests/released, and compares a result with it. `stored.js` there does the same for JavaScript.

use std::path::{Path, PathBuf};

use serde_json::Value;

pub const RELATIVE_TOLERANCE: f64 = 1e-4;
const ABSOLUTE_TOLERANCE: f64 = 1e-9;

pub fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/released")
        .join(name)
}

pub fn read(name: &str) -> String {
    std::fs::read_to_string(path(name)).unwrap()
}

pub fn read_json(name: &str) -> Value {
    serde_json::from_str(&read(name)).unwrap()
}

/// The items of a list that may be absent.
pub fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

pub fn result_of(document: &str) -> Result<Value, voussoir::Error> {
    Ok(serde_json::to_value(voussoir::analyze(document)?).unwrap())
}

/// The value at a path such as `runs.0.curve.last.dissipated`, or null.
fn value_at<'a>(root: &'a Value, path: &str) -> &'a Value {
    path.split('.')
        .fold(root, |value, key| match key.parse::<usize>() {
            Ok(index) => &value[index],
            Err(_) if key == "last" => items(value).last().unwrap_or(&Value::Null),
            Err(_) => &value[key],
        })
}

fn agrees(found: &Value, expected: &Value, tolerance: f64) -> bool {
    if let Value::Array(alternatives) = expected {
        return alternatives
            .iter()
            .any(|each| agrees(found, each, tolerance));
    }
    match (found.as_f64(), expected.as_f64()) {
        (Some(found), Some(expected)) => {
            (found - expected).abs() <= tolerance * expected.abs() + ABSOLUTE_TOLERANCE
        }
        _ => found == expected,
    }
}

/// A line for each path of `expected` at which the result has something else.
pub fn mismatches(result: &Value, expected: &Value, tolerance: f64) -> Vec<String> {
    let mut lines = Vec::new();
    for (path, value) in expected.as_object().unwrap() {
        let found = value_at(result, path);
        if !agrees(found, value, tolerance) {
            lines.push(format!("{path} is {found}, not {value}"));
        }
    }
    lines
}
