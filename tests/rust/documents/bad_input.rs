//! Bad input is refused with its place and its remedy.

use serde_json::json;

use crate::common::*;

#[test]
fn faults_in_the_geometry_name_their_blocks() {
    let refused = |extra: Vec<serde_json::Value>, words: &[&str]| {
        assert_refused(&model([items(&pier()["blocks"]), &extra].concat()), words);
    };
    refused(
        vec![rectangle("twin", [0.9, 2.0], [0.0, 1.0])],
        &["\"pier\"", "\"twin\"", "overlap", "(0.95, 0.5)"],
    );
    refused(
        vec![rectangle("copy", [0.0, 1.0], [0.0, 4.0])],
        &["\"copy\"", "overlap"],
    );
    refused(
        vec![rectangle("inside", [0.4, 0.6], [1.0, 2.0])],
        &["\"inside\"", "overlap"],
    );
    refused(
        vec![json!({ "id": "bow", "polygon": [[2, 0], [3, 1], [3, 0], [2, 1]] })],
        &["\"bow\"", "crosses", "(2.5, 0.5)"],
    );
    refused(
        vec![json!({ "id": "flat", "polygon": [[2, 0], [3, 0], [4, 0]] })],
        &["\"flat\"", "zero area"],
    );
    refused(
        vec![json!({ "id": "dot", "polygon": [[2, 0], [2, 0], [2, 0]] })],
        &["\"dot\"", "zero area"],
    );
    refused(
        vec![rectangle("pier", [2.0, 3.0], [0.0, 1.0])],
        &["blocks[2].id", "duplicate", "\"pier\""],
    );
    refused(
        vec![rectangle("cloud", [2.0, 3.0], [1.0, 2.0])],
        &["\"cloud\"", "touches nothing"],
    );
    refused(
        vec![rectangle("corner", [1.0, 2.0], [4.0, 5.0])],
        &["\"corner\"", "touches nothing"],
    );
    refused(
        vec![
            rectangle("a", [2.0, 3.0], [1.0, 2.0]),
            rectangle("b", [3.0, 4.0], [1.0, 2.0]),
        ],
        &["\"a\"", "no support"],
    );
}

#[test]
fn faults_in_keys_name_their_place() {
    let point = |changes| {
        with(
            &json!({ "type": "point", "case": "live", "force": [1, 0] }),
            changes,
        )
    };
    let cases = [
        (
            json!({ "blocks/1/fixed": false }),
            &["no support", "fixed"][..],
        ),
        (json!({ "loads": [] }), &["loads", "no live load"]),
        (json!({ "loads/0/case": "dead" }), &["no live load"]),
        (
            json!({ "loads/0": point(json!({ "block": "ground" })) }),
            &["no live load"],
        ),
        (
            json!({ "loads/0": point(json!({ "block": "peir" })) }),
            &["loads[0].block", "\"pier\""],
        ),
        (
            json!({ "loads/0": point(json!({ "at": [9, 9] })) }),
            &["loads[0].at", "no block lies at (9, 9)"],
        ),
        (
            json!({ "loads/0": point(json!({})) }),
            &["loads[0]", "`at`"],
        ),
        (
            json!({ "joints/frction": 0.5 }),
            &["joints.frction", "`friction`"],
        ),
        (
            json!({ "loads/0/facter": [1, 0] }),
            &["loads[0].facter", "`factor`"],
        ),
        (
            json!({ "loads/0/factor": [1, "0"] }),
            &["loads[0].factor[1]", "number"],
        ),
        (
            json!({ "loads/0/type": "bodie" }),
            &["loads[0].type", "\"body\""],
        ),
        (
            json!({ "analysis/flow": "asociative" }),
            &["analysis.flow", "\"associative\""],
        ),
        (
            json!({ "units/length": "metres" }),
            &["units.length", "\"mm\""],
        ),
        (
            json!({ "joints/friction": -0.1 }),
            &["joints.friction", "at least 0"],
        ),
        (json!({ "thickness": 0 }), &["thickness", "greater than 0"]),
        (
            json!({ "blocks/0/polygon/1": [1, 0, 0] }),
            &["blocks[0].polygon[1]", "2 items"],
        ),
        (
            json!({ "blocks/0/polygon/1/0": 1e300 }),
            &["blocks[0].polygon[1][0]", "limit"],
        ),
        (json!({ "version": 2 }), &["version", "update"]),
    ];
    for (changes, words) in cases {
        assert_refused(&with(&pier(), changes), words);
    }
    assert_refused(&json!({ "blocks": [] }), &["version"]);
    assert_refused(&json!([1]), &["object"]);
}

#[test]
fn broken_json_names_its_line() {
    let message = |text: &str| voussoir::analyze(text).unwrap_err().to_string();
    assert!(message("{\n\"version\": 1,\n}").starts_with("line 3, column 1"));
    assert!(message("{\"version\": 1, \"version\": 1}").contains("\"version\" appears twice"));
    assert!(message(" \n").contains("empty"));
    assert!(message(&"[".repeat(100_000)).contains("recursion limit"));
}

#[test]
fn a_file_reads_the_same_in_any_usual_encoding() {
    let text = serde_json::to_string_pretty(&with(&pier(), json!({ "title": "Façade" })))
        .unwrap()
        .replace('\n', "\r\n");
    let wide = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{text}");
    let latin = text.chars().map(|letter| letter as u8).collect();
    for file in [
        wide(&marked, u16::to_le_bytes),
        wide(&marked, u16::to_be_bytes),
        wide(&text, u16::to_le_bytes),
        latin,
        marked.into(),
    ] {
        assert!(
            voussoir::analyze(file)
                .unwrap()
                .to_string()
                .starts_with("Façade\n\nCollapses at 0.25 g")
        );
    }
}

#[test]
fn a_common_mistake_in_json_is_named() {
    for (text, words) in [
        (
            r#"{"version":1,"template":{"type":"arch","span":5,4,"thickness":0.6}}"#,
            "column 49: this is not valid JSON: this number has a decimal comma",
        ),
        (
            "{\"version\": 1, // the format\n\"title\": \"è\"}",
            "comment",
        ),
        ("/* mine */ {\"version\": 1}", "comment"),
        (
            "{\"version\": 1}\n# the end",
            "line 2, column 1: this is not valid JSON: it has a comment",
        ),
        ("{\"version\": 1,\r\n}", "trailing comma"),
        (r#"{"version": 1, "loads": [{}, ]}"#, "trailing comma"),
        ("{“version”: 1}", "straight double quotes"),
        (
            r#"{"version": 1, "blocks": [{"id": "a", "polygon": [[0, 0], [0,5, 0], [0, 1]]}]}"#,
            "decimal comma",
        ),
    ] {
        let error = voussoir::analyze(text).unwrap_err().to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}

#[test]
fn millions_of_tiny_lists_are_refused_before_they_are_built() {
    // Each block is within its own limit, so only the count over the whole file can refuse this.
    let block = format!(
        r#"{{"id":"a","polygon":[{}[0,0]]}}"#,
        "[0,0],".repeat(4_999)
    );
    let text = format!(
        r#"{{"version":1,"blocks":[{}]}}"#,
        vec![block; 2_000].join(",")
    );
    let error = voussoir::analyze(text).unwrap_err().to_string();
    assert!(error.contains("past the limit of 4000000 lists"), "{error}");
}
