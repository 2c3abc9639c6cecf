//! The command line.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::common::*;

/// The exit status, standard output and standard error.
pub fn voussoir(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_voussoir"));
    let mut child =
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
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
        let (status, output, errors) =
            voussoir(&["analyze", "-", "--json", "--svg", &picture], &voussoir(&["example", name], "").1);
        assert_eq!((status, errors.as_str()), (0, ""), "{name}");
        assert!(serde_json::from_str::<Value>(&output).unwrap()["units"].is_object());
        let picture = std::fs::read_to_string(picture).unwrap();
        assert!(picture.contains("<path") && !picture.contains("NaN"), "{name}");
    }
}

#[test]
fn any_verdict_exits_with_0_and_bad_input_with_2() {
    let (status, output, _) = voussoir(&["analyze", "tests/cases/arch-too-thin.json"], "");
    assert!(status == 0 && output.starts_with("Cannot carry its dead load"));
    let (status, output, errors) = voussoir(&["analyze", "-"], &with(&pier(), json!({ "thicknes": 1 })).to_string());
    assert!(status == 2 && output.is_empty() && errors.contains("`thickness`"));
    assert_eq!(voussoir(&["analyze", "no-such-file.json"], "").0, 2);
    assert!(voussoir(&["example", "arc"], "").2.contains("Did you mean \"arch\""));
}

#[test]
fn markup_in_a_title_stays_text() {
    let svg = voussoir::analyze(with(&pier(), json!({ "title": "<script>&\u{1}" })).to_string()).unwrap().to_svg();
    assert!(svg.contains("&lt;script&gt;&amp;") && !svg.contains("<script") && !svg.contains('\u{1}'));
}
