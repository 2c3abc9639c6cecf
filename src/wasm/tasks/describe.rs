//! The schemas, styles and examples from which the build makes the page's types, forms and menu.

use schemars::generate::SchemaSettings;
use serde_json::{Value, json};

use super::edit::Edit;
use super::review::OpenedFile;
use crate::analyses::answer::AnalysisResult;
use crate::analyses::catalogue::Findings;
use crate::document::schema::SCHEMA;
use crate::import::Choices;
use crate::present::presentation::Presentation;
use crate::present::style::editor_styles;
use crate::structure::drafting::Survey;

pub(super) fn describe() -> Value {
    let output = || SchemaSettings::draft07().for_serialize().into_generator();
    json!({
        "schemas": {
            "document": *SCHEMA,
            "result": output().into_root_schema_for::<AnalysisResult<Findings>>(),
            "presentation": output().into_root_schema_for::<Presentation>(),
            "survey": output().into_root_schema_for::<Survey>(),
            "opened": output().into_root_schema_for::<OpenedFile>(),
            "choices": SchemaSettings::draft07().into_generator().into_root_schema_for::<Choices>(),
            "edit": SchemaSettings::draft07().into_generator().into_root_schema_for::<Edit>(),
        },
        "styles": editor_styles(),
        "examples": crate::examples().collect::<Vec<_>>(),
    })
}
