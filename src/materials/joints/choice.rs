//! A joint law with its parameters. The keys of each law, and so its schema, come from the law's
//! own declaration.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use super::interface::{Capability, Fault, KINDS, Key, Kind, Parameters, PointLaw};
use crate::base::error::{Error, Result};
use crate::base::words::{listed, quoted};
use crate::schema::units::Units;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct LawChoice {
    #[serde(rename = "type")]
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub preset: Option<String>,
    #[serde(flatten)]
    values: Map<String, Value>,
}

/// A law that has been built, in N, mm and MPa.
pub(crate) struct ChosenLaw {
    pub kind: &'static Kind,
    pub parameters: Parameters,
    pub law: Box<dyn PointLaw>,
    /// Where the document has it, for errors.
    place: String,
}

impl JsonSchema for LawChoice {
    fn schema_name() -> Cow<'static, str> {
        "JointLaw".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "oneOf": KINDS.map(law_schema) })
    }
}

impl LawChoice {
    /// `place` is where the document has it.
    pub fn build(&self, place: &str, units: &Units) -> Result<ChosenLaw> {
        let Some(kind) = KINDS.into_iter().find(|kind| kind.name == self.name) else {
            return Err(Error::input(place, "no law has that `type`; check it"));
        };

        // Values in the document replace the preset's, which are already in N and mm.
        let preset = self.preset.as_deref().and_then(|name| kind.preset(name));
        let mut parameters = preset.unwrap_or_default();
        for &key in kind.keys {
            if let Some(value) = self.values.get(key.name()).and_then(Value::as_f64) {
                parameters.set(key, value * units.in_millimetres(key.quantity()));
            }
        }
        ChosenLaw::new(kind, parameters, place)
    }

    pub fn set(&mut self, key: &str, value: f64) {
        self.values.insert(key.to_owned(), value.into());
    }
}

impl ChosenLaw {
    fn new(kind: &'static Kind, parameters: Parameters, place: &str) -> Result<Self> {
        let input_error =
            |fault: Fault| Error::input(format!("{place}.{}", fault.key.name()), fault.remedy);
        Ok(Self {
            kind,
            parameters,
            law: (kind.build)(&parameters).map_err(input_error)?,
            place: place.to_owned(),
        })
    }

    pub fn with_parameters(&self, parameters: Parameters) -> Result<Self> {
        Self::new(self.kind, parameters, &self.place)
    }

    pub fn require(&self, wanted: Capability) -> Result<()> {
        if self.kind.supports.contains(&wanted) {
            return Ok(());
        }
        Err(Error::input(
            format!("{}.type", self.place),
            refusal(self.kind, wanted),
        ))
    }

    /// Each parameter that has a value, in the document's units.
    pub fn values(&self, units: &Units) -> Vec<(Key, f64)> {
        let mut values = Vec::new();
        for &key in self.kind.keys {
            if let Some(value) = self.parameters.get(key) {
                values.push((key, value / units.in_millimetres(key.quantity())));
            }
        }
        values
    }
}

/// Why a law is refused, and which others would do.
fn refusal(kind: &Kind, wanted: Capability) -> String {
    let problem = match wanted {
        Capability::Cycles => "is for loading in one direction only",
        Capability::Cap => "has no limit in compression",
        Capability::Dilatancy => "has no dilatancy",
        Capability::TwoShears => "has only one direction of shear",
        Capability::Masonry => "is for cracks in concrete, and not for masonry",
    };
    let others: Vec<_> = KINDS
        .iter()
        .filter(|other| other.supports.contains(&wanted))
        .map(|other| quoted(other.name))
        .collect();
    format!(
        "the law {} {problem}; for that use {}",
        quoted(kind.name),
        listed(&others, "or")
    )
}

fn law_schema(kind: &Kind) -> Value {
    let mut properties = json!({
        "type": { "type": "string", "const": kind.name },
        "preset": preset_schema(kind),
    });
    for &key in kind.keys {
        properties[key.name()] = parameter_schema(key);
    }

    // A key that asks for what the law lacks is answered with the laws that have it.
    let mut refusals = Map::new();
    for (key, wanted) in [
        (Key::Compression, Capability::Cap),
        (Key::Dilatancy, Capability::Dilatancy),
    ] {
        if !kind.supports.contains(&wanted) {
            refusals.insert(key.name().to_owned(), refusal(kind, wanted).into());
        }
    }

    let mut schema = json!({
        "title": kind.title,
        "type": "object",
        "properties": properties,
        "required": ["type"],
        "x-refuses": refusals,
    });
    if !kind.supports.contains(&Capability::Masonry) {
        schema["x-needs"] = json!(["joint-test"]);
    }
    schema
}

fn preset_schema(kind: &Kind) -> Value {
    let names = kind.presets.iter().map(|preset| Some(preset.name));
    let choices: Vec<_> = names.chain([None]).collect();
    let help = "A set of values from the papers. Any that are given as well replace its own.";
    json!({
        "description": help,
        "type": ["string", "null"],
        "enum": choices,
        "x-initial": choices[0],
    })
}

fn parameter_schema(key: Key) -> Value {
    let mut schema = json!({
        "description": key.help(),
        "type": ["number", "null"],
        "minimum": 0,
        "x-advanced": true,
    });
    if !key.quantity().is_empty() {
        schema["x-unit"] = key.quantity().into();
    }
    schema
}
