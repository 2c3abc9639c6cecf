//! Blocks in space, against closed forms and the plane analysis.

use approx::assert_relative_eq;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::*;

pub const RULES: [&str; 3] = ["piecewise-linear", "effective-area", "full-area"];

/// A prism on a polygon, whose corners are placed by `place(x, y, top)`.
pub fn prism(id: &str, polygon: &[[f64; 2]], place: impl Fn(f64, f64, bool) -> [f64; 3]) -> Value {
    let count = polygon.len();
    let vertices: Vec<_> = [false, true]
        .iter()
        .flat_map(|&top| polygon.iter().map(move |&at| (at, top)))
        .map(|([x, y], top)| place(x, y, top))
        .collect();
    let sides = (0..count).map(|a| vec![a, (a + 1) % count, (a + 1) % count + count, a + count]);
    let faces: Vec<Vec<usize>> = [(0..count).rev().collect(), (count..2 * count).collect()]
        .into_iter()
        .chain(sides)
        .collect();
    json!({ "id": id, "vertices": vertices, "faces": faces })
}

pub fn cuboid(id: &str, [left, right]: [f64; 2], [near, far]: [f64; 2], z: [f64; 2]) -> Value {
    prism(
        id,
        &[[left, near], [right, near], [right, far], [left, far]],
        |x, y, top| [x, y, z[usize::from(top)]],
    )
}

/// Blocks on the ground, pushed along x by their weight.
pub fn standing(mut blocks: Vec<Value>) -> Value {
    blocks.push(fixed(cuboid(
        "ground",
        [-9.0, 9.0],
        [-9.0, 9.0],
        [-1.0, 0.0],
    )));
    with(&model(blocks), json!({ "loads/0/factor": [1, 0, 0] }))
}

/// A pier of 160 kN, 1 m along x and 2 m along y, that tips at 0.25 g.
pub fn column() -> Value {
    standing(vec![cuboid("pier", [0.0, 1.0], [0.0, 2.0], [0.0, 4.0])])
}

fn moved(document: &Value, map: impl Fn([f64; 3]) -> [f64; 3]) -> Value {
    let mut document = document.clone();
    for vertex in document["blocks"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .flat_map(|block| block["vertices"].as_array_mut().unwrap())
    {
        *vertex = json!(map(serde_json::from_value(vertex.clone()).unwrap()));
    }
    document
}

#[test]
fn orduna_s_joint_has_its_published_torsion_and_corner_points() {
    let joint = example("twisted-block");
    for (rule, flow) in RULES
        .iter()
        .flat_map(|rule| [(rule, "associative"), (rule, "non-associative")])
    {
        let twisted = with(
            &joint,
            json!({ "analysis": { "type": "limit", "flow": flow, "torsion": rule } }),
        );
        assert_relative_eq!(multiplier(&twisted), 16.264, epsilon = 5e-4);
    }
    // A hair inside the edge, where it would otherwise be on the very point of falling.
    for [first, second, torque] in [[24.0, 0.0, 12.6], [24.0, 36.0, 0.0], [0.0, 36.0, 8.4]] {
        let bending = json!({ "type": "moment", "case": "dead", "block": "block", "moment": [first * 0.99999, second * 0.99999, 0] });
        let bent = with(
            &joint,
            json!({ "loads": [joint["loads"][0], bending], "analysis": { "type": "limit", "flow": "associative" } }),
        );
        assert_relative_eq!(multiplier(&bent), torque, epsilon = 5e-4);
    }
}

#[test]
fn torsion_falls_with_shear_and_on_the_effective_area() {
    let under = |rule: &str, dead: Value| {
        let joint = example("twisted-block");
        multiplier(&with(
            &joint,
            json!({ "loads": [joint["loads"][0], dead], "analysis": { "type": "limit", "flow": "associative", "torsion": rule } }),
        ))
    };
    // 60% of the 168 N that friction gives, at the joint's own level.
    let shear = json!({ "type": "point", "case": "dead", "block": "block", "at": [0, 0, 0], "force": [60.48, 80.64, 0] });
    assert_relative_eq!(
        under("piecewise-linear", shear.clone()),
        0.7 * 16.2642,
        max_relative = 1e-5
    );
    assert_relative_eq!(
        under("effective-area", shear),
        0.4 * 16.2642,
        max_relative = 1e-5
    );
    // An eccentricity of 0.05 m leaves a square of 0.2 m.
    let bending =
        json!({ "type": "moment", "case": "dead", "block": "block", "moment": [0, 12, 0] });
    assert_relative_eq!(
        under("effective-area", bending),
        168.0 * 0.382_598 * 0.2,
        max_relative = 1e-5
    );
}

#[test]
fn an_extruded_model_has_its_plane_multiplier() {
    for name in [
        "arch",
        "wall-2",
        "portal",
        "tied-facade",
        "prestwood",
        "strengthened-arch",
    ] {
        let plane = with(
            &example(name),
            json!({ "analysis": { "type": "limit", "flow": "associative" } }),
        );
        assert_relative_eq!(
            multiplier(&with(&plane, json!({ "extrusion": {} }))),
            multiplier(&plane),
            max_relative = 1e-5
        );
    }
    // Again with the joints found in space, and then with a non-convex block whose two feet are two joints.
    let portal = [
        [0.0, 0.0],
        [0.5, 0.0],
        [0.5, 2.0],
        [1.5, 2.0],
        [1.5, 0.0],
        [2.0, 0.0],
        [2.0, 5.0],
        [0.0, 5.0],
    ];
    let strong = json!({ "joints/compressive_strength": 1, "joints/cohesion": 0.02, "joints/tensile_strength": 0.01 });
    for plane in [
        expanded(&case("wall-3")),
        with(
            &model(vec![json!({ "id": "portal", "polygon": portal }), ground()]),
            strong,
        ),
    ] {
        let plane = with(
            &plane,
            json!({ "thickness": 1, "analysis": { "type": "limit", "flow": "associative" } }),
        );
        let block = |block: &Value| {
            let polygon: Vec<[f64; 2]> = serde_json::from_value(block["polygon"].clone()).unwrap();
            with(
                &prism(block["id"].as_str().unwrap(), &polygon, |x, z, back| {
                    [x, f64::from(back), z]
                }),
                json!({ "fixed": block["fixed"] == true }),
            )
        };
        let blocks: Vec<_> = items(&plane["blocks"]).iter().map(block).collect();
        let (flat, solid) = (
            analyze(&plane),
            analyze(&with(
                &plane,
                json!({ "blocks": blocks, "loads/0/factor": [1, 0, 0] }),
            )),
        );
        assert_eq!(items(&solid["joints"]).len(), items(&flat["joints"]).len());
        assert_relative_eq!(
            number(&solid["multiplier"]),
            number(&flat["multiplier"]),
            max_relative = 1e-5
        );
    }
}

#[test]
fn ties_restraints_and_loads_act_in_space() {
    let tied = with(
        &column(),
        json!({ "ties": [{ "from": [0.5, 1, 3], "to": [-5, 1, 3], "capacity": 32, "to_block": "ground" }] }),
    );
    assert_relative_eq!(
        multiplier(&tied),
        (80.0 + 96.0) / 320.0,
        max_relative = 1e-6
    );
    let line = json!({ "type": "line", "case": "live", "from": [0, -1, 4], "to": [0, 3, 4], "intensity": [1, 0, 0] });
    let pushed = analyze(&with(&column(), json!({ "loads": [line] })));
    assert!(warns(&pushed, "50% of the length"));
    assert_relative_eq!(
        number(&pushed["multiplier"]),
        80.0 / 8.0,
        max_relative = 1e-6
    );
    // Kept from turning, it can only slide. The joint's edge and the restraint share the moment.
    let held = analyze(&with(&column(), json!({ "blocks/0/restrained": ["ry"] })));
    assert_relative_eq!(number(&held["multiplier"]), 0.65, max_relative = 1e-6);
    let on_joint = number(&held["joints"][0]["moment"][1]);
    assert_relative_eq!(
        number(&held["blocks"][0]["reaction"][4]) - on_joint,
        -0.65 * 320.0,
        max_relative = 1e-5
    );
}

#[test]
fn each_status_is_reached_and_wedging_is_named() {
    let overhang = standing(vec![
        cuboid("a", [0.0, 1.0], [0.0, 1.0], [0.0, 1.0]),
        cuboid("b", [0.0, 1.0], [0.6, 1.6], [1.0, 2.0]),
    ]);
    assert_eq!(analyze(&overhang)["status"], "unstable");
    assert_eq!(
        analyze(&with(&column(), json!({ "loads/0/factor": [0, 0, -1] })))["status"],
        "unbounded"
    );
    let jamb = |id: &str, x: [f64; 2]| fixed(cuboid(id, x, [0.0, 1.0], [0.0, 3.0]));
    let wedged = standing(vec![
        cuboid("key", [0.0, 2.0], [0.0, 1.0], [1.0, 2.0]),
        jamb("left", [-1.0, 0.0]),
        jamb("right", [2.0, 3.0]),
    ]);
    assert!(warns(
        &analyze(&with(
            &wedged,
            json!({ "analysis/flow": "non-associative" })
        )),
        "only if it is wedged"
    ));
}

#[test]
fn the_published_walls_are_loosely_met_and_a_cut_short_iteration_is_no_answer() {
    // Portioli et al. (2013): the first pass and the last. Our edge restraint is a guess, so 15% is all that is asked.
    for (name, blocks, published) in [
        ("tuff-wall", 54, [0.354, 0.274]),
        ("orduna-wall", 46, [0.228, 0.182]),
    ] {
        let result = analyze(&example(name));
        assert_eq!(items(&result["blocks"]).len(), blocks);
        let ours = [
            number(&result["iteration"]["history"][0]),
            number(&result["multiplier"]),
        ];
        assert_relative_eq!(ours[..], published[..], max_relative = 0.15);
    }
    let error =
        voussoir::analyze(with(&example("tuff-wall"), json!({ "analysis/passes": 3 })).to_string())
            .unwrap_err();
    assert!(
        matches!(&error, voussoir::Error::Solver(why) if why.contains("did not converge") && why.contains("passes gave 0.34"))
    );
}

#[test]
fn an_unbonded_facade_is_no_stronger_than_alone_and_bond_helps() {
    let facade = with(
        &example("u-shaped-facade"),
        json!({ "template/openings": [] }),
    );

    // It can tip alone. In a lower state, loose units of the side walls lean on it as it goes.
    let unbonded = multiplier(&with(&facade, json!({ "template/bonded": false })));
    assert!(
        (0.5..1.0001).contains(&(unbonded / (0.4 / 3.0))),
        "{unbonded}"
    );

    let bonded = analyze(&facade);
    assert!(
        number(&bonded["multiplier"]) > 1.01 * 0.4 / 3.0
            && number(&bonded["load_path_multiplier"]) > 1.5 * 0.4 / 3.0
    );
}

#[test]
fn a_sweep_traces_the_closed_form_and_names_the_weakest_direction() {
    let result = analyze(&with(
        &column(),
        json!({ "loads/0/factor": [0, 1, 0], "analysis": { "type": "direction-sweep", "directions": 12 } }),
    ));
    assert_eq!(items(&result["points"]).len(), 12);
    for point in items(&result["points"]) {
        let (sine, cosine) = number(&point["value"]).to_radians().sin_cos();
        assert_relative_eq!(
            number(&point["multiplier"]),
            (0.25 / cosine.abs()).min(0.5 / sine.abs()),
            max_relative = 1e-5
        );
    }
    assert_eq!(result["weakest_direction"], 0.0);
}

#[test]
fn the_exact_curve_runs_from_pure_torsion_to_sliding_and_bounds_portioli_s() {
    let curves = &analyze(&example("twisted-block"))["interaction"];
    assert_relative_eq!(
        number(&curves["torsion_radius"]),
        0.096_810_6,
        epsilon = 1e-7
    );
    let rows: Vec<[f64; 4]> = serde_json::from_value(curves["shear"].clone()).unwrap();
    assert_relative_eq!(
        [rows[0][0], rows[0][1], rows[40][0], rows[40][1]][..],
        [0.0, 1.0, 1.0, 0.0][..],
        epsilon = 2e-3
    );
    assert!(
        rows.iter()
            .all(|[_, exact, _, straight]| exact >= &(straight - 1e-9))
    );
}

#[test]
fn rounded_warped_and_triangulated_faces_still_make_one_joint() {
    let mut stack = standing(vec![
        cuboid("a", [0.0, 1.0], [0.0, 2.0], [0.0, 2.0]),
        cuboid("b", [0.0, 1.0], [0.0, 2.0], [2.0, 4.0]),
    ]);
    for block in stack["blocks"].as_array_mut().unwrap() {
        block["faces"] = items(&block["faces"])
            .iter()
            .flat_map(|f| [json!([f[0], f[1], f[2]]), json!([f[0], f[2], f[3]])])
            .collect();
    }
    stack["blocks"][0]["vertices"][6][2] = json!(2.001);
    let rounded = moved(&stack, |[x, y, z]| {
        [0.8 * x - 0.6 * y + 1e5 / 3.0, 0.6 * x + 0.8 * y, z]
            .map(|value| (value * 1e3).round() / 1e3)
    });
    let result = analyze(&with(&rounded, json!({ "loads/0/factor": [0.8, 0.6, 0] })));
    assert_eq!(items(&result["joints"]).len(), 2);
    assert_relative_eq!(number(&result["multiplier"]), 0.25, max_relative = 2e-3);
}

#[test]
fn bad_meshes_are_named_and_inside_out_ones_are_mended() {
    let faces = items(&column()["blocks"][0]["faces"]).to_vec();
    let reversed = |face: &Value| items(face).iter().rev().cloned().collect::<Value>();
    for turned in [1, 6] {
        let mixed: Vec<Value> = faces
            .iter()
            .enumerate()
            .map(|(at, face)| {
                if at < turned {
                    reversed(face)
                } else {
                    face.clone()
                }
            })
            .collect();
        assert_relative_eq!(
            multiplier(&with(&column(), json!({ "blocks/0/faces": mixed }))),
            0.25,
            max_relative = 1e-6
        );
    }
    assert_refused(
        &with(&column(), json!({ "blocks/0/faces": faces[1..] })),
        &["blocks[0].faces", "\"pier\" is open"],
    );
    assert_refused(
        &with(&column(), json!({ "blocks/0/faces/2/0": 8 })),
        &["blocks[0].faces[2]", "0 to 7"],
    );
    let bow_tie = prism(
        "bow",
        &[[0.0, 0.0], [2.0, 1.0], [2.0, 0.0], [0.0, 2.0]],
        |x, y, top| [x, y, f64::from(top)],
    );
    assert_refused(&standing(vec![bow_tie]), &["\"bow\" crosses"]);
    let pier = column()["blocks"][0].clone();
    let intruders = [
        ([0.9, 1.9], [0.0, 2.0], [0.0, 4.0]),
        ([0.0, 1.0], [0.0, 2.0], [0.0, 4.0]),
        ([0.4, 0.6], [-3.0, 9.0], [1.0, 1.2]),
        ([0.4, 0.6], [0.4, 0.6], [1.0, 1.2]),
    ];
    for (x, y, z) in intruders {
        assert_refused(
            &standing(vec![pier.clone(), cuboid("other", x, y, z)]),
            &["\"pier\" and \"other\" overlap"],
        );
    }
    assert_refused(
        &with(&column(), json!({ "loads/0/factor": [1, 0] })),
        &["loads[0].factor", "three components"],
    );
    assert_refused(
        &with(&column(), json!({ "blocks/1": ground() })),
        &["blocks[1]", "in 3D"],
    );
    assert_refused(
        &with(&column(), json!({ "analysis": { "type": "tilt" } })),
        &["analysis.type", "plane models"],
    );
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_block_tips_or_slides_as_the_closed_form_says(
        [long, wide, high] in prop::array::uniform3(0.3..3.0f64), friction in 0.2..1.0f64, angle in 0.0..6.3f64, rule in 0..3usize, safe: bool
    ) {
        let (sine, cosine) = angle.sin_cos();
        let block = with(&standing(vec![cuboid("block", [0.0, long], [0.0, wide], [0.0, high])]), json!({
            "joints/friction": friction, "loads/0/factor": [cosine, sine, 0],
            "analysis/torsion": RULES[rule], "analysis/flow": if safe { "non-associative" } else { "associative" }
        }));
        let expected = friction.min(long / high / cosine.abs()).min(wide / high / sine.abs());
        prop_assert!((multiplier(&block) / expected - 1.0).abs() < 1e-5);
    }

    #[test]
    fn turning_a_model_about_the_vertical_changes_nothing(angle in 0.0..6.3f64, name in prop::sample::select(vec!["u-shaped-facade", "barrel-vault", "dome"]), full: bool) {
        let analysis = json!({ "type": "limit", "flow": "associative", "torsion": RULES[2 * usize::from(full)] });
        let model = expanded(&with(&example(name), json!({ "analysis": analysis })));
        let (sine, cosine) = angle.sin_cos();
        let turn = |[x, y, z]: [f64; 3]| [cosine * x - sine * y, sine * x + cosine * y, z];
        let factor = turn(serde_json::from_value(model["loads"][0]["factor"].clone()).unwrap());
        let turned = multiplier(&with(&moved(&model, turn), json!({ "loads/0/factor": factor })));
        prop_assert!((turned / multiplier(&model) - 1.0).abs() < 1e-6, "{turned}");
    }
}
