//! The native command takes every line of version-1-command.json.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;

use super::stored::{self, RELATIVE_TOLERANCE, items, mismatches, result_of};

/// A fresh copy of the stored files, beside which the command may write.
fn working_folder() -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("released");
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();

    for file in fs::read_dir(stored::path("files")).unwrap() {
        let file = file.unwrap();
        fs::copy(file.path(), folder.join(file.file_name())).unwrap();
    }
    folder
}

fn run(line: &Value, folder: &Path) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_voussoir"));
    command
        .args(line["run"].as_str().unwrap().split(' '))
        .current_dir(folder);
    if let Some(name) = line["stdin"].as_str() {
        command.stdin(File::open(folder.join(name)).unwrap());
    }
    command.output().unwrap()
}

fn check_status(line: &Value, output: &Output) {
    let arguments = &line["run"];
    let errors = String::from_utf8_lossy(&output.stderr);
    let expected = line["status"].as_i64().unwrap_or(0);
    assert_eq!(
        output.status.code().map(i64::from),
        Some(expected),
        "{arguments}: {errors}"
    );

    if expected != 0 {
        let on_standard_error_alone = output.stdout.is_empty() && !errors.is_empty();
        assert!(on_standard_error_alone, "{arguments}");
    }
}

fn check_printed(line: &Value, printed: &str) {
    let arguments = &line["run"];
    for text in items(&line["prints"]) {
        assert!(
            printed.contains(text.as_str().unwrap()),
            "{arguments}: no {text} in {printed}"
        );
    }
    for name in items(&line["lists"]) {
        let listed = printed
            .lines()
            .any(|row| row.split(' ').next() == name.as_str());
        assert!(listed, "{arguments}: {name} is not listed");
    }

    let mut wrong = Vec::new();
    if let Some(expected) = line.get("json") {
        let json = serde_json::from_str(printed).unwrap();
        wrong.extend(mismatches(&json, expected, RELATIVE_TOLERANCE));
    }
    if let Some(expected) = line.get("result") {
        let result = result_of(printed).unwrap();
        wrong.extend(mismatches(&result, expected, RELATIVE_TOLERANCE));
    }
    assert!(wrong.is_empty(), "{arguments}: {wrong:?}");
}

fn check_written(line: &Value, folder: &Path) {
    for (name, text) in line["writes"].as_object().into_iter().flatten() {
        let written = fs::read_to_string(folder.join(name)).unwrap_or_default();
        assert!(
            written.contains(text.as_str().unwrap()),
            "no {text} in {name}"
        );
    }
}

#[test]
fn every_stored_command_line_does_what_it_did() {
    let folder = working_folder();
    for line in stored::read_json("version-1-command.json")
        .as_array()
        .unwrap()
    {
        let output = run(line, &folder);
        check_status(line, &output);
        check_printed(line, &String::from_utf8_lossy(&output.stdout));
        check_written(line, &folder);
    }
}
