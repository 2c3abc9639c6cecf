//! Failure surfaces of a cell, in its plane and in bending.

use approx::assert_relative_eq;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::*;

const DIRECTIONS: [[f64; 3]; 4] = [
    [1.0, 0.0, 0.0],
    [0.0, 1.0, 0.0],
    [0.0, 0.0, 1.0],
    [0.0, -1.0, 1.0],
];
const EXACT: [f64; 4] = [0.651_282, 0.266_667, 0.2, 0.529_167];

fn running() -> Value {
    let changes = json!({ "joints/tensile_strength": 1, "analysis/directions": DIRECTIONS, "analysis/points": 0 });
    with(&example("cell-strength"), changes)
}

fn strengths(document: &Value) -> Vec<f64> {
    items(&analyze(document)["strengths"])
        .iter()
        .map(|value| value.as_f64().unwrap_or(f64::INFINITY))
        .collect()
}

/// De Buhan & de Felice's domain, for units `a` high and `b` long. It holds while μ ≤ 1.
fn closed_form([a, b, c, mu]: [f64; 4], [xx, yy, xy]: [f64; 3]) -> f64 {
    let (m, xy) = (2.0 * a / b, xy.abs());
    let planes = [
        (xy + mu * yy, c),
        ((1.0 + m * mu) * xy + m * xx + mu * yy, c + m * c / mu),
        ((m + mu) * xy + m * mu * xx + yy, m * c + c / mu),
    ];
    planes
        .iter()
        .filter(|plane| plane.0 > 0.0)
        .map(|plane| plane.1 / plane.0)
        .fold(f64::INFINITY, f64::min)
}

#[test]
fn rigid_running_bond_has_the_exact_domain() {
    let result = analyze(&with(&running(), json!({ "analysis/points": 200 })));
    for (found, expected) in items(&result["strengths"]).iter().zip(EXACT) {
        assert_relative_eq!(number(found), expected, epsilon = 1e-6);
    }
    assert_eq!(
        (items(&result["surface"]).len(), &result["triangles"]),
        (200, &json!(0))
    );
    let exact = |direction| closed_form([65.0, 250.0, 0.2, 0.75], direction);
    for ray in items(&result["surface"]) {
        let expected = exact(serde_json::from_value(ray["direction"].clone()).unwrap());
        assert_relative_eq!(
            ray["strength"].as_f64().unwrap_or(f64::INFINITY),
            expected,
            max_relative = 1e-6
        );
    }
    for row in items(&result["uniaxial"]) {
        let (sin, cos) = number(&row["angle"]).to_radians().sin_cos();
        assert_relative_eq!(
            number(&row["tension"]),
            exact([cos * cos, sin * sin, sin * cos]),
            max_relative = 1e-6
        );
    }
}

#[test]
fn a_section_at_any_angle_lies_on_the_surface() {
    let result = analyze(&with(&running(), json!({ "analysis/angle": 30 })));
    let (sin, cos) = 30.0_f64.to_radians().sin_cos();
    let points: Vec<_> = items(&result["sections"][0]["curves"])
        .iter()
        .flat_map(items)
        .collect();
    assert!(points.len() >= 3);
    for [a, b] in points
        .iter()
        .map(|point| [0, 1].map(|axis| number(&point[axis])))
    {
        let stress = [
            a * cos * cos + b * sin * sin,
            a * sin * sin + b * cos * cos,
            (a - b) * sin * cos,
        ];
        assert_relative_eq!(
            closed_form([65.0, 250.0, 0.2, 0.75], stress),
            1.0,
            epsilon = 1e-6
        );
    }
}

#[test]
fn the_mechanism_is_normal_to_the_surface() {
    // Sliding on the bed joints, and a stepped crack.
    for (direction, normal) in [
        ([-1.0, -1.0, 1.0], [0.0, 0.75, 1.0]),
        ([1.0, 0.0, 0.2], [0.52, 0.75, 1.39]),
    ] {
        let result = analyze(&with(
            &running(),
            json!({ "analysis/mechanism": direction }),
        ));
        let rate =
            [0, 1, 2].map(|component| number(&result["mechanism"]["strain_rate"][component]));
        assert_relative_eq!(
            &rate[..],
            &normal.map(|part| part / normal[2])[..],
            epsilon = 1e-6
        );
    }
}

#[test]
fn joints_carry_no_tension_unless_told_to() {
    let dry = with(
        &running(),
        json!({ "joints": { "friction": 0.75, "cohesion": 0.2 } }),
    );
    let found = strengths(&with(
        &dry,
        json!({ "analysis/directions": [[0, 1, 0], [2, 0, 0], [0, -1, 0], [-1, -1, 0]] }),
    ));
    // Along the courses, the bed joints' cohesion acts over half a unit for each course.
    assert_relative_eq!(
        &found[..2],
        &[0.0, 0.2 * 125.0 / 65.0 / 2.0][..],
        epsilon = 1e-9
    );
    assert_eq!(found[2..], [f64::INFINITY; 2]);
}

#[test]
fn the_overlap_gives_the_strength_along_the_courses() {
    // Without friction nothing lifts as it slides, so the weakest crack is toothed.
    let joints = json!({ "friction": 0, "cohesion": 0.2, "tensile_strength": 0.1 });
    let base = with(
        &running(),
        json!({ "joints": joints, "analysis/directions": [[1, 0, 0]] }),
    );
    for (changes, overlap, head) in [
        (json!({ "cell/bond": "stack" }), 0.0, 0.1),
        (
            json!({ "cell/head_joints": { "unfilled": true } }),
            125.0,
            0.0,
        ),
        (json!({ "cell/overlap": 0.3 }), 75.0, 0.1),
        (json!({ "cell/bond": "flemish" }), 62.5, 0.1),
        (json!({ "cell/bond": "english" }), 62.5, 0.1),
    ] {
        assert_relative_eq!(
            strengths(&with(&base, changes))[0],
            head + 0.2 * overlap / 65.0,
            max_relative = 1e-6
        );
    }
}

#[test]
fn the_meshed_cell_approaches_the_exact_one() {
    let error = |thickness: f64, strength: f64| {
        let unit = json!({ "length": 250.0 - thickness, "height": 65.0 - thickness, "tensile_strength": strength, "compressive_strength": 10.0 * strength });
        let found = strengths(&with(
            &running(),
            json!({ "cell/unit": unit, "cell/mortar": { "thickness": thickness } }),
        ));
        found
            .iter()
            .zip(EXACT)
            .map(|(found, exact)| (found / exact - 1.0).abs())
            .fold(0.0, f64::max)
    };
    let errors = [error(12.0, 0.5), error(4.0, 1.0), error(0.25, 20.0)];
    assert!(
        errors.is_sorted_by(|a, b| a > b) && errors[0] > 0.1 && errors[2] < 0.01,
        "{errors:?}"
    );
}

/// Joints far stronger than units of 0.5 MPa in tension and 6 in compression.
fn homogeneous() -> Value {
    let unit =
        json!({ "length": 0.2, "height": 0.1, "tensile_strength": 0.5, "compressive_strength": 6 });
    let joints = json!({ "friction": 0.1, "cohesion": 5, "tensile_strength": 5 });
    json!({ "version": 1, "cell": { "bond": "stack", "unit": unit }, "joints": joints, "thickness": 0.3 })
}

#[test]
fn one_material_has_its_own_criterion() {
    let directions = json!([[1, 0, 0], [0, -1, 0], [-1, -1, 0], [0, 0, 1]]);
    let analysis = json!({ "type": "cell-strength", "directions": directions, "points": 0 });
    let found = strengths(&with(&homogeneous(), json!({ "analysis": analysis })));
    assert_relative_eq!(
        &found[..],
        &[0.5, 6.0, 6.0, 3.0 / 6.5][..],
        max_relative = 1e-6
    );
}

#[test]
fn a_homogeneous_section_has_the_plastic_moment() {
    let found = strengths(&with(
        &homogeneous(),
        json!({ "analysis": { "type": "cell-bending", "points": 0 } }),
    ));
    let moment = 1000.0 * 0.09 * 0.5 * 6.0 / (2.0 * 6.5);
    assert!(
        found[..2]
            .iter()
            .all(|found| (moment * (1.0 - 1e-4)..=moment * (1.0 + 1e-6)).contains(found)),
        "{found:?}"
    );
}

#[test]
fn precompression_gives_a_dry_wall_its_moment() {
    let joints = json!({ "friction": 0.75, "compressive_strength": 5 });
    let document = with(
        &example("cell-bending"),
        json!({ "joints": joints, "analysis/precompression": 1, "thickness": 0.2 }),
    );
    // N = 200 kN/m, on a stress block 0.04 m deep.
    assert_relative_eq!(
        strengths(&document)[1],
        200.0 * (0.1 - 0.02),
        max_relative = 1e-4
    );
    assert_refused(
        &with(&document, json!({ "analysis/precompression": 5.1 })),
        &["precompression", "crushes"],
    );
    assert_refused(
        &with(&document, json!({ "analysis/directions": [[0, 0, 0]] })),
        &["directions[0]", "zero"],
    );
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_running_bond_has_the_exact_domain(
        a in 30.0..400.0, b in 100.0..600.0, c in 0.001..5.0, mu in 0.1..1.0,
        directions in prop::array::uniform8(prop::array::uniform3(-1.0..1.0)),
    ) {
        let joints = json!({ "friction": mu, "cohesion": c, "tensile_strength": 100 });
        let changes = json!({ "cell/unit": { "length": b, "height": a }, "joints": joints, "analysis/directions": directions });
        for (found, direction) in strengths(&with(&running(), changes)).into_iter().zip(directions) {
            assert_relative_eq!(found, closed_form([a, b, c, mu], direction), max_relative = 1e-6);
        }
    }
}
