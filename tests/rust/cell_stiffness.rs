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
    assert_relative_eq!(&terms(&result)[..], &[8942.0, 5595.0, 1562.0, 1578.0][..], max_relative = 0.005);
    assert_abs_diff_eq!(number(&result["stiffness"][0][2]), 0.0, epsilon = 1e-6);
}

#[test]
fn a_cell_of_one_material_gives_hookes_law() {
    let cell = with(&example("luciano-sacco-cell"), json!({ "cell/mortar/young": 15000, "cell/mortar/poisson": 0.25 }));
    for changes in [json!({}), json!({ "cell/bond": "stack" }), json!({ "cell/mortar": null })] {
        let cell = with(&cell, changes);
        assert_relative_eq!(&terms(&analyze(&cell))[..], &[18000.0, 18000.0, 6000.0, 6000.0][..], max_relative = 1e-9);
        let thin = analyze(&with(&cell, json!({ "analysis/plane": "stress" })));
        assert_relative_eq!(&terms(&thin)[..], &[16000.0, 16000.0, 6000.0, 4000.0][..], max_relative = 1e-9);
        let constants = ["young_x", "young_y", "shear_modulus", "poisson_xy"].map(|key| number(&thin[key]));
        assert_relative_eq!(&constants[..], &[15000.0, 15000.0, 6000.0, 0.25][..], max_relative = 1e-9);
    }
}

#[test]
fn impossible_materials_name_their_key() {
    assert_refused(
        &with(&example("cell"), json!({ "cell/mortar/poisson": 0.5 })),
        &["cell.mortar.poisson", "less than 0.5"],
    );
    assert_refused(&with(&example("cell"), json!({ "cell/unit/young": null })), &["cell.unit", "`young`"]);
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
