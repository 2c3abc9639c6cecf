//! The number that a sweep varies: where it is in the document, and the values that it takes.

use serde_json::Value;

use super::options::SweepOptions;
use crate::base::error::{Error, Result};
use crate::base::words::quoted;
use crate::schema::quantities;
use crate::structure::Description;
use crate::structure::templates::Template;

const DEFAULT_POINTS: u32 = 21;
/// The default range, as multiples of the document's own value.
const DEFAULT_FROM: f64 = 0.5;
const DEFAULT_TO: f64 = 1.5;
/// A parameter that starts with none of these keys is one of the template's.
const TOP_LEVEL_KEYS: [&str; 5] = ["joints", "ties", "strips", "loads", "template"];

impl Description {
    /// What a sweep varies unless it is told.
    fn usual_parameter(&self) -> &'static str {
        match self.template {
            Some(Template::Arch(_) | Template::Bridge(_)) => "thickness",
            _ => "height",
        }
    }

    /// The keys that lead to the number which a sweep varies.
    pub fn swept_path<'a>(&self, options: &'a SweepOptions) -> Vec<&'a str> {
        let name = options
            .parameter
            .as_deref()
            .unwrap_or(self.usual_parameter());
        let mut path: Vec<&str> = name.split('.').collect();
        if !TOP_LEVEL_KEYS.contains(&path[0]) {
            path.insert(0, "template");
        }
        path
    }
}

pub(super) struct Parameter<'a> {
    pub name: &'a str,
    /// Its kind of quantity, such as `length`.
    pub quantity: Option<String>,
    is_whole: bool,
    path: Vec<&'a str>,
    /// The description that it is in, as JSON.
    document: Value,
    /// A name to suggest in place of a wrong one.
    usual_name: &'static str,
}

impl<'a> Parameter<'a> {
    pub fn new(description: &Description, options: &'a SweepOptions) -> Result<Self> {
        let usual_name = description.usual_parameter();
        let name = options.parameter.as_deref().unwrap_or(usual_name);
        let path = description.swept_path(options);
        let document = serde_json::to_value(description).unwrap_or_default();
        let declared = quantities::number_at(Description::declared(), &document, &path)
            .ok_or_else(|| unknown_parameter(name, usual_name))?;
        Ok(Self {
            name,
            quantity: declared.quantity.map(str::to_owned),
            is_whole: declared.is_whole(),
            path,
            document,
            usual_name,
        })
    }

    /// Evenly spaced. Those of a count are rounded, and none is repeated.
    pub fn values(&self, options: &SweepOptions) -> Result<Vec<f64>> {
        let from = self.end_of_range(options.from, DEFAULT_FROM, "analysis.from")?;
        let to = self.end_of_range(options.to, DEFAULT_TO, "analysis.to")?;
        let count = options.points.unwrap_or(DEFAULT_POINTS);

        let mut values = Vec::new();
        for index in 0..count {
            let value = from + (to - from) * f64::from(index) / f64::from(count - 1);
            values.push(if self.is_whole { value.round() } else { value });
        }
        values.dedup();
        Ok(values)
    }

    fn end_of_range(&self, given: Option<f64>, default_multiple: f64, key: &str) -> Result<f64> {
        if let Some(given) = given {
            return Ok(given);
        }
        let pointer = format!("/{}", self.path.join("/"));
        match self.document.pointer(&pointer).and_then(Value::as_f64) {
            Some(value) if value != 0.0 => Ok(default_multiple * value),
            _ => Err(Error::input(
                key,
                "the document has no value to base the range on; give `from` and `to`",
            )),
        }
    }

    /// The description with this parameter at a value, validated as any other is.
    pub fn description_at(&self, value: f64) -> Result<Description> {
        let mut document = self.document.clone();
        let slot = slot_at(&mut document, &self.path)
            .ok_or_else(|| unknown_parameter(self.name, self.usual_name))?;
        *slot = value.into();
        Description::from_value(document)
    }
}

/// The place at the end of a path, with any objects on the way that the document left out.
fn slot_at<'a>(document: &'a mut Value, path: &[&str]) -> Option<&'a mut Value> {
    let mut slot = document;
    for key in path {
        if slot.is_null() {
            *slot = Value::Object(Default::default());
        }
        slot = match slot {
            Value::Array(items) => items.get_mut(key.parse::<usize>().ok()?)?,
            other => other.as_object_mut()?.entry(*key).or_insert(Value::Null),
        };
    }
    Some(slot)
}

fn unknown_parameter(name: &str, usual_name: &str) -> Error {
    let message = format!(
        "{} is not one of the template's numbers; use a key such as \"{usual_name}\" or \
         \"joints.friction\"",
        quoted(name)
    );
    Error::input("analysis.parameter", message)
}
