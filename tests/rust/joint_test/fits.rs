//! A fit must find known parameters past the laws' limits, and say so when it has not found a fit.

use approx::assert_relative_eq;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::{Value, json};

use crate::common::{analyze, items, number, warns, with};

fn joint_test(test: &str, law: &Value, measured: &[[f64; 2]], keys: &[&str]) -> Value {
    let measured: Vec<_> = measured
        .iter()
        .map(|at| json!({ "displacement": at[0], "traction": at[1] }))
        .collect();
    json!({
        "version": 1, "units": { "length": "mm", "force": "N" },
        "analysis": { "type": "joint-test", "test": test, "laws": [law], "measured": measured, "fit": keys },
    })
}

/// Lourenço's law in closed form, under the default pressure of 0.5 and with the preset's shear stiffness of 36.
fn sheared([cohesion, energy, friction]: [f64; 3]) -> Vec<[f64; 2]> {
    let shear = |plastic: f64| 0.5 * friction + cohesion * (-cohesion * plastic / energy).exp();
    let elastic = (0..5)
        .map(|at| f64::from(at) / 5.0 * shear(0.0))
        .map(|traction| [traction / 36.0, traction]);
    let plastic = (0..38).map(|at| 0.04 * f64::from(at));
    elastic
        .chain(plastic.map(|slip| [slip + shear(slip) / 36.0, shear(slip)]))
        .collect()
}

const SHEAR_KEYS: [&str; 3] = ["cohesion", "shear_fracture_energy", "friction"];

fn lourenco(measured: &[[f64; 2]], keys: &[&str]) -> Value {
    joint_test(
        "shear",
        &json!({ "type": "lourenco", "preset": "eindhoven-low" }),
        measured,
        keys,
    )
}

#[track_caller]
fn assert_recovers(document: &Value, wanted: &[f64]) {
    let fit = &analyze(document)["runs"][0]["fit"];
    let law = &document["analysis"]["laws"];
    assert!(
        fit["converged"] == true && fit["status"] == "converged",
        "{law} for {wanted:?}: {fit}"
    );
    assert_eq!(items(&fit["parameters"]).len(), wanted.len());
    for (found, known) in items(&fit["parameters"]).iter().zip(wanted) {
        assert!(
            (number(&found["value"]) / known - 1.0).abs() < 0.01,
            "{law} for {wanted:?}: {fit}"
        );
    }
}

#[test]
fn a_fit_slides_along_the_limit_on_cohesion() {
    assert_recovers(
        &lourenco(&sheared([0.15, 0.01, 0.5]), &SHEAR_KEYS),
        &[0.15, 0.01, 0.5],
    );

    // From just inside that limit, c = 0.25 μ, to three times it.
    let mut random = Pcg32::seed_from_u64(3);
    for _ in 0..8 {
        let friction = random.random_range(0.3..1.0);
        let cohesion = 0.25 * friction * 3f64.powf(random.random_range(0.0..1.0f64).powi(2));
        let known = [
            cohesion,
            cohesion * random.random_range(0.05..0.3),
            friction,
        ];
        assert_recovers(&lourenco(&sheared(known), &SHEAR_KEYS), &known);
    }
}

/// The law's own tractions at some displacements, which its closed forms vouch for elsewhere.
fn curve_of(test: &str, law: &Value, reach: f64) -> Vec<[f64; 2]> {
    let places: Vec<_> = (1..=50)
        .map(|at| [reach * (f64::from(at) / 50.0).powi(2), 0.0])
        .collect();
    let result = analyze(&joint_test(test, law, &places, &[]));
    let readings = items(&result["measured"])
        .iter()
        .zip(items(&result["runs"][0]["residuals"]));
    readings
        .map(|(at, miss)| [number(&at["displacement"]), -number(miss)])
        .collect()
}

/// Each set of values is on or near a limit of its law, or a hundredfold from the preset that the search starts at.
#[test]
fn every_law_is_fitted_near_its_limits() {
    let weak_bond = json!({ "cohesion": 0.16, "shear_fracture_energy": 0.02, "friction": 0.5 });
    let cases = [
        (
            "macorini-izzuddin",
            "eindhoven-low",
            "shear",
            1.0,
            weak_bond.clone(),
        ),
        ("nie", "eindhoven-low", "shear", 1.0, weak_bond.clone()),
        ("xie", "eindhoven-low", "shear", 1.0, weak_bond),
        (
            "oktiovan",
            "brick",
            "shear",
            1.0,
            json!({ "cohesion": 1.01, "shear_fracture_energy": 0.1, "friction": 0.5 }),
        ),
        (
            "xie",
            "delft-bed",
            "shear",
            1.5,
            json!({ "cohesion": 0.39, "shear_fracture_energy": 0.024, "friction": 0.68 }),
        ),
        (
            "minga",
            "new",
            "shear",
            1.0,
            json!({ "cohesion": 0.07, "shear_fracture_energy": 0.01, "friction": 0.4 }),
        ),
        (
            "yuen",
            "atkinson",
            "shear",
            3.0,
            json!({ "cohesion": 0.3, "friction": 0.4, "residual_friction": 0.4 }),
        ),
        (
            "xie",
            "eindhoven-low",
            "tension",
            0.03,
            json!({ "tensile_strength": 0.45, "fracture_energy": 0.002 }),
        ),
        (
            "lourenco",
            "eindhoven-low",
            "compression",
            2.0,
            json!({ "compressive_strength": 20, "compressive_fracture_energy": 6, "hardening_closure": 0.25 }),
        ),
        (
            "oktiovan",
            "eindhoven-low",
            "compression",
            2.0,
            json!({ "compressive_strength": 25, "compressive_fracture_energy": 15, "peak_closure": 0.32 }),
        ),
        (
            "nie",
            "prism",
            "compression",
            3.0,
            json!({ "compressive_strength": 12, "elastic_limit": 10, "crushing_exponent": 2 }),
        ),
        (
            "wu",
            "fixed-width",
            "shear",
            1.0,
            json!({ "mortar_stiffness": 1.9, "crack_width": 0.3 }),
        ),
    ];
    for (name, preset, test, reach, known) in cases {
        let start = json!({ "type": name, "preset": preset });
        let measured = curve_of(test, &with(&start, known.clone()), reach);
        let (keys, wanted): (Vec<&str>, Vec<f64>) = known
            .as_object()
            .unwrap()
            .iter()
            .map(|(key, value)| (key.as_str(), number(value)))
            .unzip();
        assert_recovers(&joint_test(test, &start, &measured, &keys), &wanted);
    }
}

/// With the residual friction given, one pressure tells only the sum c + μ p.
#[test]
fn parameters_that_an_exact_curve_cannot_tell_apart_are_undetermined() {
    let start = json!({ "type": "oktiovan", "preset": "eindhoven-low" });
    let measured = curve_of(
        "shear",
        &with(&start, json!({ "cohesion": 0.16, "friction": 0.5 })),
        1.0,
    );
    let result = analyze(&joint_test("shear", &start, &measured, &SHEAR_KEYS));
    assert!(
        warns(&result, "does not determine `cohesion`")
            && warns(&result, "does not determine `friction`")
    );
}

fn summary(document: &Value) -> String {
    voussoir::analyze(document.to_string()).unwrap().to_string()
}

#[test]
fn a_curve_beyond_a_limit_is_no_fit_until_the_limit_is_moved() {
    // A cohesion of 0.08 needs a tensile strength of at most 0.16, and the preset has 0.25.
    let known = [0.08, 0.01, 0.5];
    let document = lourenco(&sheared(known), &SHEAR_KEYS);
    let result = analyze(&document);
    let fit = &result["runs"][0]["fit"];
    assert!(
        fit["converged"] == false && fit["status"] == "at-limit" && fit["limit"] == "cohesion",
        "{fit}"
    );
    assert_relative_eq!(
        number(&fit["parameters"][0]["value"]),
        0.25 * number(&fit["parameters"][2]["value"]),
        max_relative = 1e-6
    );
    assert!(warns(&result, "`tensile_strength` × `friction`"));
    assert!(
        summary(&document).starts_with("Lourenço is not fitted")
            && !summary(&document).contains("Fitted")
    );

    assert_recovers(
        &with(
            &document,
            json!({ "analysis/laws/0/tensile_strength": 0.1 }),
        ),
        &known,
    );
}

#[test]
fn a_minimum_that_misses_the_curve_is_a_poor_fit() {
    let document = lourenco(&sheared([0.9, 0.05, 0.4]), &["friction"]);
    let fit = &analyze(&document)["runs"][0]["fit"];
    assert!(
        fit["converged"] == false && fit["status"] == "poor",
        "{fit}"
    );
    assert!(summary(&document).starts_with("Lourenço misses the measured curve"));
}

#[test]
fn a_fit_to_the_tail_alone_does_not_headline_a_peak() {
    let tail = &sheared([0.2, 0.02, 0.75])[30..];
    let said = crate::common::summary(&lourenco(tail, &["friction"]));
    assert!(
        said.lines()
            .next()
            .unwrap()
            .contains("the fit does not show that peak"),
        "{said}"
    );
}
