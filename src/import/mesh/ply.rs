//! Reads the faces of a PLY file, text or binary.

use ply_rs_bw::parser::Parser;
use ply_rs_bw::ply::{DefaultElement, Header, Property};

use super::pieces::pieces;
use super::{MAX_COORDINATE, Mesh, check_face_count};
use crate::base::error::{Error, Result};
use crate::base::words::quoted;
use crate::geometry::space::Point3;
use crate::import::skipped::Skipped;
use crate::schema::text;

/// The bytes to read, if the file is PLY. A text file is first freed of what an editor may have
/// done to it.
pub(crate) fn recognise(bytes: &[u8]) -> Option<std::borrow::Cow<'_, [u8]>> {
    let head: Vec<u8> = bytes
        .iter()
        .take(100)
        .copied()
        .filter(|byte| byte.is_ascii_graphic())
        .collect();
    if !head.starts_with(b"ply") || !head.windows(6).any(|word| word == b"format") {
        return None;
    }
    if head.windows(6).any(|word| word == b"binary") {
        return Some(bytes.into());
    }
    let text = text::decode(bytes, &mut Vec::new()).ok()?;
    let lines = text.split(['\n', '\r']).map(|line| {
        line.trim_matches(|letter: char| letter.is_whitespace() || letter == '\u{feff}')
    });
    Some(
        lines
            .filter(|line| !line.is_empty())
            .flat_map(|line| line.bytes().chain([b'\n']))
            .collect(),
    )
}

pub(crate) fn read(bytes: &[u8], notes: &mut Vec<String>) -> Result<Vec<Mesh>> {
    let damaged = |error: ply_rs_bw::parser::ParseError| {
        let place = error
            .line()
            .map_or(String::new(), |line| format!("line {line}"));
        Error::input(
            place,
            "the PLY file is damaged or cut short; export it again",
        )
    };
    let parser = Parser::<DefaultElement>::new();
    let header = parser.read_ply_header(&mut &bytes[..]).map_err(damaged)?;

    check_header(&header, notes)?;

    let payload = parser.read_ply(&mut &bytes[..]).map_err(damaged)?.payload;
    let elements = |name: &str| payload.get(name).into_iter().flatten().enumerate();
    let vertices: Vec<Point3> = elements("vertex")
        .map(|(number, element)| vertex(number, element))
        .collect::<Result<_>>()?;
    let faces: Vec<Vec<usize>> = elements("face")
        .map(|(number, element)| face(number, element, vertices.len()))
        .collect::<Result<_>>()?;

    let unnamed = |piece| Mesh::new("", piece);
    Ok(pieces(&vertices, &faces).into_iter().map(unnamed).collect())
}

/// Refuses a file that can give no blocks before its body is read, and notes what will be skipped.
fn check_header(header: &Header, notes: &mut Vec<String>) -> Result<()> {
    let mut skipped = Skipped::default();
    for (name, element) in &header.elements {
        check_face_count(element.count)?;
        if !["vertex", "face"].contains(&name.as_str()) {
            skipped.add(&format!("element {}", quoted(name)), element.count);
        }
    }
    notes.extend(skipped.sentence());

    if header
        .elements
        .get("face")
        .is_none_or(|faces| faces.count == 0)
    {
        return Err(Error::input(
            "",
            "the PLY file has points but no faces; export the blocks as closed meshes",
        ));
    }

    if header
        .elements
        .values()
        .any(|element| element.properties.is_empty() && element.count > 0)
    {
        return Err(Error::input(
            "",
            "an element of the PLY file has no properties; export it again",
        ));
    }
    Ok(())
}

fn vertex(number: usize, element: &DefaultElement) -> Result<Point3> {
    let coordinate =
        |axis: &str| scalar(element.get(axis)?).filter(|value| value.abs() <= MAX_COORDINATE);
    match ["x", "y", "z"].map(coordinate) {
        [Some(x), Some(y), Some(z)] => Ok(Point3::new(x, y, z)),
        _ => Err(Error::input(
            format!("vertex {number}"),
            "it needs x, y and z; export the file again",
        )),
    }
}

fn face(number: usize, element: &DefaultElement, vertex_count: usize) -> Result<Vec<usize>> {
    let property = element
        .get("vertex_indices")
        .or(element.get("vertex_index"));
    match property.and_then(indices) {
        Some(face) if face.len() > 2 && face.iter().all(|&vertex| vertex < vertex_count) => {
            Ok(face)
        }
        _ => Err(Error::input(
            format!("face {number}"),
            "it needs three of the file's vertices; export the file again",
        )),
    }
}

fn scalar(property: &Property) -> Option<f64> {
    Some(match *property {
        // Going through the decimal form gives back the 0.1 that was meant.
        Property::Float(value) => value.to_string().parse().ok()?,
        Property::Double(value) => value,
        Property::Char(value) => value.into(),
        Property::UChar(value) => value.into(),
        Property::Short(value) => value.into(),
        Property::UShort(value) => value.into(),
        Property::Int(value) => value.into(),
        Property::UInt(value) => value.into(),
        _ => return None,
    })
}

fn indices(property: &Property) -> Option<Vec<usize>> {
    fn all<T: Copy + TryInto<usize>>(list: &[T]) -> Option<Vec<usize>> {
        list.iter().map(|&index| index.try_into().ok()).collect()
    }
    match property {
        Property::ListChar(list) => all(list),
        Property::ListUChar(list) => all(list),
        Property::ListShort(list) => all(list),
        Property::ListUShort(list) => all(list),
        Property::ListInt(list) => all(list),
        Property::ListUInt(list) => all(list),
        _ => None,
    }
}
