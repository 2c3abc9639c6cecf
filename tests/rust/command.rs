//! The command line.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::common::*;

/// The exit status, standard output and standard error.
pub fn voussoir(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_voussoir"));
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn every_listed_example_runs_and_draws() {
    let (_, list, _) = voussoir(&["example"], "");
    assert_eq!(list.lines().count(), voussoir::examples().count());
    for name in list.lines().map(|line| line.split(' ').next().unwrap()) {
        let picture = format!("{}/{name}.svg", env!("CARGO_TARGET_TMPDIR"));
        let (status, output, errors) = voussoir(
            &["analyze", "-", "--json", "--svg", &picture],
            &voussoir(&["example", name], "").1,
        );
        assert_eq!((status, errors.as_str()), (0, ""), "{name}");
        assert!(serde_json::from_str::<Value>(&output).unwrap()["units"].is_object());
        let picture = std::fs::read_to_string(picture).unwrap();
        assert!(
            (picture.contains("<path") || picture.contains("<polyline"))
                && !picture.contains("NaN"),
            "{name}"
        );
    }
}

#[test]
fn any_verdict_exits_with_0_and_bad_input_with_2() {
    let (status, output, _) = voussoir(&["analyze", "tests/cases/arch-too-thin.json"], "");
    assert!(status == 0 && output.starts_with("Cannot carry its dead load"));
    let (status, output, errors) = voussoir(
        &["analyze", "-"],
        &with(&pier(), json!({ "thicknes": 1 })).to_string(),
    );
    assert!(status == 2 && output.is_empty() && errors.contains("`thickness`"));
    assert_eq!(voussoir(&["analyze", "no-such-file.json"], "").0, 2);
    assert!(
        voussoir(&["example", "arc"], "")
            .2
            .contains("Did you mean \"arch\"")
    );
}

#[test]
fn markup_in_a_title_stays_text() {
    let svg = voussoir::analyze(with(&pier(), json!({ "title": "<script>&\u{1}" })).to_string())
        .unwrap()
        .to_svg();
    assert!(
        svg.contains("&lt;script&gt;&amp;") && !svg.contains("<script") && !svg.contains('\u{1}')
    );
}

#[test]
fn csv_goes_to_one_file_or_to_a_folder() {
    let folder = format!("{}/tables/", env!("CARGO_TARGET_TMPDIR"));
    let _ = std::fs::remove_dir_all(&folder);
    let document = with(
        &example("layered-plasticity"),
        json!({ "layers/0/name": "=1+1" }),
    )
    .to_string();
    let (status, output, errors) =
        voussoir(&["analyze", "-", "--json", "--csv", &folder], &document);
    assert_eq!((status, errors.as_str()), (0, ""));
    let read = |name: &str| std::fs::read_to_string(format!("{folder}{name}")).unwrap();
    let numbers = |line: &str| {
        line.split(',')
            .map(|field| field.parse().unwrap())
            .collect::<Vec<f64>>()
    };
    let point = |point: &Value| {
        items(&point["strain"])
            .iter()
            .chain(items(&point["stress"]))
            .map(number)
            .collect()
    };
    let curve: Vec<Vec<f64>> = items(&serde_json::from_str::<Value>(&output).unwrap()["curve"])
        .iter()
        .map(point)
        .collect();
    assert_eq!(
        read("curve.csv")
            .lines()
            .skip(1)
            .map(numbers)
            .collect::<Vec<_>>(),
        curve
    );
    assert!(read("layers-at-the-end.csv").contains("\n\"'=1+1\","));

    let (status, _, errors) = voussoir(
        &["analyze", "-", "--csv", &format!("{folder}one.csv")],
        &document,
    );
    assert!(status == 0 && errors.contains("layers-at-the-end.csv"));
    assert_eq!(read("one.csv"), read("curve.csv"));
    assert_eq!(
        voussoir(
            &["analyze", "-", "--csv", &format!("{folder}missing/one.csv")],
            &document
        )
        .0,
        2
    );
}

#[test]
fn a_study_has_its_curve_as_its_first_table() {
    let sweep = with(
        &example("facade"),
        json!({ "analysis": { "type": "sweep" } }),
    );
    let crossing = with(
        &example("prestwood"),
        json!({ "analysis": { "type": "moving-load" } }),
    );
    for (document, name, rows) in [
        (sweep, "sweep.csv", "points"),
        (crossing, "factor-against-position.csv", "positions"),
    ] {
        let report = voussoir::analyze(document.to_string()).unwrap();
        let table = &report.to_csv()[0];
        let count = items(&serde_json::to_value(&report).unwrap()[rows]).len();
        assert_eq!(
            (table.name.as_str(), table.text.lines().count()),
            (name, count + 1)
        );
    }
}
