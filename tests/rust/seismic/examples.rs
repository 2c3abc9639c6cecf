//! The seismic check, against the triumphal arch of Portioli et al. (2021) and the closed forms of one block.

use std::f64::consts::PI;

use approx::{assert_abs_diff_eq, assert_relative_eq};
use serde_json::json;

use crate::common::*;

#[test]
fn the_triumphal_arch_has_its_twelve_published_indexes() {
    let rows = [
        (
            [0.088, 0.080, 0.019, 0.471, 0.790, 0.670, 0.83, 2.52],
            [0.66, 0.54, 0.52, 0.66],
        ),
        (
            [0.104, 0.100, 0.020, 0.471, 0.791, 0.671, 0.76, 2.52],
            [0.78, 0.60, 0.62, 0.66],
        ),
        (
            [0.113, 0.105, 0.026, 0.698, 0.792, 0.680, 0.86, 2.77],
            [0.85, 0.73, 0.67, 0.94],
        ),
    ];
    for ([a0, ay, dy, d0, mass, gamma, damage, life], published) in rows {
        let capacity = json!({
            "multiplier": a0, "yield_multiplier": ay, "yield_displacement": dy, "ultimate_displacement": d0,
            "mass_ratio": mass, "participation_factor": gamma, "damage_period": damage, "life_safety_period": life
        });
        let changes = json!({ "analysis/capacity": capacity, "analysis/life_safety/soil_factor": 1.2, "analysis/damage/soil_factor": 1.2 });
        let result = analyze(&with(&example("seismic-facade"), changes));
        let ours = ["damage", "life_safety"].map(|state| {
            ["force_index", "displacement_index"].map(|index| number(&result[state][index]))
        });
        assert_abs_diff_eq!(&ours.concat()[..], &published[..], epsilon = 0.02);
    }
}

#[test]
fn one_block_under_eurocode_8_or_the_same_spectrum_as_a_table() {
    // Type 1 on soil B: S = 1.2, TC = 0.5 s and TD = 2 s.
    let check = |earthquake| {
        analyze(&with(
            &pier(),
            json!({ "analysis": { "type": "seismic-check", "life_safety": earthquake } }),
        ))
    };
    let result = check(json!({ "type": "eurocode", "ground_acceleration": 0.2, "soil": "B" }));
    assert_abs_diff_eq!(number(&result["mass_ratio"]), 1.0, epsilon = 1e-6);
    assert_abs_diff_eq!(number(&result["participation_factor"]), 0.5, epsilon = 1e-6);
    assert_relative_eq!(
        number(&result["life_safety"]["force_index"]),
        2.0 * 0.25 / 1.35 / 0.24,
        max_relative = 1e-6
    );
    let slenderness = 0.25_f64.atan();
    let (usable, acceleration) = (
        0.8 * slenderness.sin(),
        (slenderness - (0.4 * slenderness.sin()).asin()).tan() / 1.35,
    );
    let period = 1.68 * PI * (usable / acceleration / 9.80665).sqrt();
    let spectrum = |period: f64| 0.24 * 2.5 * 0.5 / period * (2.0 / period).min(1.0);
    let index = usable
        / ((10.0_f64 / 13.0).sqrt() * spectrum(period) * 9.80665 * (period / 2.0 / PI).powi(2));
    assert_relative_eq!(
        number(&result["life_safety"]["displacement_index"]),
        index,
        max_relative = 1e-3
    );
    let points: Vec<_> = [[0.0, 0.24]]
        .into_iter()
        .chain(
            (25..200)
                .map(|step| f64::from(step) / 50.0)
                .map(|period| [period, spectrum(period)]),
        )
        .collect();
    let tabled = check(json!({ "type": "table", "points": points }));
    assert_relative_eq!(
        number(&tabled["life_safety"]["displacement_index"]),
        index,
        max_relative = 1e-3
    );
}

#[test]
fn an_index_that_the_curve_cannot_give_is_null_and_said_to_be() {
    let result = analyze(&with(
        &example("seismic-facade"),
        json!({ "joints": { "friction": 0.6 }, "analysis/max_displacement": 0.1 }),
    ));
    assert!(result["damage"]["displacement_index"].is_null() && warns(&result, "normal_stiffness"));
    assert!(
        result["life_safety"]["displacement_index"].is_null()
            && warns(&result, "did not reach collapse")
    );
    let table = json!({ "type": "table", "points": [[0.1, 0.2], [1, 0.3]] });
    assert_refused(
        &with(
            &example("seismic-facade"),
            json!({ "analysis/damage": table }),
        ),
        &["analysis.damage.points", "from 0"],
    );
}
