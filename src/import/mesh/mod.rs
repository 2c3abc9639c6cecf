//! Makes blocks in 3D of meshes.

pub(super) mod compas;
pub(super) mod obj;
mod pieces;
pub(super) mod ply;
pub(super) mod stl;

use std::collections::{BTreeMap, BTreeSet, HashMap};

pub(super) use pieces::{Piece, pieces_of_faces};

use super::drawn::Drawn;
use super::names::names_a_support;
use super::options::{Request, Up};
use crate::base::error::{Error, Result};
use crate::base::words::{figure, quoted};
use crate::blocks::space::SurfaceMesh;
use crate::geometry::space::{Point3, extent};
use crate::structure::keys::blocks::{Block, MAX_BLOCKS, MAX_FACES};
use crate::structure::templates::solid_block;

/// A larger coordinate is a mistake, and its products would overflow.
const MAX_COORDINATE: f64 = 1e15;
/// A file with more is a scan of a surface, and not a model of blocks.
const MAX_FACES_IN_A_FILE: usize = 1_000_000;
/// In characters. It leaves room in an id for a number after the name.
const MAX_NAME_LENGTH: usize = 180;

pub(super) struct Mesh {
    pub name: String,
    pub piece: Piece,
    pub support: bool,
}

impl Mesh {
    pub fn new(name: &str, piece: Piece) -> Self {
        Self {
            name: name.chars().take(MAX_NAME_LENGTH).collect(),
            piece,
            support: names_a_support(name),
        }
    }
}

fn check_face_count(count: usize) -> Result<()> {
    if count <= MAX_FACES_IN_A_FILE {
        return Ok(());
    }
    Err(Error::input(
        "",
        format!("the file is past the limit of {MAX_FACES_IN_A_FILE} faces; export simpler blocks"),
    ))
}

/// Also takes a decimal comma.
fn coordinate(word: &str) -> Option<f64> {
    word.replace(',', ".")
        .parse()
        .ok()
        .filter(|value: &f64| value.abs() <= MAX_COORDINATE)
}

/// The first three of some words.
fn parse_point<'a>(mut words: impl Iterator<Item = &'a str>) -> Option<Point3> {
    Some(Point3::new(
        coordinate(words.next()?)?,
        coordinate(words.next()?)?,
        coordinate(words.next()?)?,
    ))
}

/// Some programs write each face for both of its sides. Returns the number of meshes that repeated
/// an earlier one.
fn drop_twins(meshes: &mut Vec<Mesh>) -> usize {
    let mut firsts = HashMap::new();
    let mut kept = Vec::<Mesh>::new();
    let count = meshes.len();
    for mesh in meshes.drain(..) {
        let corners: BTreeSet<_> = mesh
            .piece
            .vertices
            .iter()
            .map(|&at| pieces::spot(at))
            .collect();
        let first = *firsts
            .entry((corners, mesh.piece.faces.len()))
            .or_insert(kept.len());
        match kept.get_mut(first) {
            Some(twin) => twin.support |= mesh.support,
            None => kept.push(mesh),
        }
    }
    *meshes = kept;
    count - meshes.len()
}

/// Blocks that all start at one z, but are stacked along y, are a wall on its side.
fn guess_y_is_up(meshes: &[Mesh], tidy: bool, notes: &mut Vec<String>) -> bool {
    /// Blocks start at one level if they do so within this share of their own extent.
    const SAME_LEVEL: f64 = 0.2;
    let free = meshes.iter().filter(|mesh| !mesh.support);
    let boxes: Vec<[Point3; 2]> = free
        .map(|mesh| extent(mesh.piece.vertices.iter().copied(), 0.0))
        .collect();
    let [lowest, highest] = extent(boxes.iter().flatten().copied(), 0.0);
    let is_one_layer = |axis: usize| {
        boxes
            .iter()
            .all(|[low, high]| low[axis] - lowest[axis] <= SAME_LEVEL * (high - low)[axis])
    };
    let sides = highest - lowest;
    let lies_flat = boxes.len() > 2 && is_one_layer(2) && !is_one_layer(1) && sides.y > sides.z;

    let [as_z, as_y] = [sides.z, sides.y].map(|height| figure(height, 3));
    notes.push(match (lies_flat, tidy) {
        (true, true) => {
            "With z up every block would lie on the ground, so y was taken to be up. If that is \
             wrong, say that z is."
                .to_owned()
        }
        (true, false) => {
            "The z axis was taken to be up, and every block lies on the ground. Most likely y is \
             up; if so, say that."
                .to_owned()
        }
        _ if sides.y > sides.z => format!(
            "Check which axis is up. With z, as was taken, the model is {as_z} high, but with y \
             it would be {as_y}. Many programs export with y up, and a model on its side looks \
             stronger than it is."
        ),
        _ => format!(
            "The z axis was taken to be up, so the model is {as_z} high. If it lies on its side, \
             say that y is."
        ),
    });
    lies_flat && tidy
}

pub(super) fn drawn(
    mut meshes: Vec<Mesh>,
    request: &Request,
    notes: &mut Vec<String>,
) -> Result<Drawn> {
    check_limits(&meshes)?;

    if request.options.tidy && meshes.iter().any(|mesh| !mesh.support) {
        let surfaces = meshes
            .extract_if(.., |mesh| mesh.support && !mesh.piece.is_closed())
            .count();
        if surfaces > 0 {
            notes.push(format!(
                "Skipped: {surfaces} × support that is an open surface. Nothing below it was cut \
                 off."
            ));
        }
    }
    let twins = drop_twins(&mut meshes);
    if twins > 0 {
        notes.push(format!(
            "Skipped: {twins} × mesh that the file holds twice."
        ));
    }

    let y_is_up = request.up.map_or_else(
        || guess_y_is_up(&meshes, request.options.tidy, notes),
        |up| up == Up::Y,
    );

    Ok(Drawn {
        blocks: into_blocks(meshes, y_is_up),
        y_is_up,
        missing_unit_hint: "this format has none",
        marking: "Name the supports",
        ..Drawn::default()
    })
}

fn check_limits(meshes: &[Mesh]) -> Result<()> {
    if meshes.len() > MAX_BLOCKS {
        return Err(Error::input(
            "",
            format!("the file has more than the limit of {MAX_BLOCKS} blocks; split it"),
        ));
    }
    if let Some(mesh) = meshes
        .iter()
        .find(|mesh| mesh.piece.faces.len() > MAX_FACES)
    {
        let which = if mesh.name.is_empty() {
            "a mesh".to_owned()
        } else {
            quoted(&mesh.name)
        };
        let message = format!(
            "{which} has over {MAX_FACES} faces; export each block as a simple closed mesh"
        );
        return Err(Error::input("", message));
    }
    Ok(())
}

/// Stands the meshes with z up, and numbers those that have no name of their own.
fn into_blocks(meshes: Vec<Mesh>, y_is_up: bool) -> Vec<Block> {
    let mut totals = BTreeMap::<String, usize>::new();
    for mesh in &meshes {
        *totals.entry(mesh.name.clone()).or_default() += 1;
    }

    let mut numbers = BTreeMap::<String, usize>::new();
    let mut blocks = Vec::with_capacity(meshes.len());
    for mesh in meshes {
        let mut vertices = mesh.piece.vertices;
        if y_is_up {
            // Subtracting from zero, unlike negating, never gives −0.
            for at in &mut vertices {
                *at = Point3::new(at.x, 0.0 - at.z, at.y);
            }
        }

        let name = mesh.name;
        let number = numbers.entry(name.clone()).or_default();
        *number += 1;
        let id = match name.as_str() {
            "" => format!("block #{number}"),
            _ if totals[&name] > 1 => format!("{name} #{number}"),
            _ => name,
        };
        let faces = mesh.piece.faces;
        blocks.push(Block {
            fixed: mesh.support,
            ..solid_block(id, SurfaceMesh { vertices, faces })
        });
    }
    blocks
}
