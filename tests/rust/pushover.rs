//! Large movements: Portioli et al.'s (2021) façade, Di Mare's (2024) block and triliths, and moving supports.

use approx::{assert_abs_diff_eq, assert_relative_eq};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::*;

fn curve(result: &Value) -> Vec<(f64, f64)> {
    items(&result["curve"])
        .iter()
        .map(|at| (number(&at["displacement"]), number(&at["multiplier"])))
        .collect()
}

fn multiplier_at(result: &Value, displacement: f64) -> f64 {
    let points = curve(result);
    let [(x0, y0), (x1, y1)] = *points
        .windows(2)
        .find(|pair| pair[1].0 >= displacement - 1e-9)
        .unwrap()
    else {
        unreachable!()
    };
    y0 + (y1 - y0) * (displacement - x0) / (x1 - x0)
}

fn ultimate(result: &Value) -> f64 {
    assert_eq!(result["complete"], true);
    number(&result["ultimate_displacement"])
}

fn facade(changes: Value) -> Value {
    analyze(&with(&example("facade-pushover"), changes))
}

fn pushed(blocks: Vec<Value>) -> Value {
    with(
        &model(blocks),
        json!({ "analysis": { "type": "pushover" } }),
    )
}

#[test]
fn the_facade_gives_the_published_analytical_values() {
    let (untied, crushing) = (
        facade(json!({ "ties": [] })),
        facade(json!({ "ties": [], "joints/compressive_strength": 1 })),
    );
    assert_abs_diff_eq!(number(&untied["multiplier"]), 0.143, epsilon = 5e-4);
    assert_abs_diff_eq!(ultimate(&untied), 0.495, epsilon = 5e-4);
    assert_abs_diff_eq!(number(&crushing["multiplier"]), 0.114, epsilon = 5e-4);
    assert_relative_eq!(ultimate(&crushing), 0.397, max_relative = 5e-3);
    let tied = facade(json!({}));
    assert_abs_diff_eq!(number(&tied["multiplier"]), 0.236, epsilon = 5e-4);
    assert_relative_eq!(number(&tied["stiffness"]), 1344.0, max_relative = 1e-3);
    assert!(warns(&tied, "Tie 1 breaks at 0.215 m"));
    assert!(multiplier_at(&tied, 0.21) > multiplier_at(&untied, 0.21) + 0.09);
    for displacement in [0.22, 0.3, 0.45] {
        assert_abs_diff_eq!(
            multiplier_at(&tied, displacement),
            multiplier_at(&untied, displacement),
            epsilon = 1e-5
        );
    }
}

#[test]
fn a_rigid_tie_on_elastic_joints_rises_sheer_and_ends_where_rigid_joints_do() {
    let tie = json!([{ "from": [0.25, 3.25], "to": [-1.5, 3.25], "capacity": 5 }]);
    let (elastic, rigid) = (
        facade(json!({ "ties": tie })),
        facade(json!({ "ties": tie, "joints": { "friction": 0.6 } })),
    );
    assert_abs_diff_eq!(ultimate(&elastic), ultimate(&rigid), epsilon = 1e-6);
    assert!(elastic["stiffness"].is_null() && number(&elastic["peak"]["multiplier"]) > 0.22);
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_rigid_block_follows_the_tangent(width in 0.3..1.2_f64, height in 2.0..6.0_f64) {
        let result = analyze(&pushed(vec![rectangle("pier", [0.0, width], [0.0, height]), ground()]));
        let slenderness = (width / height).atan();
        for (displacement, multiplier) in curve(&result) {
            prop_assert!((multiplier - (slenderness - (displacement / height).asin()).tan()).abs() < 1e-5);
        }
        prop_assert!((ultimate(&result) / (height * slenderness.sin()) - 1.0).abs() < 1e-4);
    }
}

#[test]
fn halving_the_step_barely_moves_the_end() {
    for (name, step) in [
        ("facade-pushover", 0.0175),
        ("wall-pushover", 0.015),
        ("arch", 0.02),
    ] {
        let end = |step: f64| {
            ultimate(&analyze(&with(
                &example(name),
                json!({ "analysis": { "type": "pushover", "step": step } }),
            )))
        };
        assert_relative_eq!(end(step), end(step / 2.0), max_relative = 5e-3);
    }
}

#[test]
fn a_block_that_meets_another_has_to_push_it_too() {
    let blocks = vec![
        rectangle("first", [0.0, 0.5], [0.0, 3.0]),
        rectangle("second", [0.6, 2.1], [0.0, 2.9]),
        ground(),
    ];
    let result = analyze(&with(
        &pushed(blocks),
        json!({ "analysis/max_displacement": 0.2 }),
    ));
    assert!(multiplier_at(&result, 0.08) < 0.5 / 3.0 && multiplier_at(&result, 0.15) > 0.3);
    assert_eq!(
        (&result["stop"], &result["ultimate_displacement"]),
        (&json!("displacement-limit"), &Value::Null)
    );
}

#[test]
fn a_loose_block_falls_off_and_the_run_goes_on() {
    let blocks = vec![
        rectangle("pier", [0.0, 1.0], [0.0, 4.0]),
        rectangle("pot", [0.4, 0.6], [4.0, 5.0]),
        ground(),
    ];
    let document = with(
        &pushed(blocks),
        json!({ "analysis/control": { "block": "pier", "at": [1, 4] } }),
    );
    let result = analyze(&document);
    assert!(warns(&result, "\"pot\""), "{}", result["warnings"]);
    assert_relative_eq!(
        ultimate(&result),
        4.0 * 0.25_f64.atan().sin(),
        max_relative = 1e-3
    );
}

#[test]
fn a_sliding_wall_on_elastic_joints_ends_near_where_a_rigid_one_does() {
    let unit = |course: i32, at: i32| {
        let ends = [at - 1, at + 1].map(|end| 0.2 * f64::from(end.clamp(0, 14)));
        rectangle(
            &format!("{course}/{at}"),
            ends,
            [course, course + 1].map(|level| 0.175 * f64::from(level)),
        )
    };
    let units =
        (0..20).flat_map(|course| (course % 2..=14).step_by(2).map(move |at| unit(course, at)));
    let blocks = [fixed(rectangle("ground", [-1.0, 3.8], [-0.2, 0.0]))]
        .into_iter()
        .chain(units)
        .collect();
    let rigid = with(&pushed(blocks), json!({ "joints": { "friction": 0.65 } }));
    let elastic = analyze(&with(
        &rigid,
        json!({ "joints/normal_stiffness": 5000, "joints/shear_stiffness": 2000 }),
    ));
    assert_relative_eq!(
        ultimate(&elastic),
        ultimate(&analyze(&rigid)),
        max_relative = 0.05
    );
    assert!(
        curve(&elastic)
            .windows(2)
            .all(|pair| pair[1].0 != pair[0].0 || pair[1].1 <= pair[0].1),
        "no sheer rise"
    );
}

#[test]
fn a_run_that_cannot_finish_keeps_its_curve_and_claims_no_collapse() {
    let document = with(
        &pier(),
        json!({ "analysis": { "type": "pushover", "step": 1e-5 } }),
    );
    let report = voussoir::analyze(document.to_string()).unwrap();
    assert!(report.to_string().contains("not a collapse"));
    let result = serde_json::to_value(report).unwrap();
    assert_eq!(
        [
            &result["stop"],
            &result["complete"],
            &result["ultimate_displacement"]
        ],
        [&json!("step-limit"), &json!(false), &Value::Null]
    );
    assert!(curve(&result).len() > 1000);
}

#[test]
fn a_step_that_could_pass_through_a_block_is_refused() {
    assert_refused(
        &with(&example("wall-pushover"), json!({ "analysis/step": 1 })),
        &["analysis.step", "at most"],
    );
    assert_refused(
        &with(
            &pier(),
            json!({ "analysis": { "type": "cohesive-pushover" } }),
        ),
        &["joints.normal_stiffness"],
    );
}

/// The reference values come from a separate calculation with the thesis's formulas, since it prints only curves.
#[test]
fn di_mares_block_rocks_or_slides_by_its_friction() {
    for driver in ["displacement", "arc-length"] {
        let run = |friction: f64| {
            analyze(&with(
                &example("cohesive-block"),
                json!({ "joints/friction": friction, "analysis/driven_by": driver, "analysis/step": 2e-4 }),
            ))
        };
        let [rocking, sliding, smooth] = [5.0, 0.5, 0.0].map(run);
        assert_abs_diff_eq!(number(&rocking["multiplier"]), 2.0, epsilon = 1e-6);
        assert_abs_diff_eq!(
            number(&rocking["peak"]["displacement"]),
            0.016,
            epsilon = 1e-3
        );
        assert_abs_diff_eq!(10.0 * multiplier_at(&rocking, 0.2), 13.45, epsilon = 0.01);
        assert_abs_diff_eq!(10.0 * multiplier_at(&rocking, 0.5), 9.01, epsilon = 0.01);
        assert_abs_diff_eq!(10.0 * multiplier_at(&sliding, 0.2), 5.0, epsilon = 0.01);
        assert_abs_diff_eq!(10.0 * multiplier_at(&smooth, 0.2), 0.0, epsilon = 0.01);
        for (result, peak, within) in [
            (rocking, 18.16, 0.01),
            (sliding, 17.3, 0.05),
            (smooth, 17.2, 0.05),
        ] {
            assert_abs_diff_eq!(
                10.0 * number(&result["peak"]["multiplier"]),
                peak,
                epsilon = within
            );
        }
    }
}

#[test]
fn moderate_rotations_follow_finite_ones_further_than_small_ones_do() {
    let at = |rotations: &str| {
        multiplier_at(
            &analyze(&with(
                &example("cohesive-block"),
                json!({ "analysis/rotations": rotations }),
            )),
            0.1,
        )
    };
    assert_relative_eq!(at("moderate"), at("finite"), max_relative = 5e-3);
    assert_relative_eq!(at("small"), 2.0, max_relative = 0.03);
    assert!(at("finite") < 1.7);
}

#[test]
fn the_nine_triliths_slide_or_rock() {
    for (width, frictions) in [
        (2.0, [0.1, 0.3, 0.7]),
        (3.0, [0.1, 0.3, 0.9]),
        (4.0, [0.0, 0.9, 5.0_f64]),
    ] {
        for friction in frictions {
            let pillars = [
                rectangle("left", [1.0, 1.0 + width], [0.0, 4.0]),
                rectangle("right", [13.0 - width, 13.0], [0.0, 4.0]),
            ];
            let blocks = [
                &pillars[..],
                &[rectangle("lintel", [0.0, 14.0], [4.0, 6.0]), ground()],
            ]
            .concat();
            let changes = json!({
                "units": { "stress": "kPa" }, "unit_weight": 1.25, "joints": example("cohesive-block")["joints"], "joints/friction": friction,
                "analysis": { "type": "cohesive-pushover", "control": { "block": "lintel" }, "max_displacement": 2 }
            });
            let result = analyze(&with(&model(blocks), changes));
            assert_eq!(result["complete"], true);
            assert_abs_diff_eq!(
                number(&result["multiplier"]),
                friction.min(width / 4.0),
                epsilon = 1e-6
            );
            // Once cracked, a trilith that slides holds its friction, and one that rocks falls away below its limit.
            match multiplier_at(&result, 0.5) {
                held if friction < 0.6 * width / 4.0 + 1e-9 => {
                    assert_abs_diff_eq!(held, friction, epsilon = 0.006)
                }
                held => assert!(held < width / 4.0 && held > 0.6 * width / 4.0),
            }
        }
    }
}

#[test]
fn the_two_methods_agree_on_a_dry_block_and_on_an_arch() {
    let arch = with(
        &from_template(json!({ "type": "arch", "span": 15, "thickness": 1.2, "voussoirs": 9 })),
        json!({ "joints/friction": 5 }),
    );
    for document in [pier(), arch] {
        let rigid = analyze(&with(
            &document,
            json!({ "analysis": { "type": "pushover" } }),
        ));
        let changes = json!({ "analysis": { "type": "cohesive-pushover", "law": "no-tension" }, "joints/normal_stiffness": 1e6 });
        let deformable = analyze(&with(&document, changes));
        // The arch ends in a snap, as a hinge moves to the next joint.
        assert_relative_eq!(ultimate(&deformable), ultimate(&rigid), max_relative = 0.03);
        for share in [0.1, 0.3, 0.6] {
            let [first, second] =
                [&rigid, &deformable].map(|result| multiplier_at(result, share * ultimate(&rigid)));
            assert_abs_diff_eq!(first, second, epsilon = 0.02 * number(&rigid["multiplier"]));
        }
    }
}

#[test]
fn ochsendorfs_arch_starts_at_its_least_thrust_and_falls_between_his_test_and_his_theory() {
    let result = analyze(&example("spreading-arch"));
    let increase = ultimate(&result) / 390.0;
    assert!((0.154..0.169).contains(&increase), "{increase}");
    let (first, last) = (&result["curve"][0], items(&result["curve"]).last().unwrap());
    let range = analyze(&with(
        &example("spreading-arch"),
        json!({ "analysis": { "type": "thrust" } }),
    ));
    assert_relative_eq!(
        number(&first["reaction"][0]),
        number(&range["least"]["thrust"]),
        max_relative = 1e-4
    );
    assert!(number(&last["reaction"][0]) > 2.0 * number(&first["reaction"][0]));
    assert_eq!(items(&last["cracks"]).len(), 3);
}

#[test]
fn a_lintel_follows_a_settling_support_and_shares_its_weight() {
    let supports = [("left", [-1.0, 0.2]), ("right", [3.8, 5.0])]
        .map(|(id, span)| fixed(rectangle(id, span, [-1.0, 0.0])));
    let blocks = [
        &supports[..],
        &[rectangle("lintel", [0.0, 4.0], [0.0, 0.5])],
    ]
    .concat();
    let analysis = json!({ "type": "support-movement", "support": "right", "angle": 270, "max_displacement": 0.02 });
    let result = analyze(&with(&model(blocks), json!({ "analysis": analysis })));
    assert_eq!(result["stop"], "displacement-limit");
    // It bears on the left support's edge, at 0.2, and on its own right end, at 4.
    assert_relative_eq!(
        number(&items(&result["curve"]).last().unwrap()["reaction"][1]),
        -40.0 * 1.8 / 3.8,
        max_relative = 0.01
    );
}

#[test]
fn a_cohesive_pushover_claims_no_collapse_past_a_long_slide() {
    let blocks = vec![
        rectangle("slab", [0.0, 0.6], [0.0, 0.2]),
        fixed(rectangle("plinth", [0.0, 0.6], [-0.3, 0.0])),
    ];
    let analysis = json!({ "type": "cohesive-pushover", "max_displacement": 0.6 });
    let sliding = with(
        &model(blocks),
        json!({ "joints/normal_stiffness": 1000, "analysis": analysis }),
    );
    let result = analyze(&sliding);
    assert!(result["ultimate_displacement"].is_null() && warns(&result, "slid too far"));
    assert!(!summary(&sliding).contains("still stands"));

    let rocking = with(
        &pier(),
        json!({ "joints/normal_stiffness": 1000, "analysis": { "type": "cohesive-pushover" } }),
    );
    assert!(analyze(&rocking)["ultimate_displacement"].is_number());
}
