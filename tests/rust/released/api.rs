//! The Rust API, used as a caller of version 1 could. Types are written out, so that a change fails to compile.

use std::cell::RefCell;
use std::fmt::{Debug, Display};
use std::ops::ControlFlow;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use voussoir::{Csv, Error, ImportOptions, Imported, Progress, Report};

use super::stored::{self, RELATIVE_TOLERANCE, mismatches, result_of};

fn file(name: &str) -> String {
    stored::read(&format!("files/{name}"))
}

#[track_caller]
fn assert_gives(document: &str, expected: Value) {
    let wrong = mismatches(&result_of(document).unwrap(), &expected, RELATIVE_TOLERANCE);
    assert!(wrong.is_empty(), "{wrong:?}");
}

/// The traits of the public types. The compiler checks these.
const _: () = {
    const fn is_data<T: Debug + Clone + Serialize + Send + Sync>() {}
    const fn is_shown<T: Display>() {}
    const fn is_copied<T: Copy>() {}
    const fn is_error<T: std::error::Error + Clone + PartialEq + Send + Sync + 'static>() {}
    const fn is_options<T: Debug + Clone + Default + DeserializeOwned + Send + Sync>() {}

    is_data::<Report>();
    is_shown::<Report>();
    is_data::<Csv>();
    is_data::<Imported>();
    is_data::<Progress<'static>>();
    is_copied::<Progress<'static>>();
    is_error::<Error>();
    is_options::<ImportOptions>();
};

#[test]
fn analyze_takes_text_or_bytes() {
    let text = file("pier.json");
    let reports: [Result<Report, Error>; 4] = [
        voussoir::analyze(text.as_str()),
        voussoir::analyze(text.as_bytes()),
        voussoir::analyze(text.clone()),
        voussoir::analyze(text.into_bytes()),
    ];
    for report in reports {
        let result = serde_json::to_value(report.unwrap()).unwrap();
        assert!((result["multiplier"].as_f64().unwrap() - 0.25).abs() < 1e-6);
    }
}

#[test]
fn a_report_gives_every_format() {
    let plane = voussoir::analyze(file("pier.json")).unwrap();
    assert!(plane.to_string().contains("0.25"));

    let svg: String = plane.to_svg();
    assert!(svg.contains("<svg"));
    let html: String = plane.to_html();
    assert!(html.contains("<html"));
    let dxf: Option<String> = plane.to_dxf();
    assert!(dxf.unwrap().contains("ENTITIES"));

    let tables: Vec<Csv> = plane.to_csv();
    let joints = tables.into_iter().find(|table| table.name == "joints.csv");
    let text: String = joints.unwrap().text;
    assert!(text.starts_with('\u{feff}') && text.contains("block-1"));

    let vtk: Option<String> = voussoir::analyze(file("solid.json")).unwrap().to_vtk();
    assert!(vtk.unwrap().starts_with("# vtk DataFile"));
    assert_eq!(plane.to_vtk(), None);
}

#[test]
fn a_callback_hears_of_progress_and_can_cancel() {
    // The callback borrows, and is neither Send nor Sync.
    let heard: RefCell<Vec<(String, f64)>> = RefCell::default();
    let listen = |progress: Progress<'_>| {
        let stage: &str = progress.stage;
        heard
            .borrow_mut()
            .push((stage.to_owned(), progress.fraction));
        ControlFlow::Continue(())
    };
    voussoir::analyze_with_progress(file("pier.json"), listen).unwrap();

    let heard = heard.into_inner();
    assert!(heard.iter().any(|(stage, _)| !stage.is_empty()));
    assert!(
        heard
            .iter()
            .all(|(_, fraction)| (0.0..=1.0).contains(fraction))
    );

    let cancelled = voussoir::analyze_with_progress(file("pier.json"), |_| ControlFlow::Break(()));
    assert_eq!(cancelled.unwrap_err(), Error::Cancelled);
}

#[test]
fn an_error_tells_bad_input_from_no_verdict() {
    let Err(Error::Input { place, message, .. }) = voussoir::analyze(file("bad.json")) else {
        panic!("a negative friction is bad input");
    };
    let [place, message]: [String; 2] = [place, message];
    assert_eq!(place, "joints.friction");
    assert!(!message.is_empty());

    let Err(Error::Solver(reason)) = voussoir::analyze(file("no-verdict.json")) else {
        panic!("two passes reach no verdict");
    };
    let reason: String = reason;
    assert!(!reason.is_empty());
}

fn import(name: &str, set: impl FnOnce(&mut ImportOptions)) -> Imported {
    let mut options = ImportOptions::default();
    set(&mut options);
    voussoir::import(file(name), &options).unwrap()
}

#[test]
fn import_takes_each_of_its_options() {
    let grounded = import("pier.csv", |options| {
        options.length_unit = Some("cm".to_owned());
        options.ground = true;
    });
    let document: String = grounded.document;
    assert_gives(
        &document,
        json!({ "multiplier": 0.25, "units.length": "cm" }),
    );

    let closed = import("gap.csv", |options| {
        options.close_gaps = Some(5.0_f64);
        options.supports = vec!["footing".to_owned(), "neighbour".to_owned()];
    });
    assert_gives(&closed.document, json!({ "status": "collapse" }));

    let upright = import("pier.obj", |options| options.up = Some("y".to_owned()));
    assert_gives(&upright.document, json!({ "multiplier": 0.25 }));
    let warnings: Vec<String> = upright.warnings;
    assert!(!warnings.is_empty(), "the new ground is noted");

    let measured = import("curve.csv", |options| options.curve = true);
    let document: Value = serde_json::from_str(&measured.document).unwrap();
    assert_eq!(document["analysis"]["measured"][1]["traction"], 0.7);
}

#[test]
fn expand_writes_a_template_out() {
    let expanded: String = voussoir::expand(file("pier.json")).unwrap();
    assert!(expanded.contains("\"blocks\"") && !expanded.contains("\"template\""));
    assert_gives(&expanded, json!({ "multiplier": 0.25 }));
}

#[test]
fn examples_come_with_their_names() {
    let mut examples = voussoir::examples();
    let (_, facade): (&'static str, &'static str) =
        examples.find(|(name, _)| *name == "facade").unwrap();
    assert_gives(facade, json!({ "multiplier": 0.5 / 3.5 }));
}
