#![allow(
    clippy::unwrap_used,
    clippy::panic,
    reason = "a test fails by panicking"
)]

use approx::assert_relative_eq;
use proptest::prelude::*;
use serde_json::{Value, json};

use super::{Request, run};
use crate::base::progress::Monitor;
use crate::testing::seeded;
use crate::wasm::reply::Reply;

fn ask(task: &str, document: &Value, settings: Value) -> Value {
    let input = document.to_string();
    let request = Request {
        task,
        input: input.as_bytes(),
        settings,
        ledger: Value::Null,
    };
    match run(request, Monitor::silent(), &drop) {
        Reply::Value(value) => value,
        Reply::Text(text) => serde_json::from_str(&text).unwrap(),
        other => panic!("{other:?}"),
    }
}

fn result(document: &Value, pointer: &str) -> f64 {
    ask("analyze", document, json!({}))
        .pointer(pointer)
        .unwrap()
        .as_f64()
        .unwrap()
}

fn example(name: &str) -> Value {
    serde_json::from_str(
        crate::examples()
            .find(|example| example.0 == name)
            .unwrap()
            .1,
    )
    .unwrap()
}

fn cracked(document: &Value, line: [[f64; 2]; 2]) -> Value {
    ask("edit", document, json!({ "type": "split", "line": line }))
}

/// Blocks given by their left, right, bottom and top, on the ground.
fn boxes(boxes: &[[f64; 4]]) -> Value {
    let block = |(&[left, right, bottom, top], id): (&[f64; 4], usize)| {
        let polygon = [[left, bottom], [right, bottom], [right, top], [left, top]];
        json!({ "id": id.to_string(), "polygon": polygon, "fixed": id == 0 })
    };
    let blocks: Vec<_> = [[-9.0, 9.0, -1.0, 0.0]]
        .iter()
        .chain(boxes)
        .zip(0..)
        .map(block)
        .collect();
    json!({
        "version": 1, "joints": { "friction": 2 }, "blocks": blocks,
        "loads": [{ "type": "body", "case": "live", "factor": [1, 0] }], "analysis": { "type": "limit", "flow": "associative" }
    })
}

#[test]
fn a_survey_finds_every_problem_and_its_place() {
    let drawing = boxes(&[
        [0., 1., 0., 1.],
        [0.5, 1.5, 0., 1.],
        [3., 4., 0.004, 1.],
        [6., 7., 2., 3.],
        [8., 8., 0., 1.],
    ]);
    let survey = ask("survey", &drawing, json!({}));
    let found: Vec<_> = survey["problems"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| json!([it["kind"], it["at"]]))
        .collect();
    let expected = [
        ("outline", [8.0, 0.0]),
        ("overlap", [0.75, 0.5]),
        ("gap", [3.5, 0.002]),
        ("loose", [6.5, 2.5]),
    ];
    assert_eq!(json!(found), json!(expected));
    assert_eq!(survey["gap"], 0.005);
}

#[test]
fn a_crack_up_the_middle_halves_a_pier_s_multiplier() {
    let pier = boxes(&[[0.0, 1.0, 0.0, 4.0]]);
    let mut halves = cracked(&pier, [[0.5, 1.0], [0.5, 2.0]]);
    assert_eq!(halves["blocks"].as_array().unwrap().len(), 3);
    halves["joints"]["overrides"] = json!([{ "blocks": ["1a", "1b"], "friction": 0 }]);
    assert_relative_eq!(result(&halves, "/multiplier"), 0.125, max_relative = 1e-5);
}

#[test]
fn a_crack_across_one_leg_leaves_the_other_whole() {
    let mut portal = boxes(&[[0.0, 3.0, 0.0, 3.0]]);
    portal["blocks"][1]["polygon"] = json!([
        [0, 0],
        [1, 0],
        [1, 2],
        [2, 2],
        [2, 0],
        [3, 0],
        [3, 3],
        [0, 3]
    ]);
    assert_eq!(
        cracked(&portal, [[-1.0, 1.0], [0.5, 1.0]])["blocks"]
            .as_array()
            .unwrap()
            .len(),
        3
    );
    assert_eq!(
        cracked(&portal, [[-1.0, 1.0], [4.0, 1.0]])["blocks"]
            .as_array()
            .unwrap()
            .len(),
        4
    );
}

#[test]
fn the_pieces_keep_the_loads_and_joint_properties_of_the_whole() {
    let mut pier = boxes(&[[0.0, 1.0, 0.0, 4.0]]);
    pier["joints"]["overrides"] = json!([{ "blocks": ["0", "1"], "friction": 1.5 }]);
    pier["loads"] = json!([
        { "type": "body", "case": "live", "factor": [1, 0], "block": "1" },
        { "type": "point", "case": "dead", "force": [0, -20], "block": "1" },
        { "type": "line", "case": "live", "from": [0, 0], "to": [0, 4], "intensity": [6, 0], "end_intensity": [0, 0], "block": "1" },
    ]);
    let parted = cracked(&pier, [[-1.0, 3.0], [2.0, 3.0]]);
    assert_eq!(parted["joints"]["overrides"].as_array().unwrap().len(), 1);
    // About the toe: 100 kN × 0.5 m against 80 kN × 2 m and 12 kN × 4/3 m.
    assert_relative_eq!(
        result(&parted, "/multiplier"),
        50.0 / 176.0,
        max_relative = 1e-5
    );
}

#[test]
fn other_units_describe_the_same_model() {
    let us = json!({ "type": "convert", "units": { "length": "in", "force": "kip", "stress": "psi", "unit_weight": "pcf" } });
    let same = [
        ("tied-facade", "/multiplier"),
        ("wall-1", "/multiplier"),
        ("viaduct", "/multiplier"),
    ];
    for (name, pointer) in same {
        let converted = ask("edit", &example(name), us.clone());
        assert_relative_eq!(
            result(&converted, pointer),
            result(&example(name), pointer),
            max_relative = 1e-4
        );
    }
    let mut sweep = example("arch");
    sweep["analysis"] = json!({ "type": "sweep", "from": 0.254, "to": 0.508 });
    let converted = ask("edit", &sweep, us.clone());
    assert_eq!(
        [&converted["analysis"]["from"], &converted["analysis"]["to"]],
        [10.0, 20.0]
    );
    let stiffness = |document: &Value| result(document, "/stiffness/0/0");
    let cell = example("cell");
    assert_relative_eq!(
        stiffness(&ask("edit", &cell, us)),
        145.037_738 * stiffness(&cell),
        max_relative = 1e-6
    );
}

#[test]
fn every_template_can_be_freed_and_has_sound_geometry() {
    for (name, _) in crate::examples().filter(|(name, _)| example(name)["template"].is_object()) {
        let free = ask("edit", &example(name), json!({ "type": "expand" }));
        assert!(free["template"].is_null());
        assert_eq!(
            ask("survey", &free, json!({}))["problems"],
            json!([]),
            "{name}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn closing_gaps_restores_every_joint_of_a_roughly_drawn_wall(noise in prop::collection::vec(-1e-3..1e-3f64, 500)) {
        let wall = json!({
            "version": 1, "template": { "type": "wall", "length": 2, "height": 1.2, "unit_length": 0.4, "unit_height": 0.2 }
        });
        let exact = ask("edit", &wall, json!({ "type": "expand" }));
        let (mut rough, mut noise) = (exact.clone(), noise.iter());
        for block in rough["blocks"].as_array_mut().unwrap().iter_mut().filter(|block| block["fixed"] != true) {
            for number in block["polygon"].as_array_mut().unwrap().iter_mut().flat_map(|at| at.as_array_mut().unwrap()) {
                *number = (number.as_f64().unwrap() + noise.next().unwrap()).into();
            }
        }
        let closed = ask("survey", &ask("edit", &rough, json!({ "type": "close-gaps", "tolerance": 0.004 })), json!({}));
        prop_assert_eq!(&closed["problems"], &json!([]));
        let pairs = |survey: &Value| -> Vec<Value> { survey["joints"].as_array().unwrap().iter().map(|it| it["blocks"].clone()).collect() };
        prop_assert_eq!(pairs(&closed), pairs(&ask("survey", &exact, json!({}))));
    }
}

/// Does what www/api/pool.ts does, with sharing made always worth while. Also counts the rounds.
fn pooled(document: &Value, workers: usize) -> (Value, usize) {
    let call = |ledger: &Value| -> Value {
        let input = document.to_string();
        let request = Request {
            task: "analyze",
            input: input.as_bytes(),
            settings: Value::Null,
            ledger: ledger.clone(),
        };
        json!(run(request, Monitor::silent(), &drop))
    };
    let (mut reply, mut rounds) = (call(&json!({ "workers": workers, "overhead": -1e9 })), 0);
    while let Some(mut ledger) = reply.get("ledger").cloned() {
        let (missing, last) = (
            ledger["missing"].take(),
            ledger["batches"].as_array().unwrap().len() - 1,
        );
        for worker in 0..workers.min(missing.as_array().unwrap().len()) {
            ledger["missing"] = missing
                .as_array()
                .unwrap()
                .iter()
                .skip(worker)
                .step_by(workers)
                .cloned()
                .collect();
            ledger["batches"][last] = call(&ledger)["ledger"]["batches"][last].take();
        }
        ledger["missing"] = json!([]);
        (reply, rounds) = (call(&ledger), rounds + 1);
    }
    (
        serde_json::from_str(reply["text"].as_str().unwrap()).unwrap(),
        rounds,
    )
}

#[test]
fn no_result_depends_on_the_number_of_workers() {
    for (name, analysis) in [
        (
            "arch",
            json!({ "type": "sweep", "from": -0.2, "to": 1, "points": 7 }),
        ),
        (
            "prestwood",
            json!({ "type": "moving-load", "positions": 6, "flow": "associative" }),
        ),
        (
            "corner",
            json!({ "type": "direction-sweep", "directions": 5, "flow": "associative" }),
        ),
        (
            "cell-strength",
            json!({ "type": "cell-strength", "points": 40 }),
        ),
        ("wall-1", json!({ "type": "limit", "effort": 3 })),
    ] {
        let mut document: Value =
            serde_json::from_str(crate::examples().find(|own| own.0 == name).unwrap().1).unwrap();
        document["analysis"] = analysis;
        let on_threads = json!(crate::analyze(document.to_string()).unwrap());
        for workers in [2, 3] {
            let (shared, rounds) = pooled(&document, workers);
            assert!(rounds > 0 && shared == on_threads, "{name} on {workers}");
        }
    }
}
