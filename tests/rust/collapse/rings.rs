//! The proof that a ring's Coulomb multiplier is the least.

use approx::assert_relative_eq;
use nalgebra::{Matrix4, Vector2, Vector4};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::*;

fn ring(template: Value, joints: Value) -> Value {
    json!({ "version": 1, "template": template, "joints": joints })
}

fn segmental(span: f64, rise: f64, thickness: f64, voussoirs: u32, load_position: f64) -> Value {
    json!({
        "type": "arch", "shape": "segmental", "span": span, "rise": rise, "thickness": thickness,
        "voussoirs": voussoirs, "load": "point", "load_position": load_position
    })
}

#[track_caller]
fn proven(document: &Value) -> f64 {
    let result = analyze(document);
    assert_eq!(result["proven"], true, "{document}");
    result["multiplier"].as_f64().unwrap_or(f64::INFINITY)
}

#[test]
fn rings_that_only_hinge_are_proven_at_the_associative_load() {
    for name in ["arch", "buttressed-arch", "prestwood"] {
        let result = analyze(&example(name));
        assert_eq!(result["proven"], true, "{name}");
        assert_eq!(
            result["multiplier"], result["associative_multiplier"],
            "{name}"
        );
    }
}

#[test]
fn rings_that_crush_or_slide_under_a_point_load_are_proven() {
    let crushing = ring(
        segmental(1.5, 0.3, 0.225, 7, 0.5),
        json!({ "friction": 0.5, "compressive_strength": 10 }),
    );
    assert_relative_eq!(proven(&crushing), 1446.55, max_relative = 1e-5);
    let sliding = ring(
        segmental(2.0, 0.5, 0.4, 40, 0.1),
        json!({ "friction": 0.8 }),
    );
    assert_relative_eq!(proven(&sliding), 854.33, max_relative = 1e-5);
}

#[test]
fn rings_of_two_hundred_voussoirs_are_proven() {
    let fine = json!({ "template/voussoirs": 200, "joints/friction": 0.45, "joints/compressive_strength": 5 });
    for name in ["arch", "buttressed-arch", "prestwood"] {
        assert!(proven(&with(&example(name), fine.clone())).is_finite());
    }
}

#[test]
fn a_viaduct_is_proven() {
    assert!(
        proven(&with(
            &example("viaduct"),
            json!({ "analysis/type": "limit" })
        ))
        .is_finite()
    );
}

#[test]
fn a_tall_stack_slides_at_its_friction() {
    let courses = (0..30).map(|course| {
        let bottom = 0.1 * f64::from(course);
        rectangle(
            &format!("course-{course}"),
            [0.0, 4.0],
            [bottom, bottom + 0.1],
        )
    });
    let stack = with(
        &model(courses.chain([ground()]).collect()),
        json!({ "analysis": { "type": "limit" } }),
    );
    assert_relative_eq!(proven(&stack), 0.65, max_relative = 1e-6);
}

#[test]
fn a_shallow_keystone_rides_up_one_face() {
    // A keystone of weight W, with faces at β to the vertical, is pushed sideways by αW. It can ride up one face
    // and leave the other, at α = tan(90° − β + φ).
    let slope = 60.0_f64.to_radians();
    let run = 0.4 * slope.tan();
    let side = |id: &str, sign: f64| {
        let polygon =
            [[3.0, 0.0], [1.0, 0.0], [1.0 + run, 0.4], [3.0, 0.4]].map(|[x, y]| [sign * x, y]);
        json!({ "id": id, "polygon": polygon, "fixed": true })
    };
    let key =
        json!({ "id": "key", "polygon": [[-1, 0], [1, 0], [1.0 + run, 0.4], [-1.0 - run, 0.4]] });
    let blocks = vec![key, side("left", -1.0), side("right", 1.0)];
    let wedge = with(
        &model(blocks),
        json!({ "analysis": { "type": "limit" }, "joints/friction": 0.3 }),
    );
    assert!(
        proven(&wedge) <= (90.0_f64.to_radians() - slope + 0.3_f64.atan()).tan() * (1.0 + 1e-6)
    );
}

/// A joint's four yield conditions, each with its flow. They are sums over the force and moment at the first springing
/// and the multiplier, and the conditions have a constant too. `load` is on the blocks before the joint: their weight,
/// and its first moments about the axes.
fn conditions(
    ends: [Vector2<f64>; 2],
    load: [f64; 3],
    friction: f64,
) -> [(Vector4<f64>, f64, Vector4<f64>); 4] {
    let [weight, weight_x, weight_y] = load;
    let tangent = (ends[1] - ends[0]).normalize();
    let normal = Vector2::new(tangent.y, -tangent.x);
    let along = |axis: Vector2<f64>| {
        (
            Vector4::new(axis.x, axis.y, 0.0, weight * axis.x),
            -weight * axis.y,
        )
    };

    let rocking = |at: Vector2<f64>, sign: f64| {
        let terms = sign * Vector4::new(at.y, -at.x, 1.0, weight * at.y - weight_y);
        (terms, sign * (weight * at.x - weight_x), terms)
    };
    let sliding = |sign: f64| {
        let (terms, constant) = along(sign * tangent - friction * normal);
        (terms, constant, along(sign * tangent).0)
    };
    [
        rocking(ends[0], 1.0),
        rocking(ends[1], -1.0),
        sliding(1.0),
        sliding(-1.0),
    ]
}

/// The least state of a dry ring under a sideways load, by trying every four yield conditions. Only the geometry and
/// the weights are taken from the result.
fn least_by_enumeration(result: &Value, friction: f64) -> f64 {
    let point = |value: &Value| Vector2::new(number(&value[0]), number(&value[1]));
    let mut joints: Vec<[Vector2<f64>; 2]> = items(&result["joints"])
        .iter()
        .map(|joint| [0, 1].map(|end| point(&joint["ends"][end])))
        .collect();
    joints.sort_by(|a, b| (a[0].x + a[1].x).total_cmp(&(b[0].x + b[1].x)));
    let mut blocks: Vec<(Vector2<f64>, f64)> = items(&result["blocks"])
        .iter()
        .map(|block| (point(&block["centroid"]), number(&block["weight"])))
        .collect();
    blocks.sort_by(|a, b| a.0.x.total_cmp(&b.0.x));

    // Each joint runs from the intrados to the extrados, so that its normal points along the ring to the right.
    let below_crown = (joints[0][0] + joints[blocks.len()][0]) / 2.0 - Vector2::y();
    let total: f64 = blocks.iter().map(|block| block.1).sum();
    let mut rows = Vec::new();
    for (index, &[first, second]) in joints.iter().enumerate() {
        let is_outwards = (first - below_crown).norm() < (second - below_crown).norm();
        let load = blocks[..index].iter().fold([0.0; 3], |sum, &(at, weight)| {
            [
                sum[0] + weight / total,
                sum[1] + at.x * weight / total,
                sum[2] + at.y * weight / total,
            ]
        });
        rows.extend(conditions(
            if is_outwards {
                [first, second]
            } else {
                [second, first]
            },
            load,
            friction,
        ));
    }

    let state = |chosen: [usize; 4]| {
        let reached = Matrix4::from_rows(&chosen.map(|row| rows[row].0.transpose()));
        let forces = reached.try_inverse()? * -Vector4::from(chosen.map(|row| rows[row].1));
        let rates =
            Matrix4::from_columns(&chosen.map(|row| rows[row].2)).try_inverse()? * Vector4::w();
        let is_admissible =
            forces.w >= 0.0 && rows.iter().all(|row| row.0.dot(&forces) + row.1 < 1e-9);
        let is_regular = reached.determinant().abs() > 1e-10 && rates.max() < 1e8;
        (is_admissible && is_regular && rates.min() > -1e-9).then_some(forces.w)
    };
    let mut least = f64::INFINITY;
    for a in 0..rows.len() {
        for b in 0..a {
            for c in 0..b {
                least = (0..c)
                    .filter_map(|d| state([a, b, c, d]))
                    .fold(least, f64::min);
            }
        }
    }
    least
}

/// Rings that often slide, with or without crushing, cohesion, dilation, piers or fill.
fn rings() -> impl Strategy<Value = Value> {
    let shape = (1.0..2.4, 0.4..1.1, 5..40_u32, 0.05..0.95);
    let crushing = prop::option::of(1.0..15.0);
    (shape, 0.3..0.8, crushing, 0..4).prop_map(|((rise, thickness, voussoirs, at), friction, crushing, kind)| {
        let mut document = ring(segmental(5.0, rise, thickness, voussoirs, at), json!({ "friction": friction }));
        if let Some(strength) = crushing {
            document["joints"]["compressive_strength"] = json!(strength);
        }
        let bridge = json!({
            "type": "bridge", "shape": "segmental", "span": 5, "rise": rise, "thickness": thickness / 2.0,
            "voussoirs": voussoirs, "fill": { "depth": 0.4 }, "axles": [{ "load": 100 }], "position": 5.0 * at
        });
        let changes = match kind {
            0 => json!({}),
            1 => json!({ "template/pier_height": 2, "template/pier_width": 2, "template/pier_courses": 3 }),
            2 => json!({ "joints/cohesion": 0.01, "analysis": { "type": "limit", "dilation_angle": 10 } }),
            _ => json!({ "template": bridge }),
        };
        with(&document, changes)
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_proven_multiplier_is_the_least_of_all_states(
        rise in 0.8..2.4, thickness in 0.6..1.6, voussoirs in 3..8, friction in 0.25..0.9
    ) {
        let template = json!({
            "type": "arch", "shape": "segmental", "span": 5, "rise": rise, "thickness": thickness, "voussoirs": voussoirs
        });
        let result = analyze(&ring(template, json!({ "friction": friction })));
        prop_assume!(result["status"] == "collapse" && result["wedged"] == false);
        prop_assert_eq!(&result["proven"], &json!(true));
        assert_relative_eq!(number(&result["multiplier"]), least_by_enumeration(&result, friction), max_relative = 2e-5);
    }

    #[test]
    fn the_proof_does_not_depend_on_order_or_on_a_mirror(document in rings()) {
        prop_assume!(analyze(&document)["status"] != "unstable");
        let least = proven(&document);

        let mut reordered = expanded(&document);
        let blocks = reordered["blocks"].as_array_mut().unwrap();
        blocks.reverse();
        blocks.rotate_left(3);
        assert_relative_eq!(proven(&reordered), least, max_relative = 2e-5);

        let (key, span) = if document["template"]["type"] == "bridge" { ("position", 5.0) } else { ("load_position", 1.0) };
        let mut mirrored = document.clone();
        mirrored["template"][key] = json!(span - number(&document["template"][key]));
        assert_relative_eq!(proven(&mirrored), least, max_relative = 2e-5);
    }

    #[test]
    fn the_proof_does_not_depend_on_units_or_position(
        thickness in 0.6..1.4, voussoirs in 5..40, friction in 0.35..0.7, scale in 0.01..100.0
    ) {
        let template = json!({ "type": "arch", "span": 5, "thickness": thickness, "voussoirs": voussoirs });
        let document = expanded(&ring(template, json!({ "friction": friction })));
        prop_assume!(analyze(&document)["status"] != "unstable");
        let moved = mapped(&document, |x, y| [scale * (x + 300.0), scale * (y - 70.0)]);
        assert_relative_eq!(proven(&moved), proven(&document), max_relative = 2e-5);
    }
}
