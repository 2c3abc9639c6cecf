//! A joint law with its parameters. The keys of each law, and so its schema, come from the law's own declaration.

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
    place: String,
}

/// Why a law is refused, and which others would do.
fn lacks(kind: &Kind, wanted: Capability) -> String {
    let problem = match wanted {
        Capability::Cycles => "is for loading in one direction only",
        Capability::Cap => "has no limit in compression",
        Capability::Dilatancy => "has no dilatancy",
        Capability::TwoShears => "has only one direction of shear",
        Capability::Masonry => "is for cracks in concrete, and not for masonry",
    };
    let others = KINDS
        .iter()
        .filter(|other| other.supports.contains(&wanted))
        .map(|other| quoted(other.name));
    format!(
        "the law {} {problem}; for that use {}",
        quoted(kind.name),
        listed(&others.collect::<Vec<_>>(), "or")
    )
}

fn schema_of(kind: &Kind) -> Value {
    let presets: Vec<_> = kind
        .presets
        .iter()
        .map(|preset| Some(preset.0))
        .chain([None])
        .collect();
    let mut properties = json!({
        "type": { "type": "string", "const": kind.name },
        "preset": {
            "description": "A set of values from the papers. Any that are given as well replace its own.",
            "type": ["string", "null"], "enum": presets, "x-initial": presets[0],
        },
    });
    for key in kind.keys {
        let own = &mut properties[key.name()];
        *own = json!({ "description": key.help(), "type": ["number", "null"], "minimum": 0, "x-advanced": true });
        if !key.quantity().is_empty() {
            own["x-unit"] = key.quantity().into();
        }
    }
    let marks = [
        (Capability::Cap, Key::Compression),
        (Capability::Dilatancy, Key::Dilatancy),
    ];
    let refused = marks
        .iter()
        .filter(|(wanted, _)| !kind.supports.contains(wanted));
    let refused: Map<_, _> = refused
        .map(|&(wanted, key)| (key.name().to_owned(), lacks(kind, wanted).into()))
        .collect();
    let mut schema = json!({
        "title": kind.title, "type": "object", "properties": properties, "required": ["type"], "x-refuses": refused,
    });
    if !kind.supports.contains(&Capability::Masonry) {
        schema["x-needs"] = json!(["joint-test"]);
    }
    schema
}

impl JsonSchema for LawChoice {
    fn schema_name() -> Cow<'static, str> {
        "JointLaw".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "oneOf": KINDS.map(schema_of) })
    }
}

impl LawChoice {
    /// `place` is where the document has it.
    pub fn build(&self, place: &str, units: &Units) -> Result<ChosenLaw> {
        let unknown = || Error::input(place, "no law has that `type`; check it");
        let kind = *KINDS
            .iter()
            .find(|kind| kind.name == self.name)
            .ok_or_else(unknown)?;
        let preset = self
            .preset
            .as_deref()
            .and_then(|name| kind.preset(name))
            .unwrap_or_default();
        let given = kind
            .keys
            .iter()
            .filter_map(|&key| Some((key, self.values.get(key.name())?.as_f64()?)));
        let parameters = given.fold(preset, |all, (key, value)| {
            all.with(key, value * units.in_millimetres(key.quantity()))
        });
        ChosenLaw::new(kind, parameters, place)
    }

    pub fn set(&mut self, key: &str, value: f64) {
        self.values.insert(key.to_owned(), value.into());
    }
}

impl ChosenLaw {
    fn new(kind: &'static Kind, parameters: Parameters, place: &str) -> Result<Self> {
        let named = |Fault { key, remedy, .. }: Fault| {
            Error::input(format!("{place}.{}", key.name()), remedy)
        };
        Ok(Self {
            kind,
            parameters,
            law: (kind.build)(&parameters).map_err(named)?,
            place: place.to_owned(),
        })
    }

    pub fn with(&self, parameters: Parameters) -> Result<Self> {
        Self::new(self.kind, parameters, &self.place)
    }

    pub fn require(&self, wanted: Capability) -> Result<()> {
        match self.kind.supports.contains(&wanted) {
            true => Ok(()),
            false => Err(Error::input(
                format!("{}.type", self.place),
                lacks(self.kind, wanted),
            )),
        }
    }

    /// Each parameter that has a value, in the document's units.
    pub fn values(&self, units: &Units) -> Vec<(Key, f64)> {
        let value = |&key: &Key| {
            Some((
                key,
                self.parameters.get(key)? / units.in_millimetres(key.quantity()),
            ))
        };
        self.kind.keys.iter().filter_map(value).collect()
    }
}
