//! The document's JSON Schema.

use std::sync::LazyLock;

use serde_json::Value;

use super::model::Document;
use crate::schema::validate::closed_schema;

pub(crate) static SCHEMA: LazyLock<Value> = LazyLock::new(closed_schema::<Document>);
