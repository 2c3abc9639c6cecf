//! Makes blocks of a table's rows.

use std::collections::HashMap;
use std::str::FromStr;

use wkt::Wkt;

use super::Table;
use super::columns::Shape;
use super::entry::{Entry, distinct};
use super::lengths::{self, Length, Scale};
use super::openings::take_openings;
use super::properties::blank_cells_note;
use super::rows::{Row, is_polygon};
use crate::base::error::{Error, Result};
use crate::base::words::quoted;
use crate::geometry::cyclic::around;
use crate::geometry::plane::{Area, Point, corners};
use crate::geometry::space::Point3;
use crate::import::drawn::Drawn;
use crate::import::options::Request;
use crate::import::plane::Elevation;
use crate::structure::keys::blocks::Block;

impl<'a> Table<'a> {
    pub(super) fn into_drawn(self, request: &Request, notes: &mut Vec<String>) -> Result<Drawn> {
        if self.data.is_empty() {
            return Err(Error::input(
                "",
                "the table has no rows under its headings; add the corners",
            ));
        }
        let mut scale = self.scale;
        let entries = match self.columns.shape {
            Shape::Polygon(column) => self.polygons(column, &mut scale)?,
            _ => self.outlines(&mut scale, notes)?,
        };
        let thicknesses = self.thicknesses(scale, notes)?;
        let unit_weights = self.unit_weights(notes)?;

        let edges = entries.iter().flat_map(|entry| around(&entry.rings[0]));
        let elevation = Elevation::of(edges, request.up, notes)?;
        let block = |entry: &Entry| {
            let outline = flat_outline(&entry.rings, &elevation);
            Ok(Block {
                id: entry.id.clone(),
                polygon: outline.into_iter().map(Into::into).collect(),
                fixed: self.is_fixed(entry)?,
                thickness: self.one_value(entry, &thicknesses, "thickness")?,
                unit_weight: self.one_value(entry, &unit_weights, "unit weight")?,
                ..Block::default()
            })
        };
        let mut blocks: Vec<Block> = entries.iter().map(block).collect::<Result<_>>()?;
        let openings = take_openings(&mut blocks, request.options.tidy, notes);

        if self.columns.thickness.is_some() {
            notes.extend(blank_cells_note(&blocks, "thickness", |block| {
                block.thickness
            }));
        }
        if self.columns.unit_weight.is_some() {
            notes.extend(blank_cells_note(&blocks, "unit weight", |block| {
                block.unit_weight
            }));
        }
        Ok(Drawn {
            blocks,
            openings,
            unit: scale.map(|(unit, _)| unit),
            ..Drawn::default()
        })
    }

    /// The unit that a column's heading states, or else its row's.
    pub(super) fn stated_scale(&self, column: usize, row: &Row) -> Result<Option<Scale>> {
        let of_heading = self.columns.headings[column]
            .unit
            .as_deref()
            .map(|unit| (unit, self.head));
        let of_row = self
            .columns
            .unit
            .map(|column| (row.cell(column), row))
            .filter(|(unit, _)| !unit.is_empty());
        let Some((unit, place)) = of_heading.or(of_row) else {
            return Ok(None);
        };
        lengths::stated(unit, place).map(Some)
    }

    fn coordinate_scale(&self, column: usize, row: &Row) -> Result<Option<Scale>> {
        if self.is_overruled {
            Ok(self.scale)
        } else {
            self.stated_scale(column, row)
        }
    }

    pub(super) fn name(&self, row: &'a Row) -> &'a str {
        self.columns.block.map_or("", |column| row.cell(column))
    }

    /// The entry for a row that is a whole block.
    fn whole(&self, number: usize, rings: Vec<Vec<Point3>>) -> Entry<'a> {
        let first = self.data[number];
        let id = if self.name(first).is_empty() {
            format!("block-{}", number + 1)
        } else {
            self.name(first).to_owned()
        };
        Entry {
            id,
            rows: vec![number],
            first,
            rings,
        }
    }

    fn outlines(
        &self,
        scale: &mut Option<Scale>,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Entry<'a>>> {
        let rows = self.coordinates(scale, notes)?;
        let entries = match &self.columns.shape {
            Shape::Rectangle { centred, .. } => self.rectangles(&rows, *centred, notes),
            Shape::Corners(points) => self.rows_of_corners(&rows, points)?,
            _ => {
                let corners: Vec<Point3> = rows.iter().map(|values| point(values)).collect();
                self.gathered(&corners)?
            }
        };

        match entries
            .iter()
            .find(|entry: &&Entry| entry.rings[0].len() < 3)
        {
            Some(Entry { id, first, .. }) => Err(first.error(format!(
                "block {} has under three corners; give each its own row",
                quoted(id)
            ))),
            None => Ok(distinct(entries)),
        }
    }

    /// The numbers that give each row's geometry, all in one unit, which `scale` is set to.
    fn coordinates(
        &self,
        scale: &mut Option<Scale>,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Vec<f64>>> {
        let columns = self.columns.shape.columns();
        let mut lengths = Vec::new();
        let mut counts = Vec::new();
        for row in &self.data {
            // Blocks may have different numbers of corners.
            let is_ragged = matches!(self.columns.shape, Shape::Corners(_));
            let blank = columns
                .iter()
                .rev()
                .take_while(|&&column| is_ragged && row.cell(column).is_empty())
                .count();
            counts.push(columns.len() - blank);
            for &column in &columns[..columns.len() - blank] {
                lengths.push(Length {
                    cell: (row.cell(column), row.line),
                    scale: self.coordinate_scale(column, row)?,
                });
            }
        }

        // The headings outrank a title.
        *scale = lengths.iter().find_map(|length| length.scale).or(*scale);
        let mut values = lengths::read(&lengths, scale, self.decimal_mark, notes)?.into_iter();
        let next_row = |count| values.by_ref().take(count).collect();
        Ok(counts.into_iter().map(next_row).collect())
    }

    /// The blocks of a table whose rows give x, y, width and height.
    fn rectangles(
        &self,
        rows: &[Vec<f64>],
        centred: bool,
        notes: &mut Vec<String>,
    ) -> Vec<Entry<'a>> {
        let anchor = if centred {
            "centre"
        } else {
            "lower left corner"
        };
        notes.push(format!(
            "Each row was read as a rectangle, with x and y at its {anchor}."
        ));

        let mut entries = Vec::new();
        for (number, values) in rows.iter().enumerate() {
            let sides = Point::new(values[2], values[3]);
            let mut low = Point::new(values[0], values[1]);
            if centred {
                low -= sides / 2.0;
            }
            entries.push(self.whole(number, vec![rectangle(low, low + sides)]));
        }
        entries
    }

    /// The blocks of a table with all the corners of one in each row. `columns` are those of each
    /// corner.
    fn rows_of_corners(&self, rows: &[Vec<f64>], columns: &[Vec<usize>]) -> Result<Vec<Entry<'a>>> {
        let axes = columns[0].len();
        let mut entries = Vec::new();
        for (number, values) in rows.iter().enumerate() {
            if values.len() % axes != 0 {
                return Err(
                    self.data[number].error("its last corner lacks a coordinate; fill in the cell")
                );
            }
            let mut ring: Vec<Point3> = values.chunks(axes).map(point).collect();

            // Two corners in a plane are the ends of a rectangle's diagonal.
            if columns.len() == 2 && axes == 2 && ring.len() == 2 {
                ring = rectangle(ring[0].xy(), ring[1].xy());
            }
            entries.push(self.whole(number, vec![ring]));
        }
        Ok(entries)
    }

    /// The blocks of a table with one corner in each row.
    fn gathered(&self, corners: &[Point3]) -> Result<Vec<Entry<'a>>> {
        self.check_corner_headings()?;

        let mut entries = Vec::<Entry>::new();
        let mut numbers = HashMap::new();
        let mut current = None;
        let mut returning = None;
        for (number, &row) in self.data.iter().enumerate() {
            // An empty name continues the block above.
            let name = self.name(row);
            if !name.is_empty() {
                let entry = *numbers.entry(name).or_insert(entries.len());
                if entry == entries.len() {
                    entries.push(Entry {
                        id: name.to_owned(),
                        rows: Vec::new(),
                        first: row,
                        rings: Vec::new(),
                    });
                } else if current != Some(entry) {
                    returning = returning.or(Some(row));
                }
                current = Some(entry);
            }
            let entry = current.ok_or_else(|| row.error("the block has no name; give it one"))?;
            entries[entry].rows.push(number);
        }

        if entries.iter().all(|entry| self.is_ranked(entry)) {
            for entry in &mut entries {
                entry.rows.sort_by_key(|&number| self.rank(number));
            }
        } else if let Some(row) = returning {
            return Err(row.error(format!(
                "block {} comes back after another; keep its rows together",
                quoted(self.name(row))
            )));
        }
        for entry in &mut entries {
            entry.rings = vec![entry.rows.iter().map(|&number| corners[number]).collect()];
        }
        Ok(entries)
    }

    fn check_corner_headings(&self) -> Result<()> {
        let has_heading = |name: &str| {
            self.columns
                .headings
                .iter()
                .any(|heading| heading.has(&[name]))
        };
        if has_heading("width") && has_heading("height") && has_heading("z") {
            return Err(self.head.error(
                "a table gives plane blocks only; leave out z, or export boxes in 3D as a mesh",
            ));
        } else if self.columns.block.is_none() {
            return Err(self
                .head
                .error("there is no column for the blocks' names; add one headed block"));
        }
        Ok(())
    }

    /// The number that a row gives to its corner.
    fn rank(&self, row: usize) -> Option<usize> {
        self.data[row].cell(self.columns.order?).parse().ok()
    }

    /// Numbers that start afresh in each block, from 0 or 1, are its order. Others are only the
    /// names of points.
    fn is_ranked(&self, entry: &Entry) -> bool {
        let mut ranks: Vec<Option<usize>> = entry.rows.iter().map(|&row| self.rank(row)).collect();
        ranks.sort_unstable();
        let counts_from = |start: usize| {
            ranks
                .iter()
                .zip(start..)
                .all(|(&rank, expected)| rank == Some(expected))
        };
        counts_from(0) || counts_from(1)
    }

    fn polygons(&self, column: usize, scale: &mut Option<Scale>) -> Result<Vec<Entry<'a>>> {
        let mut entries = Vec::new();
        for (number, row) in self.data.iter().enumerate() {
            let stated = self.coordinate_scale(column, row)?;
            if number == 0 {
                *scale = stated.or(*scale);
            }
            let factor = stated
                .or(*scale)
                .zip(*scale)
                .map_or(1.0, |((unit, size), (common, _))| {
                    size * (unit.size() / common.size())
                });

            // PostGIS puts its reference system first.
            let text = row.cell(column).rsplit(';').next().unwrap_or_default();
            let fault = || {
                row.error(format!(
                    "{} is not a whole POLYGON or MULTIPOLYGON; correct it",
                    quoted(text)
                ))
            };
            let polygons = match is_polygon(text).then(|| Wkt::<f64>::from_str(text)) {
                Some(Ok(Wkt::Polygon(polygon))) => vec![polygon],
                Some(Ok(Wkt::MultiPolygon(polygons))) => polygons.into_inner().0,
                _ => return Err(fault()),
            };
            for polygon in polygons {
                let ring = |ring: &wkt::types::LineString| {
                    let mut ring: Vec<Point3> = ring
                        .coords()
                        .iter()
                        .map(|at| factor * Point3::new(at.x, at.y, at.z.unwrap_or(0.0)))
                        .collect();
                    if ring.first() == ring.last() {
                        ring.pop();
                    }
                    (ring.len() > 2 && ring.iter().all(|at| at.amax().is_finite())).then_some(ring)
                };
                let rings: Option<Vec<_>> = polygon.rings().iter().map(ring).collect();
                entries.push(self.whole(
                    number,
                    rings.filter(|rings| !rings.is_empty()).ok_or_else(fault)?,
                ));
            }
        }
        Ok(distinct(entries))
    }
}

/// A point from two coordinates or three.
fn point(values: &[f64]) -> Point3 {
    Point3::from_fn(|axis, _| values.get(axis).copied().unwrap_or(0.0))
}

fn rectangle(corner: Point, opposite: Point) -> Vec<Point3> {
    let bounds = [corner.inf(&opposite), corner.sup(&opposite)];
    corners(bounds).map(|at| at.push(0.0)).to_vec()
}

/// An outline and its holes as one polygon in elevation, with a slit to each hole.
fn flat_outline(rings: &[Vec<Point3>], elevation: &Elevation) -> Vec<Point> {
    let view =
        |ring: &Vec<Point3>| -> Vec<Point> { ring.iter().map(|&at| elevation.view(at)).collect() };
    let mut rings = rings.iter().map(view);
    let outline = rings.next().unwrap_or_default();

    let clockwise = |ring: Vec<Point>| Area::new(ring).outline.into_iter().rev().collect();
    let holes: Vec<Vec<Point>> = rings.map(clockwise).collect();
    if holes.is_empty() {
        return outline;
    }
    Area {
        holes,
        ..Area::new(outline)
    }
    .slit_open()
}
