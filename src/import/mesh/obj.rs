//! Reads the meshes of a Wavefront OBJ file: one block for each closed piece of each object or
//! group.
//!
//! The `tobj` crate is not used, since its errors do not name the line.

use std::collections::HashMap;

use super::pieces::{Piece, pieces};
use super::{Mesh, check_face_count, parse_point};
use crate::base::error::{Error, Result};
use crate::base::words::quoted;
use crate::geometry::space::Point3;
use crate::import::names::names_a_support;
use crate::import::skipped::Skipped;

/// Statements that have no bearing on the blocks' shapes.
const APPEARANCE: [&str; 7] = ["vt", "vn", "vp", "s", "mg", "usemtl", "mtllib"];

pub(crate) fn recognise(text: &str) -> bool {
    let lines = || text.trim_start_matches('\u{feff}').split(['\n', '\r']);
    let starts = |word: &str| lines().any(|line| line.split_whitespace().next() == Some(word));
    starts("v") && (starts("f") || starts("o") || starts("g"))
}

/// The names under which faces now come.
#[derive(Default)]
struct Naming {
    object: String,
    group: String,
    /// Some programs put objects in groups, and others groups in objects. A group that was named
    /// just before an object holds it, and those after it.
    group_holds_objects: bool,
    group_is_fresh: bool,
}

impl Naming {
    fn start_group(&mut self, name: String) {
        *self = Self {
            object: std::mem::take(&mut self.object),
            group: name,
            group_holds_objects: false,
            group_is_fresh: true,
        };
    }

    fn start_object(&mut self, name: String) {
        self.group_holds_objects |= self.group_is_fresh;
        if !self.group_holds_objects {
            self.group.clear();
        }
        self.object = name;
    }

    fn name(&self) -> &str {
        if self.object.is_empty() {
            &self.group
        } else {
            &self.object
        }
    }

    /// A `g` line may list several groups, the outermost first.
    fn is_support(&self) -> bool {
        let mut groups = self.group.split(' ').map(str::to_lowercase);
        let is_outermost = groups
            .next()
            .is_some_and(|first| ["support", "supports"].contains(&first.as_str()));
        names_a_support(&self.object)
            || names_a_support(&self.group)
            || is_outermost
            || groups.any(|name| name == "supports")
    }
}

/// The faces under one name, however often it is reopened.
#[derive(Default)]
struct Named {
    name: String,
    faces: Vec<Vec<usize>>,
    supports: Vec<bool>,
}

/// The faces so far, by the names under which they came.
#[derive(Default)]
struct Groups {
    all: Vec<Named>,
    numbers: HashMap<String, usize>,
    naming: Naming,
    /// Where faces go until the name changes. It is found when the first of them comes.
    current: Option<Destination>,
    face_count: usize,
}

#[derive(Clone, Copy)]
struct Destination {
    group: usize,
    is_support: bool,
}

impl Groups {
    /// `kind` is the statement, `o` or `g`.
    fn rename(&mut self, kind: &str, name: String) {
        if kind == "o" {
            self.naming.start_object(name);
        } else {
            self.naming.start_group(name);
        }
        self.current = None;
    }

    fn add_face(&mut self, face: Vec<usize>) -> Result<()> {
        self.face_count += 1;
        check_face_count(self.face_count)?;

        let destination = self.current.unwrap_or_else(|| self.open());
        self.current = Some(destination);
        let group = &mut self.all[destination.group];
        group.faces.push(face);
        group.supports.push(destination.is_support);
        self.naming.group_is_fresh = false;
        Ok(())
    }

    /// Finds the group of the present name, or starts it.
    fn open(&mut self) -> Destination {
        let name = self.naming.name();
        let group = *self
            .numbers
            .entry(name.to_owned())
            .or_insert(self.all.len());
        if group == self.all.len() {
            self.all.push(Named {
                name: name.to_owned(),
                ..Named::default()
            });
        }
        Destination {
            group,
            is_support: self.naming.is_support(),
        }
    }
}

pub(crate) fn read(text: &str, notes: &mut Vec<String>) -> Result<Vec<Mesh>> {
    // A continued line keeps a carriage return for each of its breaks, so that lines can still be
    // counted.
    let text = text
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace("\\\n", " \r");
    let mut vertices = Vec::<Point3>::new();
    let mut groups = Groups::default();
    let mut skipped = Skipped::default();
    let mut line_number = 0;

    for line in text.trim_start_matches('\u{feff}').split('\n') {
        line_number += 1 + line.matches('\r').count();
        let fault = |message: &str| Error::input(format!("line {line_number}"), message);
        let statement = line.split('#').next().unwrap_or_default();
        let mut words = statement.split_whitespace();
        match words.next() {
            Some("v") => vertices.push(
                parse_point(words)
                    .ok_or_else(|| fault("a vertex needs three numbers; correct it"))?,
            ),
            Some("f") => {
                let face = parse_face(words, vertices.len()).map_err(|message| fault(&message))?;
                groups.add_face(face)?;
            }
            Some(kind @ ("o" | "g")) => groups.rename(kind, words.collect::<Vec<_>>().join(" ")),
            Some("l" | "p") => skipped.add("line or point", 1),
            Some("curv" | "curv2" | "surf") => skipped.add(
                "free-form curve or surface, which must be exported as a mesh",
                1,
            ),
            Some(word) if !APPEARANCE.contains(&word) && word != "\u{1a}" => {
                skipped.add("line that we do not read", 1)
            }
            _ => {}
        }
    }

    notes.extend(skipped.sentence());
    if groups.all.is_empty() {
        return Err(Error::input(
            "",
            "the OBJ file has no faces; export the blocks as closed meshes",
        ));
    }
    Ok(meshes(&vertices, &groups.all))
}

/// The vertices of a face, or else what is wrong with it.
fn parse_face<'a>(
    words: impl Iterator<Item = &'a str>,
    vertex_count: usize,
) -> std::result::Result<Vec<usize>, String> {
    let mut face = Vec::new();
    for word in words {
        let unknown = || {
            format!(
                "{} is no vertex before this line; export the file again",
                quoted(word)
            )
        };
        face.push(vertex_number(word, vertex_count).ok_or_else(unknown)?);
    }
    if face.len() < 3 {
        return Err("a face needs three vertices or more; export the file again".to_owned());
    }
    Ok(face)
}

/// Vertices count from 1, or back from the latest.
fn vertex_number(word: &str, count: usize) -> Option<usize> {
    let given: isize = word.split('/').next()?.parse().ok()?;
    let index = if given < 0 {
        count.checked_add_signed(given)
    } else {
        given.unsigned_abs().checked_sub(1)
    };
    index.filter(|&index| index < count)
}

fn meshes(vertices: &[Point3], groups: &[Named]) -> Vec<Mesh> {
    let mut meshes = Vec::new();
    let mut open = Vec::new();
    for group in groups {
        for piece in pieces(vertices, &group.faces) {
            if !piece.is_closed() {
                open.extend(piece.sources.iter().map(|&face| (group, face)));
            }
            let support = piece.sources.iter().all(|&face| group.supports[face]);
            meshes.push(Mesh {
                support,
                ..Mesh::new(&group.name, piece)
            });
        }
    }

    // Groups may be only the sides or the materials of blocks. Then their open pieces close when
    // put together.
    let faces: Vec<Vec<usize>> = open
        .iter()
        .map(|&(group, face)| group.faces[face].clone())
        .collect();
    let pooled = pieces(vertices, &faces);
    if pooled.iter().all(Piece::is_closed) {
        meshes.retain(|mesh| mesh.piece.is_closed());
        for piece in pooled {
            let support = piece
                .sources
                .iter()
                .all(|&source| open[source].0.supports[open[source].1]);
            meshes.push(Mesh {
                name: String::new(),
                piece,
                support,
            });
        }
    }
    meshes
}
