//! The joint laboratory. Each law's own closed forms are tested beside the laws.

use approx::assert_relative_eq;
use rand::{Rng, SeedableRng};
use serde_json::{Value, json};

use crate::common::{analyze, assert_refused, example, items, number, warns, with};

fn test(kind: &str, law: &str, preset: &str) -> Value {
    with(
        &example("joint-shear"),
        json!({ "analysis/test": kind, "analysis/laws": [{ "type": law, "preset": preset }] }),
    )
}

fn last(run: &Value) -> &Value {
    items(&run["curve"]).last().unwrap()
}

#[test]
fn shear_peaks_on_coulombs_line_in_any_units() {
    let metres = json!({ "units": { "length": "m", "stress": "kPa" }, "analysis/pressure": 500, "analysis/laws/1/cohesion": 350, "analysis/laws/1/shear_stiffness": 36e6 });
    for (document, [length, stress]) in [
        (example("joint-shear"), [1.0, 1.0]),
        (with(&example("joint-shear"), metres), [1e-3, 1e3]),
    ] {
        let result = analyze(&document);
        for run in items(&result["runs"]) {
            assert_relative_eq!(
                number(&run["peak"]["traction"]),
                0.725 * stress,
                max_relative = 2e-3
            );
            assert_relative_eq!(
                number(&run["peak"]["displacement"]),
                0.725 / 36.0 * length,
                max_relative = 2e-2
            );
        }
        // Friction over the plastic slip, and the whole fracture energy. A kN/m is a N/mm.
        let end = last(&result["runs"][1]);
        assert_relative_eq!(
            number(&end["dissipated"]),
            0.375 * (1.5 - 0.375 / 36.0) + 0.125,
            max_relative = 2e-3
        );
        assert_eq!(end["damage"][1], 1.0);
        // By then the surface is the line of friction alone.
        for at in items(&result["runs"][1]["surfaces"][3]["outline"])
            .iter()
            .filter(|at| number(&at[0]) < 0.0)
        {
            assert_relative_eq!(number(&at[1]), -0.75 * number(&at[0]), max_relative = 1e-6);
        }
    }
}

#[test]
fn every_law_takes_every_test_or_refuses_it() {
    let laws = [
        ("lourenco", "eindhoven-low", [false, true, false]),
        ("macorini-izzuddin", "eindhoven-low", [false, true, true]),
        ("minga", "ispra", [true, true, true]),
        ("nie", "couplet", [true, true, true]),
        ("xie", "eindhoven-low", [true, true, false]),
        ("oktiovan", "eindhoven-low", [false, true, true]),
        ("yuen", "couplet-mid", [true, false, true]),
        ("wu", "fixed-width", [false, false, false]),
    ];
    for (law, preset, [cycles, cap, two_shears]) in laws {
        let path = |legs: Value| with(&test("path", law, preset), json!({ "analysis/path": legs }));
        let cases = [
            (test("tension", law, preset), true, ""),
            (test("shear", law, preset), true, ""),
            (
                test("compression", law, preset),
                cap,
                "no limit in compression",
            ),
            (
                test("shear-cycles", law, preset),
                cycles,
                "one direction only",
            ),
            (
                test("normal-cycles", law, preset),
                cycles,
                "one direction only",
            ),
            (
                path(json!([{ "slip": 0.1 }, { "slip": 0.05 }])),
                cycles,
                "one direction only",
            ),
            (
                path(json!([{ "pressure": 0.2 }, { "slip": 0.3, "second_slip": 0.4 }])),
                two_shears,
                "one direction of shear",
            ),
        ];
        for (document, supported, refusal) in cases {
            if supported {
                let run = &analyze(&document)["runs"][0];
                assert_eq!(run["complete"], true, "{document}");
                assert!(
                    number(&run["excess"]) < 1e-6 && number(&last(run)["dissipated"]) > -1e-6,
                    "{document}"
                );
            } else {
                assert_refused(&document, &["analysis.laws[0].type", refusal, "\"minga\""]);
            }
        }
    }
}

#[test]
fn bad_laws_are_named_and_a_crushed_joint_is_incomplete() {
    let changed = |changes: Value| with(&example("joint-shear"), changes);
    assert_refused(
        &changed(json!({ "analysis/laws/1/dilatancy": 0.1 })),
        &["laws[1].dilatancy", "has no dilatancy"],
    );
    assert_refused(
        &changed(json!({ "analysis/laws/0/preset": null })),
        &["analysis.laws[0].", "`preset`"],
    );
    assert_refused(
        &changed(json!({ "analysis/laws/0/preset": "eindhoven" })),
        &["Did you mean"],
    );
    assert_refused(
        &changed(json!({ "analysis/laws/0/cohesion": 0.01 })),
        &["laws[0].cohesion", "inside out"],
    );
    assert_refused(
        &changed(json!({ "analysis/displacement": 500 })),
        &["check the unit"],
    );
    assert_refused(
        &changed(json!({ "analysis/fit": ["friction"] })),
        &["`measured`"],
    );
    let crushed = analyze(&changed(json!({ "analysis/pressure": 6 })));
    assert!(crushed["runs"][1]["complete"] == false && warns(&crushed, "incomplete"));
}

/// Lourenço's law under a pressure of 0.5, in closed form: for c = 0.6, GII = 0.08 and a friction of 0.55.
fn noisy_curve() -> Vec<[f64; 2]> {
    let mut random = rand_pcg::Pcg32::seed_from_u64(7);
    let shear = |plastic: f64| 0.275 + 0.6 * (-0.6 * plastic / 0.08).exp();
    let sliding = (0..150)
        .map(|at| f64::from(at) / 150.0)
        .map(|plastic| [plastic + shear(plastic) / 36.0, shear(plastic)]);
    let curve = (0..10)
        .map(|at| [0.002 * f64::from(at), 0.072 * f64::from(at)])
        .chain(sliding);
    curve
        .map(|[slip, traction]| [slip, traction + random.random_range(-0.02..0.02)])
        .collect()
}

fn imported(table: &str) -> Result<Value, voussoir::Error> {
    let mut options = voussoir::ImportOptions::default();
    options.curve = true;
    Ok(serde_json::from_str(&voussoir::import(table, &options)?.document).unwrap())
}

#[test]
fn a_fit_recovers_the_parameters_of_a_noisy_curve() {
    let rows: String = noisy_curve()
        .iter()
        .map(|[slip, traction]| format!("{slip},{traction}\n"))
        .collect();
    let document = imported(&format!("slip (mm),shear (MPa)\n{rows}")).unwrap();
    assert!(number(&analyze(&document)["runs"][0]["residual"]) > 0.05);
    let keys = [
        "cohesion",
        "shear_fracture_energy",
        "friction",
        "compressive_fracture_energy",
    ];
    let result = analyze(&with(&document, json!({ "analysis/fit": keys })));
    let run = &result["runs"][0];
    for (found, wanted) in items(&run["fit"]["parameters"])
        .iter()
        .zip([0.6, 0.08, 0.55])
    {
        assert_relative_eq!(number(&found["value"]), wanted, max_relative = 0.03);
        assert!((number(&found["value"]) - wanted).abs() < 4.0 * number(&found["standard_error"]));
    }
    // What is left is the noise.
    assert_relative_eq!(
        number(&run["residual"]),
        0.02 / 3f64.sqrt(),
        max_relative = 0.15
    );
    assert!(
        run["fit"]["converged"] == true && run["fit"]["parameters"][3]["standard_error"].is_null()
    );
    assert!(warns(
        &result,
        "does not determine `compressive_fracture_energy`"
    ));
}

#[test]
fn a_curve_reads_however_it_was_saved() {
    let clean = imported("displacement (mm),traction (MPa)\n0,0\n0.02,0.7\n1.25,0.4\n").unwrap();
    assert_eq!(
        clean["analysis"]["measured"][2],
        json!({ "displacement": 1.25, "traction": 0.4 })
    );
    for table in [
        "0 0\n0.02 0.7\n1.25 0.4",
        "\u{feff}Couplet 3\r\n\r\nτ;slip\r\nMPa;mm\r\n0;0\r\n0,7;0,02\r\n\r\n0,4;1,25\r\nend\r\n",
        "time\tslip_mm\tshear stress\n1\t0\t0\n2\t0.02\t0.7\n3\t1.25\t0.4\n",
    ] {
        assert_eq!(imported(table).unwrap(), clean, "{table}");
    }
    assert_eq!(
        imported("u [in],stress [psi]\n0,0\n1,5").unwrap()["units"]["stress"],
        "psi"
    );
    for (table, words) in [
        ("u,load (kN)\n0,0\n1,5", "holds forces"),
        ("0,0,5\n0,5,1,5", "semicolons"),
        ("0,0\n1,x", "line 2"),
        ("u,t\nn/a,0\n1,5", "line 2"),
    ] {
        assert!(
            imported(table).unwrap_err().to_string().contains(words),
            "{table}"
        );
    }
}

/// Sliding under a pressure p does the work (μ − ψ) p per unit of slip, so a dilatancy above the friction makes energy.
#[test]
fn a_law_that_makes_energy_fails_its_check_and_ends_there() {
    let sound = with(
        &test("shear", "lourenco", "eindhoven-low"),
        json!({ "analysis/laws/0/dilatancy": 0.7 }),
    );
    assert_eq!(analyze(&sound)["runs"][0]["complete"], true);

    let result = analyze(&with(&sound, json!({ "analysis/laws/0/dilatancy": 1.2 })));
    let run = &result["runs"][0];
    assert!(run["complete"] == false && warns(&result, "would make energy"));
    assert!(
        number(&last(run)["jump"][1]) < 1.0
            && number(&result["certificate"]["dissipation"]) <= 1e-6
    );
}

#[test]
fn the_answer_names_the_pressure_and_does_not_call_an_elastic_traction_a_strength() {
    let summary = |changes: Value| {
        let document = with(&test("shear", "lourenco", "eindhoven-low"), changes);
        voussoir::analyze(document.to_string()).unwrap().to_string()
    };
    let whole = summary(json!({ "analysis/pressure": null }));
    assert!(whole.contains("Under a pressure of 0.5 MPa") && !whole.contains("still rising"));
    assert!(
        summary(json!({ "analysis/displacement": 0.01 }))
            .contains("still rising, so this is not the strength")
    );
}
