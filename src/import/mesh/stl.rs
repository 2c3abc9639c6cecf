//! Reads the triangles of an STL file, text or binary.
//!
//! The `stl_io` crate is not used, since it reads only the first solid of a text file, and drops
//! its name.

use super::{MAX_COORDINATE, Mesh, check_face_count, parse_point, pieces_of_faces};
use crate::base::error::{Error, Result};
use crate::geometry::space::Point3;

/// A binary file has a header, a count, and then a record for each triangle.
const HEADER: usize = 80;
const RECORD: usize = 50;

/// The records of a binary file. Its header may begin with "solid" too, so only its length tells.
fn records(bytes: &[u8]) -> Option<&[u8]> {
    let (count, records) = bytes.get(HEADER..)?.split_first_chunk::<4>()?;
    let length = (u32::from_le_bytes(*count) as usize).checked_mul(RECORD)?;
    let surplus = records.len().checked_sub(length)?;
    (length > 0 && surplus < RECORD).then(|| &records[..length])
}

pub(crate) fn is_binary(bytes: &[u8]) -> bool {
    records(bytes).is_some()
}

pub(crate) fn is_text(text: &str) -> bool {
    let first = text
        .trim_start_matches('\u{feff}')
        .split_whitespace()
        .next();
    let mut words = text.split_whitespace().take(100);
    first.is_some_and(|word| word.eq_ignore_ascii_case("solid"))
        && words.any(|word| word.eq_ignore_ascii_case("facet"))
}

fn named(name: &str, triangles: Vec<Vec<Point3>>) -> impl Iterator<Item = Mesh> {
    pieces_of_faces(triangles.into_iter())
        .into_iter()
        .map(move |piece| Mesh::new(name, piece))
}

pub(crate) fn read_binary(bytes: &[u8]) -> Result<Vec<Mesh>> {
    let records = records(bytes).unwrap_or_default();
    check_face_count(records.len() / RECORD)?;

    let triangle = |(number, record): (usize, &[u8])| {
        // The normal comes first. Going through the decimal form gives back the 0.1 that was meant.
        let value = |bytes: &[u8; 4]| {
            f32::from_le_bytes(*bytes)
                .to_string()
                .parse()
                .unwrap_or(f64::NAN)
        };
        let values: Vec<f64> = record[12..48]
            .as_chunks::<4>()
            .0
            .iter()
            .map(value)
            .collect();
        if !values.iter().all(|value| value.abs() <= MAX_COORDINATE) {
            return Err(Error::input(
                format!("triangle {}", number + 1),
                "a coordinate is no usable number; export the file again",
            ));
        }
        Ok(values.chunks(3).map(Point3::from_column_slice).collect())
    };
    let triangles = records
        .chunks(RECORD)
        .enumerate()
        .map(triangle)
        .collect::<Result<_>>()?;
    Ok(named("", triangles).collect())
}

pub(crate) fn read_text(text: &str) -> Result<Vec<Mesh>> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut meshes = Vec::new();
    let mut name = String::new();
    let mut triangles = Vec::new();
    let mut corners = Vec::new();

    for (line, number) in text.trim_start_matches('\u{feff}').lines().zip(1..) {
        let fault = |message: &str| Error::input(format!("line {number}"), message);
        let mut words = line.split_whitespace();
        let keyword = words.next().unwrap_or_default().to_ascii_lowercase();
        match keyword.as_str() {
            "vertex" => corners.push(
                parse_point(words)
                    .ok_or_else(|| fault("a vertex needs three numbers; correct it"))?,
            ),
            "endloop" if corners.len() < 3 => {
                return Err(fault("a facet needs three vertices; export the file again"));
            }
            "endloop" => triangles.push(std::mem::take(&mut corners)),
            "solid" => {
                meshes.extend(named(&name, std::mem::take(&mut triangles)));
                name = words.collect::<Vec<_>>().join(" ");
            }
            "facet" | "outer" | "endfacet" | "endsolid" | "color" | "" | "\u{1a}" => {}
            _ => {
                return Err(fault(
                    "this is no part of an STL file; export the file again",
                ));
            }
        }
    }
    check_face_count(triangles.len())?;

    // In a whole file, the last solid is ended after its last facet.
    let lowercase = text.to_ascii_lowercase();
    let tail = lowercase.rsplit("endfacet").next().unwrap_or_default();
    if !tail.contains("endsolid") {
        return Err(Error::input(
            "",
            "the STL file is cut short; export it again",
        ));
    }
    meshes.extend(named(&name, triangles));
    Ok(meshes)
}
