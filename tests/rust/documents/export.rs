//! The DXF drawing and the calculation report.

use approx::assert_relative_eq;
use serde_json::json;

use crate::command::voussoir;
use crate::common::*;
use crate::import::files::imported;

#[test]
fn an_exported_drawing_comes_back_as_the_same_blocks() {
    let far = with(
        &mapped(&pier(), |x, y| [x + 654_321.125, y + 5e6]),
        json!({ "units/length": "ft" }),
    );
    let (document, _) = imported(
        voussoir::analyze(far.to_string())
            .unwrap()
            .to_dxf()
            .unwrap(),
    );
    assert_eq!(document["units"]["length"], "ft");
    let blocks = items(&document["blocks"]);
    assert_eq!(blocks.len(), 2);
    assert_eq!(
        blocks.iter().find(|block| block["fixed"] != true).unwrap()["polygon"],
        far["blocks"][0]["polygon"]
    );
    assert_relative_eq!(multiplier(&document), 0.25, max_relative = 1e-6);
}

#[test]
fn a_drawing_of_moving_blocks_comes_back_as_they_stood() {
    for analysis in [
        json!({ "type": "pushover" }),
        json!({ "type": "support-movement" }),
    ] {
        let arch = with(
            &example("spreading-arch"),
            json!({ "analysis": analysis, "template/load": "sideways" }),
        );
        let (document, _) = imported(
            voussoir::analyze(arch.to_string())
                .unwrap()
                .to_dxf()
                .unwrap(),
        );

        let standing = expanded(&arch);
        assert_eq!(
            items(&document["blocks"]).len(),
            items(&standing["blocks"]).len()
        );
        let question = json!({ "joints": { "friction": 0.65 }, "analysis": { "type": "limit", "flow": "associative" } });
        let [again, first] =
            [document, standing].map(|model| multiplier(&with(&model, question.clone())));
        assert_relative_eq!(again, first, max_relative = 1e-6);
    }
}

#[test]
fn the_report_has_what_a_checker_needs_and_text_stays_text() {
    let document = with(
        &pier(),
        json!({ "title": "<script>x</script>", "blocks/0/id": "<img src=x>", "thickness": null }),
    );
    let path = format!("{}/report.html", env!("CARGO_TARGET_TMPDIR"));
    assert_eq!(
        voussoir(&["analyze", "-", "--report", &path], &document.to_string()).0,
        0
    );
    let report = std::fs::read_to_string(path).unwrap();
    let wanted = [
        "<strong>0.25</strong>",
        "<svg",
        "Flow is associative",
        "Work balance",
        "<td>unit weight</td><td>20 kN/m3</td>",
        "<td>thickness out of plane</td><td>1 m</td>",
        "<td>&lt;img src=x&gt;</td><td>ground</td><td>hinge</td>",
        concat!("voussoir ", env!("CARGO_PKG_VERSION")),
    ];
    wanted
        .iter()
        .for_each(|words| assert!(report.contains(words), "{words}"));
    assert!(!report.contains("<script") && !report.contains("<img"));
}
