//! Reads tables: CSV files, or cells pasted from a spreadsheet. This file finds the headings, the
//! data and the unit of a table of blocks.

mod blocks;
mod columns;
pub(super) mod curve;
mod entry;
mod heading;
mod lengths;
mod numbers;
mod openings;
mod properties;
mod rows;
mod units;

use columns::{Columns, Shape, has_geometry};
use heading::{Heading, labels};
use lengths::{Scale, is_length};
use rows::{Row, SAMPLE, Sheet, skipped_rows};

use super::drawn::Drawn;
use super::options::Request;
use crate::base::error::{Error, Result};

const UNKNOWN_FORMAT: &str = "this is not a document, a DXF drawing, a mesh (OBJ, STL, PLY or \
    COMPAS), or a table with the columns block, x and y in plain numbers; check the file";

/// A table with its parts told apart.
struct Table<'a> {
    columns: Columns,
    data: Vec<&'a Row>,
    /// The row of headings, or else the first of data, for messages.
    head: &'a Row,
    /// The unit that the user or a title gives.
    scale: Option<Scale>,
    /// Whether the user gave it, which overrules the headings of the coordinates.
    is_overruled: bool,
    decimal_mark: char,
}

pub(super) fn read(text: &str, request: &Request, notes: &mut Vec<String>) -> Result<Drawn> {
    let sheet = Sheet::read(text, has_geometry)?;
    let rows = &sheet.rows;
    let is_data = |row: &Row| !row.is_comment && has_geometry(row);
    let first = rows
        .iter()
        .position(is_data)
        .ok_or_else(|| Error::input("", UNKNOWN_FORMAT))?;

    let (mut columns, header, mut start) = match find_headings(rows) {
        Some((index, columns)) => (columns, Some(index), index + 1),
        None => {
            let data: Vec<&Row> = rows.iter().filter(|row| is_data(row)).collect();
            let columns = Columns::unnamed(&data);
            let start = first - faulty_rows_at_end(&rows[..first], &columns);
            (columns, None, start)
        }
    };
    let titles: Vec<&Row> = rows[..header.unwrap_or(start)].iter().collect();
    if header.is_some()
        && rows
            .get(start)
            .is_some_and(|row| take_units(row, &mut columns))
    {
        start += 1;
    }

    let head = &rows[header.unwrap_or(first)];
    let is_heading = |row: &Row| header.is_some() && row.cells == head.cells;
    let is_note = |row: &&Row| is_remark(row, &columns) || is_heading(row);
    let (remarks, data): (Vec<&Row>, Vec<&Row>) = rows[start..].iter().partition(is_note);
    notes.extend(skipped_rows(
        &[titles.clone(), remarks].concat(),
        "of titles, totals or comments",
    ));
    check_widths(&data, &columns, notes)?;

    let scale = match request.unit {
        Some(unit) => Some((unit, 1.0)),
        None => unit_in_titles(&titles)?,
    };
    let table = Table {
        columns,
        data,
        head,
        scale,
        is_overruled: request.unit.is_some(),
        decimal_mark: sheet.decimal_mark(),
    };
    let drawn = table.into_drawn(request, notes)?;
    let marking = "Name a block support, ground or fixed, or say yes in a column headed fixed";
    Ok(Drawn {
        missing_unit_hint: "as in the heading \"x (mm)\"",
        marking,
        ..drawn
    })
}

/// A row with one coordinate, just above the data, is a mistake in the data and no title.
fn faulty_rows_at_end(rows: &[Row], columns: &Columns) -> usize {
    let coordinates = columns.shape.columns();
    let is_faulty =
        |row: &&Row| !row.is_comment && coordinates.iter().any(|&at| is_length(row.cell(at)));
    rows.iter().rev().take_while(is_faulty).count()
}

/// Whether a row among the data gives no block.
fn is_remark(row: &Row, columns: &Columns) -> bool {
    // "#pier" is struck out, but "#12" is a name.
    let name = columns.block.map_or("", |column| row.cell(column));
    let is_struck_out = name
        .strip_prefix('#')
        .is_some_and(|rest| !rest.starts_with(|letter: char| letter.is_ascii_digit()));
    let is_caption = row.cells.len() == 1 && !has_geometry(row);
    row.is_comment || is_struck_out || row.is_total() || is_caption
}

/// The last row of headings before the data, since a title may name x and y too.
fn find_headings(rows: &[Row]) -> Option<(usize, Columns)> {
    let is_data = |row: &Row| !row.is_comment && has_geometry(row);
    let sample = &rows[..rows.len().min(SAMPLE)];
    let data_start = sample
        .windows(3)
        .position(|three| three.iter().all(is_data))
        .unwrap_or(sample.len());

    let named = |index: usize| {
        let below: Vec<&Row> = rows[index + 1..]
            .iter()
            .filter(|row| is_data(row))
            .take(10 * SAMPLE)
            .collect();
        Some((index, Columns::named(&rows[index], &below)?))
    };
    let candidates = (0..data_start)
        .filter(|&index| {
            !has_geometry(&rows[index]) && !rows[index].cells.iter().any(|cell| is_length(cell))
        })
        .filter_map(named);
    let fits = |(index, columns): &(usize, Columns)| {
        let below = rows[index + 1..].iter().find(|row| is_data(row));
        let has_numbers = below.is_some_and(|row| {
            columns
                .shape
                .columns()
                .iter()
                .take(2)
                .all(|&at| is_length(row.cell(at)))
        });
        let names_polygons = columns
            .headings
            .iter()
            .any(|heading| heading.has(&["wkt", "geom", "geometry", "shape", "polygon"]));
        (has_numbers || names_polygons, !rows[*index].is_comment)
    };
    candidates.max_by_key(fits)
}

/// The units may have a row of their own. Returns whether this is it.
fn take_units(row: &Row, columns: &mut Columns) -> bool {
    let unit = |column: usize| row.cell(column).trim_matches(['(', ')', '[', ']', ' ']);
    let geometry = columns.shape.columns();
    let is_units = !has_geometry(row)
        && geometry
            .iter()
            .all(|&at| !unit(at).is_empty() && unit(at) == unit(geometry[0]))
        || geometry.iter().all(|&at| units::length(unit(at)).is_some());
    let is_unit_or_blank =
        |column: usize| ["", "-"].contains(&unit(column)) || units::is_known(unit(column));
    let is_units = is_units || (0..row.cells.len()).all(is_unit_or_blank);
    if is_units {
        for (column, heading) in columns
            .headings
            .iter_mut()
            .enumerate()
            .filter(|(column, _)| !["", "-"].contains(&unit(*column)))
        {
            heading.unit = Some(unit(column).to_owned());
        }
    }
    is_units
}

/// As in "Coordinates in mm" or "Units: feet".
fn unit_in_titles(titles: &[&Row]) -> Result<Option<Scale>> {
    for row in titles {
        let text = row.cells.join(" ").to_lowercase();
        let words: Vec<&str> = text
            .split(|letter: char| !letter.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();

        // A row that plainly states a unit must name one that we know.
        if let ["units" | "unit", unit]
        | ["units", "in" | "are", unit]
        | [.., "length", "unit" | "units", unit] = words[..]
        {
            return lengths::stated(unit, row).map(Some);
        }

        // Any other may only mention one.
        let after_in = words
            .windows(2)
            .filter(|two| ["in", "units", "unit"].contains(&two[0]));
        let stated = after_in
            .filter(|two| two[1] != "in")
            .find_map(|two| units::length(two[1]));
        let bracketed = || {
            if !text.contains(['(', '[']) {
                return None;
            }
            units::length(&Heading::new(&text).unit?)
        };
        if let Some(scale) = stated.or_else(bracketed) {
            return Ok(Some(scale));
        }
    }
    Ok(None)
}

/// Every cell must be under a heading, and every column is either used or named in a note.
fn check_widths(data: &[&Row], columns: &Columns, notes: &mut Vec<String>) -> Result<()> {
    let count = columns.headings.len();
    if let Some(row) = data.iter().find(|row| row.cells.len() > count) {
        return Err(row.error(format!(
            "has {} cells, not {count}; give the columns the headings block, x and y, and with \
             decimal commas, separate them by semicolons",
            row.cells.len()
        )));
    }

    let used = columns.used();
    let is_unused = |column: &usize| {
        !used.contains(column) && data.iter().any(|row| !row.cell(*column).is_empty())
    };
    let unused: Vec<usize> = (0..count).filter(is_unused).collect();
    let turns = |&&column: &&usize| {
        let is_zero = |row: &&Row| row.cell(column).trim_matches(['0', '.', ',']).is_empty();
        columns.headings[column].has(&["rotation", "angle", "rot"]) && !data.iter().all(is_zero)
    };
    if matches!(columns.shape, Shape::Rectangle { .. })
        && let Some(&column) = unused.iter().find(turns)
    {
        let heading = columns.headings[column].label(column);
        return Err(Error::input(
            heading,
            "a turned rectangle cannot be read; give its four corners as x1, y1, x2 and so on",
        ));
    }

    if !unused.is_empty() {
        notes.push(format!(
            "These columns were not used: {}.",
            labels(&columns.headings, &unused)
        ));
    }
    Ok(())
}
