//! Joints are found however the geometry is written.

use approx::assert_abs_diff_eq;
use serde_json::json;

use crate::common::*;

#[test]
fn an_outline_may_be_written_in_any_usual_way() {
    let outlines = [
        json!([[0, 4], [1, 4], [1, 0], [0, 0]]),
        json!([[0, 0], [1, 0], [1, 4], [0, 4], [0, 0]]),
        json!([
            [0.5, 0],
            [0.7, 0],
            [1, 0],
            [1, 0],
            [1, 2],
            [1, 4],
            [0, 4],
            [0, 0],
            [0.2, 0]
        ]),
        json!([[0.5, 1e-6], [1, 0], [1, 4], [0, 4], [0, 0], [0.25, -1e-6]]),
    ];
    for outline in outlines {
        let result = analyze(&with(&pier(), json!({ "blocks/0/polygon": outline })));
        assert_eq!(items(&result["joints"]).len(), 1, "{outline}");
        assert_abs_diff_eq!(number(&result["multiplier"]), 0.25, epsilon = 1e-5);
    }
}

#[test]
fn a_joint_is_only_the_shared_stretch() {
    let ledge = fixed(rectangle("ledge", [-1.0, 0.8], [-1.0, 0.0]));
    assert_abs_diff_eq!(
        multiplier(&with(&pier(), json!({ "blocks/1": ledge }))),
        0.3 / 2.0,
        epsilon = 1e-7
    );
}

#[test]
fn a_portal_in_one_piece_has_a_joint_under_each_leg() {
    let portal = json!({ "id": "portal", "polygon": [[0, 0], [0.5, 0], [0.5, 5], [1.5, 5], [1.5, 0], [2, 0], [2, 6], [0, 6]] });
    let result = analyze(&model(vec![portal, ground()]));
    assert_eq!(items(&result["joints"]).len(), 2);
    let height = (12.0 * 3.0 - 5.0 * 2.5) / 7.0;
    assert_abs_diff_eq!(number(&result["multiplier"]), 1.0 / height, epsilon = 1e-7);
}

#[test]
fn a_block_may_sit_in_the_notch_of_another() {
    let socket = json!({ "id": "socket", "fixed": true, "polygon": [[-1, -1], [2, -1], [2, 1], [1, 1], [1, 0], [-1, 0]] });
    let result = analyze(&with(
        &pier(),
        json!({ "blocks/1": socket, "loads/0/factor": [-1, 0] }),
    ));
    let ends: Vec<_> = items(&result["joints"])
        .iter()
        .map(|joint| &joint["ends"])
        .collect();
    assert_eq!(
        json!(ends),
        json!([[[0.0, 0.0], [1.0, 0.0]], [[1.0, 0.0], [1.0, 1.0]]])
    );
}

#[test]
fn a_narrow_gap_is_pointed_out_and_the_tolerance_closes_it() {
    let buttress = fixed(rectangle("buttress", [1.002, 3.0], [0.0, 4.0]));
    let apart = model(vec![
        rectangle("pier", [0.0, 1.0], [0.0, 4.0]),
        buttress,
        ground(),
    ]);
    assert!(warns(&analyze(&apart), "0.002 m apart"));
    assert_eq!(
        analyze(&with(&apart, json!({ "tolerance": 0.003 })))["status"],
        "unbounded"
    );
}
