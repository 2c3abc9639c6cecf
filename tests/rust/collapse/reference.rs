//! Reference models, closed forms and the three verdicts.

use approx::assert_abs_diff_eq;
use serde_json::json;

use crate::common::*;

#[test]
fn reference_models_give_their_associative_answers() {
    for (name, expected) in case("expected").as_object().unwrap() {
        let result = analyze(&with(
            &case(name),
            json!({ "analysis": { "type": "limit", "flow": "associative" } }),
        ));
        match expected.as_f64() {
            Some(value) => {
                assert_abs_diff_eq!(number(&result["multiplier"]), value, epsilon = 1e-5)
            }
            None => assert!(
                result["status"] == *expected && result.get("multiplier").is_none(),
                "{name}"
            ),
        }
        assert!(
            result["certificate"]
                .as_object()
                .unwrap()
                .values()
                .all(|residual| number(residual) <= 1e-6)
        );
    }
}

#[test]
fn a_pier_tips_about_its_toe() {
    let result = analyze(&pier());
    assert_abs_diff_eq!(number(&result["multiplier"]), 0.25, epsilon = 1e-8);
    let joint = &result["joints"][0];
    assert_eq!(
        (&joint["blocks"], &joint["state"]),
        (&json!(["pier", "ground"]), &json!("hinge"))
    );
    // On the ground, B: the weight and the push, through the toe at x = 1.
    for (found, expected) in [
        (&joint["force"][0], 20.0),
        (&joint["force"][1], -80.0),
        (&joint["moment"], -40.0),
        (&joint["hinge"][0], 1.0),
    ] {
        assert_abs_diff_eq!(number(found), expected, epsilon = 1e-6);
    }
    let [vx, vy, spin] = [0, 1, 2].map(|axis| number(&result["blocks"][0]["velocity"][axis]));
    assert!(spin < 0.0);
    assert_abs_diff_eq!(vx / -spin, 2.0, epsilon = 1e-6);
    assert_abs_diff_eq!(vy / -spin, 0.5, epsilon = 1e-6);
}

#[test]
fn a_squat_block_slides_at_its_friction() {
    for friction in [0.0, 0.1, 0.65] {
        let block = model(vec![rectangle("block", [0.0, 4.0], [0.0, 1.0]), ground()]);
        let result = analyze(&with(&block, json!({ "joints/friction": friction })));
        assert_abs_diff_eq!(number(&result["multiplier"]), friction, epsilon = 1e-8);
        assert!(friction == 0.0 || result["joints"][0]["state"] == "sliding");
    }
}

#[test]
fn a_structure_that_only_the_live_load_holds_up_is_unstable() {
    let leaning = json!({ "id": "leaning", "polygon": [[0, 0], [1, 0], [-1, 4], [-2, 4]] });
    let result = analyze(&model(vec![leaning, ground()]));
    assert_eq!(result["status"], "unstable");
    assert!(result.get("multiplier").is_none() && result["joints"][0].get("force").is_none());
    // It falls to the left, about its heel.
    assert!(number(&result["blocks"][0]["velocity"][2]) > 0.0);
    assert_abs_diff_eq!(
        number(&result["joints"][0]["hinge"][0]),
        0.0,
        epsilon = 1e-6
    );
}

#[test]
fn only_the_loose_part_of_an_unstable_structure_moves() {
    let blocks = vec![
        rectangle("base", [0.0, 2.0], [0.0, 1.0]),
        rectangle("ledge", [1.6, 2.6], [1.0, 1.2]),
        ground(),
    ];
    let result = analyze(&model(blocks));
    let speed = |block: usize| {
        items(&result["blocks"][block]["velocity"])
            .iter()
            .map(|v| number(v).abs())
            .sum::<f64>()
    };
    assert_eq!(result["status"], "unstable");
    assert!(speed(0) < 1e-6 * speed(1));
}

#[test]
fn a_load_that_only_presses_is_unbounded() {
    let result = analyze(&with(&pier(), json!({ "loads/0/factor": [0.1, -1] })));
    assert_eq!(result["status"], "unbounded");
    assert_abs_diff_eq!(
        number(&result["joints"][0]["force"][1]),
        -80.0,
        epsilon = 1e-6
    );
    assert_abs_diff_eq!(
        number(&result["joints"][0]["per_multiplier"]["force"][0]),
        8.0,
        epsilon = 1e-6
    );
}

#[test]
fn a_tiny_block_on_a_vast_one_still_decides() {
    let blocks = vec![
        rectangle("vast", [0.0, 15.0], [0.0, 10.0]),
        rectangle("tiny", [1.0, 1.01], [10.0, 10.1]),
        ground(),
    ];
    assert_abs_diff_eq!(multiplier(&model(blocks)), 0.1, epsilon = 1e-6);
}

#[test]
fn cancelling_gives_no_answer() {
    let stop_late = |progress: voussoir::Progress| match progress.fraction > 0.5 {
        true => std::ops::ControlFlow::Break(()),
        false => std::ops::ControlFlow::Continue(()),
    };
    assert_eq!(
        voussoir::analyze_with_progress(case("wall-6").to_string(), stop_late).unwrap_err(),
        voussoir::Error::Cancelled
    );
}
