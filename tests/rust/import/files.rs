//! DXF drawings and tables of corners.

use std::f64::consts::PI;

use approx::assert_relative_eq;
use proptest::prelude::*;
use serde_json::{Value, json};
use voussoir::ImportOptions;

use crate::command::voussoir;
use crate::common::*;

/// The document, and its warnings as one text.
#[track_caller]
pub fn imported(file: impl AsRef<[u8]>) -> (Value, String) {
    let imported = voussoir::import(file, &ImportOptions::default()).unwrap();
    (
        serde_json::from_str(&imported.document).unwrap(),
        imported.warnings.join("\n"),
    )
}

#[track_caller]
pub fn assert_not_imported(file: impl AsRef<[u8]>, words: &str) {
    let error = voussoir::import(file, &ImportOptions::default())
        .unwrap_err()
        .to_string();
    assert!(error.contains(words), "no {words:?} in: {error}");
}

/// A file of these codes and values, which are parted by spaces here.
fn dxf(header: &str, blocks: &str, entities: &str) -> String {
    let sections = [
        ("HEADER", header),
        ("BLOCKS", blocks),
        ("ENTITIES", entities),
    ];
    let text = sections
        .map(|(name, body)| format!("0 SECTION 2 {name} {body} 0 ENDSEC "))
        .concat()
        + "0 EOF";
    text.split_whitespace()
        .map(|word| format!("{word}\n"))
        .collect()
}

fn drawing(entities: &str) -> String {
    dxf("9 $INSUNITS 70 6", "", entities)
}

fn outline(layer: &str, [left, right]: [f64; 2], [bottom, top]: [f64; 2]) -> String {
    format!(
        "0 LWPOLYLINE 8 {layer} 70 1 10 {left} 20 {bottom} 10 {right} 20 {bottom} 10 {right} 20 {top} 10 {left} 20 {top} "
    )
}

fn line(layer: &str, [x, y]: [f64; 2], [to_x, to_y]: [f64; 2]) -> String {
    format!("0 LINE 8 {layer} 10 {x} 20 {y} 11 {to_x} 21 {to_y} ")
}

fn pier_drawing() -> String {
    dxf(
        "9 $INSUNITS 70 4",
        "",
        &(outline("Stone", [0.0, 500.0], [0.0, 3500.0])
            + &outline("gRound", [-900.0, 900.0], [-99.0, 0.0])),
    )
}

fn binary(text: &str, wide: bool) -> Vec<u8> {
    let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
    for pair in text.lines().collect::<Vec<_>>().chunks(2) {
        let code: u16 = pair[0].parse().unwrap();
        bytes.extend(&code.to_le_bytes()[..1 + usize::from(wide)]);
        match code {
            10..=59 => bytes.extend(pair[1].parse::<f64>().unwrap().to_le_bytes()),
            60..=79 => bytes.extend(pair[1].parse::<i16>().unwrap().to_le_bytes()),
            _ => bytes.extend(pair[1].bytes().chain([0])),
        }
    }
    bytes
}

/// Each block's area and centroid.
pub fn measures(document: &Value) -> Vec<[f64; 3]> {
    let measure = |block: &Value| {
        let corners: Vec<[f64; 2]> = serde_json::from_value(block["polygon"].clone()).unwrap();
        let [area, x, y] =
            corners
                .iter()
                .zip(corners.iter().cycle().skip(1))
                .fold([0.0; 3], |sum, (a, b)| {
                    let wedge = (a[0] * b[1] - a[1] * b[0]) / 2.0;
                    [
                        sum[0] + wedge,
                        sum[1] + wedge * (a[0] + b[0]) / 3.0,
                        sum[2] + wedge * (a[1] + b[1]) / 3.0,
                    ]
                });
        [area, x / area, y / area]
    };
    items(&document["blocks"]).iter().map(measure).collect()
}

#[test]
fn a_drawing_reads_alike_as_text_as_binary_and_however_it_was_saved() {
    let text = pier_drawing();
    let (document, warnings) = imported(&text);
    assert_eq!(document["units"]["length"], "mm");
    assert!(warnings.contains("\"gRound\"") && !warnings.contains("$INSUNITS"));
    assert_relative_eq!(multiplier(&document), 1.0 / 7.0, max_relative = 1e-6);
    let utf16: Vec<u8> = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let saved = [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        format!("\u{feff}999\nnote\n{text}\n\n"),
    ];
    for file in saved.map(String::into_bytes).into_iter().chain([
        utf16,
        binary(&text, true),
        binary(&text, false),
    ]) {
        assert_eq!(imported(file).0, document);
    }
}

#[test]
fn polylines_close_by_flag_or_by_repetition_and_bulges_are_arcs() {
    let half_disc = "0 LWPOLYLINE 70 1 10 1 20 0 42 1 10 -1 20 0 ";
    let old = "0 POLYLINE 70 0 0 VERTEX 10 5 20 0 0 VERTEX 10 8 20 0 0 VERTEX 10 5 20 3 0 VERTEX 10 5 20 0 0 SEQEND ";
    let flipped = "0 LWPOLYLINE 70 1 10 11 20 0 42 1 10 9 20 0 210 0 220 0 230 -1 ";
    let found = measures(&imported(drawing(&[half_disc, old, flipped].concat())).0);
    let expected = [
        [PI / 2.0, 0.0, 4.0 / (3.0 * PI)],
        [4.5, 6.0, 1.0],
        [PI / 2.0, -10.0, 4.0 / (3.0 * PI)],
    ];
    assert_relative_eq!(found.concat()[..], expected.concat()[..], epsilon = 5e-4);
}

#[test]
fn inserts_nest_scale_mirror_turn_and_repeat() {
    let blocks = format!(
        "0 BLOCK 2 Stone 10 1 20 0 {} 0 ENDBLK 0 BLOCK 2 Pair 0 INSERT 2 STONE 41 -2 42 3 70 2 44 10 0 ENDBLK",
        outline("0", [1.0, 2.0], [0.0, 1.0])
    );
    let (document, warnings) = imported(dxf(
        "",
        &blocks,
        "0 INSERT 8 Supports 2 Pair 10 100 20 50 50 90 0 INSERT 2 Elsewhere",
    ));
    // Mirrored and stretched, the stones' centres are at (−1, 1.5) and (9, 1.5). Then they turn a quarter.
    assert_relative_eq!(
        measures(&document).concat()[..],
        [6.0, 98.5, 49.0, 6.0, 98.5, 59.0][..],
        epsilon = 1e-9
    );
    assert!(
        items(&document["blocks"])
            .iter()
            .all(|block| block["fixed"] == true)
    );
    assert!(
        warnings.contains("INSERT of \"Elsewhere\"") && warnings.contains("$INSUNITS is absent"),
        "{warnings}"
    );
}

#[test]
fn loose_arcs_and_lines_make_di_mare_s_arch_and_leave_its_opening() {
    let mut entities =
        "0 ARC 40 7.5 50 0 51 180 0 ARC 40 8.7 50 0 51 180 0 TEXT 1 note 0 POINT ".to_owned();
    for joint in 0..=9 {
        let (sine, cosine) = (PI * f64::from(joint) / 9.0).sin_cos();
        entities += &line("0", [7.5 * cosine, 7.5 * sine], [8.7 * cosine, 8.7 * sine]);
    }
    let corners = [
        [-10.0, 0.0],
        [10.0, 0.0],
        [10.0, -1.0],
        [-10.0, -1.0],
        [-10.0, 0.0],
    ];
    entities.extend(
        corners
            .windows(2)
            .map(|ends| line("FIXED", ends[0], ends[1])),
    );
    let (document, warnings) =
        imported(drawing(&(entities + &line("0", [20.0, 0.0], [21.0, 0.0]))));
    assert_eq!(items(&document["blocks"]).len(), 10);
    // A separate linear programme gives 0.14009 for the true arcs.
    assert_relative_eq!(
        multiplier(&with(&document, json!({ "joints/friction": 0.65 }))),
        0.14009,
        max_relative = 1e-3
    );
    for words in [
        "1 × POINT",
        "1 × TEXT",
        "Left open",
        "encloses nothing (one starts at (20, 0))",
    ] {
        assert!(warnings.contains(words), "{warnings}");
    }
}

#[test]
fn crossing_lines_make_a_grid_and_rings_share_their_arcs() {
    let rule = |at: f64| line("0", [at, -0.3], [at, 3.3]) + &line("0", [-0.3, at], [3.3, at]);
    let areas: Vec<_> = measures(&imported(drawing(&[0.0, 1.0, 2.0, 3.0].map(rule).concat())).0)
        .iter()
        .map(|it| it[0])
        .collect();
    assert_relative_eq!(areas[..], [1.0; 9][..], epsilon = 1e-9);

    let voussoir = |[inner, outer]: [f64; 2], [from, to]: [f64; 2]| {
        let at = |radius: f64, angle: f64| {
            format!("10 {} 20 {}", radius * angle.cos(), radius * angle.sin())
        };
        let bulge = ((to - from) / 4.0).tan();
        let corners = [
            at(inner, from),
            at(outer, from),
            at(outer, to),
            at(inner, to),
        ];
        format!(
            "0 LWPOLYLINE 70 1 {} {} 42 {bulge} {} {} 42 {} ",
            corners[0], corners[1], corners[2], corners[3], -bulge
        )
    };
    let rings = voussoir([5.0, 5.2], [0.0, 1.0])
        + &voussoir([5.2, 5.4], [0.0, 0.43])
        + &voussoir([5.2, 5.4], [0.43, 1.0]);
    let (_, warnings) = imported(drawing(&rings));
    assert!(!warnings.contains("Near"), "{warnings}");
}

#[test]
fn the_command_offers_a_ground_and_closes_gaps() {
    let stack = dxf(
        "",
        "",
        &(outline("0", [0.0, 500.0], [0.0, 1000.0])
            + &outline("0", [0.0, 500.0], [1002.0, 2000.0])),
    );
    let (status, _, notes) = voussoir(&["import", "-"], &stack);
    assert!(
        status == 0 && notes.contains("--ground") && notes.contains("are 2 m apart"),
        "{notes}"
    );
    let (_, document, notes) = voussoir(
        &[
            "import",
            "-",
            "--ground",
            "--length-unit",
            "mm",
            "--close-gaps",
            "3",
        ],
        &stack,
    );
    assert!(
        !notes.contains("apart") && !notes.contains("assumed"),
        "{notes}"
    );
    let document: Value = serde_json::from_str(&document).unwrap();
    assert_eq!(document["units"]["length"], "mm");
    assert_relative_eq!(multiplier(&document), 0.25, max_relative = 1e-6);
    assert_eq!(voussoir(&["import", "-"], "AC1032").0, 2);
}

#[test]
fn a_drawing_that_cannot_be_read_is_refused_with_the_cause() {
    assert_not_imported("AC1032\0\0", "DWG");
    assert_not_imported(&pier_drawing()[..200], "cut short");
    assert_not_imported(
        pier_drawing().replacen("3500", "tall", 1),
        "\"tall\" is not a usable number",
    );
    assert_not_imported(
        drawing("0 SPLINE 0 HATCH"),
        "Skipped: 1 × HATCH and 1 × SPLINE",
    );
    assert_not_imported(
        dxf("", "0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK", "0 INSERT 2 A"),
        "contains itself",
    );
    assert_not_imported(
        dxf(
            "",
            "0 BLOCK 2 A 0 POINT 0 ENDBLK",
            "0 INSERT 2 A 70 30000 71 30000",
        ),
        "limit",
    );
}

const TABLE: &str = "block,x,y\npièr,0,0\npièr,0.5,0\npièr,0.5,3.5\npièr,0,3.5\nGround,-1,-0.2\nGround,2,-0.2\nGround,2,0\nGround,-1,0\n";

#[test]
fn a_table_reads_alike_however_it_was_saved() {
    let (document, warnings) = imported(TABLE);
    assert!(warnings.contains("metres were assumed"));
    assert_relative_eq!(multiplier(&document), 1.0 / 7.0, max_relative = 1e-6);
    let european = TABLE.replace(',', ";").replace('.', ",");
    let each_row = |change: &dyn Fn(Vec<&str>) -> String| {
        TABLE
            .lines()
            .map(|row| change(row.split(',').collect()) + "\r\n")
            .collect()
    };
    let texts: [String; 7] = [
        format!("sep=;\nSurvey of 3 May, 2024;;\n;;\n{european}\n;;\n"),
        european.replace(';', "\t").replace("block\tx\ty\n", ""),
        TABLE.replace(',', "   "),
        TABLE
            .replace("\npièr,0.5", "\n,0.5")
            .replace("x,y\n", "x,y\n-,[m],[m]\n"),
        each_row(&|cells| format!("{},{},{}", cells[2], cells[1], cells[0])),
        each_row(&|cells| format!("\"{}\"", cells.join("\",\"").replace('.', ","))),
        each_row(&|cells| format!(",{},", cells.join(", ").replace('-', "−"))),
    ];
    let encoded = [
        encoding_rs::WINDOWS_1252.encode(&european).0.into_owned(),
        format!("\u{feff}{TABLE}")
            .encode_utf16()
            .flat_map(u16::to_be_bytes)
            .collect(),
    ];
    for file in texts.map(String::into_bytes).into_iter().chain(encoded) {
        assert_eq!(
            imported(&file).0,
            document,
            "{}",
            String::from_utf8_lossy(&file)
        );
    }
    assert_eq!(
        imported(TABLE.replace("x,y", "X (mm),Y (mm)")).0["units"]["length"],
        "mm"
    );
}

#[test]
fn a_doubtful_table_is_refused_with_its_line() {
    assert_not_imported(TABLE.replace("0.5,0\n", "0,5,0\n"), "line 3: has 4 cells");
    assert_not_imported(
        TABLE.replace("block,x,y\npièr,0,", "\npièr,O,"),
        "line 2: \"O\" is not a number",
    );
    assert_not_imported(
        format!("{TABLE}pièr,1,1\n"),
        "line 10: block \"pièr\" comes back",
    );
    assert_not_imported(
        "a\t0\t0\na\t1,250\t0\na\t0\t9\n",
        "line 2: \"1,250\" may have",
    );
}

proptest! {
    #![proptest_config(seeded(1200))]

    #[test]
    fn a_damaged_file_gives_a_document_or_an_input_error(kind in 0..9usize, tidy: bool, damage in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..6)) {
        let surveys = ["spline-ellipse.dxf", "filled-shapes.dxf", "rubble-mortar.dxf", "dxf-solids.dxf", "overlap-3d.obj", "table-layouts.csv"];
        let mut file = match kind {
            0..3 => [pier_drawing().into_bytes(), binary(&pier_drawing(), true), TABLE.into()][kind].clone(),
            _ => super::surveys::file(surveys[kind - 3]),
        };
        for (at, byte) in damage {
            let at = at.index(file.len());
            file[at] = if kind == 1 { byte } else { b"0123456789\n-.e,;\""[usize::from(byte) % 17] };
        }
        let mut options = ImportOptions::default();
        options.ground = true;
        options.tidy = tidy;
        let outcome = voussoir::import(file, &options);
        prop_assert!(matches!(outcome, Ok(_) | Err(voussoir::Error::Input { .. })), "{outcome:?}");
    }
}
