//! The geometry of DXF entities, each in the coordinates of the block or drawing that holds it.

use std::f64::consts::TAU;

use nalgebra::{Matrix3, Matrix4};

use super::coordinates::{point, points, vector};
use super::course::{Corner, Course, Path, Spline, ellipse, limited, polyline, straight, through};
use super::faces::{self, Face, POLYFACE_MESH, POLYGON_MESH};
use super::hatch;
use super::pairs::Record;
use crate::base::error::Result;
use crate::geometry::plane::Point;
use crate::geometry::space::Point3;

/// Flags of a polyline or a spline.
const CLOSED: u32 = 1;
const IN_SPACE: u32 = 8;
/// The flag of a VERTEX that is a spline's control point, and so not on it.
const CONTROL_POINT: u32 = 16;
/// The arbitrary axis algorithm takes a normal for the z axis if its x and y are under this.
const NEAR_WORLD_Z: f64 = 1.0 / 64.0;

/// A record with the vertices or attributes that follow it.
pub(super) type Entity<'a> = &'a [Record<'a>];

pub(super) enum Form {
    /// In the coordinates of `frame`.
    Paths {
        frame: Matrix4<f64>,
        paths: Vec<Path>,
    },
    /// The faces of one mesh.
    Mesh(Vec<Face>),
    /// A face that may close a solid along with others.
    Face(Face),
    Insert(Insert),
    /// Words at a place.
    Text(Point3),
    /// Something that we do not read, with its place if it has one.
    Other(Option<Point3>),
}

/// Copies of a block, in an array along the axes of `frame`.
pub(super) struct Insert {
    pub frame: Matrix4<f64>,
    pub scale: Point3,
    pub columns: usize,
    pub rows: usize,
    pub spacing: Point,
}

fn normal(record: Record) -> Result<Point3> {
    Ok(vector(record, 210, [0.0, 0.0, 1.0])?
        .try_normalize(0.0)
        .unwrap_or_else(Point3::z))
}

/// The entity's own axes, from its extrusion direction by the reference's arbitrary axis algorithm.
fn frame(record: Record) -> Result<Matrix4<f64>> {
    let z = normal(record)?;
    let reference = if z.xy().amax() < NEAR_WORLD_Z {
        Point3::y()
    } else {
        Point3::z()
    };
    let x = reference.cross(&z).normalize();
    Ok(Matrix3::from_columns(&[x, z.cross(&x), z]).to_homogeneous())
}

pub(super) fn entities<'a>(records: &'a [Record<'a>]) -> Vec<Entity<'a>> {
    records
        .chunk_by(|_, next| matches!(next.kind(), b"VERTEX" | b"ATTRIB" | b"SEQEND"))
        .collect()
}

pub(super) fn form(entity: Entity) -> Result<Form> {
    let record = entity[0];
    let vertices = || {
        entity
            .iter()
            .copied()
            .filter(|record| record.kind() == b"VERTEX")
            .collect::<Vec<_>>()
    };
    let path = |frame, course| Form::Paths {
        frame,
        paths: vec![Path {
            course,
            island: false,
        }],
    };
    let world = Matrix4::identity();

    Ok(match record.kind() {
        b"LINE" => path(world, straight(&[point(record, 10)?, point(record, 11)?])),
        b"ARC" => {
            let angles = [record.number(50, 0.0)?, record.number(51, 0.0)?].map(f64::to_radians);
            path(frame(record)?, circular(record, angles)?)
        }
        b"CIRCLE" => path(frame(record)?, circular(record, [0.0, TAU])?),
        b"ELLIPSE" => path(world, elliptic(record)?),
        b"SPLINE" => spline(record)?.map_or(Form::Other(None), |course| path(world, course)),
        b"LWPOLYLINE" => path(frame(record)?, light_polyline(record)?),
        b"POLYLINE" if record.has(70, POLYFACE_MESH)? => Form::Mesh(faces::polyface(&vertices())?),
        b"POLYLINE" if record.has(70, POLYGON_MESH)? => {
            Form::Mesh(faces::polygon_mesh(record, &vertices())?)
        }
        b"POLYLINE" if record.has(70, IN_SPACE)? => path(world, old_polyline(record, &vertices())?),
        b"POLYLINE" => path(frame(record)?, old_polyline(record, &vertices())?),
        b"SOLID" | b"TRACE" => path(frame(record)?, filled_quadrilateral(record)?),
        b"HATCH" => {
            let elevation = Matrix4::new_translation(&(record.number(30, 0.0)? * Point3::z()));
            Form::Paths {
                frame: frame(record)? * elevation,
                paths: hatch::boundaries(record)?,
            }
        }
        b"3DFACE" => Form::Face(faces::single(record)?),
        b"MESH" => Form::Mesh(faces::mesh(record)?),
        b"INSERT" => Form::Insert(insert(record)?),
        b"MTEXT" => Form::Text(point(record, 10)?),
        b"TEXT" | b"ATTDEF" => Form::Text((frame(record)? * point(record, 10)?.push(1.0)).xyz()),
        _ => Form::Other(points(record, 10).unwrap_or_default().first().copied()),
    })
}

fn circular(record: Record, angles: [f64; 2]) -> Result<Course> {
    let radius = record.number(40, 0.0)?;
    Ok(ellipse(
        point(record, 10)?,
        [radius * Point3::x(), radius * Point3::y()],
        angles,
    ))
}

fn elliptic(record: Record) -> Result<Course> {
    let major = point(record, 11)?;
    let minor = record.number(40, 1.0)? * normal(record)?.cross(&major);
    Ok(ellipse(
        point(record, 10)?,
        [major, minor],
        [record.number(41, 0.0)?, record.number(42, TAU)?],
    ))
}

/// A spline has control points, or points that it passes through, or both. `None` if neither serve.
fn spline(record: Record) -> Result<Option<Course>> {
    let spline = Spline {
        degree: record.number(71, 3.0)? as usize,
        knots: record.numbers(40)?,
        controls: points(record, 10)?,
        weights: record.numbers(41)?,
    };
    if let Some(chords) = spline.chords() {
        return Ok(Some(limited(chords)));
    }

    let fit_points = points(record, 11)?;
    if fit_points.len() < 2 {
        return Ok(None);
    }
    let tangents = [points(record, 12)?, points(record, 13)?].map(|given| given.first().copied());
    Ok(Some(limited(through(
        fit_points,
        tangents,
        record.has(70, CLOSED)?,
    ))))
}

fn light_polyline(record: Record) -> Result<Course> {
    let elevation = record.number(38, 0.0)?;
    let mut corners = Vec::<Corner>::new();
    for pair in record.0 {
        match (pair.code, corners.last_mut()) {
            (10, _) => corners.push(Corner {
                at: Point3::new(pair.number()?, 0.0, elevation),
                bulge: 0.0,
            }),
            (20, Some(corner)) => corner.at.y = pair.number()?,
            (42, Some(corner)) => corner.bulge = pair.number()?,
            _ => {}
        }
    }
    Ok(limited(polyline(corners, record.has(70, CLOSED)?)))
}

fn old_polyline(record: Record, vertices: &[Record]) -> Result<Course> {
    let mut corners = Vec::new();
    for &vertex in vertices {
        let mut at = point(vertex, 10)?;
        if !record.has(70, IN_SPACE)? {
            at.z = record.number(30, 0.0)?;
        }
        if !vertex.has(70, CONTROL_POINT)? {
            corners.push(Corner {
                at,
                bulge: vertex.number(42, 0.0)?,
            });
        }
    }
    Ok(limited(polyline(corners, record.has(70, CLOSED)?)))
}

/// The corners of a SOLID zigzag, so that the fourth comes before the third. Some programs write
/// them in order.
fn filled_quadrilateral(record: Record) -> Result<Course> {
    let [a, b, c] = [point(record, 10)?, point(record, 11)?, point(record, 12)?];
    let d = vector(record, 13, c.into())?;
    let is_in_order = (c - a).cross(&(d - b)).norm() > (d - a).cross(&(c - b)).norm();
    Ok(straight(&if is_in_order {
        [a, b, c, d, a]
    } else {
        [a, b, d, c, a]
    }))
}

fn insert(record: Record) -> Result<Insert> {
    let turn = Matrix4::new_rotation(Point3::z() * record.number(50, 0.0)?.to_radians());
    Ok(Insert {
        frame: frame(record)? * Matrix4::new_translation(&point(record, 10)?) * turn,
        scale: Point3::new(
            record.number(41, 1.0)?,
            record.number(42, 1.0)?,
            record.number(43, 1.0)?,
        ),
        columns: record.number(70, 1.0)?.max(1.0) as usize,
        rows: record.number(71, 1.0)?.max(1.0) as usize,
        spacing: Point::new(record.number(44, 0.0)?, record.number(45, 0.0)?),
    })
}
