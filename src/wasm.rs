//! The boundary with JavaScript. Documents come in as bytes, and everything goes out as JSON,
//! which the browser parses faster than objects can be built across the boundary.

use std::ops::ControlFlow;

use js_sys::Function;
use schemars::generate::SchemaSettings;
use serde::Serialize;
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::analysis::AnalysisResult;
use crate::document::{Document, schema};
use crate::progress::Monitor;
use crate::render::{Presentation, Table, present};
use crate::{Error, Progress, Report};

/// `{"value": …}` or `{"error": …}`. An exception from wasm is then always a trap.
fn reply(outcome: Result<impl Serialize, Error>) -> String {
    let error = |kind: &str, place: &str, message: String| json!({ "error": { "kind": kind, "place": place, "message": message } });
    match outcome.and_then(|value| serde_json::to_string(&value).map_err(|fault| Error::solver(fault.to_string()))) {
        Ok(value) => format!("{{\"value\":{value}}}"),
        Err(ref fault @ Error::Input { ref place, .. }) => error("input", place, fault.to_string()).to_string(),
        Err(fault) => error("solver", "", fault.to_string()).to_string(),
    }
}

fn run(document: &[u8], on_progress: &Function, on_interim: Option<&dyn Fn(AnalysisResult)>) -> Result<Report, Error> {
    let listener =
        |progress: Progress| match on_progress.call2(&JsValue::NULL, &progress.stage.into(), &progress.fraction.into())
        {
            Ok(_) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        };
    crate::run(document, Monitor::new(&listener), on_interim)
}

/// The result of a document.
#[wasm_bindgen]
pub fn analyze(document: &[u8], on_progress: &Function) -> String {
    reply(run(document, on_progress, None))
}

/// What the page shows of a document's result, and on the way, of each better one.
#[wasm_bindgen]
pub fn show(document: &[u8], on_progress: &Function, on_interim: &Function) -> String {
    let tell = |result| drop(on_interim.call1(&JsValue::NULL, &reply(Ok(present(&result))).into()));
    reply(run(document, on_progress, Some(&tell)).map(|report| present(&report.0)))
}

/// The tables of a document's result, as CSV files.
#[wasm_bindgen]
pub fn tabulate(document: &[u8], on_progress: &Function) -> String {
    reply(run(document, on_progress, None).map(|report| report.to_csv()))
}

/// One table that `show` gave, as a CSV file, so that the page need not solve again to save it.
#[wasm_bindgen]
pub fn csv(table: &[u8]) -> String {
    let table = serde_json::from_slice::<Table>(table).map_err(|fault| Error::input("", fault.to_string()));
    reply(table.map(|table| table.to_csv()))
}

/// The document in a file, checked against the format, with any warnings from reading it.
#[wasm_bindgen]
pub fn read(file: &[u8]) -> String {
    let mut warnings = Vec::new();
    let parsed = Document::parse(file, &mut warnings);
    let checked = parsed.and_then(|value| Document::from_value(value.clone()).map(|_| value));
    reply(checked.map(|document| json!({ "document": document, "warnings": warnings })))
}

/// The schemas and examples, from which the build makes the page's types, forms and menu.
#[wasm_bindgen]
pub fn describe() -> String {
    let output = || SchemaSettings::draft07().for_serialize().into_generator();
    reply(Ok(json!({
        "document": *schema::SCHEMA,
        "result": output().into_root_schema_for::<AnalysisResult>(),
        "presentation": output().into_root_schema_for::<Presentation>(),
        "examples": crate::examples().collect::<Vec<_>>(),
    })))
}
