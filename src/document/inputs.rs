//! Lists a document's inputs with their units, and the defaults that apply.

use serde_json::{Value, json};

use super::model::Document;
use super::schema::SCHEMA;
use crate::analyses::catalogue::Question;
use crate::base::words::figure;
use crate::present::presentation::{Entry, Table};
use crate::schema::quantities::Declared;
use crate::schema::units::Units;
use crate::structure::Description;
use crate::structure::keys::blocks::{FRICTION, JointProperties};

/// Enough to show any number as it was typed.
const FIGURES: usize = 10;

pub(super) fn inputs(document: &Document) -> Table {
    let mut listing = Listing {
        units: &document.description.units,
        rows: Vec::new(),
    };
    listing.add(&keys_to_list(document), Declared::root(&SCHEMA), "");
    Table {
        title: "Inputs".to_owned(),
        columns: vec!["Input".to_owned(), "Value".to_owned()],
        rows: listing.rows,
    }
}

/// The document as JSON, with its defaults written in, and without the keys that are no inputs.
fn keys_to_list(document: &Document) -> Value {
    let question = document.question();
    let has_own_joint_law = matches!(
        question,
        Question::MesoscaleWall(_) | Question::OneWayWall(_)
    );
    let mut full = Document {
        title: None,
        analysis: Some(question),
        ..document.clone()
    };

    let has_structure = document.description.has_structure();
    if has_structure {
        fill_in_defaults(&mut full.description);
    }
    let mut value = json!(full);
    if has_structure
        && full
            .description
            .joints
            .common
            .compressive_strength
            .is_none()
    {
        value["joints"]["compressive_strength"] = "unlimited".into();
    }

    if let Some(keys) = value.as_object_mut() {
        keys.shift_remove("version");
        keys.shift_remove("units");
        if has_own_joint_law {
            keys.shift_remove("joints");
        }
    }
    value
}

fn fill_in_defaults(description: &mut Description) {
    description.unit_weight = Some(description.masonry_weight());
    description.thickness = (!description.is_solid()).then(|| description.out_of_plane());

    let dry_joint = JointProperties {
        friction: Some(FRICTION),
        cohesion: Some(0.0),
        tensile_strength: Some(0.0),
        ..JointProperties::default()
    };
    description.joints.common = description.joints.common.or(dry_joint);
}

/// One key of an object.
struct Key<'a> {
    /// In words.
    name: String,
    value: &'a Value,
    declared: Declared,
}

/// The keys of an object that have values.
fn keys_of(object: &Value, declared: Declared) -> Vec<Key<'_>> {
    let mut keys = Vec::new();
    for (key, value) in object.as_object().into_iter().flatten() {
        if value.is_null() {
            continue;
        }
        if let Some(declared) = declared.child(object, key) {
            let name = match declared.title() {
                Some(title) => title.to_lowercase(),
                None => key.replace('_', " "),
            };
            keys.push(Key {
                name,
                value,
                declared,
            });
        }
    }
    keys
}

struct Listing<'a> {
    units: &'a Units,
    rows: Vec<Vec<Entry>>,
}

impl Listing<'_> {
    /// Adds one row for each key, and for each object in a list.
    fn add(&mut self, value: &Value, declared: Declared, label: &str) {
        match (value, declared.item(value)) {
            (Value::Object(_), _) => {
                let separator = if label.is_empty() { "" } else { ": " };
                for key in keys_of(value, declared) {
                    self.add(
                        key.value,
                        key.declared,
                        &format!("{label}{separator}{}", key.name),
                    );
                }
            }
            (Value::Array(items), Some(declared)) if items.iter().all(Value::is_object) => {
                for (index, item) in items.iter().enumerate() {
                    self.add_row(item, declared, &format!("{label} {}", index + 1));
                }
            }
            _ => self.add_row(value, declared, label),
        }
    }

    fn add_row(&mut self, value: &Value, declared: Declared, label: &str) {
        let text = self.with_units(value, declared);
        self.rows.push(vec![label.into(), text.as_str().into()]);
    }

    /// A value on one line.
    fn with_units(&self, value: &Value, declared: Declared) -> String {
        match (value, declared.quantity) {
            (Value::Object(_), _) => {
                let parts: Vec<String> = keys_of(value, declared)
                    .iter()
                    .map(|key| format!("{} {}", key.name, self.with_units(key.value, key.declared)))
                    .collect();
                parts.join("; ")
            }
            (Value::Number(_) | Value::Array(_), Some(quantity)) => {
                format!("{} {}", without_units(value), self.units.label(quantity))
            }
            _ => without_units(value),
        }
    }
}

fn without_units(value: &Value) -> String {
    match value {
        Value::Array(items) => {
            let items: Vec<String> = items.iter().map(without_units).collect();
            format!("({})", items.join(", "))
        }
        Value::Number(number) => figure(number.as_f64().unwrap_or_default(), FIGURES),
        Value::Bool(true) => "yes".to_owned(),
        Value::Bool(false) => "no".to_owned(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}
