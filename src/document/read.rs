//! Reads a document from the bytes of a file.

use serde_json::Value;

use super::model::Document;
use super::schema::SCHEMA;
use crate::base::error::{Error, Result};
use crate::schema::quantities::Declared;
use crate::schema::validate::{read_valid, validate};
use crate::schema::{json, text};
use crate::structure::magnitudes;

pub(crate) const VERSION: u32 = 1;

impl Document {
    pub fn read(bytes: &[u8], warnings: &mut Vec<String>) -> Result<Self> {
        Self::from_value(Self::parse(bytes, warnings)?)
    }

    /// The JSON in a file, not yet checked against the format.
    pub fn parse(bytes: &[u8], warnings: &mut Vec<String>) -> Result<Value> {
        let text = text::decode(bytes, warnings)?;

        // Old DOS programs end a file with Ctrl-Z, and pasted text may bring a second byte-order
        // mark.
        let text = text
            .trim_start_matches('\u{feff}')
            .trim_end_matches(['\u{1a}', '\0']);
        if text.trim().is_empty() {
            return Err(Error::input(
                "",
                "the file is empty; start from one of the examples",
            ));
        }
        json::parse(text)
    }

    pub fn from_value(mut value: Value) -> Result<Self> {
        // Before all else, as a later version's keys would only be reported as unknown.
        check_version(&value)?;

        // An editor's pointer to the schema is no part of the format.
        if let Some(keys) = value.as_object_mut() {
            keys.shift_remove("$schema");
        }
        validate(&SCHEMA, &mut value)?;
        let mut suspect = magnitudes::suspect(&value, Declared::root(&SCHEMA));

        let document: Self = read_valid(value)?;
        document.description.check_dimensions()?;
        suspect.extend(magnitudes::drawn_size(&document.description));
        Ok(Self {
            suspect,
            ..document
        })
    }
}

/// A version that is missing, or is no number, is left for the schema to report.
fn check_version(document: &Value) -> Result<()> {
    match document["version"].as_f64() {
        Some(version) if version != f64::from(VERSION) => {
            let message = format!(
                "this program reads version {VERSION}, not {version}; correct it or update voussoir"
            );
            Err(Error::input("version", message))
        }
        _ => Ok(()),
    }
}
