//! Writes a document in other units.

use serde_json::{Value, json};

use super::Document;
use super::schema::SCHEMA;
use crate::analyses::catalogue::Question;
use crate::base::error::Result;
use crate::base::words::figure;
use crate::schema::quantities::{Declared, number_at};
use crate::schema::units::Units;

/// Enough that there and back gives the number that was typed, and that joints stay closed.
const FIGURES: usize = 14;

impl Document {
    /// The same model in other units. A template's load of one unit of force becomes one of the new unit.
    pub fn converted(&self, units: Units) -> Result<Self> {
        let factor = |declared: Declared| {
            declared.quantity.map_or(1.0, |name| {
                self.description.units.size(name) / units.size(name)
            })
        };
        let root = Declared::root(&SCHEMA);
        let mut value = json!(self);
        scale(&mut value, root, &factor);
        let swept = match &self.analysis {
            Some(Question::Sweep(options)) => {
                number_at(root, &value, &self.description.swept_path(options))
            }
            _ => None,
        };
        for (declared, key) in swept
            .into_iter()
            .flat_map(|declared| [(declared, "from"), (declared, "to")])
        {
            scale(&mut value["analysis"][key], declared, &factor);
        }
        value["units"] = json!(units);
        Self::from_value(value)
    }
}

fn scale(value: &mut Value, declared: Declared, factor: &dyn Fn(Declared) -> f64) {
    let keys: Vec<String> = value
        .as_object()
        .into_iter()
        .flat_map(|keys| keys.keys().cloned())
        .collect();
    for key in keys {
        declared
            .child(value, &key)
            .into_iter()
            .for_each(|child| scale(&mut value[&key], child, factor));
    }
    match (declared.child(value, ""), value.as_f64()) {
        (Some(item), _) => value
            .as_array_mut()
            .into_iter()
            .flatten()
            .for_each(|value| scale(value, item, factor)),
        (_, Some(number)) if factor(declared) != 1.0 => {
            *value = figure(number * factor(declared), FIGURES)
                .parse::<f64>()
                .unwrap_or(number)
                .into();
        }
        _ => {}
    }
}
