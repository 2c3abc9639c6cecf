//! Reads a measured curve: a table with a displacement and a traction in each row.

use serde_json::json;

use super::heading::{Heading, labels};
use super::numbers::{self, Cell, Habit, is_number};
use super::rows::{Row, SAMPLE, Sheet, skipped_rows};
use super::units;
use crate::analyses::joint_test::options::MAX_MEASURED;
use crate::base::error::{Error, Result};
use crate::base::words::{counted, quoted};
use crate::document::Document;
use crate::schema::units::{LengthUnit, StressUnit};

const DISPLACEMENTS: &[&str] = &[
    "displacement",
    "slip",
    "opening",
    "closure",
    "disp",
    "u",
    "w",
    "delta",
    "δ",
    "x",
];
const TRACTIONS: &[&str] = &["traction", "shear", "stress", "tau", "τ", "sigma", "σ", "y"];
const FORCES: &[&str] = &["force", "load"];
/// Words for along the joint, and for across it.
const SHEARING: &[&str] = &[
    "shear",
    "slip",
    "sliding",
    "horizontal",
    "tangential",
    "tau",
    "τ",
];
const NORMAL: &[&str] = &[
    "normal",
    "vertical",
    "opening",
    "closure",
    "dilation",
    "dilatancy",
    "uplift",
    "tensile",
    "sigma",
    "σ",
];

fn has_point(row: &Row) -> bool {
    row.cells
        .iter()
        .filter(|cell| is_number(cell))
        .nth(1)
        .is_some()
}

/// A joint test with the curve beside it.
pub(crate) fn read(
    text: &str,
    given: Option<LengthUnit>,
    notes: &mut Vec<String>,
) -> Result<Document> {
    let sheet = Sheet::read(text, has_point)?;
    let Parts {
        headings,
        first,
        data,
    } = split(&sheet, notes)?;

    let axes = choose_columns(&headings, first, &data)?;
    notes.push(columns_note(&headings, axes));
    let (length, length_scale) = length_unit(&headings[axes[0]], given, notes)?;
    let (stress, stress_scale) = stress_unit(&headings[axes[1]], notes)?;
    let cells: Vec<Cell> = data
        .iter()
        .flat_map(|row| axes.map(|axis| (row.cell(axis), row.line)))
        .collect();
    let numbers = numbers::read(
        &cells,
        Habit {
            usual_mark: sheet.decimal_mark(),
            millimetres: false,
        },
        notes,
    )?;

    let stride = data.len().div_ceil(MAX_MEASURED);
    if stride > 1 {
        notes.push(format!(
            "The curve is long, so one of every {} was kept.",
            counted(stride, "point")
        ));
    }
    let reading = |at: &[f64]| {
        let displacement = at[0] * length_scale;
        let traction = at[1] * stress_scale;
        json!({ "displacement": displacement, "traction": traction })
    };
    Document::from_value(json!({
        "version": 1,
        "units": { "length": length, "force": "N", "stress": stress },
        "analysis": {
            "type": "joint-test",
            "laws": [{ "type": "lourenco", "preset": "eindhoven-low" }],
            "measured": numbers.chunks(2).step_by(stride).map(reading).collect::<Vec<_>>(),
        },
    }))
}

struct Parts<'a> {
    headings: Vec<Heading>,
    /// The first row that has a whole point.
    first: &'a Row,
    data: Vec<&'a Row>,
}

/// Tells the headings and the data from titles and remarks.
fn split<'a>(sheet: &'a Sheet, notes: &mut Vec<String>) -> Result<Parts<'a>> {
    let none = "no row has two plain numbers; give a displacement and a traction, with any units \
        in the headings";
    let start = sheet
        .rows
        .iter()
        .position(|row| !row.is_comment && has_point(row))
        .ok_or_else(|| Error::input("", none))?;
    let first = &sheet.rows[start];

    // A row with one number is a mistake in the data, and no heading.
    let is_faulty = |row: &&Row| {
        !row.is_comment
            && row
                .cells
                .iter()
                .zip(&first.cells)
                .any(|(cell, below)| is_number(cell) && is_number(below))
    };
    let start = start
        - sheet.rows[..start]
            .iter()
            .rev()
            .take_while(is_faulty)
            .count();

    let (headings, heading_rows) = headings(&sheet.rows[..start], first);
    let is_data = |row: &&Row| {
        !row.is_comment && !row.is_total() && row.cells.iter().any(|cell| is_number(cell))
    };
    let (data, remarks): (Vec<&Row>, Vec<&Row>) = sheet.rows[start..].iter().partition(is_data);
    let titles = sheet.rows[..start]
        .iter()
        .filter(|row| !heading_rows.contains(&row.line));
    notes.extend(skipped_rows(
        &titles.chain(remarks).collect::<Vec<_>>(),
        "of titles, totals or comments",
    ));

    let has_surplus = |row: &&&Row| {
        row.cells
            .iter()
            .skip(first.cells.len())
            .any(|cell| is_number(cell))
    };
    if let Some(row) = data.iter().find(has_surplus) {
        return Err(row.error(
            "has more numbers than the first row; with decimal commas, separate cells by \
             semicolons",
        ));
    }
    Ok(Parts {
        headings,
        first,
        data,
    })
}

/// The headings, and the lines that they are on. The units may have a row of their own.
fn headings(above: &[Row], first: &Row) -> (Vec<Heading>, Vec<u64>) {
    let count = first.cells.len();
    let mut rows: Vec<Row> = above
        .iter()
        .rev()
        .filter(|row| !has_point(row))
        .take(2)
        .map(|row| regrouped(row, count))
        .collect();
    rows.retain(|row| row.cells.len() > 1);
    let bare = |cell: &str| cell.trim_matches(['(', ')', '[', ']']).to_owned();
    let is_units = |row: &Row| {
        row.cells
            .iter()
            .any(|cell| units::is_known(&bare(cell)) && !["n", "m"].contains(&cell.as_str()))
    };

    let (names, units) = match &rows[..] {
        [units, names] if is_units(units) => (Some(names), Some(units)),
        [units, ..] if is_units(units) => (None, Some(units)),
        _ => (rows.first(), None),
    };
    let heading = |column: usize| {
        let name = names.map_or("", |row| row.cell(column));
        match units
            .map(|row| bare(row.cell(column)))
            .filter(|unit| !unit.is_empty())
        {
            Some(unit) => Heading::new(&format!("{name} ({unit})")),
            None => Heading::new(name),
        }
    };
    (
        (0..count).map(heading).collect(),
        names.into_iter().chain(units).map(|row| row.line).collect(),
    )
}

/// Between spaces, a heading of several words falls into several cells, and a comment may use
/// another separator than the data. Each heading then ends at its unit.
fn regrouped(row: &Row, count: usize) -> Row {
    if row.cells.len() == count {
        return row.clone();
    }

    let text = row.cells.join(" ");
    let mut cells = vec![String::new()];
    for word in text
        .split([' ', ',', ';', '\t'])
        .filter(|word| !word.is_empty())
    {
        if let Some(last) = cells.last_mut() {
            *last = format!("{last} {word}").trim().to_owned();
            let is_whole = word != "in"
                && (word.ends_with([')', ']'])
                    || Heading::new(last)
                        .unit
                        .is_some_and(|unit| units::is_known(&unit)));
            cells.extend(is_whole.then(String::new));
        }
    }

    cells.retain(|cell| !cell.is_empty());
    if cells.len() == count {
        Row {
            cells,
            ..row.clone()
        }
    } else {
        row.clone()
    }
}

/// The columns of the displacement and the traction: by their units, then by their names, and then
/// by their order.
fn choose_columns(headings: &[Heading], first: &Row, data: &[&Row]) -> Result<[usize; 2]> {
    let has_numbers = |&column: &usize| {
        data.iter()
            .take(SAMPLE)
            .any(|row| is_number(row.cell(column)))
    };
    let numeric: Vec<usize> = (0..first.cells.len()).filter(has_numbers).collect();
    let varies = |column: usize| {
        data.iter()
            .any(|row| row.cell(column) != first.cell(column))
    };
    // Of columns with equal merit, the first wins.
    let candidates = || numeric.iter().rev().copied();

    // A shear test also records its normal stress and its uplift.
    let across = candidates()
        .filter(|&column| may_be_traction(&headings[column]))
        .max_by_key(|&column| {
            let heading = &headings[column];
            [
                varies(column),
                !heading.has(NORMAL),
                heading.has(SHEARING),
                is_stress(heading),
            ]
        });

    // The displacement should be in the direction of that traction.
    let is_normal_test = across.is_some_and(|column| headings[column].has(NORMAL));
    let [alike, unlike] = if is_normal_test {
        [NORMAL, SHEARING]
    } else {
        [SHEARING, NORMAL]
    };
    let along = candidates()
        .filter(|&column| Some(column) != across && may_be_displacement(&headings[column]))
        .max_by_key(|&column| {
            let heading = &headings[column];
            [
                varies(column),
                heading.has(alike),
                !heading.has(unlike),
                heading.has(DISPLACEMENTS),
            ]
        });

    let has_forces = numeric.iter().any(|&column| is_force(&headings[column]));
    if across.is_none_or(|column| !varies(column)) && has_forces {
        return Err(Error::input(
            "",
            "the curve holds forces; divide them by the joint's area, and head them \"MPa\"",
        ));
    }
    match (along, across, &numeric[..]) {
        (Some(along), Some(across), _) => Ok([along, across]),
        (along, across, &[left, right]) if along == Some(right) || across == Some(left) => {
            Ok([right, left])
        }
        (_, _, &[left, right]) => Ok([left, right]),
        _ => Err(first.error(
            "has more than two numbers; head the columns displacement and traction, and with \
             decimal commas, separate them by semicolons",
        )),
    }
}

fn is_length(heading: &Heading) -> bool {
    heading.unit.as_deref().and_then(units::length).is_some()
}

fn is_stress(heading: &Heading) -> bool {
    heading.unit.as_deref().and_then(units::stress).is_some()
}

fn is_force(heading: &Heading) -> bool {
    heading.unit.as_deref().is_some_and(units::is_force)
        || heading.has(FORCES) && !is_stress(heading)
}

fn may_be_traction(heading: &Heading) -> bool {
    let is_named = heading.has(TRACTIONS) && !is_length(heading) && !is_force(heading);
    is_stress(heading) || is_named && !heading.has(&DISPLACEMENTS[..2])
}

fn may_be_displacement(heading: &Heading) -> bool {
    is_length(heading) || heading.has(DISPLACEMENTS) && !is_stress(heading)
}

fn columns_note(headings: &[Heading], axes: [usize; 2]) -> String {
    let label = |column: usize| headings[column].label(column);
    let unused: Vec<usize> = (0..headings.len())
        .filter(|column| !axes.contains(column))
        .collect();
    let rest = if unused.is_empty() {
        String::new()
    } else {
        format!(" Not used: {}.", labels(headings, &unused))
    };
    format!(
        "The displacement is from {}, and the traction from {}.{rest}",
        label(axes[0]),
        label(axes[1])
    )
}

fn unknown_unit(heading: &Heading, known: &str) -> Error {
    let unit = quoted(heading.unit.as_deref().unwrap_or_default());
    Error::input(
        format!("heading {}", quoted(&heading.text)),
        format!("{unit} is not a unit that we know for this; use {known}"),
    )
}

fn length_unit(
    heading: &Heading,
    given: Option<LengthUnit>,
    notes: &mut Vec<String>,
) -> Result<(LengthUnit, f64)> {
    match (given, &heading.unit) {
        (Some(unit), _) => Ok((unit, 1.0)),
        (None, Some(unit)) => {
            units::length(unit).ok_or_else(|| unknown_unit(heading, "mm, cm, m or in"))
        }
        (None, None) => {
            notes.push("The displacements have no unit, so mm was assumed.".to_owned());
            Ok((LengthUnit::Millimetre, 1.0))
        }
    }
}

fn stress_unit(heading: &Heading, notes: &mut Vec<String>) -> Result<(StressUnit, f64)> {
    let Some(unit) = &heading.unit else {
        notes.push("The tractions have no unit, so MPa was assumed.".to_owned());
        return Ok((StressUnit::Megapascal, 1.0));
    };
    units::stress(unit).ok_or_else(|| unknown_unit(heading, "MPa, kPa, N/mm2 or psi"))
}
