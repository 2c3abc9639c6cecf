//! The tilt angle, the range of thrust, the minimum thickness and sweeps.

use approx::{assert_abs_diff_eq, assert_relative_eq};
use serde_json::{Value, json};

use crate::common::*;

fn ask(document: &Value, analysis: Value) -> Value {
    analyze(&with(document, json!({ "analysis": analysis })))
}

#[test]
fn the_semicircle_tilts_to_ochsendorfs_angle() {
    assert_abs_diff_eq!(
        number(&ask(&case("arch-tilt"), json!({ "type": "tilt" }))["angle"]),
        15.84,
        epsilon = 0.005
    );
}

#[test]
fn dead_loads_tilt_with_the_table() {
    let laden = with(
        &pier(),
        json!({ "loads": [{ "type": "point", "case": "dead", "at": [0.25, 4], "force": [0, -40] }] }),
    );
    for (towards, resisting) in [("right", 40.0 + 30.0), ("left", 40.0 + 10.0)] {
        let angle = number(&ask(&laden, json!({ "type": "tilt", "towards": towards }))["angle"]);
        assert_relative_eq!(
            angle.to_radians().tan(),
            resisting / 320.0,
            max_relative = 1e-6
        );
    }
}

#[test]
fn cohesion_does_not_shrink_as_the_table_tilts() {
    let block = with(
        &model(vec![rectangle("block", [0.0, 8.0], [0.0, 1.0]), ground()]),
        json!({ "joints/cohesion": 0.01 }),
    );
    // sin θ = μ cos θ + C / W.
    let expected = 0.65_f64.atan() + (0.5 / 0.65_f64.hypot(1.0)).asin();
    assert_abs_diff_eq!(
        number(&ask(&block, json!({ "type": "tilt" }))["angle"]),
        expected.to_degrees(),
        epsilon = 1e-3
    );
}

#[test]
fn two_leaning_slabs_have_the_thrusts_of_three_hinged_arches() {
    let slab = |id: &str, side: f64| json!({ "id": id, "polygon": [[2.0 * side, 0], [0, 1], [0, 1.5], [2.0 * side, 0.5]] });
    let blocks = vec![
        slab("a", -1.0),
        slab("b", 1.0),
        fixed(rectangle("left", [-3.0, -2.0], [-1.0, 1.0])),
        fixed(rectangle("right", [2.0, 3.0], [-1.0, 1.0])),
    ];
    let gable = with(&model(blocks), json!({ "joints/friction": 5 }));
    for analysis in [
        json!({ "type": "thrust" }),
        json!({ "type": "thrust", "support": "left" }),
    ] {
        // Each slab weighs 20 kN at a lever of 1 m, and the line rises by 0.5 to 1.5 m.
        let result = ask(&gable, analysis);
        assert_relative_eq!(
            number(&result["least"]["thrust"]),
            20.0 / 1.5,
            max_relative = 1e-6
        );
        assert_relative_eq!(
            number(&result["greatest"]["thrust"]),
            20.0 / 0.5,
            max_relative = 1e-6
        );
        assert_relative_eq!(
            number(&result["least"]["vertical"]),
            20.0,
            max_relative = 1e-6
        );
    }
    // A level line fits in a single lintel, so the supports can squeeze it without limit.
    let [_, _, left, right] = items(&gable["blocks"]) else {
        panic!()
    };
    let lintel = with(
        &gable,
        json!({ "blocks": [rectangle("lintel", [-2.0, 2.0], [0.0, 0.5]), left, right] }),
    );
    let result = ask(&lintel, json!({ "type": "thrust" }));
    assert!(
        result["greatest"].is_null() && (number(&result["least"]["thrust"]) - 4.0).abs() < 1e-6
    );
    assert_eq!(
        ask(&case("arch-too-thin"), json!({ "type": "thrust" }))["status"],
        "unstable"
    );
}

#[test]
fn the_semicircle_needs_milankovitchs_thickness() {
    for (thickness, status) in [(0.6, "stable"), (0.2, "unstable")] {
        let arch = with(
            &example("minimum-thickness"),
            json!({ "template/thickness": thickness, "template/span": 6.0 - thickness }),
        );
        let result = analyze(&arch);
        assert_abs_diff_eq!(number(&result["thickness_ratio"]), 0.1075, epsilon = 5e-5);
        assert_relative_eq!(
            number(&result["geometric_safety_factor"]),
            thickness / (3.0 * 0.10748),
            max_relative = 5e-4
        );
        assert_eq!(result["status"], status);
    }
}

#[test]
fn an_arch_at_its_collapse_load_has_no_thickness_to_spare() {
    let live_factor = multiplier(&example("segmental-arch"));
    let result = ask(
        &example("segmental-arch"),
        json!({ "type": "minimum-thickness", "live_factor": 0.9999 * live_factor }),
    );
    assert_abs_diff_eq!(
        number(&result["geometric_safety_factor"]),
        1.0,
        epsilon = 2e-4
    );
}

#[test]
fn no_thickness_saves_an_arch_that_slides() {
    let result = analyze(&with(
        &example("minimum-thickness"),
        json!({ "joints/friction": 0.1 }),
    ));
    assert!(result["status"] == "unstable" && result["minimum_thickness"].is_null());
}

#[test]
fn a_sweep_follows_the_closed_form() {
    let result = ask(
        &example("facade"),
        json!({ "type": "sweep", "parameter": "width", "from": 0.5, "to": 3, "points": 6 }),
    );
    assert_eq!(items(&result["points"]).len(), 6);
    for point in items(&result["points"]) {
        assert_abs_diff_eq!(
            number(&point["multiplier"]),
            (number(&point["value"]) / 3.5).min(0.6),
            epsilon = 1e-6
        );
    }
}

#[test]
fn a_sweep_reports_values_that_have_no_answer() {
    let result = ask(
        &example("segmental-arch"),
        json!({ "type": "sweep", "parameter": "rise", "from": 2, "to": 4, "points": 2 }),
    );
    assert!(
        result["points"][1]["error"]
            .as_str()
            .unwrap()
            .contains("template.rise")
            && warns(&result, "no verdict for one value")
    );
    let unknown = with(
        &example("arch"),
        json!({ "analysis": { "type": "sweep", "parameter": "shape" } }),
    );
    assert_refused(&unknown, &["analysis.parameter"]);
}
