//! What a reader is shown of any result. The page draws this without knowing the analysis.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::figure::{Figure, Offer};
use crate::base::words::figure;

#[derive(Debug, Clone, Default, Serialize, JsonSchema)]
pub(crate) struct Presentation {
    pub title: Option<String>,
    /// The one large number, or a word in its place.
    pub headline: String,
    /// What the number is.
    pub caption: String,
    /// The answer as one plain sentence.
    pub sentence: String,
    /// What the answer does and does not prove, if that needs saying.
    pub note: String,
    /// Whether the answer is that the structure may not stand at all.
    pub alarming: bool,
    /// Further results, each with its label.
    pub facts: Vec<(String, String)>,
    /// What was done to check the answer.
    pub checks: Vec<(String, String)>,
    pub warnings: Vec<String>,
    pub figures: Vec<Figure>,
    pub tables: Vec<Table>,
    /// Text to paste into another program, each with its title.
    pub listings: Vec<(String, String)>,
    pub offers: Vec<Offer>,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Table {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Entry>>,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
#[serde(untagged)]
pub(crate) enum Entry {
    Number(f64),
    Text(String),
}

impl Entry {
    /// For reading, with numbers to four figures.
    pub fn text(&self) -> String {
        match self {
            Self::Number(number) => figure(*number, 4),
            Self::Text(text) => text.clone(),
        }
    }
}

impl From<f64> for Entry {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Entry {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<Option<f64>> for Entry {
    fn from(number: Option<f64>) -> Self {
        number.map_or(Self::Text(String::new()), Self::Number)
    }
}

/// JSON writes a number that is not finite as null, which comes back as an empty entry.
impl<'de> Deserialize<'de> for Entry {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = serde_json::Value::deserialize(deserializer)?;
        Ok(match value.as_str() {
            Some(text) => text.into(),
            None => value.as_f64().into(),
        })
    }
}

/// A result with its label.
pub(crate) fn fact(label: &str, value: impl ToString) -> (String, String) {
    (label.to_owned(), value.to_string())
}

/// The residuals that are present, each with its label.
pub(crate) fn residual_facts<'a>(
    named: impl IntoIterator<Item = (&'a str, Option<f64>)>,
) -> Vec<(String, String)> {
    named
        .into_iter()
        .filter_map(|(name, value)| Some(fact(name, format!("{:.0e}", value?))))
        .collect()
}

/// A row of numbers under a name.
pub(crate) fn labelled(label: &str, numbers: impl IntoIterator<Item = f64>) -> Vec<Entry> {
    let mut row = vec![label.into()];
    row.extend(numbers.into_iter().map(Entry::from));
    row
}
