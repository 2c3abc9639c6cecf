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

/// Inserts that are nested deeper most likely contain themselves.
const MAX_NESTING: usize = 32;
/// A larger coordinate is a mistake, and its products would overflow.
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
    /// The number of inserts that were cut to their clipping boundary, and of those that could not
    /// be.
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

/// A course in world coordinates, without its chords of no length.
fn placed_course(transform: &Matrix4<f64>, course: Course, record: Record) -> Result<Course> {
    let place = |at| placed(transform, at, record);
    let mut chords = Course::with_capacity(course.len());
    for chord in course {
        let [start, end] = chord.ends;
        if start != end {
            chords.push(Chord {
                ends: [place(start)?, place(end)?],
                middle: chord.middle.map(place).transpose()?,
            });
        }
    }
    Ok(chords)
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
            let pair_count: usize = entity.iter().map(|record| record.0.len()).sum();
            self.count(1 + pair_count / STEPS_IN_A_PART, record)?;
            let Some(context) = self.context(record, tables, outer)? else {
                continue;
            };
            let layer = self.layer_number(context.layer, tables);

            match form(entity)? {
                Form::Paths { paths, .. } if paths.is_empty() => self.skip(record, tables),
                Form::Paths { frame, paths } => {
                    for path in paths {
                        self.add_path(path, &(context.transform * frame), layer, &context, record)?;
                    }
                }
                Form::Mesh(faces) if faces.is_empty() => self.skip(record, tables),
                Form::Mesh(faces) => {
                    let faces = self.placed_faces(faces, &context, record)?;
                    self.shells.push(Shell {
                        faces,
                        layer,
                        support: context.support,
                    });
                }
                Form::Face(face) => {
                    let faces = self.placed_faces(vec![face], &context, record)?;
                    let empty = Shell {
                        faces: Vec::new(),
                        layer,
                        support: context.support,
                    };
                    single_faces
                        .entry(layer)
                        .or_insert(empty)
                        .faces
                        .extend(faces);
                }
                Form::Insert(insert) => self.add_insert(&insert, record, tables, context)?,
                Form::Text(at) => {
                    self.skip(record, tables);
                    self.sketch
                        .texts
                        .extend(placed(&context.transform, at, record));
                }
                Form::Other(at) => {
                    self.skip(record, tables);
                    self.sketch
                        .unread
                        .extend(at.and_then(|at| placed(&context.transform, at, record).ok()));
                }
            }
        }
        self.shells.extend(single_faces.into_values());
        Ok(())
    }

    /// Counts an entity that is not read, under the name of its kind.
    fn skip(&mut self, record: Record, tables: &Tables) {
        let mut kind = quoted(&tables.name(record.kind()))
            .trim_matches('"')
            .to_owned();
        if matches!(record.kind(), b"3DSOLID" | b"REGION" | b"BODY") {
            kind += " (explode it, or export it as a mesh)";
        }
        self.sketch.skipped.add(&kind, 1);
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
            line_type => tables.pen(line_type),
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
        context: &Context,
        record: Record,
    ) -> Result<()> {
        let clip_edges: usize = context.clips.iter().map(Clip::corner_count).sum();
        let parts_per_chord = 1 + clip_edges / STEPS_IN_A_PART;
        self.count(path.course.len().saturating_mul(parts_per_chord), record)?;

        let course = placed_course(transform, path.course, record)?;
        if course.is_empty() {
            self.sketch.skipped.add("line with no length", 1);
            return Ok(());
        }

        let mut courses = vec![course];
        for clip in &context.clips {
            courses = courses
                .into_iter()
                .flat_map(|course| clip.cut(course))
                .collect();
        }
        self.sketch.skipped.add(
            "curve outside its insert's clipping boundary",
            usize::from(courses.is_empty()),
        );

        let role = match (path.island, context.support) {
            (true, _) => Role::Opening,
            (false, true) => Role::Support,
            (false, false) => Role::Stone,
        };
        for course in courses {
            let start = course.first().map(|chord| chord.ends[0]);
            let points = start
                .into_iter()
                .chain(course.iter().map(|chord| chord.ends[1]));
            let sags = course.iter().map(sag).collect();
            self.sketch.traces.push(Trace {
                points: points.collect(),
                sags,
                layer,
                pen: context.pen,
                role,
            });
        }
        Ok(())
    }

    /// A solid cannot be cut, so faces are kept if their middle is on show.
    fn placed_faces(
        &mut self,
        mut faces: Vec<Face>,
        context: &Context,
        record: Record,
    ) -> Result<Vec<Face>> {
        faces.retain(|face| !face.is_empty());
        let count = faces.iter().map(Vec::len).sum();
        self.count(count, record)?;

        let mut middle = Point3::zeros();
        for FaceCorner { at, .. } in faces.iter_mut().flatten() {
            *at = placed(&context.transform, *at, record)?;
            middle += *at / count as f64;
        }
        if !context.clips.iter().all(|clip| clip.shows(middle)) {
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
        context: Context<'a>,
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
        if context.depth == MAX_NESTING {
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
            depth: context.depth + 1,
            ..context.clone()
        };
        inner.clips.extend(
            clip.and_then(|clip| clip.placed(&(context.transform * insert.frame * scaled))),
        );
        for row in 0..insert.rows {
            for column in 0..insert.columns {
                let step = Point3::new(
                    column as f64 * insert.spacing.x,
                    row as f64 * insert.spacing.y,
                    0.0,
                );
                inner.transform =
                    context.transform * insert.frame * Matrix4::new_translation(&step) * scaled;
                self.add(&definition.entities, tables, &inner)?;
            }
        }
        Ok(())
    }
}

/// How far the curve strays from a chord, with a margin so that a point on it is surely within
/// that.
fn sag(chord: &Chord) -> f64 {
    const MARGIN: f64 = 1.2;
    let [start, end] = chord.ends;
    let direction = (end - start).try_normalize(0.0).unwrap_or_default();
    chord.middle.map_or(0.0, |middle| {
        MARGIN * (middle - start).cross(&direction).norm()
    })
}
