//! The files of `tests/surveys`.

use serde_json::{Value, json};

use super::drawings::{free_blocks, tidied};
use crate::command::voussoir;
use crate::common::*;

fn path(name: &str) -> String {
    format!("{}/tests/surveys/{name}", env!("CARGO_MANIFEST_DIR"))
}

pub fn file(name: &str) -> Vec<u8> {
    std::fs::read(path(name)).unwrap()
}

#[test]
fn each_survey_gives_the_blocks_and_the_multiplier_that_were_meant() {
    let expected: Value = serde_json::from_slice(&file("expected.json")).unwrap();
    for (name, right) in expected.as_object().unwrap() {
        let (document, notes) = tidied(file(name));
        assert_eq!(free_blocks(&document), right["blocks"], "{name}: {notes}");
        assert!(
            notes.contains(right["note"].as_str().unwrap_or_default()),
            "{name}: {notes}"
        );

        let [least, most] = match right["multiplier"].as_f64() {
            Some(value) => [0.99 * value, 1.01 * value],
            None => [0, 1].map(|end| number(&right["multiplier"][end])),
        };
        let found = multiplier(&document);
        assert!((least..=most).contains(&found), "{name}: {found}");
    }
}

#[test]
fn tables_keep_their_units_and_their_thickness() {
    assert_eq!(
        tidied(file("word-in-as-inches.csv")).0["units"]["length"],
        "mm"
    );
    assert_eq!(tidied(file("columns-dropped.csv")).0["thickness"], 0.3);
    let (feet, _) = tidied(file("feet-and-inches.csv"));
    assert_eq!(feet["units"]["length"], "ft");
    assert_eq!(feet["blocks"][0]["polygon"][2], json!([1.5, 10.5]));
}

#[test]
fn curves_come_from_the_right_columns_in_their_stated_units() {
    let curve = |name: &str| voussoir(&["import", &path(name), "--curve"], "");
    let measured = |text: &str, key: &str| {
        let document: Value = serde_json::from_str(text).unwrap();
        items(&document["analysis"]["measured"])
            .iter()
            .map(|point| number(&point[key]))
            .collect::<Vec<_>>()
    };

    let (_, document, notes) = curve("curve-wrong-column.csv");
    assert_eq!(measured(&document, "displacement"), [0.0, 0.05, 0.2, 1.5]);
    assert!(
        notes.contains("from \"Horizontal displacement (mm)\"")
            && notes.contains("Not used: \"Vertical"),
        "{notes}"
    );

    let (_, document, _) = curve("curve-heading-lost.txt");
    assert_eq!(
        [
            measured(&document, "displacement")[2],
            measured(&document, "traction")[2]
        ],
        [0.2, 700.0]
    );
    assert!(document.contains("\"kPa\""));

    let (status, _, message) = curve("curve-stated-unit-ignored.csv");
    assert!(status == 2 && message.contains("holds forces"), "{message}");
}

#[test]
fn a_decimal_comma_in_a_document_is_named() {
    let (status, _, message) = voussoir(&["analyze", &path("json-message.json")], "");
    assert!(
        status == 2 && message.contains("decimal comma"),
        "{message}"
    );
}

#[test]
fn the_command_tidies_and_chooses_layers() {
    let sheet = path("sheet-frame.dxf");
    let count = |flags: &[&str]| {
        let (_, document, _) = voussoir(&[&["import", &sheet], flags].concat(), "");
        free_blocks(&serde_json::from_str(&document).unwrap())
    };
    assert_eq!(count(&[]), 6);
    assert_eq!(count(&["--tidy"]), 4);
    assert_eq!(count(&["--skip-layer", "frame"]), 5);
    assert_eq!(count(&["--layer", "FRAME", "--layer", "TITLE"]), 1);

    assert!(
        voussoir(&["import", &sheet], "")
            .2
            .contains("`--tidy` leaves them out")
    );
    let (status, _, message) = voussoir(&["import", &sheet, "--skip-layer", "FARME"], "");
    assert!(
        status == 2 && message.contains("Did you mean \"FRAME\"?"),
        "{message}"
    );
}
