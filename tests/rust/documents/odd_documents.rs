//! However odd a document is, it gets a checked answer or an error, and never a panic or a silent wait.

use std::cell::Cell;
use std::ops::ControlFlow;

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};

use crate::common::{items, number, seeded};

fn numbers(value: &mut Value) -> Vec<&mut Value> {
    match value {
        Value::Number(_) => vec![value],
        Value::Array(items) => items.iter_mut().flat_map(numbers).collect(),
        Value::Object(keys) => keys
            .iter_mut()
            .filter(|(key, _)| *key != "version")
            .flat_map(|(_, own)| numbers(own))
            .collect(),
        _ => Vec::new(),
    }
}

/// Huge and tiny numbers, and those that make slivers and hairline gaps.
fn odd(usual: f64, kind: usize) -> Value {
    let scaled = [
        0.0,
        -1.0,
        1e-9,
        1e-6,
        1e-3,
        1e3,
        1e6,
        1.0 + 1e-9,
        1.0 - 1e-5,
    ]
    .map(|factor| json!(factor * usual));
    let fixed =
        [1e-300, 5e-324, 1e-12, 1e12, 1e15, -1e15, 1.0, 2.0, 1e308].map(|value| json!(value));
    [&scaled[..], &fixed, &[json!("NaN"), Value::Null]]
        .concat()
        .swap_remove(kind)
}

/// Whether it was answered. Work is cancelled after some reports, so a test that never ends has found work that does
/// not report.
fn is_soundly_answered(document: &Value) -> bool {
    let reports = Cell::new(0);
    let listen = |_: voussoir::Progress| match reports.replace(reports.get() + 1) {
        ..400 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    };
    let Ok(report) = voussoir::analyze_with_progress(document.to_string(), listen) else {
        return false;
    };
    let (result, shown) = (json!(report), report.to_string() + &report.to_svg());
    assert!(
        !shown.contains("NaN") && !shown.contains(" inf"),
        "{document}"
    );
    let residuals = result["certificate"].as_object();

    // A homogenized wall's upper bound is recomputed from its mechanism, so a poor work balance only loosens it.
    let is_wall = ["wall-in-plane", "wall-out-of-plane"]
        .iter()
        .any(|name| result["analysis"] == *name);
    let limit = |name: &str| match name {
        "work_balance" if is_wall => 1e-2,
        // As its manual says: the secant iteration converges slowly while cracks open and shut.
        "equilibrium" if result["analysis"] == "mesoscale-wall" => 1e-3,
        _ => 1e-6,
    };
    assert!(
        residuals
            .into_iter()
            .flatten()
            .all(|(name, residual)| number(residual) <= limit(name)),
        "{document}"
    );
    if result["analysis"] == "limit" {
        assert!(residuals.is_some_and(|all| !all.is_empty()), "{document}");
        assert_eq!(
            result["status"] == "collapse",
            result["multiplier"].is_number(),
            "{document}"
        );
    }
    true
}

fn kept() -> Vec<Value> {
    let kept: Value = serde_json::from_str(include_str!("../../released/version-1.json")).unwrap();
    items(&kept["documents"])
        .iter()
        .map(|entry| entry["document"].clone())
        .collect()
}

#[test]
fn odd_numbers_do_no_harm() {
    const CASES: u32 = 400;
    let kept = kept();
    let answered = Cell::new(0);
    let cases = (
        any::<Index>(),
        prop::collection::vec((any::<Index>(), 0..20_usize), 1..3),
    );
    let outcome = TestRunner::new(seeded(CASES)).run(&cases, |(which, changes)| {
        let mut document = which.get(&kept).clone();
        let mut places = numbers(&mut document);
        for (place, kind) in changes {
            let place = place.get_mut(&mut places);
            **place = odd(place.as_f64().unwrap_or(1.0), kind);
        }
        answered.set(answered.get() + u32::from(is_soundly_answered(&document)));
        Ok(())
    });
    outcome.unwrap();

    // Many odd numbers are rightly refused, but refusing them all must not pass.
    assert!(
        answered.get() >= CASES / 5,
        "only {} of {CASES} were answered",
        answered.get()
    );
}
