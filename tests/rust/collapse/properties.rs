//! What must hold for any model, tried on seeded random ones.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::*;

/// Arches and walls whose blocks have unequal weights, under a slanting body load.
pub fn structures() -> impl Strategy<Value = Value> {
    let shapes = prop::sample::select(vec!["semicircular", "segmental", "pointed", "elliptical"]);
    let arch = (shapes, 0.2..1.2, 3..30, 0..3).prop_map(|(shape, thickness, voussoirs, piers)| {
        json!({ "type": "arch", "shape": shape, "span": 5, "thickness": thickness, "voussoirs": voussoirs, "pier_height": piers, "pier_width": 1.6 })
    });
    let wall = (2.2..4.0, 1.4..2.5, 0.4..0.9, 0..2_usize).prop_map(|(length, height, unit, doors)| {
        let openings = vec![json!({ "x": 0.7, "y": 0, "width": 0.8, "height": 0.9 }); doors];
        json!({ "type": "wall", "length": length, "height": height, "unit_length": unit, "unit_height": 0.3, "openings": openings })
    });
    (
        prop_oneof![arch, wall],
        0.3..1.0,
        -0.5..0.5,
        prop::collection::vec(10.0..30.0, 7),
    )
        .prop_map(|(template, friction, lift, weights)| {
            let mut document = with(
                &expanded(&from_template(template)),
                json!({ "joints/friction": friction, "loads/0/factor/1": lift }),
            );
            for (block, weight) in document["blocks"]
                .as_array_mut()
                .unwrap()
                .iter_mut()
                .zip(weights.iter().cycle())
            {
                block["unit_weight"] = json!(weight);
            }
            document
        })
}

/// The multiplier, with −1 for unstable and infinity for unbounded, so that verdicts can be ordered.
pub fn strength(document: &Value) -> f64 {
    let result = analyze(document);
    result["multiplier"]
        .as_f64()
        .unwrap_or(if result["status"] == "unstable" {
            -1.0
        } else {
            f64::INFINITY
        })
}

fn same(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-6 * a.abs().max(1.0)
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn survey_coordinates_change_nothing(document in structures(), east in -9e6..9e6, north in -9e6..9e6) {
        prop_assert!(same(strength(&document), strength(&mapped(&document, |x, y| [x + east, y + north]))));
    }

    #[test]
    fn mirroring_changes_nothing(document in structures()) {
        let mirrored = with(&mapped(&document, |x, y| [-x, y]), json!({ "loads/0/factor/0": -1 }));
        prop_assert!(same(strength(&document), strength(&mirrored)));
    }

    #[test]
    fn units_change_nothing(document in structures(), unit in prop::sample::select(vec![("mm", 1e3), ("cm", 1e2), ("in", 1.0 / 0.0254)])) {
        let changes = json!({ "units": { "length": unit.0, "force": "N" }, "thickness": unit.1 });
        let converted = with(&mapped(&document, |x, y| [x * unit.1, y * unit.1]), changes);
        prop_assert!(same(strength(&document), strength(&converted)));
    }

    #[test]
    fn the_order_of_blocks_changes_nothing(
        (document, shuffled) in structures().prop_flat_map(|document| (Just(document.clone()), Just(items(&document["blocks"]).to_vec()).prop_shuffle()))
    ) {
        let reordered = with(&document, json!({ "blocks": shuffled }));
        prop_assert!(same(strength(&document), strength(&reordered)));
    }

    #[test]
    fn more_friction_never_weakens(document in structures(), more in 0.0..0.6) {
        let rougher = with(&document, json!({ "joints/friction": number(&document["joints"]["friction"]) + more }));
        prop_assert!(strength(&rougher) >= strength(&document) - 1e-6);
    }

    #[test]
    fn weights_spread_over_four_orders_still_get_a_verdict(mut document in structures(), powers in prop::collection::vec(-2.0..2.0_f64, 11)) {
        for (block, power) in document["blocks"].as_array_mut().unwrap().iter_mut().zip(powers.iter().cycle()) {
            block["unit_weight"] = json!(20.0 * 10.0_f64.powf(*power));
        }
        prop_assert!(analyze(&document)["certificate"].as_object().unwrap().values().all(|residual| number(residual) <= 1e-6));
    }
}
