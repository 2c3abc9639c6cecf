//! The stored documents give the fields and the values that they gave.

use std::collections::BTreeSet;

use serde_json::Value;

use super::stored::{RELATIVE_TOLERANCE, items, mismatches, read_json, result_of};

fn entries() -> Vec<Value> {
    read_json("version-1.json")["documents"]
        .as_array()
        .unwrap()
        .clone()
}

/// Adds the path of every field, with `[]` for the items of a list.
fn collect_fields(value: &Value, path: &str, found: &mut BTreeSet<String>) {
    match value {
        Value::Object(keys) => {
            for (key, inner) in keys {
                collect_fields(inner, &format!("{path}.{key}"), found);
            }
        }
        Value::Array(list) if !list.is_empty() => {
            for item in list {
                collect_fields(item, &format!("{path}[]"), found);
            }
        }
        _ => {
            found.insert(path.to_owned());
        }
    }
}

fn lost_fields(entry: &Value, result: &Value) -> Vec<String> {
    let mut found = BTreeSet::new();
    collect_fields(result, "", &mut found);

    let stored = entry["fields"]
        .as_str()
        .unwrap_or_default()
        .split_whitespace();
    stored
        .filter(|field| !found.contains(*field))
        .map(|field| format!("{field} is lost"))
        .collect()
}

/// The release's values, but for those that a recorded difference replaces.
fn expected_values(entry: &Value) -> Value {
    let mut expected = entry["values"].clone();
    for difference in items(&entry["differences"]) {
        for (path, now) in difference["now"].as_object().unwrap() {
            expected[path] = now.clone();
        }
    }
    expected
}

fn broken_promises(entry: &Value) -> Result<Vec<String>, voussoir::Error> {
    let document = entry["document"].to_string();
    if entry["opened_only"] == true {
        return voussoir::expand(document).map(|_| Vec::new());
    }

    let result = result_of(&document)?;
    let tolerance = entry["tolerance"].as_f64().unwrap_or(RELATIVE_TOLERANCE);
    let changed = mismatches(&result, &expected_values(entry), tolerance);
    Ok([lost_fields(entry, &result), changed].concat())
}

#[test]
fn every_stored_document_gives_its_fields_and_values() {
    let mut broken = Vec::new();
    for entry in entries() {
        let title = &entry["document"]["title"];
        let lines = broken_promises(&entry).unwrap_or_else(|error| vec![error.to_string()]);
        broken.extend(lines.iter().map(|line| format!("{title}: {line}")));
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

#[test]
fn every_difference_from_the_release_is_explained() {
    const KINDS: [&str; 4] = ["correction", "method", "tie", "fault"];

    for entry in entries() {
        let title = &entry["document"]["title"];
        for difference in items(&entry["differences"]) {
            assert!(
                KINDS.iter().any(|kind| difference["kind"] == *kind),
                "{title}"
            );
            assert!(difference["reason"].is_string(), "{title} gives no reason");
            for path in difference["now"].as_object().unwrap().keys() {
                assert!(entry["values"].get(path).is_some(), "{title} has no {path}");
            }
        }

        let explained = !items(&entry["differences"]).is_empty();
        assert!(
            explained || entry["tolerance"].is_null(),
            "{title} widens its tolerance with no reason"
        );
    }
}

#[test]
fn every_analysis_has_a_stored_document() {
    // The error for a missing type lists the known ones.
    let error = voussoir::analyze(r#"{ "version": 1, "analysis": {} }"#)
        .unwrap_err()
        .to_string();
    let known: Vec<&str> = error.split('"').skip(1).step_by(2).collect();
    assert!(known.contains(&"joint-test"));

    let entries = entries();
    for name in known {
        let asks_for_it = |entry: &Value| entry["document"]["analysis"]["type"] == name;
        assert!(entries.iter().any(asks_for_it), "no document for {name}");
    }
}
