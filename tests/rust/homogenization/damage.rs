//! The cells with damage. The materials are from Zucchini & Lourenço (2009) and Moreno Regan et al. (2017).

use approx::assert_relative_eq;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::*;

/// One component's strain and stress along a curve that must be complete.
fn curve(result: &Value, component: usize) -> Vec<[f64; 2]> {
    assert_eq!(result["complete"], true);
    items(&result["curve"])
        .iter()
        .map(|point| ["strain", "stress"].map(|key| number(&point[key][component])))
        .collect()
}

fn eindhoven(path: Value) -> Value {
    with(&example("eindhoven-cell"), json!({ "analysis/path": path }))
}

#[test]
fn mazars_law_gives_the_eleven_published_strengths() {
    // E, ν, ft, fc, Ac and Bc.
    for [young, poisson, tension, published, shape, decay] in [
        [15000.0, 0.13, 2.74, 58.9, 1.15, 634.0],
        [9900.0, 0.17, 1.79, 44.0, 1.1, 400.0],
        [11600.0, 0.096, 2.97, 31.1, 0.8, 1318.0],
        [4500.0, 0.2, 1.44, 23.2, 1.0, 275.0],
        [1120.0, 0.2, 0.13, 3.5, 0.8, 356.0],
        [3500.0, 0.2, 0.9, 23.3, 1.0, 206.0],
        [1832.0, 0.2, 0.15, 9.86, 1.0, 246.0],
        [10000.0, 0.2, 0.9, 24.4, 1.0, 561.0],
        [10000.0, 0.2, 0.9, 21.4, 1.0, 644.0],
        [250.0, 0.16, 0.08, 1.0, 0.5, 269.0],
        [150.0, 0.16, 0.08, 1.1, 0.5, 142.0],
    ] {
        let material = json!({
            "young": young, "poisson": poisson, "tensile_strength": tension, "fracture_energy": 0.1,
            "compression_shape": shape, "compression_decay": decay,
        });
        let result = analyze(&with(
            &example("backes-wall"),
            json!({
                "cell/unit": with(&material, json!({ "length": 240, "height": 113 })),
                "cell/mortar": with(&material, json!({ "thickness": 0.01 })),
                "analysis/path": [{ "strain": { "yy": -2.0 / (decay * poisson) } }],
            }),
        ));
        assert_relative_eq!(
            number(&result["unit"]["compressive_strength"]),
            published,
            max_relative = 0.005
        );
        assert_relative_eq!(
            -number(&result["peak_stress"]),
            published,
            max_relative = 0.005
        );
    }
}

#[test]
fn backes_walls_have_the_published_moduli() {
    let second = json!({
        "cell/unit/young": 3500, "cell/unit/tensile_strength": 0.9, "cell/mortar/young": 1832,
        "cell/mortar/tensile_strength": 0.15, "cell/mortar/compressive_strength": 9.86,
    });
    for (changes, published) in [(json!({}), 3870.0), (second, 3273.0)] {
        let [strain, stress] = curve(&analyze(&with(&example("backes-wall"), changes)), 0)[1];
        assert_relative_eq!(stress / strain, published, max_relative = 0.01);
    }
}

#[test]
fn sliding_ends_at_the_friction_of_the_precompression() {
    let path = json!([{ "stress": { "yy": -0.3 } }, { "strain": { "xy": 0.05, "xx": 0 }, "stress": { "yy": -0.3 } }]);
    let result = analyze(&eindhoven(path));
    assert!(
        (0.8 * 0.575..1.02 * 0.575).contains(&number(&result["peak_stress"])),
        "{}",
        result["peak_stress"]
    );
    assert_relative_eq!(
        curve(&result, 2).last().unwrap()[1],
        0.75 * 0.3,
        max_relative = 0.05
    );
}

#[test]
fn a_crack_across_the_courses_takes_the_fracture_energy_in_any_element() {
    for size in [40.0, 100.0] {
        let document = with(
            &eindhoven(json!([{ "strain": { "yy": 1.0 / size } }])),
            json!({ "analysis/element_size": size }),
        );
        let result = analyze(&document);
        let work: f64 = curve(&result, 1)
            .windows(2)
            .map(|p| (p[1][0] - p[0][0]) * (p[0][1] + p[1][1]) / 2.0)
            .sum();
        assert_relative_eq!(number(&result["peak_stress"]), 0.25, max_relative = 0.05);
        assert_relative_eq!(work * size, 0.018, max_relative = 0.05);
        assert!(
            number(&result["at_end"]["damage"]["bed_joints"][0]) > 0.99
                && result["at_end"]["damage"]["units"] == 0.0
        );
    }
}

#[test]
fn turning_the_bed_joints_swaps_the_axes() {
    let along = analyze(&example("backes-wall"));
    let changes = json!({ "analysis/bed_joint_angle": 90, "analysis/path": [{ "strain": { "yy": 0.0005 } }] });
    let turned = analyze(&with(&example("backes-wall"), changes));
    assert_relative_eq!(
        number(&turned["peak_stress"]),
        number(&along["peak_stress"]),
        max_relative = 1e-5
    );
    assert!(!warns(&turned, "shear"));
    assert!(warns(
        &analyze(&with(
            &example("backes-wall"),
            json!({ "analysis/bed_joint_angle": 45 })
        )),
        "shear does no damage"
    ));
}

#[test]
fn impossible_materials_name_their_key() {
    for (name, changes, words) in [
        (
            "eindhoven-cell",
            json!({ "cell/unit/poisson": 0.5 }),
            ["cell.unit.poisson", "less than 0.5"],
        ),
        (
            "eindhoven-cell",
            json!({ "cell/unit/fracture_energy": 0.01 }),
            ["cell.unit.fracture_energy", "snap back"],
        ),
        (
            "eindhoven-cell",
            json!({ "cell/mortar/fracture_energy": 1e-4 }),
            ["mortar.fracture_energy", "snap back"],
        ),
        (
            "eindhoven-cell",
            json!({ "cell/mortar/shear_fracture_energy": 1e-3 }),
            ["shear_fracture_energy", "snap back"],
        ),
        (
            "eindhoven-cell",
            json!({ "cell/mortar/dilatancy": 1 }),
            ["cell.mortar.dilatancy", "friction"],
        ),
        (
            "eindhoven-cell",
            json!({ "cell/bond": "english" }),
            ["cell.bond", "running"],
        ),
        (
            "backes-wall",
            json!({ "analysis/element_size": 5000 }),
            ["cell.unit.fracture_energy", "element_size"],
        ),
        (
            "backes-wall",
            json!({ "cell/mortar/poisson": 0 }),
            ["cell.mortar.poisson", "greater than 0"],
        ),
        (
            "backes-wall",
            json!({ "cell/unit/compressive_strength": 2 }),
            ["cell.unit.compressive_strength", "raise"],
        ),
        (
            "backes-wall",
            json!({ "cell/unit/tensile_strength": null }),
            ["cell.unit", "tensile_strength"],
        ),
    ] {
        assert_refused(&with(&example(name), changes), &words);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn any_straight_strain_path_converges_and_takes_work(ends in prop::array::uniform3(-0.004..0.004), mazars: bool) {
        let path = json!([{ "strain": { "xx": ends[0], "yy": ends[1], "xy": ends[2] } }]);
        let result = analyze(&with(&example(if mazars { "backes-wall" } else { "eindhoven-cell" }), json!({ "analysis/path": path })));
        let work = |component| curve(&result, component).windows(2).map(|p| (p[1][0] - p[0][0]) * (p[0][1] + p[1][1])).sum::<f64>();
        prop_assert!((0..3).map(work).sum::<f64>() > 0.0);
    }
}

#[test]
fn a_second_peak_is_not_passed_off_as_the_strength() {
    let document = with(
        &example("backes-wall"),
        json!({ "cell/mortar/compressive_strength": 12, "analysis/path/0/strain/xx": 0.003 }),
    );
    let result = analyze(&document);
    assert!(
        voussoir::analyze(document.to_string())
            .unwrap()
            .to_string()
            .contains("First peak stress")
    );
    assert!(
        number(&result["first_peak_stress"]) < number(&result["peak_stress"])
            && warns(&result, "first peaks")
    );
    assert!(!warns(&analyze(&example("mcnary-prism")), "first peaks"));
}

/// A part that has cracked through keeps a trace of stiffness, by which a strain of 100 would carry anything.
#[test]
fn a_held_stress_beyond_the_strength_is_never_carried() {
    let mazars = with(
        &example("backes-wall"),
        json!({ "analysis/path": [{ "stress": { "yy": 0.5 } }] }),
    );

    // Mazars's limit is on strain, so a joint that the units confine carries up to (1 − ν) / ((1 + ν)(1 − 2ν)) more.
    let confined = 0.13 * 0.8 / (1.2 * 0.6);
    for (document, strength) in [
        (eindhoven(json!([{ "stress": { "yy": 0.5 } }])), 0.25),
        (mazars, confined),
    ] {
        let result = analyze(&document);
        assert_eq!(result["complete"], false);
        assert!(
            number(&result["peak_stress"]) <= strength,
            "{}",
            result["peak_stress"]
        );
    }
}
