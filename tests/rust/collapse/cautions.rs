//! Warnings about models that are valid, but probably not what was meant.

use serde_json::{Value, json};

use crate::common::*;

#[track_caller]
fn assert_warns(document: &Value, words: &str) {
    let result = analyze(document);
    assert!(
        warns(&result, words),
        "no {words:?} in {}",
        result["warnings"]
    );
}

#[test]
fn a_value_that_looks_like_another_quantity_or_unit() {
    let rows = [
        (
            "facade",
            json!({ "joints/friction": 33 }),
            "looks like an angle. It is a coefficient: for 33°, give 0.649",
        ),
        (
            "facade",
            json!({ "unit_weight": 1800 }),
            "looks like a density. It is a weight per volume: for 1800 kg/m³, give 17.7",
        ),
        ("facade", json!({ "unit_weight": 1.8 }), "for 1800 kg/m³"),
        (
            "facade",
            json!({ "unit_weight": 18000 }),
            "`unit_weight` is 18000 kN/m3",
        ),
        (
            "facade",
            json!({ "joints/compressive_strength": 4500 }),
            "`joints.compressive_strength`",
        ),
        (
            "facade",
            json!({ "joints/cohesion": 150 }),
            "`joints.cohesion`",
        ),
        (
            "facade",
            json!({ "template/width": 500, "template/height": 3500 }),
            "`template.height`",
        ),
        ("facade", json!({ "units": { "length": "mm" } }), "so small"),
        ("facade", json!({ "thickness": 250 }), "`thickness`"),
        (
            "trilith",
            json!({ "units": { "length": "mm" } }),
            "3 mm across",
        ),
        (
            "trilith",
            json!({ "blocks/2/unit_weight": 2400 }),
            "`blocks[2].unit_weight`",
        ),
        (
            "prestwood",
            json!({ "template/fill/friction_angle": 0.65 }),
            "radians or a coefficient",
        ),
        (
            "strengthened-arch",
            json!({ "strips/0/material/young": 230 }),
            "`strips[0].material.young`",
        ),
        (
            "seismic-facade",
            json!({ "analysis/life_safety/ground_acceleration": 1.9 }),
            "m/s²",
        ),
    ];
    for (name, changes, words) in rows {
        assert_warns(&with(&example(name), changes), words);
    }

    let in_its_own_unit = json!({ "units": { "unit_weight": "pcf" }, "unit_weight": 120 });
    assert_eq!(
        analyze(&with(&example("facade"), in_its_own_unit))["warnings"],
        json!([])
    );
}

#[test]
fn no_example_has_a_suspect_value() {
    // These warnings do not depend on the question, so a quick one is asked. A material is given a block to ask it of.
    for (name, text) in voussoir::examples() {
        let mut document: Value = serde_json::from_str(text).unwrap();
        if document
            .get("template")
            .or(document.get("blocks"))
            .is_none()
        {
            let metre = if document["units"]["length"] == "mm" {
                1000
            } else {
                1
            };
            document["template"] = json!({ "type": "block", "width": metre, "height": 2 * metre });
        } else if document["template"]["load"] == "none" {
            document["template"]["load"] = json!("sideways");
        }
        let result = analyze(&with(
            &document,
            json!({ "analysis": { "type": "limit", "flow": "associative" } }),
        ));
        assert!(
            !warns(&result, "looks like") && !warns(&result, "overhangs"),
            "{name}: {}",
            result["warnings"]
        );
    }
}

#[test]
fn a_block_that_overhangs_its_support() {
    let on = |support: [f64; 2]| {
        model(vec![
            rectangle("pier", [0.0, 1.0], [0.0, 4.0]),
            fixed(rectangle("base", support, [-1.0, 0.0])),
        ])
    };
    assert_warns(
        &on([0.3, 5.0]),
        "\"pier\" overhangs its support \"base\" by 0.3 m",
    );
    assert!(!warns(&analyze(&on([0.0, 1.0])), "overhangs"));

    let piers = [
        fixed(rectangle("left", [0.0, 1.0], [-2.0, 0.0])),
        fixed(rectangle("right", [3.0, 4.0], [-2.0, 0.0])),
    ];
    let lintel = model(
        piers
            .into_iter()
            .chain([rectangle("lintel", [0.5, 3.5], [0.0, 0.5])])
            .collect(),
    );
    assert!(!warns(&analyze(&lintel), "overhangs"));

    let narrow = json!({ "template/pier_height": 1, "template/pier_width": 0.4 });
    assert_warns(
        &with(&example("arch"), narrow),
        "overhangs its piers by 0.2 m",
    );

    // The ground is the last block of a wall in space.
    let mut solid = expanded(&example("u-shaped-facade"));
    solid["analysis"] = json!({ "type": "limit", "flow": "associative" });
    assert!(!warns(&analyze(&solid), "overhangs"));
    for corner in solid["blocks"].as_array_mut().unwrap().last_mut().unwrap()["vertices"]
        .as_array_mut()
        .unwrap()
    {
        corner[1] = json!(number(&corner[1]).max(0.1));
    }
    assert_warns(&solid, "overhangs its support \"ground\" by 0.1 m");
}

#[test]
fn a_bridge_with_axles_off_it_or_too_few_voussoirs() {
    let axle = |load: f64, offset: f64| json!({ "load": load, "offset": offset, "length": 0.3 });
    let axles = [
        axle(69.0, 0.0),
        axle(113.0, 3.6),
        axle(70.0, 9.2),
        axle(70.0, 10.5),
        axle(70.0, 11.8),
    ];
    let changes = json!({ "template/span": 7, "template/rise": 1.75, "template/thickness": 0.33, "template/fill/depth": 0.3, "template/axles": axles });
    let lorry = with(&example("prestwood"), changes);
    assert_warns(&lorry, "4 of the 5 axles are off the bridge");

    let moving = analyze(&with(
        &lorry,
        json!({ "analysis": { "type": "moving-load" } }),
    ));
    approx::assert_relative_eq!(number(&moving["multiplier"]), 3.397, max_relative = 2e-3);
    assert!(!warns(&moving, "off the bridge") && !warns(&moving, "voussoirs"));

    assert!(!warns(&analyze(&example("prestwood")), "off the bridge"));
    assert_warns(
        &with(&example("prestwood"), json!({ "template/voussoirs": 8 })),
        "only eight voussoirs",
    );
}

#[test]
fn a_strip_that_reaches_a_springing_is_said_to_be_anchored() {
    let whole = example("strengthened-arch");
    let on_piers = with(&whole, json!({ "template/pier_height": 1 }));
    for document in [&whole, &on_piers, &expanded(&whole)] {
        assert_warns(document, "counts as anchored");
    }
    let short = with(&whole, json!({ "strips/0/from": 0.1, "strips/0/to": 0.9 }));
    assert!(!warns(&analyze(&short), "anchored"));
}

fn dome(template: Value) -> Value {
    let template = with(&template, json!({ "type": "dome" }));
    json!({ "version": 1, "joints": { "friction": 0.7 }, "template": template, "analysis": { "type": "limit", "flow": "associative" } })
}

#[test]
fn a_dome_or_a_vault_that_rests_on_hoop_tension() {
    let thin = dome(json!({ "span": 9.9, "thickness": 0.1, "courses": 5, "units_around": 10 }));
    let result = analyze(&thin);
    assert!(result["hoop_tension"]["status"] == "unstable" && warns(&result, "hoop tension"));
    assert!(
        summary(&thin)
            .lines()
            .next()
            .unwrap()
            .contains("with its joints in line it does not stand")
    );

    // Across its span a vault is a row of arches, whatever its bond. Along it, only the bond makes them one.
    let vault = with(
        &example("barrel-vault"),
        json!({ "analysis": { "type": "limit", "flow": "associative" } }),
    );
    assert!(!warns(
        &analyze(&with(&vault, json!({ "template/direction": 0 }))),
        "hoop"
    ));
    let along = with(&vault, json!({ "template/direction": 90 }));
    assert_warns(&along, "hoop tension");
    let in_line = analyze(&with(&along, json!({ "template/bond": "stack" })));
    assert!(number(&in_line["multiplier"]) < multiplier(&along) && !warns(&in_line, "hoop"));
}

#[test]
fn a_hemisphere_with_its_joints_in_line_needs_about_four_hundredths_of_its_radius() {
    for (thickness, status) in [(0.17, "unstable"), (0.24, "collapse")] {
        let lunes = json!({ "span": 10.0 - thickness, "thickness": thickness, "courses": 16, "units_around": 40, "oculus": 2, "bond": "stack" });
        assert_eq!(analyze(&dome(lunes))["status"], status);
    }
}

#[test]
fn a_thickness_that_was_assumed_is_named_beside_the_answer() {
    assert!(summary(&example("facade")).contains("1 m out of plane, 20 kN/m3"));
    assert!(
        !summary(&with(
            &example("facade"),
            json!({ "thickness": 0.5, "unit_weight": 18 })
        ))
        .contains("assumed")
    );
}

#[test]
fn unlike_axles_on_a_lopsided_bridge_are_to_be_tried_in_the_other_order() {
    let axles = json!([{ "load": 100 }, { "load": 50, "offset": 1.5 }]);
    let analysis = json!({ "type": "moving-load", "positions": 4, "flow": "associative" });
    let bridge = with(
        &example("prestwood"),
        json!({ "template/axles": axles, "analysis": analysis }),
    );
    assert!(!warns(&analyze(&bridge), "other order"));
    let worn = json!([{ "blocks": ["span-1-ring-1-9", "span-1-ring-1-10"], "mortar_loss": 0.03 }]);
    assert_warns(
        &with(&bridge, json!({ "joints/overrides": worn })),
        "other order",
    );
}
