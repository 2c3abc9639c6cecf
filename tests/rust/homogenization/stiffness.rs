//! The periodic elastic cell.

use approx::{assert_abs_diff_eq, assert_relative_eq};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::*;

/// C1111, C2222, C1212 and C1122.
pub fn terms(result: &Value) -> [f64; 4] {
    [(0, 0), (1, 1), (2, 2), (0, 1)].map(|(row, column)| number(&result["stiffness"][row][column]))
}

#[test]
fn luciano_and_saccos_cell_matches_their_paper() {
    let result = analyze(&example("luciano-sacco-cell"));
    assert_relative_eq!(
        &terms(&result)[..],
        &[8942.0, 5595.0, 1562.0, 1578.0][..],
        max_relative = 0.005
    );
    assert_abs_diff_eq!(number(&result["stiffness"][0][2]), 0.0, epsilon = 1e-6);
}

#[test]
fn a_cell_of_one_material_gives_hookes_law() {
    let cell = with(
        &example("luciano-sacco-cell"),
        json!({ "cell/mortar/young": 15000, "cell/mortar/poisson": 0.25 }),
    );
    for changes in [
        json!({}),
        json!({ "cell/bond": "stack" }),
        json!({ "cell/mortar": null }),
    ] {
        let cell = with(&cell, changes);
        assert_relative_eq!(
            &terms(&analyze(&cell))[..],
            &[18000.0, 18000.0, 6000.0, 6000.0][..],
            max_relative = 1e-9
        );
        let thin = analyze(&with(&cell, json!({ "analysis/plane": "stress" })));
        assert_relative_eq!(
            &terms(&thin)[..],
            &[16000.0, 16000.0, 6000.0, 4000.0][..],
            max_relative = 1e-9
        );
        let constants =
            ["young_x", "young_y", "shear_modulus", "poisson_xy"].map(|key| number(&thin[key]));
        assert_relative_eq!(
            &constants[..],
            &[15000.0, 15000.0, 6000.0, 0.25][..],
            max_relative = 1e-9
        );
    }
}

#[test]
fn straight_edges_give_their_stiffer_published_cell() {
    let result = analyze(&with(
        &example("luciano-sacco-cell"),
        json!({ "analysis/boundary": "straight" }),
    ));
    assert_relative_eq!(
        &terms(&result)[..],
        &[10029.0, 5944.0, 2061.0, 1743.0][..],
        max_relative = 0.01
    );
}

#[test]
fn the_estimates_match_a_separate_implementation() {
    let result = analyze(&example("luciano-sacco-cell"));
    let estimates = items(&result["estimates"]);
    assert_relative_eq!(
        &terms(&estimates[0])[..],
        &[8385.0, 5710.0, 1431.0, 1417.0][..],
        epsilon = 1.0
    );
    assert_relative_eq!(
        &terms(&estimates[1])[..],
        &[8905.0, 5536.0, 1431.0, 1443.0][..],
        epsilon = 1.0
    );
    let [algebraic, voigt] = [2, 3].map(|at| &estimates[at]);
    let difference = number(&algebraic["young_x"]) / number(&result["young_x"]) - 1.0;
    assert_relative_eq!(
        number(&algebraic["difference"]["young_x"]),
        difference,
        epsilon = 1e-12
    );
    assert_relative_eq!(
        terms(voigt)[2],
        (6000.0 * 16875.0 + 1000.0 / 2.6 * 4725.0) / 21600.0,
        max_relative = 1e-12
    );
}

#[test]
fn every_bond_lies_within_the_bounds_and_softens_with_its_head_joints() {
    for bond in ["running", "stack", "flemish", "english"] {
        let moduli = [
            json!({}),
            json!({ "young": 500 }),
            json!({ "unfilled": true }),
        ]
        .map(|head| {
            let result = analyze(&with(
                &example("cell"),
                json!({ "cell/bond": bond, "cell/head_joints": head }),
            ));
            let [.., voigt, reuss] = items(&result["estimates"]) else {
                panic!("no bounds")
            };
            for key in ["young_x", "young_y", "shear_modulus"] {
                assert!(
                    [reuss, &result, voigt]
                        .map(|found| number(&found[key]))
                        .is_sorted(),
                    "{bond} {key}"
                );
            }
            number(&result["young_x"])
        });
        assert!(moduli.is_sorted_by(|a, b| a > b), "{bond}: {moduli:?}");
    }
}

#[test]
fn an_overlap_runs_from_stack_bond_to_running_bond() {
    let found = |changes: Value| terms(&analyze(&with(&example("cell"), changes)));
    let shifted = |overlap: f64| found(json!({ "cell/overlap": overlap }));
    assert_relative_eq!(
        &shifted(0.0)[..],
        &found(json!({ "cell/bond": "stack" }))[..],
        max_relative = 1e-9
    );
    assert_relative_eq!(&shifted(0.3)[..], &shifted(0.7)[..], max_relative = 1e-6);
    assert!(
        [0.0, 0.1, 0.3, 0.5]
            .map(|overlap| shifted(overlap)[0])
            .is_sorted()
    );
}

#[test]
fn the_polar_chart_follows_the_transformation_of_compliance() {
    let result = analyze(&example("flemish-bond"));
    let [x, y, shear, nu] =
        ["young_x", "young_y", "shear_modulus", "poisson_xy"].map(|key| number(&result[key]));
    for point in items(&result["young_by_angle"]) {
        let (sin, cos) = number(&point["angle"]).to_radians().sin_cos();
        let compliance =
            cos.powi(4) / x + sin.powi(4) / y + (1.0 / shear - 2.0 * nu / x) * (sin * cos).powi(2);
        assert_relative_eq!(number(&point["young"]) * compliance, 1.0, epsilon = 1e-9);
    }
}

#[test]
fn the_material_lines_have_each_constant_in_its_place() {
    let result = analyze(&example("cell"));
    let numbers = |program: &str| -> Vec<f64> {
        let lines = result["material_lines"][program].as_str().unwrap().lines();
        let words = lines
            .filter(|line| !line.starts_with(['*', '#']))
            .flat_map(|line| line.split([' ', ',']));
        words.filter_map(|word| word.parse().ok()).collect()
    };
    // E1 E2 E3 ν12 ν13 ν23 G12 G13 G23, and a tag then Ex Ey Ez νxy νyz νzx Gxy Gyz Gzx.
    let (a, o) = (numbers("abaqus"), numbers("opensees"));
    let cell =
        ["young_x", "young_y", "poisson_xy", "shear_modulus"].map(|key| number(&result[key]));
    assert_relative_eq!(
        &[a[0], a[1], a[3], a[6]][..],
        &cell[..],
        max_relative = 1e-5
    );
    let reordered = [
        a[0],
        a[1],
        a[2],
        a[3],
        a[5],
        a[4] * a[2] / a[0],
        a[6],
        a[8],
        a[7],
    ];
    assert_relative_eq!(&o[1..10], &reordered[..], max_relative = 1e-5);
    assert!(a[7] > a[8], "shear across the bed joints is the softer");
}

#[test]
fn impossible_materials_name_their_key() {
    assert_refused(
        &with(&example("cell"), json!({ "cell/mortar/poisson": 0.5 })),
        &["cell.mortar.poisson", "less than 0.5"],
    );
    assert_refused(
        &with(&example("cell"), json!({ "cell/unit/young": null })),
        &["cell.unit", "`young`"],
    );
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_default_mesh_is_converged_and_its_estimate_is_safe(
        length in 100.0..600.0, height in 40.0..250.0, joint in 1.0..30.0, softness in -3.0..0.5_f64, poisson in 0.0..0.47,
        bond in prop::sample::select(vec!["running", "stack"]), plane in prop::sample::select(vec!["stress", "strain"]),
    ) {
        let cell = with(&example("cell"), json!({
            "cell/bond": bond, "cell/unit/length": length, "cell/unit/height": height, "analysis/plane": plane,
            "cell/mortar": { "thickness": joint, "young": 11000.0 * 10.0_f64.powf(softness), "poisson": poisson },
        }));
        let result = analyze(&cell);
        let (found, fine) = (terms(&result), terms(&analyze(&with(&cell, json!({ "analysis/refinement": 4 })))));
        let scales = [fine[0], fine[1], fine[2], (fine[0] * fine[1]).sqrt()];
        let error = (0..4).map(|term| (found[term] - fine[term]).abs() / scales[term]).fold(0.0, f64::max);
        prop_assert!(error <= number(&result["error_estimate"]) && number(&result["error_estimate"]) <= 0.005, "{error}");
    }
}
