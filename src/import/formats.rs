//! Tells a file's format from its contents, and reads it.

use super::drawn::Drawn;
use super::mesh::{self, compas, obj, ply, stl};
use super::options::Request;
use super::{dxf, table};
use crate::base::error::{Error, Result};
use crate::document::Document;
use crate::schema::text;

/// Formats that are often tried in place of those that we read, by their first bytes.
const FOREIGN: [(&[u8], &str); 6] = [
    (b"AC10", "this is a DWG file; save it as DXF"),
    (
        b"PK\x03\x04",
        "this is a workbook or a zip archive; save the sheet as CSV, or unpack the file",
    ),
    (
        b"\xd0\xcf\x11\xe0",
        "this is a workbook; save the sheet as CSV",
    ),
    (
        b"%PDF",
        "this is a PDF; export DXF from the drawing, or trace over a picture of it",
    ),
    (b"\x89PNG", "this is a picture; trace over it in the page"),
    (
        b"\xff\xd8\xff",
        "this is a picture; trace over it in the page",
    ),
];

pub(super) enum Contents {
    Drawing(Drawn),
    Curve(Document),
    Document(Document),
}

pub(super) fn read(bytes: &[u8], request: &Request, notes: &mut Vec<String>) -> Result<Contents> {
    text::check_size(bytes)?;
    if let Some((_, remedy)) = FOREIGN.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(Error::input("", *remedy));
    }
    if let Some(bytes) = dxf::recognise(bytes) {
        return dxf::read(&bytes, request, notes).map(Contents::Drawing);
    }
    if !request.options.layers.is_empty() || !request.options.skip_layers.is_empty() {
        return Err(Error::input(
            "layers",
            "only a DXF drawing has layers; leave out this option",
        ));
    }

    let meshes = if stl::is_binary(bytes) {
        stl::read_binary(bytes)?
    } else if let Some(bytes) = ply::recognise(bytes) {
        ply::read(&bytes, notes)?
    } else {
        match text::decode(bytes, notes)? {
            text if is_json(&text) => return read_json(bytes, request, notes),
            text if stl::is_text(&text) => stl::read_text(&text)?,
            text if obj::recognise(&text) => obj::read(&text, notes)?,
            text if request.options.curve => {
                return table::curve::read(&text, request.unit, notes).map(Contents::Curve);
            }
            text => return table::read(&text, request, notes).map(Contents::Drawing),
        }
    };
    mesh::drawn(meshes, request, notes).map(Contents::Drawing)
}

/// JSON that starts with a comment is still JSON, and gets the message about comments.
fn is_json(text: &str) -> bool {
    let mut rest = text.trim_start_matches('\u{feff}').trim_start();
    loop {
        let end = match rest.as_bytes() {
            [b'/', b'*', ..] => "*/",
            [b'/', b'/', ..] | [b'#', ..] => "\n",
            _ => break,
        };
        rest = rest
            .split_once(end)
            .map_or("", |(_, after)| after.trim_start());
    }
    // A table may start with a unit in square brackets.
    rest.starts_with('{')
        || rest
            .strip_prefix('[')
            .is_some_and(|inside| inside.trim_start().starts_with(['{', '[', ']']))
}

fn read_json(bytes: &[u8], request: &Request, notes: &mut Vec<String>) -> Result<Contents> {
    let json = Document::parse(bytes, &mut Vec::new())?;
    if !compas::recognise(&json) {
        return Document::from_value(json).map(Contents::Document);
    }
    let meshes = compas::read(&json, notes)?;

    // In an assembly or a model, the lowest blocks are by custom the supports. Bare meshes are only
    // blocks.
    let rests_on_lowest = !json.is_array();
    Ok(Contents::Drawing(Drawn {
        rests_on_lowest,
        ..mesh::drawn(meshes, request, notes)?
    }))
}
