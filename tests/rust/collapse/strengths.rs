//! Joint strengths, ties and strips, under both flow rules.

use approx::{assert_abs_diff_eq, assert_relative_eq};
use serde_json::{Value, json};

use crate::common::*;

#[track_caller]
fn assert_both_flows(document: &Value, expected: f64) {
    for flow in ["associative", "non-associative"] {
        let found = multiplier(&with(
            document,
            json!({ "analysis": { "type": "limit", "flow": flow } }),
        ));
        assert_relative_eq!(found, expected, max_relative = 2e-6);
    }
}

#[test]
fn portiolis_facade_with_crushing_and_a_tie() {
    // The published 0.143, 0.114, 0.236 and 0.207 are (100·lever + 3.25·tie) / 175.
    for (strength, lever) in [(json!(null), 0.25), (json!(1), 0.2)] {
        let tied = with(
            &example("tied-facade"),
            json!({ "joints/compressive_strength": strength }),
        );
        assert_both_flows(&tied, (100.0 * lever + 16.25) / 175.0);
        assert_both_flows(&with(&tied, json!({ "ties": [] })), 100.0 * lever / 175.0);
    }
    let result = analyze(&example("tied-facade"));
    assert_abs_diff_eq!(number(&result["ties"][0]["force"]), 5.0, epsilon = 1e-6);
    assert_eq!(result["joints"][0]["state"], "crushing");
    assert_abs_diff_eq!(
        number(&result["joints"][0]["hinge"][0]),
        0.4,
        epsilon = 1e-4
    );
}

#[test]
fn a_tie_does_not_push() {
    assert_both_flows(
        &with(
            &example("tied-facade"),
            json!({ "template/load": "none", "loads": [{ "type": "body", "case": "live", "factor": [-1, 0] }] }),
        ),
        20.0 / 175.0,
    );
}

#[test]
fn cohesion_adds_to_friction() {
    let block = model(vec![rectangle("block", [0.0, 4.0], [0.0, 1.0]), ground()]);
    assert_both_flows(
        &with(&block, json!({ "joints/cohesion": 0.01 })),
        0.65 + 40.0 / 80.0,
    );
}

#[test]
fn tension_and_crushing_give_the_stress_block() {
    let bonded = with(
        &pier(),
        json!({ "joints/cohesion": 0.1, "joints/tensile_strength": 0.02 }),
    );
    assert_both_flows(&bonded, 0.5 * 100.0 / 160.0);
    assert_both_flows(
        &with(&bonded, json!({ "joints/compressive_strength": 0.48 })),
        0.5 * 100.0 * (1.0 - 100.0 / 500.0) / 160.0,
    );
    let capped = with(&bonded, json!({ "joints/cohesion": 0.0065 }));
    assert_both_flows(&capped, 0.5 * 90.0 / 160.0);
    assert!(warns(&analyze(&capped), "cohesion / friction"));
}

#[test]
fn the_effective_strength_is_an_option() {
    let reduced = with(
        &pier(),
        json!({ "joints/compressive_strength": 1, "joints/effective_strength": true }),
    );
    assert_both_flows(&reduced, 0.25 * (1.0 - 80.0 / 695.0));
    assert_refused(
        &with(&reduced, json!({ "joints/compressive_strength": 100 })),
        &["joints.effective_strength", "70 MPa"],
    );
}

#[test]
fn a_pier_too_heavy_for_its_bed_is_unstable_and_one_pressed_down_crushes() {
    assert_eq!(
        analyze(&with(
            &pier(),
            json!({ "joints/compressive_strength": 0.079 })
        ))["status"],
        "unstable"
    );
    assert_both_flows(
        &with(
            &pier(),
            json!({ "joints/compressive_strength": 0.4, "loads/0/factor": [0, -1] }),
        ),
        4.0,
    );
}

#[test]
fn mortar_loss_shortens_a_joint() {
    assert_both_flows(&with(&pier(), json!({ "joints/mortar_loss": 0.1 })), 0.2);
    assert_both_flows(
        &with(
            &pier(),
            json!({ "joints/mortar_loss": 0.1, "joints/mortar_loss_near": [-5, 0] }),
        ),
        0.25,
    );
}

#[test]
fn one_joint_can_differ() {
    let blocks = vec![
        rectangle("low", [0.0, 4.0], [0.0, 1.0]),
        rectangle("high", [0.0, 4.0], [1.0, 2.0]),
        ground(),
    ];
    let slippery = |pair: [&str; 2]| {
        with(
            &model(blocks.clone()),
            json!({ "joints/overrides": [{ "blocks": pair, "friction": 0.2 }] }),
        )
    };
    assert_both_flows(&slippery(["high", "low"]), 0.2);
    assert_refused(
        &slippery(["high", "ground"]),
        &["joints.overrides[0].blocks", "no joint"],
    );
}

#[test]
fn strips_have_hua_and_milanis_capacities() {
    let result = analyze(&example("strengthened-arch"));
    assert_abs_diff_eq!(
        number(&result["strips"][0]["tension_capacity"]),
        29.64,
        epsilon = 0.005
    );
    assert_abs_diff_eq!(
        number(&result["strips"][0]["peeling_capacity"]),
        9.857,
        epsilon = 0.0005
    );
    assert_eq!(
        [0, 1].map(|strip| items(&result["strips"][strip]["tension"]).len()),
        [10, 3]
    );
    assert!(warns(&result, "ductile"));
}

#[test]
fn a_strip_shifts_the_yield_rows() {
    let material = json!({ "type": "srg", "width": 0.25, "thickness": 0.0001, "debonding_stress": 600, "peeling_capacity": 4 });
    let strips = json!({ "strips": [{ "path": [[0, -0.5], [0, 1]], "material": material }] });
    assert_both_flows(&with(&pier(), strips.clone()), (40.0 + 15.0) / 160.0);
    let squat = with(
        &model(vec![rectangle("block", [0.0, 4.0], [0.0, 1.0]), ground()]),
        strips,
    );
    assert_relative_eq!(
        multiplier(&squat),
        (0.65 * (80.0 + 15.0) + 4.0) / 80.0,
        max_relative = 1e-6
    );
    // With no dilation, sliding does not stretch the strip, so it need not clamp the joint.
    assert_relative_eq!(
        multiplier(&with(&squat, json!({ "analysis/flow": "non-associative" }))),
        (0.65 * 80.0 + 4.0) / 80.0,
        max_relative = 1e-6
    );
}

#[test]
fn the_pareto_front_matches_trying_every_layout() {
    let study = with(
        &example("strip-layouts"),
        json!({ "template/voussoirs": 5, "analysis/flow": "associative" }),
    );
    let front = analyze(&study)["front"].clone();
    let runs: Vec<_> = (0..6)
        .flat_map(|first| (first..6).map(move |last| Some([first, last])))
        .chain([None])
        .collect();
    for layout in runs.iter().flat_map(|inner| {
        runs.iter()
            .map(move |outer| [("intrados", 2.0, inner), ("extrados", 2.4, outer)])
    }) {
        let used = layout
            .iter()
            .filter_map(|&(face, radius, run)| run.map(|run| (face, radius, run.map(f64::from))));
        let length: f64 = used
            .clone()
            .map(|(_, radius, [first, last])| {
                (last - first + 1.0) * radius * std::f64::consts::PI / 5.0
            })
            .sum();
        let strips: Vec<_> = used
            .map(|(face, _, run)| {
                with(
                    &study["strips"][0],
                    json!({ "face": face, "from": run[0] / 5.0, "to": run[1] / 5.0 }),
                )
            })
            .collect();
        let strength = multiplier(&with(
            &study,
            json!({ "strips": strips, "analysis/type": "limit" }),
        ));
        let best = items(&front)
            .iter()
            .rfind(|best| number(&best["length"]) <= length + 1e-9)
            .unwrap();
        assert!(strength <= 1.0011 * number(&best["multiplier"]));
    }
    assert!(
        items(&front)
            .windows(2)
            .all(|pair| number(&pair[0]["multiplier"]) < number(&pair[1]["multiplier"]))
    );
}

#[test]
fn misplaced_strengthening_names_its_key() {
    let tied = example("tied-facade");
    assert_refused(
        &with(&tied, json!({ "ties/0/to": [9, 9] })),
        &["ties[0].to", "to_block"],
    );
    assert_refused(
        &with(&tied, json!({ "ties/0/to": [0.25, 1] })),
        &["ties[0]", "both ends"],
    );
    assert_refused(
        &with(
            &tied,
            json!({ "strips": example("strip-layouts")["strips"] }),
        ),
        &["strips[0]", "`path`"],
    );
}
