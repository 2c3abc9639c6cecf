//! What JavaScript can ask of the full module. Each task takes the bytes of a file, and its own settings.

mod describe;
mod edit;
mod review;
#[cfg(test)]
mod tests;

use std::cell::RefCell;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::reply::Reply;
use crate::analyses::answer::AnalysisResult;
use crate::analyses::catalogue::Findings;
use crate::base::error::{Error, Result};
use crate::base::pool::ledger::{Ledger, is_repeating};
use crate::base::progress::Monitor;
use crate::document::Document;
use crate::present::presentation::{Presentation, Table};
use crate::schema::validate::read_valid;
use crate::structure::drafting::Survey;
use crate::structure::drafting::preview::preview;
use crate::{Report, import};

thread_local! {
    /// The last one, so that exporting it needs no second solve.
    static LAST_SOLVED: RefCell<Option<Solved>> = const { RefCell::new(None) };
}

struct Solved {
    document: Vec<u8>,
    report: Report,
}

pub(super) struct Request<'a> {
    /// One of the names in [`answer`].
    pub task: &'a str,
    pub input: &'a [u8],
    pub settings: Value,
    /// A [`Ledger`], if the task may be shared among workers.
    pub ledger: Value,
}

#[derive(Serialize)]
struct Shown {
    #[serde(flatten)]
    presentation: Presentation,
    result: Option<Value>,
}

pub(super) fn run(request: Request, monitor: Monitor, on_interim: &dyn Fn(Reply)) -> Reply {
    let Request {
        task,
        input,
        settings,
        ledger,
    } = request;
    let ledger: Ledger = read_valid(ledger).unwrap_or_default();
    match ledger.keep(|| answer(task, input, settings, monitor, on_interim)) {
        Ok(reply) => reply.unwrap_or_else(Reply::from),
        Err(unfinished) => Reply::Ledger(json!(unfinished)),
    }
}

fn answer(
    task: &str,
    input: &[u8],
    settings: Value,
    monitor: Monitor,
    on_interim: &dyn Fn(Reply),
) -> Result<Reply> {
    match task {
        "show" => show(input, settings == "with result", monitor, on_interim),
        "analyze" => Reply::text(crate::run(input, monitor)?),
        "print" => Reply::value(print(input, settings == "json", monitor)?),
        "example" => Reply::value(crate::print_example(settings["name"].as_str())?),
        "expand" => Reply::value(crate::expand(input)?),
        "tabulate" => Reply::value(recall(input, monitor)?.to_csv()),
        "export" => Reply::value(export(&recall(input, monitor)?, &settings)?),
        "csv" => Reply::value(parse::<Table>(input)?.to_csv()),
        "import" => Reply::value(import::import(input, &read_valid(settings)?)?),
        "open" => Reply::value(review::open(input, read_valid(settings)?)?),
        "survey" => Reply::value(Survey::of(&own_document(input)?.description)),
        "preview" => Reply::value(preview(&own_document(input)?.description)),
        "edit" => Reply::value(read_valid::<edit::Edit>(settings)?.apply(own_document(input)?)?),
        "describe" => Reply::value(describe::describe()),
        _ => Err(Error::solver(format!("there is no task {task}"))),
    }
}

/// The presentation of a document's result, for the page.
fn show(
    input: &[u8],
    with_result: bool,
    monitor: Monitor,
    on_interim: &dyn Fn(Reply),
) -> Result<Reply> {
    let tell = |result: AnalysisResult<Findings>| {
        // A run that is repeated after sharing out has told of these already.
        if !is_repeating()
            && let Ok(reply) = Reply::text(result.present())
        {
            on_interim(reply);
        }
    };
    let report = Report::new(own_document(input)?, Vec::new(), monitor, Some(&tell))?;

    let shown = Shown {
        presentation: report.result.present(),
        result: with_result.then(|| json!(report)),
    };
    remember(input, report);
    Reply::text(shown)
}

/// What the command prints.
fn print(input: &[u8], as_json: bool, monitor: Monitor) -> Result<String> {
    let report = crate::run(input, monitor)?;
    let text = if as_json {
        format!("{}\n", json!(report))
    } else {
        report.to_string()
    };
    remember(input, report);
    Ok(text)
}

fn export(report: &Report, format: &Value) -> Result<String> {
    match format.as_str() {
        Some("svg") => Ok(report.to_svg()),
        Some("report") => Ok(report.to_html()),
        Some("dxf") => report
            .to_dxf()
            .ok_or_else(|| Error::input("", "this result has no plane drawing; export it as SVG")),
        Some("vtk") => report
            .to_vtk()
            .ok_or_else(|| Error::input("", "only a result in 3D can be exported as VTK")),
        _ => Err(Error::input(
            "format",
            "must be \"svg\", \"dxf\", \"vtk\" or \"report\"",
        )),
    }
}

fn remember(document: &[u8], report: Report) {
    LAST_SOLVED.set(Some(Solved {
        document: document.to_vec(),
        report,
    }));
}

/// The report of a document, which is solved only if it is not the last one.
fn recall(document: &[u8], monitor: Monitor) -> Result<Report> {
    let remembered = LAST_SOLVED.with_borrow(|last| {
        let same = last.as_ref().filter(|last| last.document == document)?;
        Some(same.report.clone())
    });
    remembered.map_or_else(|| crate::run(document, monitor), Ok)
}

fn parse<T: DeserializeOwned>(json: &[u8]) -> Result<T> {
    serde_json::from_slice(json).map_err(|fault| Error::input("", fault.to_string()))
}

/// A document that the page wrote, which needs no decoding.
fn own_document(json: &[u8]) -> Result<Document> {
    Document::from_value(parse(json)?)
}
