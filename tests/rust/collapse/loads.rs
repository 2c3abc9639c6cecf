//! Each kind of load, on a pier whose weight resists tipping with 40 kN·m.

use approx::assert_relative_eq;
use serde_json::{Value, json};

use crate::common::*;

fn loaded(loads: Value) -> Value {
    with(&pier(), json!({ "loads": loads }))
}

#[test]
fn live_loads_match_their_overturning_moments() {
    let cases = [
        (
            json!({ "type": "point", "case": "live", "at": [0, 4], "force": [2, 0] }),
            40.0 / 8.0,
        ),
        (
            json!({ "type": "point", "case": "live", "block": "pier", "force": [2, 0] }),
            40.0 / 4.0,
        ),
        (
            json!({ "type": "point", "case": "live", "block": "pier", "at": [2, 4], "force": [0, -4] }),
            40.0 / 4.0,
        ),
        (
            json!({ "type": "moment", "case": "live", "block": "pier", "moment": -5 }),
            8.0,
        ),
        (
            json!({ "type": "moment", "case": "live", "at": [0.5, 1], "moment": 4 }),
            10.0,
        ),
        (
            json!({ "type": "line", "case": "live", "from": [0, 0], "to": [0, 4], "intensity": [1, 0] }),
            40.0 / 8.0,
        ),
        (
            json!({ "type": "line", "case": "live", "from": [0, 0], "to": [0, 3], "intensity": [2, 0], "end_intensity": [0, 0] }),
            40.0 / 3.0,
        ),
    ];
    for (load, expected) in cases {
        assert_relative_eq!(
            multiplier(&loaded(json!([load]))),
            expected,
            max_relative = 1e-7
        );
    }
}

#[test]
fn dead_loads_are_not_scaled() {
    let cases = [
        (
            json!({ "type": "point", "case": "dead", "at": [0.25, 4], "force": [0, -16] }),
            12.0,
        ),
        (
            json!({ "type": "line", "case": "dead", "from": [0, 4], "to": [1, 4], "intensity": [0, -10] }),
            5.0,
        ),
        (
            json!({ "type": "moment", "case": "dead", "block": "pier", "moment": 7 }),
            7.0,
        ),
        (
            json!({ "type": "body", "case": "dead", "factor": [0.1, 0] }),
            -16.0,
        ),
    ];
    for (load, added) in cases {
        assert_relative_eq!(
            multiplier(&loaded(json!([pier()["loads"][0], load]))),
            (40.0 + added) / 160.0,
            max_relative = 1e-7
        );
    }
}

#[test]
fn a_line_load_is_shared_among_the_blocks_that_it_crosses() {
    let blocks = vec![
        rectangle("low", [0.0, 3.0], [0.0, 1.0]),
        rectangle("high", [0.0, 0.5], [1.0, 3.0]),
        ground(),
    ];
    let wind = json!({ "type": "line", "case": "live", "from": [0, 0], "to": [0, 4], "intensity": [1, 0] });
    let result = analyze(&with(&model(blocks), json!({ "loads": [wind] })));
    assert_relative_eq!(
        number(&result["multiplier"]),
        20.0 * 0.25 / 2.0,
        max_relative = 1e-7
    );
    assert!(warns(&result, "25% of the length of loads[0]"));
}

#[test]
fn a_load_on_a_joint_is_shared_with_a_warning() {
    let blocks = vec![
        rectangle("low", [0.0, 1.0], [0.0, 2.0]),
        rectangle("high", [0.0, 1.0], [2.0, 4.0]),
        ground(),
    ];
    let push = json!({ "type": "point", "case": "live", "at": [0, 2], "force": [1, 0] });
    let result = analyze(&with(&model(blocks), json!({ "loads": [push] })));
    assert!(warns(&result, "share it equally"));
    assert_relative_eq!(
        number(&result["joints"][0]["force"][0]).abs(),
        number(&result["multiplier"]) / 2.0,
        max_relative = 1e-6
    );
}

#[test]
fn each_unit_is_independent_of_the_others() {
    let push = json!([{ "type": "point", "case": "live", "block": "pier", "force": [1, 0] }]);
    let in_feet = json!({ "units": { "length": "ft", "force": "lbf", "unit_weight": "pcf" }, "unit_weight": 120 });
    assert_relative_eq!(
        multiplier(&with(&loaded(push.clone()), in_feet)),
        4.0 * 120.0 / 4.0,
        max_relative = 1e-7
    );
    // With no thickness or unit weight given, they are 1 m and 20 kN/m³ in any units.
    let in_mm = json!({ "units": { "length": "mm", "force": "N" }, "thickness": null, "unit_weight": null });
    let drawing = mapped(&with(&loaded(push), in_mm), |x, y| [1e3 * x, 1e3 * y]);
    assert_relative_eq!(multiplier(&drawing), 20e3, max_relative = 1e-7);
}

#[test]
fn a_block_may_have_its_own_weight_and_thickness() {
    let result = analyze(&with(
        &pier(),
        json!({ "blocks/0/unit_weight": 10, "blocks/0/thickness": 0.5 }),
    ));
    assert_relative_eq!(
        number(&result["joints"][0]["force"][1]),
        -20.0,
        max_relative = 1e-7
    );
}
