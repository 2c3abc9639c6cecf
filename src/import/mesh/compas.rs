//! Reads the blocks that COMPAS saved as JSON: an Assembly, a BlockModel of compas_dem, or a list
//! of meshes.

use std::collections::BTreeMap;

use nalgebra::Matrix4;
use serde_json::{Map, Value};

use super::{MAX_COORDINATE, Mesh, Piece};
use crate::base::error::{Error, Result};
use crate::base::words::quoted;
use crate::geometry::space::Point3;
use crate::import::skipped::Skipped;

pub(crate) fn recognise(file: &Value) -> bool {
    let is_typed = |value: &Value| value.get("dtype").is_some();
    let holds_typed = |value: &Value| {
        is_typed(value)
            || value
                .as_array()
                .is_some_and(|items| items.iter().any(is_typed))
    };
    let has_key = ["compas", "graph", "node"]
        .iter()
        .any(|key| file.get(key).is_some());
    let has_member = file
        .as_object()
        .is_some_and(|members| members.values().any(holds_typed));
    file.get("version").is_none() && (holds_typed(file) || has_key || has_member)
}

/// What an object holds: COMPAS 2 keeps that under `data`, and COMPAS 1 under `value`.
fn contents(mut value: &Value) -> &Value {
    while let Some(inner) = value.get("data").or(value.get("value")) {
        value = inner;
    }
    value
}

pub(crate) fn read(file: &Value, notes: &mut Vec<String>) -> Result<Vec<Mesh>> {
    let mut meshes = Vec::new();
    let mut skipped = Skipped::default();
    gather(file, &mut meshes, &mut skipped)?;
    if meshes.is_empty() {
        let message = "this COMPAS file holds no assembly of blocks; save a BlockModel, an \
            Assembly or a list of meshes";
        return Err(Error::input("", message));
    }
    notes.extend(skipped.sentence());
    Ok(meshes)
}

/// Looks through the lists and dictionaries in which a script may have wrapped its objects.
fn gather(value: &Value, meshes: &mut Vec<Mesh>, skipped: &mut Skipped) -> Result<()> {
    let data = contents(value);
    let graph = data.get("graph").map_or(data, contents);
    if let Some(elements) = data["elements"].as_object() {
        meshes.extend(block_model(data, elements, skipped)?);
    } else if let Some(nodes) = graph["node"].as_object() {
        meshes.extend(assembly(graph, nodes)?);
    } else if data.get("vertex").is_some() || data.get("vertices").is_some() {
        meshes.push(bare_mesh(value, meshes.len() + 1)?);
    } else if let Some(kind) = value["dtype"].as_str() {
        skipped.add(&quoted(kind), 1);
    } else {
        let members = data.as_object().into_iter().flat_map(Map::values);
        for member in data.as_array().into_iter().flatten().chain(members) {
            gather(member, meshes, skipped)?;
        }
    }
    Ok(())
}

/// A mesh that is in no assembly or model. `number` tells it in a message.
fn bare_mesh(value: &Value, number: usize) -> Result<Mesh> {
    let data = contents(value);
    let attributes = &data["attributes"];
    let piece =
        piece(data, &Matrix4::identity()).ok_or_else(|| not_whole(format!("mesh {number}")))?;
    let name = given_name(&value["name"]).or(given_name(&attributes["name"]));

    let mut mesh = Mesh::new(name.unwrap_or(""), piece);
    if let Some(is_support) = attributes["is_support"].as_bool() {
        mesh.support = is_support;
    }
    Ok(mesh)
}

fn not_whole(place: String) -> Error {
    Error::input(place, "its block is not a whole mesh; save the file again")
}

/// An object that was given no name has that of its class.
fn given_name(name: &Value) -> Option<&str> {
    name.as_str()
        .filter(|name| !["Mesh", "Block", ""].contains(name))
}

fn assembly(graph: &Value, nodes: &Map<String, Value>) -> Result<Vec<Mesh>> {
    let mut nodes: Vec<_> = nodes.iter().collect();
    nodes.sort_by_key(|(key, _)| key.parse::<u64>().ok());
    let block = |(key, node): (&String, &Value)| {
        let data = contents(&node["block"]);
        let piece = piece(data, &Matrix4::identity())
            .ok_or_else(|| not_whole(format!("node {}", quoted(key))))?;
        let marks = [
            &node["is_support"],
            &data["attributes"]["is_support"],
            &graph["default_node_attributes"]["is_support"],
        ];
        Ok(Mesh {
            support: marks.into_iter().find_map(Value::as_bool).unwrap_or(false),
            ..Mesh::new(key, piece)
        })
    };
    nodes.into_iter().map(block).collect()
}

fn block_model(
    model: &Value,
    elements: &Map<String, Value>,
    skipped: &mut Skipped,
) -> Result<Vec<Mesh>> {
    // An element is placed by its own transformation, then those of its parents in the tree, and
    // then the model's.
    let placing = |guid: &str| {
        elements.get(guid).map_or(Matrix4::identity(), |element| {
            transformation(contents(element))
        })
    };
    let mut outer = BTreeMap::new();
    let mut waiting = vec![(&contents(&model["tree"])["root"], transformation(model))];
    while let Some((node, around)) = waiting.pop() {
        let guid = node["element"].as_str().unwrap_or_default();
        outer.insert(guid, around);
        waiting.extend(
            node["children"]
                .as_array()
                .into_iter()
                .flatten()
                .map(|child| (child, around * placing(guid))),
        );
    }

    let mut meshes = Vec::new();
    for (guid, element) in elements {
        let data = contents(element);
        let Some(geometry) = ["geometry", "shape"]
            .iter()
            .map(|key| &data[key])
            .find(|geometry| geometry.is_object())
        else {
            skipped.add("element with no mesh", 1);
            continue;
        };
        let placed = outer
            .get(guid.as_str())
            .copied()
            .unwrap_or_else(|| transformation(model))
            * transformation(data);
        let piece = piece(contents(geometry), &placed)
            .ok_or_else(|| not_whole(format!("element {}", quoted(guid))))?;
        let mut mesh = Mesh::new(given_name(&data["name"]).unwrap_or(""), piece);
        mesh.support = data["is_support"].as_bool().unwrap_or(mesh.support);
        skipped.add(
            "feature of a block",
            data["features"].as_array().map_or(0, Vec::len),
        );
        meshes.push(mesh);
    }
    Ok(meshes)
}

fn transformation(owner: &Value) -> Matrix4<f64> {
    let rows = &contents(&owner["transformation"])["matrix"];
    if rows.is_null() {
        return Matrix4::identity();
    }
    Matrix4::from_fn(|row, column| rows[row][column].as_f64().unwrap_or(f64::NAN))
}

/// From a Mesh, whose vertices and faces have keys, or a Polyhedron, which has plain lists.
fn piece(block: &Value, transformation: &Matrix4<f64>) -> Option<Piece> {
    let keyed = |key: &str, plain: &str| -> Option<Vec<(String, &Value)>> {
        let of_list = || {
            Some(
                block[plain]
                    .as_array()?
                    .iter()
                    .enumerate()
                    .map(|(key, item)| (key.to_string(), item))
                    .collect(),
            )
        };
        block[key]
            .as_object()
            .map(|items| {
                items
                    .iter()
                    .map(|(key, item)| (key.clone(), item))
                    .collect()
            })
            .or_else(of_list)
    };
    let given = keyed("vertex", "vertices")?;

    // A coordinate that has its default, 0, may be left out.
    let coordinate = |vertex: &Value, axis: usize| {
        vertex
            .get(["x", "y", "z"][axis])
            .or(vertex.get(axis))
            .map_or(Some(0.0), Value::as_f64)
    };
    let place = |(_, vertex): &(String, &Value)| {
        let local = Point3::new(
            coordinate(vertex, 0)?,
            coordinate(vertex, 1)?,
            coordinate(vertex, 2)?,
        );
        Some((transformation * local.push(1.0)).xyz())
            .filter(|at| at.iter().all(|value| value.abs() <= MAX_COORDINATE))
    };
    let numbers: BTreeMap<&str, usize> =
        given.iter().map(|(key, _)| key.as_str()).zip(0..).collect();
    let face = |(_, face): &(String, &Value)| {
        face.as_array()?
            .iter()
            .map(|key| numbers.get(key.to_string().trim_matches('"')).copied())
            .collect()
    };
    Some(Piece {
        vertices: given.iter().map(place).collect::<Option<_>>()?,
        faces: keyed("face", "faces")?
            .iter()
            .map(face)
            .collect::<Option<_>>()?,
        sources: Vec::new(),
    })
}
