//! On ordinary models, no answer of a block analysis depends on the units or on a mirror, and none contradicts another.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::{Value, json};

use crate::common::*;
use crate::ordinary::{self, OTHER_UNITS, Units, mirrored};

const EXACT: f64 = 1e-5;
/// Steps, bisections and positions end within this share of the answer.
const STEPPED: f64 = 0.01;

#[derive(Clone, Copy)]
enum Kind {
    Number,
    Length,
    Force,
}

fn structure(random: &mut Pcg32, index: usize) -> Value {
    match index % 4 {
        0 => ordinary::arch(random, false),
        1 => ordinary::arch(random, true),
        2 => ordinary::facade(random),
        _ => ordinary::portal(random),
    }
}

fn models(count: usize, mut make: impl FnMut(&mut Pcg32, usize) -> Value) -> Vec<Value> {
    let mut random = Pcg32::seed_from_u64(1717);
    (0..count).map(|index| make(&mut random, index)).collect()
}

fn asking(document: &Value, analysis: &Value) -> Value {
    with(document, json!({ "analysis": analysis }))
}

/// Asks each model, in other units and in a mirror, and gives the number of models whose first value was a number.
/// None may be refused. `in_mirror` has what the question itself needs changed there.
#[track_caller]
fn answered_alike(
    models: &[Value],
    analysis: Value,
    in_mirror: Value,
    values: &[(&str, Kind)],
    tolerance: f64,
) -> usize {
    const SAME_UNITS: Units = Units {
        names: ["m", "kN"],
        length: 1.0,
        force: 1.0,
    };
    let mut answered = 0;
    for (index, model) in models.iter().enumerate() {
        let document = asking(model, &analysis);
        let result = analyze(&document);
        answered += usize::from(result.pointer(values[0].0).is_some_and(Value::is_number));

        let units = &OTHER_UNITS[index % OTHER_UNITS.len()];
        for (variant, units) in [
            (units.of(&document), units),
            (with(&mirrored(&document), in_mirror.clone()), &SAME_UNITS),
        ] {
            let other = analyze(&variant);
            assert_eq!(result["status"], other["status"], "{variant}");
            for &(pointer, kind) in values {
                let size = match kind {
                    Kind::Number => 1.0,
                    Kind::Length => units.length,
                    Kind::Force => units.force,
                };
                let [ours, theirs] =
                    [&result, &other].map(|found| found.pointer(pointer).and_then(Value::as_f64));
                let is_same = match (ours, theirs) {
                    (Some(ours), Some(theirs)) => {
                        (theirs / size - ours).abs() <= tolerance * ours.abs() + 1e-9
                    }
                    _ => ours == theirs,
                };
                assert!(
                    is_same,
                    "{pointer} is {ours:?}, but {theirs:?} in units of {size} for {variant}"
                );
            }
        }
    }
    answered
}

const MULTIPLIER: (&str, Kind) = ("/multiplier", Kind::Number);

fn earthquake() -> Value {
    json!({ "type": "eurocode", "ground_acceleration": 0.15, "soil": "B" })
}

#[test]
fn the_collapse_load_and_the_tilt() {
    let models = models(32, structure);
    for analysis in [
        json!({ "type": "limit" }),
        json!({ "type": "limit", "both_ways": true }),
    ] {
        assert!(answered_alike(&models, analysis, json!({}), &[MULTIPLIER], EXACT) >= 26);
    }
    let in_mirror = json!({ "analysis/towards": "left" });
    assert!(
        answered_alike(
            &models,
            json!({ "type": "tilt" }),
            in_mirror,
            &[("/angle", Kind::Number)],
            EXACT
        ) >= 26
    );
}

#[test]
fn the_thrust_and_the_minimum_thickness() {
    let arches = models(16, |random, index| ordinary::arch(random, index % 2 == 1));
    let thrusts = [
        ("/least/thrust", Kind::Force),
        ("/greatest/thrust", Kind::Force),
    ];
    assert!(
        answered_alike(
            &arches,
            json!({ "type": "thrust" }),
            json!({}),
            &thrusts,
            EXACT
        ) >= 12
    );

    let analysis = json!({ "type": "minimum-thickness", "live_factor": 0.05 });
    assert!(
        answered_alike(
            &arches,
            analysis,
            json!({}),
            &[("/minimum_thickness", Kind::Length)],
            2e-3
        ) >= 14
    );
}

#[test]
fn the_studies() {
    let arches = models(4, |random, _| ordinary::arch(random, false));
    let sweep = json!({ "type": "sweep", "points": 3, "both_ways": true });
    let values = [
        ("/points/2/multiplier", Kind::Number),
        ("/points/1/multiplier", Kind::Number),
    ];
    assert_eq!(answered_alike(&arches, sweep, json!({}), &values, EXACT), 4);

    let strip = json!({ "material": { "type": "srg", "width": 0.2, "thickness": 0.0001, "debonding_stress": 400 } });
    let strengthened: Vec<Value> = arches
        .iter()
        .map(|arch| with(arch, json!({ "strips": [strip] })))
        .collect();
    let layouts = json!({ "type": "strip-layouts", "stations": 2 });
    let values = [
        ("/front/1/multiplier", Kind::Number),
        ("/front/1/length", Kind::Length),
    ];
    assert!(answered_alike(&strengthened, layouts, json!({}), &values, 1e-3) >= 3);

    // A mirror draws other disturbances, so only the model as drawn can be compared.
    let spread = json!({ "type": "survey-spread", "trials": 2, "accuracy": 0.002 });
    let portals = models(4, |random, _| ordinary::portal(random));
    assert_eq!(
        answered_alike(
            &portals,
            spread,
            json!({}),
            &[("/trials/0/multiplier", Kind::Number)],
            EXACT
        ),
        4
    );

    let bridges = models(3, |random, _| ordinary::bridge(random));
    assert_eq!(
        answered_alike(
            &bridges,
            json!({ "type": "moving-load" }),
            json!({}),
            &[MULTIPLIER],
            STEPPED
        ),
        3
    );
}

#[test]
fn the_collapse_load_in_space() {
    let corners = models(4, |random, _| ordinary::corner(random));
    for kind in ["limit", "direction-sweep"] {
        let analysis = json!({ "type": kind, "flow": "associative" });
        assert_eq!(
            answered_alike(&corners, analysis, json!({}), &[MULTIPLIER], EXACT),
            4
        );
    }
    assert_eq!(
        answered_alike(
            &corners[..2],
            json!({ "type": "limit" }),
            json!({}),
            &[MULTIPLIER],
            EXACT
        ),
        2
    );
}

#[test]
fn the_large_movements() {
    let structures = models(12, structure);
    let values = [("/ultimate_displacement", Kind::Length), MULTIPLIER];
    assert!(
        answered_alike(
            &structures,
            json!({ "type": "pushover" }),
            json!({}),
            &values,
            STEPPED
        ) >= 9
    );

    let arches = models(8, |random, _| ordinary::arch(random, false));
    let in_mirror = json!({ "analysis/support": "left-abutment", "analysis/angle": 180 });
    assert!(
        answered_alike(
            &arches,
            json!({ "type": "support-movement" }),
            in_mirror,
            &values[..1],
            STEPPED
        ) >= 5
    );
}

#[test]
fn the_seismic_check() {
    let structures = models(12, |random, index| {
        let model = structure(random, index);
        let stiffness = random.random_range(500.0..5000.0);
        if index % 3 == 0 {
            with(&model, json!({ "joints/normal_stiffness": stiffness }))
        } else {
            model
        }
    });
    let values = [
        ("/life_safety/displacement_index", Kind::Number),
        ("/life_safety/force_index", Kind::Number),
    ];
    let analysis = json!({ "type": "seismic-check", "life_safety": earthquake() });
    assert!(answered_alike(&structures, analysis, json!({}), &values, STEPPED) >= 8);
}

fn states(result: &Value) -> Vec<&Value> {
    items(&result["joints"])
        .iter()
        .map(|joint| &joint["state"])
        .collect()
}

fn sentence(document: &Value) -> String {
    summary(document).lines().next().unwrap().to_owned()
}

#[track_caller]
fn assert_near(ours: &Value, theirs: &Value, document: &Value) {
    assert!(
        (number(ours) - number(theirs)).abs() <= 1e-4 * number(theirs),
        "{ours} is not {theirs} for {document}"
    );
}

fn assert_all_fall(model: &Value, limit: &Value) {
    let ask = |analysis: Value| analyze(&asking(model, &analysis));
    assert_eq!(
        states(&ask(json!({ "type": "tilt" }))),
        states(limit),
        "{model}"
    );
    assert_eq!(
        states(&ask(json!({ "type": "thrust" }))),
        states(limit),
        "{model}"
    );

    let check = json!({ "type": "seismic-check", "life_safety": earthquake() });
    assert_eq!(ask(check.clone())["passes"], false, "{model}");
    let said = sentence(&asking(model, &json!({ "type": "limit" })));
    for analysis in [
        json!({ "type": "pushover" }),
        json!({ "type": "support-movement" }),
        check,
    ] {
        assert_eq!(sentence(&asking(model, &analysis)), said, "{model}");
    }

    let thickness = ask(json!({ "type": "minimum-thickness" }));
    assert_eq!(thickness["status"], "unstable", "{model}");
    assert!(
        thickness["geometric_safety_factor"]
            .as_f64()
            .is_none_or(|factor| factor < 1.0),
        "{model}"
    );
}

fn assert_all_stand(model: &Value, limit: &Value) {
    let ask = |analysis: Value| analyze(&asking(model, &analysis));
    let multiplier = number(&limit["multiplier"]);

    // On the table the weight that presses the joints shrinks, so crushing joints hold a little longer.
    let tilt = number(&ask(json!({ "type": "tilt" }))["multiplier"]);
    let crushes = model["joints"]["compressive_strength"].is_number();
    assert!(
        tilt >= 0.9999 * multiplier && tilt <= if crushes { 1.02 } else { 1.0001 } * multiplier,
        "{model}"
    );

    let pushover = ask(json!({ "type": "pushover" }));
    assert_near(
        &pushover["multiplier"],
        &limit["associative_multiplier"],
        model,
    );
    assert_near(&pushover["coulomb_multiplier"], &limit["multiplier"], model);

    let both = ask(json!({ "type": "limit", "both_ways": true }));
    let check = ask(json!({ "type": "seismic-check", "life_safety": earthquake() }));
    assert!(number(&both["multiplier"]) <= multiplier, "{model}");
    if let Some(force_index) = check["life_safety"]["force_index"].as_f64() {
        // No more than the whole mass takes part, and here no less than half of it.
        let at_full_mass = 2.0 * number(&both["multiplier"]) / 1.35 / 0.18;
        assert!(
            (0.9999 * at_full_mass..2.0 * at_full_mass).contains(&force_index),
            "{model}"
        );
        assert!(check["passes"] != true || force_index >= 1.0, "{model}");
    }

    if model["template"]["type"] == "arch" {
        let thrust = ask(json!({ "type": "thrust" }));
        assert!(
            thrust["status"] == "stable" && thrust["wedged"] == false,
            "{model}"
        );
        assert!(
            thrust["greatest"]["thrust"]
                .as_f64()
                .is_none_or(|most| most >= number(&thrust["least"]["thrust"]))
        );
        for (share, status) in [(0.0, "stable"), (0.98, "stable"), (1.02, "unstable")] {
            let found =
                ask(json!({ "type": "minimum-thickness", "live_factor": share * multiplier }));
            assert_eq!(
                found["status"], status,
                "{share} of the collapse load on {model}"
            );
        }
    }
}

#[test]
fn no_analysis_contradicts_another() {
    let thin = models(8, |random, index| {
        let arch = ordinary::arch(random, index % 2 == 1);
        with(
            &arch,
            json!({ "template/thickness": 0.02 * number(&arch["template"]["span"]) }),
        )
    });
    let (mut stand, mut fall) = (0, 0);
    for model in models(24, structure).iter().chain(&thin) {
        let limit = analyze(&asking(model, &json!({ "type": "limit" })));
        if limit["status"] == "unstable" {
            assert_all_fall(model, &limit);
            fall += 1;
        } else {
            assert_all_stand(model, &limit);
            stand += 1;
        }
    }
    assert!(stand >= 20 && fall >= 5, "{stand} stand and {fall} fall");
}
