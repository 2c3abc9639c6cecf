//! Tables of blocks in their many layouts, and measured curves.

use approx::assert_relative_eq;
use serde_json::{Value, json};

use super::drawings::{free_blocks, tidied};
use super::files::assert_not_imported;
use crate::common::*;

#[test]
fn every_layout_of_a_pier_gives_the_same_two_stones() {
    let tables = [
        "y,stone,x\n0,a,0\n0,a,1\n2,a,1\n2,a,0\n2,b,0\n2,b,1\n4,b,1\n4,b,0",
        "block,x1,y1,x2,y2,x3,y3,x4,y4\na,0,0,1,0,1,2,0,2\nb,0,2,1,2,1,4,0,4",
        "x1,x2,x3,x4,y1,y2,y3,y4\n0,1,1,0,0,0,2,2\n0,1,1,0,2,2,4,4",
        "a,0,0,1,0,1,2,0,2\nb,0,2,1,2,1,4,0.5,4,0,4",
        "name;x;y;width;height\na;0;0;1;2\nb;0;2;1;2",
        "name;x;y;width;height\na;0;0;1;2\nb;0;2;1;2\nTotal;0;2;2;4",
        "name;WKT;thickness\n;;m\na;POLYGON ((0 0,1 0,1 2,0 2,0 0));1\nb;POLYGON ((0 2,1 2,1 4,0 4,0 2));1",
        "x,y,w,h,name\n0,0,1,2,a\n0,2,1,2,#2\n0,4,1,2,#old",
        "id,xc,yc,w,h\n1,0.5,1,1,2\n2,0.5,3,1,2",
        "name,xmin,xmax,ymin,ymax\na,0,1,0,2\nb,0,1,2,4",
        "WKT,id\n\"POLYGON ((0 0,1 0,1 2,0 2,0 0))\",a\n\"MULTIPOLYGON (((0 2,1 2,1 4,0 4,0 2)))\",b",
        "a,POLYGON((0 0, 1 0, 1 2, 0 2, 0 0))\nb,POLYGON((0 2, 1 2, 1 4, 0 4, 0 2))",
        "stone,corner,x,y\na,1,0,0\nb,1,0,2\na,3,1,2\na,2,1,0\na,4,0,2\nb,4,0,4\nb,2,1,2\nb,3,1,4",
        "# Pier 3, as found\n# block x y\na 0 0\na 1 0\na 1 2\n# lime\na 0 2\nb 0 2\nb 1 2\nb 1 4\nb 0 4",
        "block,E,x,y,z\na,,0,5,0\na,,0.6,5.8,0\na,,0.6,5.8,2\na,,0,5,2\nb,,0,5,2\nb,,0.6,5.8,2\nb,,0.6,5.8,4\nb,,0,5,4",
        "block,x,z\na,0,0\na,1,0\na,1,2\na,0,2\nb,0,2\nb,1,2\nb,1,4\nb,0,4",
        "block,x (cm),y (m)\na,0,0\na,100,0\na,100,2\na,0,2\nb,0,2\nb,100,2\nb,100,4\nb,0,4",
        "block,x,y\na,0,0\na,12\",0\na,1',2'-0\"\na,0,2'\nb,0,24\"\nb,1',2'\nb,1',4'\nb,0,4'",
    ];
    for table in tables {
        let (document, notes) = tidied(table);
        assert_eq!(free_blocks(&document), 2, "{table}\n{notes}");
        assert!(
            (multiplier(&document) - 0.25).abs() < 1e-6,
            "{table}\n{notes}"
        );
    }
}

const CORNERS: &str = "\na,0,0\na,500,0\na,500,2000\na,0,2000";

#[test]
fn a_unit_is_read_wherever_it_is_stated_and_an_unknown_one_is_refused() {
    let heads = [
        "block,x in millimetres,y in millimetres",
        "block,x_mm,y_mm",
        "block,X/mm,Y/mm",
        "Units: mm\nblock,x,y",
    ];
    for head in heads
        .into_iter()
        .chain(["All dimensions in mm\nblock,x,y", "block,x,y\n,mm,mm"])
    {
        let (document, notes) = tidied(format!("{head}{CORNERS}"));
        assert!(
            document["units"]["length"] == "mm" && !notes.contains("no units"),
            "{head}: {notes}"
        );
    }
    assert_eq!(
        tidied(format!("block,x in,y in{CORNERS}")).0["units"]["length"],
        "in"
    );
    for head in [
        "block,x (cubits),y (cubits)",
        "block,x in cubits,y in cubits",
        "Units: cubits\nblock,x,y",
        "block,x,y\n,cubits,cubits",
    ] {
        assert_not_imported(format!("{head}{CORNERS}"), "\"cubits\" is not a unit");
    }
    assert_not_imported(
        "block,x (m),y (m)\na,0,0\na,1'6,0\na,0,2",
        "line 3: \"1'6\" is not a number",
    );
}

#[test]
fn thickness_and_unit_weight_come_from_their_columns_and_others_are_named() {
    let table = "name,x (m),y (m),width,height,thickness (mm),density (kg/m³),mason\na,0,0,1,2,500,2000,A\nb,0,2,1,2,250,1000,B";
    let (document, notes) = tidied(table);
    assert!(
        notes.contains("These columns were not used: \"mason\"."),
        "{notes}"
    );
    let result = analyze(&document);
    let weights: Vec<f64> = items(&result["blocks"])
        .iter()
        .map(|block| number(&block["weight"]))
        .collect();
    assert_relative_eq!(
        weights[..],
        [2.0 * 9.80665, 0.5 * 9.80665][..],
        max_relative = 1e-9
    );

    assert!(
        tidied(table.replace("250", ""))
            .1
            .contains("No thickness is given for \"b\"")
    );
    assert_not_imported(
        "name,x,y,width,height,rotation\na,0,0,2,1,90",
        "turned rectangle",
    );
    assert_not_imported(table.replace("kg/m³", "stone"), "not a unit of weight");
    assert_not_imported(
        "block,x,y,thickness\na,0,0,1\na,1,0,2\na,0,1,1",
        "line 3: the thickness changes",
    );
}

#[test]
fn a_row_that_is_named_as_a_door_is_cut_out_of_its_wall() {
    let (document, _) = tidied("name,x,y,width,height\nwall,0,0,2,4\ndoor,0.5,0,1,2");
    assert_relative_eq!(multiplier(&document), 6.0 / 14.0, max_relative = 1e-6);
}

fn curve(table: &str) -> Result<Value, String> {
    let options = serde_json::from_value(json!({ "curve": true })).unwrap();
    let imported = voussoir::import(table, &options).map_err(|error| error.to_string())?;
    Ok(serde_json::from_str(&imported.document).unwrap())
}

#[test]
fn a_curve_s_columns_are_chosen_by_their_units_and_their_names() {
    let tables = [
        "Time (s),Normal stress (MPa),Shear stress (MPa),Uplift (mm),Slip (mm)\n0,0.1,0,0,0\n9,0.11,0.7,0.01,0.2",
        "Test 4, wet\nB,A\nMPa,mm\n0,0\n0.7,0.2",
        "# shear stress [N/mm²] slip [µm]\n0 0\n0.7 200",
        "Load (kN);Displacement (MM);Stress (MPA)\n0;0;0\n14;0,2;0,7",
    ];
    for table in tables {
        let document = curve(table).unwrap();
        let last = &document["analysis"]["measured"][1];
        assert_eq!(
            [number(&last["displacement"]), number(&last["traction"])],
            [0.2, 0.7],
            "{table}"
        );
        assert_eq!(document["units"]["length"], "mm");
    }
    for (head, words) in [
        ("slip (mm),stress (tsf)", "\"tsf\""),
        ("slip (thou),stress", "\"thou\""),
        ("slip,Force", "forces"),
    ] {
        assert!(
            curve(&format!("{head}\n0,0\n1,2"))
                .unwrap_err()
                .contains(words),
            "{head}"
        );
    }
}
