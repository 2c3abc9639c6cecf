//! What JavaScript can ask of the core. Each task takes bytes and options, and answers in JSON, which a browser
//! parses faster than objects can be built across the boundary.

mod describe;
mod edit;
mod review;
#[cfg(test)]
mod tests;

use std::cell::RefCell;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::analyses::catalogue::present;
use crate::base::error::{Error, Result};
use crate::base::pool::ledger::{Ledger, is_repeating};
use crate::base::progress::Monitor;
use crate::document::Document;
use crate::present::presentation::{Presentation, Table};
use crate::structure::drafting::Survey;
use crate::structure::drafting::preview::preview;
use crate::{Report, import};

thread_local! {
    /// The document last shown and its report, so that exporting it needs no second solve.
    static SHOWN: RefCell<Option<(Vec<u8>, Report)>> = const { RefCell::new(None) };
}

#[derive(Serialize)]
struct Shown {
    #[serde(flatten)]
    presentation: Presentation,
    result: Option<Value>,
}

/// `{"value": …}`, `{"error": …}`, or the `{"ledger": …}` of a task to be shared out. An exception from wasm is then
/// always a trap.
pub(crate) fn run(
    task: &str,
    input: &[u8],
    [options, ledger]: [&str; 2],
    monitor: Monitor,
    on_interim: &dyn Fn(String),
) -> String {
    let work = || finish(answer(task, input, options.as_bytes(), monitor, on_interim));
    if cfg!(starter) {
        return work();
    }
    parse::<Ledger>(ledger.as_bytes())
        .unwrap_or_default()
        .keep(work)
        .unwrap_or_else(|own| json!({ "ledger": own }).to_string())
}

fn finish(answer: Result<String>) -> String {
    let error = |kind: &str, place: &str, fault: &Error| {
        json!({ "error": { "kind": kind, "place": place, "message": fault.to_string() } }).to_string()
    };
    match answer {
        Ok(reply) => reply,
        Err(ref fault @ Error::Input { ref place, .. }) => error("input", place, fault),
        Err(fault) => error("solver", "", &fault),
    }
}

fn answer(task: &str, input: &[u8], options: &[u8], monitor: Monitor, on_interim: &dyn Fn(String)) -> Result<String> {
    match task {
        "show" => {
            let tell = |result| {
                if !is_repeating() {
                    reply(present(&result)).into_iter().for_each(on_interim);
                }
            };
            let report = Report::new(own_document(input)?, Vec::new(), monitor, Some(&tell))?;
            let mut shown = Shown { presentation: present(&report.result), result: None };
            if !cfg!(starter) && options == b"\"with result\"" {
                shown.result = Some(json!(report));
            }
            let shown = reply(shown);
            SHOWN.set(Some((input.to_vec(), report)));
            shown
        }
        _ if cfg!(starter) => Err(Error::solver("the starter module only shows results")),
        "analyze" => reply(crate::run(input, monitor)?),
        "print" => {
            let report = crate::run(input, monitor)?;
            let text = if options == b"\"json\"" { format!("{}\n", json!(report)) } else { report.to_string() };
            SHOWN.set(Some((input.to_vec(), report)));
            reply(text)
        }
        "example" => reply(crate::print_example(parse::<Value>(options)?["name"].as_str())?),
        "expand" => reply(crate::expand(input)?),
        "tabulate" => reply(recall(input, monitor)?.to_csv()),
        "export" => reply(export(&recall(input, monitor)?, &parse::<Value>(options)?)?),
        "csv" => reply(parse::<Table>(input)?.to_csv()),
        "import" => reply(import::import(input, &parse(options)?)?),
        "open" => reply(review::open(input, parse(options)?)?),
        "survey" => reply(Survey::of(&own_document(input)?)),
        "preview" => reply(preview(&own_document(input)?)),
        "edit" => reply(parse::<edit::Edit>(options)?.apply(own_document(input)?)?),
        "describe" => reply(describe::describe()),
        _ => Err(Error::solver(format!("there is no task {task}"))),
    }
}

fn reply(value: impl Serialize) -> Result<String> {
    let value = serde_json::to_string(&value).map_err(|fault| Error::solver(fault.to_string()))?;
    Ok(format!("{{\"value\":{value}}}"))
}

fn parse<T: DeserializeOwned>(json: &[u8]) -> Result<T> {
    serde_json::from_slice(json).map_err(|fault| Error::input("", fault.to_string()))
}

/// A document that the page wrote. Not decoding it as a file keeps the code pages out of the starter module.
fn own_document(json: &[u8]) -> Result<Document> {
    Document::from_value(parse(json)?)
}

fn recall(document: &[u8], monitor: Monitor) -> Result<Report> {
    let kept =
        SHOWN.with_borrow(|shown| shown.as_ref().filter(|shown| shown.0 == document).map(|shown| shown.1.clone()));
    kept.map_or_else(|| crate::run(document, monitor), Ok)
}

fn export(report: &Report, format: &Value) -> Result<String> {
    match format.as_str() {
        Some("svg") => Ok(report.to_svg()),
        Some("report") => Ok(report.to_html()),
        Some("dxf") => {
            report.to_dxf().ok_or_else(|| Error::input("", "this result has no plane drawing; export it as SVG"))
        }
        Some("vtk") => report.to_vtk().ok_or_else(|| Error::input("", "only a result in 3D can be exported as VTK")),
        _ => Err(Error::input("format", "must be \"svg\", \"dxf\", \"vtk\" or \"report\"")),
    }
}
