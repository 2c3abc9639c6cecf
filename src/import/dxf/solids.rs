//! Tells whether a drawing's faces are blocks in 3D, or only a way of drawing outlines.

use super::faces::Face;
use super::flatten::Shell;
use crate::base::error::Result;
use crate::geometry::cyclic::around;
use crate::geometry::space::Point3;
use crate::import::drawn::{Drawn, Layer};
use crate::import::mesh::{self, Mesh, Piece, pieces_of_faces};
use crate::import::names::{DOORS, Meaning, meaning};
use crate::import::options::{Request, Role};
use crate::import::sketch::{Pen, Sketch, Trace, choose_layers};

/// The blocks in 3D, if the chosen layers have any closed set of faces.
pub(super) fn read(
    shells: &[Shell],
    sketch: &mut Sketch,
    request: &Request,
    notes: &mut Vec<String>,
) -> Result<Option<Drawn>> {
    let corners = |face: &Face| face.iter().map(|corner| corner.at).collect::<Vec<Point3>>();
    let pieces: Vec<_> = shells
        .iter()
        .map(|shell| pieces_of_faces(shell.faces.iter().map(corners)))
        .collect();
    if !pieces.iter().flatten().any(Piece::is_closed) {
        return Ok(None);
    }

    let mut layers: Vec<Layer> = sketch.layers.iter().map(|name| empty_layer(name)).collect();
    for (shell, pieces) in shells.iter().zip(&pieces) {
        layers[shell.layer].count += pieces.len();
    }

    // These notes hold only if the drawing turns out to be of solids.
    let mut layer_notes = Vec::new();
    choose_layers(&mut layers, request, &mut layer_notes)?;

    let mut meshes = Vec::new();
    let mut any_closed = false;
    for (shell, pieces) in shells
        .iter()
        .zip(pieces)
        .filter(|(shell, _)| layers[shell.layer].used)
    {
        for piece in pieces {
            any_closed |= piece.is_closed();
            let name = if shell.support { "support" } else { "" };
            meshes.push(Mesh {
                name: name.to_owned(),
                piece,
                support: shell.support,
            });
        }
    }
    if !any_closed {
        return Ok(None);
    }

    notes.append(&mut layer_notes);
    sketch
        .skipped
        .add("curve beside the solids", sketch.traces.len());
    notes.extend(sketch.skipped.sentence());
    layers.retain(|layer| layer.count > 0);
    Ok(Some(Drawn {
        layers,
        ..mesh::drawn(meshes, request, notes)?
    }))
}

fn empty_layer(name: &str) -> Layer {
    let holds = match meaning(name) {
        Meaning::Furniture(what) => Some(what),
        Meaning::Openings => Some(DOORS),
        _ => None,
    };
    Layer {
        name: name.to_owned(),
        count: 0,
        used: true,
        holds,
    }
}

/// Faces that close nothing are drawn by their visible edges.
pub(super) fn add_as_outlines(shells: Vec<Shell>, sketch: &mut Sketch) {
    for shell in shells {
        let role = if shell.support {
            Role::Support
        } else {
            Role::Stone
        };
        for points in shell.faces.iter().flat_map(visible_lines) {
            let sags = vec![0.0; points.len() - 1];
            sketch.traces.push(Trace {
                points,
                sags,
                layer: shell.layer,
                pen: Pen::Solid,
                role,
            });
        }
    }
}

/// The closed outline of a face, or its visible edges one by one if some are hidden.
fn visible_lines(face: &Face) -> Vec<Vec<Point3>> {
    if face.iter().all(|corner| corner.visible) {
        let closed = face.iter().chain(face.first());
        return vec![closed.map(|corner| corner.at).collect()];
    }
    around(face)
        .filter(|[from, _]| from.visible)
        .map(|[from, to]| vec![from.at, to.at])
        .collect()
}
