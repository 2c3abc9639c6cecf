//! The seismic check against the clauses of the Circolare of 2019.

use approx::{assert_abs_diff_eq, assert_relative_eq};
use serde_json::{Value, json};

use crate::common::*;

/// ag·S is 0.24 g, and the plateau 0.576 g from 0.14 s.
fn ntc(ground_acceleration: f64) -> Value {
    json!({ "type": "ntc", "ground_acceleration": ground_acceleration, "amplification": 2.4, "corner_period": 0.3, "soil": "B" })
}

fn checked(document: &Value) -> Value {
    with(
        document,
        json!({ "analysis": { "type": "seismic-check", "life_safety": ntc(0.2) } }),
    )
}

fn wall(width: f64, height: f64) -> Value {
    checked(
        &json!({ "version": 1, "joints": { "friction": 0.7 }, "template": { "type": "block", "width": width, "height": height } }),
    )
}

fn indexes(result: &Value) -> [f64; 2] {
    ["force_index", "displacement_index"].map(|index| number(&result["life_safety"][index]))
}

#[track_caller]
fn assert_does_not_pass(document: &Value) -> Value {
    let (result, said) = (analyze(document), summary(document));
    assert!(
        result["passes"] != true && !said.contains("passes"),
        "{said}"
    );
    result
}

#[test]
fn the_weaker_way_governs() {
    let laden = with(
        &wall(0.7, 4.0),
        json!({ "template/top_load": 30, "template/top_load_position": 0.15 }),
    );
    let mass_ratio = (56.0 * 0.5 + 30.0_f64).powi(2) / (86.0 * (56.0 * 0.25 + 30.0));
    for (direction, governs, lever) in [
        ("both", "left", 0.105),
        ("left", "left", 0.105),
        ("right", "right", 0.595),
    ] {
        let result = analyze(&with(&laden, json!({ "analysis/direction": direction })));
        let multiplier = (56.0 * 0.35 + 30.0 * lever) / 232.0;
        assert_relative_eq!(
            indexes(&result)[0],
            2.0 * multiplier / (mass_ratio * 1.35) / 0.24,
            max_relative = 1e-5
        );
        assert_eq!(result["direction"], governs);
        assert_eq!(result["passes"], governs == "right");
    }
    assert!(summary(&laden).contains("fails (0.681 to the left)"));
}

#[test]
fn a_way_that_a_building_blocks_does_not_govern() {
    let backed = with(
        &wall(0.6, 4.0),
        json!({ "blocks": [fixed(rectangle("return", [0.6, 4.0], [0.0, 4.0]))] }),
    );
    let result = analyze(&backed);
    assert!(result["direction"] == "left" && result["passes"] == false);
    assert_relative_eq!(number(&result["multiplier"]), 0.15, max_relative = 1e-5);
}

#[test]
fn it_starts_from_the_coulomb_multiplier_and_never_passes_on_wedging() {
    let result = analyze(&with(
        &checked(&example("wall-4")),
        json!({ "analysis/direction": "right" }),
    ));
    let activation = number(&result["activation_acceleration"]);
    assert_relative_eq!(
        activation * number(&result["mass_ratio"]) * 1.35,
        0.26374,
        max_relative = 1e-3
    );
    assert_relative_eq!(
        number(&result["capacity_curve"][0][1]),
        activation,
        max_relative = 1e-3
    );

    let result = assert_does_not_pass(&checked(&wedged_lintel()));
    assert!(result["passes"] == false && indexes(&result) == [0.0; 2] && warns(&result, "wedged"));
}

#[test]
fn a_pushover_that_stopped_early_gives_no_pass() {
    let stout = wall(1.2, 4.0);
    assert_eq!(analyze(&stout)["passes"], true);
    let result = assert_does_not_pass(&with(&stout, json!({ "analysis/max_displacement": 0.1 })));
    assert!(
        result["no_verdict"] == "incomplete" && number(&result["life_safety"]["force_index"]) > 1.0
    );

    // A failure by force stands without the curve.
    assert_eq!(
        analyze(&with(
            &wall(0.4, 4.0),
            json!({ "analysis/max_displacement": 0.1 })
        ))["passes"],
        false
    );
}

#[test]
fn elliptical_arches_that_slide_have_the_same_curve_on_rigid_and_elastic_joints() {
    for (thickness, voussoirs) in [0.72, 0.9, 1.1]
        .into_iter()
        .flat_map(|t| [7, 9, 12, 20].map(|count| (t, count)))
    {
        let arch = json!({ "version": 1, "joints": { "friction": 0.7 }, "analysis": { "type": "pushover" },
            "template": { "type": "arch", "shape": "elliptical", "span": 6, "thickness": thickness, "voussoirs": voussoirs } });
        let rigid = number(&analyze(&arch)["ultimate_displacement"]);
        for (stiffness, tolerance) in [(5000, 0.02), (500, 0.02), (50, 0.1)] {
            let elastic = analyze(&with(
                &arch,
                json!({ "joints/normal_stiffness": stiffness }),
            ));
            assert_eq!(
                elastic["complete"], true,
                "{thickness} {voussoirs} {stiffness}"
            );
            assert_relative_eq!(
                number(&elastic["ultimate_displacement"]),
                rigid,
                max_relative = tolerance
            );
        }

        // Three hinges and a foot that slides level, followed by statics alone, have no strength left at 0.533 m.
        if (thickness, voussoirs) == (0.72, 9) {
            assert_relative_eq!(rigid, 0.533, max_relative = 0.03);
        }
    }
}

/// A wall 0.8 m by 8 m, pushed away from the side wall that a tie of 10 kN holds it to.
fn tied(tie: Value) -> Value {
    let tie = with(
        &json!({ "from": [0.4, 7.5], "to": [-1.5, 7.5], "capacity": 10, "stiffness": 5000 }),
        tie,
    );
    let side_wall = fixed(rectangle("side-wall", [-2.0, -0.3], [0.0, 8.0]));
    let changes = json!({ "blocks": [side_wall], "ties": [tie], "joints/normal_stiffness": 500, "analysis/direction": "right" });
    with(&wall(0.8, 8.0), changes)
}

#[test]
fn a_tie_counts_towards_the_displacement_only_as_far_as_it_is_known_to_last() {
    let force_index = 2.0 * (128.0 * 0.4 + 10.0 * 7.5) / (128.0 * 4.0) / 1.35 / 0.24;
    let bare = indexes(&analyze(&with(&tied(json!({})), json!({ "ties": [] }))))[1];
    assert_abs_diff_eq!(bare, 1.26, epsilon = 0.005);

    // Its failure takes 60% of the capacity, and leaves only the floor that the damage state sets.
    let breaks = tied(json!({ "elongation_limit": 0.01 }));
    assert_relative_eq!(
        &indexes(&analyze(&breaks))[..],
        &[force_index, force_index / 2.0][..],
        max_relative = 1e-4
    );
    assert!(summary(&breaks).contains("where tie 1 breaks") && summary(&breaks).contains(" 0.509"));

    // That of a light tie takes under half.
    let light = analyze(&tied(json!({ "elongation_limit": 0.01, "capacity": 4 })));
    assert_relative_eq!(indexes(&light)[1], bare, max_relative = 1e-2);

    let unstated = analyze(&tied(json!({})));
    assert_relative_eq!(
        &indexes(&unstated)[..],
        &[force_index, bare][..],
        max_relative = 1e-2
    );
    assert!(warns(&unstated, "no `elongation_limit`"));

    // A soft tie breaks at 5 kN, before it yields.
    let soft = analyze(&tied(json!({ "elongation_limit": 0.01, "stiffness": 500 })));
    assert_relative_eq!(
        number(&soft["pushover"]["multiplier"]),
        (51.2 + 5.0 * 7.5) / 512.0,
        max_relative = 1e-5
    );
}

#[test]
fn a_table_gives_its_greatest_displacement_up_to_the_period() {
    let points = json!([
        [0, 0.2],
        [0.2, 0.5],
        [0.8, 0.7],
        [1, 0.6],
        [1.3, 0.17],
        [2, 0.06],
        [4, 0.015]
    ]);
    let result = analyze(&with(
        &wall(0.4, 2.5),
        json!({ "analysis/life_safety": { "type": "table", "points": points } }),
    ));

    // The peak is at 1 s, and the wall can use 0.4 of half the 0.395 m at which it overturns.
    let demand = (10.0_f64 / 13.0).sqrt() * 0.6 * 9.80665 / std::f64::consts::TAU.powi(2);
    assert_relative_eq!(indexes(&result)[1], 0.079 / demand, max_relative = 2e-3);
}

#[test]
fn the_confidence_factor_is_that_of_least_knowledge_unless_joints_crush() {
    let known = with(
        &wall(0.6, 4.0),
        json!({ "analysis/confidence_factor": 1, "analysis/life_safety": ntc(0.22) }),
    );
    let result = analyze(&known);
    assert_abs_diff_eq!(&indexes(&result)[..], &[0.85, 0.918][..], epsilon = 1e-3);
    assert!(result["confidence_factor"] == 1.35 && warns(&result, "raised from 1 to 1.35"));

    let crushing = analyze(&with(&known, json!({ "joints/compressive_strength": 3 })));
    assert!(crushing["confidence_factor"] == 1.0 && !warns(&crushing, "raised"));
}

#[test]
fn a_mechanism_above_the_ground_has_no_verdict() {
    let parapet = |height: f64| {
        let below = fixed(rectangle("building", [-5.0, 0.6], [0.0, height]));
        checked(&model(vec![
            below,
            rectangle("parapet", [0.0, 0.6], [height, height + 1.5]),
        ]))
    };
    let storey = checked(&model(vec![
        rectangle("base", [0.0, 3.0], [0.0, 3.5]),
        rectangle("upper", [1.0, 1.9], [3.5, 6.5]),
        ground(),
    ]));
    let drawn_alone = with(&parapet(0.3), json!({ "analysis/ground_level": -9.7 }));
    for (document, height) in [
        (parapet(12.0), 12.0),
        (parapet(3.0), 3.0),
        (storey, 4.5),
        (drawn_alone, 10.0),
    ] {
        let result = assert_does_not_pass(&document);
        assert!(
            result["no_verdict"] == "above-ground"
                && result["life_safety"]["force_index"].is_null()
        );
        assert_abs_diff_eq!(number(&result["height"]), height, epsilon = 1e-9);
    }

    // Ground that is drawn is no building.
    assert_eq!(analyze(&parapet(1.0))["passes"], true);
    assert_eq!(
        analyze(&with(
            &parapet(12.0),
            json!({ "analysis/ground_level": 12 })
        ))["passes"],
        true
    );
}

#[test]
fn a_free_standing_wall_takes_the_spectrum_at_its_own_period() {
    let elastic = with(&wall(0.5, 2.5), json!({ "joints/normal_stiffness": 500 }));
    let free = analyze(&elastic);
    assert_abs_diff_eq!(indexes(&free)[0], 0.57, epsilon = 0.01);
    assert!(
        free["wall"] == "free-standing" && summary(&elastic).contains("taken as free-standing")
    );

    let held = with(&elastic, json!({ "analysis/wall": "held" }));
    assert_relative_eq!(
        indexes(&analyze(&held))[0],
        2.0 * 0.2 / 1.35 / 0.24,
        max_relative = 1e-5
    );
    assert!(summary(&held).contains("taken as held"));

    // Rigid contacts give no period: held unless the user says, and then on the plateau.
    assert!(warns(&analyze(&wall(0.5, 2.5)), "taken as held"));
    let rigid = analyze(&with(
        &wall(0.5, 2.5),
        json!({ "analysis/wall": "free-standing" }),
    ));
    assert_relative_eq!(
        indexes(&rigid)[0],
        2.0 * 0.2 / 1.35 / 0.576,
        max_relative = 1e-5
    );
}

#[test]
fn a_parapet_is_not_passed_along_with_the_weaker_wall_below_it() {
    let house = |parapet: f64| {
        let parapet = rectangle(
            "parapet",
            [0.4 - parapet / 2.0, 0.4 + parapet / 2.0],
            [5.5, 7.1],
        );
        let blocks = vec![rectangle("wall", [0.0, 0.8], [0.0, 5.5]), parapet, ground()];
        with(
            &checked(&model(blocks)),
            json!({ "analysis/life_safety": ntc(0.13) }),
        )
    };
    let result = assert_does_not_pass(&house(0.25));
    assert!(
        result["no_verdict"] == "higher-mechanism"
            && indexes(&result).iter().all(|&index| index > 1.0)
    );

    // One that resists the greatest acceleration that the roof could have needs no floor spectrum.
    assert_eq!(
        analyze(&with(
            &house(0.7),
            json!({ "analysis/life_safety": ntc(0.11) })
        ))["passes"],
        true
    );
    assert_eq!(
        analyze(&with(&wall(0.9, 4.0), json!({ "template/courses": 20 })))["passes"],
        true
    );
}

#[test]
fn structures_that_stand_apart_are_each_checked() {
    // The small wall starts to move later, but has far less room to move in.
    let small = rectangle("small", [0.0, 0.25], [0.0, 1.2]);
    let both = analyze(&checked(&model(vec![
        rectangle("large", [8.0, 9.6], [0.0, 8.0]),
        small.clone(),
        ground(),
    ])));
    let alone = analyze(&checked(&model(vec![small, ground()])));
    assert!(both["passes"] == false && indexes(&alone)[1] < 1.0);
    assert_relative_eq!(indexes(&both)[1], indexes(&alone)[1], max_relative = 1e-3);
    assert_relative_eq!(
        indexes(&both)[0],
        2.0 * 0.2 / 1.35 / 0.24,
        max_relative = 1e-5
    );
}

#[test]
fn a_multiplier_that_soft_joints_or_ties_never_reach_does_not_count() {
    let soft_tie = analyze(&tied(json!({ "capacity": 50, "stiffness": 2 })));
    assert_relative_eq!(number(&soft_tie["multiplier"]), 0.1, max_relative = 0.02);
    assert!(soft_tie["passes"] == false && warns(&soft_tie, "so soft"));

    // On springs at its edges, a wall 0.3 m by 4 m buckles under its own weight below 7.1 MPa/m.
    let on = |stiffness: f64| {
        let changes = json!({ "joints/normal_stiffness": stiffness, "analysis/wall": "held", "analysis/life_safety": ntc(0.08) });
        analyze(&with(&wall(0.3, 4.0), changes))
    };
    assert_eq!(
        [5000.0, 10.0, 5.0].map(|stiffness| on(stiffness)["passes"].clone()),
        [true, false, false]
    );
    assert_eq!(on(5.0)["pushover"]["ultimate_displacement"], 0.0);
}

#[test]
fn a_floor_must_be_given_its_mass_where_it_bears() {
    let floor = |loads: Value| with(&wall(0.8, 4.0), json!({ "loads": loads }));
    let weight = json!({ "type": "point", "case": "dead", "at": [0.4, 4], "force": [0, -60] });
    let mass = json!({ "type": "point", "case": "live", "at": [0.4, 4], "force": [60, 0] });
    assert_eq!(analyze(&floor(json!([weight, mass])))["passes"], false);

    let too_low = with(&mass, json!({ "at": [0.4, 2] }));
    for loads in [json!([weight]), json!([weight, too_low])] {
        assert_eq!(
            assert_does_not_pass(&floor(loads))["no_verdict"],
            "unshaken-load"
        );
    }
    for force in [[0, -40], [-40, 0]] {
        assert_refused(
            &floor(json!([with(&mass, json!({ "force": force }))])),
            &["block-1", "dead load"],
        );
    }
}

#[test]
fn neither_the_control_point_nor_a_side_wall_raises_the_index() {
    let alone = indexes(&analyze(&wall(0.6, 4.0)))[1];
    let at_the_heel = analyze(&with(
        &wall(0.6, 4.0),
        json!({ "analysis/control": { "at": [0, 0.05] } }),
    ));
    assert_relative_eq!(indexes(&at_the_heel)[1], alone, max_relative = 1e-6);

    let beside = |gap: f64| {
        with(
            &wall(0.6, 4.0),
            json!({ "blocks": [fixed(rectangle("side", [-2.0, -gap], [0.0, 4.0]))] }),
        )
    };
    assert!((0.97 * alone..1.01 * alone).contains(&indexes(&analyze(&beside(0.0)))[1]));

    let elastic = with(
        &beside(0.0),
        json!({ "joints/normal_stiffness": 500, "analysis/wall": "held" }),
    );
    assert_relative_eq!(
        number(&analyze(&elastic)["multiplier"]),
        0.15,
        max_relative = 1e-4
    );

    // Towards a wall that is nearer than one step, it jams, but still has a curve.
    assert_eq!(
        analyze(&with(
            &beside(0.02),
            json!({ "analysis/direction": "left" })
        ))["pushover"]["stop"],
        "locked"
    );
}

#[test]
fn a_small_wall_is_checked_though_it_shares_a_footing_or_touches_a_pier() {
    let pier = |base: f64| rectangle("pier", [0.0, 1.2], [base, base + 8.0]);
    let small = |left: f64, base: f64| rectangle("small", [left, left + 0.24], [base, base + 1.5]);
    let check = |blocks: Vec<Value>| {
        analyze(&with(
            &checked(&model(blocks)),
            json!({ "analysis/life_safety": ntc(0.17) }),
        ))
    };
    let alone = indexes(&check(vec![small(0.0, 0.0), ground()]))[1];
    assert!(alone < 1.0 && check(vec![pier(0.0), ground()])["passes"] == true);

    let footing = rectangle("footing", [-1.0, 6.0], [0.0, 0.15]);
    for blocks in [
        vec![pier(0.15), small(4.0, 0.15), footing, ground()],
        vec![pier(0.0), small(1.2, 0.0), ground()],
    ] {
        let result = check(blocks);
        assert_eq!(result["passes"], false);
        assert!(
            (0.97 * alone..1.01 * alone).contains(&indexes(&result)[1]),
            "{}",
            result["life_safety"]
        );
    }
}

#[test]
fn a_damage_state_that_fails_is_said_beside_a_pass() {
    let both = with(&wall(1.0, 4.0), json!({ "analysis/damage": ntc(0.18) }));
    let said = summary(&both);
    assert!(
        analyze(&both)["passes"] == true
            && said
                .lines()
                .next()
                .unwrap()
                .contains("the damage state is not met")
    );
}
