//! Non-associative friction.

use approx::assert_abs_diff_eq;
use proptest::prelude::*;
use serde_json::{Value, json};

use super::properties::structures;
use crate::common::*;

pub fn coulomb(document: &Value) -> Value {
    with(document, json!({ "analysis": { "type": "limit" } }))
}

#[test]
fn the_first_two_walls_match_ferris_and_tin_loi() {
    for (name, least, associative) in [("wall-1", 0.63898, 0.64286), ("wall-2", 0.55742, 0.58)] {
        let result = analyze(&example(name));
        assert_abs_diff_eq!(number(&result["multiplier"]), least, epsilon = 1e-5);
        assert_abs_diff_eq!(
            number(&result["associative_multiplier"]),
            associative,
            epsilon = 1e-5
        );
        assert!((least - 1e-5..=associative).contains(&number(&result["load_path_multiplier"])));
        assert!(result["proven"] == false && warns(&result, "not proven least"));
        assert!(
            warns(&result, &format!("from {least:.3}"))
                && warns(&result, &format!("to {associative:.2}"))
        );
    }
}

#[test]
fn the_other_walls_reach_what_a_separate_search_found() {
    // The best of 36 starts of a separate implementation.
    for (name, found) in [
        ("wall-3", 0.35582),
        ("wall-4", 0.26374),
        ("wall-5", 0.20797),
        ("wall-6", 0.29179),
    ] {
        let least = multiplier(&example(name));
        assert!(least <= 1.003 * found, "{name}: {least}");
    }
}

#[test]
fn the_search_is_deterministic() {
    assert_eq!(analyze(&example("wall-3")), analyze(&example("wall-3")));
}

#[test]
fn a_sliding_block_lifts_at_the_dilation_angle() {
    let block = coulomb(&model(vec![
        rectangle("block", [0.0, 4.0], [0.0, 1.0]),
        ground(),
    ]));
    for (angle, lift) in [
        (0.0, 0.0),
        (10.0, 10.0_f64.to_radians().tan()),
        (60.0, 0.65),
    ] {
        let result = analyze(&with(&block, json!({ "analysis/dilation_angle": angle })));
        let velocity = &result["blocks"][0]["velocity"];
        assert_abs_diff_eq!(number(&result["multiplier"]), 0.65, epsilon = 1e-7);
        assert_abs_diff_eq!(
            number(&velocity[1]) / number(&velocity[0]),
            lift,
            epsilon = 1e-6
        );
        assert_eq!(result["proven"], true);
    }
}

#[test]
fn a_block_that_dilation_would_jam_slides_out() {
    let lid = fixed(rectangle("lid", [-1.0, 5.0], [1.0, 2.0]));
    let slot = model(vec![
        rectangle("block", [0.0, 4.0], [0.0, 1.0]),
        lid,
        ground(),
    ]);
    assert_eq!(analyze(&slot)["status"], "unbounded");
    let result = analyze(&coulomb(&slot));
    assert_abs_diff_eq!(number(&result["multiplier"]), 0.65, epsilon = 1e-6);
    assert_eq!(
        (&result["associative_multiplier"], &result["proven"]),
        (&Value::Null, &json!(true))
    );
}

#[test]
fn a_block_held_by_friction_between_walls_is_never_called_safe() {
    let walls = [
        fixed(rectangle("left", [-1.0, 0.0], [0.0, 3.0])),
        fixed(rectangle("right", [1.0, 2.0], [0.0, 3.0])),
    ];
    let held = coulomb(&model(
        [&walls[..], &[rectangle("block", [0.0, 1.0], [1.0, 2.0])]].concat(),
    ));
    // The sideways load does no work on the fall, and the upward one resists it.
    for factor in [[1, 0], [0, -1], [0, 1]] {
        let held = with(&held, json!({ "loads/0/factor": factor }));
        let result = analyze(&held);
        assert_eq!(
            (&result["multiplier"], &result["wedged"]),
            (&json!(0.0), &json!(true))
        );
        assert!(warns(&result, "not safe") && number(&result["blocks"][0]["velocity"][1]) < 0.0);
        assert!(
            voussoir::analyze(held.to_string())
                .unwrap()
                .to_string()
                .contains("only by wedging")
        );
    }
}

#[test]
fn small_models_are_proven() {
    for name in [
        "arch-9",
        "arch-9-sliding",
        "arch-locked",
        "trilith",
        "portal",
    ] {
        let result = analyze(&case(name));
        assert!(
            result["proven"] == true && !warns(&result, "not proven"),
            "{name}"
        );
    }
    assert_eq!(
        analyze(&with(&example("arch"), json!({ "template/voussoirs": 13 })))["proven"],
        true
    );
}

proptest! {
    #![proptest_config(seeded(24))]

    /// Checked from the result alone: no joint overlaps or lifts as it slides, and one that slides is at Coulomb's limit.
    #[test]
    fn states_obey_coulombs_law_and_lie_below_the_associative_load(document in structures()) {
        let (result, associative) = (analyze(&coulomb(&document)), analyze(&document));
        prop_assume!(associative["status"] == "collapse");
        prop_assert!(number(&result["multiplier"]) <= number(&associative["multiplier"]) + 1e-6);
        let weight: f64 = items(&result["blocks"]).iter().map(|block| number(&block["weight"])).sum();
        for joint in items(&result["joints"]) {
            let [from, to] = [0, 1].map(|end| [0, 1].map(|axis| number(&joint["ends"][end][axis])));
            let length = (to[0] - from[0]).hypot(to[1] - from[1]);
            let local = |[x, y]: [f64; 2]| [x * (to[1] - from[1]) - y * (to[0] - from[0]), x * (to[0] - from[0]) + y * (to[1] - from[1])].map(|v| v / length);
            let velocity = |side: usize, at: [f64; 2]| {
                let Some(block) = items(&result["blocks"]).iter().find(|block| block["id"] == joint["blocks"][side]) else { return [0.0; 2] };
                let [u, v, spin] = [0, 1, 2].map(|axis| number(&block["velocity"][axis]));
                [u - spin * (at[1] - number(&block["centroid"][1])), v + spin * (at[0] - number(&block["centroid"][0]))]
            };
            let [[first, slip], [second, _]] = [from, to].map(|at| local([0, 1].map(|axis| velocity(1, at)[axis] - velocity(0, at)[axis])));
            let [normal, shear] = local([0, 1].map(|axis| number(&joint["force"][axis]) / weight));
            prop_assert!(first.min(second) > -1e-6 && normal * first.min(second) < 1e-6);
            prop_assert!(number(&document["joints"]["friction"]) * normal * slip.abs() + shear * slip < 1e-6);
        }
    }
}

#[test]
fn a_keystone_that_is_wider_below_drops_out() {
    // `taper` is how much wider each side is below than above.
    let keystone = |taper: f64| {
        let side = |id: &str, sign: f64| {
            let polygon = [[1.0, 0.0], [0.3 + taper, 0.0], [0.3, 0.4], [1.0, 0.4]]
                .map(|[x, y]| [sign * x, y]);
            json!({ "id": id, "polygon": polygon, "fixed": true })
        };
        let stone = json!({ "id": "key", "polygon": [[-0.3 - taper, 0], [0.3 + taper, 0], [0.3, 0.4], [-0.3, 0.4]] });
        with(
            &model(vec![stone, side("left", -1.0), side("right", 1.0)]),
            json!({ "analysis": { "type": "limit" } }),
        )
    };
    for changes in [json!({}), json!({ "extrusion": {} })] {
        for taper in [0.02, 0.1] {
            let result = analyze(&with(&keystone(taper), changes.clone()));
            assert!(
                result["multiplier"] == 0.0 && result["wedged"] == true,
                "{taper}: {}",
                result["multiplier"]
            );
            assert!(
                items(&result["joints"])
                    .iter()
                    .all(|joint| joint["state"] == "open")
                    && warns(&result, "\"key\"")
            );
        }
        assert_eq!(analyze(&with(&keystone(-0.1), changes))["wedged"], false);
    }
}
