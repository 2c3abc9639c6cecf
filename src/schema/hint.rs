//! Annotations for the schema: a number's unit and range, and how a form should offer a key.
//!
//! Slider ranges and assumed values are in the default units, whatever the document uses.

use schemars::Schema;
use schemars::transform::Transform;
use serde_json::{Value, json};

#[derive(Clone, Default)]
pub(crate) struct Hint {
    /// The keywords to add to a key's schema, with their values.
    keywords: Vec<(&'static str, Value)>,
}

/// A pure number, or any key that is not a quantity.
pub(crate) fn number() -> Hint {
    Hint::default()
}

/// A quantity made of the document's units, such as `force/length`, or `degrees`.
pub(crate) fn quantity(unit: &str) -> Hint {
    number().with_keyword("x-unit", json!(unit))
}

pub(crate) fn length() -> Hint {
    quantity("length")
}

pub(crate) fn force() -> Hint {
    quantity("force")
}

pub(crate) fn stress() -> Hint {
    quantity("stress")
}

pub(crate) fn unit_weight() -> Hint {
    quantity("unit_weight")
}

pub(crate) fn degrees() -> Hint {
    quantity("degrees")
}

/// Short for `number().needs(subjects)`.
pub(crate) fn needs(subjects: &[&str]) -> Hint {
    number().needs(subjects)
}

impl Hint {
    fn with_keyword(mut self, key: &'static str, value: Value) -> Self {
        self.keywords.push((key, value));
        self
    }

    pub fn positive(self) -> Self {
        self.above(0.0)
    }

    pub fn above(self, limit: f64) -> Self {
        self.with_keyword("exclusiveMinimum", json!(limit))
    }

    pub fn below(self, limit: f64) -> Self {
        self.with_keyword("exclusiveMaximum", json!(limit))
    }

    pub fn at_least(self, limit: f64) -> Self {
        self.with_keyword("minimum", json!(limit))
    }

    pub fn between(self, min: f64, max: f64) -> Self {
        self.at_least(min).with_keyword("maximum", json!(max))
    }

    pub fn slider(self, from: f64, to: f64) -> Self {
        self.with_keyword("x-slider", json!([from, to]))
    }

    /// The value that applies if the key is absent, where that depends on the units.
    pub fn assumed(self, value: f64) -> Self {
        self.with_keyword("x-assumed", json!(value))
    }

    /// Text that names one of the template's numbers.
    pub fn template_key(self) -> Self {
        self.with_keyword("x-template-key", json!(true))
    }

    /// Folded away in forms.
    pub fn advanced(self) -> Self {
        self.with_keyword("x-advanced", json!(true))
    }

    /// Left out of forms.
    pub fn hidden(self) -> Self {
        self.with_keyword("x-hidden", json!(true))
    }

    /// Shown in forms only while a sibling key has one of these values.
    pub fn when(self, key: &str, values: &[&str]) -> Self {
        self.with_keyword("x-when", json!({ key: values }))
    }

    /// Shown in forms only for a document about one of these: `blocks`, `cell`, `layers`,
    /// `template`, `strips`, or the type of its template or its analysis.
    pub fn needs(self, subjects: &[&str]) -> Self {
        self.with_keyword("x-needs", json!(subjects))
    }

    /// Left out of forms for a document about one of these.
    pub fn unless(self, subjects: &[&str]) -> Self {
        self.with_keyword("x-unless", json!(subjects))
    }
}

impl Transform for Hint {
    fn transform(&mut self, schema: &mut Schema) {
        for (key, value) in &self.keywords {
            schema.insert((*key).to_owned(), value.clone());
        }
    }
}
