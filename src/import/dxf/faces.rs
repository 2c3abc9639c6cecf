//! The faces of 3DFACE, MESH, and a POLYLINE that is a mesh. All are in world coordinates.

use super::coordinates::vector;
use super::pairs::{Cursor, Record};
use crate::base::error::Result;
use crate::geometry::space::Point3;

/// Flags of a POLYLINE.
pub(super) const POLYGON_MESH: u32 = 16;
pub(super) const POLYFACE_MESH: u32 = 64;
const CLOSED_IN_M: u32 = 1;
const CLOSED_IN_N: u32 = 32;
/// In a polyface mesh, the flag of a VERTEX that is a point. The others are faces.
const POINT: u32 = 64;

#[derive(Clone, Copy)]
pub(super) struct FaceCorner {
    pub at: Point3,
    /// Whether the edge to the next corner is drawn.
    pub visible: bool,
}

pub(super) type Face = Vec<FaceCorner>;

fn shown(at: Point3) -> FaceCorner {
    FaceCorner { at, visible: true }
}

/// A triangle repeats its third corner, or has no fourth.
pub(super) fn single(record: Record) -> Result<Face> {
    let third = vector(record, 12, [0.0; 3])?;
    let corners = [
        vector(record, 10, [0.0; 3])?,
        vector(record, 11, [0.0; 3])?,
        third,
        vector(record, 13, third.into())?,
    ];
    let hidden = record.number(70, 0.0)? as u32;
    let corner = |index: usize| FaceCorner {
        at: corners[index],
        visible: hidden & (1 << index) == 0,
    };
    let mut face: Face = (0..4).map(corner).collect();
    if corners[3] == third {
        face[2].visible &= face[3].visible;
        face.pop();
    }
    Ok(face)
}

pub(super) fn polyface(vertices: &[Record]) -> Result<Vec<Face>> {
    let mut points = Vec::new();
    let mut face_records = Vec::new();
    for &vertex in vertices {
        if vertex.has(70, POINT)? {
            points.push(vector(vertex, 10, [0.0; 3])?);
        } else {
            face_records.push(vertex);
        }
    }

    // Points count from 1. A negative number hides the edge that starts there, and 0 ends the face.
    let face = |record: Record| {
        let mut face = Face::new();
        for code in 71..=74 {
            let number = record.number(code, 0.0)?;
            let Some(index) = (number.abs() as usize).checked_sub(1) else {
                break;
            };
            let at = *points
                .get(index)
                .ok_or_else(|| record.damaged("names a vertex that its mesh lacks"))?;
            face.push(FaceCorner {
                at,
                visible: number > 0.0,
            });
        }
        Ok(face)
    };
    face_records.into_iter().map(face).collect()
}

/// A grid of M rows of N points.
pub(super) fn polygon_mesh(head: Record, vertices: &[Record]) -> Result<Vec<Face>> {
    let rows = head.number(71, 0.0)? as usize;
    let columns = head.number(72, 0.0)? as usize;
    if rows.checked_mul(columns) != Some(vertices.len()) || vertices.is_empty() {
        return Ok(Vec::new());
    }
    let points: Vec<Point3> = vertices
        .iter()
        .map(|&vertex| vector(vertex, 10, [0.0; 3]))
        .collect::<Result<_>>()?;

    let mut faces = Vec::new();
    for row in 0..rows - usize::from(!head.has(70, CLOSED_IN_M)?) {
        for column in 0..columns - usize::from(!head.has(70, CLOSED_IN_N)?) {
            let corner = |[down, across]: [usize; 2]| {
                points[(row + down) % rows * columns + (column + across) % columns]
            };
            faces.push(
                [[0, 0], [1, 0], [1, 1], [0, 1]]
                    .map(corner)
                    .map(shown)
                    .into(),
            );
        }
    }
    Ok(faces)
}

/// The control mesh of a MESH, before any smoothing.
pub(super) fn mesh(record: Record) -> Result<Vec<Face>> {
    // The codes have other meanings in the part that all entities share.
    let mut cursor = Cursor::after(record, 91);
    let mut points = Vec::new();
    for _ in 0..cursor.seek(92)? as usize {
        points.push(Point3::new(
            cursor.seek(10)?,
            cursor.seek(20)?,
            cursor.seek(30)?,
        ));
    }

    // The list gives each face's number of vertices, and then those, counted from 0.
    let mut remaining = cursor.seek(93)? as usize;
    let mut faces = Vec::new();
    while let Some(count) = if remaining > 0 {
        cursor.take(90)?
    } else {
        None
    } {
        let mut face = Face::new();
        for _ in 0..count as usize {
            let at = points.get(cursor.seek(90)? as usize);
            face.push(shown(
                *at.ok_or_else(|| record.damaged("names a vertex that it lacks"))?,
            ));
        }
        remaining = remaining.saturating_sub(face.len() + 1);
        faces.push(face);
    }
    Ok(faces)
}
