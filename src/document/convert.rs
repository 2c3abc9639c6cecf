//! Writes a document in other units.

use serde_json::{Value, json};

use super::model::Document;
use super::schema::SCHEMA;
use crate::analyses::catalogue::Question;
use crate::base::error::Result;
use crate::base::words::figure;
use crate::schema::quantities::{Declared, number_at};
use crate::schema::units::Units;

/// Enough that there and back gives the number that was typed, and that joints stay closed.
const FIGURES: usize = 14;

impl Document {
    /// The same model in other units. A template's load of one unit of force becomes one of the new
    /// unit.
    pub fn converted(&self, units: Units) -> Result<Self> {
        let conversion = Conversion {
            from: self.description.units,
            to: units,
        };
        let root = Declared::root(&SCHEMA);
        let mut value = json!(self);
        conversion.apply(&mut value, root);

        // The ends of a sweep declare no unit. They have that of the key which is swept.
        if let Some(Question::Sweep(options)) = &self.analysis {
            let path = self.description.swept_path(options);
            if let Some(swept) = number_at(root, &value, &path) {
                conversion.apply(&mut value["analysis"]["from"], swept);
                conversion.apply(&mut value["analysis"]["to"], swept);
            }
        }

        value["units"] = json!(units);
        Self::from_value(value)
    }
}

struct Conversion {
    from: Units,
    to: Units,
}

impl Conversion {
    /// Converts every number in a value that the schema gives a unit.
    fn apply(&self, value: &mut Value, declared: Declared) {
        if let Some(object) = value.as_object() {
            let keys: Vec<String> = object.keys().cloned().collect();
            for key in keys {
                if let Some(child) = declared.child(value, &key) {
                    self.apply(&mut value[&key], child);
                }
            }
        } else if let (Some(item), Some(items)) = (declared.item(value), value.as_array_mut()) {
            for value in items {
                self.apply(value, item);
            }
        } else if let (Some(number), Some(quantity)) = (value.as_f64(), declared.quantity) {
            // A number whose unit stays the same keeps all of its digits.
            let factor = self.from.size(quantity) / self.to.size(quantity);
            if factor != 1.0 {
                let rounded: f64 = figure(number * factor, FIGURES).parse().unwrap_or(number);
                *value = rounded.into();
            }
        }
    }
}
