//! Finite-element limit analysis of walls of homogenized masonry.

use approx::assert_relative_eq;
use serde_json::{Value, json};

use crate::common::*;

fn wall(length: f64, height: f64, openings: Value) -> Value {
    let template = json!({
        "type": "wall", "length": length, "height": height, "unit_length": 0.25, "unit_height": 0.125,
        "lintel_bearing": 0.25, "openings": openings,
    });
    json!({ "version": 1, "template": template, "joints": { "friction": 0.65 }, "analysis": { "type": "wall-in-plane" } })
}

fn three_walls() -> [Value; 3] {
    let window = json!([{ "x": 1, "y": 1, "width": 1, "height": 1 }]);
    let cohesive = json!({ "joints/cohesion": 0.02, "joints/tensile_strength": 0.01, "template/top_load": 30 });
    [
        wall(2.0, 2.0, json!([])),
        with(&wall(3.0, 2.5, window), cohesive),
        example("homogenised-wall"),
    ]
}

fn bounds(result: &Value) -> [f64; 2] {
    ["lower_bound", "upper_bound"].map(|key| number(&result[key]))
}

#[test]
fn on_three_walls_the_bounds_close_and_blocks_approach_them() {
    for document in three_walls() {
        let result = analyze(&document);
        let meshes: Vec<_> = items(&result["refinements"]).iter().map(bounds).collect();
        assert!(
            meshes.len() > 1 && meshes.iter().all(|[lower, upper]| lower <= upper),
            "{meshes:?}"
        );
        assert!(
            meshes.is_sorted_by(|a, b| a[1] - a[0] > b[1] - b[0]),
            "{meshes:?}"
        );
        let [lower, upper] = bounds(&result);
        assert!(upper - lower < 0.1 * upper, "{meshes:?}");
        assert!(warns(&result, "ductile") && warns(&result, "associated"));
        let blocks = [0.5, 0.25, 0.125].map(|length| {
            let analysis = json!({ "type": "limit", "flow": "associative" });
            let changes =
                json!({ "template/unit_length": length, "template/unit_height": length / 2.0, "analysis": analysis });
            multiplier(&with(&document, changes))
        });
        assert!(
            blocks.is_sorted_by(|a, b| a > b) && (lower..1.1 * upper).contains(&blocks[2]),
            "{blocks:?} {meshes:?}"
        );
    }
}

#[test]
fn a_pier_rocks_at_the_load_that_its_weight_and_bond_give() {
    let joints = json!({ "friction": 0.75, "cohesion": 0.2, "tensile_strength": 0.05 });
    let [lower, upper] = bounds(&analyze(&with(
        &wall(1.0, 3.0, json!([])),
        json!({ "joints": joints }),
    )));
    // It weighs 60 kN, and its base holds 50 kN of tension.
    let rocking = (60.0 + 50.0) * 0.5 / (60.0 * 1.5);
    assert_relative_eq!(upper, rocking, max_relative = 0.002);
    assert!((0.95 * upper..=upper).contains(&lower), "{lower} {upper}");
}

#[test]
fn the_bounds_do_not_depend_on_units() {
    let metres = with(
        &wall(2.0, 2.0, json!([])),
        json!({ "joints/cohesion": 0.01, "analysis/triangles": 100 }),
    );
    let template = json!({ "type": "wall", "length": 2000, "height": 2000, "unit_length": 250, "unit_height": 125 });
    let units = json!({ "length": "mm", "force": "N", "stress": "kPa" });
    let others = with(
        &metres,
        json!({ "template": template, "units": units, "joints/cohesion": 10 }),
    );
    assert_relative_eq!(
        &bounds(&analyze(&metres))[..],
        &bounds(&analyze(&others))[..],
        max_relative = 1e-5
    );
}

#[test]
fn a_wall_that_crushes_under_its_weight_is_unstable() {
    // The base carries 0.04 MPa.
    let result = analyze(&with(
        &wall(2.0, 2.0, json!([])),
        json!({ "joints/compressive_strength": 0.03 }),
    ));
    assert!(
        result["status"] == "unstable"
            && result["lower_bound"].is_null()
            && result["upper_bound"].is_null()
    );
}

#[test]
fn pressure_on_top_needs_a_compressive_strength() {
    let load = json!({ "type": "line", "case": "live", "from": [0, 2], "to": [2, 2], "intensity": [0, -1] });
    let document = with(
        &wall(2.0, 2.0, json!([])),
        json!({ "template/load": "none", "loads": [load] }),
    );
    assert_eq!(analyze(&document)["status"], "unbounded");
    let [lower, upper] = bounds(&analyze(&with(
        &document,
        json!({ "joints/compressive_strength": 1 }),
    )));
    assert!(
        lower <= 960.001 && 959.999 <= upper && upper - lower < 20.0,
        "{lower} {upper}"
    );
    assert_refused(
        &with(&document, json!({ "loads/0/from": [0, 1] })),
        &["loads[0]", "along the top"],
    );
    assert_refused(&with(&document, json!({ "loads": [] })), &["no live load"]);
}

/// 4 m square, with a moment capacity of 2 kN·m/m each way.
fn panel(edges: [&str; 4]) -> Value {
    let [left, right, bottom, top] = edges;
    let analysis = json!({
        "type": "wall-out-of-plane", "left": left, "right": right, "bottom": bottom, "top": top,
        "moment_capacity": { "xx": 2, "yy": 2 },
    });
    with(&wall(4.0, 4.0, json!([])), json!({ "analysis": analysis }))
}

#[test]
fn square_panels_are_bounded_closely_from_above() {
    for (edges, exact) in [
        (["pinned"; 4], 24.0),
        // Fox's exact solution, quoted from memory.
        (["fixed"; 4], 42.851),
        (["pinned", "pinned", "free", "free"], 8.0),
        (["free", "free", "fixed", "fixed"], 16.0),
        (["free", "free", "fixed", "free"], 2.0),
    ] {
        let found = number(&analyze(&panel(edges))["upper_bound"]) * 16.0 / 2.0;
        assert!(
            (exact * (1.0 - 1e-6)..exact * 1.05).contains(&found),
            "{edges:?}: {found}"
        );
    }
}

#[test]
fn a_pinned_square_cracks_along_its_diagonals() {
    let result = analyze(&panel(["pinned"; 4]));
    let sharpest = items(&result["yield_lines"])
        .iter()
        .filter(|line| number(&line["rotation"]) > 0.5);
    let ends: Vec<_> = sharpest.flat_map(|line| items(&line["ends"])).collect();
    let off = |end: &Value| ((number(&end[0]) - 2.0).abs() - (number(&end[1]) - 2.0).abs()).abs();
    assert!(!ends.is_empty() && ends.iter().all(|end| off(end) < 1e-6));
}

#[test]
fn a_dry_wall_overturns_about_its_toe() {
    let changes = json!({ "analysis/moment_capacity": null, "thickness": 0.4 });
    let found =
        number(&analyze(&with(&panel(["free", "free", "fixed", "free"]), changes))["upper_bound"]);
    // p H²/2 = γ t H · t/2.
    assert_relative_eq!(found, 20.0 * 0.4 * 0.4 / 4.0, max_relative = 0.02);
}

#[test]
fn a_panel_needs_to_be_held() {
    assert_eq!(
        analyze(&panel(["free", "free", "pinned", "free"]))["upper_bound"],
        0.0
    );
    assert_refused(&panel(["free"; 4]), &["every edge is free"]);
    assert_refused(
        &with(&pier(), json!({ "analysis": { "type": "wall-in-plane" } })),
        &["template", "`wall`"],
    );
}
