//! Documents as a release stored them. See tests/released/README.md.

use serde_json::Value;

use crate::common::{analyze, items};

/// The path of every field, with `[]` for the items of a list.
fn fields(value: &Value, path: &str, found: &mut std::collections::BTreeSet<String>) {
    match value {
        Value::Object(keys) => keys
            .iter()
            .for_each(|(key, inner)| fields(inner, &format!("{path}.{key}"), found)),
        Value::Array(items) if !items.is_empty() => items
            .iter()
            .for_each(|item| fields(item, &format!("{path}[]"), found)),
        _ => drop(found.insert(path.to_owned())),
    }
}

#[test]
fn a_version_1_document_of_every_analysis_opens_and_gives_the_fields_that_it_gave() {
    let kept: Value = serde_json::from_str(include_str!("../released/version-1.json")).unwrap();
    let kept = items(&kept["documents"]);
    for entry in kept {
        let mut found = Default::default();
        fields(&analyze(&entry["document"]), "", &mut found);
        for field in entry["fields"].as_str().unwrap().split(' ') {
            assert!(
                found.contains(field),
                "{} has lost {field}",
                entry["document"]["analysis"]["type"]
            );
        }
    }
    // The error for an unknown type lists the known ones.
    let known = voussoir::analyze(r#"{ "version": 1, "analysis": {} }"#)
        .unwrap_err()
        .to_string();
    assert!(known.contains("\"joint-test\""));
    for name in known.split('"').skip(1).step_by(2) {
        assert!(
            kept.iter()
                .any(|entry| entry["document"]["analysis"]["type"] == name),
            "no document for {name}"
        );
    }
}
