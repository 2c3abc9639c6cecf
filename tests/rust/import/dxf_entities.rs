//! Each kind of DXF entity, against the area and centroid of the shape that it describes.

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use approx::assert_relative_eq;
use serde_json::json;

use super::drawings::{Entities, dxf, free_blocks, imported_with, tidied};
use super::files::{assert_not_imported, imported, measures};
use crate::common::*;

#[track_caller]
fn assert_shapes(entities: &str, expected: &[[f64; 3]]) {
    let found = measures(&imported(Entities::default().add(entities).file()).0);
    assert_relative_eq!(
        found.concat()[..],
        expected.concat()[..],
        epsilon = 1e-3,
        max_relative = 1e-3
    );
}

const HALF_DISC: [f64; 3] = [PI / 2.0, 0.0, 4.0 / (3.0 * PI)];

#[test]
fn circles_and_ellipses_follow_their_axes_and_their_extrusion() {
    assert_shapes("0 CIRCLE 10 3 20 1 40 2 230 -1", &[[4.0 * PI, -3.0, 1.0]]);
    assert_shapes(
        "0 ELLIPSE 10 1 20 2 11 0 21 2 40 0.5 41 0 42 6.283185",
        &[[2.0 * PI, 1.0, 2.0]],
    );
    for (normal, side) in [(1, 1.0), (-1, -1.0)] {
        let half =
            format!("0 ELLIPSE 11 2 21 0 40 0.5 41 0 42 {PI} 230 {normal} 0 LINE 10 -2 11 2");
        assert_shapes(&half, &[[PI, 0.0, side * HALF_DISC[2]]]);
    }
}

#[test]
fn splines_come_from_their_control_points_or_their_fit_points() {
    // Two rational quadratics make half a circle exactly.
    let weights = [1.0, FRAC_1_SQRT_2, 1.0, FRAC_1_SQRT_2, 1.0]
        .map(|weight| format!("41 {weight}"))
        .join(" ");
    let controls = "10 1 20 0 10 1 20 1 10 0 20 1 10 -1 20 1 10 -1 20 0";
    let knots = "40 0 40 0 40 0 40 1 40 1 40 2 40 2 40 2";
    assert_shapes(
        &format!("0 SPLINE 70 4 71 2 {knots} {weights} {controls} 0 LINE 10 -1 11 1"),
        &[HALF_DISC],
    );

    // A parabolic segment has two thirds of its box, with its centroid at two fifths of its height.
    let parabola =
        "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 1 20 2 10 2 20 0 0 LINE 11 2";
    assert_shapes(parabola, &[[4.0 / 3.0, 1.0, 0.4]]);

    let on_circle = |step: i32| {
        format!(
            "11 {} 21 {} ",
            (PI * f64::from(step) / 8.0).cos(),
            (PI * f64::from(step) / 8.0).sin()
        )
    };
    assert_shapes(
        &format!(
            "0 SPLINE 70 1 71 3 {}",
            (0..16).map(on_circle).collect::<String>()
        ),
        &[[PI, 0.0, 0.0]],
    );
    let fitted: String = (0..=8).map(on_circle).collect();
    assert_shapes(
        &format!("0 SPLINE 71 3 12 0 22 1 13 0 23 -1 {fitted} 0 LINE 10 -1 11 1"),
        &[HALF_DISC],
    );
}

#[test]
fn hatches_give_their_boundaries_whichever_way_the_edges_run() {
    let hatch = |paths: &[&str]| {
        format!(
            "0 HATCH 10 0 20 0 30 0 2 SOLID 70 1 91 {} {} 75 1 98 0",
            paths.len(),
            paths.join(" 97 0 ")
        )
    };
    let base = "72 1 10 -1 20 0 11 1 21 0";
    assert_shapes(
        &hatch(&["92 3 72 1 73 1 93 2 10 1 20 0 42 1 10 -1 20 0 42 0"]),
        &[HALF_DISC],
    );
    assert_shapes(
        &hatch(&[&format!(
            "92 1 93 2 {base} 72 2 10 0 20 0 40 1 50 0 51 180 73 1"
        )]),
        &[HALF_DISC],
    );
    assert_shapes(
        &hatch(&[&format!(
            "92 1 93 2 {base} 72 2 10 0 20 0 40 1 50 180 51 360 73 0"
        )]),
        &[HALF_DISC],
    );
    let elliptic = format!("92 1 93 2 {base} 72 3 10 0 20 0 11 1 21 0 40 0.5 50 0 51 180 73 1");
    assert_shapes(&hatch(&[&elliptic]), &[[PI / 4.0, 0.0, HALF_DISC[2] / 2.0]]);

    let wall = "92 3 72 0 73 1 93 4 10 0 20 0 10 4 20 0 10 4 20 4 10 0 20 4";
    let window = "92 2 72 0 73 1 93 4 10 1 20 1 10 3 20 1 10 3 20 2 10 1 20 2";
    assert_shapes(
        &hatch(&[wall, window]),
        &[[14.0, 2.0, (16.0 * 2.0 - 2.0 * 1.5) / 14.0]],
    );
    assert_not_imported(
        Entities::default()
            .add(&hatch(&["92 3 93 4 10 0 20 0"]))
            .file(),
        "HATCH is cut short",
    );
}

#[test]
fn a_solid_zigzags_and_a_face_hides_its_inner_edges() {
    assert_shapes(
        "0 SOLID 10 0 20 0 11 2 21 0 12 0 22 1 13 2 23 1",
        &[[2.0, 1.0, 0.5]],
    );
    assert_shapes(
        "0 SOLID 10 0 20 0 11 3 21 0 12 0 22 3 13 0 23 3",
        &[[4.5, 1.0, 1.0]],
    );
    assert_shapes(
        "0 3DFACE 10 0 20 0 11 2 21 0 12 2 22 1 13 0 23 1",
        &[[2.0, 1.0, 0.5]],
    );
    let halves =
        "0 3DFACE 11 2 21 0 12 2 22 1 13 2 23 1 70 8 0 3DFACE 11 2 21 1 12 0 22 1 13 0 23 1 70 1";
    assert_shapes(halves, &[[2.0, 1.0, 0.5]]);
}

#[test]
fn meshes_and_closed_sets_of_faces_are_blocks_in_3d() {
    let stack = super::solid_files::stack();
    let corners = |block: &serde_json::Value| -> Vec<Vec<[f64; 3]>> {
        let corner = |index| {
            serde_json::from_value(block["vertices"][number(index) as usize].clone()).unwrap()
        };
        items(&block["faces"])
            .iter()
            .map(|face| items(face).iter().map(corner).collect())
            .collect()
    };
    let point = |code: usize, [x, y, z]: [f64; 3]| {
        format!("{} {x} {} {y} {} {z} ", 10 + code, 20 + code, 30 + code)
    };

    let mut faces = Entities::default();
    let mut meshes = Entities::default();
    for block in &stack {
        let all = corners(block);
        for face in &all {
            faces.add(&format!(
                "0 3DFACE {}",
                (0..4)
                    .map(|code| point(code, face[code]))
                    .collect::<String>()
            ));
        }
        let vertices: String = all.iter().flatten().map(|&at| point(0, at)).collect();
        let list: String = (0..24)
            .map(|vertex| format!("{}90 {vertex} ", if vertex % 4 == 0 { "90 4 " } else { "" }))
            .collect();
        meshes.add(&format!(
            "0 MESH 71 2 91 0 92 24 {vertices} 93 30 {list} 94 0 95 0 90 0"
        ));
    }
    for mut entities in [faces, meshes] {
        let (document, notes) = tidied(entities.line("0", [0.0; 2], [1.0; 2]).file());
        assert_eq!(free_blocks(&document), 2);
        assert!(notes.contains("1 × curve beside the solids"), "{notes}");
        assert_relative_eq!(multiplier(&document), 0.25, max_relative = 1e-6);
    }
}

#[test]
fn xclip_hides_and_cuts_what_is_outside_its_boundary() {
    let mut stones = Entities::default();
    for course in [0.0, 1.0, 2.0, 3.0] {
        stones.rectangle("0", [0.0, 1.0], [course, course + 1.0]);
    }
    let blocks = format!("0 BLOCK 2 PIER {} 0 ENDBLK", stones.0);
    let insert = "0 INSERT 102 {ACAD_XDICTIONARY 360 A1 102 } 2 PIER 10 10 20 0";
    let matrix = |shift: i32| {
        [1, 0, 0, shift, 0, 1, 0, 0, 0, 0, 1, 0]
            .map(|value| format!("40 {value}"))
            .join(" ")
    };
    let file = |own: &str, enabled: u8| {
        let filter = format!(
            "0 SPATIAL_FILTER 5 A3 {own} 70 2 10 9 20 -1 10 12 20 2.5 71 {enabled} {} {}",
            matrix(-10),
            matrix(0)
        );
        let dictionaries =
            "0 DICTIONARY 5 A1 3 ACAD_FILTER 360 A2 0 DICTIONARY 5 A2 3 SPATIAL 360 A3";
        let objects = format!(
            "{dictionaries} {filter} 0 DICTIONARY 5 A4 3 ACAD_XREC_ROUNDTRIP 360 A5 0 XRECORD 5 A5"
        );
        dxf(&[
            ("BLOCKS", &blocks),
            ("ENTITIES", insert),
            ("OBJECTS", &objects),
        ])
    };

    let (document, notes) = tidied(file("", 1));
    assert_relative_eq!(multiplier(&document), 1.0 / 2.5, max_relative = 1e-6);
    assert!(
        notes.contains("XCLIP cuts one insert") && notes.contains("1 × curve outside"),
        "{notes}"
    );
    assert_eq!(free_blocks(&tidied(file("", 0)).0), 4);
    assert!(tidied(file("360 A4", 1)).1.contains("An inverted XCLIP"));
}

#[test]
fn an_elevation_is_read_in_its_own_plane() {
    let pier = |place: &dyn Fn(f64, f64) -> [f64; 3]| {
        let vertex = |[x, y, z]: [f64; 3]| format!("0 VERTEX 10 {x} 20 {y} 30 {z} 70 32 ");
        let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 4.0], [0.0, 4.0]]
            .map(|[across, up]| vertex(place(across, up)));
        format!("0 POLYLINE 70 9 {} 0 SEQEND", corners.concat())
    };
    let planes: [&dyn Fn(f64, f64) -> [f64; 3]; 4] = [
        &|across, up| [across, 7.0, up],
        &|across, up| [-3.0, across, up],
        &|across, up| [5e5 + 0.6 * across, 4e6 - 0.8 * across, 120.0 + up],
        &|across, up| [0.8 * across, up, 0.6 * across],
    ];
    for place in planes {
        let (document, notes) = imported_with(
            Entities::default().add(&pier(place)).file(),
            json!({ "ground": true }),
        );
        assert!(notes.contains("read as an elevation"), "{notes}");
        assert_relative_eq!(multiplier(&document), 0.25, max_relative = 1e-5);
    }
    let two_faces = Entities::default()
        .add(&pier(planes[0]))
        .add(&pier(&|across, up| [0.0, 4.0 * across, up]))
        .add(&pier(&|across, up| [up, across, 0.0]))
        .file();
    assert_not_imported(two_faces, "do not lie in one plane");
}
