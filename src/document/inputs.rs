//! Lists a document's inputs with their units, and the defaults that apply.

use serde_json::{Value, json};

use super::Document;
use super::schema::SCHEMA;
use crate::analyses::catalogue::Question;
use crate::base::words::figure;
use crate::present::presentation::Table;
use crate::schema::quantities::Declared;
use crate::schema::units::Units;
use crate::structure::keys::blocks::{FRICTION, JointProperties};

pub(super) fn inputs(document: &Document) -> Table {
    let mut full = Document {
        title: None,
        analysis: Some(document.question()),
        ..document.clone()
    };
    let structure = document.description.has_structure();
    if structure {
        (full.description.unit_weight, full.description.thickness) = (
            Some(document.description.masonry_weight()),
            (!document.description.is_solid()).then(|| document.description.out_of_plane()),
        );
        let zero = Some(0.0);
        let dry = JointProperties {
            friction: Some(FRICTION),
            cohesion: zero,
            tensile_strength: zero,
            ..Default::default()
        };
        full.description.joints.common = document.description.joints.common.or(dry);
    }
    let mut value = json!(full);
    if structure
        && full
            .description
            .joints
            .common
            .compressive_strength
            .is_none()
    {
        value["joints"]["compressive_strength"] = "unlimited".into();
    }
    let own_joints = matches!(
        full.analysis,
        Some(Question::MesoscaleWall(_) | Question::OneWayWall(_))
    );
    if let Some(keys) = value.as_object_mut() {
        keys.retain(|key, _| {
            !(["version", "units"].contains(&key.as_str()) || own_joints && key == "joints")
        });
    }
    let mut rows = Vec::new();
    list(
        &value,
        Declared::root(&SCHEMA),
        "",
        &document.description.units,
        &mut rows,
    );
    let rows = rows
        .iter()
        .map(|row: &[String; 2]| row.iter().map(|text| text.as_str().into()).collect())
        .collect();
    Table {
        title: "Inputs".to_owned(),
        columns: vec!["Input".to_owned(), "Value".to_owned()],
        rows,
    }
}

/// An object's keys, each with its name in words, its value and its declaration.
fn entries(value: &Value, declared: Declared) -> impl Iterator<Item = (String, &Value, Declared)> {
    value
        .as_object()
        .into_iter()
        .flatten()
        .filter_map(move |(key, inner)| {
            let child = declared.child(value, key).filter(|_| !inner.is_null())?;
            Some((
                child
                    .title()
                    .map_or_else(|| key.replace('_', " "), str::to_lowercase),
                inner,
                child,
            ))
        })
}

/// One row for each key, and for each object in a list.
fn list(value: &Value, declared: Declared, path: &str, units: &Units, rows: &mut Vec<[String; 2]>) {
    match (value, declared.child(value, "")) {
        (Value::Object(_), _) => entries(value, declared).for_each(|(name, inner, child)| {
            list(
                inner,
                child,
                &if path.is_empty() {
                    name
                } else {
                    format!("{path}: {name}")
                },
                units,
                rows,
            )
        }),
        (Value::Array(items), Some(child)) if items.iter().all(Value::is_object) => rows.extend(
            items
                .iter()
                .zip(1..)
                .map(|(item, number)| [format!("{path} {number}"), text(item, child, units)]),
        ),
        _ => rows.push([path.to_owned(), text(value, declared, units)]),
    }
}

fn text(value: &Value, declared: Declared, units: &Units) -> String {
    match (value, declared.quantity) {
        (Value::Object(_), _) => {
            let parts = entries(value, declared)
                .map(|(name, inner, child)| format!("{name} {}", text(inner, child, units)));
            parts.collect::<Vec<_>>().join("; ")
        }
        (Value::Number(_) | Value::Array(_), Some(quantity)) => {
            format!("{} {}", bare(value), units.label(quantity))
        }
        _ => bare(value),
    }
}

fn bare(value: &Value) -> String {
    match value {
        Value::Array(items) => format!(
            "({})",
            items.iter().map(bare).collect::<Vec<_>>().join(", ")
        ),
        Value::Number(number) => figure(number.as_f64().unwrap_or_default(), 10),
        Value::Bool(yes) => if *yes { "yes" } else { "no" }.to_owned(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}
