//! Writes DXF files for the tests of import, and imports them.

use serde_json::{Value, json};
use voussoir::ImportOptions;

use crate::common::*;

/// A file of these codes and values, which are parted by spaces here.
pub fn dxf(sections: &[(&str, &str)]) -> String {
    let text: String = sections
        .iter()
        .map(|(name, body)| format!("0 SECTION 2 {name} {body} 0 ENDSEC "))
        .collect();
    (text + "0 EOF")
        .split_whitespace()
        .map(|word| word.replace('~', " ") + "\n")
        .collect()
}

/// Codes and values, parted by spaces. A tilde stands for a space within a value.
#[derive(Default, Clone)]
pub struct Entities(pub String);

impl Entities {
    pub fn add(&mut self, codes: &str) -> &mut Self {
        self.0 += &format!(" {codes} ");
        self
    }

    pub fn polyline(&mut self, layer: &str, closed: bool, corners: &[[f64; 2]]) -> &mut Self {
        let corners: String = corners
            .iter()
            .map(|[x, y]| format!("10 {x} 20 {y} "))
            .collect();
        self.add(&format!(
            "0 LWPOLYLINE 8 {layer} 70 {} {corners}",
            u8::from(closed)
        ))
    }

    pub fn outline(&mut self, layer: &str, corners: &[[f64; 2]]) -> &mut Self {
        self.polyline(layer, true, corners)
    }

    pub fn rectangle(
        &mut self,
        layer: &str,
        [left, right]: [f64; 2],
        [bottom, top]: [f64; 2],
    ) -> &mut Self {
        self.outline(
            layer,
            &[[left, bottom], [right, bottom], [right, top], [left, top]],
        )
    }

    pub fn line(&mut self, layer: &str, [x, y]: [f64; 2], [to_x, to_y]: [f64; 2]) -> &mut Self {
        self.add(&format!(
            "0 LINE 8 {layer} 10 {x} 20 {y} 11 {to_x} 21 {to_y}"
        ))
    }

    /// A drawing in metres.
    pub fn file(&self) -> String {
        dxf(&[("HEADER", "9 $INSUNITS 70 6"), ("ENTITIES", &self.0)])
    }
}

/// The document, asking for its associative multiplier with a friction of 0.6, and its notes as one text.
#[track_caller]
pub fn imported_with(file: impl AsRef<[u8]>, options: Value) -> (Value, String) {
    let options: ImportOptions = serde_json::from_value(options).unwrap();
    let imported = voussoir::import(file, &options).unwrap();
    let question =
        json!({ "joints/friction": 0.6, "analysis": { "type": "limit", "flow": "associative" } });
    (
        with(&serde_json::from_str(&imported.document).unwrap(), question),
        imported.warnings.join("\n"),
    )
}

#[track_caller]
pub fn tidied(file: impl AsRef<[u8]>) -> (Value, String) {
    imported_with(file, json!({ "tidy": true }))
}

pub fn free_blocks(document: &Value) -> usize {
    items(&document["blocks"])
        .iter()
        .filter(|block| block["fixed"] != true)
        .count()
}
