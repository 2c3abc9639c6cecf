//! Templates give the geometry that they promise.

use std::f64::consts::PI;

use approx::{assert_abs_diff_eq, assert_relative_eq};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::*;

fn area(document: &Value) -> f64 {
    items(&analyze(document)["blocks"])
        .iter()
        .map(|block| number(&block["weight"]) / 20.0)
        .sum()
}

#[test]
fn the_arch_reproduces_di_mares() {
    let arch =
        from_template(json!({ "type": "arch", "span": 15, "thickness": 1.2, "voussoirs": 9 }));
    let arch = with(&arch, json!({ "joints/friction": 5 }));
    // Both by a separate linear programme: with annular sectors, and with quadrilaterals.
    assert_abs_diff_eq!(multiplier(&arch), 0.14009, epsilon = 3e-5);
    assert_abs_diff_eq!(
        multiplier(&with(&arch, json!({ "template/straight_sided": true }))),
        0.14199,
        epsilon = 1e-5
    );
}

#[test]
fn tilting_an_arch_uses_up_its_angle() {
    let arch =
        from_template(json!({ "type": "arch", "span": 1.8, "thickness": 0.2, "voussoirs": 180 }));
    let left = multiplier(&with(&arch, json!({ "template/tilt": 10 })))
        .atan()
        .to_degrees();
    assert_abs_diff_eq!(left, 15.84 - 10.0, epsilon = 0.01);
}

#[test]
fn rings_have_their_exact_areas() {
    let ring = |shape: &str, rise: f64| {
        area(&from_template(
            json!({ "type": "arch", "shape": shape, "span": 6, "rise": rise, "thickness": 0.5, "voussoirs": 15 }),
        ))
    };
    assert_relative_eq!(
        ring("semicircular", 3.0),
        PI * 3.25 * 0.5,
        max_relative = 1e-4
    );
    assert_relative_eq!(
        ring("segmental", 1.0),
        2.0 * 0.6_f64.asin() * 5.25 * 0.5,
        max_relative = 1e-4
    );
    // Ramanujan's perimeter, and Steiner's formula for a parallel curve.
    assert_relative_eq!(
        ring("elliptical", 2.0),
        PI * (15.0 - 99.0_f64.sqrt()) / 2.0 * 0.5 + PI * 0.125,
        max_relative = 1e-4
    );
    let lancet = |radius: f64| {
        radius * radius * (3.0 / radius).acos() - 3.0 * (radius * radius - 9.0).sqrt()
    };
    // The extrados runs 4° past the last radial line to its apex, in one chord that cuts off 0.02%.
    assert_relative_eq!(
        ring("pointed", 27.0_f64.sqrt()),
        lancet(6.5) - lancet(6.0),
        max_relative = 3e-4
    );
}

#[test]
fn the_wall_reproduces_the_reference_walls() {
    for (courses, blocks, expected) in [(6.0, 33, 0.64286), (10.0, 55, 0.58)] {
        let wall = json!({ "type": "wall", "length": 20, "height": 1.75 * courses, "unit_length": 4, "unit_height": 1.75 });
        let result = analyze(&from_template(wall));
        assert_eq!(items(&result["blocks"]).len(), blocks);
        assert_abs_diff_eq!(number(&result["multiplier"]), expected, epsilon = 1e-5);
    }
}

#[test]
fn a_facade_carries_the_inertia_of_its_roof() {
    let facade = from_template(
        json!({ "type": "block", "width": 0.5, "height": 4, "top_load": 10, "top_load_position": 0.2 }),
    );
    assert_relative_eq!(
        multiplier(&facade),
        (40.0 * 0.25 + 10.0 * 0.4) / (40.0 * 2.0 + 10.0 * 4.0),
        max_relative = 1e-7
    );
}

#[test]
fn impossible_dimensions_name_their_key() {
    assert_refused(
        &from_template(
            json!({ "type": "arch", "shape": "pointed", "span": 4, "rise": 1, "thickness": 1 }),
        ),
        &["template.rise"],
    );
    assert_refused(
        &from_template(json!({ "type": "arch", "thickness": 1 })),
        &["template", "`span`"],
    );
    let wall = example("wall-with-openings");
    assert_refused(
        &with(&wall, json!({ "template/openings/1/x": 1 })),
        &["template.openings[1]", "openings[0]"],
    );
    assert_refused(
        &with(&wall, json!({ "template/openings/0/height": 9 })),
        &["template.openings[0]", "lintel"],
    );
    assert_refused(
        &with(&wall, json!({ "template/unit_length": 1e-9 })),
        &["100000 blocks"],
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_arch_has_a_joint_between_each_pair_of_blocks(
        shape in prop::sample::select(vec![("semicircular", 1.0), ("segmental", 0.4), ("pointed", 1.4), ("elliptical", 0.7)]),
        thickness in 0.05..1.5, voussoirs in 2..60_usize, straight: bool, courses in 0..4_usize, pier in 0.2..3.0,
        load in prop::sample::select(vec!["sideways", "point"]), position in 0.0..1.0,
    ) {
        let arch = from_template(json!({
            "type": "arch", "shape": shape.0, "span": 6, "rise": 3.0 * shape.1, "thickness": thickness, "voussoirs": voussoirs,
            "straight_sided": straight, "pier_height": courses, "pier_courses": courses.max(1), "pier_width": pier,
            "load": load, "load_position": position,
        }));
        let result = analyze(&arch);
        prop_assert_eq!(items(&result["joints"]).len(), voussoirs + 1 + 2 * courses);
        prop_assert_eq!(&analyze(&expanded(&arch))["multiplier"], &result["multiplier"]);
    }

    #[test]
    fn a_wall_fills_all_but_its_openings(x in 0.05..1.0, gap in 0.05..1.0, sill in 0..4_u32, stack: bool) {
        let openings = json!([
            { "x": x, "y": 0, "width": 0.9, "height": 1.5 },
            { "x": x + 0.9 + gap, "y": 0.25 * f64::from(sill), "width": 1, "height": 1 },
        ]);
        let bond = if stack { "stack" } else { "running" };
        let wall = json!({ "type": "wall", "bond": bond, "length": 4, "height": 2.5, "unit_length": 0.5, "unit_height": 0.25, "openings": openings });
        prop_assert!((area(&from_template(wall)) - (10.0 - 1.35 - 1.0)).abs() < 1e-9);
    }
}
