//! Writes out a drawing's inserts, and puts every entity in world coordinates.

use std::collections::BTreeMap;

use nalgebra::Matrix4;

use super::clip::Clip;
use super::course::{Chord, Course, Path};
use super::entity::{Entity, Form, Insert, form};
use super::faces::{Face, FaceCorner};
use super::pairs::Record;
use super::tables::{Clipping, Tables};
use crate::base::error::Result;
use crate::base::words::quoted;
use crate::geometry::space::Point3;
use crate::import::names::names_a_support;
use crate::import::options::Role;
use crate::import::sketch::{Pen, Sketch, Trace};
use crate::present::write::dxf::RESULT_LAYER;

const MAX_NESTING: usize = 32;
const MAX_COORDINATE: f64 = 1e15;
/// Reading this many pairs, or testing this many edges of a clip, is as much work as one part.
const STEPS_IN_A_PART: usize = 20;

/// Faces that belong together: those of one mesh, or the single faces of one layer in one insert.
pub(super) struct Shell {
    pub faces: Vec<Face>,
    pub layer: usize,
    pub support: bool,
}

#[derive(Default)]
pub(super) struct Flat {
    pub sketch: Sketch,
    pub shells: Vec<Shell>,
    /// The number of inserts that were cut to their clipping boundary, and of those that could not be.
    pub clipped: usize,
    pub inverted_clips: usize,
    layer_numbers: BTreeMap<Vec<u8>, usize>,
    parts: usize,
}

/// What an entity takes from the inserts around it.
#[derive(Clone)]
pub(super) struct Context<'a> {
    transform: Matrix4<f64>,
    layer: &'a [u8],
    pen: Pen,
    support: bool,
    clips: Vec<Clip>,
    depth: usize,
}

impl Context<'_> {
    /// That of model space, whose coordinates are multiplied by `scale`.
    pub fn outermost(scale: f64) -> Self {
        let transform = Matrix4::new_scaling(scale);
        Self {
            transform,
            layer: b"0",
            pen: Pen::Solid,
            support: false,
            clips: Vec::new(),
            depth: 0,
        }
    }
}

fn placed(transform: &Matrix4<f64>, at: Point3, record: Record) -> Result<Point3> {
    let at = (transform * at.push(1.0)).xyz();
    if at.iter().all(|value| value.abs() <= MAX_COORDINATE) {
        return Ok(at);
    }
    Err(record
        .place()
        .error("this entity lies absurdly far away; check its scale, or delete it"))
}

impl Flat {
    pub fn add<'a>(
        &mut self,
        entities: &[Entity<'a>],
        tables: &Tables<'a>,
        outer: &Context<'a>,
    ) -> Result<()> {
        let mut single_faces = BTreeMap::<usize, Shell>::new();
        for &entity in entities {
            let record = entity[0];
            self.count(
                1 + entity.iter().map(|record| record.0.len()).sum::<usize>() / STEPS_IN_A_PART,
                record,
            )?;
            let Some(own) = self.context(record, tables, outer)? else {
                continue;
            };
            let layer = self.layer_number(own.layer, tables);
            let kind = || {
                quoted(&tables.name(record.kind()))
                    .trim_matches('"')
                    .to_owned()
            };

            match form(entity)? {
                Form::Paths { paths, .. } if paths.is_empty() => {
                    self.sketch.skipped.add(&kind(), 1)
                }
                Form::Paths { frame, paths } => {
                    for path in paths {
                        self.add_path(path, &(own.transform * frame), layer, &own, record)?;
                    }
                }
                Form::Mesh(faces) if faces.is_empty() => self.sketch.skipped.add(&kind(), 1),
                Form::Mesh(faces) => {
                    let faces = self.placed_faces(faces, &own, record)?;
                    self.shells.push(Shell {
                        faces,
                        layer,
                        support: own.support,
                    });
                }
                Form::Face(face) => {
                    let shell = single_faces.entry(layer);
                    let shell = shell.or_insert(Shell {
                        faces: Vec::new(),
                        layer,
                        support: own.support,
                    });
                    shell
                        .faces
                        .extend(self.placed_faces(vec![face], &own, record)?);
                }
                Form::Insert(insert) => self.add_insert(&insert, record, tables, own)?,
                Form::Text(at) => {
                    self.sketch.skipped.add(&kind(), 1);
                    self.sketch.texts.extend(placed(&own.transform, at, record));
                }
                Form::Other(at) => {
                    let is_modelled = matches!(record.kind(), b"3DSOLID" | b"REGION" | b"BODY");
                    let remedy = if is_modelled {
                        " (explode it, or export it as a mesh)"
                    } else {
                        ""
                    };
                    self.sketch.skipped.add(&(kind() + remedy), 1);
                    self.sketch
                        .unread
                        .extend(at.and_then(|at| placed(&own.transform, at, record).ok()));
                }
            }
        }
        self.shells.extend(single_faces.into_values());
        Ok(())
    }

    /// The entity's own layer and pen. `None` if it is not on show in model space.
    fn context<'a>(
        &mut self,
        record: Record<'a>,
        tables: &Tables<'a>,
        outer: &Context<'a>,
    ) -> Result<Option<Context<'a>>> {
        let layer = if matches!(record.text(8), b"0" | b"") {
            outer.layer
        } else {
            record.text(8)
        };
        let entry = tables.layers.get(&layer.to_ascii_uppercase());

        let absence = if outer.depth == 0 && record.has(67, 1)? {
            Some("entity in paper space")
        } else if record.has(60, 1)? || entry.is_some_and(|entry| entry.hidden) {
            Some("entity that is hidden, or on a layer that is off or frozen")
        } else {
            layer
                .starts_with(RESULT_LAYER.as_bytes())
                .then_some("mark of an earlier result")
        };
        if let Some(what) = absence {
            self.sketch.skipped.add(what, 1);
            return Ok(None);
        }

        let pen = match &record.text(6).to_ascii_uppercase()[..] {
            b"BYBLOCK" => outer.pen,
            b"BYLAYER" | b"" => entry.map_or(Pen::Solid, |entry| tables.pen(entry.line_type)),
            own => tables.pen(own),
        };
        let support = outer.support || layer != b"0" && names_a_support(&tables.name(layer));
        Ok(Some(Context {
            layer,
            pen,
            support,
            ..outer.clone()
        }))
    }

    fn layer_number(&mut self, layer: &[u8], tables: &Tables) -> usize {
        let names = &mut self.sketch.layers;
        *self
            .layer_numbers
            .entry(layer.to_ascii_uppercase())
            .or_insert_with(|| {
                names.push(tables.name(layer));
                names.len() - 1
            })
    }

    fn count(&mut self, parts: usize, record: Record) -> Result<()> {
        self.parts = self.parts.saturating_add(parts);
        record.check_parts(self.parts)
    }

    fn add_path(
        &mut self,
        path: Path,
        transform: &Matrix4<f64>,
        layer: usize,
        own: &Context,
        record: Record,
    ) -> Result<()> {
        let clip_edges: usize = own.clips.iter().map(Clip::corner_count).sum();
        self.count(
            path.course
                .len()
                .saturating_mul(1 + clip_edges / STEPS_IN_A_PART),
            record,
        )?;

        let mut course = Course::with_capacity(path.course.len());
        for Chord {
            ends: [start, end],
            middle,
        } in path
            .course
            .into_iter()
            .filter(|chord| chord.ends[0] != chord.ends[1])
        {
            course.push(Chord {
                ends: [
                    placed(transform, start, record)?,
                    placed(transform, end, record)?,
                ],
                middle: middle.map(|at| placed(transform, at, record)).transpose()?,
            });
        }
        if course.is_empty() {
            self.sketch.skipped.add("line with no length", 1);
            return Ok(());
        }

        let mut courses = vec![course];
        for clip in &own.clips {
            courses = courses
                .into_iter()
                .flat_map(|course| clip.cut(course))
                .collect();
        }
        self.sketch.skipped.add(
            "curve outside its insert's clipping boundary",
            usize::from(courses.is_empty()),
        );

        let role = match (path.island, own.support) {
            (true, _) => Role::Opening,
            (false, true) => Role::Support,
            (false, false) => Role::Stone,
        };
        for course in courses {
            let points = course
                .iter()
                .take(1)
                .map(|first| first.ends[0])
                .chain(course.iter().map(|chord| chord.ends[1]));
            let sags = course.iter().map(sag).collect();
            self.sketch.traces.push(Trace {
                points: points.collect(),
                sags,
                layer,
                pen: own.pen,
                role,
            });
        }
        Ok(())
    }

    /// A solid cannot be cut, so faces are kept if their middle is on show.
    fn placed_faces(
        &mut self,
        mut faces: Vec<Face>,
        own: &Context,
        record: Record,
    ) -> Result<Vec<Face>> {
        faces.retain(|face| !face.is_empty());
        let count = faces.iter().map(Vec::len).sum();
        self.count(count, record)?;

        let mut middle = Point3::zeros();
        for FaceCorner { at, .. } in faces.iter_mut().flatten() {
            *at = placed(&own.transform, *at, record)?;
            middle += *at / count as f64;
        }
        if !own.clips.iter().all(|clip| clip.shows(middle)) {
            self.sketch
                .skipped
                .add("face outside its insert's clipping boundary", faces.len());
            faces.clear();
        }
        Ok(faces)
    }

    fn add_insert<'a>(
        &mut self,
        insert: &Insert,
        record: Record,
        tables: &Tables<'a>,
        own: Context<'a>,
    ) -> Result<()> {
        let name = quoted(&tables.name(record.text(2)));
        let found = tables.definitions.get(&record.text(2).to_ascii_uppercase());
        let Some(definition) = found.filter(|definition| !definition.entities.is_empty()) else {
            self.sketch.skipped.add(
                &format!("INSERT of {name}, which is empty or not in this file"),
                1,
            );
            return Ok(());
        };
        if own.depth == MAX_NESTING {
            return Err(record.place().error(format!(
                "{name} contains itself or is nested over {MAX_NESTING} deep; explode it"
            )));
        }
        self.count(insert.columns.saturating_mul(insert.rows) - 1, record)?;

        let clip = match tables.clipping(record) {
            Clipping::Whole => None,
            Clipping::Inside(filter) => Clip::read(filter)?,
            Clipping::Inverted => {
                self.inverted_clips += 1;
                None
            }
        };
        self.clipped += usize::from(clip.is_some());

        let scaled = Matrix4::new_nonuniform_scaling(&insert.scale)
            * Matrix4::new_translation(&-definition.base);
        let mut inner = Context {
            depth: own.depth + 1,
            ..own.clone()
        };
        inner
            .clips
            .extend(clip.and_then(|clip| clip.placed(&(own.transform * insert.frame * scaled))));
        for row in 0..insert.rows {
            for column in 0..insert.columns {
                let step = Point3::new(
                    column as f64 * insert.spacing.x,
                    row as f64 * insert.spacing.y,
                    0.0,
                );
                inner.transform =
                    own.transform * insert.frame * Matrix4::new_translation(&step) * scaled;
                self.add(&definition.entities, tables, &inner)?;
            }
        }
        Ok(())
    }
}

/// How far the curve strays from a chord, with a margin so that a point on it is surely within that.
fn sag(
    &Chord {
        ends: [start, end],
        middle,
    }: &Chord,
) -> f64 {
    let direction = (end - start).try_normalize(0.0).unwrap_or_default();
    middle.map_or(0.0, |middle| {
        1.2 * (middle - start).cross(&direction).norm()
    })
}
