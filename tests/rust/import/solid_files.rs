//! Meshes in, and VTK out.

use approx::assert_relative_eq;
use serde_json::{Map, Value, json};

use super::files::{assert_not_imported, imported};
use crate::collapse::solids::{column, cuboid};
use crate::command::voussoir;
use crate::common::*;

pub fn stack() -> [Value; 2] {
    [
        cuboid("low", [0.0, 1.0], [0.0, 2.0], [0.0, 2.0]),
        cuboid("high", [0.0, 1.0], [0.0, 2.0], [2.0, 4.0]),
    ]
}

/// With indices that count back from the latest vertex.
fn obj(block: &Value, order: [usize; 3]) -> String {
    let vertices = items(&block["vertices"])
        .iter()
        .map(|at| format!("v {} {} {}\n", at[order[0]], at[order[1]], at[order[2]]));
    let corner = |index: &Value| format!(" {}/1/1", index.as_i64().unwrap() - 8);
    vertices
        .chain(
            items(&block["faces"])
                .iter()
                .map(|face| format!("f{}\n", items(face).iter().map(corner).collect::<String>())),
        )
        .collect()
}

#[test]
fn an_obj_gives_a_block_for_each_object_group_or_piece() {
    let [low, high] = stack().map(|block| obj(&block, [0, 1, 2]));
    let unwelded = |block: &Value| -> String {
        let corners = |face: &Value| {
            items(face)
                .iter()
                .map(|at| &block["vertices"][number(at) as usize])
                .map(|at| format!("v {} {} {}\n", at[0], at[1], at[2]))
                .collect::<String>()
        };
        items(&block["faces"])
            .iter()
            .map(|face| corners(face) + "f -4 -3 \\\n -2 -1\n")
            .collect()
    };
    let files = [
        format!("# two\r\no low\r\n{low}o high stone\ng paint\n{high}"),
        format!("g low\n{low}g high\n{high}"),
        format!("{low}{high}"),
        format!(
            "o a\n{}o b\n{}",
            unwelded(&stack()[0]),
            unwelded(&stack()[1])
        ),
    ];
    for file in files {
        let (document, warnings) = imported(file);
        assert!(warnings.contains("a ground was put"), "{warnings}");
        assert_eq!(items(&document["blocks"]).len(), 3);
        assert_relative_eq!(multiplier(&document), 0.25, max_relative = 1e-6);
    }
    assert_not_imported("v 0 0 0\nv 1 0 0\nf 1 2 3\n", "line 3: \"3\" is no vertex");
    assert_not_imported("o a\nv 0 0\n", "line 2: a vertex needs three");
    assert!(
        imported(low.replacen("\nf", "\n#", 1))
            .1
            .contains("is open")
    );
}

#[test]
fn the_command_takes_supports_and_the_axis_that_is_up() {
    let [low, high] = stack().map(|block| obj(&block, [0, 2, 1]));
    let file = format!("o low\n{low}o high\n{high}");
    let (_, document, _) = voussoir(&["import", "-", "--up", "y", "--support", "low"], &file);
    assert_relative_eq!(
        multiplier(&serde_json::from_str(&document).unwrap()),
        0.5,
        max_relative = 1e-6
    );
    assert!(
        voussoir(&["import", "-", "--support", "lwo"], &file)
            .2
            .contains("Did you mean \"low\"?")
    );
}

#[test]
fn a_compas_assembly_keeps_its_supports_or_rests_on_its_lowest_blocks() {
    let keyed = |values: Vec<Value>| {
        values
            .into_iter()
            .enumerate()
            .map(|(key, value)| (key.to_string(), value))
            .collect::<Map<_, _>>()
    };
    let node = |block: &Value| {
        let vertices = items(&block["vertices"])
            .iter()
            .map(|at| json!({ "z": at[2], "x": at[0], "y": at[1] }))
            .collect();
        json!({ "block": { "dtype": "Block", "data": { "vertex": keyed(vertices), "face": keyed(items(&block["faces"]).to_vec()) } } })
    };
    let mut file = json!({ "dtype": "Assembly", "data": { "graph": { "data": { "node": keyed(stack().iter().map(node).collect()) } } } });
    let (document, warnings) = imported(file.to_string());
    assert!(
        warnings.contains("rest lowest were fixed: \"0\""),
        "{warnings}"
    );
    assert_relative_eq!(multiplier(&document), 0.5, max_relative = 1e-6);
    file["data"]["graph"]["data"]["node"]["1"]["is_support"] = true.into();
    assert_eq!(analyze(&imported(file.to_string()).0)["status"], "unstable");
    assert_not_imported(
        r#"{"dtype": "compas.geometry/Box", "data": {}}"#,
        "no assembly",
    );
}

/// The triangles of the stack, whose two blocks share the four corners between them.
fn triangles() -> Vec<[[f64; 3]; 3]> {
    let mut triangles = Vec::new();
    for block in stack() {
        let corner = |index: &Value| {
            serde_json::from_value(block["vertices"][number(index) as usize].clone()).unwrap()
        };
        for face in items(&block["faces"]) {
            let corners: Vec<[f64; 3]> = items(face).iter().map(corner).collect();
            triangles.extend([
                [corners[0], corners[1], corners[2]],
                [corners[0], corners[2], corners[3]],
            ]);
        }
    }
    triangles
}

fn single_precision(triangle: &[[f64; 3]; 3]) -> impl Iterator<Item = u8> {
    triangle
        .iter()
        .flatten()
        .flat_map(|&value| (value as f32).to_le_bytes())
}

#[test]
fn stl_and_ply_part_blocks_that_touch_whatever_the_order_of_their_faces() {
    let ordered = triangles();
    let shuffled = (0..24).map(|index| ordered[index * 7 % 24]).collect();
    for triangles in [ordered, shuffled] {
        let vertices = |word: &str, triangle: &[[f64; 3]; 3]| {
            triangle
                .map(|[x, y, z]| format!("{word}{x} {y} {z}\n"))
                .concat()
        };
        let facet = |triangle| {
            format!(
                "facet normal 0 0 0\nouter loop\n{}endloop\nendfacet\n",
                vertices("vertex ", triangle)
            )
        };
        let text_stl = format!(
            "solid pier\n{}endsolid pier\n",
            triangles.iter().map(facet).collect::<String>()
        );

        let mut binary_stl = format!("{:80}", "solid, though binary").into_bytes();
        binary_stl.extend(24u32.to_le_bytes());
        triangles.iter().for_each(|triangle| {
            binary_stl.extend(
                [0; 12]
                    .into_iter()
                    .chain(single_precision(triangle))
                    .chain([0; 2]),
            )
        });

        let header = |format: &str| {
            let vertex = "element vertex 72\nproperty float x\nproperty float y\nproperty float z";
            format!(
                "ply\nformat {format} 1.0\n{vertex}\nelement face 24\nproperty list uchar uchar vertex_indices\nend_header\n"
            )
        };
        let faces = (0..24u8).map(|face| [3, 3 * face, 3 * face + 1, 3 * face + 2]);
        let mut text_ply = header("ascii");
        text_ply.extend(triangles.iter().map(|triangle| vertices("", triangle)));
        text_ply.extend(
            faces
                .clone()
                .map(|[count, a, b, c]| format!("{count} {a} {b} {c}\n")),
        );
        let mut binary_ply = header("binary_little_endian").into_bytes();
        binary_ply.extend(
            triangles
                .iter()
                .flat_map(single_precision)
                .chain(faces.flatten()),
        );

        assert_not_imported(&text_stl[..text_stl.len() - 40], "line");
        assert_not_imported(&binary_ply[..binary_ply.len() - 9], "cut short");
        for file in [
            text_stl.into_bytes(),
            binary_stl,
            text_ply.into_bytes(),
            binary_ply,
        ] {
            let (document, _) = imported(file);
            assert_eq!(items(&document["blocks"]).len(), 3);
            assert_relative_eq!(multiplier(&document), 0.25, max_relative = 1e-6);
        }
    }
}

#[test]
fn obj_groups_may_hold_objects_lie_within_them_or_be_only_their_sides() {
    let [low, high] = stack().map(|block| obj(&block, [0, 1, 2]));
    let sides = |mesh: &str| {
        mesh.lines()
            .enumerate()
            .map(|(line, text)| format!("g side{line}\n{text}\n"))
            .collect::<String>()
    };
    let files = [
        (format!("o low\ng support\n{low}o high\n{high}"), 0.5),
        (format!("o pier\ng support\n{low}g stone\n{high}"), 0.5),
        (
            format!("g supports footing\n{low}g wall above ground\n{high}"),
            0.5,
        ),
        (
            format!(
                "o low\n{low}{}o high\n{high}",
                &low[low.find('f').unwrap()..]
            ),
            0.25,
        ),
        (sides(&low) + &sides(&high), 0.25),
    ];
    for (file, right) in files {
        assert_relative_eq!(multiplier(&imported(&file).0), right, max_relative = 1e-6);
    }
}

#[test]
fn tidying_stands_up_a_pier_that_lies_on_its_side() {
    let course = |level: f64| {
        obj(
            &cuboid("", [0.0, 1.0], [0.0, 2.0], [level, level + 1.0]),
            [0, 2, 1],
        )
    };
    let (document, notes) = super::drawings::tidied([0.0, 1.0, 2.0, 3.0].map(course).concat());
    assert!(notes.contains("y was taken to be up"), "{notes}");
    assert_relative_eq!(multiplier(&document), 0.25, max_relative = 1e-6);
}

#[test]
fn a_terrain_that_is_only_a_surface_gives_way_to_a_ground() {
    let [low, high] = stack().map(|block| obj(&block, [0, 1, 2]));
    let terrain = "o terrain\nv -5 -5 0\nv 9 -5 0\nv 0 9 0\nf -3 -2 -1\n";
    let (document, notes) = super::drawings::tidied(format!("{terrain}o pier\n{low}{high}"));
    assert!(
        notes.contains("1 × support that is an open surface"),
        "{notes}"
    );
    assert_relative_eq!(multiplier(&document), 0.25, max_relative = 1e-6);
}

#[test]
fn a_block_model_places_each_element_by_its_transformation() {
    let [low, _] = stack();
    let lift = |height: f64| json!({ "data": { "matrix": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, height], [0, 0, 0, 1]] } });
    let element = |height: f64| {
        let geometry = json!({ "data": { "vertices": low["vertices"], "faces": low["faces"] } });
        json!({ "data": { "geometry": geometry, "transformation": lift(height), "is_support": height == 0.0 } })
    };
    let tree = json!({ "root": { "children": [{ "element": "a" }, { "element": "b", "children": [{ "element": "c" }] }] } });
    let elements = json!({ "a": element(0.0), "b": element(2.0), "c": element(2.0) });
    let file = json!({ "dtype": "compas_dem.models/BlockModel", "data": { "elements": elements, "tree": tree } });
    assert_relative_eq!(
        multiplier(&imported(file.to_string()).0),
        0.25,
        max_relative = 1e-6
    );
}

#[test]
fn vtk_lists_every_face_and_joint_with_its_data() {
    let text = voussoir::analyze(column().to_string())
        .unwrap()
        .to_vtk()
        .unwrap();
    for line in [
        "POINTS 52 double",
        "POLYGONS 13 65",
        "POINT_DATA 52",
        "CELL_DATA 13",
    ] {
        assert!(text.contains(line), "{line}");
    }
    let force = text
        .lines()
        .skip_while(|line| !line.starts_with("force"))
        .nth(13)
        .unwrap();
    let force: Vec<f64> = force.split(' ').map(|word| word.parse().unwrap()).collect();
    assert_relative_eq!(force[..], [40.0, 0.0, -160.0][..], epsilon = 1e-4);
    assert!(
        voussoir::analyze(pier().to_string())
            .unwrap()
            .to_vtk()
            .is_none()
    );
}
