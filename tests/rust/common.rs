use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1675),
        failure_persistence: None,
        ..Config::default()
    }
}

#[track_caller]
pub fn analyze(document: &Value) -> Value {
    serde_json::to_value(voussoir::analyze(document.to_string()).unwrap()).unwrap()
}

/// The result as the command prints it.
#[track_caller]
pub fn summary(document: &Value) -> String {
    voussoir::analyze(document.to_string()).unwrap().to_string()
}

#[track_caller]
pub fn number(value: &Value) -> f64 {
    value
        .as_f64()
        .unwrap_or_else(|| panic!("{value} is not a number"))
}

#[track_caller]
pub fn multiplier(document: &Value) -> f64 {
    let result = analyze(document);
    assert_eq!(result["status"], "collapse");
    number(&result["multiplier"])
}

pub fn items(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// Asserts that a document is refused as bad input, with a message that has each of `words`.
#[track_caller]
pub fn assert_refused(document: &Value, words: &[&str]) {
    match voussoir::analyze(document.to_string()) {
        Err(error @ voussoir::Error::Input { .. }) => {
            words.iter().for_each(|word| {
                assert!(error.to_string().contains(word), "no {word:?} in: {error}")
            });
        }
        other => panic!(
            "expected an input error, got {:?}",
            other.map(|report| report.to_string())
        ),
    }
}

pub fn warns(result: &Value, words: &str) -> bool {
    items(&result["warnings"])
        .iter()
        .any(|warning| warning.as_str().unwrap().contains(words))
}

/// A copy with values set at paths such as `joints/friction` or `blocks/0/id`.
pub fn with(document: &Value, changes: Value) -> Value {
    let mut document = document.clone();
    for (path, value) in changes.as_object().unwrap() {
        let slot = path
            .split('/')
            .fold(&mut document, |at, key| match key.parse::<usize>() {
                Ok(index) => &mut at[index],
                Err(_) => &mut at[key],
            });
        *slot = value.clone();
    }
    document
}

pub fn rectangle(id: &str, [left, right]: [f64; 2], [bottom, top]: [f64; 2]) -> Value {
    json!({ "id": id, "polygon": [[left, bottom], [right, bottom], [right, top], [left, top]] })
}

pub fn fixed(block: Value) -> Value {
    with(&block, json!({ "fixed": true }))
}

pub fn ground() -> Value {
    fixed(rectangle("ground", [-20.0, 20.0], [-1.0, 0.0]))
}

/// Blocks of 20 kN/m³ with a friction of 0.65, pushed to the right by their weight.
pub fn model(blocks: Vec<Value>) -> Value {
    json!({
        "version": 1, "unit_weight": 20, "thickness": 1, "joints": { "friction": 0.65 }, "blocks": blocks,
        "loads": [{ "type": "body", "case": "live", "factor": [1, 0] }],
        "analysis": { "type": "limit", "flow": "associative" }
    })
}

/// A pier 1 m wide and 4 m high that weighs 80 kN, and tips at 0.25 g.
pub fn pier() -> Value {
    model(vec![rectangle("pier", [0.0, 1.0], [0.0, 4.0]), ground()])
}

pub fn from_template(template: Value) -> Value {
    with(&model(vec![]), json!({ "template": template, "loads": [] }))
}

pub fn expanded(document: &Value) -> Value {
    serde_json::from_str(&voussoir::expand(document.to_string()).unwrap()).unwrap()
}

pub fn example(name: &str) -> Value {
    serde_json::from_str(
        voussoir::examples()
            .find(|example| example.0 == name)
            .unwrap()
            .1,
    )
    .unwrap()
}

/// A file of `tests/cases`, or else an example.
pub fn case(name: &str) -> Value {
    let file = std::fs::read(format!(
        "{}/tests/cases/{name}.json",
        env!("CARGO_MANIFEST_DIR")
    ));
    file.map_or_else(
        |_| example(name),
        |bytes| serde_json::from_slice(&bytes).unwrap(),
    )
}

/// The same blocks with every vertex moved.
pub fn mapped(document: &Value, map: impl Fn(f64, f64) -> [f64; 2]) -> Value {
    let mut document = document.clone();
    for block in document["blocks"].as_array_mut().unwrap() {
        for vertex in block["polygon"].as_array_mut().unwrap() {
            *vertex = json!(map(number(&vertex[0]), number(&vertex[1])));
        }
    }
    document
}

/// A lintel that only friction holds between two piers, which nothing presses against it.
pub fn wedged_lintel() -> Value {
    let piers = [
        rectangle("left", [0.0, 1.0], [0.0, 2.0]),
        rectangle("right", [2.0, 3.0], [0.0, 2.0]),
    ];
    let blocks = piers
        .into_iter()
        .chain([rectangle("lintel", [1.0, 2.0], [1.6, 2.0]), ground()]);
    with(&model(blocks.collect()), json!({ "joints/friction": 0.6 }))
}
