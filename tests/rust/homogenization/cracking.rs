//! Luciano & Sacco's (1997) crack states. The published values are from their tables.

use approx::assert_relative_eq;
use serde_json::{Value, json};

use crate::common::*;

/// C1111, C2222, C1212, C1122, C1112 and C2212.
fn terms(state: &Value) -> [f64; 6] {
    [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)]
        .map(|(row, column)| number(&state["stiffness"][row][column]))
}

fn states(result: &Value) -> Vec<&str> {
    items(&result["transitions"])
        .iter()
        .map(|transition| transition["to"].as_str().unwrap())
        .collect()
}

#[test]
fn the_states_have_the_published_stiffnesses_and_stresses() {
    let result = analyze(&example("cracking-cell"));
    // The paper does not fix the cracks' shape, so the tolerances are those that a separate solution met.
    for (state, published, tolerance) in [
        (1, [8942.0, 5595.0, 1562.0, 1578.0, 0.0, 0.0], 0.005),
        (2, [2761.0, 5329.0, 1326.0, 630.0, 0.0, 0.0], 0.08),
        (3, [1203.0, 381.0, 654.0, 677.0, 887.0, 499.0], 0.1),
        (4, [1203.0, 381.0, 654.0, 677.0, -887.0, -499.0], 0.1),
        (5, [8398.0, 1343.0, 838.0, 530.0, -386.0, -202.0], 0.12),
        (6, [7967.0, 0.0, 0.0, 0.0, 0.0, 0.0], 0.013),
        (7, [8398.0, 1343.0, 838.0, 530.0, 386.0, 202.0], 0.12),
        (8, [0.0; 6], 0.0),
    ] {
        for (found, published) in terms(&result["states"][state - 1])
            .into_iter()
            .zip(published)
        {
            assert!(
                (found - published).abs() <= tolerance * published.abs(),
                "S{state}: {found} for {published}"
            );
        }
    }
    // Their third load is ε12 = 1, so γ = 2. Their mesh has not converged on the two stresses that are
    // marked: they give 927 and −77, and these are from a separate solution on one four times as fine.
    for (joint, key, expected) in [
        (0, "normal", [9113.0, /* marked */ 917.3, 0.0]),
        (0, "shear", [0.0, 0.0, 1580.0]),
        (1, "normal", [1248.0, 5818.0, -483.0]),
        (1, "shear", [-960.0, /* marked */ -75.8, 3070.0]),
    ] {
        let found =
            [0, 1, 2].map(|case| number(&result["states"][0]["joint_stresses"][joint][key][case]));
        assert_relative_eq!(
            &[found[0], found[1], 2.0 * found[2]][..],
            &expected[..],
            max_relative = 0.01
        );
    }
}

#[test]
fn the_head_joints_crack_at_their_strength() {
    let path = json!([{ "strain": { "xx": 2e-4, "yy": 0, "xy": 0 } }]);
    let result = analyze(&with(
        &example("cracking-cell"),
        json!({ "analysis/path": path }),
    ));
    let at = &result["curve"][result["transitions"][0]["index"].as_u64().unwrap() as usize];
    assert_eq!(states(&result)[0], "S2");
    assert_relative_eq!(number(&at["strain"][0]), 0.25 / 9113.0, max_relative = 0.01);
    let limit = &result["limit_sections"][0]["curves"][0]["strains"][0][0];
    assert_relative_eq!(number(limit), number(&at["strain"][0]), max_relative = 1e-9);
}

#[test]
fn a_crack_forms_when_it_would_release_its_energy() {
    let path = json!([{ "strain": { "xx": 0, "yy": 2e-3, "xy": 0 } }]);
    let changes = json!({ "analysis/path": path, "analysis/criterion": "energy", "cell/mortar/fracture_energy": 7e-6 });
    let result = analyze(&with(&example("cracking-cell"), changes));
    assert_eq!(states(&result)[..2], ["S7", "S6"]);
    let at = &result["curve"][result["transitions"][0]["index"].as_u64().unwrap() as usize];
    let drop = terms(&result["states"][0])[1] - terms(&result["states"][6])[1];
    // A period of 240 × 180 mm gains 240 mm of crack, at 0.007 N/mm.
    assert_relative_eq!(
        drop * number(&at["strain"][1]).powi(2) / 2.0 * 240.0 * 180.0,
        0.007 * 240.0,
        max_relative = 1e-9
    );
}

#[test]
fn it_says_what_it_cannot_represent() {
    let pressed = json!([{ "strain": { "yy": 1e-3 } }, { "strain": { "yy": -1e-3 } }]);
    assert!(warns(
        &analyze(&with(
            &example("cracking-cell"),
            json!({ "analysis/path": pressed })
        )),
        "pass through"
    ));
    for (changes, words) in [
        (json!({ "cell/bond": "stack" }), ["cell.bond", "running"]),
        (
            json!({ "cell/mortar/poisson": 0.5 }),
            ["cell.mortar.poisson", "less than 0.5"],
        ),
        (
            json!({ "joints/cohesion": 0 }),
            ["joints.cohesion", "greater than 0"],
        ),
        (
            json!({ "analysis/path/0/stress": { "xx": 1 } }),
            ["analysis.path[0]", "only one"],
        ),
    ] {
        assert_refused(&with(&example("cracking-cell"), changes), &words);
    }
}
