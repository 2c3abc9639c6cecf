//! What a reader is shown of any result. The page draws this without knowing the analysis.

use schemars::JsonSchema;
use serde::Serialize;

use super::drawing::Drawing;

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
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Figure {
    Drawing(Drawing),
    Chart { title: String, description: String, svg: String },
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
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

pub(super) fn fact(label: &str, value: impl ToString) -> (String, String) {
    (label.to_owned(), value.to_string())
}

impl From<Option<f64>> for Entry {
    fn from(number: Option<f64>) -> Self {
        number.map_or(Self::Text(String::new()), Self::Number)
    }
}
