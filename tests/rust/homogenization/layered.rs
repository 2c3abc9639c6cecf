//! Stacks of layers, elastic and plastic.

use approx::assert_relative_eq;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::*;

const ROOT_3: f64 = 1.732_050_807_568_877_2;

fn layer(thickness: f64, young: f64, poisson: f64, yield_stress: f64, hardening: f64) -> Value {
    json!({ "thickness": thickness, "young": young, "poisson": poisson, "yield_stress": yield_stress, "hardening": hardening })
}

fn loaded(layers: &[Value], path: Value) -> Value {
    json!({ "version": 1, "layers": layers, "analysis": { "type": "layered-plasticity", "path": path, "steps": 40 } })
}

/// One component's strain and stress along a curve that must be complete.
fn curve(result: &Value, component: usize) -> Vec<[f64; 2]> {
    assert_eq!(result["complete"], true);
    items(&result["curve"])
        .iter()
        .map(|point| ["strain", "stress"].map(|key| number(&point[key][component])))
        .collect()
}

fn any_layers() -> impl Strategy<Value = Vec<Value>> {
    let hardening = prop_oneof![Just(0.0), 0.0..0.2];
    let one = (
        -2.0..0.0_f64,
        2.0..5.0_f64,
        -0.2..0.49,
        -4.0..-2.5_f64,
        hardening,
    )
        .prop_map(|(t, e, nu, y, h)| {
            let [thickness, young, yield_strain] = [t, e, y].map(|power| 10.0_f64.powf(power));
            layer(thickness, young, nu, young * yield_strain, young * h)
        });
    prop::collection::vec(one, 1..8)
}

#[test]
fn the_formula_matches_a_finite_element_cell_of_layers() {
    let cell = with(
        &example("luciano-sacco-cell"),
        json!({ "cell/head_joints": { "thickness": 0 } }),
    );
    let layers = [
        layer(75.0, 15000.0, 0.25, 1.0, 0.0),
        layer(15.0, 1000.0, 0.3, 1.0, 0.0),
    ];
    let (meshed, formula) = (
        analyze(&cell),
        analyze(&json!({ "version": 1, "layers": layers })),
    );
    for (row, column) in (0..9).map(|term| (term / 3, term % 3)) {
        let found = number(&formula["stiffness"][[0, 1, 3][row]][[0, 1, 3][column]]);
        assert_relative_eq!(
            found,
            number(&meshed["stiffness"][row][column]),
            epsilon = 1e-5
        );
    }
}

#[test]
fn one_material_follows_the_uniaxial_law_out_and_back() {
    let layers = [
        layer(1.0, 1000.0, 0.3, 2.0, 250.0),
        layer(3.0, 1000.0, 0.3, 2.0, 250.0),
    ];
    for (component, name) in ["xx", "yy", "zz"].into_iter().enumerate() {
        let result = analyze(&loaded(
            &layers,
            json!([{ "strain": { name: 0.012 } }, { "strain": { name: -0.01 } }]),
        ));
        // The slope is EH / (E + H) = 200. It reaches 4, and so yields again at −4.
        for (index, [strain, stress]) in curve(&result, component).into_iter().enumerate() {
            let expected = match index <= 40 {
                true => f64::min(1000.0 * strain, 2.0 + 200.0 * (strain - 0.002)),
                false => f64::max(
                    4.0 + 1000.0 * (strain - 0.012),
                    -4.0 + 200.0 * (strain - 0.004),
                ),
            };
            assert_relative_eq!(stress, expected, epsilon = 1e-5);
        }
    }
}

#[test]
fn shear_along_the_layers_hardens_or_softens_in_series() {
    // In the second case, a step overloads both layers at first, but only the weaker may soften.
    for (other_strength, hardening) in [(9.0, 300.0), (1.001, -100.0)] {
        // The shear moduli are 400 and 200.
        let layers = [
            layer(3.0, 1000.0, 0.25, other_strength, -600.0),
            layer(1.0, 500.0, 0.25, 1.0, hardening),
        ];
        let result = analyze(&loaded(&layers, json!([{ "strain": { "xy": 0.006 } }])));
        let (compliance, first) = (0.75 / 400.0 + 0.25 / 200.0, 1.0 / ROOT_3);
        for [strain, stress] in curve(&result, 3) {
            let after = first + (strain - first * compliance) / (compliance + 0.75 / hardening);
            assert_relative_eq!(
                stress,
                f64::min(strain / compliance, after.max(0.0)),
                epsilon = 1e-7
            );
        }
        assert_eq!(result["layers"][0]["plastic_strain"], 0.0);
        assert_eq!(warns(&result, "softened"), hardening < 0.0);
    }
}

#[test]
fn a_load_beyond_the_strength_or_a_snap_back_stops_the_curve() {
    let result = analyze(&loaded(
        &[layer(1.0, 1000.0, 0.3, 2.0, 0.0)],
        json!([{ "stress": { "xx": 3 } }]),
    ));
    assert!(result["complete"] == false && warns(&result, "did not converge"));
    assert!((1.99..=2.000_001).contains(&number(&result["peak_stress"])));
    // In uniaxial stress a softening snaps back once it is steeper than E, though shear allows 3G.
    let pulled = |hardening| {
        loaded(
            &[layer(1.0, 1000.0, 0.0, 2.0, hardening)],
            json!([{ "strain": { "xx": 0.0039 } }]),
        )
    };
    let result = analyze(&pulled(-1200.0));
    assert!(result["complete"] == false && warns(&result, "layers[0].hardening"));
    assert_relative_eq!(
        curve(&analyze(&pulled(-500.0)), 0).last().unwrap()[1],
        0.1,
        epsilon = 1e-5
    );
}

#[test]
fn impossible_layers_name_their_key() {
    let good = loaded(
        &[
            layer(3.0, 1000.0, 0.25, 2.0, 0.0),
            layer(1.0, 500.0, 0.25, 1.0, 0.0),
        ],
        json!([]),
    );
    for (changes, words) in [
        (
            json!({ "layers/1/poisson": 0.5 }),
            ["layers[1].poisson", "less than 0.5"],
        ),
        (
            json!({ "layers/1/poisson": 0.499_999_999_999 }),
            ["layers[1].poisson", "further from 0.5"],
        ),
        (
            json!({ "layers/1/hardening": -241 }),
            [
                "layers[1].hardening",
                "snap back in shear; keep it above -240",
            ],
        ),
        (
            json!({ "layers/1/hardening": 5, "layers/1/yield_stress": null }),
            ["layers[1].hardening", "`yield_stress`"],
        ),
        (
            json!({ "layers/0/yield_stress": null, "layers/1/yield_stress": null }),
            ["layers", "`yield_stress`"],
        ),
        (
            json!({ "layers/0/young": 1e-300 }),
            ["layers[0].young", "too small"],
        ),
        (
            json!({ "layers/1/thickness": 1e-9 }),
            ["layers[1].thickness", "units"],
        ),
        (json!({ "layers": [] }), ["layers", "at least 1"]),
        (json!({ "layers": null }), ["layers", "add them"]),
        (
            json!({ "layers": vec![&good["layers"][0]; 200], "analysis/steps": 5000 }),
            ["analysis.steps", "fewer"],
        ),
    ] {
        assert_refused(&with(&good, changes), &words);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Against the closed form in Lamé's constants, known as the Backus average.
    #[test]
    fn any_stack_has_the_closed_form_and_lies_within_the_bounds(layers in any_layers()) {
        let total: f64 = layers.iter().map(|layer| number(&layer["thickness"])).sum();
        let mean = |term: fn(f64, f64, f64) -> f64| layers.iter().map(|layer| {
            let [thickness, young, nu] = ["thickness", "young", "poisson"].map(|key| number(&layer[key]));
            let (lambda, mu) = (young * nu / ((1.0 + nu) * (1.0 - 2.0 * nu)), young / (2.0 + 2.0 * nu));
            thickness / total * term(lambda, mu, lambda + 2.0 * mu)
        }).sum::<f64>();
        let (across, ratio) = (mean(|_, _, m| 1.0 / m).recip(), mean(|l, _, m| l / m));
        let (sliding, shear) = (mean(|_, mu, _| 1.0 / mu).recip(), mean(|_, mu, _| mu));
        let along = mean(|l, _, m| m - l * l / m) + across * ratio * ratio;
        let result = analyze(&json!({ "version": 1, "layers": layers }));
        for (row, column, expected) in [
            (0, 0, along), (2, 2, along), (1, 1, across), (0, 1, across * ratio), (1, 2, across * ratio),
            (0, 2, along - 2.0 * shear), (3, 3, sliding), (4, 4, sliding), (5, 5, shear), (0, 3, 0.0),
        ] {
            assert_relative_eq!(number(&result["stiffness"][row][column]), expected, epsilon = 1e-10 * along);
        }
        assert_relative_eq!(number(&result["young_x"]) / (2.0 + 2.0 * number(&result["poisson_xz"])), shear, max_relative = 1e-9);
        assert_relative_eq!(number(&result["reuss"]["shear_modulus_xz"]), sliding, max_relative = 1e-9);
        assert_relative_eq!(number(&result["voigt"]["shear_modulus"]), shear, max_relative = 1e-9);
        for key in ["young_x", "young_y"] {
            let moduli = [&result["reuss"], &result, &result["voigt"]].map(|found| number(&found[key]));
            prop_assert!(moduli.is_sorted_by(|a, b| *a <= b * (1.0 + 1e-9)));
        }
    }

    /// Sliding is limited by the weakest layer, and flow in the layers' plane by their mean strength.
    #[test]
    fn perfectly_plastic_layers_reach_their_limit_loads(layers in any_layers()) {
        let layers: Vec<_> = layers.iter().map(|layer| with(layer, json!({ "hardening": 0 }))).collect();
        let pairs = || layers.iter().map(|layer| ["thickness", "yield_stress"].map(|key| number(&layer[key])));
        let mean = pairs().map(|[t, y]| t * y).sum::<f64>() / pairs().map(|[t, _]| t).sum::<f64>();
        let least = pairs().map(|[_, y]| y).fold(f64::INFINITY, f64::min);
        for (name, component, limit) in [("xx", 0, mean), ("yy", 1, mean), ("xy", 3, least / ROOT_3), ("xz", 5, mean / ROOT_3)] {
            let result = analyze(&loaded(&layers, json!([{ "strain": { name: 0.9 } }])));
            assert_relative_eq!(curve(&result, component).last().unwrap()[1], limit, max_relative = 1e-5);
        }
    }

    #[test]
    fn any_strain_path_converges_and_unloads(layers in any_layers(), ends in prop::array::uniform12(-0.01..0.01)) {
        let leg = |e: &[f64]| json!({ "strain": { "xx": e[0], "yy": e[1], "xy": e[2], "yz": e[3], "xz": e[4] + e[5] } });
        let result = analyze(&loaded(&layers, json!([leg(&ends[..6]), leg(&ends[6..]), {}])));
        let work: f64 = (0..6).map(|component| {
            curve(&result, component).windows(2).map(|p| (p[1][0] - p[0][0]) * (p[0][1] + p[1][1])).sum::<f64>()
        }).sum();
        prop_assert!(work > 0.0);
    }
}
