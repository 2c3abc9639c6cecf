//! A sideways load is named by its direction, and can be tried both ways.

use approx::assert_relative_eq;
use serde_json::{Value, json};

use crate::common::*;
use crate::ordinary::mirrored;

/// A wall of 56 kN with 30 kN on top near its left face. It tips at 0.1614 g to the right, and 0.09806 g to the left.
fn laden() -> Value {
    json!({ "version": 1, "joints": { "friction": 0.6 },
        "template": { "type": "block", "width": 0.7, "height": 4, "top_load": 30, "top_load_position": 0.15 } })
}

const RIGHT: f64 = (56.0 * 0.35 + 30.0 * 0.595) / 232.0;
const LEFT: f64 = (56.0 * 0.35 + 30.0 * 0.105) / 232.0;

fn asking(document: &Value, analysis: Value) -> Value {
    with(document, json!({ "analysis": analysis }))
}

#[test]
fn one_way_is_named_and_a_weaker_reverse_is_warned_of() {
    let result = analyze(&laden());
    assert_relative_eq!(number(&result["multiplier"]), RIGHT, max_relative = 1e-6);
    assert!(
        result.get("reversed").is_none()
            && warns(&result, "to the left it is weaker")
            && warns(&result, "0.0981")
    );
    let said = summary(&laden());
    assert!(
        said.contains("pushing to the right") && said.contains("exists for a load to the right"),
        "{said}"
    );

    // Neither the weaker way nor a symmetric model has anything to warn of.
    let image = mirrored(&expanded(&laden()));
    assert!(summary(&image).contains("pushing to the left"));
    assert!(summary(&pier()).contains("0.25 g sideways to the right"));
    assert!(!warns(
        &analyze(&with(
            &laden(),
            json!({ "template/top_load_position": 0.85 })
        )),
        "weaker"
    ));
    assert!(!warns(&analyze(&pier()), "weaker"));
}

#[test]
fn both_ways_give_the_worse_in_the_plane_and_in_space() {
    for changes in [
        json!({}),
        json!({ "extrusion": {} }),
        json!({ "analysis/flow": "associative" }),
    ] {
        let document = with(
            &asking(&laden(), json!({ "type": "limit", "both_ways": true })),
            changes,
        );
        let result = analyze(&document);
        assert_relative_eq!(number(&result["multiplier"]), LEFT, max_relative = 1e-5);
        assert_relative_eq!(
            number(&result["other_way"]["multiplier"]),
            RIGHT,
            max_relative = 1e-5
        );
        assert!(result["reversed"] == true && number(&result["blocks"][0]["velocity"][0]) < 0.0);
        assert!(!warns(&result, "weaker") && summary(&document).contains("the weaker way"));
    }
    assert!(warns(
        &analyze(&with(&laden(), json!({ "extrusion": {} }))),
        "towards 180° (−x) it is weaker"
    ));

    let symmetric = with(&pier(), json!({ "analysis/both_ways": true }));
    assert!(
        analyze(&symmetric)["reversed"] == false
            && summary(&symmetric).contains("to the right or to the left")
    );
}

#[test]
fn only_the_horizontal_part_of_a_live_load_is_reversed() {
    // 80 kN resists with a lever of 0.5 m. The load's own weight of 10 kN has one of 0.9 m to the right, and 0.1 m back.
    let load = json!({ "type": "point", "case": "live", "at": [0.1, 4], "force": [10, -10] });
    let result = analyze(&with(
        &pier(),
        json!({ "loads": [load], "analysis/both_ways": true }),
    ));
    assert_relative_eq!(
        number(&result["multiplier"]),
        40.0 / (40.0 - 1.0),
        max_relative = 1e-6
    );
    assert_relative_eq!(
        number(&result["other_way"]["multiplier"]),
        40.0 / (40.0 - 9.0),
        max_relative = 1e-6
    );
}

#[test]
fn a_joint_that_is_weaker_on_one_side_breaks_the_symmetry() {
    let blocks = vec![rectangle("pier", [0.0, 1.0], [0.0, 4.0]), ground()];
    let worn = json!({ "joints/mortar_loss": 0.2, "joints/mortar_loss_near": [0, 0], "analysis/both_ways": true });
    assert_relative_eq!(
        multiplier(&with(&model(blocks), worn)),
        0.3 / 2.0,
        max_relative = 1e-6
    );
}

#[test]
fn a_tilt_and_a_study_can_ask_for_both_too() {
    let tilt = analyze(&asking(
        &laden(),
        json!({ "type": "tilt", "both_ways": true }),
    ));
    assert_relative_eq!(
        number(&tilt["angle"]),
        LEFT.atan().to_degrees(),
        max_relative = 1e-6
    );
    assert_eq!(tilt["towards"], "left");
    let one_way = asking(&laden(), json!({ "type": "tilt" }));
    assert!(
        warns(&analyze(&one_way), "Tilted to the left it is weaker")
            && summary(&one_way).contains("° to the right")
    );

    let sweep = json!({ "type": "sweep", "parameter": "height", "from": 4, "to": 5, "points": 2 });
    assert!(summary(&asking(&laden(), sweep.clone())).contains("pushes to the right."));
    let both = analyze(&with(
        &asking(&laden(), sweep),
        json!({ "analysis/both_ways": true }),
    ));
    assert_relative_eq!(
        number(&both["points"][0]["multiplier"]),
        LEFT,
        max_relative = 1e-6
    );

    let pushover = asking(&laden(), json!({ "type": "pushover" }));
    assert!(
        summary(&pushover).contains("Pushed to the right")
            && warns(&analyze(&pushover), "to the left it is weaker")
    );
}

#[test]
fn a_traced_arch_whose_pier_overhangs_its_ground_is_far_weaker_to_the_left() {
    let traced = case("traced-arch");
    let result = analyze(&traced);
    assert_relative_eq!(number(&result["multiplier"]), 0.258, max_relative = 2e-3);
    assert!(
        warns(&result, "overhangs its support \"ground\" by 0.32 m")
            && warns(&result, "to the left it is weaker")
    );
    let both = multiplier(&asking(
        &traced,
        json!({ "type": "limit", "both_ways": true }),
    ));
    assert_relative_eq!(both, 0.0097, max_relative = 1e-2);
}

#[test]
fn an_import_is_tried_both_ways() {
    let table = "id,x,y\npier,0,0\npier,1,0\npier,0.2,4\npier,0,4\nground,-2,-1\nground,3,-1\nground,3,0\nground,-2,0\n";
    let imported = voussoir::import(table, &Default::default()).unwrap();
    let document = serde_json::from_str(&imported.document).unwrap();
    assert_eq!(analyze(&document)["reversed"], true);
}

#[test]
fn a_minimum_thickness_under_a_sideways_load_can_ask_for_both() {
    let leaning = |tilt: f64, both_ways: bool| {
        let analysis =
            json!({ "type": "minimum-thickness", "live_factor": 0.1, "both_ways": both_ways });
        analyze(&with(
            &example("arch"),
            json!({ "template/tilt": tilt, "analysis": analysis }),
        ))
    };
    assert!(
        warns(&leaning(-4.0, false), "to the left it is weaker")
            && !warns(&leaning(4.0, false), "weaker")
    );
    let thinnest = |result: Value| number(&result["minimum_thickness"]);
    assert_relative_eq!(
        thinnest(leaning(-4.0, true)),
        thinnest(leaning(4.0, false)),
        max_relative = 1e-3
    );
}
