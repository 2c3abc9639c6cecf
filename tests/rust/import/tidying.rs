//! Drawings as people draw them, against the blocks that they mean.

use std::f64::consts::PI;

use approx::assert_relative_eq;
use serde_json::{Value, json};

use super::drawings::{Entities, free_blocks, imported_with, tidied};
use crate::common::*;

/// Four stones that tip together at 0.25 g.
fn pier_on(layer: &str) -> Entities {
    let mut entities = Entities::default();
    for course in [0.0, 0.5, 1.0, 1.5] {
        entities.rectangle(layer, [0.0, 0.5], [course, course + 0.5]);
    }
    entities
}

#[track_caller]
fn assert_is(entities: &Entities, blocks: usize, right: f64) -> String {
    let (document, notes) = tidied(entities.file());
    assert_eq!(free_blocks(&document), blocks, "{notes}");
    assert!(
        (multiplier(&document) / right - 1.0).abs() < 2e-3,
        "{}, not {right}: {notes}",
        multiplier(&document)
    );
    notes
}

fn exact(blocks: Vec<Value>) -> f64 {
    multiplier(&with(&model(blocks), json!({ "joints/friction": 0.6 })))
}

#[test]
fn joint_lines_divide_an_outline_though_they_fall_short_or_run_past() {
    for miss in [0.0, 0.012, 0.05, -0.012, -0.1] {
        let mut entities = Entities::default();
        entities.rectangle("0", [0.0, 0.5], [0.0, 2.0]);
        for level in [0.5, 1.0, 1.5] {
            entities.line("0", [miss, level], [0.5 - miss, level]);
        }
        assert_is(&entities, 4, 0.25);
    }
}

#[test]
fn an_outline_inside_another_is_a_hole_or_a_stone_of_its_own() {
    let mut window = Entities::default();
    window
        .rectangle("0", [0.0, 2.0], [0.0, 4.0])
        .rectangle("0", [0.5, 1.5], [2.5, 3.5]);
    assert!(assert_is(&window, 1, 1.0 / (13.0 / 7.0)).contains("Left open"));

    let mut door = Entities::default();
    door.rectangle("0", [0.0, 2.0], [0.0, 4.0])
        .rectangle("0", [0.5, 1.5], [0.0, 2.0]);
    assert_is(&door, 1, 1.0 / (14.0 / 6.0));

    assert_is(pier_on("0").rectangle("0", [0.0, 0.5], [0.0, 2.0]), 4, 0.25);
    assert_is(pier_on("0").rectangle("0", [0.0, 0.5], [0.0, 2.5]), 5, 0.2);
}

/// Two piers of three courses under a lintel, with a course on top, as blocks and as lines.
fn doorway() -> (Vec<Value>, Entities) {
    let mut stones = vec![
        ([0.0, 2.2], [1.8, 2.1]),
        ([0.0, 1.1], [2.1, 2.6]),
        ([1.1, 2.2], [2.1, 2.6]),
    ];
    for course in [0.0, 0.6, 1.2] {
        stones.extend([
            ([0.0, 0.6], [course, course + 0.6]),
            ([1.6, 2.2], [course, course + 0.6]),
        ]);
    }
    let mut lines = Entities::default();
    for &([left, right], [bottom, top]) in &stones {
        let corners = [
            [left, bottom],
            [right, bottom],
            [right, top],
            [left, top],
            [left, bottom],
        ];
        corners
            .windows(2)
            .for_each(|ends| _ = lines.line("0", ends[0], ends[1]));
    }
    let blocks = stones
        .iter()
        .enumerate()
        .map(|(id, (across, up))| rectangle(&id.to_string(), *across, *up));
    (blocks.chain([ground()]).collect(), lines)
}

#[test]
fn a_doorway_stays_open_however_it_is_closed_below() {
    let (blocks, lines) = doorway();
    let right = exact(blocks);
    assert_is(&lines, 9, right);
    assert_is(lines.clone().line("0", [0.0, 0.0], [2.2, 0.0]), 9, right);
    assert_is(
        lines.clone().line("GROUND", [-1.0, 0.0], [3.0, 0.0]),
        9,
        right,
    );
    assert_is(
        lines
            .clone()
            .rectangle("A-DOOR", [0.6, 1.6], [0.0, 1.8])
            .line("A-DOOR", [1.1, 0.0], [1.1, 1.8]),
        9,
        right,
    );
    assert!(
        assert_is(lines.clone().line("0", [-1.0, 0.0], [3.0, 0.0]), 9, right)
            .contains("taken for the ground")
    );
}

#[test]
fn the_sheet_is_told_from_the_masonry_by_its_shape_alone() {
    let frame = |entities: &mut Entities| _ = entities.rectangle("0", [-2.0, 4.0], [-1.5, 3.5]);
    let frame_of_lines = |entities: &mut Entities| {
        let corners = [
            [-2.0, -1.5],
            [4.0, -1.5],
            [4.0, 3.5],
            [-2.0, 3.5],
            [-2.0, -1.5],
        ];
        corners
            .windows(2)
            .for_each(|ends| _ = entities.line("0", ends[0], ends[1]));
    };
    let title = |entities: &mut Entities| {
        entities
            .rectangle("0", [2.0, 4.0], [-1.5, -0.7])
            .line("0", [2.0, -1.1], [4.0, -1.1])
            .add("0 TEXT 10 2.2 20 -1 1 Pier");
    };
    let axes = |entities: &mut Entities| {
        _ = entities
            .line("0", [0.25, -0.5], [0.25, 2.5])
            .line("0", [-0.6, 0.7], [1.1, 0.7])
    };
    let dashes =
        |entities: &mut Entities| _ = entities.add("0 LINE 6 DASHED 10 0 20 0 11 0.5 21 2");
    let dimension = |entities: &mut Entities| {
        entities.line("0", [1.0, 0.0], [1.0, 2.0]);
        for level in [0.0, 2.0] {
            entities.line("0", [0.5, level], [1.05, level]).line(
                "0",
                [0.96, level - 0.04],
                [1.04, level + 0.04],
            );
        }
    };
    let definition_points =
        |entities: &mut Entities| _ = entities.rectangle("Defpoints", [0.1, 0.9], [0.1, 0.9]);

    let arrows = |entities: &mut Entities| {
        for (tip, base, inner) in [(0.0, 0.08, 0.22), (0.5, 0.42, 0.28)] {
            entities
                .line("0", [tip, 0.0], [tip, -0.5])
                .line("0", [base, -0.5], [inner, -0.5]);
            entities.outline("0", &[[tip, -0.5], [base, -0.515], [base, -0.485]]);
        }
    };
    let scale_bar = |entities: &mut Entities| {
        entities
            .rectangle("0", [-0.5, 0.0], [-0.9, -0.85])
            .rectangle("0", [0.0, 0.5], [-0.9, -0.85]);
    };

    let bubble = |entities: &mut Entities| {
        entities
            .line("0", [0.1, -0.3], [0.1, 2.6])
            .add("0 CIRCLE 10 0.1 20 2.9 40 0.3");
    };

    let extras: [&dyn Fn(&mut Entities); 10] = [
        &frame,
        &frame_of_lines,
        &title,
        &axes,
        &dashes,
        &dimension,
        &definition_points,
        &arrows,
        &scale_bar,
        &bubble,
    ];
    let mut all = pier_on("0");
    for (number, extra) in extras.iter().enumerate() {
        let mut one = pier_on("0");
        extra(&mut one);
        assert!(assert_is(&one, 4, 0.25).contains("left out"), "{number}");
        if number > 0 {
            extra(&mut all);
        }
    }
    assert_is(&all, 4, 0.25);
}

#[test]
fn a_ground_line_is_a_support_and_cuts_off_what_is_buried() {
    assert_is(
        pier_on("0").line("Ground~line", [-1.0, 0.0], [2.0, 0.0]),
        4,
        0.25,
    );
    assert_is(
        pier_on("0").polyline(
            "GROUND",
            false,
            &[[-2.0, 0.4], [-1.0, 0.0], [1.0, 0.0], [2.0, -0.3]],
        ),
        4,
        0.25,
    );
    assert!(
        assert_is(
            pier_on("0").line("GROUND", [-1.0, 0.75], [2.0, 0.75]),
            3,
            0.4
        )
        .contains("1 × stone below")
    );
    assert_is(
        pier_on("0")
            .line("GROUND", [-1.0, 0.0], [0.0, 0.0])
            .line("GROUND", [0.5, 0.0], [2.0, 0.0]),
        4,
        0.25,
    );
    for name in ["Ground~storey", "A-WALL-GROUND"] {
        assert_is(&pier_on(name), 4, 0.25);
    }
}

fn polygons(document: &Value) -> Entities {
    let mut entities = Entities::default();
    for block in items(&document["blocks"])
        .iter()
        .filter(|block| block["fixed"] != true)
    {
        entities.outline(
            "0",
            &serde_json::from_value::<Vec<[f64; 2]>>(block["polygon"].clone()).unwrap(),
        );
    }
    entities
}

#[test]
fn every_foot_gets_ground_at_its_own_level_and_slope() {
    let voussoir = |step: f64, [from, to]: [f64; 2], shift: f64| {
        let at = |radius: f64, step: f64| {
            let angle = (from + (to - from) * step / 9.0) * PI / 180.0;
            [shift + radius * angle.cos(), radius * angle.sin()]
        };
        json!({ "id": format!("{shift} {step}"), "polygon": [at(2.0, step), at(2.4, step), at(2.4, step + 1.0), at(2.0, step + 1.0)] })
    };
    // Segmental and rampant arches, each on a further voussoir at both ends.
    for angles in [[15.0, 165.0], [30.0, 150.0], [0.0, 140.0], [35.0, 180.0]] {
        let ring = (0..9).map(|step| voussoir(f64::from(step), angles, 0.0));
        let blocks: Vec<Value> = ring
            .chain([-1.0, 9.0].map(|step| fixed(voussoir(step, angles, 0.0))))
            .collect();
        assert_is(&polygons(&model(blocks.clone())), 9, exact(blocks));
    }

    let stepped = vec![
        rectangle("long", [0.0, 0.6], [0.0, 3.0]),
        rectangle("short", [2.0, 2.6], [1.0, 3.0]),
        rectangle("lintel", [0.0, 2.6], [3.0, 3.4]),
        fixed(rectangle("low", [-1.0, 1.0], [-1.0, 0.0])),
        fixed(rectangle("high", [1.5, 3.0], [0.0, 1.0])),
    ];
    assert_is(&polygons(&model(stepped.clone())), 3, exact(stepped));

    // A corbel is no foot.
    assert_eq!(
        items(&tidied(pier_on("0").rectangle("0", [0.0, 0.7], [2.0, 2.3]).file()).0["blocks"])
            .len(),
        6
    );
}

#[test]
fn a_missing_support_is_named_as_the_likely_cause() {
    let mut trilith = Entities::default();
    trilith
        .rectangle("0", [0.0, 0.6], [0.0, 3.0])
        .rectangle("0", [2.0, 2.6], [1.0, 3.0])
        .rectangle("0", [0.0, 2.6], [3.0, 3.4]);
    trilith.rectangle("SUPPORT", [-1.0, 1.0], [-1.0, 0.0]);
    let (document, notes) = tidied(trilith.file());
    assert!(
        notes.contains("There is no support under \"block-2\""),
        "{notes}"
    );
    let result = analyze(&document);
    assert_eq!(result["status"], "unstable");
    assert!(
        warns(
            &result,
            "A missing support is the likely cause: there is none under \"block-2\""
        ),
        "{}",
        result["warnings"]
    );
    assert_eq!(
        analyze(&imported_with(trilith.file(), json!({ "tidy": true, "ground": true })).0)["status"],
        "collapse"
    );

    let mut apart = pier();
    apart["blocks"]
        .as_array_mut()
        .unwrap()
        .push(rectangle("other", [30.0, 31.0], [0.0, 2.0]));
    assert_refused(&apart, &["\"other\" touches nothing", "missing support"]);
    let overhanging = model(vec![
        rectangle("pier", [0.0, 1.0], [0.0, 4.0]),
        rectangle("cap", [0.5, 2.5], [4.0, 5.0]),
        ground(),
    ]);
    let result = analyze(&overhanging);
    assert!(
        warns(&result, "fall, fastest first, are \"cap\".") && !warns(&result, "missing support"),
        "{}",
        result["warnings"]
    );
}

#[test]
fn mortar_joints_and_slight_overlaps_close_and_a_window_stays_open() {
    for joint in [0.015, -0.004] {
        let mut entities = Entities::default();
        let mut blocks = vec![ground()];
        for (column, row) in (0..3)
            .flat_map(|column| (0..5).map(move |row| (column, row)))
            .filter(|&cell| cell != (1, 2))
        {
            let spans = [(0.4, column, 2), (0.5, row, 4)];
            let [across, up] = spans
                .map(|(size, index, _)| [f64::from(index) * size, f64::from(index + 1) * size]);
            let [drawn_across, drawn_up] = spans.map(|(size, index, last)| {
                let half = |is_inner: bool| if is_inner { joint / 2.0 } else { 0.0 };
                [
                    f64::from(index) * size + half(index > 0),
                    f64::from(index + 1) * size - half(index < last),
                ]
            });
            if row == 3 && column > 0 {
                continue;
            }
            let [across, drawn_across] = if row == 3 {
                [[0.0, 1.2]; 2]
            } else {
                [across, drawn_across]
            };
            entities.rectangle("0", drawn_across, drawn_up);
            blocks.push(rectangle(&format!("{column} {row}"), across, up));
        }
        let (document, notes) = tidied(entities.file());
        assert!(!notes.contains("Near"), "{notes}");
        assert_relative_eq!(multiplier(&document), exact(blocks), max_relative = 0.02);
        let area: f64 = super::files::measures(&document)[..free_blocks(&document)]
            .iter()
            .map(|stone| stone[0])
            .sum();
        assert_relative_eq!(area, 1.2 * 2.5 - 0.2, max_relative = 0.012);
    }
}

#[test]
fn a_drawing_with_no_unit_takes_the_likely_one_only_when_tidied() {
    let file = super::drawings::dxf(&[(
        "ENTITIES",
        &Entities::default()
            .rectangle("0", [0.0, 600.0], [0.0, 2400.0])
            .0,
    )]);
    assert_eq!(tidied(&file).0["units"]["length"], "mm");
    let (document, notes) = imported_with(&file, json!({}));
    assert_ne!(document["units"]["length"], "mm");
    assert!(
        notes.contains("600 m wide and 2400 m high, which is implausible. The likely unit is mm"),
        "{notes}"
    );
}

#[test]
fn a_stone_slides_on_a_wavering_ground_as_on_a_straight_one() {
    let waver = |step: i32| {
        [
            0.02 * f64::from(step) - 0.5,
            0.001 * (f64::from(step) * 2.4).sin(),
        ]
    };
    let ground: Vec<[f64; 2]> = (0..150).map(waver).collect();
    let notes = assert_is(
        Entities::default()
            .rectangle("0", [0.0, 2.0], [0.0, 0.5])
            .polyline("GROUND", false, &ground),
        1,
        0.6,
    );
    assert!(notes.contains("supports waver"), "{notes}");
}

#[test]
fn a_cavity_between_dry_leaves_stays_open() {
    let mut leaves = pier_on("0");
    for course in [0.0, 0.5, 1.0, 1.5] {
        leaves.rectangle("0", [0.55, 1.05], [course, course + 0.5]);
    }
    assert!(assert_is(&leaves, 8, 0.25).contains("gaps of about 0.05 m"));
}

#[test]
fn a_loop_in_an_outline_is_taken_out() {
    let overshot = [
        [0.0, 2.0],
        [0.5, 2.0],
        [0.5, 2.5],
        [0.0, 2.5],
        [0.003, 1.996],
    ];
    assert!(
        assert_is(pier_on("0").outline("0", &overshot), 5, 0.2)
            .contains("loops out of one outline")
    );
}

#[test]
fn a_second_structure_is_kept_at_any_level() {
    for level in [-1.5, 0.0, 1.2] {
        let mut entities = pier_on("0");
        entities
            .rectangle("0", [2.0, 5.0], [level, level + 1.5])
            .rectangle("0", [2.0, 5.0], [level + 1.5, level + 3.0]);
        assert_is(&entities, 6, 0.25);
    }
}

#[test]
fn an_arch_with_mortar_joints_grows_onto_skewbacks_that_end_at_its_faces() {
    let voussoir = |from: f64, to: f64| {
        [
            radial(5.0, from),
            radial(5.35, from),
            radial(5.35, to),
            radial(5.0, to),
        ]
    };
    let mut entities = Entities::default();
    let mut blocks = Vec::new();
    for side in [1.0, -1.0] {
        let [inner, outer, ..] = voussoir(60.0, 60.0);
        let abutment = [inner, [inner[0], 3.7], [3.3, 3.7], [3.3, outer[1]], outer]
            .map(|[x, y]| [side * x, y]);
        entities.outline("supports", &abutment);
        blocks
            .push(json!({ "id": format!("abutment {side}"), "polygon": abutment, "fixed": true }));
    }
    for from in (0..12).map(|stone| 60.0 + 5.0 * f64::from(stone)) {
        entities.outline("0", &voussoir(from + 0.055, from + 4.945));
        blocks.push(json!({ "id": from.to_string(), "polygon": voussoir(from, from + 5.0) }));
    }
    assert_relative_eq!(
        multiplier(&tidied(entities.file()).0),
        exact(blocks),
        max_relative = 0.01
    );
}

fn radial(radius: f64, degrees: f64) -> [f64; 2] {
    [
        radius * degrees.to_radians().cos(),
        radius * degrees.to_radians().sin(),
    ]
}

#[test]
fn joints_ruled_from_the_centre_leave_the_arch_open() {
    let mut entities = Entities::default();
    entities.add("0 ARC 40 7.5 50 0 51 180 0 ARC 40 8.7 50 0 51 180");
    (0..=9)
        .for_each(|joint| _ = entities.line("0", [0.0; 2], radial(8.7, 20.0 * f64::from(joint))));
    // Di Mare's arch, for which a separate linear programme gives this.
    assert_is(&entities, 9, 0.14009);
}

#[test]
fn an_open_joint_gets_a_note_and_no_ground() {
    for crack in 1..9 {
        let mut entities = Entities::default();
        for stone in 0..9 {
            let from = 20.0 * f64::from(stone) + if stone == crack { 1.0 } else { 0.0 };
            let to = 20.0 * f64::from(stone + 1);
            entities.outline(
                "0",
                &[
                    radial(2.0, from),
                    radial(2.5, from),
                    radial(2.5, to),
                    radial(2.0, to),
                ],
            );
        }
        let (document, notes) = tidied(entities.file());
        let heights = items(&document["blocks"])[9..]
            .iter()
            .flat_map(|ground| items(&ground["polygon"]));
        assert!(
            heights
                .map(|corner| number(&corner[1]))
                .all(|height| height < 1e-9),
            "{crack}: {notes}"
        );
        assert!(notes.contains("were left open"), "{notes}");
    }
}

/// A stone on a bed that slopes down to the right by 1 in 5.
fn sloping_bed() -> Value {
    let lower = json!({ "id": "lower", "polygon": [[0, 0], [2, 0], [2, 0.2], [0, 0.6]] });
    let upper = json!({ "id": "upper", "polygon": [[0, 0.6], [2, 0.2], [2, 1], [0, 1]] });
    model(vec![lower, upper, ground()])
}

#[test]
fn the_accuracy_of_a_survey_comes_off_the_angle_of_friction() {
    let margin = 0.65f64.atan() - 0.2f64.atan();
    assert_relative_eq!(
        multiplier(&sloping_bed()),
        margin.tan(),
        max_relative = 1e-6
    );
    let doubt = 0.02 / 2f64.hypot(0.4);
    assert_relative_eq!(
        multiplier(&with(&sloping_bed(), json!({ "survey_accuracy": 0.02 }))),
        (margin - doubt).tan(),
        max_relative = 1e-6
    );
}

#[test]
fn the_survey_spread_stays_within_what_the_accuracy_can_do_to_a_slope() {
    let question =
        json!({ "type": "survey-spread", "flow": "associative", "accuracy": 0.01, "trials": 40 });
    let result = analyze(&with(&sloping_bed(), json!({ "analysis": question })));
    let multipliers: Vec<f64> = items(&result["trials"])
        .iter()
        .map(|trial| number(&trial["multiplier"]))
        .collect();
    let sliding = |fall: f64, run: f64| (0.65f64.atan() - (fall / run).atan()).tan();
    assert_eq!(multipliers.len(), 41);
    assert_relative_eq!(multipliers[0], sliding(0.4, 2.0), max_relative = 1e-6);

    let least = multipliers.iter().copied().fold(f64::MAX, f64::min);
    let most = multipliers.iter().copied().fold(0.0, f64::max);
    assert!(
        (sliding(0.42, 1.98)..sliding(0.41, 2.0)).contains(&least),
        "{least}"
    );
    assert!(
        (sliding(0.39, 2.0)..sliding(0.38, 2.02)).contains(&most),
        "{most}"
    );
}
