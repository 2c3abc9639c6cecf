//! The bridge template and moving loads.

use approx::{assert_abs_diff_eq, assert_relative_eq};
use serde_json::{Value, json};

use crate::common::*;

fn bridge(changes: Value) -> Value {
    with(
        &with(
            &example("prestwood"),
            json!({ "analysis": { "type": "limit", "flow": "associative" } }),
        ),
        changes,
    )
}

/// The downward force of one case's loads, and where it acts.
fn resultant(document: &Value, case: &str) -> (f64, f64) {
    let loads = expanded(document)["loads"].clone();
    let own = items(&loads)
        .iter()
        .filter(|load| load["case"] == case)
        .map(|load| (-number(&load["force"][1]), number(&load["at"][0])));
    let (force, moment) = own.fold((0.0, 0.0), |sum, (force, x)| {
        (sum.0 + force, sum.1 + force * x)
    });
    (force, moment / force)
}

#[test]
fn fill_has_its_weight_and_rankines_resistance() {
    let semicircle = bridge(
        json!({ "template/shape": "semicircular", "template/span": 4, "template/thickness": 0.5, "template/fill/depth": 0.5 }),
    );
    let area = 5.0 * 3.0 - std::f64::consts::PI * 2.5 * 2.5 / 2.0;
    assert_relative_eq!(
        resultant(&semicircle, "dead").0,
        20.0 * 3.8 * area,
        max_relative = 2e-4
    );
    let restraints = expanded(&semicircle)["restraints"].clone();
    let rightward: f64 = items(&restraints)
        .iter()
        .map(|restraint| number(&restraint["capacity"][0]).max(0.0))
        .sum();
    let sine = 37.0_f64.to_radians().sin();
    assert_relative_eq!(
        rightward,
        0.33 * (1.0 + sine) / (1.0 - sine) * 20.0 * 3.8 * (9.0 - 0.25) / 2.0,
        max_relative = 1e-9
    );
}

#[test]
fn dispersal_keeps_the_whole_load() {
    for angle in [0, 15, 45] {
        let (force, x) = resultant(
            &bridge(json!({ "template/position": 3.275, "template/fill/dispersion_angle": angle })),
            "live",
        );
        assert_abs_diff_eq!(force, 1.0, epsilon = 1e-9);
        assert_abs_diff_eq!(x, 3.275, epsilon = 1e-6);
    }
    let (force, x) = resultant(
        &bridge(json!({ "template/position": 1.2, "template/fill/dispersion_angle": 0 })),
        "live",
    );
    assert_abs_diff_eq!(force * x, 1.2, epsilon = 1e-5);
}

#[test]
fn fill_resists_only_where_the_arch_moves_into_it() {
    let result = analyze(&bridge(json!({})));
    let mut pushed = 0;
    for restraint in items(&result["restraints"]) {
        let block = items(&result["blocks"])
            .iter()
            .find(|block| block["id"] == restraint["blocks"][0])
            .unwrap();
        let sway = number(&block["velocity"][0])
            - number(&block["velocity"][2])
                * (number(&restraint["at"][1]) - number(&block["centroid"][1]));
        let (into, share) = (
            -sway * number(&restraint["direction"][0]),
            number(&restraint["force"]) / number(&restraint["capacity"]),
        );
        assert!(into > -1e-2 || share < 1e-4);
        assert!(into < 1e-2 || share > 1.0 - 1e-4);
        pushed += usize::from(into > 1e-2);
    }
    assert!(pushed > 5);
}

#[test]
fn fill_backing_and_bond_between_rings_each_strengthen() {
    let plain = multiplier(&bridge(json!({})));
    for weaker in [
        json!({ "template/fill/passive_factor": 0 }),
        json!({ "template/fill/dispersion_angle": 0 }),
        json!({ "template/rings": 2 }),
    ] {
        assert!(multiplier(&bridge(weaker)) < 0.99 * plain);
    }
    assert!(
        multiplier(&bridge(
            json!({ "template/backing": { "height": 0.8, "strength": 1 } })
        )) > 1.01 * plain
    );
}

#[test]
fn a_slender_pier_is_weaker_than_an_abutment() {
    let two = |width: f64| {
        multiplier(&bridge(
            json!({ "template/spans": 2, "template/pier_width": width, "template/position": 3 }),
        ))
    };
    let one = multiplier(&bridge(json!({ "template/position": 3 })));
    assert!(two(0.5) < 0.9 * one && two(0.5) < two(3.0) && two(3.0) <= one * (1.0 + 1e-6));
}

#[test]
fn a_load_off_the_bridge_is_harmless() {
    for flow in ["associative", "non-associative"] {
        let result = analyze(&bridge(
            json!({ "template/position": -30, "analysis/flow": flow }),
        ));
        assert!(result["status"] == "unbounded" && items(&result["warnings"]).len() == 1);
        assert!(warns(&result, "it is off the bridge"));
    }
    let trailing = bridge(
        json!({ "template/axles": [{ "load": 1, "length": 0.3 }, { "load": 500, "offset": 20 }] }),
    );
    assert_relative_eq!(
        multiplier(&trailing),
        multiplier(&bridge(json!({}))),
        max_relative = 1e-7
    );
}

#[test]
fn the_critical_position_is_the_worst_of_a_symmetric_curve() {
    let result = analyze(&bridge(json!({ "analysis/type": "moving-load" })));
    let (least, position) = (
        number(&result["multiplier"]),
        number(&result["critical_position"]),
    );
    assert_relative_eq!(
        multiplier(&bridge(json!({ "template/position": 6.55 - position }))),
        least,
        max_relative = 1e-5
    );
    for step in 2..30 {
        assert!(
            multiplier(&bridge(
                json!({ "template/position": 0.21 * f64::from(step) })
            )) > 0.998 * least
        );
    }
    assert!(items(&result["positions"]).len() > 24);
}
