//! A homogenized wall always gives two bounds, whatever its openings, units or direction.

use std::sync::atomic::{AtomicUsize, Ordering};

use approx::assert_relative_eq;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use serde_json::{Value, json};

use crate::common::*;

/// The upper bound may exceed the lower by this share.
const WIDEST: f64 = 0.15;

fn bounds(result: &Value) -> [f64; 2] {
    ["lower_bound", "upper_bound"].map(|key| number(&result[key]))
}

fn are_close(result: &Value) -> bool {
    let found = result["lower_bound"]
        .as_f64()
        .zip(result["upper_bound"].as_f64());
    found.is_some_and(|(lower, upper)| {
        0.0 < lower && lower <= upper && upper / lower - 1.0 <= WIDEST
    })
}

fn summary(document: &Value) -> String {
    voussoir::analyze(document.to_string()).unwrap().to_string()
}

fn dry_wall(length: f64, height: f64, openings: Value) -> Value {
    let template = json!({
        "type": "wall", "length": length, "height": height, "unit_length": 0.25, "unit_height": 0.125,
        "openings": openings,
    });
    json!({
        "version": 1, "template": template, "thickness": 0.25, "joints": { "friction": 0.6 },
        "analysis": { "type": "wall-in-plane" },
    })
}

fn pushed_left(document: &Value) -> Value {
    let mut loads = vec![json!({ "type": "body", "case": "live", "factor": [-1, 0] })];
    let Value::Object(template) = &document["template"] else {
        panic!("no template")
    };
    if let Some(top_load) = template.get("top_load") {
        let [length, height] = [&template["length"], &template["height"]];
        let intensity = [-number(top_load), 0.0];
        loads.push(json!({
            "type": "line", "case": "live", "from": [0, height], "to": [length, height], "intensity": intensity,
        }));
    }
    with(document, json!({ "template/load": "none", "loads": loads }))
}

/// One or two storeys of dry running bond, with one to three bays that each have a door or a window.
fn seeded_wall(seed: u64) -> Value {
    let mut random = Pcg64::seed_from_u64(seed);
    let units = [
        [0.25, 0.125],
        [0.225, 0.075],
        [0.4, 0.2],
        [0.3, 0.1],
        [0.25, 0.0625],
        [0.3, 0.2],
    ];
    let [unit_length, course] = *units.choose(&mut random).unwrap();
    let storeys = if random.random_bool(0.2) { 2 } else { 1 };
    let length: f64 = random.random_range(2.0..10.0);
    let bays = random.random_range(1..=((length / 2.0) as usize).min(3));

    // Heights are whole courses, so that no sill lies half way between two bed joints.
    let in_courses = |height: f64| (height / course).round() * course;
    let storey = in_courses(random.random_range(2.6..3.3));
    let bay = length / bays as f64;
    let mut openings = Vec::new();
    for index in 0..bays {
        let width = random.random_range(0.6..(bay - 1.0).min(1.8));
        let x = index as f64 * bay + random.random_range(0.4..bay - width - 0.4);
        let head = in_courses(random.random_range(1.8..2.2));
        let sill = in_courses(random.random_range(0.6..1.1));
        let is_door = random.random_bool(0.35);
        for level in 0..storeys {
            let sill = if is_door && level == 0 { 0.0 } else { sill };
            let y = f64::from(level) * storey + sill;
            openings.push(json!({ "x": x, "y": y, "width": width, "height": head - sill }));
        }
    }

    let mut wall = dry_wall(length, f64::from(storeys) * storey, openings.into());
    wall["template"]["unit_length"] = unit_length.into();
    wall["template"]["unit_height"] = course.into();
    wall["joints"]["friction"] = random.random_range(0.4..0.9).into();
    if random.random_bool(0.5) {
        wall["template"]["top_load"] = random.random_range(2.0..50.0).into();
    }
    wall
}

#[test]
fn walls_whose_surface_has_twin_corners_give_close_bounds() {
    for (length, x) in [(5.0, 1.0), (4.5, 2.0)] {
        let result = analyze(&dry_wall(
            length,
            2.5,
            json!([{ "x": x, "y": 1, "width": 1, "height": 1 }]),
        ));
        assert!(are_close(&result), "{}", result["refinements"]);
    }
}

#[test]
fn forty_dry_walls_with_openings_give_bounds_within_15_per_cent() {
    const WALLS: usize = 40;
    let next = AtomicUsize::new(0);
    let work = || {
        let seeds = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
            .take_while(|&seed| seed < WALLS);
        let solve = |seed: usize| {
            let wall = seeded_wall(seed as u64);
            let wall = if seed.is_multiple_of(3) {
                pushed_left(&wall)
            } else {
                wall
            };
            let result = analyze(&wall);
            println!(
                "{seed}: {:?} on {} triangles",
                bounds(&result),
                result["triangles"]
            );
            assert!(are_close(&result), "{wall} gave {}", result["refinements"]);
        };
        seeds.map(solve).count()
    };

    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let solved: usize = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        workers
            .into_iter()
            .map(|worker| worker.join().unwrap())
            .sum()
    });
    assert_eq!(solved, WALLS);
}

/// From m, kN and MPa to mm, N and kPa. A force per length keeps its number.
fn in_millimetres(document: &Value) -> Value {
    let mut document = with(
        document,
        json!({ "units": { "length": "mm", "force": "N", "stress": "kPa" } }),
    );
    let scale = |object: &mut Value, keys: &[&str]| {
        for key in keys {
            if let Some(value) = object.get_mut(key) {
                *value = (number(value) * 1000.0).into();
            }
        }
    };
    scale(&mut document, &["thickness"]);
    scale(&mut document["joints"], &["cohesion", "tensile_strength"]);
    scale(
        &mut document["template"],
        &["length", "height", "unit_length", "unit_height"],
    );
    for opening in document["template"]["openings"].as_array_mut().unwrap() {
        scale(opening, &["x", "y", "width", "height"]);
    }
    document
}

fn mirrored(document: &Value) -> Value {
    let mut document = document.clone();
    let length = number(&document["template"]["length"]);
    for opening in document["template"]["openings"].as_array_mut().unwrap() {
        opening["x"] = (length - number(&opening["x"]) - number(&opening["width"])).into();
    }
    document
}

/// Dry and mortared by turns.
fn varied_walls(count: u64, analysis: Value) -> impl Iterator<Item = Value> {
    (0..count).map(move |seed| {
        let wall = with(&seeded_wall(100 + seed), json!({ "analysis": analysis }));
        let mortar = json!({ "joints/cohesion": 0.03, "joints/tensile_strength": 0.01 });
        if seed.is_multiple_of(2) {
            wall
        } else {
            with(&wall, mortar)
        }
    })
}

#[test]
fn in_plane_bounds_keep_to_other_units_and_overlap_those_of_the_mirror_image() {
    let mut answered = 0;
    for wall in varied_walls(6, json!({ "type": "wall-in-plane", "triangles": 500 })) {
        let [lower, upper] = bounds(&analyze(&wall));
        let others = bounds(&analyze(&in_millimetres(&wall)));
        assert_relative_eq!(&[lower, upper][..], &others[..], max_relative = 1e-9);

        let [mirror_lower, mirror_upper] = bounds(&analyze(&pushed_left(&mirrored(&wall))));
        assert!(lower <= mirror_upper && mirror_lower <= upper, "{wall}");
        answered += usize::from(lower > 0.0 && mirror_lower > 0.0);
    }
    assert_eq!(answered, 6);
}

#[test]
fn the_pressure_keeps_to_other_units_and_nearly_to_the_mirror_image() {
    let analysis =
        json!({ "type": "wall-out-of-plane", "left": "fixed", "top": "free", "triangles": 400 });
    let pressure = |wall: &Value| number(&analyze(wall)["upper_bound"]);
    let mut answered = 0;
    for wall in varied_walls(4, analysis) {
        let found = pressure(&wall);
        assert_relative_eq!(
            found,
            1000.0 * pressure(&in_millimetres(&wall)),
            max_relative = 1e-9
        );

        // There is no lower bound to overlap, and the mirror image may be refined differently.
        let mirror = with(
            &mirrored(&wall),
            json!({ "analysis/left": "pinned", "analysis/right": "fixed" }),
        );
        assert_relative_eq!(found, pressure(&mirror), max_relative = 0.01);
        answered += usize::from(found > 0.0);
    }
    assert_eq!(answered, 4);
}

/// Its door leaves a slender pier at the left end, which topples outwards.
fn weak_to_the_left() -> Value {
    let wall = dry_wall(
        3.0,
        2.5,
        json!([{ "x": 0.25, "y": 0, "width": 1, "height": 2 }]),
    );
    with(&wall, json!({ "analysis/triangles": 500 }))
}

#[test]
fn both_ways_gives_the_weaker_direction_and_names_it() {
    let wall = weak_to_the_left();
    let left = analyze(&pushed_left(&wall));
    let both_ways = with(&wall, json!({ "analysis/both_ways": true }));
    let both = analyze(&both_ways);
    assert_eq!(both["reversed"], true);
    assert_relative_eq!(&bounds(&both)[..], &bounds(&left)[..], max_relative = 1e-9);
    assert!(summary(&both_ways).contains("live load acting to the left"));

    let already_weaker = analyze(&pushed_left(&both_ways));
    assert_eq!(already_weaker["reversed"], false);
    assert!(!warns(&both, "both_ways") && !warns(&left, "both_ways"));
}

#[test]
fn one_way_warns_when_the_other_is_proven_weaker() {
    let wall = weak_to_the_left();
    let right = analyze(&wall);
    assert!(right.get("reversed").is_none());
    assert!(
        warns(&right, "to the left the wall is weaker"),
        "{}",
        right["refinements"]
    );
    assert!(summary(&wall).contains("live load acting to the right"));
}

#[test]
fn strong_mortar_under_a_light_wall_is_not_taken_for_unbounded() {
    // A low wall is sheared along its bed joints, at a stress far above that of its weight.
    let load = json!({ "type": "line", "case": "live", "from": [0, 0.25], "to": [4, 0.25], "intensity": [1, 0] });
    let changes = json!({
        "template/load": "none", "loads": [load], "analysis/triangles": 100,
        "joints": { "friction": 0.1, "cohesion": 1, "tensile_strength": 0.001 },
    });
    let result = analyze(&with(&dry_wall(4.0, 0.25, json!([])), changes));
    assert_eq!(result["status"], "collapse");

    // Sliding on the base takes 250 kN/m of cohesion, and a little friction.
    assert!(bounds(&result)[1] < 251.0, "{}", result["refinements"]);
}

#[test]
fn the_headline_rounds_outwards() {
    let wall = with(
        &dry_wall(2.0, 2.0, json!([])),
        json!({ "analysis/triangles": 100 }),
    );
    let [lower, upper] = bounds(&analyze(&wall));
    let shown: Vec<f64> = summary(&wall)
        .split(' ')
        .filter_map(|word| word.parse().ok())
        .take(2)
        .collect();
    assert!(
        (lower - 1e-3..=lower).contains(&shown[0]) && (upper..=upper + 1e-3).contains(&shown[1]),
        "{shown:?}"
    );
}

#[test]
fn a_panel_names_the_supports_that_it_assumed() {
    let analysis = json!({ "type": "wall-out-of-plane", "top": "free", "moment_capacity": { "xx": 2, "yy": 2 } });
    let panel = with(
        &dry_wall(4.0, 3.0, json!([])),
        json!({ "analysis": analysis }),
    );
    assert!(
        summary(&panel).contains("its left, right and bottom edges pinned and its top edge free")
    );
}
