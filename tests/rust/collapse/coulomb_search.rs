//! The search among states of Coulomb collapse: that it finds one, and the same one however the model is written.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg32;
use serde_json::{Value, json};

use super::coulomb::coulomb;
use crate::common::*;
use crate::ordinary::{OTHER_UNITS, mirrored};

fn shuffled(document: &Value, seed: u64) -> Value {
    let mut document = document.clone();
    document["blocks"]
        .as_array_mut()
        .unwrap()
        .shuffle(&mut Pcg32::seed_from_u64(seed));
    document
}

/// For a model whose loads have no place of their own.
fn moved(document: &Value, by: [f64; 3]) -> Value {
    let mut document = document.clone();
    for block in document["blocks"].as_array_mut().unwrap() {
        let key = if block.get("polygon").is_some() {
            "polygon"
        } else {
            "vertices"
        };
        for corner in block[key].as_array_mut().unwrap() {
            *corner = items(corner)
                .iter()
                .zip(by)
                .map(|(part, shift)| number(part) + shift)
                .collect();
        }
    }
    document
}

fn variants(document: &Value) -> [Value; 4] {
    let everything = mirrored(&moved(&shuffled(document, 2), [-31.7, 12.9, 4.3]));
    [
        shuffled(document, 1),
        moved(document, [10.0; 3]),
        OTHER_UNITS[0].of(document),
        OTHER_UNITS[1].of(&everything),
    ]
}

fn corner() -> Value {
    json!({ "version": 1, "joints": { "friction": 0.65 }, "template": {
        "type": "walls", "plan": "corner", "length": 2.4, "height": 1.875, "thickness": 0.4,
        "unit_length": 0.8, "unit_height": 0.375, "return_length": 2.4
    } })
}

#[test]
fn arches_of_loose_rings_reach_what_a_separate_central_path_found() {
    for (name, found, associative) in [
        ("three-rings", 42.195, 62.97),
        ("four-rings", 18.795, 23.23),
    ] {
        let result = analyze(&coulomb(&case(name)));
        assert!(
            (1.0..found).contains(&number(&result["multiplier"])),
            "{name}: {}",
            result["multiplier"]
        );
        assert!((number(&result["associative_multiplier"]) - associative).abs() < 0.005);
    }
}

#[test]
fn bridges_of_several_rings_with_crushing_and_fill_have_a_state_at_no_effort() {
    let two = json!({ "version": 1, "thickness": 2.88, "joints": { "friction": 0.6, "compressive_strength": 3 }, "template": {
        "type": "bridge", "shape": "segmental", "span": 3, "rise": 0.75, "thickness": 0.22, "voussoirs": 24, "rings": 2,
        "fill": { "depth": 0.3 }, "axles": [{ "load": 1, "length": 0.2 }]
    } });
    let three = json!({ "version": 1, "thickness": 3.8, "joints": { "friction": 0.6, "compressive_strength": 4.5 }, "template": {
        "type": "bridge", "shape": "segmental", "span": 6.55, "rise": 1.428, "thickness": 0.22, "voussoirs": 40, "rings": 3,
        "fill": { "depth": 0.165, "friction_angle": 37 }, "axles": [{ "load": 1, "length": 0.3 }]
    } });
    for (bridge, associative) in [(two, 94.86), (three, 36.53)] {
        for effort in [0, 1] {
            let least = multiplier(&with(
                &coulomb(&bridge),
                json!({ "analysis/effort": effort }),
            ));
            assert!((1.0..associative).contains(&least), "{least}");
        }
    }
}

#[test]
fn a_wall_has_one_answer_in_any_order_place_units_and_mirror() {
    let wall = example("wall-4");
    let least = multiplier(&wall);
    for variant in variants(&wall) {
        assert!((multiplier(&variant) / least - 1.0).abs() < 1e-6);
    }
}

#[test]
fn the_sixth_wall_reaches_its_best_known_state_in_another_order() {
    // The best of 36 starts of a separate implementation is 0.29179.
    assert!(multiplier(&shuffled(&example("wall-6"), 6)) < 0.29185);
}

#[test]
fn a_corner_has_one_answer_in_any_order_place_units_and_mirror() {
    let least = multiplier(&corner());
    assert!(least <= 0.2091, "{least}");
    for variant in variants(&expanded(&corner())) {
        assert!((multiplier(&variant) / least - 1.0).abs() < 1e-6);
    }
}

#[test]
fn a_longer_search_is_advised_in_space_only_where_friction_matters() {
    assert!(warns(&analyze(&corner()), "`effort`"));

    let dome = json!({ "version": 1, "joints": { "friction": 0.7 }, "analysis": { "type": "limit", "effort": 0 }, "template": {
        "type": "dome", "span": 4, "thickness": 0.16, "courses": 4, "units_around": 10
    } });
    let result = analyze(&dome);
    let share = number(&result["multiplier"]) / number(&result["associative_multiplier"]);
    assert!((0.5..1.0).contains(&share));
    assert_eq!(warns(&result, "`effort`"), share < 0.9);
}

#[test]
fn a_small_bonded_wall_is_searched_and_its_proof_given_up() {
    let course = |number: u32| {
        let edges: &[f64] = if number.is_multiple_of(2) {
            &[0.0, 0.6, 1.2]
        } else {
            &[0.0, 0.3, 0.9, 1.2]
        };
        let heights = [0.3 * f64::from(number), 0.3 * f64::from(number + 1)];
        edges.windows(2).map(move |ends| {
            rectangle(
                &format!("{number}/{}", ends[0]),
                [ends[0], ends[1]],
                heights,
            )
        })
    };
    let wall = coulomb(&model((0..6).flat_map(course).chain([ground()]).collect()));
    let result = analyze(&with(&wall, json!({ "joints/friction": 0.6 })));
    assert!(
        number(&result["multiplier"]) <= 0.5349 && result["proven"] == false,
        "{}",
        result["multiplier"]
    );
}

#[test]
fn a_block_that_hangs_over_a_door_falls_and_one_that_bears_on_its_jambs_does_not() {
    let door = |bearing: f64| {
        let jamb = |id: &str, sign: f64| {
            let ordered = |a: f64, b: f64| [(sign * a).min(sign * b), (sign * a).max(sign * b)];
            let side = rectangle(
                &format!("{id}-side"),
                ordered(0.5 + bearing, 1.5),
                [2.0, 2.3],
            );
            [rectangle(id, ordered(0.5, 1.5), [0.0, 2.0]), side]
        };
        let lintel = rectangle("lintel", [-0.5 - bearing, 0.5 + bearing], [2.0, 2.3]);
        let over = rectangle("over", [-1.5, 1.5], [2.3, 3.5]);
        let base = fixed(rectangle("ground", [-3.0, 3.0], [-0.3, 0.0]));
        coulomb(&model(
            [
                &jamb("left", -1.0)[..],
                &jamb("right", 1.0),
                &[lintel, over, base],
            ]
            .concat(),
        ))
    };
    for changes in [json!({}), json!({ "extrusion": {} })] {
        let hanging = analyze(&with(&door(0.0), changes.clone()));
        assert!(
            hanging["multiplier"] == 0.0
                && hanging["wedged"] == true
                && warns(&hanging, "\"lintel\"")
        );
        assert!(multiplier(&with(&door(0.2), changes)) > 0.1);
    }
}

#[test]
fn a_light_block_that_only_touches_two_piers_drops_out() {
    for size in [0.1, 0.01] {
        let left = rectangle("left", [-2.0, 0.0], [0.0, 4.0]);
        let right = rectangle("right", [size, size + 2.0], [0.0, 4.0]);
        let plug = rectangle("plug", [0.0, size], [2.0, 2.0 + size]);
        let base = fixed(rectangle("ground", [-3.0, 3.0], [-0.3, 0.0]));
        let result = analyze(&with(
            &coulomb(&model(vec![left, right, plug, base])),
            json!({ "extrusion": {} }),
        ));
        assert!(
            result["multiplier"] == 0.0 && warns(&result, "\"plug\""),
            "{size}: {}",
            result["multiplier"]
        );
    }
}

#[test]
fn a_plain_ring_of_many_thin_voussoirs_comes_to_rest_and_is_proven() {
    for voussoirs in [76, 200] {
        let ring = json!({ "type": "arch", "span": 6, "thickness": 0.6, "voussoirs": voussoirs });
        let result =
            analyze(&json!({ "version": 1, "joints": { "friction": 0.6 }, "template": ring }));
        assert!(
            result["proven"] == true && !warns(&result, "wedging"),
            "{voussoirs}"
        );
    }
}

#[test]
fn a_vault_with_a_notched_and_symmetric_keystone_has_one_answer_however_it_is_written() {
    let vault = json!({ "version": 1, "joints": { "friction": 0.568 }, "template": {
        "type": "vault", "shape": "pointed", "span": 3.15, "rise": 2.46, "thickness": 0.461,
        "voussoirs": 7, "straight_sided": true, "length": 2.4, "units_along": 3, "bond": "stack",
        "direction": 0,
    } });
    let least = multiplier(&vault);
    for variant in variants(&expanded(&vault)) {
        assert!((multiplier(&variant) / least - 1.0).abs() < 1e-6);
    }
}

#[test]
fn on_a_small_corner_the_usual_search_finds_what_a_longer_one_does() {
    let corner = |effort: f64| {
        let document = json!({
            "version": 1,
            "joints": { "friction": 0.65 },
            "template": {
                "type": "walls", "plan": "corner",
                "length": 1.6, "height": 0.8, "thickness": 0.2, "unit_length": 0.8, "unit_height": 0.4,
            },
            "analysis": { "type": "limit", "effort": effort },
        });
        analyze(&document)["multiplier"].as_f64().unwrap()
    };
    let usual = corner(1.0);
    let longer = corner(3.0);
    assert!(usual < 1.01 * longer, "{usual} against {longer}");
}
