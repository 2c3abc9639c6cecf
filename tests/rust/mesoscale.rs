//! Walls of elastic units and softening joints.

use std::f64::consts::PI;

use approx::assert_relative_eq;
use serde_json::{Value, json};

use crate::common::{analyze, assert_refused, example, items, number, warns, with};

fn peak(result: &Value) -> f64 {
    number(&result["peak"]["force"])
}

/// The peaks are those of Vermeltfoort et al. (1993), as Oktiovan et al. give them.
fn eindhoven(name: &str, tested: f64) {
    let (result, finer) = (
        analyze(&example(name)),
        analyze(&with(&example(name), json!({ "analysis/step": 0.01 }))),
    );
    assert!(result["complete"] == true && finer["complete"] == true);
    assert_relative_eq!(
        number(&items(&result["curve"]).last().unwrap()["displacement"]),
        4.0,
        max_relative = 1e-9
    );
    assert!(
        (peak(&result) / tested - 1.0).abs() < 0.15,
        "{}",
        peak(&result)
    );
    assert!((peak(&finer) / peak(&result) - 1.0).abs() < 0.03);
    assert!(number(&result["artificial_energy"]).abs() < 0.02 * number(&result["work"]));
    // The diagonal from the loaded corner to the toe has a wide crack near it in each of the middle courses.
    for course in 3..13 {
        let crosses = |crack: &Value| {
            let [x, y] = [0, 1].map(|axis| {
                (number(&crack["ends"][0][axis]) + number(&crack["ends"][1][axis])) / 2.0
            });
            crack["joint"] != "bed"
                && (y / 62.5) as i32 == course
                && (x + y - 995.0).abs() < 300.0
                && number(&crack["opening"]) > 0.3
        };
        assert!(
            items(&result["cracks"]).iter().any(crosses),
            "course {course}"
        );
    }
}

#[test]
fn eindhoven_low() {
    eindhoven("eindhoven-low", 52.23);
}

#[test]
fn eindhoven_mid() {
    eindhoven("eindhoven-mid", 72.03);
}

#[test]
fn eindhoven_high() {
    eindhoven("eindhoven-high", 97.69);
}

/// A weightless pier 520 mm long and 100 mm thick, under 5.2 kN, with dry joints.
fn dry_pier(height: f64, top: &str) -> Value {
    let dry = json!({ "type": "minga", "preset": "new", "tensile_strength": 0, "cohesion": 0, "friction": 0.3 });
    let changes = json!({
        "template/length": 520, "template/height": height, "template/unit_height": 130, "thickness": 100, "unit_weight": 0,
        "analysis/precompression": 0.1, "analysis/top": top, "analysis/displacements": [3], "analysis/bed_joints": dry
    });
    with(&example("cyclic-wall"), changes)
}

#[test]
fn a_dry_pier_reaches_its_limit_load() {
    // It slides at μN, or rocks at N L / 2H if its top is free.
    let stack = json!({ "template/unit_length": 520, "template/bond": "stack" });
    for (height, top, wanted) in [
        (260.0, "level", 0.3 * 5.2),
        (1300.0, "free", 5.2 * 0.2),
        (1300.0, "level", 0.3 * 5.2),
    ] {
        let result = analyze(&with(&dry_pier(height, top), stack.clone()));
        assert_relative_eq!(peak(&result), wanted, max_relative = 0.03);
        assert_relative_eq!(number(&result["limit_load"]), wanted, max_relative = 0.01);
    }
}

#[test]
fn cycles_of_sliding_dissipate_the_work_of_friction() {
    let result = analyze(&with(
        &dry_pier(260.0, "level"),
        json!({ "analysis/displacements": [1, -1, 0] }),
    ));
    let forces = items(&result["curve"])
        .iter()
        .map(|at| number(&at["force"]));
    assert_relative_eq!(forces.fold(0.0, f64::min), -1.56, max_relative = 0.01);
    assert_relative_eq!(number(&result["work"]), 4.0 * 1.56, max_relative = 0.04);
    let monotonic = json!({ "analysis/displacements": [1, -1] });
    assert_refused(
        &with(&example("eindhoven-low"), monotonic),
        &["bed_joints.type", "one direction only"],
    );
}

#[test]
fn units_do_not_matter_and_an_opening_weakens() {
    let millimetres = with(
        &example("cyclic-wall"),
        json!({ "analysis/displacements": [1.5], "analysis/step": 0.05 }),
    );
    let metres = json!({
        "units": { "length": "m", "force": "N", "stress": "kPa" }, "thickness": 0.25,
        "template": { "type": "wall", "length": 0.78, "height": 0.78, "unit_length": 0.26, "unit_height": 0.065, "top_load": 150e3 },
        "analysis/precompression": 0, "analysis/displacements": [-1.5e-3], "analysis/step": 5e-5, "analysis/unit/young": 3e6
    });
    let whole = peak(&analyze(&millimetres));
    assert_relative_eq!(
        peak(&analyze(&with(&millimetres, metres))),
        -1e3 * whole,
        max_relative = 0.01
    );
    assert_relative_eq!(
        peak(&analyze(&with(
            &millimetres,
            json!({ "analysis/refinement": 2 })
        ))),
        whole,
        max_relative = 0.03
    );
    let window =
        json!({ "template/openings": [{ "x": 260, "y": 260, "width": 260, "height": 260 }] });
    let pierced = analyze(&with(&millimetres, window.clone()));
    let aside = with(
        &with(&millimetres, window),
        json!({ "template/openings/0/x": 130, "analysis/displacements": [-0.1] }),
    );
    assert!(
        warns(&analyze(&aside), "weaker the other way") && !warns(&pierced, "weaker the other way")
    );
    assert!(
        voussoir::analyze(aside.to_string())
            .unwrap()
            .to_string()
            .contains("The force to the left")
    );
    assert!(
        pierced["complete"] == true
            && peak(&pierced) < 0.8 * whole
            && warns(&pierced, "cannot crack")
    );
}

#[test]
fn what_a_wall_cannot_take_is_refused() {
    let changed = |changes: Value| with(&example("cyclic-wall"), changes);
    assert_refused(
        &changed(json!({ "analysis/bed_joints": { "type": "wu", "preset": "fixed-width" } })),
        &["not for masonry"],
    );
    assert_refused(
        &changed(json!({ "analysis/step": 1e-6 })),
        &["analysis.step"],
    );
    assert_refused(
        &changed(json!({ "analysis/displacements": [400] })),
        &["at most 39"],
    );
    assert_refused(&changed(json!({ "template/length": 2e5 })), &["elements"]);
    assert_refused(
        &changed(json!({ "loads": [{ "type": "body", "case": "dead", "factor": [1, 0] }] })),
        &["loads", "remove"],
    );
    assert!(warns(
        &analyze(&changed(
            json!({ "thickness": null, "analysis/displacements": [0.1] })
        )),
        "No thickness"
    ));
    let crushed = voussoir::analyze(changed(json!({ "analysis/precompression": 7 })).to_string());
    assert!(matches!(crushed, Err(voussoir::Error::Solver(_))));
}

#[test]
fn the_slender_wall_buckles_near_eulers_load() {
    let rigidity = 803.0 * 89.9f64.powi(3) / 12.0 / (1e-4 + 36.0 / (2410.0 * 120.0));
    let (euler, result) = (
        PI * PI * rigidity / 2410f64.powi(2) / 1e3,
        analyze(&example("slender-wall")),
    );
    assert_relative_eq!(number(&result["euler_load"]), euler, max_relative = 1e-9);
    assert!(
        peak(&result) < euler && peak(&result) > 0.98 * 369.0,
        "{}",
        peak(&result)
    );
    // Under a pressure it first bends as a beam does.
    let pressed = json!({ "analysis/load": "pressure", "analysis/max_displacement": 0.02, "unit_weight": 0.01 });
    let bent = analyze(&with(&example("slender-wall"), pressed));
    assert_relative_eq!(
        1e3 * peak(&bent),
        0.02 * 384.0 * rigidity / (5.0 * 2410f64.powi(3)),
        max_relative = 0.01
    );
}

#[test]
fn the_dry_one_way_wall_approaches_the_rigid_bound_from_below() {
    let bound = 2.0 * (1900.0 * 9.81e-9 * 950.0 * 110.0 * 1500.0) * 110.0 / 1500.0;
    let [soft, stiff] = [1.0, 10.0].map(|times| {
        let changes = json!({
            "analysis/max_displacement": 4.0 / times, "analysis/unit/young": 9400.0 * times,
            "analysis/bed_joints/normal_stiffness": 250.0 * times, "analysis/bed_joints/shear_stiffness": 105.0 * times
        });
        peak(&analyze(&with(&example("one-way-wall"), changes)))
    });
    assert!(
        0.97 * bound < soft && soft < stiff && stiff < bound,
        "{soft} {stiff} {bound}"
    );
}

#[test]
fn a_dry_wall_takes_a_top_load_off_centre_and_its_weaker_way_is_pointed_out() {
    let [left, right] = [0.3, 0.7].map(|position| {
        let changes =
            json!({ "template/courses": 4, "template/top_load": 5000, "template/top_load_position": position });
        analyze(&with(&example("one-way-wall"), changes))
    });
    assert!(peak(&left) < peak(&right));
    assert!(warns(&right, "weaker to the left") && !warns(&left, "weaker to the left"));
}

/// In a wall that rocks, head joints open, slide and close again.
#[test]
fn energy_that_joints_with_no_tension_make_as_they_close_is_reported() {
    let result = analyze(&json!({
        "version": 1, "unit_weight": 20, "joints": { "friction": 0.6, "normal_stiffness": 1000 },
        "template": { "type": "wall", "length": 2, "height": 1.5, "unit_length": 1, "unit_height": 0.5 },
        "analysis": { "type": "cohesive-pushover", "law": "no-tension" },
    }));
    assert!(result["stop"] == "zero-load" && warns(&result, "law makes energy"));
    assert!(!warns(
        &analyze(&example("cohesive-block")),
        "law makes energy"
    ));
}

/// A joint that rises by more than its friction as it slides makes energy.
#[test]
fn a_wall_whose_joints_make_energy_is_incomplete() {
    let result = analyze(&with(
        &dry_pier(260.0, "level"),
        json!({ "analysis/bed_joints/dilatancy": 0.6 }),
    ));
    assert!(result["complete"] == false && warns(&result, "would make energy"));
}

/// By Minga's law a crack that slides while open has a shear as soon as it closes. A dry joint has none.
#[test]
fn energy_that_a_law_makes_in_places_is_reported() {
    let cycles = json!({ "template/length": 520, "template/height": 650, "analysis/top": "locked", "analysis/precompression": 0.12,
        "analysis/displacements": [1, -1, 2, 0] });
    let bonded = analyze(&with(&example("cyclic-wall"), cycles));
    assert!(bonded["complete"] == true && warns(&bonded, "law makes energy"));

    let dry = analyze(&with(
        &dry_pier(260.0, "level"),
        json!({ "analysis/displacements": [1, -1, 0] }),
    ));
    assert!(number(&dry["created_energy"]) < 1e-6 * number(&dry["work"]));
}
